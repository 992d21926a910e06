/* The spline types. Each is a row of the table in types.c, whose traits say what it needs, so that
 * no other file asks which type it has. */
#ifndef KS_FIT_TYPES_H
#define KS_FIT_TYPES_H

#include "keys/keys.h"

typedef struct Fit Fit;
typedef struct Run Run;

/* A way to find the slopes at the keys, for ks_build_hermite. */
typedef struct {
    /* Sets one component's slopes at a run's keys, by the run's parameter. */
    void (*find)(const Run *run, double *out, double *in);
    bool has_two_sides;  /* `out` and `in` may differ; otherwise they are one array */
    size_t work_per_key; /* the doubles that it needs in run->work, for each key */
    size_t more_work_in_loops;
    bool may_swing; /* far from its keys, which a note tells those who did not choose it */
    /* A quicker way to set all the segments of a very long, open run. NULL if there is none. */
    bool (*fill_long)(const Run *run, ks_curve *curve);
} SlopeRule;

#define BOUNDARY_BIT(boundary) (1U << (boundary))

typedef struct {
    SplineKind kind;
    const OptionId *options; /* those that it takes, beyond what every type does */
    unsigned boundaries;     /* a BOUNDARY_BIT for each that it takes */
    Boundary boundary;       /* its default */
    ks_curve *(*build)(Fit *fit);
    const SlopeRule *slopes; /* for ks_build_hermite */
    /* A segment is settled by the keys up to this many after its start; 0 if it depends on all. */
    size_t lookahead;
    bool turns_by_squad; /* its rotations are squad, and not normalized components */
    bool clamps_accels;  /* a clamped end holds an acceleration as well as a tangent */
    bool is_pulled_taut; /* its tension is a force on the whole curve, and no share of a key's slope
                          */
    bool is_chain;       /* its points are polygons, whose inner times may cross and repeat */
    bool has_knots;      /* its breaks are knots, and not the keys' times */
} SplineType;

/* NULL for SPLINE_NONE. */
const SplineType *ks_spline_type(SplineKind kind);
static inline const char *ks_spline_name(const SplineType *type)
{
    return ks_option(OPT_SPLINE)->words[type->kind];
}

#endif
