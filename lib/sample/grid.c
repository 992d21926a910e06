#include "sample/grid.h"

bool ks_has_grid(const Setting *flags)
{
    FOR_EACH_OPTION (id)
        if (flags[id].given && ks_option(id)->grid != GRID_DEFAULT)
            return true;
    return false;
}

bool ks_flag_window(const Setting *flags, const double range[2], Window *window, ks_report *report)
{
    const Setting *from = &flags[OPT_FROM], *to = &flags[OPT_TO];
    *window =
        (Window){from->given ? from->number : range[0], to->given ? to->number : range[1], {0}};
    if (window->from > window->to)
        return FAIL(report, 0, "--%s %s is %s the curve, which runs from %s to %s; give --%s too",
                    from->given ? "from" : "to", from->given ? from->text : to->text,
                    from->given ? "after" : "before", ks_show(range[0]).text,
                    ks_show(range[1]).text, from->given ? "to" : "from");
    return isfinite(window->to - window->from) ||
           FAIL(report, 0, "the range of times overflows; narrow --from and --to");
}

bool ks_check_range(const Track *track, double from, double to, ks_report *report)
{
    const ks_curve *curve = track->curve;
    const double start = ks_curve_start(curve), end = ks_curve_end(curve),
                 noise = 2 * DBL_EPSILON * (fabs(start) + fabs(end));
    const bool is_early = curve->outside[0] == OUTSIDE_ERROR && from < start - noise;
    if (!is_early && (curve->outside[1] != OUTSIDE_ERROR || to <= end + noise))
        return true;
    return FAIL(report, 0,
                "t = %s is outside %.60s, which runs from %s to %s; stay within it, or give "
                "another --extrapolate",
                ks_show(is_early ? from : to).text, *track->name ? track->name : "the curve",
                ks_show(start).text, ks_show(end).text);
}

static bool refuse_rows(double rows, ks_report *report)
{
    return FAIL(report, 0,
                "that makes %s rows, over the limit of 10^9 rows; take larger steps, or narrow "
                "--from and --to",
                ks_show_briefly(rows).text);
}

bool ks_count_steps(double steps, size_t *count, bool *meets_end, ks_report *report)
{
    const double whole = floor(steps + 1e-3);
    if (!(whole < MAX_ROWS))
        return refuse_rows(whole + 1, report);
    *count = (size_t)whole;
    *meets_end = steps - whole <= 1e-3 && (whole > 0 || steps == 0);
    return true;
}

double ks_least_gap(const double *times, size_t count)
{
    double gap = INFINITY;
    for (size_t i = 1; i < count; i++)
        if (times[i] != times[i - 1])
            gap = ks_min(gap, fabs(times[i] - times[i - 1]));
    return gap;
}

static double even_time(const Grid *grid, size_t i)
{
    return grid->from + (double)(int64_t)i * grid->times / grid->over;
}

static void plan_samples(const Setting *flags, Grid *grid)
{
    const bool excludes = ks_setting_is(&flags[OPT_ENDPOINT], ENDPOINT_EXCLUDE);
    /* Multiplying first puts rows exactly on keys; a power of two keeps that from overflowing. */
    const double scale = grid->to - grid->from > 1e290 ? 0x1p-32 : 1;
    grid->count = flags[OPT_SAMPLES].given ? (size_t)flags[OPT_SAMPLES].number : 101;
    grid->meets_end = !excludes && grid->count > 1;
    grid->times = scale * (grid->to - grid->from);
    grid->over = scale * (double)(grid->count - grid->meets_end);
    grid->last_shown = grid->to;
}

static bool plan_steps(const ks_clip *clip, const Setting *flags, Grid *grid, ks_report *report)
{
    const Setting *fps = &flags[OPT_FPS], *endpoint = &flags[OPT_ENDPOINT];
    if (fps->given && clip->not_seconds)
        return FAIL(report, 0,
                    "--fps needs seconds, and the times in \"%.60s\" are not; say what they are, "
                    "as in --time-unit 24fps or --time-unit ms, or give --step",
                    clip->time_name);
    grid->times = fps->given ? fps->second : flags[OPT_STEP].number;
    grid->over = fps->given ? fps->number : 1;
    size_t steps;
    if (!ks_count_steps((grid->to - grid->from) * grid->over / grid->times, &steps,
                        &grid->meets_end, report))
        return false;
    if (steps > 0 &&
        grid->times / grid->over < DBL_EPSILON * ks_max(fabs(grid->from), fabs(grid->to)))
        return FAIL(
            report, 0,
            "a step of %s is below the limit of precision of times near %s; take a larger one",
            ks_show(grid->times / grid->over).text, ks_show(grid->to).text);
    grid->count = steps + 1;
    grid->last_shown = even_time(grid, steps);
    if (grid->meets_end && ks_setting_is(endpoint, ENDPOINT_EXCLUDE)) {
        grid->count--;
        grid->meets_end = false;
    } else if (!grid->meets_end && ks_setting_is(endpoint, ENDPOINT_INCLUDE)) {
        grid->gap = grid->to - grid->last_shown;
        grid->count++;
        grid->meets_end = true;
        grid->last_shown = grid->to;
    }
    return true;
}

static bool list_keys(Pool *pool, const ks_clip *clip, const Window *window, List *list)
{
    for (size_t i = 0; i < clip->track_count; i++) {
        const List times = ks_key_times(&clip->tracks[i]);
        for (size_t k = 0; k < times.count; k++)
            if (times.items[k] >= window->from && times.items[k] <= window->to &&
                !ks_list_add(pool, list, times.items[k]))
                return false;
    }
    ks_list_sort_unique(list);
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
                                &grid->list, &grid->probes, report);
}

static bool plan_list(Pool *pool, const ks_clip *clip, const Setting *flags, const Window *window,
                      Grid *grid, ks_report *report)
{
    const Setting *endpoint = &flags[OPT_ENDPOINT];
    List *list = &grid->list;
    bool meets_end = true, ok = true;
    grid->per = flags[OPT_PER_SEGMENT].given ? (size_t)flags[OPT_PER_SEGMENT].number : 1;
    if (flags[OPT_PER_SEGMENT].given)
        ok = list_breaks(pool, clip, window, list, report);
    else if (flags[OPT_SPACING].given)
        ok = ks_space_evenly(pool, clip, window, flags[OPT_SPACING].number, list, &meets_end,
                             report);
    else if (flags[OPT_TOLERANCE].given)
        ok = list_flattened(pool, clip, window, flags[OPT_TOLERANCE].number, grid, report);
    else if (flags[OPT_AT].word_count == 0)
        *list = flags[OPT_AT].list;
    else if ((ok = list_keys(pool, clip, window, list)))
        meets_end = list->count && list->items[list->count - 1] == window->to;
    if (!ok || (!meets_end && ks_setting_is(endpoint, ENDPOINT_INCLUDE) &&
                !ks_list_add(pool, list, window->to)))
        return false;
    if (list->count == 0)
        return true;
    const double rows = (double)(list->count - 1) * (double)grid->per + 1;
    if (rows > MAX_ROWS)
        return refuse_rows(rows, report);
    grid->count = (size_t)rows - (meets_end && ks_setting_is(endpoint, ENDPOINT_EXCLUDE));
    grid->gap = ks_least_gap(list->items, list->count) / (double)grid->per;
    grid->from = grid->to = list->items[0];
    for (size_t i = 1; i < list->count; i++) {
        grid->from = ks_min(grid->from, list->items[i]);
        grid->to = ks_max(grid->to, list->items[i]);
    }
    return true;
}

bool ks_grid_new(Pool *pool, const ks_clip *clip, const Setting *flags, Grid *grid,
                 ks_report *report)
{
    Window window;
    if (!ks_flag_window(flags, clip->range, &window, report))
        return false;
    *grid = (Grid){.from = window.from, .to = window.to, .gap = INFINITY};
    if (flags[OPT_SAMPLES].given || !ks_has_grid(flags))
        plan_samples(flags, grid);
    else if (flags[OPT_STEP].given || flags[OPT_FPS].given
                 ? !plan_steps(clip, flags, grid, report)
                 : !plan_list(pool, clip, flags, &window, grid, report))
        return false;
    if (grid->times > 0 && grid->count > 1)
        grid->gap = ks_min(grid->gap, grid->times / grid->over);
    double last = grid->to;
    if (!grid->per && grid->count)
        ks_grid_times(grid, grid->count - 1, 1, &last);
    for (size_t i = 0; grid->count && i < clip->track_count; i++)
        if (!ks_check_range(&clip->tracks[i], grid->from, last, report))
            return false;
    return true;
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
