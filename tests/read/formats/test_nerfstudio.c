/* nerfstudio's camera paths. */
#include "support/support.h"

/* Halfway through a quarter turn about z, z and w are the sine and cosine of 22.5 degrees. */
Test(nerfstudio, poses_are_mixed_between_frames)
{
    EXPECT_OUTPUTS({fixture("nerfstudio-path.json"), "at=0.25 digits=4 no-header",
                    "0.25,1,2,3,0,0,0.3827,0.9239,55\n"});
}
