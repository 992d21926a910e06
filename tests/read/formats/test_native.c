/* The files that keyspline's own exports have stored. */
#include "support/support.h"

/* Files that format 1 stored must open for good. Never write these again. */
Test(stored, format_1)
{
    EXPECT_OUTPUTS(
        {fixture("format-1/bezier.csv"), "spline=bezier at=0.5", "t,x,y\n0.5,0.6,0.8\n"},
        {fixture("format-1/bspline.json"), "at=0.5 digits=9", "t,x,y\n0.5,0.6,0.8\n"},
        {fixture("format-1/keys.csv"), "at=1.5,3", "t,x,y\n1.5,2,1\n3,2,2\n"},
        {fixture("format-1/keys-of-points.json"), "at=2.5 digits=9", "t,x\n2.5,5.0625\n"});
    cr_expect_leq(
        largest_difference(sample(fixture("format-1/keys.json"), "from=-2 to=6"),
                           sample(fixture("json-tracks.json"), "track=fade,turn,arc from=-2 to=6")),
        1e-10);
}
