#include "curve/gaps.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static double time_at(const ks_curve *curve, const Locus *locus)
{
    return ks_lerp(curve->breaks[locus->segment], curve->breaks[locus->segment + 1],
                   locus->fraction);
}

static bool is_in_gap(const ks_curve *curve, double t)
{
    const double noise = ks_time_rounding(ks_start(curve), ks_end(curve));
    const size_t passed = ks_count_up_to(curve->gaps.items, curve->gaps.count, t);
    /* The gaps' ends come in pairs, so t is in a gap after an odd number of them. */
    return passed % 2 == 1 && t - curve->gaps.items[passed - 1] > noise &&
           curve->gaps.items[passed] - t > noise;
}

bool ks_is_empty_at(const ks_curve *curve, const Locus *locus)
{
    const double noise = ks_time_rounding(ks_start(curve), ks_end(curve));
    if (ks_is_on_tail(locus))
        return curve->outside[locus->overshoot > 0] == OUTSIDE_EMPTY &&
               fabs(locus->overshoot) > noise;
    return is_in_gap(curve, time_at(curve, locus));
}

static bool is_gap_segment(const ks_curve *curve, size_t segment)
{
    return is_in_gap(curve, ks_between(curve->breaks[segment], curve->breaks[segment + 1]));
}

Locus ks_before_gap(const ks_curve *curve, Locus locus)
{
    const size_t i = locus.segment;
    if (curve->gaps.count == 0 || locus.fraction != 0 || i == 0 || !is_gap_segment(curve, i))
        return locus;
    /* The segment before must really arrive at this key, to give it its derivatives. */
    if (ks_duration(curve, i - 1) == 0 || ks_form(curve, i - 1) == FORM_HOLD ||
        is_gap_segment(curve, i - 1))
        return locus;
    locus.segment--;
    locus.fraction = 1;
    return locus;
}

/* Adds the span between two of a part's times, in the wrapping curve's own time. */
static bool add_span(Pool *pool, const ks_curve *curve, const Part *part, double from, double to,
                     List *spans)
{
    double ends[] = {from, to};
    for (size_t i = 0; i < 2; i++)
        ends[i] = ks_lerp(ks_start(curve), ks_end(curve),
                          ks_clamp((ends[i] - part->from) / (part->to - part->from), -1, 2));
    return ks_list_add(pool, spans, ks_min(ends[0], ends[1])) &&
           ks_list_add(pool, spans, ks_max(ends[0], ends[1]));
}

bool ks_gather_gaps(Pool *pool, ks_curve *curve)
{
    Part parts[MOST_PARTS];
    List spans = {0};
    const size_t count = curve->wrapper->parts
                             ? curve->wrapper->parts(curve, ks_start(curve), ks_end(curve), parts)
                             : 0;
    for (const Part *part = parts; part < parts + count && part->from != part->to; part++) {
        const ks_curve *own = part->curve;
        assert(own->gaps.count % 2 == 0);
        for (size_t i = 0; i < own->gaps.count; i += 2)
            if (!add_span(pool, curve, part, own->gaps.items[i], own->gaps.items[i + 1], &spans))
                return false;
        if (own->outside[0] == OUTSIDE_EMPTY &&
            !add_span(pool, curve, part, -INFINITY, ks_start(own), &spans))
            return false;
        if (own->outside[1] == OUTSIDE_EMPTY &&
            !add_span(pool, curve, part, ks_end(own), INFINITY, &spans))
            return false;
    }
    curve->gaps = (List){spans.items, 0, 0};
    if (spans.count > 0)
        qsort(spans.items, spans.count / 2, 2 * sizeof(double), ks_compare_doubles);
    for (size_t i = 0; i < spans.count; i += 2) { /* spans that overlap become one */
        double *last = curve->gaps.items + curve->gaps.count;
        if (spans.items[i + 1] <= ks_start(curve) || spans.items[i] >= ks_end(curve))
            continue;
        if (curve->gaps.count > 0 && spans.items[i] < last[-1]) {
            last[-1] = ks_max(last[-1], spans.items[i + 1]);
        } else {
            memmove(last, spans.items + i, 2 * sizeof(double));
            curve->gaps.count += 2;
        }
    }
    return true;
}
