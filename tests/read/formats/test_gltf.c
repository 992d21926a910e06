/* glTF animations, worked out by the formulas of the glTF 2.0 specification. */
#include "keys/keys.h"
#include "support/gltf_input.h"

/* Strided floats, normalized shorts by slerp, CUBICSPLINE, and sparse normalized bytes by STEP. */
Test(gltf, every_accessor_form)
{
    const char *expected =
        "t,arm.translation.x,arm.translation.y,arm.translation.z,arm.rotation.x,arm.rotation.y,arm."
        "rotation.z,arm.rotation.w,"
        "node1.scale.x,node1.scale.y,node1.scale.z,arm#2.weights.0,arm#2.weights.1,x.x,x.y,x.z\n"
        "0.5,1,2,3,0,0,0.707107,0.707107,2,1.5,1.5,0,0,1,2,3\n"
        "1.5,1,2,3,0,0,0.707107,-0.707107,1.5,1.5,1.5,1,0,1,2,3\n2,0,0,0,0,0,0,-1,1,1,1,0,0.2,0,0,"
        "0\n";
    const Text binary = read_file("tests/data/glb-wave.glb");
    EXPECT_OUTPUTS({fixture("gltf-wave.gltf"), "at=0.5,1.5,2 digits=6", expected},
                   {fixture("gltf-wave.gltf"), "clip=Wave track=*.weights at=1",
                    "t,arm#2.weights.0,arm#2.weights.1\n1,1,0\n"});
    cr_expect_str_eq(run_bytes(binary.text, binary.size, "at=0.5,1.5,2 digits=6").out.text,
                     expected);
    cr_expect(strstr(run_bytes(binary.text, binary.size - 1, "").error, "cut short"));
}

Test(gltf, every_index_and_length_is_checked)
{
    const char *model = fixture("gltf-wave.gltf");
#define BROKEN(from, to, error) {replaced(model, from, to), "", error}
    EXPECT_BAD_DATA(
        BROKEN("\"node\": 1", "\"node\": 3", "\"node\" is 3, and there are 3 nodes"),
        BROKEN("\"output\": 4", "\"output\": -1", "a whole number"),
        BROKEN("\"count\": 3", "\"count\": 4000000000", "count of 4000000000 does not fit"),
        BROKEN("\"count\": 6", "\"count\": 4000000000", "over the limit"),
        BROKEN("\"count\": 9", "\"count\": 3", "do not suit 3 CUBICSPLINE keys"),
        BROKEN("\"count\": 6", "\"count\": 3", "a sparse index is 5"),
        BROKEN("\"byteOffset\": 12", "\"byteOffset\": 4294967295", "does not fit its buffer"),
        BROKEN("\"byteStride\": 16", "\"byteStride\": 4", "byteStride"),
        BROKEN("5122", "5124", "componentType 5124"), BROKEN("STEP", "SMOOTH", "'SMOOTH'"),
        BROKEN("base64,AAAA", "base64,", "its byteLength is"),
        BROKEN("base64,AAAA", "base64,A!AA", "not valid base64"),
        BROKEN("\"2.0\"", "\"1.0\"", "glTF 1.0"),
        BROKEN("\"animations\"", "\"other\"", "no animations"),
        {replaced(replaced(model, "\"byteLength\": 12",
                           "\"extensions\": {\"ACME_compression\": {}}, \"byteLength\": 12"),
                  "\"uri\"", "\"extensions\": {}, \"was\""),
         "", "stored by ACME_compression, which is not read"},
        {model, "clip=Run", "there is no clip 'Run'; give --clip one of Wave"},
        {model, "track=leg", "matches nothing in Wave"}, {model, "time-unit=ms", "are seconds"});
}

Test(gltf, buffers_stay_in_the_models_folder)
{
    const char *setup = "mkdir -p m/sub; jq -r '.buffers[0].uri | sub(\".*,\"; \"\")' "
                        "$ROOT/tests/data/gltf-wave.gltf | base64 -d | tee out.bin >'m/sub/a "
                        "b.bin'; ln -sf ../out.bin m/link.bin; "
                        "rm -f m/pipe; mkfifo m/pipe; bake() { jq --arg u \"$1\" '.buffers[0].uri "
                        "= $u' $ROOT/tests/data/gltf-wave.gltf >m/a.gltf; keyspline -q --track "
                        "arm.translation --at 1 --no-header m/a.gltf; }; ";
    static const char *const refused[] = {"../out.bin",   "%2e%2e/out.bin",      "link.bin",
                                          "$PWD/out.bin", "file://$PWD/out.bin", "pipe",
                                          "sub",          "sub/a%20b.bin%00"};
    expect_shell(format("%s bake sub/a%%20b.bin", setup), 0, "1,2,4,6\n", "");
    expect_shell(format("%s bake gone.bin", setup), 1, "", "is not in the model's folder");
    for (size_t i = 0; i < COUNT(refused); i++)
        expect_shell(format("%s bake \"%s\"", setup, refused[i]), 1, "",
                     "no regular file in or below");
}

/* glTF 2.0: a normalized byte c is max(c / 127, -1). These are -128, 127 and 0. */
Test(gltf, the_lowest_normalized_integer_is_minus_one)
{
    EXPECT_OUTPUTS({"{\"asset\":{\"version\":\"2.0\"},\"nodes\":[{\"name\":\"n\"}],"
                    "\"animations\":[{\"samplers\":[{\"input\":0,\"output\":1}],"
                    "\"channels\":[{\"sampler\":0,\"target\":{\"node\":0,\"path\":\"scale\"}}]}],"
                    "\"accessors\":[{\"componentType\":5126,\"count\":1,\"type\":\"SCALAR\"},"
                    "{\"bufferView\":0,\"componentType\":5120,\"normalized\":true,\"count\":1,"
                    "\"type\":\"VEC3\"}],"
                    "\"bufferViews\":[{\"buffer\":0,\"byteLength\":3}],"
                    "\"buffers\":[{\"byteLength\":3,\"uri\":\"data:;base64,gH8A\"}]}",
                    "at=0 no-header", "0,-1,1,0\n"});
}

Test(gltf, morph_weights_have_full_names)
{
    const char *model =
        "{\"asset\":{\"version\":\"2.0\"},\"nodes\":[{\"name\":\"face\",\"mesh\":0}],"
        "\"meshes\":[{\"extras\":{\"targetNames\":[\"smile\",\"blink\"]}}],"
        "\"animations\":[{\"samplers\":[{\"input\":0,\"output\":1}],"
        "\"channels\":[{\"sampler\":0,\"target\":{\"node\":0,\"path\":\"weights\"}}]}],"
        "\"accessors\":[{\"componentType\":5126,\"count\":1,\"type\":\"SCALAR\"},"
        "{\"componentType\":5126,\"count\":2,\"type\":\"SCALAR\"}]}";
    EXPECT_OUTPUTS({model, "full-names at=0", "t,face.weights.smile,face.weights.blink\n0,0,0\n"});
}

#define NODE "'nodes':[{'name':'n'}]"

/* A key is its tangent in, its value and its tangent out, and tangents are per second. */
Test(gltf, a_cubic_spline_scales_its_tangents_by_the_segment)
{
    EXPECT_VALUES(GLTF_MODEL(NODE, {0, "translation", "1 4",
                                    "9 9 9  0 1 2  1 2 3   4 5 6  7 8 9  9 9 9", "CUBICSPLINE"}),
                  "at=1.75", 1e-14, bezier(0, 1, 3, 7, 0.25), bezier(1, 3, 3, 8, 0.25),
                  bezier(2, 5, 3, 9, 0.25));
}

/* All the targets' tangents in come first, then their values, and then their tangents out. */
Test(gltf, cubic_weights_are_grouped_by_key)
{
    EXPECT_VALUES(
        GLTF_MODEL(NODE, {0, "weights", "0 3", "9 9  0 1  2 -1   3 4  1 0  9 9", "CUBICSPLINE"}),
        "at=0.75", 1e-14, bezier(0, 2, -2, 1, 0.25), bezier(1, 0, -4, 0, 0.25));
}

Test(gltf, a_cubic_rotation_goes_by_component_and_is_normalized)
{
    const double z = bezier(0, 1, 1, 1, 0.25);
    const double w = bezier(1, 1, 0, 0, 0.25);
    EXPECT_VALUES(
        GLTF_MODEL(NODE, {0, "rotation", "0 3",
                          "0 0 0 0  0 0 0 1  0 0 1 0   0 0 0 0  0 0 1 0  0 0 0 0", "CUBICSPLINE"}),
        "at=0.75", 1e-15, 0, 0, z / hypot(z, w), w / hypot(z, w));
}

/* The second key is a third of a turn about (1, 1, 1), spelled as its negative. */
Test(gltf, a_linear_rotation_is_slerped_the_short_way)
{
    const double part = sin(M_PI / 12) / sqrt(3);
    EXPECT_VALUES(GLTF_MODEL(NODE, {0, "rotation", "0 1", "0 0 0 1  -0.5 -0.5 -0.5 -0.5"}),
                  "at=0.25", 1e-15, part, part, part, cos(M_PI / 12));
}

/* A parent's matrix takes its child's (1, 2, 3) to the sum of its columns, weighted by 1, 2, 3
 * and 1. */
Test(gltf, a_nodes_matrix_is_by_columns_and_may_mirror)
{
    static const struct {
        const char *matrix;
        double place[3];
    } cases[] = {{"0,2,0,0, -3,0,0,0, 0,0,4,0", {4, 22, 42}},
                 {"-2,0,0,0, 0,3,0,0, 0,0,4,0", {8, 26, 42}},
                 {"2,0,0,0, 0,3,0,0, 0,0,-4,0", {12, 26, 18}},
                 {"0,1,0,0, 1,0,0,0, 0,0,1,0", {12, 21, 33}}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *nodes = format(
            "'nodes':[{'name':'n'},{'children':[0],'matrix':[%s, 10,20,30,1]}]", cases[i].matrix);
        expect_values(GLTF_MODEL(nodes, {0, "translation", "0", "1 2 3"}),
                      "world track=n.translation at=0", 1e-13, cases[i].place, 3);
    }
}

Test(gltf, a_pointer_may_name_a_nodes_own_path)
{
    const char *model = GLTF_MODEL(NODE, {0, "scale", "0", "1 2 3"});
    const char *pointed = replaced(model, json("'node':0,'path':'scale'"),
                                   json("'path':'pointer','extensions':{'KHR_animation_pointer':{'"
                                        "pointer':'/nodes/0/translation'}}"));
    EXPECT_OUTPUTS(
        {pointed, "at=0", "t,n.translation.x,n.translation.y,n.translation.z\n0,1,2,3\n"});
    EXPECT_VALUES(pointed, "world track=n.translation at=0", 0, 1, 2, 3);
}

Test(gltf, a_channel_of_an_unknown_path_is_skipped_with_a_note)
{
    const char *model = GLTF_MODEL(NODE, {0, "glow", "0", "4 5 6"}, {0, "scale", "0", "1 2 3"});
    EXPECT_VALUES(model, "at=0", 0, 1, 2, 3);
    EXPECT_NOTES({model, "", "channel 0 of clip 0 is skipped: its target (glow)"},
                 {model, "track=n.scale at=0", ""});
}

static ks_document *document_of(const char *model, const char *flags)
{
    ks_options *options = ks_options_new();
    ks_document *document = NULL;
    cr_assert_eq(set_flags(options, flags, NULL), KS_OK);
    cr_assert_eq(ks_document_parse(&document, model, strlen(model), "in", options, NULL), KS_OK);
    ks_options_free(options);
    return document;
}

Test(gltf, a_target_has_its_storage_and_a_switch_is_discrete)
{
    static const struct {
        const char *accessor, *interpolation;
        int storage;
        bool is_discrete;
    } cases[] = {{"5121", "STEP", 5121, true},
                 {"5125", "STEP", 5125, true},
                 {"5121", "LINEAR", 5121, false},
                 {"5122,'normalized':true", "STEP", 5122, false},
                 {"5126", "STEP", 5126, false}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *model = json(
            format("{'asset':{'version':'2.0'},'animations':[{'samplers':[{'input':0,'output':1,"
                   "'interpolation':'%s'}],'channels':[{'sampler':0,'target':{'path':'pointer',"
                   "'extensions':{'KHR_animation_pointer':{'pointer':'/nodes/0/extras/lit'}}}}]}],"
                   "'accessors':[{'componentType':5126,'count':1,'type':'SCALAR'},"
                   "{'componentType':%s,'count':1,'type':'SCALAR'}]}",
                   cases[i].interpolation, cases[i].accessor));
        ks_document *document = document_of(model, "");
        const Target *target = document->clips->targets.items;
        cr_expect_eq(target->storage, cases[i].storage, "case %zu", i);
        cr_expect_eq(target->is_discrete, cases[i].is_discrete, "case %zu", i);
        ks_document_free(document);
    }
}

Test(gltf, a_model_that_is_to_be_written_needs_no_animations)
{
    ks_document *document =
        document_of(json("{'asset':{'version':'2.0'}," NODE "}"), "format=glb clip=Run");
    cr_assert_eq(document->clip_count, 1);
    cr_expect_str_eq(document->clips->name, "");
    cr_expect_eq(document->clips->index, NOT_FOUND);
    cr_expect_eq(document->clips->track_count, 0);
    cr_expect(ks_is_kept(document->model));
    ks_document_free(document);
}

/* Channels that all drive the weights of one node, with `values` zeros at `keys` times. */
static const char *sharing_model(size_t clips, size_t channels, size_t keys, size_t values)
{
    Text text = {0};
    append(&text,
           "{'asset':{'version':'2.0'},'nodes':[{}],'accessors':["
           "{'componentType':5126,'count':%zu,'type':'SCALAR'},"
           "{'componentType':5126,'count':%zu,'type':'SCALAR'}],'animations':[",
           keys, values);
    for (size_t clip = 0; clip < clips; clip++) {
        append(&text, "%s{'samplers':[{'input':0,'output':1}],'channels':[", clip ? "," : "");
        for (size_t i = 0; i < channels; i++)
            append(&text, "%s{'sampler':0,'target':{'node':0,'path':'weights'}}", i ? "," : "");
        append(&text, "]}");
    }
    append(&text, "]}");
    return json(text.text);
}

Test(gltf, shared_keys_are_counted_before_they_are_decoded)
{
    EXPECT_BAD_DATA({sharing_model(1, 5000, 20000, 60000), "", "the limit of 268435456; split"},
                    {sharing_model(5000, 1, 20000, 60000), "", "268435456; pick one animation"},
                    {sharing_model(1, 2000, 1, 60000), "", "the limit of 268435456"});
    ks_document *document = document_of(sharing_model(5000, 1, 20000, 60000), "clip=4999");
    cr_expect_eq(document->clips->tracks[0]->count, 20000);
    ks_document_free(document);
}
