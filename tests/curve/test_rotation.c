/* Curves of rotations, and of angles. */
#include "support/support.h"

static const char ramp[] = "t,x\n0,0\n1,1\n";

/* Turns about z by these angles, as sin and cos of their halves. */
static const char *turns(const double (*keys)[2], size_t count)
{
    Text text = {0};
    append(&text, "t,qx,qy,qz,qw\n");
    for (size_t i = 0; i < count; i++) {
        const double sign = i % 2 ? -1 : 1;
        append(&text, "%g,0,0,%.17g,%.17g\n", keys[i][0], sign * sin(keys[i][1] / 2),
               sign * cos(keys[i][1] / 2));
    }
    return text.text;
}

static double angle_at(const char *keys, const char *flags, double t)
{
    const Numbers row = sample(keys, format("%s at=%g", flags, t));
    return 2 * atan2(cell(row, 0, 3), cell(row, 0, 4));
}

/* About one axis, slerp is a line in the angle, and squad between inner keys is Catmull-Rom. */
Test(rotation, about_one_axis)
{
    const char *keys = turns((const double[][2]){{0, 0}, {1, 1}, {3, 1.5}, {3.5, 3}}, 4);
    expect_near(angle_at(keys, "spline=linear", 0.25), 0.25, 1e-15, "slerp");
    expect_near(angle_at(keys, "rotation=nlerp", 0.25),
                2 * atan2(0.25 * sin(0.5), 0.75 + 0.25 * cos(0.5)), 1e-15, "nlerp");
    expect_near(angle_at(keys, "", 1.7),
                cell(sample("t,x\n0,0\n1,1\n3,1.5\n3.5,3\n", "spline=catmull-rom at=1.7"), 0, 1),
                1e-14, "squad");
    expect_near(angle_at(keys, "spline=linear extrapolate=linear", 4), 4.5, 1e-14, "linear");
    expect_near(angle_at(keys, "spline=linear extrapolate=cycle-offset", 4), 3.5, 1e-14,
                "cycle-offset");
    const char *other = scratch_file("other", turns((const double[][2]){{0, 2}, {9, 2}}, 2));
    expect_near(angle_at(keys, format("spline=linear blend=0.25:%s", other), 1), 1.25, 1e-14,
                "blend");
}

Test(rotation, equal_opposite_and_bad_keys)
{
    EXPECT_OUTPUTS(
        {"t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0,-1\n2,0,0,0,2\n", "at=0.5,1.5 emit=points,speed",
         "t,qx,qy,qz,qw,speed\n0.5,0,0,0,1,0\n1.5,0,0,0,1,0\n"},
        {"t,qw,a,qz,qy,qx\n0,1,0,0,0,0\n2,0,4,1,0,0\n", "at=1 digits=3",
         "t,qw,a,qz,qy,qx\n1,0.707,2,0.707,0,0\n"},
        {"0 0 0 0 1\n2 1 0 0 0\n", "quaternion=2,3,4,5 at=1 digits=3",
         "t,x,y,z,w\n1,0.707,0,0,0.707\n"},
        {"{\"kind\":\"rotation\",\"keys\":[{\"t\":0,\"value\":[0,0,0,1],\"out\":[0,0,0,0]},{\"t\":"
         "1,\"value\":[0,0,0,-1],\"in\":[0,0,0,0]}]}",
         "at=0.5", "t,x,y,z,w\n0.5,0,0,0,1\n"},
        {"t,yaw,x\n0,350,350\n1,10,10\n", "angle=yaw at=0.5", "t,yaw,x\n0.5,360,180\n"},
        {"t,yaw\n0,0\n1,120\n2,240\n", "angle=yaw closed period=3 at=2.5", "t,yaw\n2.5,300\n"});
    EXPECT_BAD_DATA(
        {"t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0,0\n", "", "in:3: the quaternion of key 2 is zero"},
        {"t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,,0,1\n", "", "in:3: this rotation lacks a component"},
        {ramp, "angle=yaw", "matches nothing"});
}

/* A whole turn ends at minus its start, so the next cycle goes on from there and no row flips. */
Test(rotation, a_cycle_keeps_the_sign_that_the_last_one_ended_with)
{
    EXPECT_OUTPUTS({"t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0.8,0.6\n2,0,0,0.8,-0.6\n3,0,0,0,-1\n",
                    "spline=linear extrapolate=cycle at=4,7 no-header",
                    "4,0,0,-0.8,-0.6\n7,0,0,0.8,0.6\n"});
}
