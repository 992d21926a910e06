#include "curve/arc.h"

#include <assert.h>

#include "curve/segment_arc.h"

/* The share of a patch's length that lies before y, with its derivative. */
static Jet share_before(const void *context, double y)
{
    const Patch *patch = context;
    Jet share = {0};
    for (size_t power = ARC_TERMS; power-- > 0;) {
        share.d1 = share.d1 * y + share.value;
        share.value = share.value * y + patch->terms[power];
    }
    return share;
}

/* Measures again a segment for which the table keeps only a length. False for one that has patches,
 * or no length. */
static bool find_segment_arc(const Arc *arc, size_t segment, SegmentArc *spans)
{
    return arc->first_patch[segment] == arc->first_patch[segment + 1] &&
           arc->before[segment + 1] > arc->before[segment] &&
           ks_measure_segment(arc->curve, segment, spans);
}

/* The length from the curve's start to parameter x of a segment's path. */
static double length_within(const Arc *arc, size_t segment, double x)
{
    size_t low = arc->first_patch[segment];
    size_t high = arc->first_patch[segment + 1];
    const size_t end = high;
    SegmentArc spans;
    if (find_segment_arc(arc, segment, &spans))
        return ks_lerp(arc->before[segment], arc->before[segment + 1],
                       ks_segment_arc_share(&spans, x));
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (arc->patches[middle].x1 <= x)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == end)
        return arc->before[segment + 1];
    const Patch *patch = &arc->patches[low];
    if (x <= patch->x0)
        return patch->from;
    const double share =
        share_before(patch, 2 * (x - patch->x0) / (patch->x1 - patch->x0) - 1).value;
    return ks_lerp(patch->from, patch->to, ks_clamp(share, 0, 1));
}

typedef struct {
    const ks_curve *curve;
    size_t segment;
    size_t budget; /* of intervals; far enough out the speed is all rounding, and never settles */
} Extension;

/* The length from x0 to x1, by one rule. */
static double lobatto(const Extension *on, double x0, double x1)
{
    double sum = 0;
    for (size_t i = 0; i < LOBATTO_POINTS; i++)
        sum += ks_lobatto[i].weight *
               ks_path_motion(on->curve, on->segment, ks_lerp(x0, x1, ks_lobatto[i].node)).speed;
    return (x1 - x0) * sum;
}

/* No table can cover all of an extended segment, so it is measured on demand, by halving until the
 * halves agree with the `coarse` estimate of the whole. NaN if the budget runs out. */
static double extended_length(Extension *on, double x0, double x1, double coarse, int level)
{
    if (on->budget == 0)
        return NAN;
    on->budget--;
    const double middle = ks_lerp(x0, x1, 0.5);
    const double left = lobatto(on, x0, middle);
    const double right = lobatto(on, middle, x1);
    const double allowed = ldexp(1e-12, level) * fabs(left + right) +
                           64 * DBL_EPSILON * on->curve->magnitude * fabs(x1 - x0);
    if (level >= 2 && !(fabs(left + right - coarse) > allowed))
        return left + right;
    return extended_length(on, x0, middle, left, level + 1) +
           extended_length(on, middle, x1, right, level + 1);
}

double ks_length(const Arc *arc, const Locus *locus)
{
    const ks_curve *curve = arc->curve;
    const size_t segment = locus->segment;
    const double inside = ks_clamp(locus->fraction, 0, 1);
    const double total = ks_arc_total(arc);
    const double length = length_within(arc, segment, ks_path_parameter(curve, segment, inside));
    if (locus->mode == OUTSIDE_LINEAR)
        return length + locus->overshoot * ks_speed(curve, locus);
    if (locus->fraction == inside)
        return locus->cycles * total + (locus->reversed ? total - length : length);
    Extension on = {curve, segment, 20000};
    return length +
           ks_distance_scale(curve) * extended_length(&on, inside, locus->fraction,
                                                      lobatto(&on, inside, locus->fraction), 0);
}

/* The patch at a length, within a segment that has some. */
static const Patch *find_patch(const Arc *arc, size_t segment, double length)
{
    size_t low = arc->first_patch[segment];
    size_t high = arc->first_patch[segment + 1];
    assert(high > low);
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (arc->patches[middle].from <= length)
            low = middle;
        else
            high = middle;
    }
    return &arc->patches[low];
}

enum { BATCH = 8, NEWTON_STEPS = 3 };

/* Newton's method on a batch at once, with no branches, so that it vectorizes. Leaves the size of
 * each last step in `steps`. */
static void newton_batch(const Patch *patch, const double shares[BATCH], double y[BATCH],
                         double steps[BATCH])
{
    /* The first guess inverts the terms up to the second. */
    const double slope = 1 / patch->terms[1];
    const double bend = patch->terms[2] * slope;
    for (size_t i = 0; i < BATCH; i++) {
        const double line = 2 * shares[i] - 1;
        y[i] = line + bend * (1 - line * line);
    }
    for (int round = 0; round < NEWTON_STEPS; round++)
        for (size_t i = 0; i < BATCH; i++) {
            double value = patch->terms[ARC_TERMS - 1];
            double rate = 0;
#pragma GCC unroll 16
            for (size_t k = 2; k <= ARC_TERMS; k++) {
                rate = rate * y[i] + value;
                value = value * y[i] + patch->terms[ARC_TERMS - k];
            }
            steps[i] = (value - shares[i]) / rate;
            y[i] -= steps[i];
        }
}

/* Replaces each length, all in that patch, by its path parameter. */
static void invert_patch(const Patch *own, double *lengths, size_t count)
{
    const double start = own->from;
    const double size = own->to - start;
    for (size_t done = 0; done < count; done += BATCH) {
        const size_t used = ks_fewer(BATCH, count - done);
        double shares[BATCH] = {0};
        double y[BATCH];
        double steps[BATCH];
        for (size_t i = 0; i < used; i++)
            shares[i] = size > 0 ? (lengths[done + i] - start) / size : 0;
        newton_batch(own, shares, y, steps);
        for (size_t i = 0; i < used; i++) {
            /* Where Newton's method has not settled within the patch, the bracketed solver takes
             * over. */
            if (shares[i] <= 0 || shares[i] >= 1)
                y[i] = shares[i] <= 0 ? -1 : 1;
            else if (!(fabs(steps[i]) < 1e-6 && fabs(y[i]) <= 1))
                y[i] = ks_solve(share_before, own, shares[i], -1, 1, fabs(y[i]) <= 1 ? y[i] : 0);
            lengths[done + i] = ks_lerp(own->x0, own->x1, (y[i] + 1) / 2);
        }
    }
}

void ks_arc_invert(const Arc *arc, size_t segment, double *shares, size_t count)
{
    SegmentArc spans;
    if (find_segment_arc(arc, segment, &spans)) {
        for (size_t i = 0; i < count; i++)
            shares[i] = ks_segment_arc_parameter(&spans, shares[i]);
        return;
    }
    double *lengths = shares;
    const double from = arc->before[segment];
    const double to = arc->before[segment + 1];
    for (size_t i = 0; i < count; i++)
        lengths[i] = ks_min(from + shares[i] * (to - from), to);
    /* Neighbouring rows mostly lie in one patch, so they are inverted together. */
    for (size_t i = 0, next; i < count; i = next) {
        const Patch *patch = find_patch(arc, segment, lengths[i]);
        for (next = i + 1;
             next < count && lengths[next] >= patch->from && lengths[next] < patch->to;)
            next++;
        invert_patch(patch, lengths + i, next - i);
    }
}

double ks_arc_time(const Arc *arc, double length)
{
    const ks_curve *curve = arc->curve;
    const size_t segment = ks_count_up_to(arc->before + 1, curve->count - 1, length);
    const double *ends = arc->before + segment;
    SegmentArc spans;
    if (!(length > ends[0] && length < ends[1]) || ks_is_warped(curve, segment) ||
        !find_segment_arc(arc, segment, &spans))
        return NAN;
    return ks_lerp(curve->breaks[segment], curve->breaks[segment + 1],
                   ks_segment_arc_parameter(&spans, (length - ends[0]) / (ends[1] - ends[0])));
}

Locus ks_arc_next_move(const Arc *arc, Locus locus)
{
    const size_t count = arc->curve->count;
    const double total = ks_arc_total(arc);
    const bool is_past_all = arc->before[locus.segment + 1] == total;
    if (total > 0) {
        locus.segment =
            ks_count_up_to(arc->before + 1, count - 1,
                           is_past_all ? nextafter(total, 0) : arc->before[locus.segment + 1]);
        locus.fraction = is_past_all;
    }
    return locus;
}
