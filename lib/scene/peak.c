#include "scene/peak.h"

#include <stdlib.h>
#include <string.h>

#include "curve/corners.h"
#include "curve/measure.h"
#include "curve/segments.h"

/* The cosine of half the turn that a rotation may make between two times: about 0.5 radians. */
#define LEAST_COSINE 0.97
/* Half of a jump's zone, as a share of its time: two roundings of a float32. */
#define ZONE_SHARE (2 * FLT_EPSILON)

enum { CUBIC_PIECES = 4, OTHER_PIECES = 16, MOST_HALVINGS = 40 };

/* How many pieces the curve needs in one of its segments. They are a power of 2, so that curves
 * with the same keys share their times. */
static size_t count_pieces(const ks_curve *curve, size_t segment)
{
    const SegmentKind kind = ks_segment_kind(curve, segment);
    if (kind == KIND_OTHER || ks_is_warped(curve, segment))
        return curve->wrapper && curve->count > 1000 ? CUBIC_PIECES : OTHER_PIECES;
    if (kind == KIND_HOLD || kind == KIND_LINE)
        return 1;
    if (kind != KIND_SLERP)
        return kind == KIND_CUBIC ? CUBIC_PIECES : 2 * CUBIC_PIECES;
    double cosine = 0;
    for (size_t c = 0; c < 4; c++) {
        const double *points = ks_points(curve, c) + segment * curve->degree;
        cosine += points[0] * points[curve->degree];
    }
    size_t pieces = 1;
    for (; cosine < LEAST_COSINE && pieces < OTHER_PIECES; pieces *= 2)
        cosine = sqrt(ks_max(1 + cosine, 0) / 2);
    return pieces;
}

/* Lines and slerps with no empty segment among them cannot jump, but where they repeat. */
static bool may_jump(const ks_curve *curve, const double range[2])
{
    if (curve->wrapper || curve->forms || curve->form == FORM_HOLD || curve->has_steps)
        return true;
    if ((range[0] < ks_start(curve) && ks_repeats(curve, 0)) ||
        (range[1] > ks_end(curve) && ks_repeats(curve, 1)))
        return true;
    for (size_t i = 0; i < curve->count; i++)
        if (ks_duration(curve, i) == 0)
            return true;
    return false;
}

/* Adds a zone round each of the curve's jumps among some times. */
static bool add_jumps(Pool *pool, Survey *survey, const ks_curve *curve, const List *times,
                      double shift)
{
    const double *t = times->items;
    for (size_t i = 0; i < times->count; i++) {
        const double before = i > 0 ? t[i] - t[i - 1] : INFINITY;
        const double after = i + 1 < times->count ? t[i + 1] - t[i] : INFINITY;
        /* Either side of a jump may own its time. */
        const bool jumps_at = isfinite(before) && ks_jumps_at(curve, t[i - 1], t[i]);
        if (!jumps_at && !(isfinite(after) && ks_jumps_after(curve, t[i], t[i + 1])))
            continue;
        const double room = ks_min(before, after);
        const double half = ks_min(ZONE_SHARE * ks_max(fabs(t[i]), FLT_EPSILON * room), room / 4);
        double zone[2] = {t[i] + shift - half, t[i] + shift + half};
        /* Keys may come to stand at its ends, so those are floats, where these are fine enough. */
        for (size_t end = 0; end < 2; end++)
            if (fabs(zone[end]) < FLT_MAX && fabs((float)zone[end] - zone[end]) < half / 2)
                zone[end] = (float)zone[end];
        if (!ks_list_add(pool, &survey->opens, zone[0]) ||
            !ks_list_add(pool, &survey->closes, zone[1]))
            return false;
    }
    return true;
}

static bool has_same_breaks(const ks_curve *a, const ks_curve *b)
{
    return a->count == b->count &&
           memcmp(a->breaks, b->breaks, (a->count + 1) * sizeof(double)) == 0;
}

/* The times in the range between which a curve is smooth. Most often they are its own breaks. */
static bool list_corners(Pool *pool, const ks_curve *curve, const double range[2], List *times,
                         ks_report *report)
{
    const bool is_whole = ks_start(curve) == range[0] && ks_end(curve) == range[1];
    if (is_whole && !ks_has_eases(curve) && !may_jump(curve, range)) {
        *times = (List){curve->breaks, curve->count + 1, 0};
        return true;
    }
    if (!ks_add_corners(pool, curve, range[0], range[1], times, report))
        return false;
    ks_list_sort_unique(times);
    return true;
}

bool ks_survey_curve(Pool *pool, Survey *survey, const ks_curve *curve, double shift,
                     ks_report *report)
{
    const double range[2] = {survey->range[0] - shift, survey->range[1] - shift};
    List corners = {0};
    if (!list_corners(pool, curve, range, &corners, report))
        return false;
    if (may_jump(curve, range) && !add_jumps(pool, survey, curve, &corners, shift))
        return false;
    /* A skeleton's tracks mostly have the same keys, which need adding only once. */
    const bool are_breaks = corners.items == curve->breaks && shift == 0;
    const bool are_known = are_breaks && survey->latest && has_same_breaks(curve, survey->latest);
    if (are_breaks)
        survey->latest = curve;
    const double *t = corners.items;
    for (size_t i = 0, segment = 0; i + 1 < corners.count; i++) {
        const Locus locus = are_breaks
                                ? (Locus){i, .mode = OUTSIDE_EXTEND}
                                : ks_locate(curve, ks_between(t[i], t[i + 1]), t[i], segment);
        segment = locus.segment;
        const size_t pieces = locus.mode == OUTSIDE_HOLD ? 1 : count_pieces(curve, segment);
        for (size_t k = are_known; k < pieces; k++)
            if (!ks_list_add(pool, &survey->times,
                             shift + ks_lerp(t[i], t[i + 1], (double)k / (double)pieces)))
                return false;
    }
    if (corners.items != curve->breaks)
        ks_release(pool, corners.items);
    return true;
}

bool ks_is_in_jump(const Survey *survey, double t)
{
    if (survey->opens.count == 0)
        return false;
    const size_t opened =
        ks_count_up_to(survey->opens.items, survey->opens.count, nextafter(t, -INFINITY));
    return opened > ks_count_up_to(survey->closes.items, survey->closes.count, t);
}

bool ks_close_survey(Pool *pool, Survey *survey)
{
    List *times = &survey->times;
    const size_t jumps = survey->opens.count;
    if (jumps > 0) {
        qsort(survey->opens.items, jumps, sizeof(double), ks_compare_doubles);
        qsort(survey->closes.items, jumps, sizeof(double), ks_compare_doubles);
    }
    for (size_t i = 0; i < jumps; i++)
        if (!ks_list_add(pool, times, survey->opens.items[i]) ||
            !ks_list_add(pool, times, survey->closes.items[i]))
            return false;
    size_t count = 0;
    for (size_t i = 0; i < times->count; i++) {
        const double t = times->items[i];
        if (t > survey->range[0] && t < survey->range[1] && !ks_is_in_jump(survey, t))
            times->items[count++] = t;
    }
    times->count = count;
    if (!ks_list_add(pool, times, survey->range[0]) || !ks_list_add(pool, times, survey->range[1]))
        return false;
    ks_list_sort_unique(times);
    return true;
}

/* A span of time that may hold a larger distance than any yet found. */
typedef struct {
    double t[2], distance[2];
} Suspect;

typedef struct {
    Pool *pool;
    Gauge *gauge;
    void *context;
    Peak *peak;
    Suspect *suspects;
    size_t count;
} Hunt;

/* The distances at some times, which the peak takes account of. NULL when out of memory. */
static double *measure(const Hunt *hunt, const double *times, size_t count)
{
    Peak *peak = hunt->peak;
    double *distances = ks_doubles(hunt->pool, count);
    if (!distances)
        return NULL;
    hunt->gauge(hunt->context, times, count, distances);
    for (size_t i = 0; i < count; i++) {
        if (isnan(distances[i]))
            distances[i] = INFINITY;
        if (distances[i] > peak->distance) {
            peak->distance = distances[i];
            peak->t = times[i];
        }
        if (distances[i] > peak->bound && !ks_list_add(hunt->pool, &peak->above, times[i]))
            return NULL;
    }
    return distances;
}

/* Measures the middle of each suspect, and keeps the halves of those that are still in doubt. */
static bool halve(Hunt *hunt)
{
    double *middles = ks_doubles(hunt->pool, hunt->count);
    Suspect *halves = ks_alloc(hunt->pool, 2 * hunt->count, sizeof *halves);
    if (!middles || !halves)
        return false;
    for (size_t i = 0; i < hunt->count; i++)
        middles[i] = ks_between(hunt->suspects[i].t[0], hunt->suspects[i].t[1]);
    double *distances = measure(hunt, middles, hunt->count);
    if (!distances)
        return false;
    const double known = hunt->peak->distance * (1 + hunt->peak->precision);
    size_t count = 0;
    for (size_t i = 0; i < hunt->count; i++) {
        const Suspect *whole = &hunt->suspects[i];
        /* A parabola rises above the three by at most a quarter of its bend. Allow four times that.
         */
        const double bend = fabs(distances[i] - (whole->distance[0] + whole->distance[1]) / 2);
        const double most = ks_max(distances[i], ks_max(whole->distance[0], whole->distance[1]));
        if (most + bend <= known || middles[i] == whole->t[0])
            continue;
        halves[count++] = (Suspect){{whole->t[0], middles[i]}, {whole->distance[0], distances[i]}};
        halves[count++] = (Suspect){{middles[i], whole->t[1]}, {distances[i], whole->distance[1]}};
    }
    ks_release(hunt->pool, middles);
    ks_release(hunt->pool, distances);
    ks_release(hunt->pool, hunt->suspects);
    hunt->suspects = halves;
    hunt->count = count;
    return true;
}

bool ks_find_peak(Pool *pool, const Survey *survey, Gauge *gauge, void *context, Peak *peak)
{
    const double *t = survey->times.items;
    const size_t count = survey->times.count;
    Hunt hunt = {pool, gauge, context, peak, ks_alloc(pool, count, sizeof(Suspect))};
    peak->distance = 0;
    peak->t = t[0];
    double *distances = hunt.suspects ? measure(&hunt, t, count) : NULL;
    if (!distances)
        return false;
    for (size_t i = 0; i + 1 < count; i++)
        if (!ks_is_in_jump(survey, ks_between(t[i], t[i + 1])))
            hunt.suspects[hunt.count++] =
                (Suspect){{t[i], t[i + 1]}, {distances[i], distances[i + 1]}};
    ks_release(pool, distances);
    /* Where the distance is only rounding, every span stays in doubt, so their number is limited.
     */
    for (size_t round = 0; round < MOST_HALVINGS && hunt.count > 0 && hunt.count <= 4 * count + 64;
         round++)
        if (!halve(&hunt))
            return false;
    ks_release(pool, hunt.suspects);
    return true;
}
