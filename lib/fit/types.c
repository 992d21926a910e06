#include "fit/types.h"

#include <assert.h>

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

/* A key's effect on the cubic shrinks by a factor of 0.27 with each evenly spaced key between, and
 * at worst by a half. So after this many it is below 12 digits. */
enum { CUBIC_LOOKAHEAD = 40 };

static const SplineType types[] = {
    {SPLINE_STEP, OPTIONS(LOOP_OPTIONS, OPT_PARAM), 0, BOUNDARY_SECANT, ks_build_step,
     .lookahead = 1},
    {SPLINE_LINEAR, OPTIONS(KEYED_OPTIONS), 0, BOUNDARY_SECANT, ks_build_linear, .lookahead = 1},
    {SPLINE_HERMITE, OPTIONS(KEYED_OPTIONS), 0, BOUNDARY_SECANT, ks_build_hermite, &ks_tcb_slopes,
     .lookahead = 2},
    {SPLINE_CATMULL_ROM, OPTIONS(KEYED_OPTIONS, END_OPTIONS, OPT_TENSION), LOCAL_ENDS,
     BOUNDARY_SECANT, ks_build_hermite, &ks_tcb_slopes, .lookahead = 2, .turns_by_squad = true},
    {SPLINE_TCB, OPTIONS(KEYED_OPTIONS, END_OPTIONS, OPT_TENSION, OPT_CONTINUITY, OPT_BIAS),
     LOCAL_ENDS, BOUNDARY_SECANT, ks_build_hermite, &ks_tcb_slopes, .lookahead = 2,
     .turns_by_squad = true},
    {SPLINE_CUBIC, OPTIONS(KEYED_OPTIONS, END_OPTIONS, OPT_TENSION), CUBIC_ENDS, BOUNDARY_NATURAL,
     ks_build_cubic, &ks_cubic_slopes, .lookahead = CUBIC_LOOKAHEAD, .turns_by_squad = true,
     .is_pulled_taut = true},
    {SPLINE_PCHIP, OPTIONS(KEYED_OPTIONS), 0, BOUNDARY_SECANT, ks_build_hermite, &ks_pchip_slopes,
     .lookahead = 2, .turns_by_squad = true},
    {SPLINE_STEFFEN, OPTIONS(KEYED_OPTIONS), 0, BOUNDARY_SECANT, ks_build_hermite,
     &ks_steffen_slopes, .lookahead = 2, .turns_by_squad = true},
    {SPLINE_AKIMA, OPTIONS(KEYED_OPTIONS), 0, BOUNDARY_SECANT, ks_build_hermite, &ks_akima_slopes,
     .lookahead = 3, .turns_by_squad = true},
    {SPLINE_MAKIMA, OPTIONS(KEYED_OPTIONS), 0, BOUNDARY_SECANT, ks_build_hermite, &ks_makima_slopes,
     .lookahead = 3, .turns_by_squad = true},
    {SPLINE_LAGRANGE, OPTIONS(OPT_PARAM, OPT_EASE, OPT_ROTATION), 0, BOUNDARY_SECANT,
     ks_build_lagrange, .turns_by_squad = true},
    {SPLINE_BEZIER, OPTIONS(LOOP_OPTIONS, OPT_EASE, OPT_DEGREE), 0, BOUNDARY_CLAMPED,
     ks_build_bezier, .is_chain = true},
    {SPLINE_BSPLINE, OPTIONS(KNOT_OPTIONS), KNOT_ENDS, BOUNDARY_CLAMPED, ks_build_bspline,
     .has_knots = true},
    {SPLINE_NURBS, OPTIONS(KNOT_OPTIONS), KNOT_ENDS, BOUNDARY_CLAMPED, ks_build_bspline,
     .has_knots = true},
    {SPLINE_QUINTIC, OPTIONS(KEYED_OPTIONS, END_OPTIONS),
     BOUNDARY_BIT(BOUNDARY_NATURAL) | BOUNDARY_BIT(BOUNDARY_CLAMPED), BOUNDARY_NATURAL,
     ks_build_quintic, .turns_by_squad = true, .clamps_accels = true},
};

const SplineType *ks_spline_type(SplineKind kind)
{
    assert(kind == SPLINE_NONE || types[kind].kind == kind);
    return kind == SPLINE_NONE ? NULL : &types[kind];
}
