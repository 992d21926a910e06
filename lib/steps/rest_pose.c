/* For --blend: a track that one clip of a scene lacks is at its rest pose there. */
#include <assert.h>
#include <string.h>

#include "base/accents.h"
#include "steps/steps.h"

const SceneNode *ks_rest_node(const Scene *scene, const Target *target)
{
    if (!target->is_in_scene)
        return NULL;
    /* Most often both clips are of one skeleton. */
    for (size_t i = 0; i < scene->count; i++) {
        const SceneNode *node = &scene->nodes[(target->node + i) % scene->count];
        if (ks_same_letters(ks_span(node->name), ks_span(target->name)))
            return node;
    }
    return NULL;
}

static double rest_number(const SceneNode *node, Path path, size_t component)
{
    if (path == PATH_WEIGHTS)
        return component < node->weights.count ? node->weights.items[component] : 0;
    Transform rest = node->rest;
    assert(ks_is_transform(path) && component < (path == PATH_ROTATION ? 4 : 3));
    return ks_transform_part(&rest, path)[component];
}

const ks_curve *ks_rest_curve(Pool *pool, const SceneNode *node, Path path, const ks_curve *like,
                              double t)
{
    ks_curve *curve = ks_curve_alloc(pool, like->dimension, 1, 1);
    if (!curve)
        return NULL;
    curve->count = 1;
    curve->breaks[0] = curve->breaks[1] = t;
    curve->form = FORM_HOLD;
    curve->is_rotation = like->is_rotation;
    curve->jobs = like->jobs;
    memcpy(curve->axes, like->axes, sizeof curve->axes);
    for (size_t side = 0; side < 2; side++) /* a pose has a value at every time */
        curve->outside[side] =
            like->outside[side] == OUTSIDE_EMPTY ? OUTSIDE_HOLD : like->outside[side];
    for (size_t c = 0; c < like->dimension; c++)
        ks_points(curve, c)[0] = ks_points(curve, c)[1] = rest_number(node, path, c);
    (void)ks_curve_measure(curve);
    return curve;
}
