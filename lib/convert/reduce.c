/* Key reduction. From each key, the next is as late as a minimax fit allows. Its time, its value
 * and the tangents between are all free, which is what saves keys over dropping points. The first
 * and last key, and both sides of a jump, stay on the curve. */
#include <string.h>

#include "convert/convert.h"
#include "convert/copy.h"
#include "convert/deviation.h"
#include "convert/minimax.h"
#include "convert/tails.h"
#include "curve/segments.h"
#include "curve/sphere.h"

enum { MIN_SAMPLES = 16 };

typedef struct {
    const ks_curve *cubics;
    bool is_rotation, has_float_times;
    size_t degree;
    double bound;
    double start, limit; /* of the segment being fitted, and of the part between jumps */
    bool wants_exact;    /* only a segment that ends on the curve, and barely leaves it, will do */
    double *origin;      /* the value at `start` */
    const Piece *tail;   /* if it starts at the limit, the part ends on its first point */
    Samples samples;     /* relative to the origin */
    size_t hint;
    size_t slivers; /* the segments so far that are a few roundings of time long */
    Piece piece;
    double deviation; /* of `piece` */
    double largest_deviation;
} Reduction;

/* Whether the segments are slerps, which are fitted in the tangent space of their start. */
static bool fits_arcs(const Reduction *work)
{
    return work->is_rotation && work->degree == 1;
}

/* The point that a segment which ends at t is pinned to. */
static void pinned_point(const Reduction *work, double t, size_t *hint, double *point)
{
    ks_cubics_point(work->cubics, t, t > work->start, hint, point);
    const bool meets_tail = t == work->tail->t0 && t < work->tail->t1;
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
        double *target = samples->targets + i * samples->dimension;
        samples->shares[i] = (t - work->start) / (end - work->start); /* t was rounded */
        pinned_point(work, t, &hint, target);
        if (fits_arcs(work)) { /* slerp is a line in the tangent space of its start */
            double point[4];
            memcpy(point, target, sizeof point);
            ks_sphere_log(work->origin, point, target);
        }
        for (size_t c = 0; c < samples->dimension; c++)
            target[c] = (target[c] - (fits_arcs(work) ? 0 : work->origin[c])) / work->bound;
    }
}

/* From the fit's units to the piece's own. Leaves its last point in the first target. */
static void place_piece(Reduction *work, double end)
{
    Piece *piece = &work->piece;
    const size_t degree = work->degree;
    double *point = work->samples.targets;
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
    const bool too_far = work->is_rotation && ks_dot4(work->origin, work->samples.targets) <
                                                  (fits_arcs(work) ? 0.01 : -0.7);
    work->deviation = promising && !too_far
                          ? ks_deviation(work->cubics, &work->piece, work->is_rotation, work->bound)
                          : INFINITY;
    return work->deviation <= (work->wants_exact ? 0.01 : 1);
}

/* Where the curve is itself one segment up to a break shortly before `end`, as a line is up to a
 * corner, the key belongs on that break and not as far past it as the bound allows. */
static double prefer_exact_end(Reduction *work, double end)
{
    const ks_curve *cubics = work->cubics;
    size_t good = ks_find_segment(cubics, ks_lerp(work->start, end, 0.75), 0) + 1;
    size_t bad = ks_find_segment(cubics, end, good) + 1;
    work->wants_exact = end < work->limit && good < bad;
    if (!work->wants_exact || !(work->wants_exact = fits(work, cubics->breaks[good])))
        return end;
    while (bad - good > 1) {
        const size_t middle = good + (bad - good) / 2;
        *(fits(work, cubics->breaks[middle]) ? &good : &bad) = middle;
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

/* Adds work->piece to the result, and goes on from its end. */
static bool keep_piece(Pool *pool, Reduction *work, ks_curve *result)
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
           (work->deviation = ks_deviation(work->cubics, piece, work->is_rotation, work->bound)) <=
               1;
}

/* Appends the segments from work->start to work->limit, between which the curve has no jump. It
 * stops early once they are more than `most`. */
static bool reduce_part(Pool *pool, Reduction *work, size_t most, ks_curve *result,
                        ks_report *report)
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
        if (!keep_piece(pool, work, result))
            return false;
    }
    return true;
}

/* Whether the curve's own keys are of the kind asked for. */
static bool is_of_kind(const ks_curve *curve, size_t degree)
{
    ks_curve unrotated = *curve;
    unrotated.is_rotation = false;
    const Form form = ks_form(curve, 0);
    return ks_curve_is_plain(&unrotated) && curve->degree == degree && form != FORM_SQUAD &&
           !(curve->is_rotation && form == FORM_LINE);
}

/* Appends the segments up to `to`, a part between jumps at a time. */
static bool reduce_parts(Pool *pool, Reduction *work, const ks_curve *curve, double to, size_t most,
                         ks_curve *result, ks_report *report)
{
    const double *t = curve->breaks;
    bool is_joined = work->start > ks_start(curve); /* the origin is the end of the piece before */
    for (size_t i = 1; i <= curve->count && work->start < to && result->count <= most; i++) {
        if (t[i] <= work->start || t[i] == t[i - 1])
            continue;
        const size_t next = ks_next_lasting(curve, i);
        work->limit = ks_min(t[i], to);
        if (work->limit < to && !ks_jumps_at(curve, t[i - 1], t[i]) &&
            ks_step_end(curve, t[i], t[next + 1]) == t[i])
            continue;
        const size_t first = ks_find_segment(curve, work->start, 0);
        if (work->start == t[first] && work->start > ks_start(curve))
            is_joined = false; /* the piece before is exact, and a jump may follow it */
        const double key = work->start;
        if (!ks_copy_step(pool, curve, &work->start, t[first + 1], &work->piece, result))
            return false;
        if (!is_joined || work->start > key)
            ks_cubics_point(work->cubics, work->start, false, &work->hint, work->origin);
        if (work->is_rotation)
            (void)ks_normalize(work->origin);
        if (!reduce_part(pool, work, most, result, report))
            return false;
        is_joined = false;
    }
    return true;
}

/* Appends all the segments: the ends that its extrapolation needs, and those between. */
static bool reduce_whole(Pool *pool, Pool *scratch, Reduction *work, const ks_curve *curve,
                         size_t most, ks_curve *result, ks_report *report)
{
    const Window whole = ks_whole(curve);
    const Target target = {curve, work->cubics, work->degree, work->bound};
    Piece tail;
    if (!ks_piece_new(scratch, curve->dimension, &tail) ||
        !ks_copy_edge(pool, curve, &whole, false, &work->piece, result))
        return false;
    ks_tail_piece(&target, 0, &work->piece, report);
    ks_tail_piece(&target, 1, &tail, report);
    work->tail = &tail;
    if (work->piece.t1 > work->piece.t0 && !keep_piece(pool, work, result))
        return false;
    const bool has_tail = tail.t1 > tail.t0 && tail.t0 >= work->start;
    const bool ok =
        reduce_parts(pool, work, curve, has_tail ? tail.t0 : whole.to, most, result, report);
    work->tail = NULL;
    return ok && (!has_tail || ks_curve_append(pool, result, &tail)) &&
           ks_copy_edge(pool, curve, &whole, true, &work->piece, result);
}

const ks_curve *ks_reduce(Pool *pool, Pool *scratch, const ks_curve *curve,
                          const ReduceOptions *options, double *error, ks_report *report)
{
    const double bound = options->bound;
    const Window whole = ks_whole(curve);
    double slack;
    Reduction work = {.is_rotation = curve->is_rotation,
                      .has_float_times = options->has_float_times,
                      .degree = options->kind == REDUCE_TO_LINEAR ? 1 : 3,
                      .start = whole.from};
    if (!ks_check_bound(curve, bound, report) ||
        !(work.cubics = ks_cubics(scratch, curve, &whole, bound / 64, &slack, report)))
        return NULL;
    /* Between unit quaternions, a chord of 2 sin(a / 4) is a turn of a. */
    work.bound = curve->is_rotation ? 2 * sin(ks_min(bound - 1.5 * slack, PI) / 4) : bound - slack;
    work.origin = ks_doubles(scratch, curve->dimension);
    work.samples =
        (Samples){curve->dimension, work.degree,
                  .targets = ks_alloc(scratch, MAX_SAMPLES, curve->dimension * sizeof(double))};
    ks_curve *result = ks_curve_alloc(pool, curve->dimension, work.degree, 16);
    if (!work.origin || !work.samples.targets || !result ||
        !ks_piece_new(scratch, curve->dimension, &work.piece))
        return NULL;
    ks_curve_inherit(result, curve);
    /* The curve's own keys are the answer, if they are of the kind and no fewer will do. */
    const size_t most = is_of_kind(curve, work.degree) ? curve->count - 1 : SIZE_MAX;
    if (!reduce_whole(pool, scratch, &work, curve, most, result, report))
        return NULL;
    *error = 0;
    if (result->count > most)
        return curve;
    (void)ks_curve_measure(result);
    const double chord = work.largest_deviation * work.bound;
    *error = slack + (curve->is_rotation ? 4 * asin(chord / 2) : chord);
    return result;
}
