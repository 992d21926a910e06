/* Windows of a curve that are written with no approximation. */
#include "support/zoo.h"

/* From 30 degrees about x, a quarter turn about z in the first second and a half turn in all. */
#define TURNS                                                                                      \
    "t,qx,qy,qz,qw\n0,0.258819,0,0,0.965926\n1,0.183013,0.183013,0.683013,0.683013\n3,0,0.258819," \
    "0.965926,-0.1\n"

Test(exact, a_slerp_that_repeats_or_goes_on_is_written_as_slerps)
{
    static const char *const modes[] = {"cycle", "cycle-offset", "ping-pong", "linear", "extend"};
    static const char *const formats[] = {"emit=keys digits=exact", "format=three", "format=gltf"};
    for (size_t i = 0; i < COUNT(modes); i++)
        for (size_t k = 0; k < COUNT(formats); k++) {
            const char *flags = format("spline=linear start=7 extrapolate=%s", modes[i]);
            const Result written = run(TURNS, format("%s from=0.5 to=21 %s", flags, formats[k]));
            cr_assert_eq(written.status, KS_OK, "%s: %s", modes[i], written.error);
            cr_expect_str_empty(written.notes);
            const char *rows = "from=0.51 to=20.99 samples=200";
            const Numbers own = sample(TURNS, format("%s %s", flags, rows));
            const Numbers back = sample(written.out.text, rows);
            double worst = 0;
            for (size_t row = 0; row < own.rows; row++)
                worst =
                    worse(worst, row_distance(own.cells + 5 * row, back.cells + 5 * row, 5, true));
            cr_expect_leq(worst, k == 0 ? 1e-12 : 1e-5, "%s, %s: %g", modes[i], formats[k], worst);
        }
}

/* t^2 leaves its last key, at t = 1, with a slope of 2. */
Test(exact, an_eased_end_is_extended_by_a_line)
{
    const char *polygons =
        output("t,x\n0,0\n1,1\n",
               "spline=linear ease=quad-in extrapolate=extend from=0.5 to=3 emit=bezier");
    EXPECT_VALUES(polygons, "at=0.5,1,3", 1e-12, 0.25, 1, 5);
}

Test(exact, the_slerp_that_follows_an_nlerp_is_not_written_as_one)
{
    const char *flags = "spline=linear rotation=nlerp extrapolate=linear";
    const char *keys = output(TURNS, format("%s to=5 emit=keys tolerance=1e-6", flags));
    const char *rows = "from=3 to=5 samples=9";
    cr_expect_leq(
        largest_difference(sample(keys, rows), sample(TURNS, format("%s %s", flags, rows))), 1e-6);
}

/* Less the drift of 1 a second, t^2 leaves its last key, which is now 0, with a slope of 1. */
Test(exact, an_eased_end_is_extended_by_a_line_after_an_edit)
{
    EXPECT_VALUES("t,x\n0,0\n1,1\n", "spline=linear ease=quad-in extrapolate=extend loop at=3",
                  1e-12, 2);
}
