/* --rotation-out, for rotations that are keyed as angles. */
#include "support/support.h"

/* A loop of a second, in which each angle rises evenly to 360 times the given turns. */
static const char *turning(double x, double y, double z)
{
    const char *rate = format("{x: %g, y: %g, z: %g}", 360 * x, 360 * y, 360 * z);
    return format("%%YAML 1.1\n--- !u!74 &1\nAnimationClip:\n  m_EulerCurves:\n  - curve:\n"
                  "      m_Curve:\n      - time: 0\n        value: {x: 0, y: 0, z: 0}\n"
                  "        outSlope: %1$s\n      - time: 1\n        value: %1$s\n"
                  "        inSlope: %1$s\n        outSlope: %1$s\n    path: A\n"
                  "  m_AnimationClipSettings:\n    m_StopTime: 1\n    m_LoopTime: 1\n",
                  rate);
}

/* Unity turns about x and then about y. A quarter turn of each takes x to -z, y to x and z to -y.
 */
Test(angle_tracks, unitys_angles_are_a_rotation)
{
    const char *file = turning(1, 5, 0);
    EXPECT_VALUES(file, "rotation-out=matrix at=0.25", 1e-12, 0, 1, 0, 0, 0, -1, -1, 0, 0);
    EXPECT_VALUES(file, "rotation-out=matrix at=3.25", 1e-12, 0, 1, 0, 0, 0, -1, -1, 0, 0);
    EXPECT_VALUES(file, "rotation-out=euler:YXZ at=0.01", 1e-10, 18, 3.6, 0);
}

Test(angle_tracks, several_tracks_become_one_in_the_place_of_the_first)
{
    const char *file = json("{'fr':1,'op':2,'layers':[{'nm':'L','ks':{"
                            "'rx':{'k':[{'t':0,'s':[0]},{'t':2,'s':[40]}]},"
                            "'o':{'k':[{'t':0,'s':[0]},{'t':2,'s':[8]}]},"
                            "'ry':{'k':5},'rz':{'k':[{'t':0,'s':[0]},{'t':1,'s':[30]}]}}}]}");
    EXPECT_OUTPUTS({file, "rotation-out=euler:XYZ at=1.5 digits=9",
                    "t,L.rotation.euler_x,L.rotation.euler_y,L.rotation.euler_z,L.opacity\n"
                    "1.5,30,5,30,6\n"});
}
