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

/* A pose with no rotation and no derivatives, for loops that only place points. The last column is
 * the translation. */
typedef struct {
    double m[3][4];
} Affine;

static inline Affine ks_affine_of(const Pose *pose)
{
    const double *m = pose->matrix;
    const double *t = pose->translation;
    return (Affine){{{m[0], m[1], m[2], t[0]}, {m[3], m[4], m[5], t[1]}, {m[6], m[7], m[8], t[2]}}};
}

/* The fast twin of ks_pose_of and ks_compose, for a child with these parts. */
static inline Affine ks_place_parts(const Affine *parent, const double t[3], const double q[4],
                                    const double s[3])
{
    const double xx = q[0] * q[0], yy = q[1] * q[1], zz = q[2] * q[2];
    const double xy = q[0] * q[1], xz = q[0] * q[2], yz = q[1] * q[2];
    const double xw = q[0] * q[3], yw = q[1] * q[3], zw = q[2] * q[3];
    const double own[3][4] = {
        {(1 - 2 * (yy + zz)) * s[0], 2 * (xy - zw) * s[1], 2 * (xz + yw) * s[2], t[0]},
        {2 * (xy + zw) * s[0], (1 - 2 * (xx + zz)) * s[1], 2 * (yz - xw) * s[2], t[1]},
        {2 * (xz - yw) * s[0], 2 * (yz + xw) * s[1], (1 - 2 * (xx + yy)) * s[2], t[2]}};
    Affine placed;
#pragma GCC unroll 3
    for (size_t row = 0; row < 3; row++) {
        const double *above = parent->m[row];
#pragma GCC unroll 4
        for (size_t c = 0; c < 4; c++)
            placed.m[row][c] = above[0] * own[0][c] + above[1] * own[1][c] + above[2] * own[2][c] +
                               (c == 3 ? above[3] : 0);
    }
    return placed;
}

static inline Affine ks_place_transform(const Affine *parent, const Transform *transform)
{
    return ks_place_parts(parent, transform->translation, transform->rotation, transform->scale);
}

#endif
