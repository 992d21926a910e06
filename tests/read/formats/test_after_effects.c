/* After Effects' keyframe text. */
#include "support/support.h"

Test(after_effects, sparse_keys_are_joined_by_lines)
{
    EXPECT_OUTPUTS({fixture("after-effects-layer.txt"), "at=0.25",
                    "t,Position.x,Position.y,Rotation\n0.25,2,3,22.5\n"});
    EXPECT_NOTES({fixture("after-effects-layer.txt"), "", "every frame"});
}
