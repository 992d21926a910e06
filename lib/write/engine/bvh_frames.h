/* A clip as a BVH's frames: each node's own transform, at even times. */
#ifndef KS_WRITE_ENGINE_BVH_FRAMES_H
#define KS_WRITE_ENGINE_BVH_FRAMES_H

#include "write/output.h"

typedef struct {
    const ks_clip *clip;
    const Scene *scene;
    Grid grid;
    double step;      /* between frames, in seconds */
    size_t **columns; /* for each track, where its components go in a frame; NULL if nowhere */
    /* The frames that were sampled last. */
    Transform *block;
    size_t first, count, room;
} BvhFrames;

/* Fails if the clip or the flags do not suit a BVH. */
bool ks_plan_bvh_frames(Output *out, const ks_clip *clip, BvhFrames *frames);
/* A transform for each node of the scene, which lasts until the next call. */
const Transform *ks_bvh_frame(BvhFrames *frames, size_t index);

#endif
