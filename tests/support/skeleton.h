/* Random skeletons as glTF, and their places in the scene, with none of the library's code. */
#ifndef TESTS_SKELETON_H
#define TESTS_SKELETON_H

#include "player.h"

enum { MOST_BONES = 24 };

typedef struct {
    const char *text; /* of the model, whose nodes are n0, n1 and so on */
    size_t count;
    int parents[MOST_BONES]; /* -1 for the root; each comes after its parent */
    double length;           /* of its clip */
} Skeleton;

/* It has long chains, uneven scales, and steps, lines and cubics at uneven times. */
Skeleton random_skeleton(uint64_t *seed);
/* The largest distance of a watched point between two files of it, at many times between the keys,
 * as a share of the size. keyspline-curves(7) defines those. */
double scene_error(const Skeleton *skeleton, GltfFile original, GltfFile other, uint64_t *seed);

#endif
