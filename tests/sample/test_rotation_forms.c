/* Rotations as angles, matrices and vectors, against closed forms. */
#include "support/support.h"

#define QUARTER "t,qx,qy,qz,qw\n0,0,0,0,1\n2,0,0,0.7071067811865476,0.7071067811865476\n"

Test(forms, a_quarter_turn_about_z)
{
    EXPECT_OUTPUTS(
        {QUARTER, "at=1 rotation-out=euler:ZYX emit=points,tangents",
         "t,euler_z,euler_y,euler_x,euler_z_tangent,euler_y_tangent,euler_x_tangent\n1,45,0,0,45,0,"
         "0\n"},
        {QUARTER, "at=2 rotation-out=matrix decimals=0 no-header", "2,0,-1,0,1,0,0,0,0,1\n"},
        {QUARTER, "at=2 rotation-out=vector digits=6",
         "t,vector_x,vector_y,vector_z\n2,0,0,1.5708\n"},
        {QUARTER, "at=1 emit=angular-velocity digits=6",
         "t,omega_x,omega_y,omega_z\n1,0,0,0.785398\n"},
        {"t,qw,qx,qy,qz\n0,1,0,0,0\n", "at=0 rotation-out=quaternion",
         "t,qx,qy,qz,qw\n0,0,0,0,1\n"},
        {"t,roll,x,yaw,pitch\n0,0,0,170,0\n4,0,8,-170,0\n", "euler=ZYX:yaw,pitch,roll at=3",
         "t,roll,x,yaw,pitch\n3,0,6,-175,0\n"},
        {"t,a\n0,3\n1,-3\n", "angle=a angle-unit=rad at=0.5 digits=6", "t,a\n0.5,3.14159\n"},
        {"1 0 0 0 0 1 0 0 0 0 1 0\n-1 0 0 4 0 -1 0 0 0 0 1 0\n",
         "time=none matrix=1-12 at=1 decimals=0 no-header", "1,-1,0,0,4,0,-1,0,0,0,0,1,0\n"});
    EXPECT_BAD_DATA({"0 2 0 0 0 1 0 0 0 1\n", "matrix=2-10", ":1: this matrix is not rigid"},
                    {"0 -1 0 0 0 1 0 0 0 1\n", "matrix=2-10", "not rigid"},
                    {"t,a,b,c\n0,1,,3\n1,1,2,3\n", "euler=xyz:a,b,c", ":2: this rotation lacks"},
                    {"t,x\n0,0\n", "emit=angular-velocity", "needs a rotation"});
    EXPECT_BAD_USAGE({QUARTER, "euler=XYX:a,b,c", "ZYX:yaw"},
                     {QUARTER, "rotation-out=euler", "euler:ZYX"});
}

/* Angles that are written are read back as the same rotation, at gimbal lock and beside it too. */
Test(forms, euler_angles_are_the_rotation_in_every_order)
{
    static const char *const orders[] = {"XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX",
                                         "xyz", "xzy", "yxz", "yzx", "zxy", "zyx"};
    static const double middles[] = {90, -90, 90 - 1e-7, -90 + 1e-11, 33, -71};
    uint64_t seed = 8;
    for (size_t i = 0; i < COUNT(orders) * COUNT(middles); i++) {
        const double first = random_between(&seed, -180, 180);
        const char *keys = format("t,a,b,c\n0,%.17g,%.17g,%.17g\n", first,
                                  middles[i % COUNT(middles)], random_between(&seed, -180, 180));
        const char *flags = format("euler=%s:a,b,c at=0 digits=exact", orders[i / COUNT(middles)]);
        const char *as_matrix = format("%s rotation-out=matrix", flags);
        cr_expect_leq(
            largest_difference(sample(keys, as_matrix), sample(output(keys, flags), as_matrix)),
            1e-11, "%s %s", flags, keys);
        if (fabs(middles[i % COUNT(middles)]) < 80)
            expect_near(cell(sample(keys, flags), 0, 1), first, 1e-11, flags);
    }
}
