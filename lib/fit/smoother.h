/* The cubic smoothing spline of one run of keys, in linear time. */
#ifndef KS_FIT_SMOOTHER_H
#define KS_FIT_SMOOTHER_H

#include "base/pool.h"

enum { SMOOTHER_LANES = 4 };

/* It minimizes sum (y[i] - f(t[i]))^2 + (integral of f''^2) / slack, with t in units of `unit`. */
typedef struct {
    size_t count; /* at least 2 */
    const double *t;
    double unit, slack;
    size_t lanes;
    const double *y[SMOOTHER_LANES];
    double *out[SMOOTHER_LANES]; /* NULL if only the score is wanted */
    /* For a loop: the end keys count half, and a torque on each end turns the curve there. */
    bool has_half_ends;
    double torques[2][SMOOTHER_LANES];
    size_t jobs;
} Smoothing;

typedef struct {
    double squares;                   /* the sum of the squared changes */
    double freedom;                   /* the trace of the matrix that takes y to f */
    double slopes[2][SMOOTHER_LANES]; /* at the ends */
} Smoothed;

bool ks_run_smoother(const Smoothing *smoothing, Smoothed *result);

#endif
