/* -f three: what an AnimationMixer finds in it. */
#include "support/gltf_input.h"
#include "support/player.h"

static const cJSON *written(const char *input, const char *flags)
{
    const char *text = output(input, format("format=three %s", flags));
    return parse_json(text, strlen(text));
}

static const char *type_of(const cJSON *clip, const char *track)
{
    return json_string(json_named(json_member(clip, "tracks"), track), "type");
}

/* AnimationClip.resetDuration takes the latest key of any track. */
Test(three_output, a_clip_lasts_as_long_as_its_longest_track)
{
    static const int ends[][3] = {{5, 2, 3}, {2, 5, 3}, {3, 2, 5}};
    for (size_t i = 0; i < COUNT(ends); i++) {
        const char *keys = format("track,t,x\na,1,0\na,%d,1\nb,1,0\nb,%d,1\nc,1,0\nc,%d,1\n",
                                  ends[i][0], ends[i][1], ends[i][2]);
        cr_expect_eq(json_number(written(keys, "spline=linear"), "duration"), 5, "%s", keys);
    }
}

/* The keys lie on (t^3, t^2, 1 - t), which is also their not-a-knot spline. */
Test(three_output, steps_lines_and_cubics_play)
{
    const char *keys = "t,x,y,z\n0,0,0,1\n1,1,1,0\n3,27,9,-2\n4,64,16,-3\n";
    const cJSON *cubic = written(keys, "boundary=not-a-knot");
    EXPECT_PLAYED(play_three(written(keys, "spline=step"), ".position", 2.5), 0, 1, 1, 0);
    EXPECT_PLAYED(play_three(written(keys, "spline=linear"), ".position", 2.5), 0, 20.5, 7, -1.5);
    for (int i = 0; i <= 16; i++) {
        const double t = i / 4.0;
        EXPECT_PLAYED(play_three(cubic, ".position", t), 2e-5, t * t * t, t * t, 1 - t);
    }
}

/* The names and types are those that GLTFLoader gives the same channels. */
Test(three_output, a_models_channels_become_its_nodes_properties)
{
    const char *model =
        GLTF_MODEL("'scene':0,'scenes':[{'nodes':[0]}],'nodes':[{'name':'face','mesh':0}],"
                   "'meshes':[{'primitives':[{'attributes':{},'targets':[{},{}]}]}]",
                   {0, "translation", "0 4", "0 0 0  4 8 12"},
                   {0, "rotation", "0 4", "0 0 0 1  0.5 0.5 0.5 0.5"},
                   {0, "scale", "0 2", "1 1 1  3 5 7"}, {0, "weights", "0 4", "0 1  1 0"});
    const cJSON *clip = written(model, "");
    const double part = sin(M_PI / 12) / sqrt(3);
    cr_expect_str_eq(json_string(clip, "name"), "Act");
    EXPECT_PLAYED(play_three(clip, "face.position", 1), 1e-6, 1, 2, 3);
    EXPECT_PLAYED(play_three(clip, "face.quaternion", 1), 1e-6, part, part, part, cos(M_PI / 12));
    EXPECT_PLAYED(play_three(clip, "face.scale", 1), 1e-6, 2, 3, 4);
    EXPECT_PLAYED(play_three(clip, "face.morphTargetInfluences", 1), 1e-6, 0.25, 0.75);
    cr_expect_str_eq(type_of(clip, "face.position"), "vector");
    cr_expect_str_eq(type_of(clip, "face.morphTargetInfluences"), "number");
}

Test(three_output, other_columns_are_properties_of_the_root)
{
    const cJSON *clip = written("t,fov,y,x\n0,40,0,0\n2,60,4,2\n", "spline=linear");
    EXPECT_PLAYED(play_three(clip, ".fov", 1), 0, 50);
    EXPECT_PLAYED(play_three(clip, ".position", 1), 0, 1, 2, 0);
    cr_expect_str_eq(type_of(clip, ".fov"), "number");
}

Test(three_output, numbers_keep_every_bit_of_a_float)
{
    uint64_t seed = 4;
    for (int i = 0; i < 100; i++) {
        const float number = (float)ldexp(random_between(&seed, -1, 1), i - 50);
        EXPECT_PLAYED(play_three(written(format("t,v\n0,%.17g\n", number), ""), ".v", 0), 0,
                      number);
    }
}

Test(three_output, a_jump_stays_sharp_in_float32)
{
    const cJSON *clip = written("t,v\n0,0\n1,1\n1,5\n2,7\n", "spline=linear");
    EXPECT_PLAYED(play_three(clip, ".v", 0.9999), 1e-6, 0.9999);
    EXPECT_PLAYED(play_three(clip, ".v", 1), 1e-6, 5);
}

/* three.js does not normalize a cubic of quaternions. Under quad-in, the angle about z is 2 t^2. */
Test(three_output, an_eased_rotation_is_slerps_within_the_bound)
{
    const char *keys = format("t,qw,qx,qy,qz\n0,1,0,0,0\n1,%.17g,0,0,%.17g\n", cos(1), sin(1));
    const cJSON *clip = written(keys, "spline=linear ease=quad-in reduce=0.002");
    for (int i = 0; i <= 50; i++) {
        const double t = i / 50.0;
        EXPECT_PLAYED(play_three(clip, ".quaternion", t), 0.001, 0, 0, sin(t * t), cos(t * t));
    }
}

Test(three_output, several_clips_are_an_array)
{
    const char *clips =
        json("[{'name':'a','tracks':[{'name':'.v','type':'number','times':[0,1],'values':[0,4]}]},"
             "{'name':'b','tracks':[{'name':'.v','type':'number','times':[0,2],'values':[0,4]}]}]");
    const Text text =
        shell(format("keyspline -f three '%s'", scratch_file("clips.json", clips))).out;
    const cJSON *all = parse_json(text.text, text.size);
    cr_expect_eq(cJSON_GetArraySize(all), 2);
    EXPECT_PLAYED(play_three(json_named(all, "a"), ".v", 0.5), 0, 2);
    EXPECT_PLAYED(play_three(json_named(all, "b"), ".v", 0.5), 0, 1);
    cr_expect_eq(json_number(json_named(all, "a"), "duration"), 1);
}
