/* --world. By glTF 2.0, a node's matrix is its parent's times its own T R S. */
#include "support/gltf_input.h"

#define FAMILY                                                                                     \
    "'nodes':[{'name':'top','children':[1]},{'name':'kid','translation':[1,2,3]},"                 \
    "{'name':'post','translation':[7,8,9],'rotation':[0,0.6,0,0.8]}]"

/* Halfway the scale is (2, 3, 4). */
Test(world, a_parents_scale_alone_moves_a_node)
{
    const char *model = GLTF_MODEL(FAMILY, {0, "scale", "0 2", "1 1 1  3 5 7"});
    EXPECT_OUTPUTS({model, "world at=1",
                    "t,top.translation.x,top.translation.y,top.translation.z,"
                    "top.rotation.x,top.rotation.y,top.rotation.z,top.rotation.w,"
                    "kid.translation.x,kid.translation.y,kid.translation.z,"
                    "kid.rotation.x,kid.rotation.y,kid.rotation.z,kid.rotation.w\n"
                    "1,0,0,0,0,0,0,1,2,6,12,0,0,0,1\n"});
    EXPECT_VALUES(model, "world track=kid.translation at=1 emit=tangents", 1e-14, 1, 4, 9);
}

Test(world, a_still_node_has_tracks_only_when_it_is_picked)
{
    const char *model = GLTF_MODEL(FAMILY, {0, "translation", "0 2", "0 0 0  2 0 0"});
    EXPECT_OUTPUTS({model, "world track=post.* samples=2 no-header",
                    "0,7,8,9,0,0.6,0,0.8\n2,7,8,9,0,0.6,0,0.8\n"});
    cr_expect_null(strstr(output(model, "world"), "post"));
}

/* (1, 2, 3) is scaled to (2, 6, 12), turned about z to (-6, 2, 12), and then moved. A quarter turn
 * about z after one about x is (1, 1, 1, 1) / 2. */
Test(world, scales_then_turns_then_moves)
{
    const char *model =
        GLTF_MODEL("'nodes':[{'name':'kid','translation':[1,2,3],'rotation':[1,0,0,1]},"
                   "{'children':[0],'scale':[2,3,4],'rotation':[0,0,1,1]}]",
                   {1, "translation", "0 2", "0 0 0  20 40 60"});
    EXPECT_VALUES(model, "world track=kid.* at=1", 1e-14, 4, 22, 42, 0.5, 0.5, 0.5, 0.5);
}

Test(world, each_channel_holds_its_own_ends)
{
    const char *model = GLTF_MODEL(FAMILY, {0, "translation", "0 2", "0 0 0  2 0 0"},
                                   {1, "translation", "1 3", "0 0 0  0 4 0"});
    EXPECT_OUTPUTS({model, "world track=kid.translation samples=4 no-header",
                    "0,0,0,0\n1,1,0,0\n2,2,2,0\n3,2,4,0\n"});
}

Test(world, a_node_cannot_be_its_own_ancestor)
{
    EXPECT_BAD_DATA({GLTF_MODEL("'nodes':[{'name':'a','children':[1]},{'children':[0]}]",
                                {0, "scale", "0", "1 1 1"}),
                     "world", "a is its own parent"});
}
