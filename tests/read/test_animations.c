/* Skeletons, motion graphics and engines' clips. Each fixture is worked out in closed form. */
#include "support/support.h"

/* Both joints turn 90 degrees about z, so halfway the tip is at 2 (cos 45, sin 45) + (0, 1). */
Test(bvh, local_and_world)
{
    const char *arm = fixture("bvh-arm.bvh");
    EXPECT_OUTPUTS(
        {arm, "at=0.5 decimals=4 no-header track=a",
         "0.5000,0.0000,0.0000,2.0000,0.0000,0.0000,0.3827,0.9239\n"},
        {arm, "world track=b/end.translation at=0.5 digits=5 no-header", "0.5,1.4142,2.4142,2\n"},
        {arm, "world track=b.rotation at=0.5 digits=4 no-header", "0.5,0,0,0.7071,0.7071\n"});
    /* b moves on a helix of radius 2 through a quarter turn, and rises by 4. */
    const Numbers b = sample(arm, "world track=b.translation at=1 emit=speed,length");
    expect_near(cell(b, 0, 1), hypot(M_PI, 4), 1e-9, "speed");
    expect_near(cell(b, 0, 2), hypot(M_PI, 4), 1e-9, "length");
    EXPECT_BAD_DATA({replaced(arm, "Frames: 2", "Frames: 4000000000"), "", "4000000000"},
                    {replaced(arm, "Xrotation", "Wrotation"), "", "Wrotation"},
                    {replaced(arm, "4 90", "4 9O"), "", ":20:"},
                    {"t,x\n0,0\n1,1\n", "world", "--world"});
}

/* Dot's path is symmetric, so it is at its top halfway. In has CSS's ease-in-out, 0.129162 at 0.25.
 */
Test(lottie, paths_holds_and_precompositions)
{
    const char *file = fixture("lottie-layers.json");
    EXPECT_OUTPUTS(
        {file, "at=0.75 digits=6",
         "t,Dot.position.x,Dot.position.y,Dot.opacity,Out/In.rotation\n0.75,4,3,100,0.129162\n"},
        {file, "track=*.opacity samples=3 no-header", "0,100\n1,50\n2,50\n"});
    EXPECT_NOTES(
        {replaced(file, "\"r\": {", "\"r\": {\"x\": \"wiggle(1, 2)\","), "", "expression"});
    EXPECT_BAD_DATA({replaced(file, "\"fr\": 10", "\"fr\": 0"), "", "fr"});
}

/* A Hermite segment is (a + b) / 2 + (out - in) / 8 at its middle. */
Test(engines, unity_and_unreal)
{
    EXPECT_OUTPUTS(
        {fixture("anim-door.anim"), "at=0.5",
         "t,Door.position.x,Door.position.y,Door.position.z,root.m_IsActive\n0.5,0.75,1,1,1\n"},
        {fixture("unreal-curve.json"), "at=0.5,1.5,3", "t,value\n0.5,0.75\n1.5,1\n3,7\n"},
        {format("UnityEditor.AnimationCurveWrapperJSON:%s", fixture("unity-curves.json")),
         "track=jump at=0.5 no-header", "0.5,0.5\n"});
    EXPECT_BAD_DATA({replaced(fixture("anim-door.anim"), "value: 1", "value: one"), "", "value"});
}

Test(cameras, after_effects_and_nerfstudio)
{
    EXPECT_OUTPUTS({fixture("after-effects-layer.txt"), "at=0.25",
                    "t,Position.x,Position.y,Rotation\n0.25,2,3,22.5\n"},
                   {fixture("nerfstudio-path.json"), "at=0.25 digits=4 no-header",
                    "0.25,1,2,3,0,0,0.3827,0.9239,55\n"});
    EXPECT_NOTES({fixture("after-effects-layer.txt"), "", "every frame"});
}
