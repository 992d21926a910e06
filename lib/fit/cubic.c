/* The C2 cubic. Equal second derivatives at inner key k, with a = h[k] / (h[k-1] + h[k]), give
 *
 *     a m[k-1] + 2 m[k] + (1 - a) m[k+1] = 3 (a v[k-1] + (1 - a) v[k]),
 *
 * a tridiagonal system that is free of the unit of time, and needs no pivoting. */
#include "fit/cubic.h"

/* Thomas's algorithm. `pivots` are inverted; they are found if `factor`, and otherwise reused.
 * Without `loaded`, the inner rows' right sides are 0. */
static void solve(const Run *run, EndRow first, EndRow last, bool factor, bool loaded,
                  double *pivots, double *m)
{
    const ptrdiff_t n = (ptrdiff_t)run->count;
    double h0 = ks_step(run, 0);
    double v0 = ks_secant(run, 0);
    double upper = first.next / first.own;
    double solved = m[0] = first.value / first.own;
    for (ptrdiff_t k = 1; k < n; k++) {
        const double h1 = ks_step(run, k);
        const double v1 = ks_secant(run, k);
        const double a = h1 / (h0 + h1);
        if (factor)
            pivots[k] = 1 / (2 - a * upper);
        const double load = loaded ? 3 * (a * v0 + (1 - a) * v1) : 0;
        m[k] = solved = load * pivots[k] - (a * pivots[k]) * solved;
        upper = (1 - a) * pivots[k];
        h0 = h1;
        v0 = v1;
    }
    m[n] = solved = (last.value - last.next * solved) / (last.own - last.next * upper);
    /* Back substitution. Each row's upper entry is found again from the steps, to spare an
     * array. */
    for (ptrdiff_t k = n - 1; k > 0; k--) {
        const double h = ks_step(run, k - 1);
        m[k] = solved = m[k] - (1 - h0 / (h + h0)) * pivots[k] * solved;
        h0 = h;
    }
    m[0] -= first.next / first.own * solved;
}

/* A loop's system is not tridiagonal, but its slopes are linear in the one at the seam. They are
 * those with it clamped to 0, plus it times the response to a clamp of 1. The seam's own equation
 * then gives it. */
static void solve_cyclic(const Run *run, double *m)
{
    const size_t n = run->count;
    const EndRow zero = {1, 0, 0};
    const EndRow one = {1, 0, 1};
    double *pivots = run->work;
    double *response = run->work + n + 1;
    /* The pivots and the response depend only on the steps, so all components share them. */
    if (run->component == 0)
        solve(run, one, one, true, false, pivots, response);
    solve(run, zero, zero, false, true, pivots, m);
    const double a = ks_step(run, 0) / (ks_step(run, -1) + ks_step(run, 0));
    const double load = 3 * (a * ks_secant(run, -1) + (1 - a) * ks_secant(run, 0));
    const double seam =
        (load - a * m[n - 1] - (1 - a) * m[1]) / (2 + a * response[n - 1] + (1 - a) * response[1]);
    for (size_t k = 0; k <= n; k++)
        m[k] += seam * response[k];
}

static void cubic_slopes(const Run *run, double *out, double *in)
{
    if (run->is_cyclic)
        solve_cyclic(run, out);
    else
        solve(run, ks_end_row(run, 0), ks_end_row(run, 1), run->component == 0, true, run->work,
              out);
    in[run->count] = out[run->count];
}

const SlopeRule ks_cubic_slopes = {cubic_slopes, .work_per_key = 1, .more_work_in_loops = 1,
                                   .may_swing = true, .fill_long = ks_fill_long_cubic};
