/* Facts about a curve: its bounds, and how smooth it is at a break. */
#ifndef KS_CURVE_MEASURE_H
#define KS_CURVE_MEASURE_H

#include "curve/locate.h"

/* How smooth a curve is at a break. JOINT_NONE is a jump. */
typedef enum { JOINT_NONE, JOINT_C0, JOINT_G1, JOINT_C1, JOINT_C2 } Joint;

/* The joint at breaks[1], between the intervals from breaks[0] and to breaks[2]. */
Joint ks_joint(const ks_curve *curve, const double breaks[3]);

/* The least and greatest value of each component over sorted breaks, into ranges[c]. */
void ks_bounds(const ks_curve *curve, const List *breaks, double (*ranges)[2]);

/* A part of a curve, between neighbouring breaks. */
typedef struct {
    const ks_curve *curve;
    Locus from, to;
} Interval;

/* The part from `from` to `to` of what plays at `anchor`. */
Interval ks_interval(const ks_curve *curve, double anchor, double from, double to, size_t hint);
/* The curve at a share of it, free of the rounding that large times have. */
void ks_interval_jets(const Interval *interval, double share, unsigned order, size_t first,
                      Jet out[LANES]);
/* Whether the curve's value at t is not the one that it nears from `before`. */
bool ks_jumps_at(const ks_curve *curve, double before, double t);

/* Whether the curve nears another value from `after` than it has at t. */
bool ks_jumps_after(const ks_curve *curve, double t, double after);
/* Whether the curve comes to its start with another value than it has there, as reversed steps do.
 */
bool ks_starts_with_jump(const ks_curve *curve);
/* A time so short that, near t, nothing but a step happens in it. */
double ks_sliver(const ks_curve *curve, double t);
/* If an ease steps just after t, a time so soon after it that nothing else changes; otherwise t. */
double ks_step_end(const ks_curve *curve, double t, double after);
/* The size of the change of velocity at breaks[1], as for ks_joint. */
double ks_kink(const ks_curve *curve, const double breaks[3]);

#endif
