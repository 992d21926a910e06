/* Biovision hierarchies, worked out in closed form. */
#include "support/support.h"

/* Both joints turn 90 degrees about z, so halfway the tip is at 2 (cos 45, sin 45) + (0, 1). */
Test(bvh, local_and_world)
{
    const char *arm = fixture("bvh-arm.bvh");
    EXPECT_OUTPUTS(
        {arm, "at=0.5 decimals=4 no-header track=a",
         "0.5000,0.0000,0.0000,2.0000,0.0000,0.0000,0.3827,0.9239\n"},
        {arm, "world track=b/end.translation at=0.5 digits=5 no-header", "0.5,1.4142,2.4142,2\n"},
        {arm, "world track=b.rotation at=0.5 digits=4 no-header", "0.5,0,0,0.7071,0.7071\n"});
    /* b moves on a helix of radius 2 through a quarter turn, and rises by 4. */
    const Numbers b = sample(arm, "world track=b.translation at=1 emit=speed,length");
    expect_near(cell(b, 0, 1), hypot(M_PI, 4), 1e-9, "speed");
    expect_near(cell(b, 0, 2), hypot(M_PI, 4), 1e-9, "length");
    EXPECT_BAD_DATA({replaced(arm, "Frames: 2", "Frames: 4000000000"), "", "4000000000"},
                    {replaced(arm, "Xrotation", "Wrotation"), "", "Wrotation"},
                    {replaced(arm, "4 90", "4 9O"), "", ":20:"},
                    {"t,x\n0,0\n1,1\n", "world", "--world"});
}
