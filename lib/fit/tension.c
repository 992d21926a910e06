/* The slopes of the spline under tension. In a segment with the secant v and the echo r (see
 * wrap/tension.h), the second derivative at a key is, but for its sign,
 *
 *     (m[this key] + r m[the other] - (1 + r) v) / give.
 *
 * Making those equal at each inner key gives a tridiagonal system whose diagonal dominates. With no
 * tension it is that of cubic.c. */
#include <assert.h>

#include "fit/run.h"

/* before * m[k-1] + m[k] + after * m[k+1] = value */
typedef struct {
    double before, after, value;
} Equation;

/* Arrays with room for each key. */
typedef struct {
    double *uppers, *slopes, *response;
} Work;

static const Bend *bend_of(const Run *run, ptrdiff_t k)
{
    return &run->fit->bends[ks_run_segment(run, k)];
}

static double give_of(const Run *run, ptrdiff_t k)
{
    const Bend *bend = bend_of(run, k);
    return ks_step(run, k) * ks_bend_give(bend) * (1 - bend->echo * bend->echo);
}

static Equation inner_equation(const Run *run, ptrdiff_t k)
{
    const double give = give_of(run, k);
    const double share = give / (give_of(run, k - 1) + give);
    const double early = bend_of(run, k - 1)->echo;
    const double late = bend_of(run, k)->echo;
    return (Equation){share * early, (1 - share) * late,
                      share * (1 + early) * ks_secant(run, k - 1) +
                          (1 - share) * (1 + late) * ks_secant(run, k)};
}

static Equation end_equation(const Run *run, size_t end)
{
    if (run->ends[end].boundary == BOUNDARY_CLAMPED)
        return (Equation){0, 0, ks_end_value(run, end, 1)};
    assert(run->ends[end].boundary == BOUNDARY_NATURAL);
    const ptrdiff_t k = end ? (ptrdiff_t)run->count - 1 : 0;
    const double echo = bend_of(run, k)->echo;
    const double line = (1 + echo) * ks_secant(run, k);
    const double push = ks_end_value(run, end, 2) * give_of(run, k);
    return end ? (Equation){echo, 0, line + push} : (Equation){0, echo, line - push};
}

/* Thomas's algorithm. Without `is_loaded`, the inner equations' right sides are 0. */
static void solve(const Run *run, const Equation ends[2], bool is_loaded, double *uppers, double *m)
{
    const size_t n = run->count;
    uppers[0] = ends[0].after;
    m[0] = ends[0].value;
    for (size_t k = 1; k <= n; k++) {
        const Equation row = k < n ? inner_equation(run, (ptrdiff_t)k) : ends[1];
        const double value = is_loaded || k == n ? row.value : 0;
        const double pivot = 1 - row.before * uppers[k - 1];
        uppers[k] = row.after / pivot;
        m[k] = (value - row.before * m[k - 1]) / pivot;
    }
    for (size_t k = n; k-- > 0;)
        m[k] -= uppers[k] * m[k + 1];
}

/* As in cubic.c, a loop's slopes are those with the seam clamped to 0, plus the seam's slope times
 * the response to a clamp of 1. */
static void solve_cyclic(const Run *run, const Work *work)
{
    const size_t n = run->count;
    double *m = work->slopes;
    double *response = work->response;
    solve(run, (const Equation[]){{0, 0, 1}, {0, 0, 1}}, false, work->uppers, response);
    solve(run, (const Equation[]){{0, 0, 0}, {0, 0, 0}}, true, work->uppers, m);
    const Equation row = inner_equation(run, 0);
    const double seam = (row.value - row.before * m[n - 1] - row.after * m[1]) /
                        (1 + row.before * response[n - 1] + row.after * response[1]);
    for (size_t k = 0; k <= n; k++)
        m[k] += seam * response[k];
}

static bool fill_run(Run *run, ks_curve *curve, void *context)
{
    const Work *work = context;
    for (size_t c = 0; c < curve->dimension; c++) {
        ks_run_component(run, curve, c);
        if (run->is_cyclic)
            solve_cyclic(run, work);
        else
            solve(run, (const Equation[]){end_equation(run, 0), end_equation(run, 1)}, true,
                  work->uppers, work->slopes);
        for (ptrdiff_t k = 0; k < (ptrdiff_t)run->count; k++)
            ks_set_slopes(ks_points(curve, c) + 3 * ks_run_segment(run, k), ks_step(run, k) / 3,
                          work->slopes[k], work->slopes[k + 1]);
    }
    return true;
}

ks_curve *ks_build_cubic(Fit *fit)
{
    const double tension = fit->options->tension;
    if (tension == 0)
        return ks_build_hermite(fit);
    const size_t count = fit->keys->count;
    const double *t = fit->keys->fields[KEY_TIME];
    Bend *bends = ks_alloc(fit->pool, count, sizeof *bends);
    double *numbers = ks_doubles(fit->scratch, 3 * count);
    ks_curve *curve = ks_move_keys(fit, 3, FORM_POLYGON);
    if (!bends || !numbers || !curve)
        return NULL;
    for (size_t i = 0; i + 1 < count; i++)
        bends[i] = ks_bend(tension * (fit->steps ? fit->steps[i] : t[i + 1] - t[i]));
    fit->bends = bends;
    Work work = {numbers, numbers + count, numbers + 2 * count};
    return ks_for_each_run(fit, curve, fill_run, &work) ? ks_finish_keyed(fit, curve) : NULL;
}
