#include "fit/fit.h"

#define END_OPTIONS                                                                                \
    (BIT(OPT_BOUNDARY) | BIT(OPT_START_TANGENT) | BIT(OPT_END_TANGENT) | BIT(OPT_START_ACCEL) |    \
     BIT(OPT_END_ACCEL))
#define LOOP_OPTIONS (BIT(OPT_CLOSED) | BIT(OPT_PERIOD))
#define TCB_OPTIONS (BIT(OPT_TENSION) | BIT(OPT_CONTINUITY) | BIT(OPT_BIAS))
#define KEYED (LOOP_OPTIONS | BIT(OPT_PARAM) | BIT(OPT_EASE) | BIT(OPT_ROTATION))
#define KNOTTED                                                                                    \
    (LOOP_OPTIONS | BIT(OPT_PARAM) | BIT(OPT_EASE) | BIT(OPT_BOUNDARY) | BIT(OPT_DEGREE) |         \
     BIT(OPT_KNOTS))

#define LOCAL_ENDS                                                                                 \
    (BIT(BOUNDARY_SECANT) | BIT(BOUNDARY_DUPLICATE) | BIT(BOUNDARY_NATURAL) |                      \
     BIT(BOUNDARY_CLAMPED) | BIT(BOUNDARY_TRIM))
#define CUBIC_ENDS                                                                                 \
    (BIT(BOUNDARY_NATURAL) | BIT(BOUNDARY_NOT_A_KNOT) | BIT(BOUNDARY_CLAMPED) |                    \
     BIT(BOUNDARY_PARABOLIC))
#define KNOT_ENDS (BIT(BOUNDARY_CLAMPED) | BIT(BOUNDARY_TRIM) | BIT(BOUNDARY_DUPLICATE))

static const SplineType types[] = {
    {"step", LOOP_OPTIONS | BIT(OPT_PARAM), 0, BOUNDARY_SECANT, ks_build_step, NULL},
    {"linear", KEYED, 0, BOUNDARY_SECANT, ks_build_linear, NULL},
    {"hermite", KEYED, 0, BOUNDARY_SECANT, ks_build_hermite, ks_tcb_slopes},
    {"catmull-rom", KEYED | END_OPTIONS | BIT(OPT_TENSION), LOCAL_ENDS, BOUNDARY_SECANT,
     ks_build_hermite, ks_tcb_slopes},
    {"tcb", KEYED | END_OPTIONS | TCB_OPTIONS, LOCAL_ENDS, BOUNDARY_SECANT, ks_build_hermite,
     ks_tcb_slopes},
    {"cubic", KEYED | END_OPTIONS, CUBIC_ENDS, BOUNDARY_NATURAL, ks_build_hermite, ks_cubic_slopes},
    {"pchip", KEYED, 0, BOUNDARY_SECANT, ks_build_hermite, ks_pchip_slopes},
    {"steffen", KEYED, 0, BOUNDARY_SECANT, ks_build_hermite, ks_steffen_slopes},
    {"akima", KEYED, 0, BOUNDARY_SECANT, ks_build_hermite, ks_akima_slopes},
    {"makima", KEYED, 0, BOUNDARY_SECANT, ks_build_hermite, ks_makima_slopes},
    {"lagrange", KEYED & ~LOOP_OPTIONS, 0, BOUNDARY_SECANT, ks_build_lagrange, NULL},
    {"bezier", LOOP_OPTIONS | BIT(OPT_EASE) | BIT(OPT_DEGREE), 0, BOUNDARY_CLAMPED, ks_build_bezier,
     NULL},
    {"bspline", KNOTTED, KNOT_ENDS, BOUNDARY_CLAMPED, ks_build_bspline, NULL},
    {"nurbs", KNOTTED, KNOT_ENDS, BOUNDARY_CLAMPED, ks_build_bspline, NULL},
};

const SplineType *ks_spline_at(size_t index)
{
    return index < sizeof types / sizeof *types ? &types[index] : NULL;
}

bool ks_spline_is(const SplineType *type, const char *name)
{
    return ks_is_word(name, type->name);
}

const SplineType *ks_spline_find(const char *name)
{
    const SplineType *type = NULL;
    for (size_t i = 0; (type = ks_spline_at(i)) && !ks_spline_is(type, name);)
        i++;
    return type;
}

bool ks_spline_has_control_points(const SplineType *type)
{
    return type->options & BIT(OPT_DEGREE);
}

bool ks_refuse_spline(const char *name, ks_status status, ks_report *report)
{
    Listing names = {""};
    for (size_t i = 0; ks_spline_at(i); i++)
        ks_listing_add(&names, types[i].name);
    ks_error(report, status, 0, "--spline cannot be '%.60s'; give %s", name, names.text);
    return false;
}

bool ks_spline_takes(const SplineType *type, bool is_rotation, OptionId id, const Setting *setting)
{
    if (id == OPT_SPLINE || id == OPT_EXTRAPOLATE || id == OPT_CONSTANT_SPEED)
        return true;
    if (id == OPT_BOUNDARY && ks_setting_is(setting, BOUNDARY_PERIODIC))
        return type->options & BIT(OPT_CLOSED);
    if (id == OPT_PARAM &&
        (ks_setting_is(setting, PARAM_TIME) || ks_setting_is(setting, PARAM_UNIFORM)))
        return true;
    if (id == OPT_ROTATION && !is_rotation)
        return false;
    /* Squad has one rule for its controls, and its ends can only be trimmed. */
    const bool is_squad = is_rotation && !ks_spline_has_control_points(type);
    if (id == OPT_BOUNDARY) {
        const uint64_t asked = BIT(setting->words[0]) | BIT(setting->words[1]);
        return (type->boundaries & asked) == asked && (!is_squad || asked & BIT(BOUNDARY_TRIM));
    }
    return type->options & BIT(id) & (is_squad ? ~(END_OPTIONS | TCB_OPTIONS) : UINT64_MAX);
}

bool ks_refuse_option(const SplineType *type, OptionId id, const Setting *setting, ks_status status,
                      ks_report *report)
{
    Listing takers = {""};
    for (size_t i = 0; ks_spline_at(i); i++)
        if (ks_spline_takes(&types[i], id == OPT_ROTATION, id, setting))
            ks_listing_add(&takers, types[i].name);
    Listing boundaries = {""};
    for (size_t i = 0; id == OPT_BOUNDARY && i < BOUNDARY_PERIODIC; i++)
        if (type->boundaries & BIT(i))
            ks_listing_add(&boundaries, ks_option_word(id, i));
    if (ks_spline_takes(type, id == OPT_ROTATION, id, setting))
        ks_error(report, status, 0,
                 id == OPT_ROTATION ? "--%s means nothing where no track is a rotation; drop it, "
                                      "or name one with --quaternion"
                                    : "--%s means nothing for a rotation; drop it",
                 ks_option_name(id));
    else if (*boundaries.text)
        ks_error(report, status, 0, "--boundary %s means nothing for --spline %s; give %s",
                 setting->text, type->name, boundaries.text);
    else
        ks_error(report, status, 0, "--%s means nothing for --spline %s; drop it%s%s",
                 ks_option_name(id), type->name, *takers.text ? ", or use -s with one of " : "",
                 takers.text);
    return false;
}

static bool contradict(const Setting *settings, OptionId one, OptionId other, ks_status status,
                       ks_report *report)
{
    const bool shows = one == OPT_BOUNDARY;
    ks_error(report, status, 0, "--%s%s%s contradicts --%s; drop one of them", ks_option_name(one),
             shows ? " " : "", shows ? settings[one].text : "", ks_option_name(other));
    return false;
}

bool ks_check_track_options(const Setting *settings, ks_status status, ks_report *report)
{
    const Setting *boundary = &settings[OPT_BOUNDARY];
    const bool periodic = ks_setting_is(boundary, BOUNDARY_PERIODIC),
               closed = settings[OPT_CLOSED].given;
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
    for (OptionId id = OPT_START_TANGENT; id <= OPT_END_ACCEL; id++) {
        const bool is_accel = id >= OPT_START_ACCEL;
        const size_t end = (id - OPT_START_TANGENT) % 2;
        if (!settings[id].given)
            continue;
        if (boundary->given &&
            boundary->words[end] != (is_accel ? BOUNDARY_NATURAL : BOUNDARY_CLAMPED))
            return contradict(settings, OPT_BOUNDARY, id, status, report);
        if (closed || (is_accel && settings[id - 2].given))
            return contradict(settings, closed ? OPT_CLOSED : id - 2, id, status, report);
    }
    const bool shapes_knots =
        settings[OPT_PARAM].given && !ks_setting_is(&settings[OPT_PARAM], PARAM_UNIFORM);
    if (settings[OPT_KNOTS].given &&
        (boundary->given || shapes_knots || (closed && status == KS_ERROR_USAGE)))
        return contradict(settings,
                          boundary->given ? OPT_BOUNDARY
                          : shapes_knots  ? OPT_PARAM
                                          : OPT_CLOSED,
                          OPT_KNOTS, status, report);
    return true;
}
