#include "fit/run.h"

#include <assert.h>

#include "base/parallel.h"

enum { SHARE_KEYS = 1 << 17 };

typedef struct {
    const double *values;
    double *points;
    size_t count, degree;
} Placing;

/* Threads share this, because it is the first touch of a large curve's pages, which is slow. */
static void place_values(void *context, size_t index, size_t worker)
{
    const Placing *placing = context;
    const size_t end = ks_fewer(placing->count, (index + 1) * SHARE_KEYS);
    (void)worker;
    for (size_t i = index * SHARE_KEYS; i < end; i++)
        placing->points[i * placing->degree] = placing->values[i];
}

static void place(const Fit *fit, Placing placing)
{
    ks_parallel(fit->options->jobs, (placing.count - 1) / SHARE_KEYS + 1, place_values, &placing);
}

/* Whether the keys still use an array. Two of their fields or parts may share one. */
static bool has_array(const Keys *keys, const double *array)
{
    for (KeyField field = 0; field < KEY_FIELD_COUNT; field++)
        if (keys->fields[field] == array)
            return true;
    for (size_t c = 0; c < keys->dimension; c++)
        for (KeyPart part = 0; part < PART_COUNT; part++)
            if (keys->components[c].parts[part] == array)
                return true;
    return false;
}

/* Takes a component's values from the keys, and frees them if they are large and nothing else can
 * read them. */
static void drop_values(const Fit *fit, size_t component)
{
    Keys *keys = fit->keys;
    Pool *spent = fit->options->spent;
    double *values = keys->components[component].parts[PART_VALUE];
    keys->components[component].parts[PART_VALUE] = NULL;
    if (spent && keys->count > SHARE_KEYS && !has_array(keys, values) &&
        ks_pool_has(spent, values, keys->count * sizeof *values))
        ks_release(spent, values);
}

static ks_curve *start_curve(const Fit *fit, size_t degree, Form form, bool moves)
{
    const Keys *keys = fit->keys;
    assert(keys->count > 0);
    ks_curve *curve = ks_curve_alloc(fit->pool, keys->dimension, degree, keys->count);
    if (!curve)
        return NULL;
    curve->count = keys->count - 1;
    curve->form = form;
    for (size_t c = 0; c < keys->dimension; c++) {
        place(fit, (Placing){ks_values(keys, c), ks_points(curve, c), keys->count, degree});
        if (moves)
            drop_values(fit, c);
    }
    return curve;
}

ks_curve *ks_start_keyed(const Fit *fit, size_t degree, Form form)
{
    return start_curve(fit, degree, form, false);
}

ks_curve *ks_move_keys(const Fit *fit, size_t degree, Form form)
{
    return start_curve(fit, degree, form, true);
}

double ks_end_value(const Run *run, size_t end, int order)
{
    const ptrdiff_t k = end ? (ptrdiff_t)run->count - 1 : 0;
    const size_t i = ks_run_segment(run, k);
    const double rate = (run->t[i + 1] - run->t[i]) / ks_step(run, k);
    const double *values = order == 1 ? run->ends[end].tangent : run->ends[end].accel;
    const double given = values ? values[run->component] : 0;
    return order == 1 ? given * rate : given * rate * rate;
}

/* An end at a cut has the curve's boundary too. But a given tangent or acceleration, or a trim, is
 * meant for the curve's outer ends alone, so a cut then gets the type's default. */
static End end_of_run(const Fit *fit, size_t end, bool is_outer)
{
    const End own = fit->options->ends[end];
    const bool is_for_outer = own.tangent || own.accel || own.boundary == BOUNDARY_TRIM;
    if (is_for_outer && !is_outer)
        return (End){fit->options->type->boundary, NULL};
    return own;
}

bool ks_for_each_run(const Fit *fit, ks_curve *curve, RunTask *task, void *context)
{
    const double *t = fit->keys->fields[KEY_TIME];
    const size_t count = curve->count;
    /* A run's segments are consecutive, unless it wraps round a loop or skips pauses. */
    const bool is_listed = fit->options->is_closed || fit->steps;
    size_t *segments = is_listed ? ks_alloc(fit->scratch, count, sizeof *segments) : NULL;
    if (is_listed && !segments)
        return false;
    /* A loop with a cut is walked from that cut, so that the seam is inside a run. */
    size_t start = 0;
    while (fit->options->is_closed && start < count && !ks_ends_run(fit, start))
        start++;
    const bool is_cyclic = fit->options->is_closed && start == count;
    for (size_t walked = 0; walked < count; walked++) {
        Run run = {
            .fit = fit, .first = walked, .segments = segments, .is_cyclic = is_cyclic, .t = t};
        for (; walked < count; walked++) {
            const size_t i = start + walked < count ? start + walked : start + walked - count;
            if (ks_ends_run(fit, i))
                break;
            if (!segments)
                run.count++;
            else if (!fit->steps || fit->steps[i] > 0)
                segments[run.count++] = i;
        }
        run.ends[0] = end_of_run(fit, 0, run.first == 0);
        run.ends[1] = end_of_run(fit, 1, walked == count);
        if (run.count > 0 && !task(&run, curve, context))
            return false;
    }
    return true;
}

/* Gives each segment its keys' mode and ease. */
static bool apply_styles(const Fit *fit, ks_curve *curve)
{
    const Keys *keys = fit->keys;
    const bool has_forms = ks_keys_have_modes(keys) || fit->options->max_gap > 0;
    curve->ease = fit->options->ease;
    if (has_forms && !(curve->forms = ks_alloc(fit->pool, keys->count, 1)))
        return false;
    if (ks_keys_have_eases(keys) &&
        !(curve->eases = ks_alloc(fit->pool, keys->count, sizeof(Ease))))
        return false;
    for (size_t i = 0; (curve->forms || curve->eases) && i < keys->count; i++) {
        Form form = curve->form;
        Ease ease = curve->ease;
        if (!ks_key_style(fit, i, &form, &ease))
            return false;
        if (i + 1 < keys->count && ks_is_gap(fit, i))
            form = FORM_HOLD;
        if (curve->forms)
            curve->forms[i] = (uint8_t)form;
        if (curve->eases)
            curve->eases[i] = ease;
        /* A last 0 marks the timing as even, since a line or a hold has no use for handles. */
        if (curve->timing && form != FORM_POLYGON)
            curve->timing[i * (curve->degree + 1) + curve->degree] = 0;
    }
    return true;
}

/* Drops the end segments whose keys only guide. */
static bool trim(const Fit *fit, ks_curve *curve)
{
    const size_t head = fit->options->ends[0].boundary == BOUNDARY_TRIM;
    const size_t tail = fit->options->ends[1].boundary == BOUNDARY_TRIM;
    if (head + tail > 0 && curve->count <= head + tail)
        return FAIL(fit->report, 0,
                    "--boundary trim needs %zu keys, and there are %zu; add keys, or choose "
                    "another boundary",
                    head + tail + 2, curve->count + 1);
    curve->count -= head + tail;
    curve->breaks += head;
    curve->points += head * curve->degree;
    curve->forms = curve->forms ? curve->forms + head : NULL;
    curve->eases = curve->eases ? curve->eases + head : NULL;
    return true;
}

ks_curve *ks_finish_keyed(const Fit *fit, ks_curve *curve)
{
    place(fit, (Placing){fit->keys->fields[KEY_TIME], curve->breaks, fit->keys->count, 1});
    if (!apply_styles(fit, curve) || !trim(fit, curve))
        return NULL;
    /* One key, or a last key that a hold jumps to, needs a segment to be in. */
    const size_t last = curve->count;
    if (last == 0 || ks_form(curve, last - 1) == FORM_HOLD) {
        assert(last < curve->capacity);
        curve->breaks[last + 1] = curve->breaks[last];
        for (size_t c = 0; c < curve->dimension; c++)
            ks_points(curve, c)[(last + 1) * curve->degree] =
                ks_points(curve, c)[last * curve->degree];
        curve->count++;
    }
    return curve;
}

ks_curve *ks_build_step(Fit *fit)
{
    ks_curve *curve = ks_move_keys(fit, 1, FORM_HOLD);
    return curve ? ks_finish_keyed(fit, curve) : NULL;
}

ks_curve *ks_build_linear(Fit *fit)
{
    ks_curve *curve = ks_move_keys(fit, 1, ks_line_form(fit));
    return curve ? ks_finish_keyed(fit, curve) : NULL;
}
