/* nerfstudio's camera paths. */
#include "support/support.h"

/* Halfway through a quarter turn about z, z and w are the sine and cosine of 22.5 degrees. */
Test(nerfstudio, poses_are_mixed_between_frames)
{
    EXPECT_OUTPUTS({fixture("nerfstudio-path.json"), "at=0.25 digits=4 no-header",
                    "0.25,1,2,3,0,0,0.3827,0.9239,55\n"});
}

#define POSE(x) "{'camera_to_world':[1,0,0," x ",0,1,0,0,0,0,1,0,0,0,0,1]}"
#define PATH "'camera_path':[" POSE("0") "," POSE("1") "," POSE("4") "," POSE("9") "]"

/* Entry i is frame i of a video, and four frames last `seconds`. */
Test(nerfstudio, the_rate_is_fps_or_else_the_frames_over_the_seconds)
{
    const char *flags = "track=camera.translation at=keys no-header";
    EXPECT_OUTPUTS(
        {json("{'seconds':2," PATH "}"), flags, "0,0,0,0\n0.5,1,0,0\n1,4,0,0\n1.5,9,0,0\n"},
        {json("{'seconds':2,'fps':10," PATH "}"), flags,
         "0,0,0,0\n0.1,1,0,0\n0.2,4,0,0\n0.3,9,0,0\n"});
    EXPECT_VALUES(json("{'fps':1," PATH "}"), "track=camera.translation at=1.5", 0, 2.5, 0, 0);
}

static const char *one_pose(const char *matrix)
{
    return json(format("{'fps':1,'camera_path':[{'camera_to_world':[%s]}]}", matrix));
}

/* This takes x to y, y to z and z to x: a third of a turn about (1, 1, 1). */
Test(nerfstudio, a_matrix_is_by_rows_and_may_lack_the_last)
{
    static const char *const forms[] = {"0,0,1,5, 1,0,0,6, 0,1,0,7, 0,0,0,1",
                                        "0,0,1,5, 1,0,0,6, 0,1,0,7",
                                        "[0,0,1,5],[1,0,0,6],[0,1,0,7]"};
    for (size_t i = 0; i < COUNT(forms); i++)
        EXPECT_OUTPUTS({one_pose(forms[i]), "at=0",
                        "t,camera.translation.x,camera.translation.y,camera.translation.z,"
                        "camera.rotation.x,camera.rotation.y,camera.rotation.z,camera.rotation.w\n"
                        "0,5,6,7,0.5,0.5,0.5,0.5\n"});
}

Test(nerfstudio, what_is_no_rigid_pose_is_refused)
{
    EXPECT_BAD_DATA({one_pose("1,0,0, 0,1,0, 0,0,1"), "", "not 4 by 4"},
                    {one_pose("1,0,0,0, 0,1,0,0, 0,0,1,'far'"), "", "not 4 by 4"},
                    {one_pose("2,0,0,0, 0,2,0,0, 0,0,2,0"), "", "scales, shears or mirrors"},
                    {one_pose("-1,0,0,0, 0,1,0,0, 0,0,1,0"), "", "scales, shears or mirrors"},
                    {json("{'fps':0," PATH "}"), "", "\"fps\" is not above 0"});
}
