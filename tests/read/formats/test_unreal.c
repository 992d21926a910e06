/* Unreal's FRichCurve. */
#include "support/support.h"

/* A Hermite segment is (a + b) / 2 + (out - in) / 8 at its middle. */
Test(unreal, a_cubic_a_step_and_a_line_beyond)
{
    EXPECT_OUTPUTS(
        {fixture("unreal-curve.json"), "at=0.5,1.5,3", "t,value\n0.5,0.75\n1.5,1\n3,7\n"});
}
