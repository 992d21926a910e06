/* A table of an object's rotations along its path, from which any other is one step away. */
#ifndef KS_WRAP_FRAMES_H
#define KS_WRAP_FRAMES_H

#include "wrap/facing.h"

enum { TWIST_TERMS = 5 };

/* An interval of one segment's u, in which the object turns by little. */
typedef struct {
    double from, to;
    bool is_held; /* the path has no course in it, or turns round at once; so the rotation stays */
    double rotation[4]; /* at its start */
    double tangent[3];  /* there */
    /* With no `up`, the angle about `forward` that is added to the shortest turn from that tangent:
     * the coefficients of y, y^2 ..., where y goes from 0 to 1 over the interval. */
    double twist[TWIST_TERMS];
} Frame;

typedef struct {
    Facing facing;
    double spread; /* the twist for each unit of length that closes a loop */
    Frame *items;
    size_t count, capacity;
    size_t *firsts;  /* each segment's first frame, and then the count */
    bool has_course; /* anywhere */
} Frames;

/* Fills the table for its `facing`. With no `up`, a loop ends in the rotation that it starts in. */
bool ks_list_frames(Pool *pool, Frames *frames, bool is_loop);
/* Among some frames of one segment, the one that has u, or the nearest. */
const Frame *ks_find_frame(const Frame *first, size_t count, double u);
/* The rotation at u, where the path has this course. */
void ks_frame_rotation(const Frames *frames, const Frame *frame, double u, const Course *course,
                       double rotation[4]);

#endif
