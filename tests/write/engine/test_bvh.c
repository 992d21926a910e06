/* -f bvh. What is written is read again by the reader that test_bvh.c of read/ holds to closed
 * forms, and tests/players plays it in three.js. */
#include <stdlib.h>

#include "support/gltf_input.h"

/* One joint, with a row every `step` seconds. */
static const char *joint(const char *channels, const char *step, const char *rows)
{
    return format(
        "HIERARCHY\nROOT j\n{\n\tOFFSET 7 8 9\n\tCHANNELS %zu %s\n}\nMOTION\nFrames: %zu\n"
        "Frame Time: %s\n%s",
        occurrences(channels, "tion"), channels, occurrences(rows, "\n"), step, rows);
}

static void expect_same_again(const char *bvh)
{
    cr_assert_str_eq(output(bvh, "format=bvh decimals=0"), bvh);
}

Test(bvh_output, a_bvh_keeps_its_hierarchy)
{
    expect_same_again(
        "HIERARCHY\nROOT left hip\n{\n\tOFFSET 1 2 3\n"
        "\tCHANNELS 5 Yrotation Xposition Zrotation Xrotation Zposition\n"
        "\tJOINT twin\n\t{\n\t\tOFFSET 0 5 0\n\t\tCHANNELS 0\n"
        "\t\tEnd Site\n\t\t{\n\t\t\tOFFSET 3 0 0\n\t\t}\n\t}\n}\n"
        "ROOT twin\n{\n\tOFFSET 0 0 0\n\tCHANNELS 1 Yrotation\n}\n"
        "MOTION\nFrames: 2\nFrame Time: 0.008333\n10 4 20 30 5 170\n15 6 25 35 7 190\n");
}

Test(bvh_output, angles_go_on_past_a_turn_and_through_gimbal_lock)
{
    const char *all = "Zrotation Xrotation Yrotation";
    expect_same_again(joint(all, "1", "100 0 0\n200 0 -100\n300 0 -200\n400 0 -300\n"));
    expect_same_again(joint(all, "1", "10 60 20\n10 90 20\n10 120 20\n10 200 20\n10 270 20\n"));
    expect_same_again(joint("Xrotation Zrotation", "1", "10 90\n120 170\n230 270\n"));
}

/* Seeded rows, in each order of the axes. */
Test(bvh_output, any_rotation_comes_back_with_no_jump_of_a_turn)
{
    enum { NUMBERS = 3 * 150 };
    static const char *const orders[] = {"XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX"};
    uint64_t seed = 1;
    for (size_t k = 0; k < COUNT(orders); k++) {
        Text rows = {0};
        for (size_t i = 0; i < NUMBERS; i++)
            append(&rows, "%.3f%s", random_between(&seed, -400, 400), i % 3 == 2 ? "\n" : " ");
        const char *order = orders[k];
        const char *own =
            joint(format("%crotation %crotation %crotation", order[0], order[1], order[2]), "1",
                  rows.text);
        const char *ours = output(own, "format=bvh");
        const char *matrices = "at=keys rotation-out=matrix";
        cr_assert_lt(largest_difference(sample(own, matrices), sample(ours, matrices)), 1e-7);
        char *at = strstr(ours, "Time: 1\n") + strlen("Time: 1\n");
        double latest[3] = {0};
        for (size_t i = 0; i < NUMBERS; i++) {
            const double angle = strtod(at, &at);
            cr_assert_leq(fabs(angle - latest[i % 3]), 180.000001);
            latest[i % 3] = angle;
        }
    }
}

Test(bvh_output, one_more_frame_holds_the_last_pose)
{
    const char *slide = joint("Xposition", "0.7", "0\n70\n");
    EXPECT_OUTPUTS({slide, "format=bvh decimals=0 fps=2", joint("Xposition", "0.5", "0\n50\n70\n")},
                   {slide, "format=bvh decimals=0 fps=2 extrapolate=linear",
                    joint("Xposition", "0.5", "0\n50\n70\n")},
                   {slide, "format=bvh decimals=0 step=0.35 endpoint=exclude",
                    joint("Xposition", "0.35", "0\n35\n")});
}

Test(bvh_output, a_rounded_frame_time_is_exact_under_fps)
{
    static const struct {
        const char *step;
        double at_30; /* where the slide is after 1/30 s */
    } cases[] = {{"0.0167", 2}, {"0.016667", 2}, {"0.017", 1 / 0.51}, {"0.016683", 1 / 0.50049}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *slide = joint("Xposition", cases[i].step, "0\n1\n2\n3\n");
        expect_near(cell(sample(slide, "fps=30"), 1, 1), cases[i].at_30, 1e-12, cases[i].step);
        expect_near(cell(sample(slide, "at=keys"), 1, 0), strtod(cases[i].step, NULL), 0, "a key");
    }
}

#define QUARTER_TURN "0 0 0 1 0 0 0.70710678 0.70710678"

/* The arm carries a hand, whose uneven scale comes between two turns. */
static const char *rig(const char *scale)
{
    return GLTF_MODEL(
        format(
            "'nodes':[{'name':'rig','translation':[0,0,1],'scale':[%s],'children':[1,4],"
            "'rotation':[0.6,0,0,0.8]},{'name':'upper arm','translation':[0,1,0],'children':[2]},"
            "{'name':'hand','translation':[1,0,0],'scale':[1,2,3],'rotation':[0,0.6,0,0.8],"
            "'children':[3]},{'name':'ring','translation':[1,1,1],'rotation':[0.8,0,0,0.6],"
            "'children':[6]},{'name':'still'},{'name':'ball'},{'name':'gem','translation':[1,2,3]}"
            "]",
            scale),
        {1, "rotation", "0.5 1", QUARTER_TURN}, {1, "scale", "0 1", "3 3 3 3 3 3"},
        {1, "translation", "0 1", "0 2 0 0 2 0"}, {5, "translation", "0 1", "0 0 0 1 2 3"});
}

Test(bvh_output, a_gltf_keeps_its_places)
{
    const char *model = rig("2,2,2");
    const char *bvh = output(model, "format=bvh fps=8");
    static const char *const nodes[] = {"hand", "ring", "gem", "ball"};
    for (size_t i = 0; i < COUNT(nodes); i++) {
        const char *flags = format("world fps=8 track=%s.translation", nodes[i]);
        cr_assert_lt(largest_difference(sample(model, flags), sample(bvh, flags)), 1e-6);
    }
    cr_assert_eq(occurrences(bvh, "ROOT"), 1);
    cr_assert_eq(occurrences(bvh, "still"), 0);
    /* A constant translation of 2, under a scale of 2, is an offset. */
    cr_assert(strstr(bvh, "JOINT upper_arm\n\t\t{\n\t\t\tOFFSET 0 4 0\n\t\t\tCHANNELS 3 "), "%s",
              bvh);
    cr_assert(strstr(bvh, "JOINT ball\n\t{\n\t\tOFFSET 0 0 0\n\t\tCHANNELS 6 "), "%s", bvh);
}

Test(bvh_output, frames_start_at_0)
{
    const char *late = GLTF_MODEL("'nodes':[{}]", {0, "translation", "1 2", "5 0 0 7 0 0"});
    const char *flags = "format=bvh decimals=0 fps=1";
    cr_assert(strstr(output(late, flags), "Time: 1\n5 0 0 0 0 0\n5 0 0 0 0 0\n7 0 0 0 0 0\n"));
    cr_assert(strstr(output(late, format("%s from=1", flags)), "Frames: 2\n"));
}

Test(bvh_output, what_it_cannot_hold_is_named)
{
    const char *growing = GLTF_MODEL("'nodes':[{'name':'a'}]", {0, "rotation", "0 1", QUARTER_TURN},
                                     {0, "scale", "0 1", "1 1 1 2 2 2"});
    const char *face = GLTF_MODEL("'nodes':[{'name':'a'}]", {0, "rotation", "0 1", QUARTER_TURN},
                                  {0, "weights", "0 1", "0 1"});
    EXPECT_BAD_DATA({rig("2,2,2"), "format=bvh", "--fps"},
                    {rig("2,2,3"), "format=bvh fps=8", "rig has the uneven scale 2, 2, 3"},
                    {growing, "format=bvh fps=8", "--track '*ation'"},
                    {face, "format=bvh fps=8 track=a.weights", "no node moves"},
                    {"t,x\n0,0\n1,1\n", "format=bvh fps=8", "a tree of nodes"});
    EXPECT_BAD_USAGE({face, "format=bvh at=0,1", "--fps or --step"},
                     {face, "format=bvh fps=8 world", "drop --world"});
    EXPECT_NOTES({face, "format=bvh fps=8", "a.weights is left out"},
                 {joint("Xrotation Zrotation", "1", "0 0\n90 90\n"), "format=bvh fps=2",
                  "j has no channel Yrotation"});
    cr_assert(strstr(output(growing, "format=bvh fps=8 track=*ation"), "Frames: 9\n"));
}
