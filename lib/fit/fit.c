#include "fit/fit.h"

#include <assert.h>
#include <string.h>

#include "fit/squad_notes.h"

static bool check_times(Fit *fit)
{
    if (!fit->is_timed && fit->options->demands_times)
        return FAIL(
            fit->report, 0,
            "--param time needs key times, and there are none; name their column with --time");
    if (!fit->is_timed && fit->options->period > 0)
        return FAIL(fit->report, 0,
                    "--period needs key times, and there are none; drop it, or name their column "
                    "with --time");
    if (fit->options->max_gap > 0 && !fit->is_timed)
        return FAIL(fit->report, 0,
                    "--max-gap needs keys with times, and there are none; drop it, or name their "
                    "column with --time");
    if (fit->options->max_gap > 0 && fit->options->type->is_chain)
        return FAIL(fit->report, 0,
                    "--max-gap needs keys with times, and these are control points; drop it, or "
                    "give another -s");
    return true;
}

/* Adds a key's time and values to a list. */
static bool list_key(Pool *pool, const Keys *keys, size_t key, List *list)
{
    if (!ks_list_add(pool, list, ks_entry(keys->fields[KEY_TIME], key)))
        return false;
    for (size_t c = 0; c < keys->dimension; c++)
        if (!ks_list_add(pool, list, ks_values(keys, c)[key]))
            return false;
    return true;
}

/* For plots, which draw a smoothed or reduced curve over some of its keys. */
static bool keep_raw_keys(Fit *fit)
{
    enum { MOST_KEYS = 600 };
    const Keys *keys = fit->keys;
    if (!fit->options->keeps_raw_keys)
        return true;
    for (size_t i = 0; i < keys->count; i += keys->count / MOST_KEYS + 1)
        if (!list_key(fit->pool, keys, i, &fit->raw_keys))
            return false;
    return true;
}

/* What is done to the keys before the type's builder sees them, in order. */
static const struct {
    bool (*run)(Fit *fit);
    bool skips_chains; /* a chain's inner points are no keys: their times may cross, and repeat */
} key_steps[] = {
    {ks_drop_unused, false},  {check_times, false},    {ks_order_keys, true},
    {ks_align_values, false}, {keep_raw_keys, true},   {ks_join_ends, true},
    {ks_smooth_keys, false},  {ks_parameterize, true},
};

static ks_curve *build(Fit *fit)
{
    const FitOptions *options = fit->options;
    if (fit->keys->is_rotation && options->has_method)
        return options->method == ROTATION_SQUAD ? ks_build_squad(fit) : ks_build_linear(fit);
    if (fit->keys->is_rotation && options->type->turns_by_squad)
        return ks_build_squad(fit);
    return options->type->build(fit);
}

/* Finds x, y, z and w. False if nothing says which is w, so that it is taken to be last. */
static bool find_axes(const Keys *keys, uint8_t axes[4])
{
    char letters[4][2] = {""};
    const char *names[4];
    for (size_t c = 0; c < 4; c++) {
        const Component *component = &keys->components[c];
        letters[c][0] = component->axis;
        names[c] = component->axis ? letters[c] : component->name;
    }
    /* The items of an array are called x, y, z and w by default, which proves nothing. */
    return ks_find_axes(names, axes) && (keys->components->axis || !keys->components->is_item);
}

static bool list_gaps(const Fit *fit, ks_curve *curve)
{
    const double *t = fit->keys->fields[KEY_TIME];
    for (size_t i = 0; fit->options->max_gap > 0 && i + 1 < fit->keys->count; i++)
        if (ks_is_gap(fit, i) && (!ks_list_add(fit->pool, &curve->gaps, t[i]) ||
                                  !ks_list_add(fit->pool, &curve->gaps, t[i + 1])))
            return false;
    return true;
}

static bool finish_curve(Fit *fit, ks_curve *curve)
{
    memcpy(curve->outside, fit->options->outside, sizeof curve->outside);
    curve->is_rotation = fit->keys->is_rotation;
    curve->jobs = fit->options->jobs;
    fit->guesses_w = curve->is_rotation && !find_axes(fit->keys, curve->axes);
    if (fit->guesses_w &&
        (curve->outside[0] == OUTSIDE_CYCLE_OFFSET || curve->outside[1] == OUTSIDE_CYCLE_OFFSET))
        ks_guess(fit->report, 0, GUESSED_W, fit->keys->components[3].name);
    return ks_curve_measure(curve) ||
           FAIL(fit->report, 0,
                "the curve overflows; scale the times or values to a smaller range");
}

/* A timed B-spline's breaks are its knots, so its keys' times must be kept beside it. */
static bool keep_key_times(const Fit *fit, Track *track)
{
    if (!fit->options->type->has_knots || !fit->is_timed)
        return true;
    track->key_times =
        (List){ks_copy_doubles(fit->pool, fit->keys->fields[KEY_TIME], fit->keys->count),
               fit->keys->count, 0};
    return track->key_times.items != NULL;
}

/* For plots, which show the points of small curves. */
static bool keep_control_points(const Fit *fit, Track *track)
{
    enum { MOST_NUMBERS = 1200 };
    const Keys *keys = fit->keys;
    if (!ks_traits_of(fit->options->type->kind).are_controls ||
        keys->count * (keys->dimension + 1) > MOST_NUMBERS)
        return true;
    for (size_t i = 0; i < keys->count; i++)
        if (!list_key(fit->pool, keys, i, &track->control_points))
            return false;
    return true;
}

/* Copies a rotation's form, since the track outlives the document that has it. */
static bool keep_form(Pool *pool, const RotationForm *form, Track *track)
{
    RotationForm *copy = ks_alloc(pool, 1, sizeof *copy);
    if (!copy)
        return false;
    *copy = *form;
    for (size_t i = 0; i < ks_rotation_width(form); i++)
        if (!(copy->names[i] = ks_copy_text(pool, form->names[i])))
            return false;
    track->form = copy;
    return true;
}

static bool keep_turns(Pool *pool, const Keys *keys, Track *track)
{
    double *turns = NULL;
    for (size_t c = 0; c < keys->dimension; c++) {
        if (keys->components[c].turn == 0)
            continue;
        if (!turns && !(turns = ks_doubles(pool, keys->dimension)))
            return false;
        turns[c] = keys->components[c].turn;
    }
    track->turns = turns;
    return true;
}

static bool name_track(Pool *pool, const Keys *keys, Track *track)
{
    track->name = ks_copy_text(pool, keys->name);
    const char **names = ks_alloc(pool, keys->dimension, sizeof *names);
    Drive *drives = ks_alloc(pool, keys->dimension, sizeof *drives);
    track->names = names;
    track->drives = drives;
    track->orders = ks_alloc(pool, keys->dimension, sizeof(size_t));
    if (keys->components->form && !keep_form(pool, keys->components->form, track))
        return false;
    if (keys->series && !(track->series = ks_copy_text(pool, keys->series)))
        return false;
    if (!track->name || !track->names || !track->orders || !drives)
        return false;
    for (size_t c = 0; c < keys->dimension; c++) {
        track->orders[c] = keys->components[c].order;
        drives[c] = keys->components[c].drive;
        if (!(names[c] = ks_copy_text(pool, keys->components[c].name)))
            return false;
    }
    track->label = *track->name ? track->name : ks_join_names(pool, track->names, keys->dimension);
    return track->label != NULL;
}

bool ks_fit_track(Pool *pool, Pool *scratch, const Keys *keys, const FitOptions *options,
                  Track *track, ks_report *report)
{
    Fit fit = {.pool = pool,
               .scratch = scratch,
               .report = report,
               .options = options,
               .is_timed = keys->fields[KEY_TIME] != NULL,
               .keys = ks_keys_copy(scratch, keys),
               .seam_sign = 1};
    if (!fit.keys)
        return false;
    for (size_t i = 0; i < sizeof key_steps / sizeof *key_steps; i++)
        if (!(key_steps[i].skips_chains && options->type->is_chain) && !key_steps[i].run(&fit))
            return false;
    ks_curve *curve = build(&fit);
    assert(!curve || (curve->count > 0 && curve->dimension == keys->dimension));
    if (!curve || !finish_curve(&fit, curve) || !list_gaps(&fit, curve))
        return false;
    ks_note_squad_swing(&fit, curve);
    const ks_curve *finished = fit.bends ? ks_tighten(pool, curve, fit.bends, report) : curve;
    if (!finished)
        return false;
    *track = (Track){.type = ks_spline_name(options->type),
                     .curve = finished,
                     .polygon = fit.polygon,
                     .raw_keys = fit.raw_keys,
                     .key_count = keys->count,
                     .is_timed = fit.is_timed,
                     .guesses_w = fit.guesses_w};
    return keep_key_times(&fit, track) && keep_control_points(&fit, track) &&
           keep_turns(pool, keys, track) && name_track(pool, keys, track);
}
