/* Unity's AnimationCurve, as JSON. */
#include "support/support.h"

/* Flat handles of weight 0.42 are CSS's ease-in-out, which is 0.129161931 at 0.25. */
Test(unity, weights_steps_and_wraps)
{
    EXPECT_OUTPUTS({fixture("unity-curves.json"), "at=-0.25,0.25,1.5,2,3 digits=6",
                    "t,jump,more.0.x,more.0.y\n-0.25,0.129162,0,1\n0.25,0.129162,0.765625,1\n1.5,1,"
                    "0.375,1\n2,3,0,2\n3,1,1,1\n"},
                   {fixture("unity-curves.json"), "select=/jump at=0.5", "t,value\n0.5,0.5\n"});
}

Test(unity, the_editors_clipboard)
{
    EXPECT_OUTPUTS(
        {format("UnityEditor.AnimationCurveWrapperJSON:%s", fixture("unity-curves.json")),
         "track=jump at=0.5 no-header", "0.5,0.5\n"});
}

/* A weight is its handle's share of the segment's time. A side that the mode leaves out reaches a
 * third of the way, whatever weight is stored. */
Test(unity, the_mode_says_which_weights_count)
{
    static const char *const modes[] = {"0", "1", "2", "3", "'None'", "'In'", "'Out'", "'Both'"};
    for (size_t i = 0; i < COUNT(modes); i++) {
        const char *curve = json(
            format("{'m_Curve':[{'time':1,'value':0,'inSlope':9,'outSlope':2,'weightedMode':%1$s,"
                   "'inWeight':0.9,'outWeight':0.6},{'time':3,'value':1,'inSlope':-1,'outSlope':9,"
                   "'weightedMode':%1$s,'inWeight':0.1,'outWeight':0.9}]}",
                   modes[i]));
        const double in = 2 * (i & 1 ? 0.1 : 1.0 / 3);
        const double out = 2 * (i & 2 ? 0.6 : 1.0 / 3);
        EXPECT_VALUES(curve, format("at=%.17g", bezier(1, 1 + out, 3 - in, 3, 0.3)), 1e-12,
                      bezier(0, 2 * out, 1 + in, 1, 0.3));
    }
}

/* From 0 to 4 in a second. `members` go before the keys. */
static const char *rise(const char *members, const char *out, const char *in)
{
    return json(format("{%s'keys':[{'time':0,'value':0,'inTangent':0,'outTangent':%s},"
                       "{'time':1,'value':4,'inTangent':%s,'outTangent':0}]}",
                       members, out, in));
}

Test(unity, an_infinite_tangent_on_either_side_makes_a_step)
{
    static const char *const sides[][2] = {
        {"Infinity", "4"}, {"4", "Infinity"}, {"'-Infinity'", "4"}, {"4", "'-Infinity'"}};
    for (size_t i = 0; i < COUNT(sides); i++)
        EXPECT_VALUES(rise("", sides[i][0], sides[i][1]), "at=0.5,0.99,1", 0, 0, 0, 4);
}

/* WrapMode has Once 1, Loop 2, PingPong 4 and ClampForever 8. A serialized curve numbers ping-pong,
 * loop and clamp from 0. */
Test(unity, wrap_modes_in_both_numberings)
{
    static const struct {
        const char *members;
        double before, after;
    } cases[] = {{"", 0, 4},
                 {"'preWrapMode':2,'postWrapMode':4,", 3, 3},
                 {"'preWrapMode':4,'postWrapMode':2,", 1, 1},
                 {"'preWrapMode':1,'postWrapMode':8,", 0, 4},
                 {"'preWrapMode':'Loop','postWrapMode':'ClampForever',", 3, 4},
                 {"'m_PreInfinity':1,'m_PostInfinity':0,", 3, 3},
                 {"'m_PreInfinity':2,'m_PostInfinity':1,", 0, 1}};
    for (size_t i = 0; i < COUNT(cases); i++)
        EXPECT_VALUES(rise(cases[i].members, "4", "4"), "at=-0.25,1.25", 1e-14, cases[i].before,
                      cases[i].after);
}

Test(unity, several_curves_are_named_by_their_paths)
{
    const char *curve = rise("", "4", "4");
    EXPECT_OUTPUTS({json(format("{'car':{'gas':%1$s},'gears':[%1$s,%1$s]}", curve)), "at=0.5",
                    "t,car.gas,gears.0,gears.1\n0.5,2,2,2\n"},
                   {json(format("{'car':{'gas':%s}}", curve)), "at=0.5", "t,value\n0.5,2\n"});
}
