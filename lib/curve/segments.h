/* A curve of polygons, seen as keys would hold it. */
#ifndef KS_CURVE_SEGMENTS_H
#define KS_CURVE_SEGMENTS_H

#include "curve/curve.h"

typedef enum { SEGMENT_STEP, SEGMENT_LINE, SEGMENT_CURVE } SegmentStyle;

/* The style that can hold both: a line holds a step, by its keys' "interp", and a curve both. */
static inline SegmentStyle ks_richer_style(SegmentStyle a, SegmentStyle b)
{
    if (a == SEGMENT_CURVE || b == SEGMENT_CURVE)
        return SEGMENT_CURVE;
    return a == SEGMENT_LINE || b == SEGMENT_LINE ? SEGMENT_LINE : SEGMENT_STEP;
}

/* A flat segment before a jump is a step, whatever its form. */
SegmentStyle ks_segment_style(const ks_curve *curve, size_t segment);
/* The first segment from `segment` on that has a duration; the count if there is none. */
size_t ks_next_lasting(const ks_curve *curve, size_t segment);
/* Whether the points at two breaks differ at all. */
bool ks_breaks_differ(const ks_curve *curve, size_t a, size_t b);
/* Whether the curve's first or last point is not on a segment that has a duration. */
bool ks_has_edge_jump(const ks_curve *curve, bool at_end);
/* The keys that would hold the curve, with two at each cut. */
size_t ks_count_keys(const ks_curve *curve);

#endif
