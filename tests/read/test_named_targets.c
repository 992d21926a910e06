/* Targets from the names of columns. */
#include "support/support.h"
#include "support/targets.h"

Test(named_targets, an_empty_cell_does_not_split_a_position)
{
    expect_targets("t,x,y,z\n0,1,5,4\n1,2,3,\n2,0,0,31\n", " translation: x y z\n");
    expect_targets("t,hip.scale.x,hip.scale.y,hip.scale.z,fov\n0,1,,4,1\n1,,3,,2\n",
                   "hip scale: hip.scale.x hip.scale.y hip.scale.z\nfov numbers: fov\n");
}

Test(named_targets, tracks_of_one_axis_join_in_any_order)
{
    expect_targets(json("{'tracks':[{'name':'cam.position.y','keys':[[0,1],[1,2]]},"
                        "{'name':'light.x','keys':[[0,1],[1,2]]},"
                        "{'name':'cam.position.x','keys':[[0,1],[3,2]]}]}"),
                   "cam translation: cam.position.x cam.position.y 0\nlight.x numbers: light.x\n");
}

Test(named_targets, two_tracks_of_one_name_are_two_vectors)
{
    expect_targets(json("{'tracks':[{'name':'a','keys':[[0,1,2],[1,2,3]]},"
                        "{'name':'a','keys':[[0,1,2,3],[3,2,3,4]]}]}"),
                   "a translation: a.x a.y 0\na translation: a.x a.y a.z\n");
}
