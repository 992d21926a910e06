/* The rules that give a key its tangents. */
#include "support/support.h"

/* The formulas of keyspline-curves(7), with h = 1, 2 and secants of 3 and -1.5. */
Test(tangents, follow_their_formulas)
{
    const char *three = "t,x\n0,0\n1,3\n3,0\n";
#define SLOPES(flags, expected) {three, "at=keys emit=tangents no-time no-header " flags, expected}
    EXPECT_OUTPUTS(
        SLOPES("spline=catmull-rom", "3\n1.5\n-1.5\n"),
        SLOPES("spline=catmull-rom tension=0.5 boundary=duplicate,secant", "0.75\n0.75\n-0.75\n"),
        SLOPES("spline=catmull-rom boundary=natural", "3.75\n1.5\n-3\n"),
        SLOPES("spline=catmull-rom start-accel=4 end-tangent=7", "2.75\n1.5\n7\n"),
        SLOPES("spline=tcb continuity=0.5 bias=0.5", "3\n4.375\n-1.5\n"),
        SLOPES("boundary=not-a-knot", "4.5\n1.5\n-4.5\n"),
        SLOPES("spline=makima digits=6", "4.21154\n0.5625\n-2.8125\n"),
        SLOPES("spline=catmull-rom boundary=trim,secant", "1.5\n-1.5\n"),
        {"t,x,tension\n0,0,\n1,3,1\n3,0,\n", "spline=tcb tension=0.5 at=keys emit=tangents",
         "t,x_tangent\n0,1.5\n1,0\n3,-0.75\n"},
        {"t,x\n0,0\n1,0\n", "spline=tcb start-accel=2 end-accel=2 at=0.5", "t,x\n0.5,-0.25\n"},
        {"t,x,x_in,x_out\n0,0,,\n1,3,0,2\n3,0,,\n", "at=0.5,1 emit=points,tangents",
         "t,x,x_tangent\n0.5,1.875,3.75\n1,3,2\n"},
        {"t,x\n0,0\n0.1,0.1\n0.2,0.2\n0.3,0.5\n0.4,0.8\n", "spline=akima at=0.2 emit=tangents",
         "t,x_tangent\n0.2,2\n"});
}

Test(tangents, a_seam_takes_the_first_keys_incoming_tangent)
{
    EXPECT_OUTPUTS({"t,x,x_in,x_out\n0,0,5,1\n1,3,,\n2,0,,\n",
                    "closed at=0,2 emit=tangents no-header", "0,1\n2,5\n"});
}

/* The parabola's slope is 6.5; SciPy's PchipInterpolator limits it to 3 secants. */
Test(tangents, a_pchip_end_is_at_most_three_secants)
{
    EXPECT_OUTPUTS({"t,x\n0,0\n1,1\n2,-9\n", "spline=pchip at=0 emit=tangents no-header", "0,3\n"});
}
