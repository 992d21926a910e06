/* --compare. The errors are closed forms. */
#include "support/gltf_input.h"

static const char *against(const char *other)
{
    return format("no-header decimals=6 compare=%s", scratch_file("other", other));
}

/* The Hermite curve is 27 u (1 - u)^2 / 4, whose peak of 1 is at a third. */
Test(compare, the_largest_distance_is_found_between_the_keys)
{
    EXPECT_OUTPUTS(
        {"t,x\n0,0\n3,0\n", against("t,x,x_tangent\n0,0,2.25\n3,0,0\n"), ",x,1.000000,1.000000\n"});
    EXPECT_OUTPUTS({"t,x,y\n0,0,0\n2,0,0\n",
                    format("spline=linear %s", against("t,y,x\n0,0,0\n0.7,4,3\n2,0,0\n")),
                    ",x+y,5.000000,0.700000\n"});
}

Test(compare, rotations_differ_by_an_angle_whatever_their_sign)
{
    const char *flags = against("t,qx,qy,qz,qw\n0,0,0,0,-1\n1,0,0,-0.6,-0.8\n");
    expect_near(
        cell(numbers_of(format(
                 "e,t\n%s",
                 strchr(output("t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0,1\n", flags) + 1, ',') + 1)),
             0, 0),
        2 * asin(0.6), 1e-6, "the angle");
}

Test(compare, a_jump_that_a_float32_moves_is_the_same_jump)
{
    expect_shell("printf 't,a.x,a.y,a.z\\n0,0,0,0\\n0.7,5,0,0\\n1,5,0,0\\n' >a.csv\n"
                 "printf 't,a.x,a.y,a.z\\n0,0,0,0\\n0.699999988079071,5,0,0\\n1,5,0,0\\n' >b.csv\n"
                 "keyspline -s step --compare b.csv --tolerance 1e-9 a.csv | cut -d, -f3",
                 0, "error\n0\n", "");
}

static const char *arm(const char *path, const char *values)
{
    return GLTF_MODEL("'nodes':[{'name':'a','children':[1]},{'name':'b','translation':[2,0,0]}]",
                      {0, path, "0 1", values});
}

/* The size is 2, so the furthest point is 2.06 from the root. A quarter turn moves it sqrt 2 times
 * that. */
Test(compare, a_missing_track_is_at_rest_and_the_scene_has_a_row)
{
    const char *turn = arm("rotation", "0 0 0 1  0 0 0.70710678 0.70710678");
    const char *flags = format("%s decimals=4", against(arm("scale", "1 1 1  1 1 1")));
    EXPECT_OUTPUTS(
        {turn, flags,
         "Act,a.rotation,1.5708,1.0000\nAct,a.scale,0.0000,0.0000\nAct,scene,2.9133,1.0000\n"});
    cr_expect_eq(run(turn, format("%s tolerance=146%%", flags)).status, KS_OK);
    cr_expect_eq(run(turn, format("%s tolerance=145%%", flags)).status, KS_DIFFERENT);
}

Test(compare, what_does_not_match_is_refused)
{
    EXPECT_BAD_DATA(
        {"t,x\n0,0\n1,0\n", against("t,y\n0,0\n1,0\n"), "unmatched here are x, and there y"});
    EXPECT_BAD_USAGE({"t,x\n0,0\n", "compare=a fps=2", "--fps"},
                     {"t,x\n0,0\n", "compare=a format=svg", "--format"});
}
