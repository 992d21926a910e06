/* One curve into another: exactly where that can be done, and within a tolerance otherwise. */
#ifndef KS_CONVERT_CONVERT_H
#define KS_CONVERT_CONVERT_H

#include "curve/bspline.h"
#include "curve/measure.h"
#include "keyspline.h"

static inline Window ks_whole(const ks_curve *curve)
{
    return (Window){ks_start(curve), ks_end(curve), {0}};
}

static inline bool ks_is_whole(const ks_curve *curve, const Window *window)
{
    return window->from == ks_start(curve) && window->to == ks_end(curve) &&
           window->inserts.count == 0;
}
/* Whether a window reaches past an end that is extended. */
static inline bool ks_is_extended(const ks_curve *curve, const Window *window)
{
    return (window->from < ks_start(curve) && curve->outside[0] == OUTSIDE_EXTEND) ||
           (window->to > ks_end(curve) && curve->outside[1] == OUTSIDE_EXTEND);
}

/* The window's ends, and the curve's breaks and corners between them, sorted. */
bool ks_window_corners(Pool *pool, const ks_curve *curve, const Window *window, List *times,
                       ks_report *report);

/* These two set *out to NULL, with no error, where no exact result exists. It may be `curve`. */

/* The window, with eases and rotations kept. */
bool ks_cut(Pool *pool, const ks_curve *curve, const Window *window, const ks_curve **out,
            ks_report *report);
/* The window, as polygons with no eases. They may have weights and uneven timing. */
bool ks_polygons(Pool *pool, const ks_curve *curve, const Window *window, const ks_curve **out,
                 ks_report *report);

/* Plain cubics within `tolerance` of the curve at equal t. A rotation comes out as four plain
 * components, within that angle. */
const ks_curve *ks_approximate(Pool *pool, const ks_curve *curve, const Window *window,
                               double tolerance, ks_report *report);
/* Exact plain cubics if there are any, with *error 0; otherwise as above, with *error the
 * tolerance. */
const ks_curve *ks_cubics(Pool *pool, const ks_curve *curve, const Window *window, double tolerance,
                          double *error, ks_report *report);
/* The share of a bound that is used. The rest is left for writing the numbers as text. */
#define ROUNDING_ROOM 0.999
/* Fails if the rounding of doubles alone would use up a bound. */
bool ks_check_bound(const ks_curve *curve, double bound, ks_report *report);

/* The clamped B-spline of polygons with an even timing, with as few knots as they need and one more
 * for each insert. */
bool ks_to_bspline(Pool *pool, const ks_curve *curve, const List *inserts, BSpline *spline,
                   ks_report *report);

typedef struct {
    double bound;
    ReduceTo kind;
    bool has_float_times; /* new keys are at times that a float32 holds */
} ReduceOptions;

/* Few keys within the bound of the curve; *error is the largest distance, or just above it. */
const ks_curve *ks_reduce(Pool *pool, Pool *scratch, const ks_curve *curve,
                          const ReduceOptions *options, double *error, ks_report *report);

/* Few times, such that lines between the rows stay within `bound` of every curve. A jump has two
 * rows, whose anchors say which side each is. */
bool ks_flatten(Pool *pool, const ks_curve *const *curves, size_t count, const Window *window,
                double bound, List *times, List *anchors, ks_report *report);

#endif
