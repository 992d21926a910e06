/* What a plot shows, and in which panels. */
#include "support/support.h"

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

Test(panels, a_list_of_parameters_names_each_curve)
{
    expect_shell("printf 'x,y\\n0,0\\n4,3\\n1,1\\n9,0\\n' | keyspline -p uniform,chord -f svg | "
                 "grep -o 'uniform\\|chord' | sort -u",
                 0, "chord\nuniform\n", "");
}

Test(panels, a_model_has_y_up_and_a_long_path_lies_across)
{
    /* The hips of walk.bvh go along z, and bob in y. */
    expect_shell("keyspline --plot path --track Hips.translation -f chart "
                 "$ROOT/man/examples/walk.bvh | head -n 1",
                 0, "walk.bvh (z to the right, x away, y up)\n", "");
    expect_shell("printf 't,x,y,z\\n0,0,0,0\\n1,9,1,2\\n' >wide.csv; keyspline -q -o wide.glb "
                 "wide.csv; for f in wide.csv wide.glb; do keyspline --plot path -f chart $f | "
                 "sed -n '1s/.*(/(/p'; done",
                 0, "(x to the right, y away, z up)\n(x to the right, z nearer, y up)\n", "");
    expect_shell(
        "printf 'x,y,z\\n0,0,0\\n1,9,2\\n' | keyspline --time none -f chart | sed -n '1s/.*(/(/p'",
        0, "(y to the right, x nearer, z up)\n", "");
}

/* A quarter turn about the upright axis is undone by the view, which a mirror would not do. */
Test(panels, a_turned_path_is_not_mirrored)
{
    expect_shell("draw() { printf \"x,y,z\\n$1\" | keyspline --time none -s linear -f svg | grep "
                 "'\"curve\"'; }; "
                 "draw '0,0,0\\n4,2,1\\n9,1,3\\n' >along_x; draw '0,0,0\\n-2,4,1\\n-1,9,3\\n' "
                 ">along_y; cmp along_x along_y && wc -l <along_x",
                 0, "1\n", "");
}

Test(panels, crowded_keys_are_thinned)
{
    /* The first 50 keys lie within three pixels, and the last two are far from all others. */
    expect_shell("{ echo x,y; seq 0 49 | sed 's/$/,0/'; echo 5000,5000; echo 10000,0; } | "
                 "keyspline --time none -s linear -f svg | grep -c '<circle'",
                 0, "3\n", "");
}
