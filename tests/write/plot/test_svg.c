/* -f svg: the drawing itself. */
#include <stdlib.h>

#include "support/zoo.h"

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
