/* Poses: where a node is in its parent's space, or in the scene's. */
#ifndef KS_MATHS_POSE_H
#define KS_MATHS_POSE_H

#include <stddef.h>

/* A node's own translation, rotation (x, y, z and w) and scale. */
typedef struct {
    double translation[3], rotation[4], scale[3];
} Transform;

/* A point p of the node is at matrix * p + translation. Under uneven scales the matrix shears, so
 * the rotation, which is the product of the nodes' own, is kept beside it. */
typedef struct {
    double translation[3], rotation[4], matrix[9]; /* the matrix is row by row */
} Pose;

extern const Pose ks_identity_pose;

/* In these two, each array has a value and then its derivatives up to `order`, which is at most 2.
 */

void ks_pose_of(const Transform *transform, unsigned order, Pose *pose);
/* A child's pose in the space that its parent's is in. `pose` is neither of the others. */
void ks_compose(const Pose *parent, const Pose *child, unsigned order, Pose *pose);

static inline void ks_place_point(const Pose *pose, const double point[3], double placed[3])
{
    for (size_t row = 0; row < 3; row++) {
        const double *m = pose->matrix + 3 * row;
        placed[row] =
            pose->translation[row] + (m[0] * point[0] + m[1] * point[1] + m[2] * point[2]);
    }
}

#endif
