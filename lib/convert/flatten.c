/* Adaptive sampling. Rows are forced at jumps and corners, and between them each is as late as
 * the bound allows. */
#include <stdatomic.h>
#include <string.h>

#include "base/parallel.h"
#include "convert/convert.h"
#include "convert/deviation.h"
#include "curve/gaps.h"
#include "curve/path.h"

/* One of the curves, as plain cubics. */
typedef struct {
    const ks_curve *curve, *cubics;
    double bound; /* less what the cubics may miss, at a row and between rows */
    size_t hint;
} Outline;

/* The work on the rows up to some stops. */
typedef struct {
    Outline *outlines;
    size_t count;
    double start;
    double *point;
    Piece line;
    List breaks; /* of all the curves */
    Pool pool;
    List times, anchors;
    atomic_size_t *rows; /* of all blocks */
    bool is_done;
} Share;

typedef struct {
    Share *blocks;
    List stops;  /* the times that must have a row */
    List firsts; /* the index of each block's first stop, and then their count */
    size_t widest;
} Flattening;

/* Whether straight lines from the start to `end` stay within the bound of every curve. */
static bool lines_fit(void *context, double end)
{
    Share *work = context;
    for (Outline *outline = work->outlines; outline < work->outlines + work->count; outline++) {
        work->line.dimension = outline->cubics->dimension;
        ks_piece_reset(&work->line, work->start, end, 1);
        for (size_t j = 0; j < 2; j++) {
            size_t hint = outline->hint;
            ks_cubics_point(outline->cubics, j ? end : work->start, j, j ? &hint : &outline->hint,
                            work->point);
            for (size_t c = 0; c < work->line.dimension; c++)
                work->line.points[c][j] = work->point[c];
        }
        if (!ks_is_within(outline->cubics, outline->hint, &work->line, outline->bound))
            return false;
    }
    return true;
}

/* The change of velocity at t[1], or 0 if it is only rounding. */
static double kink_at(const ks_curve *curve, const double t[3])
{
    const Joint joint = ks_joint(curve, t);
    return joint == JOINT_C1 || joint == JOINT_C2 ? 0 : ks_kink(curve, t);
}

/* A corner is a kink that stands out from those beside it, or that no line between its neighbours
 * could pass. The many slight kinks of a densely keyed polyline are neither. */
static bool add_corners(Pool *pool, const ks_curve *curve, const List *breaks, double bound,
                        List *stops)
{
    const double *t = breaks->items;
    double *kinks = ks_doubles(pool, breaks->count);
    if (!kinks)
        return false;
    for (size_t i = 1; i + 1 < breaks->count; i++)
        kinks[i] = kink_at(curve, t + i - 1);
    for (size_t i = 1; i + 1 < breaks->count; i++) {
        const double before = t[i] - t[i - 1];
        const double after = t[i + 1] - t[i];
        const bool stands_out = kinks[i] > 10 * ks_max(kinks[i - 1], kinks[i + 1]);
        const bool is_deep = !(kinks[i] * before * (after / (before + after)) <= bound);
        const bool jumps =
            (ks_jumps_at(curve, t[i - 1], t[i]) || ks_jumps_after(curve, t[i], t[i + 1]));
        if ((stands_out || is_deep || jumps) && !ks_list_add(pool, stops, t[i]))
            return false;
    }
    return true;
}

/* A gap has a row at each end, and an empty one between, so that no line is drawn across it. */
static bool add_gaps(Pool *pool, const ks_curve *curve, const Window *window, List *stops,
                     ks_report *report)
{
    List gaps;
    if (!ks_list_gaps(pool, curve, window->from, window->to, &gaps, report))
        return false;
    for (size_t i = 0; i < gaps.count; i += 2) {
        const double *ends = gaps.items + i;
        const double rows[] = {ends[0], ends[0] + (ends[1] - ends[0]) / 2, ends[1]};
        /* Past the window the gap's end is infinite, and the window's own row is the empty one. */
        for (size_t k = 0; k < 3; k++)
            if (isfinite(rows[k]) && !ks_list_add(pool, stops, rows[k]))
                return false;
    }
    return true;
}

/* Makes a curve's outline, and adds its breaks and the times at which it must have a row. */
static bool prepare(Pool *pool, const ks_curve *curve, const Window *window, double bound,
                    Outline *outline, List *breaks, List *stops, ks_report *report)
{
    List own = {0};
    double slack;
    if (!ks_check_bound(curve, bound, report) ||
        !ks_check_repeats(curve, window->from, window->to, report) ||
        !(outline->cubics = ks_cubics(pool, curve, window, bound / 64, &slack, report)) ||
        !ks_window_corners(pool, curve, window, &own, report) ||
        !add_corners(pool, curve, &own, bound, stops) ||
        !add_gaps(pool, curve, window, stops, report))
        return false;
    outline->curve = curve;
    outline->bound = (bound - 2 * slack) / ks_distance_scale(curve);
    for (size_t i = 0; i < own.count; i++)
        if (!ks_list_add(pool, breaks, own.items[i]))
            return false;
    return true;
}

static bool add_row(Share *work, double t, double anchor)
{
    enum { COUNTED = 4096 };
    if (work->times.count % COUNTED == COUNTED - 1 &&
        atomic_fetch_add(work->rows, COUNTED) > MAX_SEGMENTS)
        return false;
    return ks_list_add(&work->pool, &work->times, t) &&
           ks_list_add(&work->pool, &work->anchors, anchor);
}

/* Adds the row at a break, and one for each side from which a curve nears another value. */
static bool add_stop(Share *work, double t)
{
    const size_t reached = ks_count_up_to(work->breaks.items, work->breaks.count, t);
    const bool is_break = reached > 0 && work->breaks.items[reached - 1] == t;
    const double before = is_break && reached > 1 ? work->breaks.items[reached - 2] : t;
    const double after = reached < work->breaks.count ? work->breaks.items[reached] : t;
    bool jumps_to = false;
    bool jumps_from = false;
    work->start = t;
    for (const Outline *outline = work->outlines; outline < work->outlines + work->count;
         outline++) {
        const ks_curve *curve = outline->curve;
        /* A gap needs no row for its side. At a cycle's seam, the time itself may be in one. */
        const bool is_empty = ks_is_empty_when(curve, t);
        if (before < t && !ks_is_empty_when(curve, ks_between(before, t)))
            jumps_to |= is_empty || ks_jumps_at(curve, before, t);
        if (after > t && !ks_is_empty_when(curve, ks_between(t, after))) {
            jumps_from |= is_empty || ks_jumps_after(curve, t, after);
            work->start = ks_max(work->start, ks_step_end(curve, t, after));
        }
    }
    return (!jumps_to || add_row(work, t, ks_between(before, t))) && add_row(work, t, t) &&
           (!jumps_from || add_row(work, work->start, ks_between(t, after)));
}

/* Adds the rows after the start, up to a stop. */
static bool add_rows_to(Share *work, double stop)
{
    for (double guess = stop - work->start; work->start < stop;) {
        const double end = ks_longest(lines_fit, work, work->start, stop, guess);
        guess = end - work->start;
        work->start = end;
        if (end < stop && !add_row(work, end, end))
            return false;
    }
    return add_stop(work, stop);
}

static void flatten_block(void *context, size_t index, size_t worker)
{
    const Flattening *all = context;
    Share work = all->blocks[index]; /* a copy, so that threads share no cache line */
    const Outline *shared = work.outlines;
    const size_t first = (size_t)all->firsts.items[index];
    (void)worker;
    work.outlines = ks_alloc(&work.pool, work.count, sizeof(Outline));
    work.point = ks_doubles(&work.pool, all->widest);
    work.is_done = work.outlines && work.point && ks_piece_new(&work.pool, all->widest, &work.line);
    if (work.is_done)
        memcpy(work.outlines, shared, work.count * sizeof(Outline));
    /* The stop before is another block's, and only says where to go on from. */
    work.is_done = work.is_done && (first == 0 || add_stop(&work, all->stops.items[first - 1]));
    work.times.count = work.anchors.count = 0;
    for (size_t i = first; work.is_done && i < (size_t)all->firsts.items[index + 1]; i++)
        work.is_done = add_rows_to(&work, all->stops.items[i]);
    all->blocks[index] = work;
}

/* Adds a stop at the end of each block, and lists where the blocks start among the stops. */
static bool plan_blocks(Pool *pool, const List *breaks, Flattening *all)
{
    for (size_t i = BLOCK_SEGMENTS; i + BLOCK_SEGMENTS < breaks->count; i += BLOCK_SEGMENTS)
        if (!ks_list_add(pool, &all->stops, breaks->items[i]))
            return false;
    ks_list_sort_unique(&all->stops);
    bool ok = ks_list_add(pool, &all->firsts, 0);
    for (size_t i = BLOCK_SEGMENTS; ok && i + BLOCK_SEGMENTS < breaks->count; i += BLOCK_SEGMENTS)
        ok = ks_list_add(
            pool, &all->firsts,
            (double)ks_count_up_to(all->stops.items, all->stops.count, breaks->items[i]));
    return ok && ks_list_add(pool, &all->firsts, (double)all->stops.count) &&
           (all->blocks = ks_alloc(pool, all->firsts.count - 1, sizeof(Share)));
}

/* Joins the blocks' rows, and frees the blocks. */
static bool gather_rows(Pool *pool, const Flattening *all, List *times, List *anchors)
{
    bool ok = true;
    for (Share *block = all->blocks; block + 1 < all->blocks + all->firsts.count; block++) {
        ok = ok && block->is_done;
        for (size_t i = 0; ok && i < block->times.count; i++)
            ok = ks_list_add(pool, times, block->times.items[i]) &&
                 ks_list_add(pool, anchors, block->anchors.items[i]);
        ks_pool_free(&block->pool);
    }
    return ok;
}

bool ks_flatten(Pool *pool, const ks_curve *const *curves, size_t count, const Window *window,
                double bound, List *times, List *anchors, ks_report *report)
{
    atomic_size_t rows = 0;
    Share like = {.outlines = ks_alloc(pool, count, sizeof(Outline)),
                  .count = count,
                  .start = window->from,
                  .rows = &rows};
    Flattening all = {0};
    for (size_t i = 0; i < count; i++) {
        if (!like.outlines || !prepare(pool, curves[i], window, bound, &like.outlines[i],
                                       &like.breaks, &all.stops, report))
            return false;
        all.widest = curves[i]->dimension > all.widest ? curves[i]->dimension : all.widest;
    }
    ks_list_sort_unique(&like.breaks);
    if (!ks_list_add(pool, &all.stops, window->to) ||
        !ks_list_add(pool, &all.stops, window->from) || !plan_blocks(pool, &like.breaks, &all))
        return false;
    for (size_t i = 0; i + 1 < all.firsts.count; i++)
        all.blocks[i] = like;
    ks_parallel(curves[0]->jobs, all.firsts.count - 1, flatten_block, &all);
    return gather_rows(pool, &all, times, anchors) ||
           (atomic_load(&rows) > MAX_SEGMENTS &&
            FAIL(report, 0, "--tolerance needs more than the limit of %zu rows; give a larger one",
                 MAX_SEGMENTS));
}
