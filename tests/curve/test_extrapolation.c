/* What a curve does outside its keys. */
#include "support/support.h"

static const char peak[] = "t,x\n0,0\n1,3\n2,4\n";

Test(extrapolation, each_mode_continues_a_parabola)
{
#define OUTSIDE(mode, expected)                                                                    \
    {peak, "spline=lagrange no-header no-time emit=points,tangents at=-0.5,2.5 extrapolate=" mode, \
     expected}
    /* The parabola 4t - t^2. */
    EXPECT_OUTPUTS(OUTSIDE("hold", "0,0\n4,0\n"), OUTSIDE("linear", "-2,4\n4,0\n"),
                   OUTSIDE("extend", "-2.25,5\n3.75,-1\n"), OUTSIDE("cycle", "3.75,1\n1.75,3\n"),
                   OUTSIDE("cycle-offset", "-0.25,1\n5.75,3\n"),
                   OUTSIDE("ping-pong", "1.75,-3\n3.75,-1\n"),
                   OUTSIDE("linear,cycle", "-2,4\n1.75,3\n"),
                   {"t,x\n0,0\n0.1,1\n", "extrapolate=cycle at=0.3,0.7", "t,x\n0.3,0\n0.7,0\n"},
                   {"t,x\n3,7\n", "extrapolate=cycle at=0,9", "t,x\n0,7\n9,7\n"});
    EXPECT_BAD_DATA(
        {peak, "extrapolate=hold,error at=-1,3", "t = 3 is outside"},
        {peak, "extrapolate=extend at=1,1e200", "overflows at t = 1e+200"},
        {peak, "extrapolate=extend to=1e103 samples=100000", "overflows"},
        {peak, "step=1e-300", "limit of 10^9 rows"}, {peak, "spacing=1e-12", "limit of 10^9 rows"},
        {peak, "per-segment=1e9", "limit of 10^9 rows"},
        {"t,x\n0,0\n1000000000000001,1\n", "from=1e15 step=0.001", "limit of precision"},
        {peak, "from=3", "is after the curve"},
        {peak, "extrapolate=cycle to=1e12 emit=bezier", "limit of 20000000 segments"},
        {peak, "insert=5 emit=bezier", "outside the range"});
}

Test(extrapolation, many_cycles_are_answered_or_refused)
{
    const char *keys = "t,x\n0,0\n1,3\n2,1\n";
    EXPECT_BAD_DATA({keys, "extrapolate=cycle to=1e7 format=svg", "limit of 100000 repeated"},
                    {keys, "extrapolate=cycle to=1e7 tolerance=1", "limit of 100000 repeated"});
    EXPECT_OUTPUTS({keys, "spline=linear extrapolate=cycle-offset to=2e9 emit=info no-header",
                    "0,x,linear,3,0,2000000000,5000000000,x,0,1000000002\n"});
}

/* It turns 90 degrees a second about z, and jumps at its end to a half turn about x. A second
 * later, that has turned 90 degrees about z. */
Test(extrapolation, a_rotation_goes_on_from_a_last_jump_at_its_angular_velocity)
{
    EXPECT_VALUES("t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,1,1\n1,1,0,0,0\n",
                  "spline=linear extrapolate=linear at=2", 1e-12, sqrt(0.5), sqrt(0.5), 0, 0);
}
