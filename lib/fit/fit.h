/* Keys into a curve. A spline type is a row of the table in types.c. */
#ifndef KS_FIT_FIT_H
#define KS_FIT_FIT_H

#include "core/keys.h"
#include "curve/clip.h"

typedef struct Fit Fit;
typedef struct Run Run;

/* Sets the slopes at a run's keys, by the run's parameter, for one component. */
typedef void SlopeRule(const Run *run, double *out, double *in);

typedef struct {
    const char *name;
    uint64_t options;    /* the bits of those that it takes, beyond what every type does */
    uint64_t boundaries; /* the bits of those that it takes */
    Boundary boundary;   /* its default */
    ks_curve *(*build)(Fit *fit);
    SlopeRule *slopes; /* for ks_build_hermite */
} SplineType;

/* One end of a curve. */
typedef struct {
    Boundary boundary;
    const double *given; /* its tangent or acceleration; NULL for zero */
} End;

/* One track on its way to a curve. */
struct Fit {
    Pool *pool, *scratch;
    ks_report *report;
    const SplineType *type, *file_type;
    Setting settings[TRACK_OPTION_COUNT]; /* the file's, under the flags */
    bool is_closed, is_timed, is_default_type;
    size_t jobs;
    End ends[2];
    Ease ease;     /* where a key gives none */
    Keys *keys;    /* a private copy; after ks_parameterize, in order, timed, and with the seam */
    double *steps; /* the shape's parameter across each segment; NULL where it is the time */
    double seam_sign;        /* -1 where a closed rotation ends at minus its start */
    const ks_curve *polygon; /* see Track */
};

/* NULL for an unknown name, or past the last index. */
const SplineType *ks_spline_find(const char *name);
const SplineType *ks_spline_at(size_t index);
bool ks_spline_is(const SplineType *type, const char *name);
/* Whether the keys steer the curve, rather than lie on it. */
bool ks_spline_has_control_points(const SplineType *type);
/* Fails with the list of the types. */
bool ks_refuse_spline(const char *name, ks_status status, ks_report *report);

/* Whether an option, with this value, means something for the type. */
bool ks_spline_takes(const SplineType *type, bool is_rotation, OptionId id, const Setting *setting);
/* Fails with the reason why it does not. */
bool ks_refuse_option(const SplineType *type, OptionId id, const Setting *setting, ks_status status,
                      ks_report *report);
/* Finds track options that contradict each other. */
bool ks_check_track_options(const Setting *settings, ks_status status, ks_report *report);

/* Fits one track. `taken` gains the bits of the flags that it used. What the track keeps is
 * allocated in `pool`, and the rest in `scratch`. */
bool ks_fit_track(Pool *pool, Pool *scratch, const Keys *keys, const Setting *flags, Track *track,
                  uint64_t *taken, ks_report *report);

/* The steps of fitting, for the files of this folder. */

/* Puts the keys in order and merges repeats. */
bool ks_order_keys(Fit *fit, bool may_sort);
/* Unwraps angles, and gives rotations unit length and aligned signs. */
bool ks_align_values(Fit *fit);
/* Makes the last key the first again: the one that is there if they are equal, or a new one. */
bool ks_close_loop(Fit *fit);
/* Closes a loop, and gives the keys times and steps. */
bool ks_parameterize(Fit *fit);
/* What a key says of the segment that it starts. `form` and `ease` come in as the track's. */
bool ks_key_style(const Fit *fit, size_t key, Form *form, Ease *ease);
/* The form of a straight segment. */
Form ks_line_form(const Fit *fit);

ks_curve *ks_build_step(Fit *fit);
ks_curve *ks_build_linear(Fit *fit);
ks_curve *ks_build_hermite(Fit *fit);
ks_curve *ks_build_squad(Fit *fit);
ks_curve *ks_build_lagrange(Fit *fit);
ks_curve *ks_build_bezier(Fit *fit);
ks_curve *ks_build_bspline(Fit *fit);

SlopeRule ks_tcb_slopes, ks_cubic_slopes, ks_pchip_slopes, ks_steffen_slopes, ks_akima_slopes,
    ks_makima_slopes;

#endif
