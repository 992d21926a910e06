#include "flags/spline_options.h"

#include "options/values.h"

const OptionId ks_end_tangents[2] = {OPT_START_TANGENT, OPT_END_TANGENT};
const OptionId ks_end_accels[2] = {OPT_START_ACCEL, OPT_END_ACCEL};

bool ks_spline_takes(const SplineType *type, bool is_rotation, OptionId id, const Setting *setting)
{
    if (id == OPT_SPLINE || ks_option(id)->suits_every_type)
        return true;
    if (id == OPT_BOUNDARY && ks_setting_is(setting, BOUNDARY_PERIODIC))
        return ks_option_is_listed(type->options, OPT_CLOSED);
    if (id == OPT_PARAM &&
        (ks_setting_is(setting, PARAM_TIME) || ks_setting_is(setting, PARAM_UNIFORM)))
        return true;
    if (id == OPT_ROTATION && !is_rotation)
        return false;
    /* Squad has one rule for its controls, and its ends can only be trimmed. */
    const bool is_squad = is_rotation && type->turns_by_squad;
    if (id == OPT_BOUNDARY) {
        const unsigned asked = BOUNDARY_BIT(setting->words[0]) | BOUNDARY_BIT(setting->words[1]);
        return (type->boundaries & asked) == asked &&
               (!is_squad || asked & BOUNDARY_BIT(BOUNDARY_TRIM));
    }
    const bool shapes_slopes =
        ks_option_is_listed(OPTIONS(OPT_START_TANGENT, OPT_END_TANGENT, OPT_START_ACCEL,
                                    OPT_END_ACCEL, OPT_TENSION, OPT_CONTINUITY, OPT_BIAS),
                            id);
    return ks_option_is_listed(type->options, id) && !(is_squad && shapes_slopes);
}

bool ks_refuse_option(const SplineType *type, OptionId id, const Setting *setting, ks_status status,
                      ks_report *report)
{
    Listing takers = {""};
    for (SplineKind i = 0; i < SPLINE_NONE; i++)
        if (ks_spline_takes(ks_spline_type(i), id == OPT_ROTATION, id, setting))
            ks_listing_add(&takers, ks_spline_name(ks_spline_type(i)));
    Listing boundaries = {""};
    for (size_t i = 0; id == OPT_BOUNDARY && ks_option_word(ks_option(id), i); i++)
        if (type->boundaries & BOUNDARY_BIT(i))
            ks_listing_add(&boundaries, ks_option_word(ks_option(id), i));
    if (ks_spline_takes(type, id == OPT_ROTATION, id, setting))
        ks_error(report, status, 0,
                 id == OPT_ROTATION ? "--%s means nothing where no track is a rotation; drop it, "
                                      "or name one with --quaternion"
                                    : "--%s means nothing for a rotation; drop it",
                 ks_option(id)->name);
    else if (*boundaries.text)
        ks_error(report, status, 0, "--boundary %s means nothing for --spline %s; give %s",
                 setting->text, ks_spline_name(type), boundaries.text);
    else
        ks_error(report, status, 0, "--%s means nothing for --spline %s; drop it%s%s",
                 ks_option(id)->name, ks_spline_name(type),
                 *takers.text ? ", or use -s with one of " : "", takers.text);
    return false;
}

static bool contradict(const Setting *settings, OptionId one, OptionId other, ks_status status,
                       ks_report *report)
{
    const bool shows = one == OPT_BOUNDARY;
    ks_error(report, status, 0, "--%s%s%s contradicts --%s; drop one of them", ks_option(one)->name,
             shows ? " " : "", shows ? settings[one].text : "", ks_option(other)->name);
    return false;
}

/* A given tangent or acceleration implies its end's boundary, and an open curve. */
static bool check_end(const Setting *settings, OptionId id, size_t end, Boundary implied,
                      ks_status status, ks_report *report)
{
    const Setting *boundary = &settings[OPT_BOUNDARY];
    if (!settings[id].given)
        return true;
    if (boundary->given && boundary->words[end] != implied)
        return contradict(settings, OPT_BOUNDARY, id, status, report);
    return !settings[OPT_CLOSED].given || contradict(settings, OPT_CLOSED, id, status, report);
}

/* Given knots leave nothing for a boundary or a parameter to decide. A file may call them closed.
 */
static bool check_knots(const Setting *settings, ks_status status, ks_report *report)
{
    OptionId other = OPT_NONE;
    if (settings[OPT_BOUNDARY].given)
        other = OPT_BOUNDARY;
    else if (settings[OPT_PARAM].given && !ks_setting_is(&settings[OPT_PARAM], PARAM_UNIFORM))
        other = OPT_PARAM;
    else if (settings[OPT_CLOSED].given && status == KS_ERROR_USAGE)
        other = OPT_CLOSED;
    return other == OPT_NONE || contradict(settings, other, OPT_KNOTS, status, report);
}

bool ks_check_tension(const SplineType *type, const Setting *settings, ks_status status,
                      ks_report *report)
{
    const Setting *tension = &settings[OPT_TENSION];
    const Setting *boundary = &settings[OPT_BOUNDARY];
    if (!type || !type->is_pulled_taut || tension->number == 0)
        return true;
    if (tension->number < 0) {
        ks_error(report, status, 0, "--tension cannot be %s for a cubic; give a number above 0",
                 ks_show(tension->number).text);
        return false;
    }
    for (size_t end = 0; boundary->given && end < 2; end++) {
        if (boundary->words[end] != BOUNDARY_NOT_A_KNOT &&
            boundary->words[end] != BOUNDARY_PARABOLIC)
            continue;
        ks_error(report, status, 0,
                 "--boundary %s means nothing under --tension; give natural, clamped or periodic",
                 boundary->text);
        return false;
    }
    return true;
}

bool ks_check_track_options(const Setting *settings, ks_status status, ks_report *report)
{
    const Setting *boundary = &settings[OPT_BOUNDARY];
    const bool periodic = ks_setting_is(boundary, BOUNDARY_PERIODIC);
    const bool closed = settings[OPT_CLOSED].given;
    if (boundary->given && periodic != (boundary->words[1] == BOUNDARY_PERIODIC)) {
        ks_error(report, status, 0,
                 "--boundary periodic cannot hold at one end only; give it alone, or --closed");
        return false;
    }
    if (settings[OPT_PERIOD].given && !closed && !periodic) {
        ks_error(report, status, 0, "--period means nothing without --closed; add -c");
        return false;
    }
    if (boundary->given && !periodic && closed)
        return contradict(settings, OPT_BOUNDARY, OPT_CLOSED, status, report);
    const SplineType *type = ks_spline_type(ks_setting_type(&settings[OPT_SPLINE]));
    const bool clamps_accels = type && type->clamps_accels;
    for (size_t end = 0; end < 2; end++) {
        const OptionId tangent = ks_end_tangents[end];
        const OptionId accel = ks_end_accels[end];
        if (!check_end(settings, tangent, end, BOUNDARY_CLAMPED, status, report) ||
            !check_end(settings, accel, end, clamps_accels ? BOUNDARY_CLAMPED : BOUNDARY_NATURAL,
                       status, report))
            return false;
        if (settings[tangent].given && settings[accel].given && !clamps_accels)
            return contradict(settings, tangent, accel, status, report);
    }
    return !settings[OPT_KNOTS].given || check_knots(settings, status, report);
}
