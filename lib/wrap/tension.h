/* The spline under tension (Schweikert, 1966), between its keys: f'''' = T^2 f''. */
#ifndef KS_WRAP_TENSION_H
#define KS_WRAP_TENSION_H

#include "wrap/wrap.h"

/* How a segment bends, which depends only on its tension p: T times its step. The segment is
 *
 *     the line between its keys + a G(1 - u) + b G(u),
 *
 * where G is sinh(p u) / sinh(p) - u, scaled to a slope of 1 at u = 1. */
typedef struct {
    double p;
    double echo;  /* -G'(0), which falls from 1/2 for a cubic to 0 for a huge p */
    double scale; /* see tension.c for these two */
    double constant;
} Bend;

Bend ks_bend(double p);
/* 1 / G''(1): the change of slope that a second derivative of 1 at a key makes. It is 1/3 for a
 * cubic. */
double ks_bend_give(const Bend *bend);

/* The curve with the keys, the tangents and the eases of `cubics`, whose segments bend as given. */
const ks_curve *ks_tighten(Pool *pool, const ks_curve *cubics, const Bend *bends,
                           ks_report *report);

#endif
