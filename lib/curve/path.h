/* The geometry of a curve's path. For a rotation, distance is the angle turned. */
#ifndef KS_CURVE_PATH_H
#define KS_CURVE_PATH_H

#include "curve/locate.h"

/* A quaternion moves half as far as the angle that it turns. */
static inline double ks_distance_scale(const ks_curve *curve)
{
    return curve->is_rotation ? 2 : 1;
}

/* A segment's path has a parameter x in [0, 1]. It is u, because a warp does not change the path
 * and may be vertical, unless the warp turns back: then it is the fraction. */
double ks_path_parameter(const ks_curve *curve, size_t segment, double fraction);
/* Components `first` and on at x, with derivatives by x. */
void ks_path_jets(const ks_curve *curve, size_t segment, double x, unsigned order, size_t first,
                  Jet out[LANES]);

/* Derivatives by x, over all components. */
typedef struct {
    double speed;
    double accel; /* its size */
    double along; /* the part of it that changes the speed */
} Motion;

Motion ks_path_motion(const ks_curve *curve, size_t segment, double x);
/* The nearest x at which the path moves, looking forward except at the end; NaN in a pause. */
double ks_path_moving(const ks_curve *curve, size_t segment, double x, Motion *motion);
/* The distance between the points at two parameters. */
double ks_path_chord(const ks_curve *curve, size_t segment, double x0, double x1);
/* One component of the acceleration across the path. */
double ks_across(Jet jet, const Motion *motion);

/* By t, and not by x. */
double ks_speed(const ks_curve *curve, const Locus *locus);
/* Unsigned; 0 where the path stands still. */
double ks_curvature(const ks_curve *curve, const Locus *locus);
/* Of the path in its first two components: the angle of its direction, which is NaN in a pause, and
 * its curvature, which is positive counterclockwise. */
double ks_heading(const ks_curve *curve, const Locus *locus);
double ks_signed_curvature(const ks_curve *curve, const Locus *locus);
/* Writes the unit tangent, or its limit, to out[columns[c]]. In a pause it is zero, and false. */
bool ks_direction(const ks_curve *curve, const Locus *locus, const size_t *columns, double *out);

#endif
