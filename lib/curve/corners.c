#include "curve/corners.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "curve/warp.h"

static bool add_ease_corners(Pool *pool, const ks_curve *curve, List *times)
{
    for (size_t i = 0; ks_has_eases(curve) && i < curve->count; i++) {
        double corners[MOST_EASE_CORNERS];
        const size_t count =
            ks_is_warped(curve, i) ? ks_ease_corners(ks_segment_ease(curve, i), corners) : 0;
        for (size_t k = 0; k < count; k++)
            if (!ks_list_add(pool, times,
                             ks_lerp(curve->breaks[i], curve->breaks[i + 1], corners[k])))
                return false;
    }
    return true;
}

/* Adds the corners of the curves that this one wraps, except where it has a break. */
static bool add_part_corners(Pool *pool, const ks_curve *curve, List *times, ks_report *report)
{
    const double start = ks_start(curve);
    const double end = ks_end(curve);
    Part parts[MOST_PARTS];
    const size_t count = start < end ? ks_list_parts(curve, start, end, parts) : 0;
    for (const Part *part = parts; part < parts + count; part++) {
        const double noise = ks_part_rounding(part, start, end);
        List own = {0};
        if (!ks_add_corners(pool, part->curve, ks_min(part->from, part->to),
                            ks_max(part->from, part->to), &own, report))
            return false;
        for (size_t k = 0; k < own.count; k++) {
            const double t = ks_outer_time(part, start, end, own.items[k]);
            const double *near = curve->breaks + ks_find_segment(curve, t, 0);
            if (t - near[0] > noise && near[1] - t > noise && !ks_list_add(pool, times, t))
                return false;
        }
    }
    return true;
}

/* The times within a curve's segments at which it may have corners. */
static bool list_own_corners(Pool *pool, const ks_curve *curve, List *own, ks_report *report)
{
    const Wrapper *wrapper = curve->wrapper;
    if (!add_ease_corners(pool, curve, own) || !add_part_corners(pool, curve, own, report))
        return false;
    return !wrapper || !wrapper->corners || wrapper->corners(pool, curve, own);
}

bool ks_add_corners(Pool *pool, const ks_curve *curve, double from, double to, List *times,
                    ks_report *report)
{
    const bool is_all_in_parts = (to <= ks_start(curve) && ks_goes_on_in_parts(curve, 0)) ||
                                 (from >= ks_end(curve) && ks_goes_on_in_parts(curve, 1));
    List own = {0};
    if (!is_all_in_parts && !list_own_corners(pool, curve, &own, report))
        return false;
    /* Corners repeat in each cycle as breaks do, so a copy of the curve takes them as its breaks.
     * It wraps nothing, and so has none past its ends but those of cycles. */
    ks_curve split = *curve;
    split.wrapper = NULL;
    if (own.count > 0) {
        for (size_t i = 0; i <= curve->count; i++)
            if (!ks_list_add(pool, &own, curve->breaks[i]))
                return false;
        ks_list_sort_unique(&own);
        split.breaks = own.items;
        split.count = own.count - 1;
    }
    return ks_add_breaks(pool, &split, from, to, times, report) &&
           ks_add_outer_times(pool, curve, from, to, ks_add_corners, times, report);
}

/* Whether a segment's weight reaches zero between the parameters at two fractions. */
static bool has_pole(const ks_curve *curve, size_t segment, double from, double to)
{
    const size_t degree = curve->degree;
    double weights[MAX_POINTS];
    double range[2] = {INFINITY, -INFINITY};
    memcpy(weights, curve->weights + segment * (degree + 1), (degree + 1) * sizeof(double));
    const double u0 = ks_warp(curve, segment, from).value;
    const double u1 = ks_warp(curve, segment, to).value;
    /* The weights are positive, so within the polygon their sum is too. */
    if (ks_min(u0, u1) >= 0 && ks_max(u0, u1) <= 1)
        return false;
    ks_bezier_cut(weights, degree, u0, u1);
    ks_bezier_range(weights, degree, range);
    return range[0] <= 0;
}

/* The time of the pole that is nearest to fraction `from`; NaN if there is none up to `to`. */
static double pole_in_segment(const ks_curve *curve, size_t segment, double from, double to)
{
    if (ks_form(curve, segment) != FORM_POLYGON || !has_pole(curve, segment, from, to))
        return NAN;
    while (fabs(to - from) > 4 * DBL_EPSILON * (1 + fabs(to))) {
        const double middle = (from + to) / 2;
        if (has_pole(curve, segment, from, middle))
            to = middle;
        else
            from = middle;
    }
    return ks_lerp(curve->breaks[segment], curve->breaks[segment + 1], to);
}

static double pole_in_polygons(const ks_curve *curve, double from, double to)
{
    enum { STEPS = 256 }; /* so short that an ease hardly turns within one */
    double pole = NAN;
    for (size_t i = 0; ks_has_eases(curve) && i < curve->count; i++)
        for (int step = 0; !ks_ease_rises(ks_segment_ease(curve, i)) && step < STEPS && isnan(pole);
             step++)
            pole = pole_in_segment(curve, i, (double)step / STEPS, (double)(step + 1) / STEPS);
    for (size_t side = 0; side < 2 && isnan(pole); side++) {
        const double t = side ? to : from;
        const Locus locus = ks_locate(curve, t, t, 0);
        if (locus.is_outside && locus.mode == OUTSIDE_EXTEND)
            pole = pole_in_segment(curve, locus.segment, ks_clamp(locus.fraction, 0, 1),
                                   locus.fraction);
    }
    return pole;
}

static double find_pole(const ks_curve *curve, double from, double to)
{
    if (curve->weights)
        return pole_in_polygons(curve, from, to);
    if (!curve->wraps_weights)
        return NAN;
    /* Only `extend` takes a wrapping curve's parts past its own ends. */
    if (curve->outside[0] != OUTSIDE_EXTEND)
        from = ks_start(curve);
    if (curve->outside[1] != OUTSIDE_EXTEND)
        to = ks_end(curve);
    Part parts[MOST_PARTS];
    for (size_t i = ks_list_parts(curve, from, to, parts); i-- > 0;) {
        const double pole = find_pole(parts[i].curve, ks_min(parts[i].from, parts[i].to),
                                      ks_max(parts[i].from, parts[i].to));
        if (!isnan(pole))
            return ks_outer_time(&parts[i], from, to, pole);
    }
    return NAN;
}

bool ks_check_poles(const ks_curve *curve, double from, double to, ks_report *report)
{
    const double pole = find_pole(curve, from, to);
    return isnan(pole) ||
           FAIL(report, 0,
                "the weight reaches zero at t = %s, where the curve goes to infinity; take an "
                "--ease that does not overshoot, or --extrapolate linear, or more even weights",
                ks_show_time(report, pole).text);
}
