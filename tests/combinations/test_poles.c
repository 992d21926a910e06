/* A rational curve that an ease or an extension takes to where its weight is zero. */
#include "support/support.h"

/* The weight is 1 + 19 u, which is zero at u = -1/19; or 3 - 2 u, at u = 1.5. */
Test(poles, are_errors_with_their_time)
{
    EXPECT_BAD_DATA({"x,weight\n0,1\n1,20\n", "spline=nurbs ease=back-in reduce=0.1",
                     "reaches zero at t = 0.21"},
                    {"x,weight\n0,3\n1,1\n", "spline=nurbs extrapolate=extend to=2 emit=info",
                     "reaches zero at t = 1.5"});
    EXPECT_OUTPUTS({"x,weight\n0,3\n1,1\n", "spline=nurbs extrapolate=extend at=1.25 no-header",
                    "1.25,2.5\n"});
}
