/* Arc length: a table built once by adaptive quadrature, and read in both directions. */
#ifndef KS_CURVE_ARC_H
#define KS_CURVE_ARC_H

#include "curve/path.h"
#include "keyspline.h"

enum { ARC_TERMS = 14 };

/* An interval of one segment's path, on which the length is a polynomial. */
typedef struct {
    size_t segment;
    double x0, x1;           /* of the path's parameter, which y in [-1, 1] spans */
    double from, to;         /* the curve's length before each of those */
    double terms[ARC_TERMS]; /* the share of the patch's length before y, by rising powers */
} Patch;

/* Only intervals that move have patches. A jump adds no length. In a long curve, a segment that is
 * a SegmentArc has none. */
typedef struct {
    const ks_curve *curve;
    Patch *patches;
    size_t count, capacity;
    double *before;      /* the length before each segment, and then the total */
    size_t *first_patch; /* of each segment, and then the count */
} Arc;

/* Measures a whole curve. NULL on failure. */
const Arc *ks_arc_new(Pool *pool, const ks_curve *curve, ks_report *report);

static inline double ks_arc_total(const Arc *arc)
{
    return arc->before[arc->curve->count];
}

/* The length from the curve's start to a segment's. */
static inline double ks_length_before(const Arc *arc, size_t segment)
{
    return arc->before[segment];
}

/* The length from the curve's start; negative before it. NaN where rounding swamps an extended
 * segment. */
double ks_length(const Arc *arc, const Locus *locus);
/* Replaces each share of a segment's length by its path parameter. The segment moves. */
void ks_arc_invert(const Arc *arc, size_t segment, double *shares, size_t count);
/* The first time at which the curve has come so far, where that is quick to find; otherwise NaN. */
double ks_arc_time(const Arc *arc, double length);
/* For a locus in a pause: the start of the next move, or else the end of the last. */
Locus ks_arc_next_move(const Arc *arc, Locus locus);

#endif
