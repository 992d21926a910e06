/* After Effects' keyframe text. */
#include "support/support.h"
#include "support/targets.h"

Test(after_effects, sparse_keys_are_joined_by_lines)
{
    EXPECT_OUTPUTS({fixture("after-effects-layer.txt"), "at=0.25",
                    "t,Position.x,Position.y,Rotation\n0.25,2,3,22.5\n"});
    EXPECT_NOTES({fixture("after-effects-layer.txt"), "", "every frame"});
}

/* At four frames a second. */
static const char *clipboard(const char *blocks)
{
    return format("Adobe After Effects 9.0 Keyframe Data\n\n\tUnits Per Second\t4\n"
                  "\tSource Width\t1920\n\n%s\nEnd of Keyframe Data\n",
                  blocks);
}

#define ROTATION "Transform\tRotation\n\tFrame\tdegrees\t\n"

Test(after_effects, a_time_is_a_frame_over_the_rate)
{
    const char *text = clipboard(ROTATION "\t2\t0\t\n\t3\t720\t\n");
    EXPECT_OUTPUTS({text, "samples=3", "t,Rotation\n0.5,0\n0.625,360\n0.75,720\n"},
                   {replaced(text, "Second\t4", "Second 23.976"), "at=keys digits=9 no-header",
                    format("%.9g,0\n%.9g,720\n", 2 / 23.976, 3 / 23.976)},
                   {replaced(text, "\tUnits Per Second\t4\n", ""),
                    "time-unit=8fps at=keys no-header", "0.25,0\n0.375,720\n"});
}

Test(after_effects, one_frame_without_a_key_is_enough_for_a_note)
{
    const char *sparse = clipboard(ROTATION "\t0\t0\n\t1\t1\n\t3\t4\n");
    EXPECT_NOTES({clipboard(ROTATION "\t5\t0\n\t6\t1\n\t7\t4\n"), "", ""},
                 {sparse, "", "not on every frame"}, {sparse, "spline=pchip", ""});
}

Test(after_effects, blocks_have_their_own_frames_and_a_still_value_has_none)
{
    const char *text = clipboard(
        ROTATION "\t4\t0\n\t8\t40\n\n"
                 "Transform\tOpacity\n\tFrame\tpercent\n\t0\t0\n\t12\t60\n\n"
                 "Transform\tScale\n\tFrame\tX percent\tY percent\tZ percent\n\t\t50\t60\t70\n");
    EXPECT_OUTPUTS(
        {text, "at=0.5,1.5",
         "t,Rotation,Opacity,Scale.x,Scale.y,Scale.z\n0.5,0,10,50,60,70\n1.5,20,30,50,60,70\n"});
}

Test(after_effects, a_colour_starts_with_its_alpha)
{
    EXPECT_OUTPUTS(
        {clipboard("Effects\tFill "
                   "#1\tColor\n\tFrame\talpha\tred\tgreen\tblue\t\n\t0\t255\t10\t20\t30\t\n"),
         "at=0", "t,Color.alpha,Color.red,Color.green,Color.blue\n0,255,10,20,30\n"});
}

Test(after_effects, layers_that_repeat_a_title_stay_apart)
{
    EXPECT_OUTPUTS({clipboard("Layer\n" ROTATION "\t0\t1\n\nLayer\n" ROTATION "\t0\t2\n"), "at=0",
                    "t,Rotation,Rotation#2\n0,1,2\n"});
}

Test(after_effects, an_expression_is_skipped_with_a_note)
{
    const char *text = clipboard(
        ROTATION "\t0\t1\n\nExpression Data\n\t1\t99\nwiggle(1, 2)\nEnd of Expression Data\n\n"
                 "Transform\tOpacity\n\tFrame\tpercent\n\t0\t50\n");
    EXPECT_OUTPUTS({text, "at=keys", "t,Rotation,Opacity\n0,1,50\n"});
    EXPECT_NOTES({text, "", "in:10: note: this expression is not played"});
}

Test(after_effects, damaged_text_is_refused_at_its_fault)
{
    const char *text = clipboard(ROTATION "\t0\t10\n\t1\t20\n");
    EXPECT_BAD_DATA(
        {replaced(text, "\t1\t20", "\t1\tten"), "", "in:9: 'ten' is not a number"},
        {replaced(text, "\t1\t20", "\t1\t2O"), "", "in:9: '2O' is not a number"},
        {replaced(text, "\t1\t20", "\t1.5.\t20"), "", "in:9: '1.5.' is not a number"},
        {replaced(text, "\tFrame\tdegrees\t\n", ""), "", "in:7: this row has no line of Frame"},
        {replaced(text, "Second\t4", "Second\t3O"), "", "in:3: Units Per Second"},
        {replaced(text, "\t1\t20", "\t1\t20\t30"), "", "in:9: this row has 2 values"},
        {replaced(text, "End of Keyframe Data\n", ""), "", "check that it is whole"},
        {replaced(text, "Second\t4", "Second\t0"), "", "in:3: Units Per Second"},
        {replaced(text, "\tUnits Per Second\t4\n", ""), "", "--time-unit"});
}

Test(after_effects, each_layers_transform_is_a_nodes)
{
    expect_targets(clipboard("Layer\n" ROTATION "\t0\t1\n\n"
                             "Transform\tScale\n\tFrame\tX percent\tY percent\n\t0\t1\t2\n\n"
                             "Layer\nTransform\tY Position\n\tFrame\tpixels\n\t0\t1\n\n"
                             "Transform\tX Position\n\tFrame\tpixels\n\t2\t1\n\n"
                             "Transform\tX Rotation\n\tFrame\tdegrees\n\t2\t1\n\n"
                             "Effects\tTwirl #1\tRotation\n\tFrame\tdegrees\n\t2\t1\n"),
                   " rotation XYZXYZ: 0 0 0 0 0 Rotation\n"
                   " scale by 0.01: Scale.x Scale.y 100\n"
                   "layer2 translation: X Position Y Position 0\n"
                   "layer2 rotation XYZXYZ: 0 0 0 X Rotation 0 0\n"
                   "Rotation#6 numbers: Rotation#6\n");
}

Test(after_effects, a_row_may_have_lost_its_indentation)
{
    EXPECT_VALUES(clipboard(ROTATION "\t0\t1\n1\t2,5\n\t2\t4\n"), "at=keys", 0, 1, 2.5, 4);
}
