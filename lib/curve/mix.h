/* Curves that are made of several others. */
#ifndef KS_CURVE_MIX_H
#define KS_CURVE_MIX_H

#include "curve/locate.h"

/* Up to LANES components of a curve. */
typedef struct {
    const ks_curve *curve;
    size_t first;
} Slice;

struct Mix {
    /* A blend: `other`, with `other_range` stretched over `range`, mixed into `base`. */
    const ks_curve *base, *other;
    double range[2], other_range[2];
    double weights[2]; /* of `other`, at the start and the end */
    /* Or a stack. */
    Slice *slices;
};

/* Values mix linearly, and rotations by slerp the short way. */
const ks_curve *ks_blend(Pool *pool, const Mix *mix, ks_report *report);
/* The time of `other` that plays at t, and its weight there. */
double ks_blend_time(const Mix *mix, double t);
double ks_blend_weight(const Mix *mix, double t);

/* All the components of several curves as one curve from `from` to `to`, padded with zeros. */
const ks_curve *ks_stack(Pool *pool, const ks_curve *const *curves, size_t count, double from,
                         double to, ks_report *report);

#endif
