/* What a track drives. Its reader says so, and writers and steps ask; none parses a column's name.
 */
#ifndef KS_KEYS_TARGET_H
#define KS_KEYS_TARGET_H

#include "base/pool.h"
#include "maths/pose.h"

/* What of a node it is. PATH_OTHER is some other thing in a model, and PATH_NONE is only numbers.
 */
typedef enum {
    PATH_NONE,
    PATH_TRANSLATION,
    PATH_ROTATION,
    PATH_SCALE,
    PATH_WEIGHTS,
    PATH_OTHER,
    PATH_COUNT
} Path;

/* glTF's word for each of a node's paths; "" for the others. */
extern const char *const ks_path_names[PATH_COUNT + 1];

/* A layer in space has three angles, and three more for its orientation. */
enum { MAX_ANGLES = 6 };

/* One property. Its numbers may be the components of one track, or of several. */
typedef struct {
    Path path;
    size_t width;     /* how many numbers it has */
    const char *name; /* of its node, which is "" for a lone object; with no node, its own */
    bool is_in_scene; /* `node` is its node's index in the clip's scene */
    size_t node;
    size_t channel;   /* its index in a model's animation */
    bool is_discrete; /* a switch or a count, whose values cannot be mixed */
    double unit;      /* what an engine has where its keys have 1; 0 is 1 too */
    /* A rotation may be keyed as angles in degrees. Slot i is then the angle about axis order[i],
     * one of X, Y and Z, and the turns are multiplied from left to right. Otherwise it is "". */
    char order[MAX_ANGLES + 1];
    bool has_still; /* `still` has the numbers that no track drives, as its keys would have them */
    double still[MAX_ANGLES];
    int storage;                     /* glTF's componentType of its keys; 0 in any other format */
    const char *own_name, *own_type; /* in three.js, if it came from there; otherwise NULL */
    bool is_additive;                /* its clip is added to the pose that others make */
} Target;

/* Ready when zeroed. */
typedef struct {
    Target *items;
    size_t count, capacity;
} Targets;

/* Which number of which target a component is. */
typedef struct {
    uint32_t target; /* from 1; 0 until it is known */
    uint32_t slot;
} Drive;

/* Adds a target, and returns its number from 1; 0 when out of memory. Its texts are not copied. */
uint32_t ks_add_target(Pool *pool, Targets *targets, const Target *target);
/* With their texts. */
bool ks_copy_targets(Pool *pool, const Targets *targets, Targets *copy);

static inline const Target *ks_target_of(const Targets *targets, Drive drive)
{
    static const Target none = {.name = ""};
    return drive.target > 0 ? &targets->items[drive.target - 1] : &none;
}

static inline bool ks_is_transform(Path path)
{
    return path == PATH_TRANSLATION || path == PATH_ROTATION || path == PATH_SCALE;
}

/* One of those three in a transform. */
static inline double *ks_transform_part(Transform *transform, Path path)
{
    if (path == PATH_ROTATION)
        return transform->rotation;
    return path == PATH_SCALE ? transform->scale : transform->translation;
}

#endif
