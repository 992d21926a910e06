/* Reduces a whole curve: the ends that its extrapolation needs, and each part between its jumps. */
#include "convert/convert.h"
#include "convert/copy.h"
#include "convert/reduction.h"
#include "convert/tails.h"
#include "curve/gaps.h"
#include "curve/segments.h"
#include "curve/sphere.h"

/* Whether the curve's own keys are of the kind asked for. */
static bool is_of_kind(const ks_curve *curve, size_t degree)
{
    ks_curve unrotated = *curve;
    unrotated.is_rotation = false;
    const Form form = ks_form(curve, 0);
    return ks_curve_is_plain(&unrotated) && curve->degree == degree && form != FORM_SQUAD &&
           !(curve->is_rotation && form == FORM_LINE);
}

/* Whether the break at t, which lies between two others, is at a jump or at an end of a gap. */
static bool needs_key(const ks_curve *curve, double before, double t, double after)
{
    if (ks_jumps_at(curve, before, t) || ks_step_end(curve, t, after) != t)
        return true;
    return !ks_is_empty_when(curve, t) && (ks_is_empty_when(curve, ks_between(before, t)) ||
                                           ks_is_empty_when(curve, ks_between(t, after)));
}

/* The first time after `from` and before `to` at which cubics jump; `to` if there is none. */
static double find_inner_jump(const ks_curve *cubics, double from, double to, size_t hint)
{
    for (size_t i = ks_find_segment(cubics, from, hint) + 1;
         i < cubics->count && cubics->breaks[i] < to; i++)
        if (ks_duration(cubics, i) == 0 &&
            ks_jumps_at(cubics, cubics->breaks[i - 1], cubics->breaks[i]))
            return cubics->breaks[i];
    return to;
}

/* Appends the segments up to `to`, before which the curve has no jump at a break. Its cubics may
 * have found some within its segments. The first one starts at work->origin if `is_joined` says so.
 */
static bool reduce_up_to(Pool *pool, Reduction *work, double to, bool is_joined, size_t most,
                         ks_curve *result, ks_report *report)
{
    while (work->start < to && result->count <= most) {
        work->limit = find_inner_jump(work->cubics, work->start, to, work->hint);
        if (!is_joined)
            ks_cubics_point(work->cubics, work->start, false, &work->hint, work->origin);
        if (work->is_rotation)
            (void)ks_normalize(work->origin);
        if (!ks_reduce_long_part(pool, work, most, result, report))
            return false;
        is_joined = false;
    }
    return true;
}

/* Appends the segments up to `to`, a part between jumps at a time. */
static bool reduce_parts(Pool *pool, Reduction *work, const ks_curve *curve, double to, size_t most,
                         ks_curve *result, ks_report *report)
{
    const double *t = curve->breaks;
    for (size_t i = 1; i <= curve->count && work->start < to && result->count <= most; i++) {
        if (t[i] <= work->start || t[i] == t[i - 1])
            continue;
        if (t[i] < to && !needs_key(curve, t[i - 1], t[i],
                                    t[ks_fewer(ks_next_lasting(curve, i) + 1, curve->count)]))
            continue;
        /* Only the line that the curve starts with ends within a segment, where nothing jumps. */
        const size_t first = ks_find_segment(curve, work->start, 0);
        const bool is_joined = work->start > t[first];
        if (!ks_copy_step(pool, curve, &work->start, t[first + 1], &work->piece, result) ||
            !reduce_up_to(pool, work, ks_min(t[i], to), is_joined, most, result, report))
            return false;
    }
    return true;
}

/* Appends all the segments: the ends that its extrapolation needs, and those between. */
static bool reduce_whole(Pool *pool, Pool *scratch, Reduction *work, const ks_curve *curve,
                         size_t most, ks_curve *result, ks_report *report)
{
    const Window whole = ks_whole(curve);
    const EndGoal goal = {curve, work->cubics, work->degree, work->bound};
    Piece tail;
    if (!ks_piece_new(scratch, curve->dimension, &tail) ||
        !ks_copy_edge(pool, curve, &whole, false, &work->piece, result))
        return false;
    ks_tail_piece(&goal, 0, &work->piece, report);
    ks_tail_piece(&goal, 1, &tail, report);
    if (work->piece.t1 > work->piece.t0 && !ks_keep_piece(pool, work, result))
        return false;
    const bool has_tail = tail.t1 > tail.t0 && tail.t0 >= work->start;
    if (has_tail && !ks_jumps_at(curve, nextafter(tail.t0, -INFINITY), tail.t0))
        work->tail = &tail;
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
    if (!result || !ks_equip_reduction(scratch, &work))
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
