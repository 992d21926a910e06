/* Curves that a caller makes from others: reduced, blended, or as Bezier segments. */
#include <math.h>
#include <string.h>

#include "api/api.h"
#include "convert/convert.h"
#include "wrap/wrap.h"

/* Ends a call by giving the caller a copy of `made` that owns the pool. NULL is a failure. */
static ks_status hand_out(ks_curve **result, const ks_curve *made, Pool *pool, double origin,
                          ks_report *report)
{
    *result = made ? ks_alloc(pool, 1, sizeof **result) : NULL;
    if (*result) {
        **result = *made;
        (*result)->origin = origin;
        (*result)->pool = *pool;
    } else {
        ks_pool_free(pool);
    }
    return ks_report_end(report, *result != NULL);
}

ks_status ks_curve_reduce(ks_curve **result, const ks_curve *curve, double bound,
                          const ks_options *options, ks_report *report)
{
    const bool is_linear = ks_setting_is(&ks_flags(options)[OPT_REDUCE_TO], REDUCE_TO_LINEAR);
    const ReduceOptions asked = {bound, is_linear ? REDUCE_TO_LINEAR : REDUCE_TO_HERMITE};
    ks_report spare;
    Pool pool = {0};
    Pool scratch = {0};
    const ks_curve *made = NULL;
    double error;
    report = ks_report_begin(report, &spare);
    report->origin = curve->origin;
    if (bound > 0 && isfinite(bound))
        made = ks_reduce(&pool, &scratch, curve, &asked, &error, report);
    else
        ks_error(report, KS_ERROR_USAGE, 0, "the bound is not a positive number; give one");
    ks_pool_free(&scratch);
    return hand_out(result, made, &pool, curve->origin, report);
}

static bool may_blend(const Blend *blend, ks_report *report)
{
    const ks_curve *base = blend->base;
    const ks_curve *other = blend->other;
    for (size_t end = 0; end < 2; end++)
        if (!(blend->weights[end] >= 0 && blend->weights[end] <= 1))
            return MISUSE(report, "a weight is not from 0 to 1; give one that is");
    return (base->dimension == other->dimension && base->is_rotation == other->is_rotation &&
            (!base->is_rotation || memcmp(base->axes, other->axes, sizeof base->axes) == 0)) ||
           FAIL(report, 0,
                "the curves differ in size, kind or the order of a rotation; give two alike");
}

ks_status ks_curve_blend(ks_curve **result, const ks_curve *curve, const ks_curve *other,
                         double first_weight, double last_weight, ks_report *report)
{
    const Blend blend = {curve,
                         other,
                         {ks_start(curve), ks_end(curve)},
                         {ks_start(other), ks_end(other)},
                         {first_weight, last_weight}};
    ks_report spare;
    Pool pool = {0};
    report = ks_report_begin(report, &spare);
    const ks_curve *made = may_blend(&blend, report) ? ks_blend(&pool, &blend, report) : NULL;
    return hand_out(result, made, &pool, curve->origin, report);
}

static const ks_curve *find_polygons(Pool *pool, const ks_curve *curve, double tolerance,
                                     ks_report *report)
{
    const Window whole = ks_whole(curve);
    const ks_curve *exact;
    if (!ks_polygons(pool, curve, &whole, &exact, report))
        return NULL;
    if (exact)
        return exact;
    if (tolerance > 0 && isfinite(tolerance))
        return ks_check_bound(curve, tolerance, report)
                   ? ks_approximate(pool, curve, &whole, tolerance, report)
                   : NULL;
    ks_error(report, KS_ERROR_DATA, 0,
             "the curve has no exact Bezier form; give a tolerance above 0");
    return NULL;
}

ks_status ks_curve_bezier(ks_curve **result, const ks_curve *curve, double tolerance,
                          ks_report *report)
{
    ks_report spare;
    Pool pool = {0};
    report = ks_report_begin(report, &spare);
    report->origin = curve->origin;
    const ks_curve *made = find_polygons(&pool, curve, tolerance, report);
    return hand_out(result, made, &pool, curve->origin, report);
}

size_t ks_curve_segment(const ks_curve *curve, size_t index, double *times, double *weights,
                        double *points)
{
    if (index >= curve->count || curve->wrapper || curve->is_rotation || ks_has_eases(curve))
        return 0;
    size_t degree = 0;
    for (size_t c = 0; c < curve->dimension; c++) {
        Polygon polygon;
        degree = ks_segment_polygon(curve, index, c, polygon);
        for (size_t j = 0; points && j <= degree; j++)
            points[j * curve->dimension + c] = polygon[j];
    }
    const bool is_whole = degree == curve->degree;
    const double *timing = is_whole ? ks_segment_timing(curve, index) : NULL;
    for (size_t j = 0; j <= degree; j++) {
        const double share = timing ? timing[j] : (double)j / (double)degree;
        if (times)
            times[j] =
                curve->origin + ks_lerp(curve->breaks[index], curve->breaks[index + 1], share);
        if (weights)
            weights[j] = curve->weights && is_whole ? curve->weights[index * (degree + 1) + j] : 1;
    }
    return degree + 1;
}
