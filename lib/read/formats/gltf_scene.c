/* A glTF's tree of nodes. */
#include <stdlib.h>
#include <string.h>

#include "read/formats/gltf_lookup.h"
#include "read/formats/gltf_three_names.h"

/* A member of `count` numbers. One that is absent, or is not that, leaves them as they are. */
static bool take_numbers(const cJSON *object, const char *name, size_t count, double *numbers)
{
    const cJSON *array = ks_json_get(object, name);
    double found[16];
    size_t i = 0;
    for (const cJSON *item = cJSON_IsArray(array) ? array->child : NULL; item; item = item->next)
        if (i == count || !ks_json_number(item, &found[i++]))
            return false;
    if (i == count)
        memcpy(numbers, found, count * sizeof(double));
    return i == count;
}

/* glTF promises that a matrix, which is by columns, is a translation, a rotation and a scale. */
static void take_apart(const double m[16], SceneNode *node)
{
    const double determinant = m[0] * (m[5] * m[10] - m[6] * m[9]) -
                               m[4] * (m[1] * m[10] - m[2] * m[9]) +
                               m[8] * (m[1] * m[6] - m[2] * m[5]);
    double turn[9];
    for (size_t c = 0; c < 3; c++) {
        node->rest.translation[c] = m[12 + c];
        node->rest.scale[c] = ks_norm(m + 4 * c, 3) * (c == 0 && determinant < 0 ? -1 : 1);
        for (size_t row = 0; row < 3; row++)
            turn[3 * row + c] =
                node->rest.scale[c] != 0 ? m[4 * c + row] / node->rest.scale[c] : row == c;
    }
    (void)ks_quaternion_of_matrix(turn, node->rest.rotation);
}

static void take_transform(const cJSON *object, SceneNode *node)
{
    double matrix[16];
    (void)take_numbers(object, "translation", 3, node->rest.translation);
    (void)take_numbers(object, "rotation", 4, node->rest.rotation);
    (void)take_numbers(object, "scale", 3, node->rest.scale);
    if (take_numbers(object, "matrix", 16, matrix))
        take_apart(matrix, node);
    const double size = ks_norm(node->rest.rotation, 4);
    for (size_t c = 0; c < 4; c++)
        node->rest.rotation[c] = size > 0 ? node->rest.rotation[c] / size : c == 3;
}

/* What an accessor's bound stands for. That of normalized integers is given as they are stored. */
static double bound_of(const GltfRecord *accessor, double stored)
{
    enum { FIRST_TYPE = 5120, TYPES = 4 };
    static const double ones[TYPES] = {127, 255, 32767, 65535};
    const size_t type = ks_gltf_peek(accessor, GLTF_COMPONENT_TYPE);
    if (!ks_gltf_is_true(accessor, GLTF_NORMALIZED) || type < FIRST_TYPE ||
        type >= FIRST_TYPE + TYPES)
        return stored;
    return fmax(stored / ones[type - FIRST_TYPE], -1);
}

/* Gives a node the box round a mesh's primitives. */
static void take_box(const Gltf *gltf, const cJSON *mesh, SceneNode *node)
{
    for (const cJSON *part = ks_gltf_first_of(mesh, "primitives"); part; part = part->next) {
        const size_t index = ks_gltf_index_of(
            ks_json_get(ks_json_get(part, "attributes"), "POSITION"), gltf->accessors.count);
        if (index == NOT_FOUND)
            continue;
        const GltfRecord *positions = &gltf->accessors.items[index];
        double low[3];
        double high[3];
        if (!ks_gltf_corner(gltf->json, positions, GLTF_MIN, low) ||
            !ks_gltf_corner(gltf->json, positions, GLTF_MAX, high))
            continue;
        for (size_t c = 0; c < 3; c++) {
            node->box[0][c] =
                fmin(bound_of(positions, low[c]), node->has_box ? node->box[0][c] : INFINITY);
            node->box[1][c] =
                fmax(bound_of(positions, high[c]), node->has_box ? node->box[1][c] : -INFINITY);
        }
        node->has_box = true;
    }
}

/* A node's own morph weights, or else its mesh's. False when out of memory. */
static bool take_weights(Pool *pool, const cJSON *object, const cJSON *mesh, SceneNode *node)
{
    const cJSON *item = ks_gltf_first_of(object, "weights");
    for (item = item ? item : ks_gltf_first_of(mesh, "weights"); item; item = item->next)
        if (!ks_list_add(pool, &node->weights, cJSON_IsNumber(item) ? item->valuedouble : 0))
            return false;
    return true;
}

static bool take_meshes(const Gltf *gltf, const GltfArray *nodes, Scene *scene)
{
    GltfArray meshes;
    if (!ks_gltf_list_array(gltf->json, gltf->json->root, "meshes", &meshes))
        return false;
    Pool *pool = &gltf->json->reader->document->model->pool;
    for (size_t i = 0; i < nodes->count; i++) {
        const cJSON *mesh = ks_gltf_follow(nodes->items[i], "mesh", &meshes);
        take_box(gltf, mesh, &scene->nodes[i]);
        if (!take_weights(pool, nodes->items[i], mesh, &scene->nodes[i]))
            return false;
    }
    return true;
}

static bool names_transform(const char *path)
{
    const int found = ks_find_word(ks_span(path), ks_path_names);
    return found >= 0 && ks_is_transform((Path)found);
}

/* The node whose transform a channel's target is; NOT_FOUND if it is something else. */
static size_t moved_node(const GltfRecord *target, size_t count)
{
    static const char lead[] = "/nodes/";
    if (names_transform(ks_gltf_word(target, GLTF_PATH, ""))) {
        const size_t own = ks_gltf_peek(target, GLTF_NODE);
        return own < count ? own : NOT_FOUND;
    }
    const char *pointer =
        ks_json_text(ks_json_get(ks_json_get(target->node, "extensions"), "KHR_animation_pointer"),
                     "pointer", "");
    if (strncmp(pointer, lead, strlen(lead)) != 0 || !ks_is_digit(pointer[strlen(lead)]))
        return NOT_FOUND;
    char *end;
    const size_t node = strtoul(pointer + strlen(lead), &end, 10);
    return node < count && *end == '/' && names_transform(end + 1) ? node : NOT_FOUND;
}

static void mark_keyed(const Gltf *gltf, Scene *scene)
{
    for (size_t clip = 0; clip < gltf->animation_count; clip++)
        for (size_t i = 0; i < gltf->animations[clip].channels.count; i++) {
            const GltfRecord target = ks_gltf_target(&gltf->animations[clip].channels.items[i]);
            const size_t node = moved_node(&target, scene->count);
            if (node != NOT_FOUND)
                scene->nodes[node].is_keyed = true;
        }
}

bool ks_gltf_scene(const Gltf *gltf, const GltfArray *nodes)
{
    Model *model = gltf->json->reader->document->model = ks_model_new();
    if (!model)
        return false;
    Pool *pool = &model->pool;
    Scene *scene = &model->scene;
    Names names = {0};
    for (size_t i = 0; i < nodes->count; i++) {
        const char *own = ks_json_text(nodes->items[i], "name", "");
        SceneNode *node = ks_scene_add(
            pool, scene, ks_names_claim(pool, &names, *own ? own : ks_print(pool, "node%zu", i), i),
            NOT_FOUND);
        if (!node || !(node->own_name = ks_copy_text(pool, own)))
            return false;
        take_transform(nodes->items[i], node);
        node->has_skin = ks_json_get(nodes->items[i], "skin") != NULL;
    }
    for (size_t i = 0; i < nodes->count; i++)
        for (const cJSON *child = ks_gltf_first_of(nodes->items[i], "children"); child;
             child = child->next)
            if (ks_gltf_index_of(child, nodes->count) != NOT_FOUND)
                scene->nodes[ks_gltf_index_of(child, nodes->count)].parent = i;
    mark_keyed(gltf, scene);
    return take_meshes(gltf, nodes, scene) && ks_gltf_three_names(gltf, nodes, model);
}
