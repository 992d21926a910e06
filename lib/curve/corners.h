/* Where a curve is not smooth: at its breaks, and at corners and poles within its segments. */
#ifndef KS_CURVE_CORNERS_H
#define KS_CURVE_CORNERS_H

#include "curve/locate.h"
#include "keyspline.h"

/* As ks_add_breaks, with the times within segments at which the velocity may jump. */
bool ks_add_corners(Pool *pool, const ks_curve *curve, double from, double to, List *times,
                    ks_report *report);

/* Fails with the time at which a rational weight reaches zero, if one does in the range. Only an
 * ease that overshoots, or `extend`, can take it there. */
bool ks_check_poles(const ks_curve *curve, double from, double to, ks_report *report);

#endif
