/* Several tracks as one path, and --along, which picks its columns. */
#include "support/support.h"

/* x goes 1 and then 3, so at a constant speed its middle key comes at a quarter of the time. */
Test(along, retimes_all_tracks_by_some_columns)
{
    const char *keys = "t,x,fov,u\n0,0,30,0\n1,1,50,\n2,4,20,8\n";
    EXPECT_OUTPUTS(
        {keys, "spline=linear constant-speed along=x at=1.25 emit=points,tangents no-header",
         "1.25,2.5,35,6,2,-20,2.66666666667\n"},
        {keys, "spline=linear spacing=2.5 along=x no-header", "0,0,30,0\n1.5,2.5,35,6\n"});
    EXPECT_NOTES({keys, "constant-speed", "--along x+fov"});
    cr_expect_str_empty(run(keys, "spline=linear constant-speed along=x+fov").notes);
    EXPECT_BAD_DATA({keys, "spacing=1 along=z", "matches no column"});
    EXPECT_BAD_USAGE({keys, "along=x", "--constant-speed"});
}

/* Two tracks turn by 0.6 and 0.8 radians, so together their path is 1 long. */
Test(along, several_rotations_are_measured_in_radians)
{
    const char *keys = format("t,a.qx,a.qy,a.qz,a.qw,b.qx,b.qy,b.qz,b.qw\n0,0,0,0,1,0,0,0,1\n1,%."
                              "17g,0,0,%.17g,0,%.17g,0,%.17g\n",
                              sin(0.3), cos(0.3), sin(0.4), cos(0.4));
    const Numbers rows = sample(keys, "spline=linear spacing=0.25");
    cr_assert_eq(rows.rows, 5);
    expect_near(cell(rows, 1, 0), 0.25, 1e-9, "t");
}

/* hip goes 5, by the 3-4-5 triangle, and hips would add to that. */
Test(along, a_name_means_its_own_columns_and_not_those_of_a_longer_name)
{
    EXPECT_OUTPUTS({"t,hip.x,hip.y,hips.x\n0,0,0,0\n2,3,4,12\n", "spacing=2.5 along=hip no-header",
                    "0,0,0,0\n1,1.5,2,6\n2,3,4,12\n"});
}
