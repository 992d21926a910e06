/* Key reduction. From each key, the next is as late as a minimax fit allows. Its time, its value
 * and the tangents between are all free, which is what saves keys over dropping points. The first
 * and last key, and both sides of a jump, stay on the curve. */
#include <string.h>

#include "convert/convert.h"
#include "convert/copy.h"
#include "convert/deviation.h"
#include "convert/minimax.h"
#include "convert/tails.h"
#include "core/parallel.h"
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
    double *point;       /* scratch; after a fit, its last point */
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
           (work->deviation =
                ks_deviation(work->cubics, work->hint, piece, work->is_rotation, work->bound)) <= 1;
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

/* Gives a reduction the memory that it works in. */
static bool make_room(Pool *pool, Reduction *work)
{
    const size_t dimension = work->cubics->dimension;
    work->origin = ks_doubles(pool, dimension);
    work->point = ks_doubles(pool, dimension);
    work->samples = (Samples){dimension, work->degree,
                              .targets = ks_alloc(pool, MAX_SAMPLES, dimension * sizeof(double))};
    return work->origin && work->point && work->samples.targets &&
           ks_piece_new(pool, dimension, &work->piece);
}

static void start_on_curve(Reduction *work)
{
    ks_cubics_point(work->cubics, work->start, false, &work->hint, work->origin);
    if (work->is_rotation)
        (void)ks_normalize(work->origin);
}

/* Some segments of a long part, which a thread reduces alone. */
typedef struct {
    Pool pool;
    ks_curve *result; /* NULL after a failure */
    double largest_deviation;
} Share;

typedef struct {
    const Reduction *work;
    size_t first, most; /* the segment that the blocks start at, and see reduce_part */
    Share *blocks;
} Shares;

static void reduce_block(void *context, size_t index, size_t worker)
{
    const Shares *all = context;
    Share *block = &all->blocks[index];
    Reduction work = *all->work;
    const double *breaks = work.cubics->breaks + all->first + index * BLOCK_SEGMENTS;
    ks_report unheard;
    (void)worker;
    work.start = breaks[0];
    work.limit = breaks[BLOCK_SEGMENTS];
    ks_curve *result = ks_curve_alloc(&block->pool, work.cubics->dimension, work.degree, 16);
    if (!result || !make_room(&block->pool, &work))
        return;
    result->is_rotation = work.is_rotation;
    result->magnitude = work.cubics->magnitude;
    start_on_curve(&work);
    if (reduce_part(&block->pool, &work, all->most, result, ks_report_begin(&unheard, NULL)) &&
        work.start == work.limit)
        block->result = result;
    block->largest_deviation = work.largest_deviation;
}

/* The same as reduce_part. Blocks that need many keys are worth the one at each of their ends, and
 * threads share them. */
static bool reduce_long_part(Pool *pool, Reduction *work, size_t most, ks_curve *result,
                             ks_report *report)
{
    enum { MANY_KEYS = 100 };
    const double limit = work->limit;
    Shares all = {work, ks_find_segment(work->cubics, work->start, work->hint) + BLOCK_SEGMENTS,
                  most};
    const size_t end = ks_find_segment(work->cubics, limit, work->hint);
    const size_t count = end > all.first ? (end - all.first - 1) / BLOCK_SEGMENTS : 0;
    if (count < 2 || work->has_float_times)
        return reduce_part(pool, work, most, result, report);
    /* The first keys show how many there will be. */
    bool ok = reduce_part(pool, work, ks_fewer(most, result->count + MANY_KEYS), result, report);
    if (!ok || work->start >= work->cubics->breaks[all.first])
        return ok && reduce_part(pool, work, most, result, report);
    work->limit = work->cubics->breaks[all.first];
    if (!reduce_part(pool, work, most, result, report) ||
        !(all.blocks = ks_alloc(pool, count, sizeof(Share))))
        return false;
    ks_parallel(work->cubics->jobs, count, reduce_block, &all);
    /* From a block that failed, the rest is done again, which words the error. */
    bool is_whole = work->start == work->limit;
    for (Share *block = all.blocks; block < all.blocks + count; block++) {
        is_whole &= block->result != NULL;
        work->deviation = block->largest_deviation;
        for (size_t i = 0; ok && is_whole && i < block->result->count; i++) {
            ks_piece_get(block->result, i, &work->piece);
            ok = keep_piece(pool, work, result);
        }
        ks_pool_free(&block->pool);
    }
    ks_release(pool, all.blocks);
    work->limit = limit;
    return ok && reduce_part(pool, work, most, result, report);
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
        if (!reduce_long_part(pool, work, most, result, report))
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
    ks_curve *result = ks_curve_alloc(pool, curve->dimension, work.degree, 16);
    if (!result || !make_room(scratch, &work))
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
