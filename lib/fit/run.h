/* For the types that pass through their keys. Their curve has a segment from each key to the next,
 * and they fit it a run at a time: the segments between two cuts, less the pauses. */
#ifndef KS_FIT_RUN_H
#define KS_FIT_RUN_H

#include "fit/fitting.h"

/* The segments between two cuts. */
struct Run {
    const Fit *fit;
    size_t count;           /* of segments, at least 1; its keys are 0 to count */
    size_t first;           /* its first segment, if they are consecutive */
    const size_t *segments; /* otherwise all of them */
    bool is_cyclic;
    End ends[2];
    const double *t;
    /* For slope rules. */
    size_t component;
    const double *points; /* the component's in the curve, where its keys are `stride` apart */
    size_t stride;
    double *work; /* kept from one component to the next */
};

typedef bool RunTask(Run *run, ks_curve *curve, void *context);

/* A curve with the keys as its ends, and inner points on the starts. Its breaks are not yet set, so
 * until ks_finish_keyed they may serve as scratch. */
ks_curve *ks_start_keyed(const Fit *fit, size_t degree, Form form);
/* The same, for a builder that then reads the keys' values only from the curve. The keys lose them,
 * so that a large track's values and its curve need not be in memory together. */
ks_curve *ks_move_keys(const Fit *fit, size_t degree, Form form);
/* Calls `task` for each run, until it fails. */
bool ks_for_each_run(const Fit *fit, ks_curve *curve, RunTask *task, void *context);
/* Sets the breaks, applies each key's interp and ease, and trims. Returns the curve, or NULL. */
ks_curve *ks_finish_keyed(const Fit *fit, ks_curve *curve);
/* Notes where cubic segments, not yet finished, swing or overshoot far. */
void ks_note_surprises(const Fit *fit, const ks_curve *curve);

/* The curve's segment for the run's segment k. In a cyclic run, k may be past an end. */
static inline size_t ks_run_segment(const Run *run, ptrdiff_t k)
{
    const ptrdiff_t count = (ptrdiff_t)run->count;
    if (!run->segments)
        return run->first + (size_t)k;
    while (k < 0 || k >= count)
        k += k < 0 ? count : -count;
    return run->segments[k];
}

/* The key that is the run's key k. */
static inline size_t ks_run_key(const Run *run, ptrdiff_t k)
{
    return k < (ptrdiff_t)run->count || run->is_cyclic ? ks_run_segment(run, k)
                                                       : ks_run_segment(run, k - 1) + 1;
}

/* The parameter's step across the run's segment k. */
static inline double ks_step(const Run *run, ptrdiff_t k)
{
    const size_t i = ks_run_segment(run, k);
    return run->fit->steps ? run->fit->steps[i] : run->t[i + 1] - run->t[i];
}

static inline void ks_run_component(Run *run, const ks_curve *curve, size_t component)
{
    run->component = component;
    run->points = ks_points(curve, component);
    run->stride = curve->degree;
}

/* The current component's mean slope there. Past a rotation's seam its sign may turn. */
static inline double ks_secant(const Run *run, ptrdiff_t k)
{
    const size_t i = ks_run_segment(run, k);
    const double *points = run->points + i * run->stride;
    const double secant = (points[run->stride] - points[0]) / ks_step(run, k);
    return k < 0 || k >= (ptrdiff_t)run->count ? run->fit->seam_sign * secant : secant;
}

/* Sets a cubic segment's inner points from the slopes at its ends, and a third of its step. */
static inline void ks_set_slopes(double points[4], double third, double out, double in)
{
    points[1] = third * out;
    points[2] = (points[3] - points[0]) - third * in;
}

/* The tangent (order 1) or acceleration (order 2) given for an end, by the run's parameter. */
double ks_end_value(const Run *run, size_t end, int order);

#endif
