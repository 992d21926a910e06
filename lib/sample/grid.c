#include "sample/grid.h"

#include <float.h>
#include <math.h>

#include "curve/corners.h"
#include "sample/lists.h"
#include "sample/spacing.h"
#include "time/moment.h"

bool ks_list_moments(Pool *pool, const ks_clip *clip, Moments moments, List *times,
                     ks_report *report)
{
    *times = (List){ks_doubles(pool, moments.count), moments.count, moments.count};
    for (size_t i = 0; times->items && i < moments.count; i++)
        if (!ks_moment_offset(&clip->axis, clip->range[0], &moments.items[i], &times->items[i],
                              report))
            return false;
    return times->items != NULL;
}

bool ks_asked_range(const GridOptions *options, const ks_clip *clip, Window *window,
                    ks_report *report)
{
    const Moment *from = options->from;
    const Moment *to = options->to;
    const double *range = clip->range;
    *window = (Window){range[0], range[1], {0}};
    if ((from && !ks_moment_offset(&clip->axis, range[0], from, &window->from, report)) ||
        (to && !ks_moment_offset(&clip->axis, range[0], to, &window->to, report)))
        return false;
    if (from && to && window->from > window->to)
        return MISUSE(report, "--from %s is after --to %s; swap them", from->text, to->text);
    const Moment *given = from ? from : to;
    if (given && window->from > window->to)
        return FAIL(report, 0, "--%s %s is %s the curve, which runs from %s to %s; give --%s too",
                    from ? "from" : "to", given->text, from ? "after" : "before",
                    ks_show_time(report, range[0]).text, ks_show_time(report, range[1]).text,
                    from ? "to" : "from");
    if (!isfinite(window->to - window->from))
        return FAIL(report, 0, "the range of times overflows; narrow --from and --to");
    return true;
}

bool ks_asked_window(const GridOptions *options, const ks_clip *clip, Window *window,
                     ks_report *report)
{
    if (!ks_asked_range(options, clip, window, report))
        return false;
    for (size_t i = 0; i < clip->track_count; i++)
        if (!ks_check_poles(clip->tracks[i].curve, window->from, window->to, report))
            return false;
    return true;
}

bool ks_check_range(const Track *track, double from, double to, ks_report *report)
{
    const ks_curve *curve = track->curve;
    const double start = ks_start(curve);
    const double end = ks_end(curve);
    const double noise = ks_time_rounding(start, end);
    const bool is_early = curve->outside[0] == OUTSIDE_ERROR && from < start - noise;
    const bool is_late = curve->outside[1] == OUTSIDE_ERROR && to > end + noise;
    if (!is_early && !is_late)
        return ks_check_poles(curve, from, to, report);
    return FAIL(report, 0,
                "t = %s is outside %.60s, which runs from %s to %s; stay within it, or give "
                "another --extrapolate",
                ks_show_time(report, is_early ? from : to).text,
                *track->name ? track->name : "the curve", ks_show_time(report, start).text,
                ks_show_time(report, end).text);
}

static double even_time(const Grid *grid, size_t i)
{
    /* A signed count becomes a double in one instruction. */
    return grid->from + (double)(int64_t)(grid->skipped + i) * grid->times / grid->over;
}

/* -n: a number of even rows. */
static void plan_samples(const GridOptions *options, Grid *grid)
{
    const bool excludes = options->endpoint == ENDPOINT_EXCLUDE;
    /* Multiplying first puts rows exactly on keys; a power of two keeps that from overflowing. */
    const double scale = grid->to - grid->from > 1e290 ? 0x1p-32 : 1;
    grid->count = options->kind == GRID_SAMPLES ? options->count : 101;
    grid->meets_end = !excludes && grid->count > 1;
    grid->times = scale * (grid->to - grid->from);
    grid->over = scale * (double)(grid->meets_end ? grid->count - 1 : grid->count);
    grid->last_shown = grid->to;
}

/* --step and --fps. */
static bool plan_steps(const ks_clip *clip, const GridOptions *options, Grid *grid,
                       ks_report *report)
{
    if (options->kind == GRID_FPS && clip->axis.not_seconds)
        return FAIL(report, 0,
                    "--fps needs seconds, and the times in \"%.60s\" are not; say what they are, "
                    "as in --time-unit 24fps or --time-unit ms, or give --step",
                    clip->axis.name);
    grid->times = options->times;
    grid->over = options->over;
    if (options->step && !ks_moment_duration(&clip->axis, options->step, &grid->times, report))
        return false;
    /* Counting from a part's own start lets a stream pass the limit of rows. */
    const GridPart *part = options->part;
    const size_t passed = part && part->done > 0 ? part->done - 1 : 0;
    const double all_steps = (grid->to - grid->from) * grid->over / grid->times;
    const Endpoint endpoint = part && !part->is_last ? ENDPOINT_EXCLUDE : options->endpoint;
    size_t steps;
    if (!ks_count_steps(ks_max(all_steps - (double)passed, 0), &steps, &grid->meets_end, report))
        return false;
    steps += passed;
    if (steps > 0 &&
        grid->times / grid->over < DBL_EPSILON * ks_max(fabs(grid->from), fabs(grid->to)))
        return FAIL(
            report, 0,
            "a step of %s is below the limit of precision of times near %s; take a larger one",
            ks_show(grid->times / grid->over).text, ks_show_time(report, grid->to).text);
    grid->count = steps + 1;
    grid->last_shown = even_time(grid, steps);
    if (fabs(grid->last_shown - grid->to) <= ks_time_rounding(grid->from, grid->to))
        grid->last_shown = grid->to;
    /* A stream must write a row that is only near a part's end now, since its keys will be gone. */
    const bool is_before_end = grid->to - grid->last_shown > FLT_EPSILON * grid->times / grid->over;
    if (part && !part->is_last && is_before_end)
        grid->meets_end = false;
    if (grid->meets_end && endpoint == ENDPOINT_EXCLUDE) {
        grid->count--;
        grid->meets_end = false;
    } else if (!grid->meets_end && endpoint == ENDPOINT_INCLUDE) {
        grid->least_step = grid->to - grid->last_shown;
        grid->count++;
        grid->meets_end = true;
        grid->last_shown = grid->to;
    }
    grid->skipped = part ? ks_fewer(part->done, grid->count) : 0;
    grid->count -= grid->skipped;
    return true;
}

static bool list_breaks(Pool *pool, const ks_clip *clip, const Window *window, List *list,
                        ks_report *report)
{
    for (size_t i = 0; i < clip->track_count; i++)
        if (!ks_add_breaks(pool, clip->tracks[i].curve, window->from, window->to, list, report))
            return false;
    ks_list_sort_unique(list);
    return true;
}

static bool list_flattened(Pool *pool, const ks_clip *clip, const Window *window, double bound,
                           Grid *grid, ks_report *report)
{
    const ks_curve **curves = ks_alloc(pool, clip->track_count, sizeof(ks_curve *));
    for (size_t i = 0; curves && i < clip->track_count; i++)
        curves[i] = clip->tracks[i].curve;
    return curves && ks_flatten(pool, curves, clip->track_count, window, ROUNDING_ROOM * bound,
                                &grid->list, &grid->anchors, report);
}

/* The times that the clip has: its keys', its rows' or another file's. Only a flag bounds them. */
static bool list_own_times(Pool *pool, const ks_clip *clip, const GridOptions *options,
                           const Window *window, List *list, ks_report *report)
{
    const Window asked = {
        options->from ? window->from : -INFINITY, options->to ? window->to : INFINITY, {0}};
    if (options->kind == GRID_ROWS)
        return ks_list_table_rows(pool, clip, &asked, list);
    if (options->kind == GRID_LIKE && clip->like.count == 0)
        return MISUSE(
            report,
            "the clip has no times of --like; build it with the options that it is written with");
    if (options->kind == GRID_LIKE)
        return ks_list_within(pool, &clip->like, &asked, list);
    if (clip->rows.idle > 0)
        ks_guess(report, 0, "%zu row%s with no value %s left out; --at rows fills them in",
                 clip->rows.idle, clip->rows.idle > 1 ? "s" : "",
                 clip->rows.idle > 1 ? "are" : "is");
    return ks_list_keys(pool, clip, window, list);
}

/* Fills the grid's list, and says whether its last time is the window's end. */
static bool list_times(Pool *pool, const ks_clip *clip, const GridOptions *options,
                       const Window *window, Grid *grid, bool *meets_end, ks_report *report)
{
    List *list = &grid->list;
    *meets_end = true;
    switch (options->kind) {
    case GRID_PER_SEGMENT:
        grid->per = options->count;
        return list_breaks(pool, clip, window, list, report);
    case GRID_SPACING:
        return ks_space_evenly(pool, clip, window, options->distance, options->along, list,
                               meets_end, report);
    case GRID_WHERE:
        *list = options->roots[0];
        grid->anchors = options->roots[1];
        *meets_end = list->count && list->items[list->count - 1] == window->to;
        return true;
    case GRID_TOLERANCE:
        return list_flattened(pool, clip, window, options->distance, grid, report);
    case GRID_KEYS:
    case GRID_ROWS:
    case GRID_LIKE:
        if (!list_own_times(pool, clip, options, window, list, report))
            return false;
        *meets_end = list->count && list->items[list->count - 1] >= window->to;
        return true;
    default:
        if (options->is_list_a_table)
            ks_guess(report, 0,
                     "each number in the table of --at is read as a time; --like takes only its "
                     "time column");
        return ks_list_moments(pool, clip, options->list, list, report);
    }
}

static bool add_row(Pool *pool, double t, Grid *grid)
{
    if (grid->anchors.count > 0 && !ks_list_add(pool, &grid->anchors, t))
        return false;
    return ks_list_add(pool, &grid->list, t);
}

/* The grids whose times are first listed. */
static bool plan_list(Pool *pool, const ks_clip *clip, const GridOptions *options,
                      const Window *window, Grid *grid, ks_report *report)
{
    List *list = &grid->list;
    bool meets_end;
    grid->per = 1;
    if (!list_times(pool, clip, options, window, grid, &meets_end, report))
        return false;
    if (!meets_end && options->endpoint == ENDPOINT_INCLUDE && !add_row(pool, window->to, grid))
        return false;
    if (options->within) {
        List kept = {0};
        if (!ks_list_within(pool, list, &(Window){options->within[0], options->within[1], {0}},
                            &kept))
            return false;
        meets_end &= kept.count == list->count;
        *list = kept;
    }
    if (list->count == 0)
        return true;
    const double rows = (double)(list->count - 1) * (double)grid->per + 1;
    if (rows > MAX_ROWS)
        return ks_refuse_rows(rows, report);
    grid->count = (size_t)rows;
    if (meets_end && options->endpoint == ENDPOINT_EXCLUDE)
        grid->count--;
    grid->least_step = ks_least_step(list->items, list->count) / (double)grid->per;
    grid->from = grid->to = list->items[0];
    for (size_t i = 1; i < list->count; i++) {
        grid->from = ks_min(grid->from, list->items[i]);
        grid->to = ks_max(grid->to, list->items[i]);
    }
    return true;
}

/* Leaves out the rows of an even grid that are outside a range by more than a thousandth of a step.
 */
static void narrow_even_rows(Grid *grid, const double range[2])
{
    const double step = grid->times / grid->over;
    if (!(step > 0)) {
        grid->count = grid->from >= range[0] && grid->from <= range[1] ? grid->count : 0;
        return;
    }
    const double last = (double)grid->count - 1;
    const bool keeps_end = grid->meets_end && range[1] >= grid->to - 1e-3 * step;
    const double first = ks_clamp(ceil((range[0] - grid->from) / step - 1e-3), 0, last + 1);
    /* A row that meets the end need not be a whole step after the one before. */
    const double even_rows = grid->meets_end ? last : last + 1;
    const double reached = floor((range[1] - grid->from) / step + 1e-3) + 1;
    const double end = keeps_end ? last + 1 : ks_clamp(reached, 0, even_rows);
    grid->skipped = (size_t)first;
    grid->count = (size_t)ks_max(end - first, 0);
    grid->meets_end = keeps_end;
}

static bool has_one_key(const ks_clip *clip)
{
    for (size_t i = 0; i < clip->track_count; i++)
        if (clip->tracks[i].key_count > 1)
            return false;
    return clip->range[0] == clip->range[1];
}

/* Fails if a track cannot be sampled from the first row to the last. */
static bool check_rows(const ks_clip *clip, const Grid *grid, ks_report *report)
{
    const double first = grid->skipped > 0 ? even_time(grid, 0) : grid->from;
    double last = grid->to;
    if (!grid->per)
        ks_grid_times(grid, grid->count - 1, 1, &last);
    for (size_t i = 0; i < clip->track_count; i++)
        if (!ks_check_range(&clip->tracks[i], first, last, report))
            return false;
    return true;
}

bool ks_grid_new(Pool *pool, const ks_clip *clip, const GridOptions *options, Grid *grid,
                 ks_report *report)
{
    Window window;
    if (options->part)
        window = (Window){options->part->from, options->part->to, {0}};
    else if (!ks_asked_window(options, clip, &window, report))
        return false;
    *grid = (Grid){.from = window.from, .to = window.to, .least_step = INFINITY};
    bool ok = true;
    if (options->kind == GRID_DEFAULT || options->kind == GRID_SAMPLES)
        plan_samples(options, grid);
    else if (options->kind == GRID_STEP || options->kind == GRID_FPS)
        ok = plan_steps(clip, options, grid, report);
    else
        ok = plan_list(pool, clip, options, &window, grid, report);
    if (!ok)
        return false;
    if (options->within && !grid->per)
        narrow_even_rows(grid, options->within);
    if (grid->times > 0 && grid->count > 1)
        grid->least_step = ks_min(grid->least_step, grid->times / grid->over);
    /* A clip of a model may well be a pose. */
    if (grid->count > 1 && has_one_key(clip) && !clip->model)
        ks_guess(report, 0,
                 "there is only one key, so all %zu rows are the same; give each key a line of its "
                 "own, or --at keys for one row",
                 grid->count);
    return grid->count == 0 || options->within || check_rows(clip, grid, report);
}

void ks_grid_times(const Grid *grid, size_t first, size_t count, double *times)
{
    if (grid->per) {
        for (size_t i = 0; i < count; i++) {
            const double *ends = grid->list.items + (first + i) / grid->per;
            const size_t step = (first + i) % grid->per;
            times[i] =
                step ? ends[0] + (double)step * (ends[1] - ends[0]) / (double)grid->per : ends[0];
        }
        return;
    }
    const Grid own = *grid; /* which `times` cannot overlap */
    for (size_t i = 0; i < count; i++)
        times[i] = even_time(&own, first + i);
    if (grid->meets_end && count > 0 && first + count == grid->count)
        times[count - 1] = ks_min(grid->last_shown, grid->to);
}
