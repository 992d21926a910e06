/* Bezier chains and B-splines. */
#include "support/support.h"

static const char keys[] = "t,x\n0,1\n1,3\n2.5,2\n3,2\n5,-1\n6,4\n";

/* The uniform cubic B-spline is (a + 4 b + c) / 6 at a knot. */
Test(control_points, give_their_closed_forms)
{
    const char *points = "[0,6,0,12]";
    EXPECT_OUTPUTS({points, "spline=bezier at=0.5", "t,value\n0.5,3.75\n"},
                   {points, "spline=bspline boundary=trim at=keys", "t,value\n0,4\n1,3\n"},
                   {points, "spline=bspline boundary=duplicate at=keys",
                    "t,value\n0,0\n1,1\n2,4\n3,3\n4,10\n5,12\n"},
                   {points, "spline=bspline closed at=keys", "t,value\n0,3\n1,4\n2,3\n3,8\n4,3\n"},
                   {"[0,6,3]", "spline=bezier closed at=0.5", "t,value\n0.5,3.375\n"},
                   {"t,x\n0,0\n0,1\n0,1\n8,1\n", "spline=bezier at=1", "t,x\n1,0.875\n"},
                   {points, "spline=bspline insert=0.5 emit=bspline",
                    "{\"keyspline\": 1, \"names\": [\"value\"],\n \"spline\": \"bspline\", "
                    "\"degree\": 3,\n \"knots\": [0, 0, 0, 0, 0.5, 1, 1, 1, 1],\n \"points\": [\n  "
                    "[0],\n  [3],\n  [3],\n  [6],\n  [12]]}\n"},
                   {"t,x\n0,1\n1,2\n2,5\n", "spline=lagrange emit=coefficients",
                    "segment,t0,t1,power,x\n0,0,2,0,1\n0,0,2,1,0\n0,0,2,2,4\n"});
    /* SciPy's make_interp_spline, whose not-a-knot ends have no second knot. */
    cr_expect(strstr(output(keys, "boundary=not-a-knot emit=bspline digits=9"),
                     "[0, 0, 0, 0, 2.5, 3, 6, 6, 6, 6],\n \"points\": [\n  [1],\n  [4.78386358],\n "
                     " [1.4989395],\n  [2.67919981],\n  [-5.81612437],\n  [4]]"));
}

/* A B-spline of points on a line is that line, here 120 degrees a second, across the seam too. */
Test(control_points, a_closed_angle_gains_a_turn_each_lap)
{
    const Numbers rows =
        sample("t,a\n0,0\n1,120\n2,240\n3,0\n", "spline=bspline closed angle=a samples=13");
    for (size_t i = 0; i < rows.rows; i++)
        expect_near(cell(rows, i, 1), 120 * cell(rows, i, 0), 1e-11, "the angle");
}
