/* One track on its way to a curve: what the steps and builders of this folder share. */
#ifndef KS_FIT_FITTING_H
#define KS_FIT_FITTING_H

#include <float.h>
#include <math.h>

#include "curve/curve.h"
#include "fit/types.h"
#include "wrap/tension.h"

/* One end of a curve. */
typedef struct {
    Boundary boundary;
    const double *tangent, *accel; /* NULL for zero */
} End;

/* How to fit one track: what its file says, under the flags. */
typedef struct {
    const SplineType *type;
    const SplineType *file_type; /* what it would be with no flags */
    bool file_names_type;
    bool is_default_type; /* neither the file nor a flag names one */
    End ends[2];
    const char *boundary_text; /* for messages */
    bool is_closed;
    double period;      /* 0 if none is given */
    bool is_by_time;    /* the keys' times are the parameter, where there are any */
    bool demands_times; /* and they were asked for */
    double exponent;    /* otherwise it steps by the distance to this power */
    double tension, continuity, bias;
    size_t degree;       /* 0 if none is given */
    bool is_full_degree; /* one polynomial for all the points */
    List knots;          /* empty if none are given */
    Ease ease;           /* where a key gives none */
    bool is_file_ease;   /* that is its file's, and no flag's */
    bool has_method;
    RotationMethod method;
    Outside outside[2];
    double max_gap;   /* 0 if none is given */
    double smoothing; /* the period that is halved; 0 for none */
    bool picks_smoothing;
    bool keeps_raw_keys; /* see Track */
    bool may_sort;
    bool has_duplicates_rule;
    Duplicates duplicates;
    size_t jobs;
    Pool *spent; /* where the keys are, if nothing will read their values after the fit; or NULL */
} FitOptions;

struct Fit {
    Pool *pool, *scratch;
    ks_report *report;
    const FitOptions *options;
    bool is_timed;    /* the keys came with times */
    Keys *keys;       /* a private copy; after the steps, in order, timed, and with the seam */
    double *steps;    /* the shape's parameter across each segment; NULL where it is the time */
    double seam_sign; /* -1 where a closed rotation ends at minus its start */
    bool guesses_w;   /* see Track */
    List raw_keys;    /* see Track */
    const ks_curve *polygon; /* see Track */
    const Bend *bends;       /* of each segment of a cubic under tension; otherwise NULL */
};

/* Whether key i and the next are too far apart to be joined. */
static inline bool ks_is_gap(const Fit *fit, size_t i)
{
    const double *t = fit->keys->fields[KEY_TIME];
    const double most = fit->options->max_gap;
    const double rounding = ks_time_rounding(fabs(t[i]) + fit->keys->rounded_near, t[i + 1]);
    return most > 0 && t[i + 1] - t[i] > most + rounding;
}

/* Whether the keys up to key i are fitted apart from those after it. */
static inline bool ks_ends_run(const Fit *fit, size_t i)
{
    return fit->keys->fields[KEY_TIME][i + 1] == fit->keys->fields[KEY_TIME][i] ||
           ks_is_gap(fit, i);
}

/* The steps on keys. fit.c has their order. */

/* Takes from the keys what the type does not read, so that later steps need not ask. */
bool ks_drop_unused(Fit *fit);
/* Puts the keys in order, and settles those at one time. */
bool ks_order_keys(Fit *fit);
/* Unwraps angles, and gives rotations unit length and aligned signs. */
bool ks_align_values(Fit *fit);
/* Closes a loop, and merges repeated points where they would make a step of no length. */
bool ks_join_ends(Fit *fit);
/* Replaces the values by those of a smoothing spline. */
bool ks_smooth_keys(Fit *fit);
/* Gives the keys times and steps. */
bool ks_parameterize(Fit *fit);

/* Replaces the keys by copies of some, whose arrays may then be changed. */
bool ks_keep_rows(Fit *fit, const size_t *rows, size_t count);
/* 0, 1, 2... for the keys, and then one more entry that is 0. */
size_t *ks_all_rows(const Fit *fit);
/* The whole turns that bring an angle within half a turn of `near`. Exactly half stays. It is 0 for
 * what is no angle. */
double ks_turns_towards(const Component *component, double angle, double near);
/* Makes the last key the first again: the one that is there if they are equal, or a new one. */
bool ks_close_loop(Fit *fit);
/* Whether a segment of no mode is a line, because the keys have eases and no type of their own. */
bool ks_eases_lines(const Fit *fit);
/* What the keys say of the segment that one starts. `form` and `ease` come in as the track's. */
bool ks_key_style(const Fit *fit, size_t key, Form *form, Ease *ease);
/* The form of a straight segment. */
Form ks_line_form(const Fit *fit);

/* The builders. Each returns the curve, or NULL. */
ks_curve *ks_build_step(Fit *fit);
ks_curve *ks_build_linear(Fit *fit);
ks_curve *ks_build_hermite(Fit *fit);
ks_curve *ks_build_cubic(Fit *fit);
ks_curve *ks_build_quintic(Fit *fit);
ks_curve *ks_build_squad(Fit *fit);
ks_curve *ks_build_lagrange(Fit *fit);
ks_curve *ks_build_bezier(Fit *fit);
ks_curve *ks_build_bspline(Fit *fit);

extern const SlopeRule ks_tcb_slopes, ks_cubic_slopes, ks_pchip_slopes, ks_steffen_slopes,
    ks_akima_slopes, ks_makima_slopes;

#endif
