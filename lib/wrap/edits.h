/* The curves that editing a clip makes of others. A part and a loop are polygons wherever their
 * source is, and wrap it otherwise. */
#ifndef KS_WRAP_EDITS_H
#define KS_WRAP_EDITS_H

#include "wrap/facing.h"
#include "wrap/wrap.h"

/* What plays from one time to another, at those times. It may be `curve` itself. */
const ks_curve *ks_part(Pool *pool, const ks_curve *curve, double from, double to,
                        ks_report *report);

/* How much of a curve's duration has passed at t. */
static inline double ks_share_of(const ks_curve *curve, double t)
{
    return (t - ks_start(curve)) / (ks_end(curve) - ks_start(curve));
}

/* The same at a fraction of a segment, with its derivative by that fraction. */
static inline Jet ks_share_in_segment(const ks_curve *curve, size_t segment, double fraction)
{
    const double from = ks_share_of(curve, curve->breaks[segment]);
    const double to = ks_share_of(curve, curve->breaks[segment + 1]);
    return (Jet){ks_lerp(from, to, fraction), to - from, 0};
}

/* Whether a curve ends where it starts, but for rounding. */
static inline bool ks_ends_meet(const ks_curve *curve)
{
    const Locus start = {.mode = OUTSIDE_EXTEND};
    const Locus end = {curve->count - 1, 1, .mode = OUTSIDE_EXTEND};
    return !ks_loci_differ(curve, &start, &end);
}

/* Whether a segment is the hold across a gap, which no edit makes move. */
bool ks_stays_held(const ks_curve *curve, size_t segment);
/* Whether a curve only holds and jumps. */
bool ks_only_steps(const ks_curve *curve);
/* The curve less a share of `drift`, which has a number for each component. The share goes evenly
 * from 0 at its start to 1 at its end. */
const ks_curve *ks_less_drift(Pool *pool, const ks_curve *curve, const double *drift,
                              ks_report *report);
/* A rotation whose keys are turned, by a share that rises likewise, so that it ends as it starts.
 */
const ks_curve *ks_close_rotation(Pool *pool, const ks_curve *curve, ks_report *report);

/* The curve under one ease of all its duration. */
const ks_curve *ks_ease_whole(Pool *pool, const ks_curve *curve, const Ease *ease,
                              ks_report *report);
/* The rotation that turns an object along its path. If that never has a course, it is no turn. */
const ks_curve *ks_orient(Pool *pool, const Facing *facing, bool is_loop, bool *has_course,
                          ks_report *report);

#endif
