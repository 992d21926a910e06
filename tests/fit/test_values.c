/* Each type's values, against peers and closed forms. */
#include "support/support.h"

static const char keys[] = "t,x\n0,1\n1,3\n2.5,2\n3,2\n5,-1\n6,4\n";

Test(fit, agrees_with_peers)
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

/* The formulas of keyspline-curves(7), with h = 1, 2 and secants of 3 and -1.5. */
Test(fit, tangents_follow_their_formulas)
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

Test(fit, parameters_repeats_and_cuts)
{
    EXPECT_OUTPUTS(
        {"x,y\n0,0\n3,4\n3,4\n3,13\n", "param=chord at=keys", "t,x,y\n0,0,0\n5,3,4\n14,3,13\n"},
        {"x,y\n0,0\n0,4\n0,13\n", "param=centripetal at=keys", "t,x,y\n0,0,0\n2,0,4\n5,0,13\n"},
        {"x,y\n0,0\n3,0\n3,4\n", "spline=linear param=chord closed at=keys",
         "t,x,y\n0,0,0\n3,3,0\n7,3,4\n12,0,0\n"},
        {"x\n0\n1\n1e-16\n", "closed at=keys", "t,x\n0,0\n1,1\n2,0\n"},
        /* On a line the chord shape is even, and the repeat is a pause. */
        {"t,x\n0,0\n1,4\n3,4\n7,6\n", "param=chord at=0.5,2,5", "t,x\n0.5,2\n2,4\n5,5\n"},
        {"t,x\n0,0\n1,1\n1,5\n3,9\n", "at=0.5,1,2", "t,x\n0.5,0.5\n1,5\n2,7\n"},
        {"t,x\n0,0\n1,1\n1,1\n2,2\n", "at=keys", "t,x\n0,0\n1,1\n2,2\n"},
        {"t,x\n2,2\n0,0\n1,1\n", "sort at=keys", "t,x\n0,0\n1,1\n2,2\n"},
        {"t,x\n5,7\n9,8\n", "time=none at=keys", "t,x\n0,7\n1,8\n"});
    EXPECT_NOTES({"t,x\n0,0\n1,1\n1,5\n", "", "in:4: note: two keys at time 1 make a cut"},
                 {"t,x\n0,0\n1,1\n1,1\n", "", ""}, {"t,x\n0,0\n1,0\n2,9\n3,0\n", "", "pchip"},
                 {"t,x\n0,0\n1,0\n2,9\n3,0\n", "spline=cubic", ""},
                 {"t,x,x_in\n0,0,1\n1,1,1\n", "spline=pchip", "tangents mean nothing"},
                 {"[1,2,3,4,5,6,7,8,9,1,2]", "spline=lagrange", "11 keys"});
}

/* The uniform cubic B-spline is (a + 4 b + c) / 6 at a knot. */
Test(fit, control_points)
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

Test(fit, refusals_give_the_numbers)
{
    Text many = {0};
    for (int i = 0; i < 66; i++)
        append(&many, "%d\n", i % 3);
    EXPECT_BAD_DATA(
        {"t,x\n0,0\n2,1\n1,0\n", "", "in:4: the time falls from 2 to 1"},
        {"t,x\n0,0\n0,1\n0,2\n", "", "in:4: this is the third key"}, {keys, "closed", "--period"},
        {keys, "closed period=6", "no time to return"},
        {"[1,2]", "closed period=3", "needs key times"},
        {keys, "start-tangent=1,2", "2 numbers, and the keys have 1"},
        {keys, "tension=1", "--tension means nothing for --spline cubic"},
        {keys, "rotation=squad", "no track is a rotation"},
        {"[1,2]", "param=time", "needs key times"}, {"[1,2]", "sort", "needs keys with times"},
        {"[1,2,3]", "spline=tcb boundary=trim", "needs 4 keys, and there are 3"},
        {"[0,1,2,3,4]", "spline=bezier", "5 points make no chain of degree 3, which needs 4 or 7"},
        {"[0,1,2]", "spline=bspline knots=0,0,1,1", "4 knots, and 3 points of degree 2 need 6"},
        {"[0,1,2]", "spline=bspline knots=0,0,0,2,1,3", "knot 5 falls from 2 to 1"},
        {"[0,1,2,3]", "spline=bspline degree=1 knots=0,1,1,1,2,3",
         "3 times, and degree 1 allows 2"},
        {"[0,1,2]", "spline=bspline degree=3", "needs 4 points, and there are 3"},
        {keys, "spline=bspline boundary=trim", "one unit apart"},
        {"x,weight\n0,1\n1,0\n", "spline=nurbs", "in:3: point 2 has the weight 0"},
        {"t,x\n0,0\n5,1\n-4,1\n1,1\n", "spline=bezier", "time runs backwards"},
        {many.text, "spline=lagrange", "limit of 65 keys"},
        {many.text, "spline=bezier degree=all", "limit of degree 64"},
        {"t,x\n0,1e308\n1,-1e308\n", "", "overflows"},
        {"t,x,interp\n0,0,akima\n1,1,pchip\n", "", "in:3: interp cannot be 'pchip'"});
}
