/* Keys on their way to a fit: their spacing, repeats and cuts, and what is refused. */
#include "support/support.h"

static const char keys[] = "t,x\n0,1\n1,3\n2.5,2\n3,2\n5,-1\n6,4\n";

Test(prepare, parameters_repeats_and_cuts)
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

Test(prepare, refusals_give_the_numbers)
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

Test(prepare, keys_at_one_time)
{
    const char *table = "t,v\n0,1\n0,2\n0,6\n1,4\n";
    EXPECT_OUTPUTS({table, "duplicates=first at=0", "t,v\n0,1\n"},
                   {table, "duplicates=last at=0", "t,v\n0,6\n"},
                   {table, "duplicates=mean at=0", "t,v\n0,3\n"},
                   {"t,a\n0,350\n0,20\n", "duplicates=mean angle=a at=0", "t,a\n0,365\n"},
                   {"t,qx,qy,qz,qw\n0,0,0,0.6,0.8\n0,0,0,0.6,-0.8\n",
                    "duplicates=mean at=0 no-header", "0,0,0,0,1\n"});
}
