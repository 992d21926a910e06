/* What the nodes of a glTF say of themselves, by the glTF 2.0 specification. */
#include "keys/keys.h"
#include "support/support.h"

/* The scene of a model with these members, of which only the clip "a" is read. */
static const Scene *scene_of(const char *members)
{
    const char *text = json(format(
        "{'asset': {'version': '2.0'}, %s, 'accessors': ["
        "{'componentType': 5126, 'type': 'SCALAR', 'count': 1},"
        "{'componentType': 5126, 'type': 'VEC3', 'count': 1, 'min': [-1, 0, 2], 'max': [1, 5, 3]},"
        "{'componentType': 5126, 'type': 'VEC3', 'count': 1, 'min': [0, -4, 2], 'max': [7, 1, 2]},"
        "{'componentType': 5120, 'normalized': true, 'type': 'VEC3', 'count': 1,"
        " 'min': [-128, 0, 0], 'max': [127, 0, 127]}]}",
        members));
    ks_options *options = ks_options_new();
    static ks_document *document; /* it outlives the call */
    cr_assert_eq(set_flags(options, "clip=a", NULL), KS_OK);
    cr_assert_eq(ks_document_parse(&document, text, strlen(text), "model", options, NULL), KS_OK);
    ks_options_free(options);
    return ks_scene_of(document->model);
}

#define CLIP_A                                                                                     \
    "{'name': 'a', 'samplers': [{'input': 0, 'output': 1}],"                                       \
    " 'channels': [{'sampler': 0, 'target': {'node': 0, 'path': 'scale'}}]}"

Test(gltf_scene, a_node_is_keyed_if_any_clip_has_a_channel_of_its_transform)
{
    const Scene *scene = scene_of(
        "'nodes': [{}, {}, {}, {}, {}], 'animations': [" CLIP_A ", {'name': 'b', 'channels': ["
        "{'target': {'node': 1, 'path': 'rotation'}}, {'target': {'node': 2, 'path': 'weights'}},"
        "{'target': {'node': 9, 'path': 'rotation'}}, {'target': {'path': 'pointer', 'extensions':"
        " {'KHR_animation_pointer': {'pointer': '/nodes/3/translation'}}}}]}]");
    const bool expected[] = {true, true, false, true, false};
    for (size_t i = 0; i < COUNT(expected); i++)
        cr_expect_eq(scene->nodes[i].is_keyed, expected[i], "node %zu", i);
}

Test(gltf_scene, a_box_holds_all_primitives_and_scales_normalized_integers)
{
    const Scene *scene = scene_of(
        "'nodes': [{'mesh': 0}, {'mesh': 1, 'skin': 0}, {}], 'animations': [" CLIP_A "], 'meshes':"
        "[{'primitives': [{'attributes': {'POSITION': 1}}, {'attributes': {'POSITION': 2}}]},"
        " {'primitives': [{'attributes': {'POSITION': 3}}]}]");
    const double boxes[2][2][3] = {{{-1, -4, 2}, {7, 5, 3}}, {{-1, 0, 0}, {1, 0, 1}}};
    for (size_t i = 0; i < 12; i++)
        cr_expect_eq(scene->nodes[i / 6].box[i / 3 % 2][i % 3], boxes[i / 6][i / 3 % 2][i % 3]);
    cr_expect(scene->nodes[0].has_box && !scene->nodes[2].has_box);
    cr_expect(!scene->nodes[0].has_skin && scene->nodes[1].has_skin);
}
