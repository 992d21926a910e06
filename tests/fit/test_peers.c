/* Each type's values, against other programs'. */
#include "support/support.h"

static const char keys[] = "t,x\n0,1\n1,3\n2.5,2\n3,2\n5,-1\n6,4\n";

Test(peers, agree_with_each_type)
{
    static const struct {
        const char *flags;
        double values[4];
    } peers[] = {
        /* SciPy 1.10: CubicSpline, PchipInterpolator, Akima1DInterpolator, BarycentricInterpolator,
           BSpline. */
        {"", {2.03374449339207, 2.34618208516887, 2.03445071585903, 0.980176211453745}},
        {"boundary=not-a-knot",
         {2.35315227765727, 2.27707881417209, 2.02991910701374, 0.406362979031092}},
        {"start-tangent=2 end-accel=-1",
         {1.91301303538175, 2.37599144768605, 2.03270484171322, 1.03014432029795}},
        {"closed period=8",
         {1.61651754435055, 2.44082551408087, 2.03626654401477, 1.53167496782137}},
        {"spline=pchip", {2.1456, 2.25925925925926, 2, 0.604166666666667}},
        {"spline=akima", {2.1968, 2.29777777777778, 1.99372093023256, 0.43359375}},
        {"spline=lagrange", {2.8210176, 2.08761904761905, 2.00912109375, -0.404464285714285}},
        {"spline=bspline", {1.85878948101771, 2.20498267581953, 1.99543565063076, 1.7689224952741}},
        /* GNU spline 2.6, and GSL 2.7's gsl_interp_steffen. */
        {"boundary=parabolic",
         {2.20637288135593, 2.3097300690521, 2.03116172316384, 0.629519774011299}},
        {"spline=steffen", {1.992, 2.25925925925926, 2, 0.875}},
    };
    for (size_t i = 0; i < COUNT(peers); i++) {
        const Numbers rows = sample(keys, format("%s at=0.4,2,2.75,5.5", peers[i].flags));
        for (size_t k = 0; k < 4; k++)
            expect_near(cell(rows, k, 1), peers[i].values[k], 1e-13, peers[i].flags);
    }
}
