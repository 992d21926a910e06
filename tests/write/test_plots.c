/* Plots, and the formats that are for other programs to draw or load. */
#include <stdlib.h>

#include "support/zoo.h"

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)) != NULL; text++)
        count++;
    return count;
}

Test(plots, unlike_scales_get_their_own_panels)
{
    Text wide = {0};

    for (int row = 0; row < 2; row++)
        for (int c = 0; c <= 70; c++)
            append(&wide, "%g%c", c ? pow(10, c) * row : row, c < 70 ? ' ' : '\n');
    cr_expect_eq(
        occurrences(output("t,a,b,c\n0,0,1,0\n1,1,0,900\n", "format=svg"), "class=\"frame\""), 2);
    cr_expect(strstr(output(wide.text, "format=svg"), "width=\"2000\""), "a grid of five columns");
    EXPECT_NOTES({wide.text, "format=svg", "only the first 60 panels"});
}

Test(plots, ticks_are_spelled_as_the_keys_are)
{
    static const Case cases[] = {
        {"d,x\n2023-11-20,0\n2025-01-09,1\n", "", ">2024-07<"},
        {"d,x\n2024-03-01T06:10+02:00,0\n2024-03-01T09:00+02:00,1\n", "", ">07:00<"},
        {"tc,x\n01:00:00:00,0\n01:00:01:00,1\n", "time-unit=25fps", ">01:00:00:10<"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        cr_expect(strstr(output(cases[i].input, format("format=svg %s", cases[i].flags)),
                         cases[i].expected),
                  "%s", cases[i].expected);
}

Test(plots, show_depth_quantities_and_gaps)
{
    const char *helix = "x,y,z\n1,0,0\n0,1,1\n-1,0,2\n0,-1,3\n";
    const char *curve =
        strstr(output("t,x\n0,0\n1,1\n8,0\n9,1\n", "format=svg max-gap=2"), "class=\"curve\"");
    cr_expect(strstr(output(helix, "format=svg"), ">z: 0 to 3<"));
    cr_expect_eq(occurrences(output(helix, "format=svg emit=speed,curvature"), "class=\"frame\""),
                 2);
    cr_expect_eq(occurrences(format("%.*s", (int)strcspn(curve, ">"), curve), "M"), 2,
                 "the pen lifts");
    cr_expect(
        strstr(output("t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,1,1\n", "format=svg rotation-out=euler:XYZ"),
               ">euler_z<"));
    EXPECT_BAD_USAGE({helix, "format=svg plot=path emit=speed", "--plot path"},
                     {helix, "width=50", "--width"});
}

Test(plots, types_and_files_lie_over_each_other)
{
    expect_shell("printf 't,a\\n0,0\\n1,1\\n2,0\\n' | tee a.csv | sed s/a/b/ >b.csv; "
                 "keyspline -s step,cubic -f svg a.csv b.csv >svg; grep -c 'class=\"frame\"' svg; "
                 "grep -c 'class=\"curve\"' svg; "
                 "grep -o '>b.csv step<' svg",
                 0, "1\n4\n>b.csv step<\n", "");
    expect_shell("echo 1 | keyspline -s step,cubic", 2, "", "only one picture");
    expect_shell("echo 1 | keyspline -s step,cubik -f svg", 2, "", "cubik");
}

/* A line that rises is at the left of the last row, and at the right of the first that it reaches.
 */
Test(chart, fits_the_terminal)
{
    expect_shell("printf 't,x\\n0,0\\n1,1\\n' | COLUMNS=50 keyspline -f chart >text; wc -L <text; "
                 "awk '/[|]/ && /[*]/ { at = index($0, \"*\"); if (n++ && at >= last) print "
                 "\"falls\"; last = at } END { print (n >= 14) }' text",
                 0, "50\n1\n", "");
}

/* With weights 1, 1, 2 a quadratic is a quarter of the ellipse in its corner. */
Test(path, is_exact_where_svg_can_be)
{
    const char *corner = "x,y,weight\n2,0,1\n2,1,1\n0,1,2\n";
    EXPECT_OUTPUTS({"x,y\n0,0\n4,0\n4,3\n",
                    "format=path spline=linear closed ease=sine-in constant-speed",
                    "M 0 0 L 4 0 L 4 3 L 0 0 Z\n"},
                   {"x,y,z\n0,0,9\n0,2,9\n4,2,9\n4,0,1\n", "format=path spline=bezier",
                    "M 0 0 C 0 2 4 2 4 0\n"},
                   {"t,x,y\n0,0,0\n1,1,0\n1,5,5\n2,6,5\n", "format=path spline=linear",
                    "M 0 0 L 1 0 M 5 5 L 6 5\n"},
                   {corner, "format=path spline=nurbs", "M 2 0 A 2 1 0 0 1 0 1\n"});
    EXPECT_BAD_DATA({"x,y\n0,0\n1,3\n2,0\n3,1\n", "format=path spline=quintic", "--tolerance"},
                    {"[1,2]", "format=path", "two components"});
    cr_expect(strstr(
        output("x,y\n0,0\n1,3\n2,0\n3,1\n", "format=path spline=quintic tolerance=0.01"), " C "));
}

/* By NumPy's description of its format 1.0. */
Test(npy, is_a_header_and_then_the_raw_rows)
{
    static const Case cases[] = {{"samples=7", "", "(7, 3)"}, {"emit=bezier", "", "(4, 4)"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const Text array =
            run("t,x,y\n0,0,1\n1,2,3\n", format("format=npy %s", cases[i].input)).out;
        const Text raw = run("t,x,y\n0,0,1\n1,2,3\n", format("format=f64 %s", cases[i].input)).out;
        cr_assert_eq(array.size, 128 + raw.size);
        cr_expect(memcmp(array.text, "\x93NUMPY\x01\x00\x76\x00{'descr': '<f8'", 25) == 0 &&
                  array.text[127] == '\n');
        cr_expect(strstr(array.text + 10, cases[i].expected) &&
                  memcmp(array.text + 128, raw.text, raw.size) == 0);
    }
}

Test(svg, every_kind_of_curve_renders)
{
    Specimen s;
    size_t count = 0;
    for (; specimen_at(count, 9, &s); count++)
        scratch_file(
            format("%zu.svg", count),
            output(s.input, with(&s, count % 2 ? "format=svg emit=tangents"
                                               : "format=svg emit=bezier tolerance=0.01")));
    expect_shell("n=0; for f in ../*.svg; do rsvg-convert -w 60 $f >out.png && ! grep -qE "
                 "'nan|inf' $f && n=$((n+1)); done; echo $n",
                 0, format("%zu\n", count), "");
}

Test(svg, shows_what_was_asked_for)
{
    const char *keys = random_keys(1, 5, false, 1, 1);
    const char *path = output(keys, "format=svg emit=bezier");
    const char *graph = output(keys, "format=svg plot=graph emit=tangents");
    const char *curve = strstr(path, "class=\"curve\"");
    cr_expect_eq(occurrences(format("%.*s", (int)strcspn(curve, ">"), curve), "C"), 4,
                 "a true curve for each segment");
    cr_expect_eq(occurrences(path, "<circle"), 5);
    cr_expect_eq(occurrences(path, "stroke-dasharray"), 4);
    cr_expect_eq(occurrences(graph, "class=\"tangents\""), 2);
    cr_expect_eq(occurrences(output("t,a,b\n0,0,0\n1,1,\n", "format=svg"), "class=\"frame\""), 2,
                 "a panel for each track");
}

Test(svg, a_path_has_equal_axes)
{
    double d[6];
    char *at = strstr(strstr(output("x,y\n0,0\n8,0\n8,2\n", "spline=linear format=svg"),
                             "class=\"curve\""),
                      " d=\"") +
               4;
    for (size_t i = 0; i < COUNT(d); i++)
        d[i] = strtod(at + 1, &at);
    expect_near((d[2] - d[0]) / (d[3] - d[5]), 4, 1e-3, "aspect");
}

Test(svg, many_keys_stay_small)
{
    const char *noise = random_keys(2, 30000, true, 1, 1);
    cr_expect_leq(strlen(output(noise, "format=svg")), 100000);
    cr_expect_leq(strlen(output(noise, "format=svg plot=path")), 100000);
}
