/* What keys say beside their values: which of it the type reads, and each key's style. */
#include <math.h>

#include "fit/fitting.h"

/* Notes what the type does not read, unless a flag has knowingly replaced the type that the file
 * names. */
static void note_unused(const Fit *fit, bool is_there, const char *what)
{
    const FitOptions *options = fit->options;
    if (is_there && (options->type == options->file_type || !options->file_names_type))
        ks_guess(
            fit->report, 0,
            "the file's %s mean nothing for %s, and are not used; -s picks a type that reads them",
            what, ks_spline_name(options->type));
}

static void drop_tangents(const Fit *fit)
{
    Keys *keys = fit->keys;
    note_unused(fit, ks_keys_have_tangents(keys), "tangents");
    keys->fields[KEY_IN_TIME] = keys->fields[KEY_OUT_TIME] = NULL;
    for (size_t c = 0; c < keys->dimension; c++)
        for (KeyPart part = 0; part < PART_COUNT; part++)
            if (part != PART_VALUE && part != PART_ACCEL)
                keys->components[c].parts[part] = NULL;
}

static void drop_accels(const Fit *fit)
{
    note_unused(fit, ks_keys_has(fit->keys, PART_ACCEL), "accelerations");
    for (size_t c = 0; c < fit->keys->dimension; c++)
        fit->keys->components[c].parts[PART_ACCEL] = NULL;
}

static void drop_field(const Fit *fit, KeyField field, bool is_read, const char *what)
{
    if (is_read)
        return;
    note_unused(fit, fit->keys->fields[field], what);
    fit->keys->fields[field] = NULL;
}

/* Weights that are all 1 are dropped, so that the curve is not rational for nothing. */
static bool check_weights(const Fit *fit)
{
    Keys *keys = fit->keys;
    const double *weights = keys->fields[KEY_WEIGHT];
    bool all_one = true;
    for (size_t i = 0; weights && i < keys->count; i++) {
        if (isnan(weights[i]))
            return FAIL(fit->report, ks_key_line(keys, i),
                        "point %zu has no weight; give each point one above 0", i + 1);
        if (weights[i] <= 0)
            return FAIL(fit->report, ks_key_line(keys, i),
                        "point %zu has the weight %s; give one above 0", i + 1,
                        ks_show(weights[i]).text);
        all_one &= weights[i] == 1;
    }
    if (all_one)
        keys->fields[KEY_WEIGHT] = NULL;
    return true;
}

bool ks_drop_unused(Fit *fit)
{
    static const char tcb[] = "tension, continuity or bias";
    const SplineType *type = fit->options->type;
    if (!ks_traits_of(type->kind).have_tangents)
        drop_tangents(fit);
    if (!ks_traits_of(type->kind).have_accels)
        drop_accels(fit);
    drop_field(fit, KEY_TENSION,
               ks_option_is_listed(type->options, OPT_TENSION) && !type->is_pulled_taut, tcb);
    drop_field(fit, KEY_CONTINUITY, ks_traits_of(type->kind).have_tcb, tcb);
    drop_field(fit, KEY_BIAS, ks_traits_of(type->kind).have_tcb, tcb);
    drop_field(fit, KEY_WEIGHT, ks_traits_of(type->kind).are_controls, "weights");
    return check_weights(fit);
}

Form ks_line_form(const Fit *fit)
{
    const bool is_nlerp = fit->options->has_method && fit->options->method == ROTATION_NLERP;
    return fit->keys->is_rotation && !is_nlerp ? FORM_SLERP : FORM_LINE;
}

bool ks_eases_lines(const Fit *fit)
{
    return fit->keys->eases_warp_lines && fit->options->is_default_type &&
           !ks_traits_of(fit->options->type->kind).have_tangents;
}

bool ks_key_style(const Fit *fit, size_t key, Form *form, Ease *ease)
{
    const FitOptions *options = fit->options;
    const Style style = ks_style_after(fit->keys, key);
    if (style.has_ease)
        *ease = style.ease;
    if (style.mode == MODE_STEP)
        *form = FORM_HOLD;
    else if (style.mode == MODE_LINEAR || (style.mode == MODE_UNSAID && ks_eases_lines(fit)))
        *form = ks_line_form(fit);
    if (!style.has_type || style.type == options->type->kind ||
        style.type == options->file_type->kind)
        return true;
    return FAIL(fit->report, ks_key_line(fit->keys, key),
                "interp cannot be '%.60s' in a %s track; give step, linear or %s, or choose "
                "the type with -s",
                ks_option(OPT_SPLINE)->words[style.type], ks_spline_name(options->type),
                ks_spline_name(options->type));
}
