/* --columns on formats that are no tables, and --track on single columns. */
#include "support/support.h"

#define CLIP                                                                                       \
    json("{'name':'a','tracks':[{'name':'hip.position','type':'vector','times':[0,2],"             \
         "'values':[0,0,0,2,4,6]},{'name':'lamp.opacity','type':'number','times':[0,2],"           \
         "'values':[1,0]}]}")

Test(named_columns, are_picked_by_name_in_the_order_given)
{
    EXPECT_OUTPUTS(
        {CLIP, "at=1 columns=hip.position.z", "t,hip.position.z\n1,3\n"},
        {CLIP, "at=1 columns=lamp,*.y columns=*.x",
         "t,lamp.opacity,hip.position.y,hip.position.x\n1,0.5,2,1\n"},
        {CLIP, "at=1 columns=*.z emit=tangents", "t,hip.position.z_tangent\n1,3\n"},
        {json("{'times':[0,2],'values':[[0,1],[2,5]]}"), "at=1 columns=y", "t,y\n1,3\n"});
    EXPECT_BAD_DATA({CLIP, "columns=knee", "give some of hip.position.x, hip.position.y"},
                    {CLIP, "columns=lamp track=hip", "matches nothing"});
}

Test(named_columns, an_export_has_only_those)
{
    EXPECT_OUTPUTS({output(CLIP, "columns=*.z emit=keys"), "at=1", "t,hip.position.z\n1,3\n"});
}

Test(named_columns, a_track_glob_picks_columns_where_it_names_no_track)
{
    static const char table[] = "t,toe.X,toe.Y,hip.X\n0,1,2,3\n";
    static const char series[] = "t,track,x,y\n0,a,1,2\n0,b,3,4\n";
    EXPECT_OUTPUTS({table, "at=0 track=toe.*", "t,toe.X,toe.Y\n0,1,2\n"},
                   {table, "at=0 track=hip", "t,hip.X\n0,3\n"},
                   {table, "at=0 track=toe.X+toe.Y+hip.X", table},
                   {series, "at=0 track=*.y", "t,a.y,b.y\n0,2,4\n"},
                   {series, "at=0 track=b*", "t,b.x,b.y\n0,3,4\n"});
    EXPECT_BAD_DATA({table, "track=toe.X+*", "matches nothing"});
}

Test(named_columns, a_part_of_a_rotation_is_still_that_of_the_whole)
{
    static const char table[] = "t,x,qx,qy,qz,qw\n0,0,0,0,0,1\n3,6,0,0,1,0\n";
    /* A third of a half turn, whose quaternion has the sine of 30 degrees. */
    EXPECT_OUTPUTS({table, "spline=linear at=0,1 track=x,qz", "t,x,qz\n0,0,0\n1,2,0.5\n"});
}

Test(named_columns, those_of_a_world_are_picked_after_it_is_composed)
{
    static const char skeleton[] =
        "HIERARCHY\nROOT a\n{\nOFFSET 0 0 0\nCHANNELS 1 Zrotation\nJOINT b\n{\nOFFSET 2 0 0\n"
        "CHANNELS 1 Zrotation\nEnd Site\n{\nOFFSET 1 0 0\n}\n}\n}\nMOTION\nFrames: 2\n"
        "Frame Time: 3\n0 0\n90 0\n";
    /* At a third of the quarter turn, b is 2 sin 30 degrees up. */
    EXPECT_OUTPUTS({skeleton, "world columns=b.translation.y at=1", "t,b.translation.y\n1,1\n"},
                   {skeleton, "world columns=b.translation.y emit=info no-header decimals=2",
                    "0,b.translation,world,2,0.00,3.00,3.14,y,0.00,2.00\n"});
}
