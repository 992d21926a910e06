/* Adaptive sampling. Rows are forced at jumps and corners, and between them each is as late as
 * the bound allows. */
#include "convert/convert.h"
#include "convert/deviation.h"
#include "curve/path.h"

/* One of the curves, as plain cubics. */
typedef struct {
    const ks_curve *curve, *cubics;
    double bound; /* less what the cubics may miss, at a row and between rows */
    size_t hint;
} Outline;

typedef struct {
    Outline *outlines;
    size_t count;
    double start;
    double *point;
    Piece line;
    Pool *pool;
    List breaks; /* of all the curves */
    List *times, *anchors;
    ks_report *report;
} Flattening;

/* Whether straight lines from the start to `end` stay within the bound of every curve. */
static bool lines_fit(void *context, double end)
{
    Flattening *work = context;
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
        if (ks_deviation(outline->cubics, &work->line, false, outline->bound) > 1)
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
        const double before = t[i] - t[i - 1], after = t[i + 1] - t[i];
        const bool stands_out = kinks[i] > 10 * ks_max(kinks[i - 1], kinks[i + 1]);
        const bool is_deep = !(kinks[i] * before * (after / (before + after)) <= bound);
        const bool jumps =
            ks_jumps_at(curve, t[i - 1], t[i]) || ks_jumps_after(curve, t[i], t[i + 1]);
        if ((stands_out || is_deep || jumps) && !ks_list_add(pool, stops, t[i]))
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
        !add_corners(pool, curve, &own, bound, stops))
        return false;
    outline->curve = curve;
    outline->bound = (bound - 2 * slack) / ks_distance_scale(curve);
    for (size_t i = 0; i < own.count; i++)
        if (!ks_list_add(pool, breaks, own.items[i]))
            return false;
    return true;
}

static bool add_row(const Flattening *work, double t, double anchor)
{
    if (work->times->count >= MAX_SEGMENTS)
        return FAIL(work->report, 0,
                    "--tolerance needs more than the limit of %zu rows; give a larger one",
                    MAX_SEGMENTS);
    return ks_list_add(work->pool, work->times, t) &&
           ks_list_add(work->pool, work->anchors, anchor);
}

/* Adds the row at a break, and one for each side from which a curve nears another value. */
static bool add_stop(Flattening *work, double t)
{
    const size_t reached = ks_count_up_to(work->breaks.items, work->breaks.count, t);
    const double before = reached > 1 ? work->breaks.items[reached - 2] : t;
    const double after = reached < work->breaks.count ? work->breaks.items[reached] : t;
    bool jumps_to = false;
    bool jumps_from = false;
    work->start = t;
    for (const Outline *outline = work->outlines; outline < work->outlines + work->count;
         outline++) {
        jumps_to |= before < t && ks_jumps_at(outline->curve, before, t);
        jumps_from |= after > t && ks_jumps_after(outline->curve, t, after);
        work->start = ks_max(work->start, ks_step_end(outline->curve, t, after));
    }
    return (!jumps_to || add_row(work, t, ks_between(before, t))) && add_row(work, t, t) &&
           (!jumps_from || add_row(work, work->start, ks_between(t, after)));
}

/* Adds the rows after the start, up to a stop. */
static bool add_rows_to(Flattening *work, double stop)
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

bool ks_flatten(Pool *pool, const ks_curve *const *curves, size_t count, const Window *window,
                double bound, List *times, List *anchors, ks_report *report)
{
    Flattening work = {.outlines = ks_alloc(pool, count, sizeof(Outline)),
                       .count = count,
                       .start = window->from,
                       .pool = pool,
                       .times = times,
                       .anchors = anchors,
                       .report = report};
    List stops = {0};
    size_t widest = 0;
    for (size_t i = 0; i < count; i++) {
        if (!work.outlines || !prepare(pool, curves[i], window, bound, &work.outlines[i],
                                       &work.breaks, &stops, report))
            return false;
        widest = curves[i]->dimension > widest ? curves[i]->dimension : widest;
    }
    if (!(work.point = ks_doubles(pool, widest)) || !ks_piece_new(pool, widest, &work.line) ||
        !ks_list_add(pool, &stops, window->to) || !ks_list_add(pool, &stops, window->from))
        return false;
    ks_list_sort_unique(&work.breaks);
    ks_list_sort_unique(&stops);
    for (size_t i = 0; i < stops.count; i++)
        if (!add_rows_to(&work, stops.items[i]))
            return false;
    return true;
}
