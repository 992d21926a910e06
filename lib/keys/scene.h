/* What an animation moves: a tree of nodes, and the model that they came in. */
#ifndef KS_KEYS_SCENE_H
#define KS_KEYS_SCENE_H

#include <stdatomic.h>

#include "base/names.h"
#include "maths/pose.h"

enum { MOST_BVH_CHANNELS = 6 };

typedef struct {
    const char *name;     /* no other node has it */
    const char *own_name; /* as its file has it, which may be "" */
    size_t parent;        /* NOT_FOUND for a root */
    Transform rest;       /* its own, where no track drives it */
    bool is_keyed;        /* some clip of the file, picked or not, has a channel of its transform */
    List weights;         /* of its morph targets, at rest; empty if all are 0 */
    bool has_skin;
    bool has_box;
    double box[2][3]; /* the least and the greatest corner of its mesh, in its own space */

    /* Only in a glTF: what three.js's GLTFLoader calls it, and each of its meshes that has morph
     * targets. A name is NULL where the object has none by which a clip can find it. */
    const char *three_name;
    const char **three_meshes;
    size_t three_mesh_count;

    /* Only in a BVH. */
    char channels[MOST_BVH_CHANNELS + 1]; /* in their order: X for a rotation, x for a position */
    bool is_end_site;
} SceneNode;

typedef struct {
    SceneNode *nodes;
    size_t count, capacity;
} Scene;

/* Adds a node with no transform. The name is not copied. NULL when out of memory. */
SceneNode *ks_scene_add(Pool *pool, Scene *scene, const char *name, size_t parent);

/* What a glTF or a BVH has beside its clips. Its document and its clips share it. */
typedef struct {
    Pool pool;
    atomic_size_t users;
    Scene scene;
    double frame_time; /* of a BVH, in seconds; 0 for any other model */

    /* The rest is only for a glTF that is to be written again. */
    Span text;     /* `at` is NULL for any other model */
    Span *buffers; /* `at` is NULL for one that only stands in for compressed data */
    Span *images;  /* those that were files; `at` is NULL for the others */
    size_t buffer_count, image_count;
    Span chunks; /* a GLB's further ones, with their headers */
    Names links; /* the files that its extensions name, from its own folder */
} Model;

/* It has no nodes if `model` is NULL. */
const Scene *ks_scene_of(const Model *model);

static inline bool ks_is_bvh_model(const Model *model)
{
    return model && model->frame_time > 0;
}

static inline bool ks_is_kept(const Model *model)
{
    return model && model->text.at;
}

/* It has one user. NULL when out of memory. */
Model *ks_model_new(void);
/* These two take NULL. */
Model *ks_model_share(Model *model);
void ks_model_release(Model *model);

#endif
