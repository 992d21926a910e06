/* Every formula here is linear in each of its two arguments, so its derivatives follow by Leibniz's
 * rule: the n-th is the sum, over k, of C(n, k) times the formula on derivatives k and n - k. */
#include "maths/pose.h"

#include <assert.h>
#include <string.h>

#include "maths/rotation.h"

const Pose ks_identity_pose = {{0, 0, 0}, {0, 0, 0, 1}, {1, 0, 0, 0, 1, 0, 0, 0, 1}};

static const double binomials[3][3] = {{1}, {1, 1}, {1, 2, 1}};

/* A unit quaternion's matrix is the identity plus this of it with itself. */
static inline void add_turn(const double a[4], const double b[4], double weight, double m[9])
{
    const double xx = a[0] * b[0], yy = a[1] * b[1], zz = a[2] * b[2];
    const double xy = a[0] * b[1], xz = a[0] * b[2], yz = a[1] * b[2];
    const double xw = a[0] * b[3], yw = a[1] * b[3], zw = a[2] * b[3];
    const double terms[9] = {-(yy + zz), xy - zw, xz + yw, xy + zw,   -(xx + zz),
                             yz - xw,    xz - yw, yz + xw, -(xx + yy)};
    for (size_t i = 0; i < 9; i++)
        m[i] += 2 * weight * terms[i];
}

__attribute__((always_inline)) static inline void find_pose(const Transform *transform,
                                                            unsigned order, Pose *pose)
{
    double turns[3][9];
    assert(order <= 2);
    for (unsigned n = 0; n <= order; n++) {
        for (size_t i = 0; i < 9; i++)
            turns[n][i] = n == 0 ? ks_identity_pose.matrix[i] : 0;
        for (unsigned k = 0; k <= n; k++)
            add_turn(transform[k].rotation, transform[n - k].rotation, binomials[n][k], turns[n]);
        memcpy(pose[n].translation, transform[n].translation, sizeof pose->translation);
        memcpy(pose[n].rotation, transform[n].rotation, sizeof pose->rotation);
        for (size_t row = 0; row < 9; row += 3)
            for (size_t c = 0; c < 3; c++) {
                double sum = turns[n][row + c] * transform[0].scale[c];
                for (unsigned k = 0; k < n; k++)
                    sum += binomials[n][k] * turns[k][row + c] * transform[n - k].scale[c];
                pose[n].matrix[row + c] = sum;
            }
    }
}

/* All of a composed pose but for the parent's own translation. */
static inline void multiply(const Pose *parent, const Pose *child, Pose *product)
{
    const double *t = child->translation;
    const double *m = child->matrix;
    ks_quaternion_product(parent->rotation, child->rotation, product->rotation);
    for (size_t row = 0; row < 3; row++) {
        const double *above = parent->matrix + 3 * row;
        product->translation[row] = above[0] * t[0] + above[1] * t[1] + above[2] * t[2];
        for (size_t c = 0; c < 3; c++)
            product->matrix[3 * row + c] =
                above[0] * m[c] + above[1] * m[3 + c] + above[2] * m[6 + c];
    }
}

static void add_scaled(double *sum, const double *terms, double weight, size_t count)
{
    for (size_t i = 0; i < count; i++)
        sum[i] += weight * terms[i];
}

__attribute__((always_inline)) static inline void compose(const Pose *parent, const Pose *child,
                                                          unsigned order, Pose *pose)
{
    assert(order <= 2);
    for (unsigned n = 0; n <= order; n++) {
        multiply(&parent[0], &child[n], &pose[n]);
        for (unsigned k = 1; k <= n; k++) {
            Pose term;
            multiply(&parent[k], &child[n - k], &term);
            add_scaled(pose[n].translation, term.translation, binomials[n][k], 3);
            add_scaled(pose[n].rotation, term.rotation, binomials[n][k], 4);
            add_scaled(pose[n].matrix, term.matrix, binomials[n][k], 9);
        }
        for (size_t c = 0; c < 3; c++)
            pose[n].translation[c] += parent[n].translation[c];
    }
}

/* These two give the compiler a copy for order 0, the commonest, in which the sums fall away. */

void ks_pose_of(const Transform *transform, unsigned order, Pose *pose)
{
    if (order == 0)
        find_pose(transform, 0, pose);
    else
        find_pose(transform, order, pose);
}

void ks_compose(const Pose *parent, const Pose *child, unsigned order, Pose *pose)
{
    if (order == 0)
        compose(parent, child, 0, pose);
    else
        compose(parent, child, order, pose);
}
