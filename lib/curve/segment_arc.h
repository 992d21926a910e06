/* The arc length of one segment that never nears a stop. It is cheap enough to be found again
 * whenever it is needed, so a long curve keeps no table of it. */
#ifndef KS_CURVE_SEGMENT_ARC_H
#define KS_CURVE_SEGMENT_ARC_H

#include "curve/speed.h"

enum { MOST_SPANS = 32 };

/* Spans of the segment's u, on each of which one rule of quadrature is exact enough. */
typedef struct {
    SpeedForm speed;
    size_t count;
    double u[MOST_SPANS + 1];
    double lengths[MOST_SPANS + 1]; /* before each u */
    double tolerance;
} SegmentArc;

/* False for a segment that has no closed-form speed, or a kink in it. */
bool ks_measure_segment(const ks_curve *curve, size_t segment, SegmentArc *spans);
/* The share of its length that lies before u, and the inverse of that. */
double ks_segment_arc_share(const SegmentArc *spans, double u);
double ks_segment_arc_parameter(const SegmentArc *spans, double share);

static inline double ks_segment_arc_length(const SegmentArc *spans)
{
    return spans->lengths[spans->count];
}

#endif
