/* Where a curve has no value. */
#include "support/support.h"

#define RAMP "t,x\n1,0\n3,4\n"

/* Each side has two keys, so it is a line, whatever the type. */
Test(gaps, are_empty_and_each_side_is_fitted_alone)
{
    const char *keys = "t,v\n0,0\n1,2\n10,7\n11,4\n30,1\n";
    static const char *const types[] = {"cubic", "akima", "bspline", "lagrange", "catmull-rom"};
    for (size_t i = 0; i < COUNT(types); i++)
        EXPECT_OUTPUTS(
            {keys,
             format("spline=%s max-gap=1 at=0.5,1,5,10,20 emit=points,tangents no-header",
                    types[i]),
             "0.5,1,2\n1,2,2\n5,,\n10,7,-3\n20,,\n"});
    EXPECT_OUTPUTS(
        {keys, "max-gap=9 at=20,30 format=jsonl", "{\"t\":20,\"v\":null}\n{\"t\":30,\"v\":1}\n"},
        {keys, "max-gap=9 speed=-1 reduce=0.1 at=10 format=plain no-header", "10 NA\n"},
        {"t,v\n0,0\n30,0\n",
         format("max-gap=30 blend=0.5:%s at=10 no-header", scratch_file("e", "t,v\n0,0\n60,1\n")),
         "10,\n"},
        {RAMP, "extrapolate=empty,linear at=0,1,4 no-header", "0,\n1,0\n4,6\n"});
    const Result raw = run(RAMP, "extrapolate=empty at=0 no-time format=f32");
    float number;
    memcpy(&number, raw.out.text, sizeof number);
    cr_expect(isnan(number));
}

#define GAPPED "t,x\n0,1\n1,2\n7,3\n8,4\n"
#define ISLANDS "t,x\n0,1\n5,2\n10,3\n"

Test(gaps, keep_the_keys_at_both_ends_when_played_backwards)
{
    const char *blend = format("blend=0.5:%s", scratch_file("zero", "t,x\n0,0\n2,0\n"));
    EXPECT_OUTPUTS(
        {GAPPED, "spline=linear max-gap=3 speed=-1 at=keys no-header", "0,4\n1,3\n7,2\n8,1\n"},
        {GAPPED, "spline=linear max-gap=3 speed=-1 at=1,4,7 emit=tangents no-header",
         "1,-1\n4,\n7,-1\n"},
        {ISLANDS, "max-gap=3 speed=-1 at=0,1,5,9,10,11 no-header",
         "0,3\n1,\n5,2\n9,\n10,1\n11,1\n"},
        {ISLANDS, format("max-gap=3 %s speed=-1 at=0,1,5,9,10,11 no-header", blend),
         "0,1.5\n1,\n5,1\n9,\n10,0.5\n11,0.5\n"},
        {GAPPED, format("spline=step max-gap=3 %s at=1,2,7 no-header", blend), "1,1\n2,\n7,1.5\n"});
}

Test(gaps, hold_the_last_value_in_keys_whichever_way_they_play)
{
    EXPECT_VALUES(output(GAPPED, "spline=linear max-gap=3 speed=-1 emit=keys"), "at=4", 0, 3);
    EXPECT_VALUES(output(GAPPED, "spline=linear max-gap=3 extrapolate=ping-pong to=16 emit=keys"),
                  "at=4,9,12,15", 0, 2, 3, 3, 2);
}

Test(gaps, have_an_empty_row_under_a_tolerance)
{
    EXPECT_OUTPUTS(
        {GAPPED, "spline=linear max-gap=3 tolerance=0.1 no-header", "0,1\n1,2\n4,\n7,3\n8,4\n"},
        {"t,x\n0,1\n1,1\n7,1\n", "spline=linear max-gap=3 tolerance=0.1 no-header",
         "0,1\n1,1\n4,\n7,1\n"},
        {"t,x\n1,2\n3,2\n", "extrapolate=empty from=0 to=4 tolerance=0.1 no-header",
         "0,\n1,2\n3,2\n4,\n"});
}

Test(gaps, do_not_swallow_a_key_that_rounding_has_moved)
{
    EXPECT_OUTPUTS({"t,x\n100.4,0\n100.6,2\n101.4,3\n",
                    "spline=linear max-gap=0.5 start=0 step=0.2 no-header",
                    "0,0\n0.2,2\n0.4,\n0.6,\n0.8,\n1,3\n"},
                   /* These times are frames 0, 7 and 13 of 30 a second, as float32. */
                   {"t,x\n0,0\n0.23333333432674408,2\n0.4333333373069763,3\n1,5\n",
                    "spline=linear max-gap=0.1 fps=30 from=0.4 to=0.47 digits=3 no-header",
                    "0.4,\n0.433,3\n0.467,\n"});
}

/* y has a gap from 1 to 3, and its cycle of 4 comes twice in the clip. */
Test(gaps, repeat_with_a_cycle_inside_a_blend)
{
    const char *keys = "t,x,y\n0,0,1\n1,0,1\n3,,1\n2,0,\n4,0,1\n5,0,\n6,0,\n7,0,\n8,0,\n";
    EXPECT_OUTPUTS({keys,
                    format("sort max-gap=1.5 extrapolate=cycle blend=0.5:%s columns=x,y at=5,6,7 "
                           "no-header",
                           scratch_file("same", keys)),
                    "5,0,1\n6,0,\n7,0,1\n"});
}

/* Each cycle has the areas 1.5 and 3.5, and is 3 higher than the last for 2 units of time. */
Test(gaps, add_nothing_to_an_integral_in_later_cycles)
{
    EXPECT_VALUES(GAPPED,
                  "spline=linear max-gap=3 extrapolate=cycle-offset emit=integral at=8,16,17",
                  1e-12, 5, 16, 23.5);
}

/* x is 5 at its lone key. In the gap before it, the blend would reach 50. */
Test(gaps, are_left_out_of_the_bounds)
{
    const char *other = scratch_file("peak", "t,x\n0,0\n1,0\n2,0\n3,100\n4,0\n");
    const Numbers info = sample("t,x\n0,0\n1,0\n4,10\n",
                                format("spline=linear max-gap=2 blend=0.5:%s emit=info", other));
    expect_near(cell(info, 0, 8), 0, 0, "the least");
    expect_near(cell(info, 0, 9), 5, 0, "the greatest");
}
