#include "curve/gaps.h"

#include <math.h>

static double time_at(const ks_curve *curve, const Locus *locus)
{
    return ks_lerp(curve->breaks[locus->segment], curve->breaks[locus->segment + 1],
                   locus->fraction);
}

static bool has_empty_part(const ks_curve *curve, double t)
{
    Part parts[MOST_PARTS];
    const size_t count = ks_list_parts(curve, t, t, parts);
    for (size_t i = 0; i < count; i++)
        if (ks_is_empty_when(parts[i].curve, parts[i].from))
            return true;
    return false;
}

bool ks_is_empty_at(const ks_curve *curve, const Locus *locus)
{
    const double noise = ks_time_rounding(ks_start(curve), ks_end(curve));
    if (ks_is_on_tail(locus) && curve->outside[locus->overshoot > 0] == OUTSIDE_EMPTY &&
        fabs(locus->overshoot) > noise)
        return true;
    if (locus->is_in_parts)
        return has_empty_part(curve, locus->anchor);
    /* Any other tail is empty if the end that it goes on from is. */
    return ks_is_in_gap(curve, time_at(curve, locus));
}

bool ks_is_empty_when(const ks_curve *curve, double t)
{
    if (!ks_may_be_empty(curve))
        return false;
    const Locus locus = ks_locate(curve, t, t, 0);
    return ks_is_empty_at(curve, &locus);
}

Locus ks_before_gap(const ks_curve *curve, Locus locus)
{
    const size_t i = locus.segment;
    if (locus.fraction != 0 || i == 0 || !ks_is_gap_segment(curve, i))
        return locus;
    if (ks_duration(curve, i - 1) == 0 || ks_is_gap_segment(curve, i - 1))
        return locus;
    Locus arriving = locus;
    arriving.segment = i - 1;
    arriving.fraction = 1;
    /* The segment before must really arrive at this key, to give it its derivatives. */
    return ks_loci_differ(curve, &arriving, &locus) ? locus : arriving;
}

Locus ks_held_backwards(const ks_curve *curve, size_t segment)
{
    const List *gaps = &curve->gaps;
    const double inside = ks_between(curve->breaks[segment], curve->breaks[segment + 1]);
    const size_t passed = ks_count_up_to(gaps->items, gaps->count, inside);
    const double end = passed < gaps->count ? ks_min(gaps->items[passed], ks_end(curve)) : inside;
    Locus held = ks_locate(curve, end, end, segment);
    held.is_outside = true;
    held.mode = OUTSIDE_HOLD;
    return held;
}

typedef bool IsEmpty(const ks_curve *curve, double t);

/* Lists the gaps among sorted breaks. Between two breaks a curve is empty throughout, or nowhere.
 */
static bool find_gaps(Pool *pool, const ks_curve *curve, IsEmpty *is_empty, const List *breaks,
                      List *gaps)
{
    const double *t = breaks->items;
    const size_t last = breaks->count - 1;
    bool is_open = is_empty(curve, t[0]);
    if (is_open && !ks_list_add(pool, gaps, -INFINITY))
        return false;
    for (size_t i = 0; i <= last; i++) {
        /* Past the last break, it is as it is there. */
        const bool is_empty_after = is_empty(curve, i < last ? ks_between(t[i], t[i + 1]) : t[i]);
        if (is_open && (!is_empty_after || !is_empty(curve, t[i]))) {
            is_open = false;
            if (!ks_list_add(pool, gaps, t[i]))
                return false;
        }
        if (!is_open && is_empty_after) {
            is_open = true;
            if (!ks_list_add(pool, gaps, t[i]))
                return false;
        }
    }
    return !is_open || ks_list_add(pool, gaps, INFINITY);
}

bool ks_list_gaps(Pool *pool, const ks_curve *curve, double from, double to, List *gaps,
                  ks_report *report)
{
    List breaks = {0};
    *gaps = (List){0};
    if (!ks_may_be_empty(curve))
        return true;
    if (!ks_add_breaks(pool, curve, from, to, &breaks, report))
        return false;
    ks_list_sort_unique(&breaks);
    return find_gaps(pool, curve, ks_is_empty_when, &breaks, gaps);
}

/* A curve that travels another's path has its gaps at the same breaks, which have other times. */
static bool travel_gaps(Pool *pool, const ks_curve *path, ks_curve *curve)
{
    curve->gaps = (List){0};
    for (size_t i = 0; i < path->gaps.count; i++) {
        double t = path->gaps.items[i];
        if (isfinite(t))
            t = curve->breaks[ks_count_up_to(path->breaks, path->count + 1, t) - 1];
        if (!ks_list_add(pool, &curve->gaps, t))
            return false;
    }
    return true;
}

bool ks_gather_gaps(Pool *pool, ks_curve *curve)
{
    if (ks_travelled(curve))
        return travel_gaps(pool, ks_travelled(curve), curve);
    Part parts[MOST_PARTS];
    const size_t count = ks_list_parts(curve, ks_start(curve), ks_end(curve), parts);
    bool may_be_empty = false;
    for (size_t i = 0; i < count; i++)
        may_be_empty |= ks_may_be_empty(parts[i].curve);
    curve->gaps = (List){0};
    const List breaks = {curve->breaks, curve->count + 1, 0};
    return !may_be_empty || find_gaps(pool, curve, has_empty_part, &breaks, &curve->gaps);
}
