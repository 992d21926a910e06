#include "fit/fit.h"

#include <string.h>

#include "curve/arc.h"

static bool has_tangents(const Keys *keys)
{
    return ks_keys_has(keys, PART_IN) || ks_keys_has(keys, PART_OUT) || keys->fields[KEY_IN_TIME] ||
           keys->fields[KEY_OUT_TIME];
}

/* NULL, with an error, if the file names an unknown type. */
static const SplineType *track_type(const Keys *keys, const Setting *flags, ks_report *report)
{
    const Setting *setting =
        flags && flags[OPT_SPLINE].given ? &flags[OPT_SPLINE] : &keys->settings[OPT_SPLINE];
    const char *name = setting->given ? setting->text : has_tangents(keys) ? "hermite" : "cubic";
    const SplineType *type = ks_spline_find(name);
    if (!type)
        ks_refuse_spline(name, KS_ERROR_DATA, report);
    return type;
}

/* The options of the file that a flag replaces, because they settle the same thing. */
static uint64_t displaced_by(OptionId id)
{
    const uint64_t loop = BIT(OPT_CLOSED) | BIT(OPT_PERIOD);
    const uint64_t start = BIT(OPT_START_TANGENT) | BIT(OPT_START_ACCEL),
                   end = BIT(OPT_END_TANGENT) | BIT(OPT_END_ACCEL);
    if (id == OPT_BOUNDARY || id == OPT_CLOSED)
        return BIT(OPT_BOUNDARY) | BIT(OPT_KNOTS) | start | end | (id == OPT_BOUNDARY ? loop : 0);
    if (BIT(id) & (start | end))
        return loop | (BIT(id) & start ? start : end);
    return id == OPT_KNOTS   ? BIT(OPT_BOUNDARY) | BIT(OPT_PARAM) | loop
           : id == OPT_PARAM ? BIT(OPT_KNOTS)
                             : 0;
}

static bool merge_settings(Fit *fit, const Setting *flags, uint64_t *taken)
{
    const Keys *keys = fit->keys;
    uint64_t displaced = 0;
    if (!ks_check_track_options(keys->settings, KS_ERROR_DATA, fit->report))
        return false;
    for (OptionId id = 0; id < TRACK_OPTION_COUNT; id++)
        if (flags[id].given && ks_spline_takes(fit->type, keys->is_rotation, id, &flags[id])) {
            fit->settings[id] = flags[id];
            displaced |= BIT(id) | displaced_by(id);
            *taken |= BIT(id);
        }
    for (OptionId id = 0; id < TRACK_OPTION_COUNT; id++) {
        if (!keys->settings[id].given || displaced & BIT(id))
            continue;
        if (ks_spline_takes(fit->type, keys->is_rotation, id, &keys->settings[id]))
            fit->settings[id] = keys->settings[id];
        else if (fit->type == fit->file_type)
            ks_note(fit->report, 0, "\"%s\" means nothing for this %s track, and is not used",
                    ks_option_name(id), fit->type->name);
    }
    return true;
}

static bool read_settings(Fit *fit)
{
    const Setting *settings = fit->settings, *boundary = &settings[OPT_BOUNDARY];
    const bool periodic = ks_setting_is(boundary, BOUNDARY_PERIODIC);
    if (settings[OPT_EASE].given)
        (void)ks_ease_parse(ks_span(settings[OPT_EASE].text), &fit->ease);
    fit->is_closed = periodic || settings[OPT_CLOSED].given;
    for (size_t end = 0; end < 2; end++) {
        fit->ends[end].boundary =
            boundary->given && !periodic ? (Boundary)boundary->words[end] : fit->type->boundary;
        for (OptionId id = OPT_START_TANGENT + (OptionId)end; id <= OPT_END_ACCEL; id += 2) {
            const List *list = &settings[id].list;
            if (!settings[id].given)
                continue;
            const bool is_zero = list->count == 1 && list->items[0] == 0;
            if (list->count != fit->keys->dimension && !is_zero)
                return FAIL(
                    fit->report, 0,
                    "--%s has %zu numbers, and the keys have %zu; give one for each component",
                    ks_option_name(id), list->count, fit->keys->dimension);
            fit->ends[end] = (End){id >= OPT_START_ACCEL ? BOUNDARY_NATURAL : BOUNDARY_CLAMPED,
                                   is_zero ? NULL : list->items};
            fit->is_closed = false;
        }
    }
    return true;
}

static void note_unused(const Fit *fit, bool is_there, const char *what)
{
    if (is_there && (fit->type == fit->file_type || !fit->keys->settings[OPT_SPLINE].given))
        ks_note(fit->report, 0, "the file's %s mean nothing for %s, and are not used", what,
                fit->type->name);
}

/* Takes from the keys what this type does not read, so that later steps need not ask. */
static bool drop_unused_fields(Fit *fit)
{
    Keys *keys = fit->keys;
    if (!ks_spline_is(fit->type, "hermite")) {
        note_unused(fit, has_tangents(keys), "tangents");
        keys->fields[KEY_IN_TIME] = keys->fields[KEY_OUT_TIME] = NULL;
        for (size_t c = 0; c < keys->dimension; c++)
            for (KeyPart part = PART_IN; part < PART_COUNT; part++)
                keys->components[c].parts[part] = NULL;
    }
    for (KeyField field = KEY_TENSION; field <= KEY_BIAS; field++)
        if (!(fit->type->options & BIT(OPT_TENSION + (field - KEY_TENSION)))) {
            note_unused(fit, keys->fields[field], "tension, continuity or bias");
            keys->fields[field] = NULL;
        }
    if (!ks_spline_has_control_points(fit->type)) {
        note_unused(fit, keys->fields[KEY_WEIGHT], "weights");
        keys->fields[KEY_WEIGHT] = NULL;
    }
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

Form ks_line_form(const Fit *fit)
{
    return fit->keys->is_rotation && !ks_setting_is(&fit->settings[OPT_ROTATION], ROTATION_NLERP)
               ? FORM_SLERP
               : FORM_LINE;
}

bool ks_key_style(const Fit *fit, size_t key, Form *form, Ease *ease)
{
    static const char *const holds[] = {"step", "constant", "hold", NULL};
    const Keys *keys = fit->keys;
    const double interp = ks_entry(keys->fields[KEY_INTERP], key),
                 eased = ks_entry(keys->fields[KEY_EASE], key);
    if (!isnan(eased) && !ks_ease_parse(ks_span(keys->words[(size_t)eased]), ease))
        return FAIL(fit->report, ks_key_line(keys, key),
                    "the ease cannot be '%.60s'; give " EASE_CHOICES, keys->words[(size_t)eased]);
    if (isnan(interp))
        return true;
    const char *word = keys->words[(size_t)interp];
    const bool means_handles =
        ks_is_word(word, "bezier") && ks_spline_is(fit->file_type, "hermite");
    if (ks_find_word(ks_span(word), holds) >= 0)
        *form = FORM_HOLD;
    else if (ks_is_word(word, "linear"))
        *form = ks_line_form(fit);
    else if (!ks_spline_is(fit->type, word) &&
             !(ks_spline_is(fit->file_type, word) && !ks_spline_is(fit->file_type, "cubic")) &&
             !means_handles)
        return FAIL(fit->report, ks_key_line(keys, key),
                    "interp cannot be '%.60s' in a %s track; give step, linear or %s, or choose "
                    "the type with -s",
                    word, fit->type->name, fit->type->name);
    return true;
}

static ks_curve *build(Fit *fit)
{
    const Setting *method = &fit->settings[OPT_ROTATION];
    const bool is_smooth =
        fit->type->build == ks_build_hermite || fit->type->build == ks_build_lagrange;
    if (fit->keys->is_rotation && method->given)
        return ks_setting_is(method, ROTATION_SQUAD) ? ks_build_squad(fit) : ks_build_linear(fit);
    if (fit->keys->is_rotation && is_smooth && !ks_spline_is(fit->type, "hermite"))
        return ks_build_squad(fit);
    return fit->type->build(fit);
}

/* Finds x, y, z and w by the last letters of the names, where those tell. */
static void find_axes(const Keys *keys, uint8_t axes[4])
{
    static const char letters[] = "xyzw";
    unsigned found = 0;
    for (uint8_t c = 0; c < 4; c++) {
        const Span name = ks_span(keys->components[c].name);
        const char *letter = name.size ? strchr(letters, ks_lower(name.at[name.size - 1])) : NULL;
        if (letter) {
            axes[letter - letters] = c;
            found |= 1U << (letter - letters);
        }
    }
    for (uint8_t c = 0; c < 4 && found != 15; c++)
        axes[c] = c;
}

static bool finish_curve(const Fit *fit, ks_curve *curve)
{
    const Setting *outside = &fit->settings[OPT_EXTRAPOLATE];
    for (size_t end = 0; end < 2; end++)
        curve->outside[end] = outside->given   ? (Outside)outside->words[end]
                              : fit->is_closed ? OUTSIDE_CYCLE
                                               : OUTSIDE_HOLD;
    curve->is_rotation = fit->keys->is_rotation;
    if (curve->is_rotation)
        find_axes(fit->keys, curve->axes);
    return ks_curve_measure(curve) ||
           FAIL(fit->report, 0,
                "the curve overflows; scale the times or values to a smaller range");
}

/* Keys that are not the curve's breaks: those of a timed B-spline. */
static bool keep_key_times(const Fit *fit, Track *track)
{
    if (fit->type->build != ks_build_bspline || !fit->is_timed)
        return true;
    track->key_times =
        (List){ks_copy_doubles(fit->pool, fit->keys->fields[KEY_TIME], fit->keys->count),
               fit->keys->count, 0};
    return track->key_times.items != NULL;
}

static bool keep_control_points(const Fit *fit, Track *track)
{
    enum { MOST_NUMBERS = 1200 };
    const Keys *keys = fit->keys;
    const size_t width = keys->dimension + 1;
    if (!ks_spline_has_control_points(fit->type) || keys->count * width > MOST_NUMBERS)
        return true;
    for (size_t i = 0; i < keys->count * width; i++)
        if (!ks_list_add(
                fit->pool, &track->control_points,
                ks_entry(i % width ? ks_values(keys, i % width - 1) : keys->fields[KEY_TIME],
                         i / width)))
            return false;
    return true;
}

static bool name_track(Pool *pool, const Keys *keys, Track *track)
{
    track->name = ks_copy_text(pool, keys->name);
    track->names = ks_alloc(pool, keys->dimension, sizeof(char *));
    track->orders = ks_alloc(pool, keys->dimension, sizeof(size_t));
    if (!track->name || !track->names || !track->orders)
        return false;
    for (size_t c = 0; c < keys->dimension; c++) {
        track->orders[c] = keys->components[c].order;
        if (!(track->names[c] = ks_copy_text(pool, keys->components[c].name)))
            return false;
    }
    track->label = *track->name ? track->name : ks_join_names(pool, track->names, keys->dimension);
    return track->label != NULL;
}

bool ks_fit_track(Pool *pool, Pool *scratch, const Keys *keys, const Setting *flags, Track *track,
                  uint64_t *taken, ks_report *report)
{
    Fit fit = {
        .pool = pool, .scratch = scratch, .report = report, .jobs = ks_jobs(flags), .seam_sign = 1};
    if (!(fit.type = track_type(keys, flags, report)) || !(fit.keys = ks_keys_copy(scratch, keys)))
        return false;
    fit.file_type = track_type(keys, NULL, NULL);
    fit.file_type = fit.file_type ? fit.file_type : fit.type;
    fit.is_timed = keys->fields[KEY_TIME] != NULL;
    fit.is_default_type = !flags[OPT_SPLINE].given && !keys->settings[OPT_SPLINE].given;
    if (!merge_settings(&fit, flags, taken) || !read_settings(&fit) || !drop_unused_fields(&fit))
        return false;
    if (!fit.is_timed && ks_setting_is(&fit.settings[OPT_PARAM], PARAM_TIME))
        return FAIL(
            report, 0,
            "--param time needs key times, and there are none; name their column with --time");
    if (!fit.is_timed && fit.settings[OPT_PERIOD].given)
        return FAIL(report, 0,
                    "--period needs key times, and there are none; drop it, or name their column "
                    "with --time");

    /* A Bezier's inner points are no keys: their times may cross, and they may repeat. */
    const bool is_chain = fit.type->build == ks_build_bezier, may_sort = flags[OPT_SORT].given;
    if (may_sort && !is_chain && fit.is_timed)
        *taken |= BIT(OPT_SORT);
    if ((!is_chain && !ks_order_keys(&fit, may_sort)) || !ks_align_values(&fit) ||
        (!is_chain && !ks_parameterize(&fit)))
        return false;
    ks_curve *curve = build(&fit);
    if (!curve || !finish_curve(&fit, curve))
        return false;
    *track = (Track){.type = fit.type->name,
                     .curve = curve,
                     .polygon = fit.polygon,
                     .key_count = keys->count,
                     .is_timed = fit.is_timed};
    if (!keep_key_times(&fit, track) || !keep_control_points(&fit, track) ||
        !name_track(pool, keys, track))
        return false;
    /* The flag applies later, to the blend of all clips. */
    return !keys->settings[OPT_CONSTANT_SPEED].given || flags[OPT_CONSTANT_SPEED].given ||
           ks_replace_curve(track, ks_constant_speed(pool, curve, report), NULL);
}
