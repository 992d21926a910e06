#include "fit/types.h"

#include "fit/fitting.h"

#define LOOP_OPTIONS OPT_CLOSED, OPT_PERIOD
#define KEYED_OPTIONS LOOP_OPTIONS, OPT_PARAM, OPT_EASE, OPT_ROTATION
#define END_OPTIONS OPT_BOUNDARY, OPT_START_TANGENT, OPT_END_TANGENT, OPT_START_ACCEL, OPT_END_ACCEL
#define KNOT_OPTIONS LOOP_OPTIONS, OPT_PARAM, OPT_EASE, OPT_BOUNDARY, OPT_DEGREE, OPT_KNOTS

enum {
    LOCAL_ENDS = BOUNDARY_BIT(BOUNDARY_SECANT) | BOUNDARY_BIT(BOUNDARY_DUPLICATE) |
                 BOUNDARY_BIT(BOUNDARY_NATURAL) | BOUNDARY_BIT(BOUNDARY_CLAMPED) |
                 BOUNDARY_BIT(BOUNDARY_TRIM),
    CUBIC_ENDS = BOUNDARY_BIT(BOUNDARY_NATURAL) | BOUNDARY_BIT(BOUNDARY_NOT_A_KNOT) |
                 BOUNDARY_BIT(BOUNDARY_CLAMPED) | BOUNDARY_BIT(BOUNDARY_PARABOLIC),
    KNOT_ENDS = BOUNDARY_BIT(BOUNDARY_CLAMPED) | BOUNDARY_BIT(BOUNDARY_TRIM) |
                BOUNDARY_BIT(BOUNDARY_DUPLICATE)
};

/* A key's pull falls to 0.27 with each evenly spaced key between, and at worst to a half. */
enum { CUBIC_LOOKAHEAD = 40 };

static const SplineType types[] = {
    {"step", OPTIONS(LOOP_OPTIONS, OPT_PARAM), 0, BOUNDARY_SECANT, ks_build_step, .lookahead = 1},
    {"linear", OPTIONS(KEYED_OPTIONS), 0, BOUNDARY_SECANT, ks_build_linear, .lookahead = 1},
    {"hermite", OPTIONS(KEYED_OPTIONS), 0, BOUNDARY_SECANT, ks_build_hermite, &ks_tcb_slopes,
     .lookahead = 2, .keys.have_tangents = true},
    {"catmull-rom", OPTIONS(KEYED_OPTIONS, END_OPTIONS, OPT_TENSION), LOCAL_ENDS, BOUNDARY_SECANT,
     ks_build_hermite, &ks_tcb_slopes, .lookahead = 2, .turns_by_squad = true},
    {"tcb", OPTIONS(KEYED_OPTIONS, END_OPTIONS, OPT_TENSION, OPT_CONTINUITY, OPT_BIAS), LOCAL_ENDS,
     BOUNDARY_SECANT, ks_build_hermite, &ks_tcb_slopes, .lookahead = 2, .keys.have_tcb = true,
     .turns_by_squad = true},
    {"cubic", OPTIONS(KEYED_OPTIONS, END_OPTIONS), CUBIC_ENDS, BOUNDARY_NATURAL, ks_build_hermite,
     &ks_cubic_slopes, .lookahead = CUBIC_LOOKAHEAD, .turns_by_squad = true},
    {"pchip", OPTIONS(KEYED_OPTIONS), 0, BOUNDARY_SECANT, ks_build_hermite, &ks_pchip_slopes,
     .lookahead = 2, .turns_by_squad = true},
    {"steffen", OPTIONS(KEYED_OPTIONS), 0, BOUNDARY_SECANT, ks_build_hermite, &ks_steffen_slopes,
     .lookahead = 2, .turns_by_squad = true},
    {"akima", OPTIONS(KEYED_OPTIONS), 0, BOUNDARY_SECANT, ks_build_hermite, &ks_akima_slopes,
     .lookahead = 3, .turns_by_squad = true},
    {"makima", OPTIONS(KEYED_OPTIONS), 0, BOUNDARY_SECANT, ks_build_hermite, &ks_makima_slopes,
     .lookahead = 3, .turns_by_squad = true},
    {"lagrange", OPTIONS(OPT_PARAM, OPT_EASE, OPT_ROTATION), 0, BOUNDARY_SECANT, ks_build_lagrange,
     .turns_by_squad = true},
    {"bezier", OPTIONS(LOOP_OPTIONS, OPT_EASE, OPT_DEGREE), 0, BOUNDARY_CLAMPED, ks_build_bezier,
     .keys.are_controls = true, .is_chain = true},
    {"bspline", OPTIONS(KNOT_OPTIONS), KNOT_ENDS, BOUNDARY_CLAMPED, ks_build_bspline,
     .keys.are_controls = true, .has_knots = true},
    {"nurbs", OPTIONS(KNOT_OPTIONS), KNOT_ENDS, BOUNDARY_CLAMPED, ks_build_bspline,
     .keys.are_controls = true, .has_knots = true},
    {"quintic", OPTIONS(KEYED_OPTIONS, END_OPTIONS),
     BOUNDARY_BIT(BOUNDARY_NATURAL) | BOUNDARY_BIT(BOUNDARY_CLAMPED), BOUNDARY_NATURAL,
     ks_build_quintic, .keys = {.have_tangents = true, .have_accels = true}, .turns_by_squad = true,
     .clamps_accels = true},
};

const SplineType *ks_spline_at(size_t index)
{
    return index < sizeof types / sizeof *types ? &types[index] : NULL;
}

const char *ks_spline_name(size_t index)
{
    return ks_spline_at(index) ? types[index].name : NULL;
}

const SplineType *ks_spline_find(const char *name)
{
    for (size_t i = 0; ks_spline_at(i); i++)
        if (ks_is_word(name, types[i].name))
            return &types[i];
    return NULL;
}

KeyTraits ks_spline_traits(const char *name)
{
    for (size_t i = 0; name && ks_spline_at(i); i++) {
        const Folded own = ks_fold(ks_span(types[i].name));
        if (ks_find_folded(ks_span(name), (const char *const[]){own.text, NULL}) < 0)
            continue;
        KeyTraits traits = types[i].keys;
        traits.type = types[i].name;
        return traits;
    }
    return (KeyTraits){0};
}
