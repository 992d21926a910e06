/* Key reduction. From each key, the next is as late as a minimax fit allows. Its time, its value
 * and the tangents between are all free, which is what saves keys over dropping points. The first
 * and last key, and both sides of a jump, stay on the curve. */
#include <string.h>

#include "base/limits.h"
#include "convert/reduction.h"
#include "curve/locate.h"
#include "curve/sphere.h"
#include "io/report.h"

enum { MIN_SAMPLES = 16 };

/* Whether the segments are slerps, which are fitted in the tangent space of their start. */
static bool fits_arcs(const Reduction *work)
{
    return work->is_rotation && work->degree == 1;
}

/* The point that a segment which ends at t is pinned to. */
static void pinned_point(const Reduction *work, double t, size_t *hint, double *point)
{
    ks_cubics_point(work->cubics, t, t > work->start, hint, point);
    const bool meets_tail = work->tail && t == work->tail->t0;
    for (size_t c = 0; meets_tail && c < work->cubics->dimension; c++)
        point[c] = work->tail->points[c][0];
}

/* Samples crowd the ends, as a minimax error does. The last is the end. */
static void take_samples(Reduction *work, double end)
{
    Samples *samples = &work->samples;
    const size_t first = ks_find_segment(work->cubics, work->start, work->hint);
    const size_t spanned = ks_find_segment(work->cubics, end, first) - first;
    const size_t skipped = samples->has_free_start ? 0 : 1;
    work->hint = first;
    samples->count = ks_fewer(MAX_SAMPLES, MIN_SAMPLES + 2 * spanned);
    for (size_t i = 0, hint = first; i < samples->count; i++) {
        const double even = (double)(i + skipped) / (double)(samples->count - 1 + skipped);
        const double t = ks_lerp(work->start, end, (even + even * even * (3 - 2 * even)) / 2);
        double *target = work->point;
        samples->shares[i] = (t - work->start) / (end - work->start); /* t was rounded */
        pinned_point(work, t, &hint, target);
        if (fits_arcs(work)) { /* slerp is a line in the tangent space of its start */
            double point[4];
            memcpy(point, target, sizeof point);
            ks_sphere_log(work->origin, point, target);
        }
        for (size_t c = 0; c < samples->dimension; c++)
            ks_targets(samples, c)[i] =
                (target[c] - (fits_arcs(work) ? 0 : work->origin[c])) / work->bound;
    }
}

/* From the fit's units to the piece's own.  */
static void place_piece(Reduction *work, double end)
{
    Piece *piece = &work->piece;
    const size_t degree = work->degree;
    double *point = work->point;
    ks_piece_reset(piece, work->start, end, degree);
    piece->form = degree == 1 ? FORM_LINE : FORM_POLYGON;
    if (fits_arcs(work))
        piece->form = FORM_SLERP;
    for (size_t j = 0; j <= degree; j++) {
        double tangent[4];
        size_t hint = work->hint;
        for (size_t c = 0; c < piece->dimension; c++) {
            tangent[c % 4] = piece->points[c][j] * work->bound;
            point[c] = work->origin[c] + tangent[c % 4];
        }
        if (j == degree && !work->samples.has_free_end)
            pinned_point(work, end, &hint, point);
        else if (fits_arcs(work))
            ks_sphere_exp(work->origin, tangent, 1, point);
        if (work->is_rotation && (j == 0 || j == degree))
            (void)ks_normalize(point);
        for (size_t c = 0; c < piece->dimension; c++)
            piece->points[c][j] = point[c];
    }
}

/* Fits one segment from the start to `end` into work->piece, and says whether it is in bounds. */
static bool fits(void *context, double end)
{
    Reduction *work = context;
    work->samples.has_free_end = end < work->limit && !work->wants_exact;
    take_samples(work, end);
    const Miss miss = ks_minimax(&work->samples, work->piece.points);
    /* Normalizing a rotation removes a part of the miss, so ks_deviation must judge that. */
    const bool promising = miss.at_end <= 1 && (miss.worst <= 1 || work->is_rotation);
    place_piece(work, end);
    /* Keys more than half a turn apart would be read back the other way round. */
    const bool too_far =
        work->is_rotation && ks_dot4(work->origin, work->point) < (fits_arcs(work) ? 0.01 : -0.7);
    work->deviation = promising && !too_far ? ks_deviation(work->cubics, work->hint, &work->piece,
                                                           work->is_rotation, work->bound)
                                            : INFINITY;
    return work->deviation <= (work->wants_exact ? 0.01 : 1);
}

/* Where the curve is itself one segment up to a break shortly before `end`, as a line is up to a
 * corner, the key belongs on that break and not as far past it as the bound allows. */
static double prefer_exact_end(Reduction *work, double end)
{
    const ks_curve *cubics = work->cubics;
    size_t good = ks_find_segment(cubics, ks_lerp(work->start, end, 0.75), work->hint) + 1;
    size_t bad = ks_find_segment(cubics, end, good) + 1;
    work->wants_exact = end < work->limit && good < bad;
    if (!work->wants_exact || !(work->wants_exact = fits(work, cubics->breaks[good])))
        return end;
    while (bad - good > 1) {
        const size_t middle = good + (bad - good) / 2;
        if (fits(work, cubics->breaks[middle]))
            good = middle;
        else
            bad = middle;
    }
    return cubics->breaks[good];
}

/* The float32 just before an end, if that serves too. */
static double round_end(Reduction *work, double end)
{
    if (!work->has_float_times || end == work->limit || fabs(end) > FLT_MAX)
        return end;
    const double rounded = (float)end > end ? nextafterf((float)end, -INFINITY) : (float)end;
    return rounded > work->start && fits(work, rounded) ? rounded : end;
}

bool ks_keep_piece(Pool *pool, Reduction *work, ks_curve *result)
{
    if (work->deviation <= 1)
        work->largest_deviation = ks_max(work->largest_deviation, work->deviation);
    for (size_t c = 0; c < result->dimension; c++)
        work->origin[c] = work->piece.points[c][work->piece.degree];
    work->start = work->piece.t1;
    return ks_curve_append(pool, result, &work->piece);
}

/* On keys that jitter, a segment that starts at the edge of the bound soon leaves it. If one that
 * starts elsewhere goes three times as far as `end`, this makes work->piece a short way over to it.
 */
static bool find_connector(Reduction *work, double end)
{
    const double start = work->start;
    const double far = start + 3 * (end - start);
    Piece *piece = &work->piece;
    work->samples.has_free_start = true;
    work->wants_exact = false;
    bool found = far < work->limit && fits(work, far);
    if (found) {
        const double reach = ks_longest(fits, work, start, work->limit, far - start);
        found = fits(work, reach) && ks_piece_cut(piece, 0, (end - start) / 8 / (reach - start));
    }
    work->samples.has_free_start = false;
    for (size_t c = 0; found && c < piece->dimension; c++) {
        const double shift = work->origin[c] - piece->points[c][0];
        for (size_t j = 0; j < work->degree; j++)
            piece->points[c][j] += shift * (double)(work->degree - j) / (double)work->degree;
    }
    piece->t1 = start + (end - start) / 8;
    return found && piece->t1 > start && (!work->is_rotation || fits_arcs(work)) &&
           (work->deviation =
                ks_deviation(work->cubics, work->hint, piece, work->is_rotation, work->bound)) <= 1;
}

bool ks_reduce_part(Pool *pool, Reduction *work, size_t most, ks_curve *result, ks_report *report)
{
    bool has_connector = false;
    for (double guess = work->limit - work->start;
         work->start < work->limit && result->count <= most;) {
        work->wants_exact = false;
        const double longest = ks_longest(fits, work, work->start, work->limit, guess);
        guess = longest - work->start;
        has_connector = !has_connector && find_connector(work, longest);
        if (!has_connector) {
            const double end = round_end(work, prefer_exact_end(work, longest));
            const bool has_no_inside = end == nextafter(work->start, end);
            guess = end - work->start;
            work->slivers += guess < 16 * DBL_EPSILON * fabs(end);
            if ((!fits(work, end) && !has_no_inside) || result->count >= MAX_SEGMENTS ||
                work->slivers > 1000 + 100 * work->cubics->count)
                return FAIL(report, 0,
                            "--reduce cannot meet its bound after t = %s; give a larger one",
                            ks_show_time(report, work->start).text);
        }
        if (!ks_keep_piece(pool, work, result))
            return false;
    }
    return true;
}

bool ks_equip_reduction(Pool *pool, Reduction *work)
{
    const size_t dimension = work->cubics->dimension;
    work->origin = ks_doubles(pool, dimension);
    work->point = ks_doubles(pool, dimension);
    work->samples = (Samples){dimension, work->degree,
                              .targets = ks_alloc(pool, MAX_SAMPLES, dimension * sizeof(double))};
    return work->origin && work->point && work->samples.targets &&
           ks_piece_new(pool, dimension, &work->piece);
}
