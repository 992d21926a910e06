/* -f gltf and -f glb: what a player finds in them. */
#include "support/gltf_input.h"
#include "support/player.h"

Test(gltf_output, a_reduced_model_stays_within_the_bound)
{
    const Text model = read_file("man/examples/robot.glb");
    const Text small = run_bytes(model.text, model.size, "clip=Hop reduce=0.01 format=glb").out;
    cr_expect_lt(small.size, model.size - 500);
    for (int hop = 0; hop < 2; hop++) {
        const char *flags = format("clip=%d samples=999 digits=exact", hop);
        expect_near(
            largest_difference(numbers_of(run_bytes(model.text, model.size, flags).out.text),
                               numbers_of(run_bytes(small.text, small.size, flags).out.text)),
            0, hop ? 0.01 : 0, "a clip");
    }
}

Test(gltf_output, a_skeleton_keeps_its_hierarchy)
{
    const char *arm = fixture("bvh-arm.bvh");
    const char *flags = "world track=b.translation";
    expect_near(largest_difference(sample(output(arm, "format=gltf"), flags), sample(arm, flags)),
                0, 1e-6, "b");
}

Test(gltf_output, unknown_extensions_and_outside_files_survive)
{
    expect_shell(
        "mkdir in out; printf pixels >in/a.png; keyspline -f gltf $ROOT/man/examples/robot.glb | "
        "jq '.extensions.X_odd.n = 7 | .images = [{uri: \"a.png\"}]' >in/a.gltf; "
        "keyspline -q --reduce 0.01 -o out/a.gltf in/a.gltf; "
        "jq '.extensions.X_odd.n, (.animations | length)' out/a.gltf; "
        "jq -r '.buffers[0].uri | sub(\".*,\"; \"\")' out/a.gltf | base64 -d | grep -ao pixels",
        0, "7\n2\npixels\n", "");
}

static GltfFile written(const char *input, const char *flags)
{
    const Result result = run(input, flags);
    cr_assert_eq(result.status, KS_OK, "%s: %s", flags, result.error);
    return open_gltf(result.out);
}

Test(gltf_output, an_input_states_its_first_and_last_time)
{
    const GltfFile file =
        written("t,x,y,z\n0.5,0,0,0\n1,3,0,0\n2.25,1,0,0\n", "spline=linear format=gltf");
    const cJSON *input = gltf_item(
        file, "accessors", json_number(gltf_sampler(file, "object", "translation"), "input"));
    cr_expect_eq(cJSON_GetNumberValue(cJSON_GetArrayItem(json_member(input, "min"), 0)), 0.5);
    cr_expect_eq(cJSON_GetNumberValue(cJSON_GetArrayItem(json_member(input, "max"), 0)), 2.25);
}

/* The keys lie on (t^3, t^2, 1 - t), which is also their not-a-knot spline. */
Test(gltf_output, steps_lines_and_cubics_play_in_both_containers)
{
    const char *keys = "t,x,y,z\n0,0,0,1\n1,1,1,0\n3,27,9,-2\n4,64,16,-3\n";
    for (int is_binary = 0; is_binary < 2; is_binary++) {
        const char *as = is_binary ? "format=glb" : "format=gltf";
        const GltfFile steps = written(keys, format("spline=step %s", as));
        const GltfFile lines = written(keys, format("spline=linear %s", as));
        const GltfFile cubic = written(keys, format("boundary=not-a-knot %s", as));
        EXPECT_PLAYED(play_gltf(steps, "object", "translation", 2.5), 0, 1, 1, 0);
        EXPECT_PLAYED(play_gltf(steps, "object", "translation", 4), 0, 64, 16, -3);
        EXPECT_PLAYED(play_gltf(lines, "object", "translation", 2.5), 0, 20.5, 7, -1.5);
        for (int i = 0; i <= 16; i++) {
            const double t = i / 4.0;
            EXPECT_PLAYED(play_gltf(cubic, "object", "translation", t), 1e-5, t * t * t, t * t,
                          1 - t);
        }
    }
}

/* Each letter moves the end of the JSON by a byte. */
Test(gltf_output, a_glb_is_padded_whatever_its_length)
{
    for (int size = 1; size <= 4; size++) {
        const char *name = format("%.*s", size, "node");
        const GltfFile file = written(format("t,%1$s.x,%1$s.y\n0,1,2\n", name), "format=glb");
        EXPECT_PLAYED(play_gltf(file, name, "translation", 0), 0, 1, 2, 0);
    }
}

Test(gltf_output, tracks_with_as_many_keys_keep_their_own_times)
{
    const GltfFile file = written("t,a.x,a.y,b.x,b.y\n0,0,0,0,0\n1,6,3,,\n3,,,6,3\n4,0,0,0,0\n",
                                  "spline=linear format=gltf");
    EXPECT_PLAYED(play_gltf(file, "a", "translation", 1), 1e-6, 6, 3, 0);
    EXPECT_PLAYED(play_gltf(file, "b", "translation", 1), 1e-6, 2, 1, 0);
}

/* The table has w first, and glTF has it last. The turn is a third, about (1, 1, 1). */
Test(gltf_output, columns_find_their_node_and_path)
{
    const GltfFile file = written("t,a.scale.z,a.scale.y,a.scale.x,b.qw,b.qx,b.qy,b.qz\n"
                                  "0,1,1,1,1,0,0,0\n4,5,9,13,0.5,0.5,0.5,0.5\n",
                                  "spline=linear format=gltf");
    const double part = sin(M_PI / 12) / sqrt(3);
    EXPECT_PLAYED(play_gltf(file, "a", "scale", 1), 1e-6, 4, 3, 2);
    EXPECT_PLAYED(play_gltf(file, "b", "rotation", 1), 1e-6, part, part, part, cos(M_PI / 12));
    cr_expect_null(gltf_sampler(file, "a", "translation"));
    const cJSON *scene = gltf_item(file, "scenes", json_number(file.root, "scene"));
    cr_expect_eq(cJSON_GetArraySize(json_member(scene, "nodes")), 2, "both nodes are shown");
}

/* glTF allows no two keys at one time. */
Test(gltf_output, a_jump_stays_sharp)
{
    const GltfFile file =
        written("t,x,y,z\n0,0,0,0\n1,1,0,0\n1,5,0,0\n2,7,0,0\n", "spline=linear format=gltf");
    EXPECT_PLAYED(play_gltf(file, "object", "translation", 0.9999), 1e-6, 0.9999, 0, 0);
    EXPECT_PLAYED(play_gltf(file, "object", "translation", 1), 1e-6, 5, 0, 0);
    EXPECT_PLAYED(play_gltf(file, "object", "translation", 1.5), 1e-6, 6, 0, 0);
}

/* Penner's sine-in is 1 - cos(pi t / 2). */
Test(gltf_output, an_ease_is_baked_or_held_within_a_bound)
{
    const char *keys = "t,x,y,z\n0,0,0,0\n1,1,0,0\n";
    const GltfFile baked = written(keys, "spline=linear ease=sine-in fps=2 format=glb");
    const GltfFile close = written(keys, "spline=linear ease=sine-in tolerance=0.001 format=glb");
    const GltfFile small = written(keys, "spline=linear ease=sine-in reduce=0.001 format=glb");
    EXPECT_PLAYED(play_gltf(baked, "object", "translation", 0.25), 1e-7, (1 - sqrt(0.5)) / 2, 0, 0);
    for (int i = 0; i <= 50; i++) {
        const double x = 1 - cos(M_PI * i / 100);
        EXPECT_PLAYED(play_gltf(close, "object", "translation", i / 50.0), 0.001, x, 0, 0);
        EXPECT_PLAYED(play_gltf(small, "object", "translation", i / 50.0), 0.001, x, 0, 0);
    }
}

/* b has no position channels, so only its node can hold its OFFSET. */
Test(gltf_output, a_joint_is_its_parents_child_at_its_offset)
{
    const GltfFile file = written(fixture("bvh-arm.bvh"), "format=gltf");
    const cJSON *a = json_named(json_member(file.root, "nodes"), "a");
    const cJSON *b = json_named(json_member(file.root, "nodes"), "b");
    const double child = cJSON_GetNumberValue(cJSON_GetArrayItem(json_member(a, "children"), 0));
    cr_expect_eq(gltf_item(file, "nodes", child), b);
    cr_expect(cJSON_Compare(json_member(b, "translation"), parse_json("[2,0,0]", 7), true));
    EXPECT_PLAYED(play_gltf(file, "b", "rotation", 0.5), 1e-6, 0, 0, sin(M_PI / 8), cos(M_PI / 8));
}

/* Played twice as fast, the curves are the same at half the times. */
Test(gltf_output, a_models_channels_are_replaced_and_its_mesh_is_not)
{
    const char *model =
        GLTF_MODEL("'nodes':[{'name':'face','mesh':0}],'meshes':[{'primitives':[{'attributes':{'"
                   "POSITION':3}}]}]",
                   {0, "weights", "0 3", "9 9  0 1  2 -1   3 4  1 0  9 9", "CUBICSPLINE"},
                   {0, "translation", "0 1 3", "1 2 3  4 5 6  7 8 9", "STEP"});
    const GltfFile file = written(model, "speed=2 format=glb");
    EXPECT_PLAYED(play_gltf(file, "face", "weights", 0.375), 1e-6, bezier(0, 2, -2, 1, 0.25),
                  bezier(1, 0, -4, 0, 0.25));
    EXPECT_PLAYED(play_gltf(file, "face", "translation", 0.75), 0, 4, 5, 6);
    cr_expect_str_eq(json_string(gltf_item(file, "animations", 0), "name"), "Act");
    /* The mesh shared its accessor with the old keys. */
    const cJSON *primitive =
        cJSON_GetArrayItem(json_member(gltf_item(file, "meshes", 0), "primitives"), 0);
    const Numbers points =
        gltf_floats(file, json_number(json_member(primitive, "attributes"), "POSITION"));
    cr_expect_eq(largest_difference(points, numbers_of("x,y,z\n1,2,3\n4,5,6\n7,8,9\n")), 0);
    cr_expect_null(
        gltf_sampler(written(model, "track=face.weights format=glb"), "face", "translation"));
}
