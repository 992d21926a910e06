/* Unreal's FRichCurve. */
#include "support/support.h"

/* A Hermite segment is (a + b) / 2 + (out - in) / 8 at its middle. */
Test(unreal, a_cubic_a_step_and_a_line_beyond)
{
    EXPECT_OUTPUTS(
        {fixture("unreal-curve.json"), "at=0.5,1.5,3", "t,value\n0.5,0.75\n1.5,1\n3,7\n"});
}

/* A weight is its handle's length. By the 3-4-5 triangle, these reach (2, 1.5) and (-0.3, 0.4). A
 * side that the mode leaves out reaches a third of the way. */
Test(unreal, the_mode_says_which_weights_count)
{
    static const char *const modes[] = {"None", "Arrive", "Leave", "Both"};
    for (size_t i = 0; i < 2 * COUNT(modes); i++) {
        const char *mode = i < 4 ? format("'RCTWM_Weighted%s'", modes[i]) : format("%zu", i - 4);
        const char *curve = json(format(
            "{'Keys':[{'Time':1,'Value':0,'InterpMode':'RCIM_Cubic','TangentWeightMode':%1$s,"
            "'LeaveTangent':0.75,'LeaveTangentWeight':2.5},"
            "{'Time':4,'Value':2,'InterpMode':'RCIM_Cubic','TangentWeightMode':%1$s,"
            "'ArriveTangent':%2$.17g,'ArriveTangentWeight':0.5}]}",
            mode, -4.0 / 3));
        const double in = i & 1 ? 0.3 : 1;
        const double out = i & 2 ? 2 : 1;
        EXPECT_VALUES(curve, format("at=%.17g", bezier(1, 1 + out, 4 - in, 4, 0.6)), 1e-12,
                      bezier(0, 0.75 * out, 2 + in * 4 / 3, 2, 0.6));
    }
}

/* From 1 to 5 in a second, with flat tangents. */
static const char *rise(const char *mode, const char *members)
{
    return json(format("{'Keys':[{'Time':0,'Value':1,%s'LeaveTangent':0},"
                       "{'Time':1,'Value':5,'InterpMode':'RCIM_Constant','ArriveTangent':0}]%s}",
                       *mode ? format("'InterpMode':%s,", mode) : "", members));
}

/* The flat cubic has gone 5/32 of the way at a quarter. */
Test(unreal, the_left_key_rules_a_segment)
{
    static const struct {
        const char *mode;
        double value;
    } cases[] = {{"'RCIM_Linear'", 2},
                 {"'RCIM_Constant'", 1},
                 {"'RCIM_Cubic'", 1.625},
                 {"'RCIM_None'", 1.625},
                 {"0", 2},
                 {"1", 1},
                 {"2", 1.625},
                 {"", 2},
                 {"'ERichCurveInterpMode::RCIM_Cubic'", 1.625}};
    for (size_t i = 0; i < COUNT(cases); i++)
        EXPECT_VALUES(rise(cases[i].mode, ""), "at=0.25", 1e-15, cases[i].value);
}

Test(unreal, each_end_has_its_own_extrapolation)
{
    static const struct {
        const char *name;
        double before, after;
    } modes[] = {{"Constant", 1, 5},
                 {"Cycle", 4, 2},
                 {"CycleWithOffset", 0, 6},
                 {"Oscillate", 2, 4},
                 {"Linear", 0, 6}};
    for (size_t i = 0; i < COUNT(modes); i++)
        for (size_t k = 0; k < COUNT(modes); k++) {
            const char *members =
                format(",'PreInfinityExtrap':'RCCE_%s','PostInfinityExtrap':'RCCE_%s'",
                       modes[i].name, modes[k].name);
            EXPECT_VALUES(rise("'RCIM_Linear'", members), "at=-0.25,1.25", 1e-14, modes[i].before,
                          modes[k].after);
        }
}

Test(unreal, a_line_goes_on_through_the_outer_keys_and_not_along_their_tangents)
{
    const char *curve = rise(
        "'RCIM_Cubic'", ",'PreInfinityExtrap':'RCCE_Linear','PostInfinityExtrap':'RCCE_Linear'");
    EXPECT_VALUES(curve, "at=-3,-0.5,0.25,1.5,4", 1e-14, -11, -1, 1.625, 7, 17);
    EXPECT_OUTPUTS({curve, "samples=2 no-header", "0,1\n1,5\n"});
}

Test(unreal, curves_are_found_at_any_depth_and_in_either_case)
{
    const char *dump =
        json("[{'Properties':{'FloatCurves':[{'keys':["
             "{'time':0,'value':0,'interpMode':'RCIM_Linear'},{'time':1,'value':2}]},"
             "{'keys':[{'time':1,'value':3,'interpMode':'RCIM_Linear'},{'time':4,'value':9}]}]}}]");
    EXPECT_OUTPUTS({dump, "samples=3 no-header", "0,0,3\n2,2,5\n4,2,9\n"});
}

Test(unreal, an_unknown_mode_is_refused)
{
    EXPECT_BAD_DATA(
        {rise("'RCIM_Wobble'", ""), "", "InterpMode is not known"},
        {rise("2,'TangentWeightMode':'RCTWM_Heavy'", ""), "", "TangentWeightMode is not known"},
        {rise("0", ",'PostInfinityExtrap':'RCCE_Bounce'"), "", "extrapolation is not known"});
}

/* From (0, 0) to (1, 1), with handles of these lengths in time, at slopes of 0.75 and 0. */
static const char *weighted(double out, double in, const char *members)
{
    return json(format("{'Keys':[{'Time':0,'Value':0,'InterpMode':2,'TangentWeightMode':3,"
                       "'LeaveTangent':0.75,'LeaveTangentWeight':%.17g},"
                       "{'Time':1,'Value':1,'InterpMode':2,'TangentWeightMode':3,"
                       "'ArriveTangentWeight':%.17g}]%s}",
                       1.25 * out, in, members));
}

Test(unreal, a_handle_may_reach_past_the_other_key)
{
    static const double reaches[][2] = {{1.2, 0.3}, {0.4, 1.3}, {1.01, 0.9}};
    for (size_t i = 0; i < COUNT(reaches); i++) {
        const double out = reaches[i][0];
        const double in = reaches[i][1];
        for (int step = 1; step < 8; step++) {
            const double u = step / 8.0;
            EXPECT_VALUES(weighted(out, in, ""),
                          format("strict at=%.17g", bezier(0, out, 1 - in, 1, u)), 1e-10,
                          bezier(0, 0.75 * out, 1, 1, u));
        }
    }
    EXPECT_VALUES(weighted(1.2, 0.3, ",'PreInfinityExtrap':3,'PostInfinityExtrap':3"), "at=-2,3",
                  1e-14, -2, 3);
    EXPECT_NOTES({weighted(2, 0.3, ""), "", "runs back in time"});
}
