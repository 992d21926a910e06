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
