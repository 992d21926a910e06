/* Rotations in other forms, integrals, headings and crossings, against closed forms. */
#include "support/zoo.h"

#define QUARTER "t,qx,qy,qz,qw\n0,0,0,0,1\n2,0,0,0.7071067811865476,0.7071067811865476\n"
#define CIRCLE "x,y,weight\n1,0,1\n1,1,1\n0,1,2\n"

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

Test(integral, has_closed_forms)
{
    const char *ramp = "t,x\n1,0\n3,4\n";
    EXPECT_OUTPUTS(
        {ramp, "emit=integral at=0,2,5", "t,x_integral\n0,0\n2,1\n5,12\n"},
        {ramp, "emit=integral extrapolate=cycle-offset at=-2,6 no-header", "-2,9\n6,25\n"},
        {ramp, "emit=integral extrapolate=linear,ping-pong at=-2,4 no-header", "-2,9\n4,7\n"},
        {ramp, "emit=integral spline=linear ease=circ-in at=3 digits=10 no-header",
         format("3,%.10g\n", 8 - 2 * M_PI)},
        {"t,x\n0,1\n1,1\n9,1\n10,1\n", "emit=integral max-gap=2 at=5,10 no-header", "5,\n10,2\n"});
}

Test(integral, is_the_sum_of_close_trapezoids)
{
    Specimen s;
    for (size_t i = 0; specimen_at(i, 6, &s); i++) {
        if (s.traits & ROTATION)
            continue;
        const Numbers rows = sample(s.input, with(&s, "samples=2001 emit=points,integral"));
        const size_t width = rows.columns / 2;
        double sum = 0;
        for (size_t row = 1; row < rows.rows; row++)
            sum += (cell(rows, row, 1) + cell(rows, row - 1, 1)) / 2 * (s.end - s.start) / 2000;
        expect_near(cell(rows, 2000, 1 + width), sum, s.traits & JUMPS ? 0.05 : 0.003, s.name);
    }
}

Test(plane, a_circle_turns_counterclockwise)
{
    EXPECT_OUTPUTS({CIRCLE, "spline=nurbs at=0,1 emit=heading,signed-curvature",
                    "t,heading,signed_curvature\n0,90,1\n1,180,1\n"},
                   {CIRCLE,
                    "spline=nurbs speed=-1 at=1 emit=heading,signed-curvature angle-unit=rad "
                    "digits=4 no-header",
                    "1,-1.571,-1\n"});
}

Test(where, finds_crossings_touches_and_stretches)
{
    const char *parabola = "t,x\n0,1\n3,4\n4,9\n"; /* (t - 1)^2 */
    EXPECT_OUTPUTS(
        {parabola, "spline=lagrange where=x=0.25 no-header", "0.5,0.25\n1.5,0.25\n"},
        {parabola, "spline=lagrange where=x=0 decimals=9 no-header", "1.000000000,0.000000000\n"},
        {parabola, "spline=lagrange where=x=1e-10 decimals=6 no-header",
         "0.999990,0.000000\n1.000010,0.000000\n"},
        {parabola, "spline=lagrange where=x=-1e-10", "t,x\n"},
        {parabola, "spline=lagrange where=x_tangent=4 no-header", "3,4\n"},
        {parabola, "spline=lagrange where=x=16 extrapolate=extend to=9 no-header", "5,16\n"},
        {"t,x\n0,0\n1,1\n2,1\n3,5\n4,1\n", "spline=step where=x=1 no-header", "1,1\n3,1\n4,1\n"},
        {"t,x\n0,0\n1,1\n", "spline=step where=x=0.5", "t,x\n"},
        {"t,x\n0,0\n2.75,1\n", "spline=linear ease=bounce-out where=x=1 digits=6 no-header",
         "1,1\n2,1\n2.5,1\n2.75,1\n"},
        {CIRCLE, "spline=nurbs where=heading=135 digits=6 no-time no-header",
         "0.707107,0.707107\n"},
        {QUARTER, "rotation-out=euler:ZYX where=euler_z=30 digits=6 no-header",
         "0.666667,30,0,0\n"});
    EXPECT_BAD_DATA({parabola, "where=y=0", "give one of x, x_tangent"});
}

Test(where, misses_no_change_of_sign)
{
    Specimen s;
    for (size_t i = 0; specimen_at(i, 7, &s); i++) {
        const char *header = output(s.input, with(&s, "samples=1"));
        const Numbers dense = sample(s.input, with(&s, "samples=1001"));
        const Numbers roots = sample(
            s.input,
            with(&s, format("where=%.*s=0.1234", (int)strcspn(header + 2, ",\n"), header + 2)));
        size_t changes = 0;
        for (size_t row = 1; row < dense.rows; row++)
            changes += (cell(dense, row - 1, 1) < 0.1234) != (cell(dense, row, 1) < 0.1234);
        cr_expect(roots.rows >= changes || s.traits & JUMPS || strstr(s.flags, "blend"),
                  "%zu roots, %zu changes: %s", roots.rows, changes, s.name);
        for (size_t row = 0; row < roots.rows; row++)
            expect_near(cell(roots, row, 1), 0.1234, 1e-9, s.name);
    }
}

/* x goes 1 and then 3, so at a constant speed its middle key comes at a quarter of the time. */
Test(along, retimes_all_tracks_by_some_columns)
{
    const char *keys = "t,x,fov,u\n0,0,30,0\n1,1,50,\n2,4,20,8\n";
    EXPECT_OUTPUTS(
        {keys, "spline=linear constant-speed along=x at=1.25 emit=points,tangents no-header",
         "1.25,2.5,35,6,2,-20,2.66666666667\n"},
        {keys, "spline=linear spacing=2.5 along=x no-header", "0,0,30,0\n1.5,2.5,35,6\n"});
    EXPECT_NOTES({keys, "constant-speed", "--along x+fov"});
    cr_expect_str_empty(run(keys, "spline=linear constant-speed along=x+fov").notes);
    EXPECT_BAD_DATA({keys, "spacing=1 along=z", "matches no column"});
    EXPECT_BAD_USAGE({keys, "along=x", "--constant-speed"});
}
