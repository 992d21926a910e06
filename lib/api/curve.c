/* The public face of a curve. */
#include <float.h>
#include <math.h>

#include "api/api.h"
#include "convert/convert.h"
#include "curve/evaluate.h"
#include "curve/measure.h"
#include "steps/steps.h"

/* Builds a clip of one track, and gives its pool to a copy of that track's curve. */
static ks_curve *build_curve(ks_clip *clip, ks_document *document, const Setting *flags,
                             ks_report *report)
{
    ks_curve *curve = ks_alloc(&clip->pool, 1, sizeof *curve);
    if (flags[OPT_CUT].next) {
        ks_error(report, KS_ERROR_USAGE, 0,
                 "several cuts make several clips, and a curve is one; give one --cut");
        return NULL;
    }
    if (!curve || !ks_build_clip(clip, document->clips, &document->pool, flags, report))
        return NULL;
    if (clip->track_count > 1) {
        ks_error(report, KS_ERROR_DATA, 0,
                 "the options make %zu tracks of these keys, and a curve is one; pick its values "
                 "with --columns",
                 clip->track_count);
        return NULL;
    }
    *curve = *clip->tracks->curve;
    curve->pool = clip->pool;
    return curve;
}

ks_status ks_curve_new(ks_curve **curve, const double *times, const double *values, size_t count,
                       size_t dimension, const ks_options *options, ks_report *report)
{
    ks_report spare;
    ks_clip clip = {.source = "keys", .name = ""};
    report = ks_report_begin(report, &spare);
    ks_document *document =
        ks_read_arrays(times, values, count, dimension, ks_flags(options), report);
    *curve = document ? build_curve(&clip, document, ks_flags(options), report) : NULL;
    ks_document_free(document);
    if (!*curve)
        ks_pool_free(&clip.pool);
    return ks_report_end(report, *curve != NULL);
}

size_t ks_curve_dimension(const ks_curve *curve)
{
    return curve->dimension;
}

double ks_curve_start(const ks_curve *curve)
{
    return curve->origin + ks_start(curve);
}

double ks_curve_end(const ks_curve *curve)
{
    return curve->origin + ks_end(curve);
}

static void sample_offsets(const ks_curve *curve, unsigned derivative, const double *times,
                           size_t count, double *rows)
{
    /* Times that have no answer split the rest into groups. */
    const double low = curve->outside[0] == OUTSIDE_ERROR ? ks_start(curve) : -DBL_MAX;
    double high = curve->outside[1] == OUTSIDE_ERROR ? ks_end(curve) : DBL_MAX;
    if (derivative > 2)
        high = -INFINITY;
    for (size_t first = 0, end; first < count; first = end + 1) {
        for (end = first; end < count && times[end] >= low && times[end] <= high;)
            end++;
        const Rows group = {.times = times + first,
                            .count = end - first,
                            .out = rows + first * curve->dimension,
                            .stride = curve->dimension};
        ks_evaluate(curve, derivative, &group);
        ks_blank_empties(curve, &group, curve->dimension);
        for (size_t c = 0; end < count && c < curve->dimension; c++)
            rows[end * curve->dimension + c] = NAN;
    }
}

/* The double that is nearest to a break stands for that break. */
double ks_curve_offset(const ks_curve *curve, double t, size_t *hint)
{
    const double offset = t - curve->origin;
    *hint = ks_find_segment(curve, offset, *hint);
    for (size_t i = *hint + 2; i-- > *hint;)
        if (curve->origin + curve->breaks[i] == t)
            return curve->breaks[i];
    return offset;
}

void ks_curve_sample(const ks_curve *curve, unsigned derivative, const double *times, size_t count,
                     double *rows)
{
    enum { BLOCK = 256 };
    if (curve->origin == 0) {
        sample_offsets(curve, derivative, times, count, rows);
        return;
    }
    for (size_t first = 0, hint = 0; first < count; first += BLOCK) {
        const size_t used = ks_fewer(BLOCK, count - first);
        double offsets[BLOCK];
        for (size_t i = 0; i < used; i++)
            offsets[i] = ks_curve_offset(curve, times[first + i], &hint);
        sample_offsets(curve, derivative, offsets, used, rows + first * curve->dimension);
    }
}

int ks_curve_is_rotation(const ks_curve *curve, char order[5])
{
    for (size_t axis = 0; order && curve->is_rotation && axis < 4; axis++)
        order[curve->axes[axis]] = "xyzw"[axis];
    if (order)
        order[curve->is_rotation ? 4 : 0] = '\0';
    return curve->is_rotation;
}

ks_status ks_curve_bounds(const ks_curve *curve, double *least, double *greatest, ks_report *report)
{
    ks_report spare;
    Pool pool = {0};
    List breaks = {0};
    const Window whole = ks_whole(curve);
    double(*ranges)[2] = ks_alloc(&pool, curve->dimension, sizeof *ranges);
    report = ks_report_begin(report, &spare);
    const bool ok = ranges && ks_window_corners(&pool, curve, &whole, &breaks, report);
    if (ok)
        ks_bounds(curve, &breaks, ranges);
    for (size_t c = 0; ok && c < curve->dimension; c++) {
        least[c] = ranges[c][0];
        greatest[c] = ranges[c][1];
    }
    ks_pool_free(&pool);
    return ks_report_end(report, ok);
}

void ks_curve_free(ks_curve *curve)
{
    Pool pool = curve ? curve->pool : (Pool){0}; /* a copy, since the curve is in it */
    ks_pool_free(&pool);
}
