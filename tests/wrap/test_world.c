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

/* The parent goes from x = 0 to 4 in one second, and its child from y = 0 to 2 in two. */
static const char *short_parent(const char *interpolation)
{
    return GLTF_MODEL("'nodes':[{'name':'hip','children':[1]},{'name':'arm'}]",
                      {0, "translation", "0 1", "0 0 0 4 0 0", interpolation},
                      {1, "translation", "0 2", "0 0 0 0 2 0"});
}

#define ARM "world track=arm.translation "

Test(world, goes_on_past_the_keys_as_each_track_does)
{
    const char *model = short_parent(NULL);
    EXPECT_VALUES(model, ARM "extrapolate=ping-pong emit=tangents at=-0.5,3.5,4.5", 1e-12, -4, -1,
                  0, -4, -1, 0, 4, 1, 0);
    /* Each second adds an area of 2 to x, and each two seconds add 2 to y. */
    EXPECT_VALUES(model, ARM "extrapolate=cycle emit=integral at=-2,100.5", 1e-9, -4, -2, 0, 200.5,
                  100.125, 0);
    EXPECT_VALUES(model, ARM "extrapolate=cycle emit=length at=-3,50", 1e-9, -3 * sqrt(17),
                  50 * sqrt(17));
    EXPECT_VALUES(short_parent("STEP"), "world track=hip.translation speed=-1 emit=integral at=-1",
                  1e-12, -4, 0, 0);
}

Test(world, has_the_jumps_of_a_parent_with_a_shorter_cycle)
{
    EXPECT_OUTPUTS(
        {short_parent(NULL), ARM "extrapolate=cycle to=3.5 tolerance=0.01 no-header",
         "0,0,0,0\n1,4,1,0\n1,0,1,0\n2,4,2,0\n2,0,2,0\n2,0,0,0\n3,4,1,0\n3,0,1,0\n3.5,2,1.5,0\n"});
}

Test(world, leaves_a_short_track_at_rest_from_its_last_key)
{
    EXPECT_VALUES(short_parent(NULL), ARM "emit=tangents,speed at=0.5,1,2", 1e-12, 4, 1, 0,
                  sqrt(17), 0, 1, 0, 1, 0, 1, 0, 1);
}
