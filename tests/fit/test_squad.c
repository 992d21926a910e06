/* Squad. About one axis it is a cubic in the angle, with Catmull-Rom's slopes.
 * A Hermite segment of length 1 is (a + b) / 2 + (out - in) / 8 at its middle. */
#include "support/support.h"

/* A whole turn ends at minus the quaternion that it starts from. The slope there is the mean of the
 * first and the last secant. */
Test(squad, is_smooth_at_a_seam_whose_last_key_is_minus_the_first)
{
    const double angles[] = {0, 1, 3, 4.5, 2 * M_PI};
    Text keys = {0};
    append(&keys, "t,qx,qy,qz,qw\n");
    for (size_t i = 0; i < COUNT(angles); i++)
        append(&keys, "%zu,0,0,%.17g,%.17g\n", i, sin(angles[i] / 2), cos(angles[i] / 2));
    const double seam = (1 + 2 * M_PI - 4.5) / 2;
    const double early = 0.5 + (seam - 1.5) / 8;
    const double late = (4.5 + 2 * M_PI) / 2 + ((2 * M_PI - 3) / 2 - seam) / 8;
    EXPECT_VALUES(keys.text, "rotation=squad closed at=0.5,3.5", 1e-14, 0, 0, sin(early / 2),
                  cos(early / 2), 0, 0, sin(late / 2), cos(late / 2));
    EXPECT_VALUES(keys.text, "rotation=squad closed at=0,4 emit=angular-velocity", 1e-12, 0, 0,
                  seam, 0, 0, seam);
}
