/* --reduce P% on skeletons. A player of the tests' own measures the results. */
#include <stdlib.h>

#include "support/gltf_input.h"
#include "support/skeleton.h"

static GltfFile written(const char *input, const char *flags)
{
    const Result result = run(input, flags);
    cr_assert_eq(result.status, KS_OK, "%s: %s", flags, result.error);
    return open_gltf(result.out);
}

Test(shrink, the_bound_holds_between_the_keys_of_random_skeletons)
{
    static const double percents[] = {0.02, 0.1, 0.5, 3};
    const char *asked = getenv("KEYSPLINE_DRAWS");
    const size_t draws = asked ? strtoul(asked, NULL, 10) / 10 : 16;
    size_t close_calls = 0;
    for (uint64_t draw = 0; draw < draws; draw++) {
        uint64_t seed = draw + 1;
        const Skeleton skeleton = random_skeleton(&seed);
        const double percent = percents[draw % COUNT(percents)];
        const char *flags = format("reduce=%g%% format=gltf", percent);
        /* The tests' player has no decoder, so packed keys are unpacked by a change of no effect.
         */
        const char *packed = draw % 3 ? NULL : output(skeleton.text, format("%s meshopt", flags));
        const GltfFile small =
            packed ? written(packed, "duplicates=cut format=gltf") : written(skeleton.text, flags);
        const GltfFile original = open_gltf((Text){(char *)skeleton.text, strlen(skeleton.text)});
        const double error = 100 * scene_error(&skeleton, original, small, &seed);
        cr_expect_leq(error, percent, "draw %d is off by %g%%", (int)draw, error);
        close_calls += error > 0.7 * percent;
    }
    cr_expect_geq(close_calls, draws / 2, "the bound is used, and not only kept");
}

static const char *arm(const char *scales)
{
    return GLTF_MODEL("'nodes':[{'name':'a','children':[1]},{'name':'b','translation':[0,2,0]}]",
                      {0, "rotation", "0 1 2 3", "0 0 0 1  0 0 0.6 0.8  0 0.6 0 0.8  0 0 0 1"},
                      {1, "translation", "0 1 3", "0 2 0  0 2.0001 0  0 2 0"},
                      {1, "scale", "0 1 3", scales});
}

Test(shrink, a_channel_at_rest_goes_and_a_constant_is_one_key)
{
    const GltfFile file = written(arm("2 2 2  2 2 2  2 2 2"), "reduce=0.1% format=glb");
    const cJSON *scale = gltf_sampler(file, "b", "scale");
    const cJSON *rotation = gltf_sampler(file, "a", "rotation");
    cr_expect_null(gltf_sampler(file, "b", "translation"));
    cr_expect_eq(gltf_floats(file, json_number(scale, "input")).rows, 1);
    cr_expect_eq(
        json_number(gltf_item(file, "accessors", json_number(rotation, "output")), "componentType"),
        5122);
    EXPECT_PLAYED(play_gltf(file, "b", "scale", 2), 0.04, 2, 2, 2);
}

Test(shrink, ends_that_meet_still_do)
{
    const GltfFile file = written(arm("1 1 1  3 1 2  1 1 1"), "reduce=5% format=glb");
    cr_expect_eq(
        largest_difference(play_gltf(file, "b", "scale", 0), play_gltf(file, "b", "scale", 3)), 0);
    cr_expect_eq(largest_difference(play_gltf(file, "a", "rotation", 0),
                                    play_gltf(file, "a", "rotation", 3)),
                 0);
}

Test(shrink, a_clip_at_rest_keeps_its_length)
{
    const char *still =
        GLTF_MODEL("'nodes':[{'name':'a'}]", {0, "scale", "0 1 3", "1 1 1  1 1 1  1 1 1"});
    const GltfFile file = written(still, "reduce=1% format=glb");
    const Numbers times = gltf_floats(file, json_number(gltf_sampler(file, "a", "scale"), "input"));
    cr_expect_eq(cell(times, times.rows - 1, 0), 3);
}

/* A player would leave b's scale as the other clip last had it. */
Test(shrink, a_channel_at_rest_stays_if_another_clip_moves_it)
{
    (void)scratch_file("still.gltf", arm("1 1 1  1 1 1  1 1 1"));
    (void)scratch_file("grow.gltf", arm("1 1 1  3 1 2  1 1 1"));
    expect_shell("cd ..; keyspline -q --reduce 0.1% -f gltf still.gltf grow.gltf | jq -c "
                 "'[.animations[].channels | length]'\n"
                 "keyspline -o both.gltf still.gltf grow.gltf\n"
                 "keyspline -q --clip still --reduce 0.1% -f gltf both.gltf | jq -c "
                 "'[.animations[].channels | length]'",
                 0, "[2,2]\n[3,3]\n", "");
}

Test(shrink, the_bytes_do_not_depend_on_the_threads)
{

    expect_shell("for j in 1 3; do keyspline -q -j $j --reduce 0.1% --meshopt -o $j.glb "
                 "$ROOT/man/examples/robot.glb; done; cmp 1.glb 3.glb",
                 0, "", "");
}

/* A lone node is as large as its travel of 100, so 1% lets the bump of 0.5 go and keeps that of 5.
 */
Test(shrink, a_model_that_is_a_point_is_as_large_as_its_travel)
{
    const char *camera =
        GLTF_MODEL("'nodes':[{'name':'a'}]",
                   {0, "translation", "0 1 2 3 4", "0 0 0  25 0.5 0  50 0 0  75 5 0  100 0 0"});
    const GltfFile file = written(camera, "reduce=1% format=glb");
    cr_expect_eq(
        gltf_floats(file, json_number(gltf_sampler(file, "a", "translation"), "input")).rows, 4);
    EXPECT_PLAYED(play_gltf(file, "a", "translation", 3), 1, 75, 5, 0);
}

Test(shrink, rows_and_keys_of_a_skeleton_keep_the_bound_too)
{
    uint64_t seed = 5;
    const Skeleton skeleton = random_skeleton(&seed);
    const GltfFile original = open_gltf((Text){(char *)skeleton.text, strlen(skeleton.text)});
    /* Under a sampling flag the tracks are reduced first, and --at keys then takes all their keys.
     */
    const GltfFile file = written(skeleton.text, "reduce=0.5% at=keys format=gltf");
    cr_expect_leq(scene_error(&skeleton, original, file, &seed), 0.005);
}

Test(shrink, what_cannot_be_held_is_refused)
{
    const char *model = arm("1 1 1  3 1 2  1 1 1");
    EXPECT_BAD_DATA({model, "reduce=1e-9% format=glb", "give at least"},
                    {model, "reduce=1% reduce-to=hermite format=glb", "drop --reduce-to"});
    EXPECT_BAD_USAGE({model, "reduce=0% format=glb", "0.1%"},
                     {model, "reduce=1%,2 format=glb", "0.5deg"}, {model, "meshopt", "-f glb"},
                     {model, "tolerance=1%", "--compare"});
}

/* Each cycle slides from 0 to 4, and jumps back. */
Test(shrink, the_seams_of_a_repeated_clip_stay_jumps)
{
    const char *slide =
        GLTF_MODEL("'nodes':[{'name':'a'}]", {0, "translation", "0 1 2", "0 0 0  2 0 0  4 0 0"});
    const GltfFile file = written(slide, "reduce=0.1% extrapolate=cycle to=5 format=glb");
    EXPECT_PLAYED(play_gltf(file, "a", "translation", 1.999), 0.004, 3.998, 0, 0);
    EXPECT_PLAYED(play_gltf(file, "a", "translation", 2.001), 0.004, 0.002, 0, 0);
    EXPECT_PLAYED(play_gltf(file, "a", "translation", 4.5), 0.004, 1, 0, 0);
}

Test(shrink, steps_that_play_back_and_forth_are_held)
{
    const char *steps =
        GLTF_MODEL("'nodes':[{'name':'a'}]",
                   {0, "translation", "0 0.37 1.1 2", "0 0 0  1 0 0  4 0 0  4 0 0", "STEP"});
    const GltfFile file = written(steps, "reduce=0.1% extrapolate=ping-pong to=4 format=glb");
    EXPECT_PLAYED(play_gltf(file, "a", "translation", 2.899), 0.004, 4, 0, 0);
    EXPECT_PLAYED(play_gltf(file, "a", "translation", 2.901), 0.004, 1, 0, 0);
}
