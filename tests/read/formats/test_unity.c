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
