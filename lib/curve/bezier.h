/* Polynomials of one component in Bernstein form: degree + 1 coefficients over u in [0, 1]. */
#ifndef KS_CURVE_BEZIER_H
#define KS_CURVE_BEZIER_H

#include "base/limits.h"
#include "maths/maths.h"

enum { MAX_POINTS = MAX_DEGREE + 1 };

double ks_bezier_value(const double *b, size_t degree, double u);
/* Derivatives above `order` may be left 0. */
Jet ks_bezier_jet(const double *b, size_t degree, double u, unsigned order);

/* Lengths and reductions spend most of their time here, so the commonest degree has no loops. */
static inline Jet ks_cubic_jet(const double *b, double u)
{
    const double v = 1 - u;
    const double steps[] = {b[1] - b[0], b[2] - b[1], b[3] - b[2]};
    const double early = v * steps[0] + u * steps[1];
    const double late = v * steps[1] + u * steps[2];
    const double last = v * early + u * late;
    /* Each level of de Casteljau's algorithm moves along one of these, from the nearer end. */
    const double value =
        u < 0.5 ? b[0] + u * (steps[0] + early + last) : b[3] - v * (steps[2] + late + last);
    return (Jet){value, 3 * last, 6 * (v * (steps[1] - steps[0]) + u * (steps[2] - steps[1]))};
}
/* The u at which a polynomial that rises from 0 to 1 has this value. */
double ks_bezier_invert(const double *b, size_t degree, double value);
/* The polar form at `degree` arguments. */
double ks_bezier_blossom(const double *b, size_t degree, const double *arguments);
/* Replaces b by its part from u0 to u1, which may run backwards or lie outside [0, 1]. */
void ks_bezier_cut(double *b, size_t degree, double u0, double u1);
/* The same polynomial with more coefficients, in place. */
void ks_bezier_elevate(double *b, size_t degree, size_t new_degree);
/* Multiplies b by the line from `at0` to `at1`, which raises its degree by one. */
void ks_bezier_times_line(double *b, size_t degree, double at0, double at1);
/* out(u) = outer(inner(u)), whose degree is the product of theirs. */
void ks_bezier_compose(const double *outer, size_t outer_degree, const double *inner,
                       size_t inner_degree, double *out);
/* Replaces b by the coefficients of 1, u, u^2 ... */
void ks_bezier_to_powers(double *b, size_t degree);
/* Widens range[0] and range[1] to hold the polynomial over [0, 1], to rounding. */
void ks_bezier_range(const double *b, size_t degree, double range[2]);

#endif
