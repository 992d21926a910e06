/* --speed, --duration and --start. */
#include "support/zoo.h"

#define HOUR "when,v\n2024-03-01T00:00:00Z,0\n2024-03-01T01:00:00Z,4\n"
#define RAMP "t,x\n1,0\n3,4\n"

Test(retime, moves_stretches_and_reverses)
{
    EXPECT_OUTPUTS({RAMP, "speed=0.5 samples=2 emit=points,tangents no-header", "1,0,1\n5,4,1\n"},
                   {RAMP, "speed=-1 duration=8 start=0 samples=2 emit=points,tangents no-header",
                    "0,4,-0.5\n8,0,-0.5\n"},
                   {RAMP, "spline=linear ease=quad-in speed=-1 emit=keys format=csv",
                    "t,x,interp,ease\n1,4,linear,quad-out\n3,0,,\n"},
                   {RAMP, "speed=-1 extrapolate=linear,hold at=0,4 no-header", "0,4\n4,-2\n"},
                   {HOUR, "start=0 step=1h", "t,v\n0,0\n3600,4\n"},
                   {RAMP, "start=2024-03-01T12:00:00Z step=2s no-header",
                    "2024-03-01T12:00:00Z,0\n2024-03-01T12:00:02Z,4\n"});
}

Test(retime, any_curve_has_its_own_points_at_the_new_times)
{
    Specimen s;
    FOR_EACH_SPECIMEN(s)
    {
        const double span = s.end - s.start;
        const Numbers own =
            sample(s.input, with(&s, format("from=%.17g to=%.17g samples=97 emit=points,tangents",
                                            s.start + 0.001 * span, s.end - 0.001 * span)));
        const Numbers back = sample(
            s.input,
            with(&s,
                 "speed=-1 duration=1000 start=0 from=1 to=999 samples=97 emit=points,tangents"));
        const size_t width = own.columns / 2;
        double worst = 0;
        for (size_t i = 0; i < own.rows; i++)
            for (size_t c = 1; c <= width && i != 48; c++) { /* the middle row may be on a knot */
                const double slope = cell(own, i, c + width);
                worst = worse(worst, fabs(cell(back, 96 - i, c) - cell(own, i, c)));
                worst = worse(worst, fabs(cell(back, 96 - i, c + width) * 1000 / span + slope) /
                                         (1 + fabs(slope)));
            }
        cr_expect_leq(worst, 1e-7, "%g: %s", worst, s.name);
    }
}

Test(retime, decimal_times_stay_on_their_side_of_a_jump)
{
    const char *steps = "t,x\n100.1,1\n100.4,2\n100.7,3\n101.4,4\n";
    EXPECT_VALUES(steps, "spline=step start=0 at=0.3,0.6", 0, 2, 3);
    EXPECT_VALUES(steps, "spline=step start=0 speed=0.5 at=0.6,1.2", 0, 2, 3);
    EXPECT_VALUES(steps, "spline=step start=0 speed=-1 at=0.7,1", 0, 2, 1);
    EXPECT_VALUES(steps, "spline=step extrapolate=cycle at=0,0.3,230.1,1400.4", 0, 1, 2, 1, 2);
}

Test(retime, an_ease_that_steps_makes_a_bspline_either_way)
{
    const char *keys = "t,x,y\n0,0,0\n1,1,2\n2,3,1\n";
    const char *flags = "ease=elastic-in speed=-1";
    const char *spline = output(keys, format("%s emit=bspline tolerance=1e-4 digits=exact", flags));
    const char *rows = "at=0,0.3,1.7,1.999,2,3";
    cr_expect_leq(
        largest_difference(sample(spline, rows), sample(keys, format("%s %s", flags, rows))), 1e-4);
}

Test(retime, a_decimal_end_stays_on_its_side_of_a_seam)
{
    const char *steps = "t,x\n100.1,1\n100.4,2\n100.7,3\n101.4,4\n";
    EXPECT_VALUES(steps, "spline=step start=0 at=1.3", 0, 4);
    EXPECT_VALUES(steps, "spline=step cut=100.1..100.7 at=0.6", 0, 3);
    EXPECT_VALUES(steps, "spline=step start=0 extrapolate=cycle at=1.6,2.6,130,130.3", 0, 2, 1, 1,
                  2);
}

/* Backwards, b has its last value until its own keys start, at t = 1. */
Test(retime, a_short_track_of_steps_holds_its_last_value_first_in_an_engine)
{
    const char *clip = output("t,a,b\n0,0,1\n1,,4\n2,5,\n", "spline=step speed=-1 format=three");
    EXPECT_VALUES(clip, "at=0.5,1.5", 0, 0, 4, 0, 1);
}
