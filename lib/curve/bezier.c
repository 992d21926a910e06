#include "curve/bezier.h"

#include <assert.h>
#include <string.h>

/* De Casteljau's algorithm: only convex steps within [0, 1], so it is stable at any degree. */
double ks_bezier_value(const double *b, size_t degree, double u)
{
    if (degree == 0)
        return b[0];
    if (degree == 1)
        return ks_lerp(b[0], b[1], u);
    assert(degree <= MAX_DEGREE);
    double row[MAX_POINTS];
    for (size_t j = 0; j < degree; j++)
        row[j] = ks_lerp(b[j], b[j + 1], u);
    for (size_t n = degree - 1; n > 0; n--)
        for (size_t j = 0; j < n; j++)
            row[j] = ks_lerp(row[j], row[j + 1], u);
    return row[0];
}

/* Differences come first, so that a derivative keeps its digits where it nears zero. */
Jet ks_bezier_jet(const double *b, size_t degree, double u, unsigned order)
{
    if (degree == 3)
        return ks_cubic_jet(b, u);
    Jet jet = {ks_bezier_value(b, degree, u), 0, 0};
    if (order == 0 || degree == 0)
        return jet;
    double steps[MAX_POINTS];
    for (size_t j = 0; j < degree; j++)
        steps[j] = b[j + 1] - b[j];
    jet.d1 = (double)degree * ks_bezier_value(steps, degree - 1, u);
    if (order == 1 || degree == 1)
        return jet;
    for (size_t j = 0; j + 1 < degree; j++)
        steps[j] = steps[j + 1] - steps[j];
    jet.d2 = (double)(degree * (degree - 1)) * ks_bezier_value(steps, degree - 2, u);
    return jet;
}

typedef struct {
    const double *b;
    size_t degree;
} Polynomial;

static Jet polynomial_at(const void *context, double u)
{
    const Polynomial *polynomial = context;
    return ks_bezier_jet(polynomial->b, polynomial->degree, u, 1);
}

double ks_bezier_invert(const double *b, size_t degree, double value)
{
    if (value <= 0 || value >= 1)
        return ks_clamp(value, 0, 1);
    return ks_solve(polynomial_at, &(Polynomial){b, degree}, value, 0, 1, value);
}

double ks_bezier_blossom(const double *b, size_t degree, const double *arguments)
{
    double row[MAX_POINTS];
    memcpy(row, b, (degree + 1) * sizeof *row);
    for (size_t n = degree; n > 0; n--)
        for (size_t j = 0; j < n; j++)
            row[j] = ks_lerp(row[j], row[j + 1], arguments[n - 1]);
    return row[0];
}

/* Splits at u by de Casteljau's algorithm, and keeps the first part. */
static void keep_before(double *b, size_t degree, double u)
{
    for (size_t level = 1; level <= degree; level++)
        for (size_t j = degree; j >= level; j--)
            b[j] = ks_lerp(b[j - 1], b[j], u);
}

/* The same, keeping the second part. */
static void keep_after(double *b, size_t degree, double u)
{
    for (size_t n = degree; n > 0; n--)
        for (size_t j = 0; j < n; j++)
            b[j] = ks_lerp(b[j], b[j + 1], u);
}

void ks_bezier_cut(double *b, size_t degree, double u0, double u1)
{
    if (u0 == 0 && u1 == 1)
        return;
    if (u0 > u1) {
        ks_bezier_cut(b, degree, u1, u0);
        for (size_t j = 0; 2 * j < degree; j++) {
            const double held = b[j];
            b[j] = b[degree - j];
            b[degree - j] = held;
        }
    } else if (fabs(u1) >= fabs(1 - u0)) {
        /* Either end could be cut first. The order with the larger divisor rounds less. */
        keep_before(b, degree, u1);
        keep_after(b, degree, u0 / u1);
    } else {
        keep_after(b, degree, u0);
        keep_before(b, degree, (u1 - u0) / (1 - u0));
    }
}

void ks_bezier_elevate(double *b, size_t degree, size_t new_degree)
{
    assert(new_degree <= MAX_DEGREE);
    for (size_t n = degree + 1; n <= new_degree; n++) {
        b[n] = b[n - 1];
        for (size_t j = n - 1; j > 0; j--)
            b[j] = ks_lerp(b[j], b[j - 1], (double)j / (double)n);
    }
}

void ks_bezier_times_line(double *b, size_t degree, double at0, double at1)
{
    assert(degree < MAX_DEGREE);
    const size_t n = degree + 1;
    b[n] = at1 * b[degree];
    for (size_t j = degree; j > 0; j--)
        b[j] = ks_lerp(at0 * b[j], at1 * b[j - 1], (double)j / (double)n);
    b[0] *= at0;
}

static double binomial(size_t n, size_t k)
{
    double result = 1;
    for (size_t i = 1; i <= k; i++)
        result = result * (double)(n - k + i) / (double)i;
    return result;
}

/* De Casteljau's algorithm, with polynomials in place of numbers. */
void ks_bezier_compose(const double *outer, size_t outer_degree, const double *inner,
                       size_t inner_degree, double *out)
{
    assert(outer_degree * inner_degree <= MAX_DEGREE);
    double rows[MAX_POINTS][MAX_POINTS];
    for (size_t j = 0; j <= outer_degree; j++)
        rows[j][0] = outer[j] - outer[0];
    for (size_t n = outer_degree, degree = 0; n > 0; n--, degree += inner_degree)
        for (size_t j = 0; j < n; j++) {
            double sum[MAX_POINTS] = {0};
            for (size_t a = 0; a <= degree; a++)
                for (size_t k = 0; k <= inner_degree; k++)
                    sum[a + k] += binomial(degree, a) * binomial(inner_degree, k) /
                                  binomial(degree + inner_degree, a + k) *
                                  ks_lerp(rows[j][a], rows[j + 1][a], inner[k]);
            memcpy(rows[j], sum, sizeof sum);
        }
    for (size_t j = 0; j <= outer_degree * inner_degree; j++)
        out[j] = outer[0] + rows[0][j];
}

void ks_bezier_to_powers(double *b, size_t degree)
{
    for (size_t k = 1; k <= degree; k++)
        for (size_t j = degree; j >= k; j--)
            b[j] -= b[j - 1];
    for (size_t k = 1; k < degree; k++)
        b[k] *= binomial(degree, k);
}

/* Halves the polygon wherever its hull sticks out. The hull closes in by a factor of 4 a level. */
static void widen(const double *b, size_t degree, double range[2], int levels)
{
    ks_include(range, b[0]);
    ks_include(range, b[degree]);
    const double noise = DBL_EPSILON * (range[1] - range[0]);
    bool sticks_out = false;
    for (size_t j = 1; j < degree; j++)
        sticks_out |= b[j] < range[0] - noise || b[j] > range[1] + noise;
    for (int half = 0; sticks_out && levels > 0 && half < 2; half++) {
        double part[MAX_POINTS];
        memcpy(part, b, (degree + 1) * sizeof *part);
        if (half == 0)
            keep_before(part, degree, 0.5);
        else
            keep_after(part, degree, 0.5);
        widen(part, degree, range, levels - 1);
    }
}

void ks_bezier_range(const double *b, size_t degree, double range[2])
{
    widen(b, degree, range, 40);
}
