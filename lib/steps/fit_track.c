/* One track's flags and its file's options into FitOptions, and then its curve. */
#include "fit/fit.h"
#include "flags/spline_options.h"
#include "steps/steps.h"
#include "time/moment.h"
#include "wrap/edits.h"

static bool has_own_mode(const Keys *keys)
{
    for (size_t i = 0; i < keys->styles.count; i++)
        if (keys->styles.items[i].mode == MODE_OWN)
            return true;
    return false;
}

/* The type that keys have where nothing names one. */
static SplineKind implied_type(const Keys *keys)
{
    if (ks_keys_has(keys, PART_ACCEL))
        return SPLINE_QUINTIC;
    if (ks_keys_have_tangents(keys))
        return SPLINE_HERMITE;
    return keys->eases_warp_lines && !has_own_mode(keys) ? SPLINE_LINEAR : SPLINE_CUBIC;
}

static void choose_type(const Keys *keys, const Setting *flags, FitOptions *options)
{
    const Setting *own = ks_file_setting(keys, OPT_SPLINE);
    const Setting *flag = &flags[OPT_SPLINE];
    options->file_type = ks_spline_type(own->given ? ks_setting_type(own) : implied_type(keys));
    options->type = flag->given ? ks_spline_type(ks_setting_type(flag)) : options->file_type;
    options->file_names_type = own->given;
    options->is_default_type = !own->given && !flag->given;
}

/* Whether a flag, or else a file's setting, means something for a track. The cubic's tension is
 * another thing than Catmull-Rom's, so it counts only where it was given along with that type. */
static bool suits(const Keys *keys, const FitOptions *options, OptionId id, const Setting *setting,
                  bool is_flag)
{
    const bool file_names_it = options->file_names_type && options->type == options->file_type;
    const bool is_named = is_flag ? !options->is_default_type : file_names_it;
    if (id == OPT_TENSION && options->type->is_pulled_taut && !is_named)
        return false;
    return ks_spline_takes(options->type, keys->is_rotation, id, setting);
}

/* Turns the file's `settings` into those in force: a flag that suits the type replaces them. */
static void merge_settings(const Keys *keys, const Setting *flags, const FitOptions *options,
                           Setting *settings, OptionSet *taken, ks_report *report)
{
    OptionSet from_flag = {0};
    FOR_EACH_OPTION (id) {
        if (!flags[id].given || ks_option(id)->stage != STAGE_TRACK ||
            !suits(keys, options, id, &flags[id], true))
            continue;
        from_flag.has[id] = taken->has[id] = true;
        settings[id] = flags[id];
        for (const OptionId *other = ks_option(id)->displaces; other && *other != OPT_NONE; other++)
            if (!from_flag.has[*other])
                settings[*other] = (Setting){0};
    }
    FOR_EACH_OPTION (id) {
        if (!settings[id].given || from_flag.has[id] ||
            suits(keys, options, id, &settings[id], false))
            continue;
        settings[id] = (Setting){0};
        if (options->type == options->file_type)
            ks_guess(report, 0,
                     "\"%s\" means nothing for this %s track, and is not used; drop it, or give -s",
                     ks_option(id)->name, ks_spline_name(options->type));
    }
}

/* Takes the tangent or acceleration that option `id` gives an end. A lone 0 suits any keys. */
static bool take_end(const Keys *keys, const Setting *settings, OptionId id, const double **values,
                     ks_report *report)
{
    const List *list = &settings[id].list;
    if (!settings[id].given)
        return true;
    const bool is_zero = list->count == 1 && list->items[0] == 0;
    *values = is_zero ? NULL : list->items;
    return is_zero || list->count == keys->dimension ||
           FAIL(report, 0,
                "--%s has %zu numbers, and the keys have %zu; give one for each component",
                ks_option(id)->name, list->count, keys->dimension);
}

static bool choose_ends(const Keys *keys, const Setting *settings, FitOptions *options,
                        ks_report *report)
{
    const Setting *boundary = &settings[OPT_BOUNDARY];
    const bool is_periodic = ks_setting_is(boundary, BOUNDARY_PERIODIC);
    options->boundary_text = boundary->text;
    options->is_closed = is_periodic || settings[OPT_CLOSED].given;
    for (size_t side = 0; side < 2; side++) {
        const OptionId tangent = ks_end_tangents[side];
        const OptionId accel = ks_end_accels[side];
        End *end = &options->ends[side];
        end->boundary = boundary->given && !is_periodic ? (Boundary)boundary->words[side]
                                                        : options->type->boundary;
        if (!take_end(keys, settings, tangent, &end->tangent, report) ||
            !take_end(keys, settings, accel, &end->accel, report))
            return false;
        if (settings[tangent].given || settings[accel].given)
            end->boundary = settings[tangent].given || options->type->clamps_accels
                                ? BOUNDARY_CLAMPED
                                : BOUNDARY_NATURAL;
        if (settings[tangent].given || settings[accel].given)
            options->is_closed = false;
    }
    const Setting *outside = &settings[OPT_EXTRAPOLATE];
    const Outside usual = options->is_closed ? OUTSIDE_CYCLE : OUTSIDE_HOLD;
    for (size_t side = 0; side < 2; side++)
        options->outside[side] = outside->given ? (Outside)outside->words[side] : usual;
    return true;
}

static void choose_shape(const Setting *settings, FitOptions *options)
{
    options->period = settings[OPT_PERIOD].number;
    options->demands_times = ks_setting_is(&settings[OPT_PARAM], PARAM_TIME);
    options->is_by_time = options->demands_times || !settings[OPT_PARAM].given;
    options->exponent = settings[OPT_PARAM].number;
    options->tension = settings[OPT_TENSION].number;
    options->continuity = settings[OPT_CONTINUITY].number;
    options->bias = settings[OPT_BIAS].number;
    options->degree = (size_t)settings[OPT_DEGREE].number;
    options->is_full_degree = settings[OPT_DEGREE].word_count > 0;
    options->knots = settings[OPT_KNOTS].list;
    options->has_method = settings[OPT_ROTATION].given;
    options->method = (RotationMethod)settings[OPT_ROTATION].words[0];
    if (settings[OPT_EASE].given)
        (void)ks_ease_parse(ks_span(settings[OPT_EASE].text), &options->ease);
}

/* A flag's duration in the keys' unit. *duration is kept if the setting has none. */
static bool take_duration(const Build *build, const Setting *setting, double *duration)
{
    const Moment *moment = setting->moments;
    return !moment || (!moment->has_unit && !moment->is_spelled) ||
           ks_moment_duration(&build->clip->axis, setting->moments, duration, build->report);
}

/* What a file's own type needs beyond polygons. */
static bool finish_own_type(Build *build, const Keys *keys, Track *track)
{
    Pool *pool = &build->clip->pool;
    const ks_curve *parts[4];
    for (size_t c = 0; keys->apart && c < 4; c++) {
        Track part;
        if (!ks_build_track(build, keys->apart[c], &part))
            return false;
        parts[c] = part.curve;
    }
    if (keys->apart)
        return ks_replace_curve(track, ks_join_rotation(pool, parts, track->curve, build->report),
                                NULL);
    return !keys->goes_by_length ||
           ks_replace_curve(track, ks_even_segments(pool, track->curve, build->report), NULL);
}

/* Tracks, their parts and a table's kept rows may share arrays, so only a lone track can tell when
 * one of its own has served. */
static bool is_lone(const Build *build)
{
    const ClipKeys *all = build->all_keys;
    return all->track_count == 1 && all->row_set_count == 0 && !all->tracks[0]->apart;
}

/* Whether flags make a track's curve other than its file's, between its first key and its last. */
static bool is_changed(const Setting *flags, const Keys *keys, const FitOptions *options)
{
    FOR_EACH_OPTION (id) {
        const bool may_shape = flags[id].given && ks_option(id)->stage == STAGE_TRACK &&
                               id != OPT_SPLINE && id != OPT_EXTRAPOLATE;
        if (may_shape && suits(keys, options, id, &flags[id], true))
            return true;
    }
    const bool smooths = options->smoothing > 0 || options->picks_smoothing;
    const bool moves_keys =
        options->may_sort || options->has_duplicates_rule || flags[OPT_ANGLE].given;
    if (smooths || moves_keys)
        return true;
    return options->max_gap > 0 || options->type != options->file_type;
}

/* Whether a track's file says that it only steps. */
static bool is_marked_as_steps(const Keys *keys, const FitOptions *options)
{
    const bool is_step_type = options->file_type->kind == SPLINE_STEP;
    if (!ks_keys_have_modes(keys))
        return is_step_type;
    for (size_t i = 0; i + 1 < keys->count; i++) {
        const SegmentMode mode = ks_style_after(keys, i).mode;
        if (mode != MODE_STEP && !(mode == MODE_UNSAID && is_step_type))
            return false;
    }
    return true;
}

bool ks_build_track(Build *build, const Keys *keys, Track *track)
{
    const Setting *flags = build->flags;
    ks_report *report = build->report;
    Pool *pool = &build->clip->pool;
    FitOptions options = {.may_sort = flags[OPT_SORT].given,
                          .has_duplicates_rule = flags[OPT_DUPLICATES].given,
                          .duplicates = (Duplicates)flags[OPT_DUPLICATES].words[0],
                          .max_gap = flags[OPT_MAX_GAP].number,
                          .keeps_raw_keys = flags[OPT_SMOOTH].given || flags[OPT_REDUCE].given,
                          .jobs = ks_jobs(flags),
                          .spent = is_lone(build) ? build->spent : NULL};
    Setting settings[OPTION_COUNT] = {{0}};
    for (const FileSetting *entry = keys->settings; entry; entry = entry->older)
        settings[entry->id] = *ks_file_setting(keys, entry->id);
    choose_type(keys, flags, &options);
    /* A switch has no noise to take out. */
    const Setting *smooth = &flags[OPT_SMOOTH];
    if (smooth->given && !flags[OPT_SPLINE].given && is_marked_as_steps(keys, &options))
        smooth = &flags[OPT_NONE];
    options.smoothing = smooth->number;
    options.picks_smoothing = smooth->word_count > 0;
    /* A file may give the period of a loop that only the flag closes. */
    if (flags[OPT_CLOSED].given && settings[OPT_PERIOD].given && !settings[OPT_BOUNDARY].given)
        settings[OPT_CLOSED] = flags[OPT_CLOSED];
    if (!ks_check_track_options(settings, KS_ERROR_DATA, report))
        return false;
    merge_settings(keys, flags, &options, settings, &build->taken, report);
    if (!ks_check_tension(options.type, settings, KS_ERROR_DATA, report))
        return false;
    choose_shape(settings, &options);
    /* At a constant speed, the flag's ease is of the whole path, and comes after that. */
    const bool eases_whole = settings[OPT_CONSTANT_SPEED].given && flags[OPT_EASE].given;
    const Ease ease = eases_whole ? options.ease : (Ease){0};
    if (eases_whole)
        options.ease = (Ease){0};
    options.is_file_ease = settings[OPT_EASE].given && !flags[OPT_EASE].given;
    if (!take_duration(build, &settings[OPT_PERIOD], &options.period) ||
        !take_duration(build, &flags[OPT_MAX_GAP], &options.max_gap) ||
        !take_duration(build, smooth, &options.smoothing) ||
        !choose_ends(keys, settings, &options, report) ||
        !ks_fit_track(pool, &build->scratch, keys, &options, track, report))
        return false;
    if (options.type == options.file_type && !options.has_method &&
        !finish_own_type(build, keys, track))
        return false;
    if (flags[OPT_PARAM].given && !(track->param = ks_copy_text(pool, flags[OPT_PARAM].text)))
        return false;
    track->is_as_read = !is_changed(flags, keys, &options);
    build->taken.has[OPT_SORT] |= track->is_timed && !options.type->is_chain;
    /* The flag applies later, to the blend of all clips. */
    if (!settings[OPT_CONSTANT_SPEED].given || flags[OPT_CONSTANT_SPEED].given)
        return true;
    const ks_curve *even = ks_constant_speed(pool, track->curve, report);
    return even && ks_replace_curve(track, ks_ease_whole(pool, even, &ease, report), NULL);
}
