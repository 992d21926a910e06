#include "sample/spacing.h"
#include "base/parallel.h"
#include "curve/arc.h"
#include "wrap/wrap.h"

typedef struct {
    const Arc *arc;
    double target;
    size_t hint;
} SpacingSearch;

static Jet length_at(const void *context, double t)
{
    const SpacingSearch *search = context;
    const Locus locus = ks_locate(search->arc->curve, t, t, search->hint);
    const double speed = ks_speed(search->arc->curve, &locus);
    const double length = ks_length(search->arc, &locus);
    /* In a pause at the very length, the row belongs at its start. */
    return (Jet){speed == 0 && length == search->target ? INFINITY : length, speed, 0};
}

enum { BLOCK_ROWS = 1024 };

typedef struct {
    const Arc *arc;
    double start, spacing;
    List *times;
} Spacing;

/* Sets those times of a block that are quick to find, and makes the others NaN. */
static void find_quick_times(void *context, size_t block, size_t worker)
{
    const Spacing *rows = context;
    (void)worker;
    for (size_t i = block * BLOCK_ROWS; i < ks_fewer((block + 1) * BLOCK_ROWS, rows->times->count);
         i++)
        rows->times->items[i] = ks_arc_time(rows->arc, rows->start + (double)i * rows->spacing);
}

bool ks_space_evenly(Pool *pool, const ks_clip *clip, const Window *window, double spacing,
                     const char *along, List *times, bool *meets_end, ks_report *report)
{
    const ks_curve *path = ks_path_along(pool, clip, along, window->from, window->to, report);
    SpacingSearch search = {path ? ks_arc_new(pool, path, report) : NULL, NAN, 0};
    if (!search.arc)
        return false;
    const double start = length_at(&search, window->from).value;
    const double length = length_at(&search, window->to).value - start;
    size_t steps;
    if (!ks_count_steps(ks_max(0, length / spacing), &steps, meets_end, report))
        return false;
    *times = (List){ks_doubles(pool, steps + 2), steps + 1, steps + 2};
    if (!times->items)
        return false;
    ks_parallel(path->jobs, steps / BLOCK_ROWS + 1, find_quick_times,
                &(Spacing){search.arc, start, spacing, times});
    /* The others are solved for in turn, each from the row before. */
    double *t = times->items;
    t[0] = window->from;
    for (size_t i = 1; i <= steps; i++) {
        const bool is_end = (double)i * spacing >= length * (1 - 1e-10);
        if (is_end) {
            t[i] = window->to;
            continue;
        }
        search.target = start + (double)i * spacing;
        search.hint = ks_find_segment(path, t[i - 1], search.hint);
        const double guess =
            i > 1 ? 2 * t[i - 1] - t[i - 2] : ks_lerp(t[0], window->to, spacing / length);
        if (isnan(t[i]))
            t[i] = ks_solve(length_at, &search, search.target, t[i - 1], window->to, guess);
        t[i] = ks_clamp(t[i], t[i - 1], window->to);
    }
    return true;
}

bool ks_refuse_rows(double rows, ks_report *report)
{
    return FAIL(report, 0,
                "that makes %s rows, over the limit of 10^9 rows; take larger steps, or narrow "
                "--from and --to",
                ks_show_briefly(rows).text);
}

bool ks_count_steps(double steps, size_t *count, bool *meets_end, ks_report *report)
{
    /* A thousandth of a step is put down to the rounding of the numbers that a user gives. */
    const double whole = floor(steps + 1e-3);
    if (!(whole < MAX_ROWS))
        return ks_refuse_rows(whole + 1, report);
    *count = (size_t)whole;
    *meets_end = steps - whole <= 1e-3 && (whole > 0 || steps == 0);
    return true;
}
