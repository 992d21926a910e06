/* Small numerical tools. */
#ifndef KS_MATHS_MATHS_H
#define KS_MATHS_MATHS_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define PI 3.14159265358979323846

/* A value with its first two derivatives. */
typedef struct {
    double value, d1, d2;
} Jet;

/* Unlike fmin and fmax, these compile to one instruction. With a NaN they give `b`. */
static inline double ks_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double ks_max(double a, double b)
{
    return a > b ? a : b;
}

static inline double ks_clamp(double x, double low, double high)
{
    if (x < low)
        return low;
    return x > high ? high : x;
}

/* Widens a range to hold a value. */
static inline void ks_include(double range[2], double value)
{
    range[0] = ks_min(range[0], value);
    range[1] = ks_max(range[1], value);
}

/* The smaller of two counts. */
static inline size_t ks_fewer(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Exact at both ends, and when a equals b. */
static inline double ks_lerp(double a, double b, double u)
{
    return u < 0.5 ? a + u * (b - a) : b - (1 - u) * (b - a);
}

/* How far apart two times may be, and still be the same one. A time that came through a retiming or
 * a repeat is a few roundings off, each of a share of the times that it was computed from. `a` and
 * `b` are the largest of those, such as the ends of a curve. */
static inline double ks_time_rounding(double a, double b)
{
    return 4 * DBL_EPSILON * (fabs(a) + fabs(b));
}

/* A time that was computed from decimals, as 100.6 - 100.4 is, misses the decimal that is meant by
 * as much as their rounding. This gives the short decimal within `rounding` of t, or else t. */
double ks_tidy_time(double t, double rounding);

/* The value (order 0), or a derivative. */
static inline double ks_jet_part(Jet jet, unsigned order)
{
    if (order == 0)
        return jet.value;
    return order == 1 ? jet.d1 : jet.d2;
}

/* Arithmetic on jets follows the rules for derivatives of sums, products and quotients. */
static inline Jet ks_jet_add(Jet a, Jet b)
{
    return (Jet){a.value + b.value, a.d1 + b.d1, a.d2 + b.d2};
}

static inline Jet ks_jet_scale(Jet a, double factor)
{
    return (Jet){a.value * factor, a.d1 * factor, a.d2 * factor};
}

static inline Jet ks_jet_subtract(Jet a, Jet b)
{
    return (Jet){a.value - b.value, a.d1 - b.d1, a.d2 - b.d2};
}

static inline Jet ks_jet_multiply(Jet a, Jet b)
{
    return (Jet){a.value * b.value, a.d1 * b.value + a.value * b.d1,
                 a.d2 * b.value + 2 * a.d1 * b.d1 + a.value * b.d2};
}

static inline Jet ks_jet_divide(Jet a, Jet b)
{
    const double value = a.value / b.value, d1 = (a.d1 - value * b.d1) / b.value;
    return (Jet){value, d1, (a.d2 - 2 * d1 * b.d1 - value * b.d2) / b.value};
}

/* The chain rule: `outer` is a function's jet at inner.value. */
static inline Jet ks_jet_chain(Jet outer, Jet inner)
{
    return (Jet){outer.value, outer.d1 * inner.d1,
                 outer.d2 * inner.d1 * inner.d1 + outer.d1 * inner.d2};
}

/* The Euclidean length, without overflow or underflow on the way. */
double ks_norm(const double *vector, size_t count);
/* The same for two numbers. Unlike hypot, it is the same on every system. */
double ks_hypot(double a, double b);
/* The least step between different neighbours; infinite if there is none. */
double ks_least_step(const double *times, size_t count);

/* Lobatto's rule over [0, 1], which has the ends among its points and is exact to degree 7. */
enum { LOBATTO_POINTS = 5 };
extern const struct LobattoPoint {
    double node, weight;
} ks_lobatto[LOBATTO_POINTS];

/* Gives the value and first derivative at x. A derivative of 0 means "unknown". */
typedef Jet Function(const void *context, double x);

/* The x in [low, high] where a function that rises through `target` meets it. Newton's method
 * from `guess`, with bisection whenever a step leaves the bracket or gains too little. */
double ks_solve(Function *function, const void *context, double target, double low, double high,
                double guess);

#endif
