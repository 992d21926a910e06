#include "write/engine/three_names.h"

static const char *type_of(const Target *target)
{
    if (target->path == PATH_ROTATION)
        return "quaternion";
    if (target->own_type)
        return target->own_type;
    return target->width > 1 && target->path != PATH_WEIGHTS ? "vector" : "number";
}

/* Numbers that are no node's are a property of the root, unless their name has an object's in it.
 * A mixer refuses a whole clip for a slash or a colon in a property. */
static const char *name_property(Pool *pool, const char *name)
{
    char *track = ks_print(pool, "%s%s", strchr(name, '.') ? "" : ".", name);
    for (char *at = track ? strchr(track, '.') : NULL; at && *at; at++)
        if (*at == '/' || *at == ':')
            *at = '_';
    return track;
}

/* `loaded` is what GLTFLoader calls the object, or NULL. Then the track is called by its node's
 * index, since the node's own name would lead a mixer to another object. */
static const char *name_in_gltf(Output *out, const Target *target, const char *loaded)
{
    if (loaded)
        return loaded;
    const char *name = ks_print(out->pool, "node%zu", target->node);
    if (name)
        ks_note(out->report, 0,
                "GLTFLoader leaves %s of node %zu unnamed, or named as another is, so its tracks "
                "will not play; give it a name of its own in the model, or call it %s once loaded",
                target->path == PATH_WEIGHTS ? "the mesh" : "the object", target->node, name);
    return name;
}

/* The name of the object that track `index` drives. */
static const char *name_object(Output *out, const Target *target, const SceneNode *node,
                               size_t index)
{
    if (!node)
        return target->name;
    const bool is_mesh = target->path == PATH_WEIGHTS && node->three_mesh_count > 0;
    return name_in_gltf(out, target, is_mesh ? node->three_meshes[index] : node->three_name);
}

bool ks_three_names(Output *out, const Target *target, const Model *model, ThreeNames *tracks)
{
    static const char *const properties[PATH_COUNT] = {[PATH_TRANSLATION] = "position",
                                                       [PATH_ROTATION] = "quaternion",
                                                       [PATH_SCALE] = "scale",
                                                       [PATH_WEIGHTS] = "morphTargetInfluences"};
    const char *property = properties[target->path];
    const bool is_in_gltf = target->is_in_scene && !ks_is_bvh_model(model);
    const SceneNode *node = is_in_gltf ? &model->scene.nodes[target->node] : NULL;
    *tracks = (ThreeNames){.count = 1, .type = type_of(target)};
    if (node && target->path == PATH_WEIGHTS && node->three_mesh_count > 0)
        tracks->count = node->three_mesh_count;
    tracks->names = ks_alloc(out->pool, tracks->count, sizeof(char *));
    if (!tracks->names)
        return false;
    if (target->path == PATH_OTHER)
        ks_note(out->report, 0,
                "GLTFLoader follows no pointers, so the track of %.200s will not play; rename it "
                "for the property that it is to drive",
                target->name);
    if (target->own_name || !property) {
        tracks->names[0] =
            target->own_name ? target->own_name : name_property(out->pool, target->name);
        return tracks->names[0] != NULL;
    }
    for (size_t i = 0; i < tracks->count; i++) {
        const char *object = name_object(out, target, node, i);
        tracks->names[i] = object ? ks_print(out->pool, "%s.%s", object, property) : NULL;
        if (!tracks->names[i])
            return false;
    }
    return true;
}
