/* Quintics, against closed forms. */
#include "support/zoo.h"

static double parabola(double t, double bend)
{
    return t * (1 + bend * t);
}

Test(quintic, is_the_move_of_least_jerk)
{
    /* 10 u^3 - 15 u^4 + 6 u^5, and then t^5 with its own ends. */
    EXPECT_OUTPUTS(
        {"t,x\n0,0\n1,1\n", "spline=quintic boundary=clamped emit=coefficients no-header",
         "0,0,1,0,0\n0,0,1,1,0\n0,0,1,2,0\n0,0,1,3,10\n0,0,1,4,-15\n0,0,1,5,6\n"},
        {"t,x\n0,0\n1,1\n3,243\n4,1024\n",
         "spline=quintic start-tangent=0 end-tangent=1280 end-accel=1280 at=2 no-header", "2,32\n"},
        {"t,x,v,a\n1,1,5,20\n3,243,405,540\n", "tangents=v accels=a at=2 no-header", "2,32\n"},
        {"t,x,x_tangent,x_accel\n1,1,5,20\n3,243,405,540\n", "spline=quintic at=2 no-header",
         "2,32\n"},
        {"t,x\n0,1\n2,5\n", "spline=quintic at=0.5 no-header", "0.5,2\n"},
        {"t,x\n0,0\n1,1\n3,9\n", "spline=quintic at=2 no-header", "2,4\n"});
    EXPECT_BAD_DATA({"t,x,y,v\n0,0,0,1\n", "tangents=v", "--columns"});
}

Test(quintic, holds_a_parabola_across_windows_and_bursts)
{
    const Numbers rows =
        sample(keys_of(parabola, 1.0 / 1024, 3000, 0), "spline=quintic samples=777");
    for (size_t i = 0; i < rows.rows; i++)
        expect_near(cell(rows, i, 1), parabola(cell(rows, i, 0), 1.0 / 1024), 1e-10, "x");
    /* A pair of keys a billionth apart gives its slope to about 1e-14 / 1e-9. */
    const Numbers close = sample(keys_of(parabola, 1.0 / 64, 40, 5), "spline=quintic samples=77");
    for (size_t i = 0; i < close.rows; i++)
        expect_near(cell(close, i, 1), parabola(cell(close, i, 0), 1.0 / 64), 1e-5, "x");
}

/* A knot that is there once leaves degree 5 with four derivatives. */
Test(quintic, has_single_knots)
{
    cr_expect(
        strstr(output("t,x\n0,0\n1,3\n3,-1\n4,2\n6,0\n", "spline=quintic closed emit=bspline"),
               "[0, 0, 0, 0, 0, 0, 1, 3, 4, 6, 6, 6, 6, 6, 6]"));
}
