/* three.js's AnimationClip. */
#include "support/support.h"

/* By the interpolants of three.js itself. */
Test(three_clip, plays_as_three_js_does)
{
    EXPECT_OUTPUTS(
        {fixture("three-clip.json"), "at=0.7 digits=6",
         "t,a,m.color.x,m.color.y,m.color.z,b.x,b.y,quaternion.x,quaternion.y,quaternion.z,"
         "quaternion.w\n0.7,1.58375,0,1,0.5,2.00245,1.16861,0,0,0.522499,0.85264\n"});
    EXPECT_NOTES({fixture("three-clip.json"), "", "track .visible is skipped"},
                 {fixture("three-clip.json"), "", "mixer"});
    EXPECT_BAD_DATA({format("[%1$s,%1$s]", fixture("three-clip.json")), "",
                     "there are 2 clips: hop, hop; pick one with --clip"},
                    {replaced(fixture("three-clip.json"), "[0, 2, 1, 5]", "[0, 2, 1]"), "",
                     "3 values for 4 times"});
}

Test(three_clip, a_null_component_is_named)
{
    EXPECT_BAD_DATA({"{\"tracks\":[{\"name\":\"p\",\"type\":\"vector\",\"keys\":[{\"time\":0,"
                     "\"value\":[1,2]},{\"time\":1,\"value\":[1,null]}]}]}",
                     "", "key 2 of p has null for its y"});
}

/* `members` go before the one track. */
static const char *clip(const char *members, const char *track)
{
    return json(format("{'name':'c',%s'tracks':[{'name':'.a',%s}]}", members, track));
}

#define PEAK "'type':'number','times':[0,1,3],'values':[0,2,1]"

/* The secants are 2 and -1/2, so the smooth slopes are 2, 3/4 and -1/2. A Hermite segment of length
 * h is (a + b) / 2 + h (out - in) / 8 at its middle. */
Test(three_clip, discrete_linear_and_smooth)
{
    EXPECT_VALUES(clip("", PEAK ",'interpolation':2300"), "at=0.5,1,2,3", 0, 0, 2, 2, 1);
    EXPECT_VALUES(clip("", PEAK ",'interpolation':2301"), "at=0.5,2", 0, 1, 1.5);
    EXPECT_VALUES(clip("", PEAK), "at=-1,0.5,2,4", 0, 0, 1, 1.5, 1);
    EXPECT_VALUES(clip("", PEAK ",'interpolation':2302"), "at=0.5,2", 1e-15, 1 + 1.25 / 8,
                  1.5 + 2.5 / 8);
}

/* The second key is a quarter turn about z, spelled as its negative. */
Test(three_clip, quaternions_are_slerped_even_when_smooth)
{
    for (int mode = 2301; mode <= 2302; mode++)
        EXPECT_VALUES(clip("", format("'type':'quaternion','times':[0,1],'interpolation':%1$d,"
                                      "'values':[0,0,0,1,0,0,%2$.17g,%2$.17g]",
                                      mode, -sqrt(0.5))),
                      "at=0.25", 1e-15, 0, 0, sin(M_PI / 16), cos(M_PI / 16));
}

/* AnimationClip.parse scales each track by 1 / fps. A handle is a time and a value. */
Test(three_clip, under_fps_keys_and_handles_are_in_frames)
{
    const char *track = "'type':'number','times':[0,10],'values':[0,1],'interpolation':2303,"
                        "'settings':{'inTangents':[0,0,9,3],'outTangents':[6,-1,10,1]}";
    EXPECT_VALUES(clip("'fps':2,", PEAK), "at=0.25,1", 0, 1, 1.5);
    EXPECT_VALUES(clip("", track), format("at=%.17g", bezier(0, 6, 9, 10, 0.3)), 1e-12,
                  bezier(0, -1, 3, 1, 0.3));
    EXPECT_VALUES(clip("'fps':10,", track), format("at=%.17g", bezier(0, 0.6, 0.9, 1, 0.3)), 1e-12,
                  bezier(0, -1, 3, 1, 0.3));
}

/* A duration of -1 asks three.js to take the last key's time. */
Test(three_clip, the_range_ends_at_the_duration)
{
    EXPECT_OUTPUTS({clip("'duration':5,", PEAK), "samples=2", "t,a\n0,0\n5,1\n"},
                   {clip("'duration':2,", PEAK), "samples=2", "t,a\n0,0\n2,1.5\n"},
                   {clip("'duration':-1,", PEAK), "samples=2", "t,a\n0,0\n3,1\n"});
}

Test(three_clip, an_objects_animations_are_its_clips)
{
    const char *other =
        replaced(clip("", "'type':'vector','times':[0],'values':[7,8]"), "\"c\"", "\"d\"");
    const char *file = format("{\"animations\":[%s,%s]}", clip("", PEAK), other);
    EXPECT_OUTPUTS({file, "clip=c at=1", "t,a\n1,2\n"},
                   {file, "clip=d at=1", "t,a.x,a.y\n1,7,8\n"});
}

Test(three_clip, unknown_modes_and_short_tangents_are_refused)
{
    EXPECT_BAD_DATA(
        {clip("", PEAK ",'interpolation':2304"), "", "unknown interpolation 2304"},
        {clip("", PEAK ",'interpolation':2303,'settings':{'inTangents':[0,0],'outTangents':[0,0]}"),
         "", "need 6 numbers on each side"});
}
