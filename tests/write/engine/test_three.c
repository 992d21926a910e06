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

/* Each track's name, and perhaps its type, on a line. */
static const char *list_tracks(const cJSON *clip, bool with_types)
{
    Text lines = {0};
    for (const cJSON *track = json_member(clip, "tracks")->child; track; track = track->next)
        append(&lines, "%s%s%s\n", json_string(track, "name"), with_types ? " " : "",
               with_types ? json_string(track, "type") : "");
    return lines.text;
}

/* The fixture's first line gives its origin. */
Test(three_output, tracks_have_the_names_that_the_loader_gives)
{
    const char *model = fixture("gltf-names.gltf");
    cr_expect_str_eq(list_tracks(written(model, ""), false),
                     strchr(fixture("players/gltf-names.txt"), '\n') + 1);
    cr_expect_str_empty(run(model, "format=three").notes);
}

Test(three_output, an_object_that_no_clip_can_find_gets_a_note)
{
    const char *scene = "'scenes':[{'nodes':[0,1,2]}],'nodes':";
    const ModelChannel slide = {2, "translation", "0 1", "0 0 0  1 1 1"};
    /* The loader calls the last of the second three a_1 too. */
    EXPECT_NOTES(
        {GLTF_MODEL(format("%s[{},{},{}]", scene), slide), "format=three", "call it node2"},
        {GLTF_MODEL(format("%s[{'name':'a_1'},{'name':'a'},{'name':'a'}]", scene), slide),
         "format=three", "call it node2"});
}

/* PropertyBinding.parseTrackName throws on these marks in a property. */
Test(three_output, a_property_has_no_slash_or_colon)
{
    cr_expect_str_eq(list_tracks(written("t,m/s,a:b.c:d\n0,1,2\n", ""), false), ".m_s\na:b.c_d\n");
}

Test(three_output, a_uuid_follows_the_content)
{
    static const char *const jobs[][2] = {
        {"t,v\n0,0\n1,1\n2,0\n", "spline=linear"}, {"t,v\n0,0\n1,1\n2,0\n", "spline=step"},
        {"t,v\n0,0\n1,1\n2,0\n", "spline=cubic"},  {"t,v\n0,0\n1,1\n2,0\n", "spline=pchip"},
        {"t,u\n0,0\n1,1\n2,0\n", "spline=linear"}, {"t,v\n0,0\n1,2\n2,0\n", "spline=linear"},
        {"t,v\n0,0\n1,1\n3,0\n", "spline=linear"}};
    for (size_t i = 0; i < COUNT(jobs); i++)
        for (size_t k = 0; k <= i; k++) {
            const char *one = json_string(written(jobs[i][0], jobs[i][1]), "uuid");
            const char *other = json_string(written(jobs[k][0], jobs[k][1]), "uuid");
            cr_expect_eq(strcmp(one, other) == 0, i == k, "%zu and %zu", i, k);
            cr_expect_eq(strspn(one, "0123456789abcdef-"), 36);
        }
}

Test(three_output, its_own_tracks_come_back_as_they_were)
{
    const char *clip =
        json("{'name':'c','blendMode':2501,'tracks':["
             "{'name':'.material.color','type':'color','times':[0,1],'values':[0,0,0,1,2,3]},"
             "{'name':'a.morphTargetInfluences','type':'number','times':[0,1],'values':[0,0,1,2]},"
             "{'name':'.bones[hip].position','type':'vector3','times':[0],'values':[1,2,3]},"
             "{'name':'a.position[x]','type':'number','times':[0],'values':[1]},"
             "{'name':'a.aim','type':'quaternion','times':[0],'values':[0,0,0,1]},"
             "{'name':'a.map.offset','type':'vector','times':[0,3],'values':[0,0,3,6],'"
             "interpolation':2303,"
             "'settings':{'inTangents':[0,0,0,0,2,2,2,4],'outTangents':[1,1,1,2,3,3,3,6]}}]}");
    const cJSON *back = written(clip, "");
    cr_expect_str_eq(list_tracks(back, true), list_tracks(parse_json(clip, strlen(clip)), true));
    cr_expect_eq(json_number(back, "blendMode"), 2501);
    cr_expect_eq(json_number(written(replaced(clip, "2501", "2500"), ""), "blendMode"), 2500);
    EXPECT_PLAYED(play_three(back, "a.morphTargetInfluences", 0.5), 0, 0.5, 1);
    EXPECT_PLAYED(play_three(back, "a.map.offset", 0.5), 1e-6, 0.5, 1);
}

/* Seeded cubics with a jump. What is read back is a cubic still, and so can be written again. */
Test(three_output, a_cubic_with_a_jump_is_read_back)
{
    uint64_t seed = 7;
    for (int i = 0; i < 100; i++) {
        const double jump = random_between(&seed, 0.5, 1.5);
        const char *keys = format("t,x,y\n0,0,1\n0.35,1,2\n%.17g,2,0\n%.17g,7,1\n2,0,3\n3,1,%g\n",
                                  jump, jump, random_between(&seed, -5, 5));
        const char *twice = output(output(keys, "format=three"), "format=three");
        const Numbers own = sample(keys, "samples=23");
        const Numbers back = sample(twice, "samples=23");
        for (size_t row = 0; row < own.rows; row++)
            for (size_t c = 0; c < own.columns; c++)
                expect_near(cell(back, row, c), cell(own, row, c), 1e-5, keys);
    }
}
