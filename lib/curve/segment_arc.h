/* The arc length of one segment that never nears a stop. It is cheap enough to be found again
 * whenever it is needed, so a long curve keeps no table of it. */
#ifndef KS_CURVE_SEGMENT_ARC_H
#define KS_CURVE_SEGMENT_ARC_H

#include "curve/speed.h"

enum { MOST_SPANS = 32 };

/* cos(k pi / 12), which places the 13 nodes of Clenshaw and Curtis's rule. It is a table because
 * cos may differ between systems. */
static const double ks_node_cosines[] = {
    1, 0.96592582628906831, 0.86602540378443865, 0.70710678118654752, 0.5, 0.25881904510252076, 0};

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
