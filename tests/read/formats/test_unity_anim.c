/* Unity's .anim files. */
#include "support/support.h"

/* A Hermite segment is (a + b) / 2 + (out - in) / 8 at its middle. */
Test(unity_anim, a_vector_and_a_switch)
{
    EXPECT_OUTPUTS(
        {fixture("anim-door.anim"), "at=0.5",
         "t,Door.position.x,Door.position.y,Door.position.z,root.m_IsActive\n0.5,0.75,1,1,1\n"});
    EXPECT_BAD_DATA({replaced(fixture("anim-door.anim"), "value: 1", "value: one"), "", "value"});
}
