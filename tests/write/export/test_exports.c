/* What an export covers, and what it refuses. */
#include "support/support.h"

Test(exports, a_shorter_track_is_written_over_its_clip)
{
    const char *polygons =
        output("t,x,u\n0,0,\n1,0,4\n2,0,31\n3,0,\n", "extrapolate=linear emit=bezier");
    EXPECT_OUTPUTS({polygons, "at=0,3 no-header", "0,0,-23\n3,0,58\n"});
}

/* The ease ends at a slope of 2, and both parts go on at that. */
Test(exports, keys_of_a_blend_go_on_as_it_does)
{
    const char *keys = "t,x\n0,0\n1,1\n";
    const char *flags =
        format("spline=linear ease=quad-in extrapolate=extend blend=0.5:%s emit=keys",
               scratch_file("other", keys));
    EXPECT_OUTPUTS({output(keys, flags), "at=3 no-header", "3,5\n"});
}

Test(exports, what_an_export_cannot_hold_is_refused)
{
    EXPECT_BAD_DATA(
        {"x,weight\n0,1\n1,2\n2,1\n", "spline=nurbs emit=coefficients", "because of weights"},
        {"[0,1]", "ease=ease emit=bspline", "bend time"},
        {"[0,1]", "spline=step emit=bspline", "jumps at its very end"},
        {"[0,1,0,1,0]", "spline=lagrange emit=keys format=csv", "use -f json"},
        {"[0,1,0,1]", "insert=1,1,1,1,1 emit=bspline", "degree 3 allows 4"},
        {"[0,1]", "format=svg plot=path", "two components"});
}

Test(exports, a_wide_unnamed_track_is_called_by_its_first_and_last_component)
{
    cr_expect(strstr(output("t,a,b,c,d,e\n0,1,2,3,4,5\n", "emit=info"), ",a..e,"));
}
