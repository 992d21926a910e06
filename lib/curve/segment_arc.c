#include "curve/segment_arc.h"

#include <assert.h>

#include "base/pool.h"

enum { NODES = 13, HALF = NODES / 2, DEEPEST = 12 };

/* As a share of the segment's length. It bounds the last terms of a span's Chebyshev series; the
 * integral's error is that of later terms, and some thousands of times smaller. */
#define TOLERANCE 1e-8

/* The weights of Clenshaw and Curtis's rule (1960) over [0, 1], whose nodes are (1 - cos(k pi /
 * 12)) / 2. It is symmetric, so this is half. The middle node is in both halves, with half its
 * weight in each. */

static const double weights[HALF + 1] = {
    0.0034965034965034982, 0.0330287124760372,  0.06577126577126577, 0.09238169238169237,
    0.11348651348651347,   0.12633784689052213, 0.06549746549746549};

typedef struct {
    double length, error, slowest, fastest;
    double end_speed;
} Estimate;

static Estimate estimate(const SpeedForm *speed, double u0, double u1)
{
    const double half = (u1 - u0) / 2;
    double u[NODES + 1];
    double speeds[NODES + 1];
    for (size_t k = 0; k <= HALF; k++) {
        u[k] = u0 + half * (1 - ks_node_cosines[k]);
        u[HALF + 1 + k] = u1 - half * (1 - ks_node_cosines[k]);
    }
    ks_speeds(speed, u, NODES, speeds);
    speeds[NODES] = speeds[HALF];
    Estimate found = {.slowest = INFINITY, .end_speed = speeds[HALF + 1]};
    double last_terms[2] = {0};
#pragma GCC unroll 7
    for (size_t k = 0; k <= HALF; k++) {
        const double early = speeds[k];
        const double late = speeds[HALF + 1 + k];
        const double sign = k % 2 ? -1.0 : 1.0;
        const double factor = sign / (k % HALF ? HALF : 2 * HALF);
        found.length += weights[k] * (early + late);
        last_terms[0] += factor * ks_node_cosines[k] * (early - late);
        last_terms[1] += factor / 2 * (early + late);
        found.slowest = ks_min(found.slowest, ks_min(early, late));
        found.fastest = ks_max(found.fastest, ks_max(early, late));
    }
    found.length *= 2 * half;
    found.error = 2 * half * (fabs(last_terms[0]) + fabs(last_terms[1]));
    return found;
}

static bool add_spans(SegmentArc *spans, double u0, double u1, int depth)
{
    const Estimate found = estimate(&spans->speed, u0, u1);
    /* Near a stop, a path may turn back between two nodes. And the speed comes from its square,
     * which would overflow or underflow at extreme sizes. The general path takes both. */
    if (!(found.slowest > 1e-3 * found.fastest && found.length > 1e-140 && found.length < 1e140))
        return false;
    if (depth == 0)
        spans->tolerance = TOLERANCE * found.length;
    if (found.error > spans->tolerance)
        return depth < DEEPEST && add_spans(spans, u0, (u0 + u1) / 2, depth + 1) &&
               add_spans(spans, (u0 + u1) / 2, u1, depth + 1);
    if (spans->count == MOST_SPANS)
        return false;
    spans->u[spans->count + 1] = u1;
    spans->lengths[spans->count + 1] = ks_segment_arc_length(spans) + found.length;
    spans->count++;
    return true;
}

bool ks_measure_segment(const ks_curve *curve, size_t segment, SegmentArc *spans)
{
    spans->count = 0;
    spans->u[0] = spans->lengths[0] = 0;
    return ks_find_speed_form(curve, segment, &spans->speed) && add_spans(spans, 0, 1, 0);
}

/* The length before u, with its derivative. */
static Jet length_before(const SegmentArc *spans, double u)
{
    assert(spans->count > 0);
    const size_t span = ks_count_up_to(spans->u + 1, spans->count - 1, u);
    const Estimate found = estimate(&spans->speed, spans->u[span], u);
    return (Jet){spans->lengths[span] + found.length, found.end_speed, 0};
}

double ks_segment_arc_share(const SegmentArc *spans, double u)
{
    return ks_clamp(length_before(spans, u).value / ks_segment_arc_length(spans), 0, 1);
}

/* Newton's method, kept within a span, where the speed is smooth and far from zero. */
double ks_segment_arc_parameter(const SegmentArc *spans, double share)
{
    enum { MOST_STEPS = 30 };
    if (share <= 0 || share >= 1)
        return share <= 0 ? 0 : 1;
    const double length = share * ks_segment_arc_length(spans);
    const size_t span = ks_count_up_to(spans->lengths + 1, spans->count - 1, length);
    const double *ends = spans->u + span;
    const double *lengths = spans->lengths + span;
    double u = ks_lerp(ends[0], ends[1], (length - lengths[0]) / (lengths[1] - lengths[0]));
    for (int i = 0; i < MOST_STEPS; i++) {
        const Jet at = length_before(spans, u);
        const double step = (at.value - length) / at.d1;
        u = ks_clamp(u - step, ends[0], ends[1]);
        if (fabs(step) < 1e-7 * (ends[1] - ends[0])) /* the next step would be about its square */
            break;
    }
    return u;
}
