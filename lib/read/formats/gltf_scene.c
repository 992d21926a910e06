/* A glTF's tree of nodes. */
#include <string.h>

#include "read/formats/gltf.h"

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

bool ks_gltf_scene(const Json *json, const GltfArray *nodes)
{
    Model *model = json->reader->document->model = ks_model_new();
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
    }
    for (size_t i = 0; i < nodes->count; i++) {
        const cJSON *children = ks_json_get(nodes->items[i], "children");
        for (const cJSON *child = cJSON_IsArray(children) ? children->child : NULL; child;
             child = child->next)
            if (cJSON_IsNumber(child) && child->valuedouble >= 0 &&
                child->valuedouble < (double)nodes->count)
                scene->nodes[(size_t)child->valuedouble].parent = i;
    }
    return true;
}
