/* --blend, against closed forms. */
#include "support/support.h"

static const char ramp[] = "t,x\n0,0\n1,1\n";

/* Epoch seconds round to a tenth of a microsecond, which must not make the blend rough. */
Test(blend, does_not_depend_on_the_offset_of_time)
{
    const char *base = "t,x,y\n0,0,0\n1,2,1\n4,0,3\n";
    const char *flags = "ease=circ-in-out emit=points,length samples=8";
    const char *near = scratch_file("near", "t,x,y\n0,1,0\n3,0,2\n4,5,5\n");
    const char *far =
        scratch_file("far", "t,x,y\n1700000000,1,0\n1700000003,0,2\n1700000004,5,5\n");
    cr_expect_leq(largest_difference(sample(base, format("%s blend=0..1:%s", flags, near)),
                                     sample(base, format("%s blend=0..1:%s", flags, far))),
                  1e-9);
}

Test(blend, mixes_by_name)
{
    const char *run = scratch_file("run", "t,y,x\n10,40,8\n14,0,8\n");
    const char *flat = scratch_file("flat", "t,x,y\n0,0,0\n");
    const char *base = "t,x,y\n0,0,0\n2,4,0\n";
    const char *clips =
        scratch_file("clips", "[{\"name\":\"a\",\"tracks\":[{\"name\":\"x\",\"type\":\"number\","
                              "\"times\":[0],\"values\":[1]}]},"
                              "{\"name\":\"b\",\"tracks\":[{\"name\":\"x\",\"type\":\"number\","
                              "\"times\":[0],\"values\":[9]}]}]");
    EXPECT_OUTPUTS(
        {base, format("blend=0.25:%s at=1", run), "t,x,y\n1,3.5,5\n"},
        {base, format("blend=0..1:%s samples=3 emit=points,tangents", run),
         "t,x,y,x_tangent,y_tangent\n0,0,0,6,20\n1,5,10,4,0\n2,8,0,2,-20\n"},
        {base, format("blend=0.25:%s blend=0.5:%s at=1", run, flat), "t,x,y\n1,1.75,2.5\n"},
        {ramp, format("blend=0.5:%s#b at=1", clips), "t,x\n1,5\n"},
        {"t,x,y\n0,350,0\n1,350,0\n", format("angle=x blend=0.5:%s at=0", run),
         "t,x,y\n0,359,20\n"});
    EXPECT_BAD_DATA(
        {"t,x,z\n0,0,0\n", format("blend=0.5:%s", run), "unmatched there are x+z, and here y, x"},
        {ramp, format("blend=0.5:%s", clips), "FILE#CLIP"});
}

/* The other clip is a turn of 90 degrees about z, spelled as its negative. */
Test(blend, rotations_go_the_short_way)
{
    const char *other =
        scratch_file("other", format("t,qx,qy,qz,qw\n0,0,0,%.17g,%.17g\n", -sqrt(0.5), -sqrt(0.5)));
    const Numbers row = sample("t,qx,qy,qz,qw\n0,0,0,0,1\n", format("blend=0.5:%s at=0", other));
    expect_near(cell(row, 0, 3), sin(M_PI / 8), 1e-15, "qz");
    expect_near(cell(row, 0, 4), cos(M_PI / 8), 1e-15, "qw");
}

/* The other rotation turns 60 degrees a second, so it is half a turn from the still one at t = 3.
 */
Test(blend, a_flip_past_the_keys_is_a_joint)
{
    const char *other =
        scratch_file("turns", "t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0.5,0.8660254037844386\n");
    EXPECT_OUTPUTS(
        {"t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0,1\n",
         format("spline=linear extrapolate=extend blend=0.5:%s from=-4 to=10 emit=joints "
                "digits=6 no-header",
                other),
         "-3,none\n0,C2\n1,C2\n3,none\n9,none\n"});
}

Test(blend, holds_the_value_before_a_cut_at_the_first_key)
{
    const char *other = scratch_file("flat", "t,x\n0,10\n1,10\n");
    EXPECT_VALUES("t,x\n0,2\n0,4\n1,6\n", format("blend=0.5:%s at=-1,0,1", other), 0, 6, 7, 8);
}
