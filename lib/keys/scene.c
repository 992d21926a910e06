#include "keys/scene.h"

#include <stdlib.h>

SceneNode *ks_scene_add(Pool *pool, Scene *scene, const char *name, size_t parent)
{
    SceneNode *nodes =
        name ? ks_reserve(pool, scene->nodes, &scene->capacity, scene->count + 1, sizeof *nodes)
             : NULL;
    if (!nodes)
        return NULL;
    scene->nodes = nodes;
    nodes[scene->count] = (SceneNode){name, name, parent, {{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}}};
    return &nodes[scene->count++];
}

const Scene *ks_scene_of(const Model *model)
{
    static const Scene none = {0};
    return model ? &model->scene : &none;
}

Model *ks_model_new(void)
{
    Model *model = calloc(1, sizeof *model);
    if (model)
        atomic_init(&model->users, 1);
    return model;
}

Model *ks_model_share(Model *model)
{
    if (model)
        atomic_fetch_add(&model->users, 1);
    return model;
}

void ks_model_release(Model *model)
{
    if (!model || atomic_fetch_sub(&model->users, 1) > 1)
        return;
    ks_pool_free(&model->pool);
    free(model);
}
