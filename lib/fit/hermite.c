/* Cubic segments from slopes: those of a rule, or those that the keys give. */
#include <float.h>
#include <math.h>

#include "fit/run.h"

typedef struct {
    double *out, *in, *work;
} Slopes;

static bool fill_run(Run *run, ks_curve *curve, void *context)
{
    enum { LONG_RUN = 16384 };
    const SlopeRule *rule = run->fit->options->type->slopes;
    const Slopes *slopes = context;
    if (rule->fill_long && !run->is_cyclic && run->count > LONG_RUN)
        return rule->fill_long(run, curve);
    run->work = slopes->work;
    for (size_t c = 0; c < curve->dimension; c++) {
        ks_run_component(run, curve, c);
        rule->find(run, slopes->out, slopes->in);
        for (ptrdiff_t k = 0; k < (ptrdiff_t)run->count; k++)
            ks_set_slopes(ks_points(curve, c) + 3 * ks_run_segment(run, k), ks_step(run, k) / 3,
                          slopes->out[k], slopes->in[k + 1]);
    }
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
    /* A handle may be on the wrong side by the rounding of a float32, or of a large time. */
    if (reach < -FLT_EPSILON * h - DBL_EPSILON * keys->rounded_near)
        return FAIL(fit->report, ks_key_line(keys, key),
                    "the %s handle is on the wrong side of its key's time %s; give it as [t, "
                    "value], or say how it is meant with --role",
                    leaving ? "out" : "in", ks_show_time(fit->report, t[key]).text);
    /* As in Blender, a handle that reaches past the other key is shortened along its slope. */
    const double kept = reach > h ? h / reach : 1;
    for (size_t c = 0; c < keys->dimension; c++) {
        double *const *parts = keys->components[c].parts;
        double *points = ks_points(curve, c) + 3 * i;
        const double value = points[leaving ? 0 : 3];
        const double *tangents = parts[leaving ? PART_OUT : PART_IN];
        const double *handles = parts[leaving ? PART_OUT_HANDLE : PART_IN_HANDLE];
        /* A handle outranks a tangent. One with no time lies a third of the way across. */
        double offset = kept * (ks_entry(handles, key) - value);
        if (isnan(offset))
            offset = away * h / 3 * ks_entry(tangents, key);
        if (!isnan(offset))
            points[2 - leaving] = (value - points[0]) + offset;
    }
    /* A handle a third of the way across leaves the timing even, which is far quicker to
     * evaluate. */
    const double share = ks_clamp(reach / h, 0, 1);
    if (isnan(reach) ||
        fabs(share - 1.0 / 3) <= 4 * DBL_EPSILON * (1 + (keys->rounded_near + fabs(t[key])) / h))
        return true;
    if (!curve->timing &&
        !(curve->timing = ks_alloc(fit->pool, curve->capacity, 4 * sizeof(double))))
        return false;
    double *timing = curve->timing + 4 * i;
    /* A segment's timing is all 0 until its first uneven handle, and then starts out even. */
    for (size_t j = 1; j <= 3 && timing[3] == 0; j++)
        timing[j] = (double)j / 3;
    timing[2 - leaving] = leaving ? share : 1 - share;
    return true;
}

/* Whoever asks for -s hermite most likely has tangents, in columns that were not found. For a
 * rotation, it is also the one way to ask for cubics through its components. */
static void note_missing_tangents(const Fit *fit)
{
    const FitOptions *options = fit->options;
    const bool is_asked =
        options->type->kind == SPLINE_HERMITE && options->type != options->file_type;
    if (is_asked && !fit->keys->is_rotation && !ks_keys_have_tangents(fit->keys))
        ks_guess(fit->report, 0,
                 "the keys have no tangents, so -s hermite gives them those of catmull-rom; "
                 "--tangents names the columns that hold them, and -s catmull-rom keeps this");
}

ks_curve *ks_build_hermite(Fit *fit)
{
    const size_t count = fit->keys->count;
    const SlopeRule *rule = fit->options->type->slopes;
    const size_t work_per_key =
        rule->work_per_key + (fit->options->is_closed ? rule->more_work_in_loops : 0);
    ks_curve *curve = ks_move_keys(fit, 3, FORM_POLYGON);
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
    const bool takes_given = ks_traits_of(fit->options->type->kind).have_tangents;
    for (size_t i = 0; takes_given && i + 1 < count; i++)
        if (t[i + 1] > t[i] &&
            (!apply_given(fit, curve, i, true) || !apply_given(fit, curve, i, false)))
            return NULL;
    if (rule->may_swing && fit->options->is_default_type)
        ks_note_surprises(fit, curve);
    note_missing_tangents(fit);
    return ks_finish_keyed(fit, curve);
}
