/* The JSON of geomdl and TinySpline. */
#include "support/support.h"

/* With weights 1, 1, 2 a quarter circle is (1 - t^2, 2t) / (1 + t^2). */
Test(nurbs_libraries, curves)
{
    EXPECT_OUTPUTS(
        {fixture("nurbs-geomdl.json"), "at=0.5", "t,x,y\n0.5,0.6,0.8\n"},
        {fixture("nurbs-tinyspline.json"), "at=0.125,0.625", "t,x,y\n0.125,1,2\n0.625,4,4\n"});
    EXPECT_BAD_DATA(
        {replaced(fixture("nurbs-geomdl.json"), "curve", "surface"), "", "export curves"});
}
