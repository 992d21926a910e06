/* --reduce P% on a skeleton: the fewest bytes of keys that keep every watched point within a bound,
 * at all times. shrink.c tells how. */
#ifndef KS_SHRINK_SHRINK_H
#define KS_SHRINK_SHRINK_H

#include "scene/rig.h"

/* How the values of keys are stored. */
typedef enum {
    CODING_FLOAT,
    CODING_SHORT,      /* a rotation as normalized shorts */
    CODING_QUATERNION, /* by meshopt's filter of that name */
    CODING_EXPONENTIAL /* likewise */
} Coding;

/* The kinds of file that keys are made for. */
typedef enum { STORE_TEXT, STORE_FLOATS, STORE_GLTF, STORE_PACKED_GLTF } Store;

typedef struct {
    double share; /* the bound, as a share of the rig's size */
    double range[2];
    Store store;
    bool takes_cubics;
} ShrinkOptions;

/* The new keys of one curve: steps, lines, slerps or cubics. */
typedef struct {
    size_t count;
    double *times;
    double *values; /* a row for each key, as a player decodes it */
    Coding coding;
    uint32_t *words; /* a row for each key, as it is stored; NULL for floats */
    bool is_step;
    bool is_cubic;   /* it has only its curve */
    bool is_at_rest; /* it is the node's own value, so the node can do without it */
    const ks_curve *curve;
} Shrunk;

/* A bone's results are by path, as its curves are. */
typedef struct {
    Shrunk paths[PATH_SCALE + 1];
} ShrunkBone;

/* Returns one for each bone, or NULL. *error is the largest distance, as a share of the size. Some
 * keys are always at both ends of the range. */
ShrunkBone *ks_shrink(Pool *pool, const Rig *rig, const ShrinkOptions *options, double *error,
                      ks_report *report);

#endif
