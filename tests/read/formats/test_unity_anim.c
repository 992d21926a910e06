/* Unity's .anim files. */
#include "support/support.h"
#include "support/targets.h"

/* A Hermite segment is (a + b) / 2 + (out - in) / 8 at its middle. */
Test(unity_anim, a_vector_and_a_switch)
{
    EXPECT_OUTPUTS(
        {fixture("anim-door.anim"), "at=0.5",
         "t,Door.position.x,Door.position.y,Door.position.z,root.m_IsActive\n0.5,0.75,1,1,1\n"});
    EXPECT_BAD_DATA({replaced(fixture("anim-door.anim"), "value: 1", "value: one"), "", "value"});
}

#define FLAT "{x: 0, y: 0, z: 0, w: 0}"

static const char *clip(const char *members)
{
    return format("%%YAML 1.1\n%%TAG !u! tag:unity3d.com,2011:\n--- !u!74 &1\nAnimationClip:\n"
                  "  m_Name: A\n%s",
                  members);
}

/* A list of one curve, with keys at 0 and 1 that have the same slopes. */
static const char *curve(const char *list, const char *from, const char *to, const char *slope)
{
    Text text = {0};
    append(&text, "  %s:\n  - curve:\n      m_Curve:\n", list);
    for (int t = 0; t < 2; t++)
        append(&text,
               "      - time: %d\n        value: %s\n"
               "        inSlope: %s\n        outSlope: %s\n",
               t, t ? to : from, slope, slope);
    return text.text;
}

/* A clip whose attribute a is 4 t. `rest` follows that curve. */
static const char *ramp(const char *rest)
{
    return clip(format("%s    attribute: a\n%s", curve("m_FloatCurves", "0", "4", "4"), rest));
}

/* With flat tangents, a quarter of the way is 5/32 of the change. */
Test(unity_anim, euler_angles_and_scales_go_by_component)
{
    const char *euler = curve("m_EulerCurves", "{x: 0, y: 0, z: 32}", "{x: 0, y: 640, z: 0}", FLAT);
    const char *scale = curve("m_ScaleCurves", "{x: 1, y: 2, z: 3}", "{x: 1, y: 2, z: 35}", FLAT);
    EXPECT_OUTPUTS(
        {clip(format("%s    path: Arm/Hand\n%s    path: \n", euler, scale)), "at=0.25",
         "t,Arm/Hand.euler.x,Arm/Hand.euler.y,Arm/Hand.euler.z,root.scale.x,root.scale.y,"
         "root.scale.z\n0.25,0,100,27,1,2,8\n"});
}

/* Slerp would give another angle. */
Test(unity_anim, a_quaternion_goes_by_component_and_is_normalized)
{
    const char *file = clip(curve("m_RotationCurves", "{x: 0, y: 0, z: 0, w: 1}",
                                  "{x: 0, y: 0.8, z: 0, w: 0.6}", FLAT));
    const double y = 0.8 * 5 / 32;
    const double w = 1 - 0.4 * 5 / 32;
    EXPECT_VALUES(file, "at=0.25", 1e-15, 0, y / hypot(y, w), 0, w / hypot(y, w));
}

/* With flat handles, the value is halfway where the parameter is. */
Test(unity_anim, each_axis_has_its_own_weight)
{
    const char *plain = curve("m_PositionCurves", "{x: 0, y: 0, z: 0}", "{x: 1, y: 1, z: 1}", FLAT);
    const char *file = replaced(clip(plain), "inSlope",
                                "weightedMode: 2\n"
                                "        outWeight: {x: 0.1, y: 0.6, z: 0.1}\n"
                                "        inSlope");
    EXPECT_VALUES(file, format("track=root.position.x at=%.17g", bezier(0, 0.1, 2.0 / 3, 1, 0.5)),
                  1e-12, 0.5);
    EXPECT_VALUES(file, format("track=root.position.y at=%.17g", bezier(0, 0.6, 2.0 / 3, 1, 0.5)),
                  1e-12, 0.5);
}

Test(unity_anim, the_settings_give_the_range_and_the_loop)
{
    const char *file = ramp("  m_AnimationClipSettings:\n    m_StartTime: 0\n    m_StopTime: 1\n"
                            "    m_LoopTime: 0\n");
    EXPECT_OUTPUTS(
        {file, "at=1.25", "t,root.a\n1.25,4\n"},
        {replaced(file, "LoopTime: 0", "LoopTime: 1"), "at=1.25", "t,root.a\n1.25,1\n"},
        {replaced(file, "StopTime: 1", "StopTime: 3"), "samples=2", "t,root.a\n0,0\n3,4\n"});
}

Test(unity_anim, the_editors_copies_are_passed_over_and_swaps_are_named)
{
    const char *file =
        ramp(format("%s  m_PPtrCurves: []\n", curve("m_EditorCurves", "0", "4", "4")));
    EXPECT_OUTPUTS({file, "strict at=0.5", "t,root.a\n0.5,2\n"});
    EXPECT_NOTES(
        {replaced(file, " []", "\n  - attribute: m_Sprite"), "", "m_PPtrCurves are not played"});
}

Test(unity_anim, names_may_be_quoted_or_wrapped)
{
    EXPECT_OUTPUTS(
        {ramp("    path: \"T\\xFCr\\u20AC\"\n"), "at=0", "t,T\xC3\xBCr\xE2\x82\xAC.a\n0,0\n"},
        {ramp("    path: 'Jo''s: hat'\n"), "at=0", "t,Jo's: hat.a\n0,0\n"},
        {ramp("    path: Left\n      Arm\n"), "at=0", "t,Left Arm.a\n0,0\n"});
}

Test(unity_anim, each_document_is_a_clip)
{
    const char *file = ramp(format("--- !u!74 &2\nAnimationClip:\n  m_Name: B\n%s",
                                   curve("m_FloatCurves", "7", "7", "0")));
    EXPECT_VALUES(file, "clip=A at=0.5", 1e-15, 2);
    EXPECT_VALUES(file, "clip=B at=0.5", 0, 7);
    EXPECT_BAD_DATA({file, "", "there are 2 clips: A, B"});
}

/* Unity's order 4 is ZXY, in which z acts first. Its 1 is XZY. */
Test(unity_anim, angles_are_a_rotation_in_their_order)
{
    const char *euler = curve("m_EulerCurves", FLAT, FLAT, FLAT);
    expect_targets(clip(format("%s    path: A\n", euler)),
                   "A rotation YXZ: A.euler.y A.euler.x A.euler.z\n");
    expect_targets(clip(format("%s      m_RotationOrder: 1\n    path: A\n", euler)),
                   "A rotation YZX: A.euler.y A.euler.z A.euler.x\n");
    EXPECT_NOTES({clip(format("%s      m_RotationOrder: 6\n", euler)), "", "taken as 4"});
}

Test(unity_anim, attributes_may_be_axes_of_a_transform_or_switches)
{
    static const char *const attributes[] = {
        "m_LocalPosition.z",     "m_LocalPosition.x",    "m_LocalPosition.x",    "m_LocalScale.y",
        "localEulerAnglesRaw.x", "m_AnchoredPosition.x", "m_AnchoredPosition.y", "m_IsActive"};
    const char *entry = strchr(curve("", "0", "1", "0"), '\n') + 1;
    Text curves = {0};
    for (size_t i = 0; i < COUNT(attributes); i++)
        append(&curves, "%s    attribute: %s\n    path: A\n", entry, attributes[i]);
    expect_targets(clip(format("  m_FloatCurves:\n%s", curves.text)),
                   "A translation: A.m_LocalPosition.x - A.m_LocalPosition.z\n"
                   "A.m_LocalPosition.x numbers: A.m_LocalPosition.x\n"
                   "A scale: - A.m_LocalScale.y -\n"
                   "A rotation YXZ: - A.localEulerAnglesRaw.x -\n"
                   "A.m_AnchoredPosition.x numbers: A.m_AnchoredPosition.x\n"
                   "A.m_AnchoredPosition.y numbers: A.m_AnchoredPosition.y\n"
                   "A.m_IsActive numbers discrete: A.m_IsActive\n");
}

/* The curve is 4 t from 0 to 1, and the clip goes from -1 to 2. */
Test(unity_anim, a_short_curve_holds_and_then_repeats_with_its_clip)
{
    const char *file = ramp("  m_AnimationClipSettings:\n    m_StartTime: -1\n    m_StopTime: 2\n"
                            "    m_LoopTime: 1\n");
    EXPECT_VALUES(file, "strict at=-2.5,-0.5,0.25,1.5,2.5,3.25,4.5", 1e-14, 2, 0, 1, 4, 0, 1, 4);
    EXPECT_NOTES({replaced(file, "StopTime: 2", "StopTime: 0.5"), "", "has keys outside its clip"},
                 {replaced(file, "StopTime: 2", "StopTime: 0.99999994"), "", ""});
}

/* With no settings, the clip lasts until its last key. */
Test(unity_anim, only_a_legacy_clip_goes_by_its_wrap_mode)
{
    const char *longer = replaced(curve("m_ScaleCurves", FLAT, FLAT, FLAT), "time: 1", "time: 2");
    const char *file = ramp(format("%s  m_Legacy: 1\n  m_WrapMode: 2\n", longer));
    const char *flags = "track=root.a at=1.5,2.25,3.25";
    EXPECT_VALUES(file, flags, 1e-14, 4, 1, 4);
    EXPECT_VALUES(replaced(file, "WrapMode: 2", "WrapMode: 4"), flags, 1e-14, 4, 4, 3);
    EXPECT_VALUES(replaced(file, "Legacy: 1", "Legacy: 0"), flags, 1e-14, 4, 4, 4);
}

Test(unity_anim, a_clip_of_swaps_is_called_that)
{
    EXPECT_BAD_DATA({clip("  m_PPtrCurves:\n  - attribute: m_Sprite\n"), "", "only swaps sprites"},
                    {clip("  m_PPtrCurves:\n  - attribute: m_Mesh\n"), "", "only swaps objects"});
}
