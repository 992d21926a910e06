/* The joints that a BVH has for a scene: a BVH's own, or those of a glTF that move. */
#ifndef KS_WRITE_ENGINE_BVH_SKELETON_H
#define KS_WRITE_ENGINE_BVH_SKELETON_H

#include "write/engine/bvh_frames.h"

typedef struct {
    const char *name;     /* NULL for an End Site */
    const char *channels; /* as a SceneNode has them */
    size_t node;          /* NOT_FOUND for one that the scene lacks, which never moves */
    size_t depth;
    double offset[3];
    Pose fold; /* places its node's translation in its parent joint, which has no scale */
} BvhJoint;

typedef struct {
    BvhJoint *joints; /* each is followed by those below it */
    size_t count, capacity;
    double size; /* the largest coordinate that a joint has in its parent, in any frame */
} BvhSkeleton;

/* It looks through all the frames, and fails on a scale that cannot be folded in. */
bool ks_make_bvh_skeleton(Output *out, BvhFrames *frames, BvhSkeleton *skeleton);

#endif
