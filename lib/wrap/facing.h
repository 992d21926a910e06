/* Which way a path goes, and the rotations that turn an object that way. Quaternions are in the
 * order x, y, z, w. */
#ifndef KS_WRAP_FACING_H
#define KS_WRAP_FACING_H

#include "curve/curve.h"

/* An object on a path. */
typedef struct {
    const ks_curve *path;
    size_t components[3]; /* those of the path that are x, y and z; NOT_FOUND for one that is 0 */
    double forward[3];    /* the object's axis that follows the path */
    bool has_up;
    double up[3]; /* its axis that stays near the same axis of the scene */
} Facing;

/* The path at one value of a segment's u. */
typedef struct {
    double tangent[3]; /* of unit length */
    double turning[3]; /* the tangent's angular velocity by u, which is across it */
    double speed;      /* by u */
} Course;

/* The course of a velocity and an acceleration by u. False if they give none, or only a faint one.
 */
bool ks_course_of(const Facing *facing, const double velocity[3], const double accel[3],
                  Course *course);
/* The course at u, or its limit there. False where the path stands still, or runs along `up`. */
bool ks_find_course(const Facing *facing, size_t segment, double u, Course *course);

/* The shortest turn from one unit vector to another, and then a twist about that one. Between
 * opposites it is only a half turn about the axis that is nearest to z, so that a path in a plane
 * stays in it. */
void ks_shortest_turn(const double from[3], const double to[3], double twist, double turn[4]);
/* The rotation that has `forward` on a tangent, and `up` as near its own direction as it can be. */
void ks_upright_turn(const Facing *facing, const double tangent[3], double turn[4]);

static inline double ks_dot3(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

#endif
