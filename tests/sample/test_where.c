/* --where, against closed forms and dense samples. */
#include "support/zoo.h"

#define QUARTER "t,qx,qy,qz,qw\n0,0,0,0,1\n2,0,0,0.7071067811865476,0.7071067811865476\n"
#define CIRCLE "x,y,weight\n1,0,1\n1,1,1\n0,1,2\n"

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
