/* How smoothly the pieces of a curve meet. */
#include "support/support.h"

/* A bounce lands at 1, 2 and 2.5 in 2.75. The parabola 4 t (1 - t) turns at half its length. The
 * other rotation's w is cos(2 t), which is 0 at pi / 4. */
Test(joints, each_kind_of_curve_has_its_own)
{
    const char *turn = scratch_file(
        "turn", format("t,qx,qy,qz,qw\n0,0,0,0,1\n0.5,0,0,%.17g,%.17g\n1,0,0,%.17g,%.17g\n", sin(1),
                       cos(1), sin(2), cos(2)));
    EXPECT_OUTPUTS(
        {"t,x\n0,0\n2.75,1\n", "spline=linear ease=bounce-out emit=joints no-header",
         "1,C0\n2,C0\n2.5,C0\n"},
        {"t,x\n0,0\n1,1\n2,2\n", "spline=linear ease=expo-in emit=joints no-header", "1,none\n"},
        {"t,x,x_tangent\n0,0,4\n1,0,-4\n", "constant-speed emit=joints no-header", "0.5,C0\n"},
        {"t,x,y\n0,0,0\n1,1,1\n2,0,0\n", "spline=pchip constant-speed emit=joints no-header",
         "1,C0\n"},
        {"t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0,1\n",
         format("spline=linear blend=0.3:%s emit=joints no-header digits=9", turn),
         "0.5,C2\n0.785398163,none\n"});
}
