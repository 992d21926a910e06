/* Cubic segments from slopes: those of a rule, or those that the keys give. */
#include <assert.h>

#include "core/parallel.h"
#include "fit/run.h"

typedef struct {
    double *out, *in, *work;
} Slopes;

/* Finds all of a run's slopes, and sets its segments from `from` up to `to`. */
static void fill_segments(Run *run, ks_curve *curve, const Slopes *slopes, size_t from, size_t to)
{
    run->work = slopes->work;
    for (size_t c = 0; c < curve->dimension; c++) {
        double *points = ks_points(curve, c);
        run->component = c;
        run->x = ks_values(run->fit->keys, c);
        run->fit->options->type->slopes->find(run, slopes->out, slopes->in);
        for (ptrdiff_t k = (ptrdiff_t)from; k < (ptrdiff_t)to; k++) {
            const size_t i = ks_run_segment(run, k);
            const double third = ks_step(run, k) / 3;
            points[3 * i + 1] = third * slopes->out[k];
            points[3 * i + 2] = (run->x[i + 1] - run->x[i]) - third * slopes->in[k + 1];
        }
    }
}

/* In the C2 cubic, the pull of one slope on the others at least halves with each key. So a long
 * run is solved in windows, which fit the cache and share threads, and their margins leave
 * 2^-128 of what their made-up ends get wrong. */
enum { WINDOW = 4096, MARGIN = 128 };

typedef struct {
    const Run *run;
    ks_curve *curve;
} LongRun;

/* Whether a rule can be solved in windows, whose buffers are on the stack. */
static bool fits_windows(const SlopeRule *rule)
{
    return rule->is_global && !rule->has_two_sides && rule->work_per_key <= 1;
}

static void fill_window(void *context, size_t index, size_t worker)
{
    const LongRun *whole = context;
    const size_t count = whole->run->count;
    const size_t from = index * WINDOW;
    const size_t to = ks_fewer(from + WINDOW, count);
    const size_t lead = ks_fewer(from, MARGIN);
    const size_t trail = ks_fewer(count - to, MARGIN);
    double slopes[WINDOW + 2 * MARGIN + 1];
    double work[WINDOW + 2 * MARGIN + 1];
    Run run = *whole->run;
    (void)worker;
    run.count = lead + (to - from) + trail;
    assert(run.count < sizeof slopes / sizeof *slopes);
    run.first += from - lead;
    run.segments = run.segments ? run.segments + (from - lead) : NULL;
    run.ends[0] = from > lead ? (End){BOUNDARY_NATURAL, NULL} : run.ends[0];
    run.ends[1] = to + trail < count ? (End){BOUNDARY_NATURAL, NULL} : run.ends[1];
    fill_segments(&run, whole->curve, &(Slopes){slopes, slopes, work}, lead, lead + (to - from));
}

static bool fill_run(Run *run, ks_curve *curve, void *context)
{
    if (fits_windows(run->fit->options->type->slopes) && !run->is_cyclic &&
        run->count > (size_t)4 * WINDOW)
        ks_parallel(run->fit->options->jobs, (run->count - 1) / WINDOW + 1, fill_window,
                    &(LongRun){run, curve});
    else
        fill_segments(run, curve, context, 0, run->count);
    return true;
}

/* Puts what a key gives for one side into segment i: its start if `leaving`, or else its end. */
static bool apply_given(const Fit *fit, ks_curve *curve, size_t i, bool leaving)
{
    const Keys *keys = fit->keys;
    const size_t key = i + !leaving;
    const double *t = keys->fields[KEY_TIME];
    const double h = t[i + 1] - t[i];
    const double away = leaving ? 1 : -1;
    const double reach =
        away * (ks_entry(keys->fields[leaving ? KEY_OUT_TIME : KEY_IN_TIME], key) - t[key]);
    if (reach < -FLT_EPSILON * h - DBL_EPSILON * keys->rounded_near)
        return FAIL(fit->report, ks_key_line(keys, key),
                    "the %s handle is on the wrong side of its key's time %s; handles are "
                    "absolute: [t, value]",
                    leaving ? "out" : "in", ks_show_time(fit->report, t[key]).text);
    /* As in Blender, a handle that reaches past the other key is shortened along its slope. */
    const double kept = reach > h ? h / reach : 1;
    for (size_t c = 0; c < keys->dimension; c++) {
        double *const *parts = keys->components[c].parts;
        const double *x = parts[PART_VALUE];
        const double *tangents = parts[leaving ? PART_OUT : PART_IN];
        const double *handles = parts[leaving ? PART_OUT_HANDLE : PART_IN_HANDLE];
        const double offset =
            isnan(reach) ? away * h / 3 * ks_entry(tangents, key) : kept * (handles[key] - x[key]);
        if (!isnan(offset))
            ks_points(curve, c)[3 * i + 2 - leaving] = (x[key] - x[i]) + offset;
    }
    const double share = ks_clamp(reach / h, 0, 1);
    if (isnan(reach) ||
        fabs(share - 1.0 / 3) <= 4 * DBL_EPSILON * (1 + (keys->rounded_near + fabs(t[key])) / h))
        return true;
    if (!curve->timing &&
        !(curve->timing = ks_alloc(fit->pool, curve->capacity, 4 * sizeof(double))))
        return false;
    double *timing = curve->timing + 4 * i;
    for (size_t j = 1; j <= 3 && timing[3] == 0; j++)
        timing[j] = (double)j / 3;
    timing[2 - leaving] = leaving ? share : 1 - share;
    return true;
}

ks_curve *ks_build_hermite(Fit *fit)
{
    const size_t count = fit->keys->count;
    const SlopeRule *rule = fit->options->type->slopes;
    const size_t work_per_key =
        rule->work_per_key + (fit->options->is_closed ? rule->more_work_in_loops : 0);
    ks_curve *curve = ks_start_keyed(fit, 3, FORM_POLYGON);
    double *work = ks_doubles(fit->scratch, (work_per_key + rule->has_two_sides) * count);
    if (!curve || !work)
        return NULL;
    /* The breaks are set last, so until then their array holds the slopes. */
    Slopes slopes = {curve->breaks, curve->breaks, work};
    if (rule->has_two_sides)
        slopes.in = work + work_per_key * count;
    if (!ks_for_each_run(fit, curve, fill_run, &slopes))
        return NULL;
    ks_release(fit->scratch, work);
    const double *t = fit->keys->fields[KEY_TIME];
    const bool takes_given = fit->options->type->keys.have_tangents;
    for (size_t i = 0; takes_given && i + 1 < count; i++)
        if (t[i + 1] > t[i] &&
            (!apply_given(fit, curve, i, true) || !apply_given(fit, curve, i, false)))
            return NULL;
    if (rule->is_global && fit->options->is_default_type)
        ks_note_surprises(fit, curve);
    return ks_finish_keyed(fit, curve);
}
