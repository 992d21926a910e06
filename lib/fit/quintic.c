/* The C4 quintic, which has the least squared jerk. That jerk is a quadratic spline, with a
 * coefficient c[k] for each segment. With D[k] the second divided difference at key k,
 *
 *     integral of N[k] f''' = 2 (D[k+1] - D[k])
 *
 * for each quadratic B-spline N[k] (Herriot and Reinsch, 1976). The matrix has five diagonals, and
 * is well conditioned however the keys are spaced. The pull of one key on the others dies away
 * within a margin, so it is solved in windows, and a loop is only keys that go on repeating. */
#include <assert.h>
#include <math.h>

#include "base/parallel.h"
#include "fit/run.h"

enum { WINDOW = 1024, MARGIN = 128, MOST = WINDOW + 2 * MARGIN };

/* Segment k is at index k + 1, since a clamped end has a coefficient beyond it. */
typedef struct {
    Run run;
    ptrdiff_t first; /* the run's segment that is the window's first */
    size_t count;
    bool is_clamped[2];
    size_t low, high; /* the coefficients that are not 0 are from low up to high */
    double unit;      /* of the steps */
    double h[MOST + 2], secant[MOST + 2];
    double band[MOST + 4][3]; /* factored: the inverse of the diagonal, and the two beside it */
    double c[MOST + 4];
    double slope[MOST + 1], accel[MOST + 1]; /* at its keys */
} Quintic;

/* The share of a neighbour's coefficient in the jerk at that end of a segment. */
static double share(const Quintic *w, size_t i, size_t neighbour)
{
    return w->h[i] / (w->h[i] + w->h[neighbour]);
}

/* Builds the matrix of the B-splines' inner products from those of the Bernstein polynomials, and
 * factors it as L D L'. */
static void factor(Quintic *w)
{
    for (size_t i = 0; i < w->count + 4; i++)
        w->band[i][0] = w->band[i][1] = w->band[i][2] = 0;
    for (size_t i = 1; i <= w->count; i++) {
        const double a = share(w, i, i - 1);
        const double b = share(w, i, i + 1);
        const double size = w->h[i] / 30;
        const double early = 6 * (1 - a) + 3 + (1 - b);
        const double late = (1 - a) + 3 + 6 * (1 - b);
        w->band[i - 1][0] += size * 6 * a * a;
        w->band[i - 1][1] += size * a * early;
        w->band[i - 1][2] += size * a * b;
        w->band[i][0] += size * ((1 - a) * early + 3 * (2 - a - b) + 4 + (1 - b) * late);
        w->band[i][1] += size * b * late;
        w->band[i + 1][0] += size * 6 * b * b;
    }
    for (size_t i = w->low; i < w->high; i++) {
        double *row = w->band[i];
        row[0] = 1 / row[0];
        w->band[i + 1][0] -= row[1] * row[1] * row[0];
        w->band[i + 1][1] -= row[1] * row[2] * row[0];
        w->band[i + 2][0] -= row[2] * row[2] * row[0];
        row[1] *= row[0];
        row[2] *= row[0];
    }
}

static double end_value(const Quintic *w, size_t end, int order)
{
    const double value = ks_end_value(&w->run, end, order) * w->unit;
    return order == 1 ? value : value * w->unit;
}

/* Twice the second divided difference before coefficient i. A clamped end is a key three times. */
static double difference(const Quintic *w, size_t i)
{
    if (i == 0 || i == w->count + 2)
        return end_value(w, i > 0, 2);
    return 2 * (w->secant[i] - w->secant[i - 1]) / (w->h[i - 1] + w->h[i]);
}

/* Finds the jerk's coefficients by forward and back substitution. */
static void solve(Quintic *w)
{
    double *c = w->c;
    for (size_t i = 0; i < w->count + 4; i++)
        c[i] = 0;
    double before = w->low < w->high ? difference(w, w->low) : 0;
    for (size_t i = w->low; i < w->high; i++) {
        const double after = difference(w, i + 1);
        c[i] += after - before;
        c[i + 1] -= w->band[i][1] * c[i];
        c[i + 2] -= w->band[i][2] * c[i];
        before = after;
    }
    c[w->high] = c[w->high + 1] = 0;
    for (size_t i = w->high; i-- > w->low;)
        c[i] = c[i] * w->band[i][0] - w->band[i][1] * c[i + 1] - w->band[i][2] * c[i + 2];
}

/* What the jerk does within a segment. */
typedef struct {
    double leaving, arriving; /* the secant, less the jerk's part of it as seen from each end */
    double gain;              /* in acceleration */
} Effect;

static Effect effect_of(const Quintic *w, size_t i)
{
    const double h = w->h[i];
    const double middle = w->c[i];
    const double start = middle + share(w, i, i - 1) * (w->c[i - 1] - middle);
    const double end = middle + share(w, i, i + 1) * (w->c[i + 1] - middle);
    const double size = h * h * (1.0 / 60);
    return (Effect){w->secant[i] - size * (6 * start + 3 * middle + end),
                    w->secant[i] - size * (start + 3 * middle + 6 * end),
                    h * (start + middle + end) * (1.0 / 3)};
}

/* Taylor's theorem from each key to both of its neighbours gives its derivatives. */
static void find_derivatives(Quintic *w)
{
    const size_t n = w->count;
    const Effect first = effect_of(w, 1);
    Effect last = first;
    for (size_t k = 1; k < n; k++) {
        const Effect next = effect_of(w, k + 1);
        w->accel[k] = 2 * (next.leaving - last.arriving) / (w->h[k] + w->h[k + 1]);
        /* Either side would do, but the shorter one magnifies rounding less. */
        w->slope[k] = w->h[k] < w->h[k + 1] ? last.arriving + w->accel[k] * w->h[k] / 2
                                            : next.leaving - w->accel[k] * w->h[k + 1] / 2;
        last = next;
    }
    w->accel[n] = w->is_clamped[1] ? end_value(w, 1, 2) : 0;
    w->accel[0] = w->is_clamped[0] ? end_value(w, 0, 2) : w->accel[1] - first.gain;
    if (!w->is_clamped[1])
        w->accel[n] = w->accel[n - 1] + last.gain;
    w->slope[0] = w->is_clamped[0] ? w->secant[0] : first.leaving - w->accel[0] * w->h[1] / 2;
    w->slope[n] = w->is_clamped[1] ? w->secant[n + 1] : last.arriving + w->accel[n] * w->h[n] / 2;
}

/* Sets the two inner points beside one end of segment i: from what its key gives, or else from the
 * window's key k. */
static void place_side(const Quintic *w, size_t k, size_t i, size_t end, double *points)
{
    double *const *parts = w->run.fit->keys->components[w->run.component].parts;
    const double h = w->h[k + 1 - end];
    const double duration = w->run.t[i + 1] - w->run.t[i];
    const double tangent = ks_entry(parts[end ? PART_IN : PART_OUT], i + end);
    const double accel = ks_entry(parts[PART_ACCEL], i + end);
    /* The derivatives by u. A quintic's points step by 1/5 of the first, and bend by 1/20 of the
     * second. */
    const double first = isnan(tangent) ? h * w->slope[k] : duration * tangent;
    const double second = isnan(accel) ? h * h * w->accel[k] : duration * duration * accel;
    const double reach = (end ? -0.2 : 0.2) * first;
    const double bend = 0.05 * second;
    const double key = end ? points[5] - points[0] : 0;
    points[end ? 4 : 1] = key + reach;
    points[end ? 3 : 2] = key + (2 * reach + bend);
}

typedef struct {
    const Run *run;
    ks_curve *curve;
    Quintic *windows; /* one for each thread */
} Job;

static void open_window(const Run *run, size_t from, size_t to, Quintic *w)
{
    const size_t lead = run->is_cyclic ? MARGIN : ks_fewer(from, MARGIN);
    const size_t trail = run->is_cyclic ? MARGIN : ks_fewer(run->count - to, MARGIN);
    w->run = *run;
    w->first = (ptrdiff_t)from - (ptrdiff_t)lead;
    w->count = lead + (to - from) + trail;
    assert(w->count <= MOST);
    w->is_clamped[0] = !run->is_cyclic && from == lead && run->ends[0].boundary == BOUNDARY_CLAMPED;
    w->is_clamped[1] =
        !run->is_cyclic && to + trail == run->count && run->ends[1].boundary == BOUNDARY_CLAMPED;
    w->low = w->is_clamped[0] ? 0 : 2;
    w->high = w->is_clamped[1] ? w->count + 2 : w->count;
    w->high = w->high > w->low ? w->high : w->low;
    /* Steps are taken relative to one of them, so that their powers do not overflow in any unit of
     * time. */
    w->unit = ks_step(run, (ptrdiff_t)from);
    w->h[0] = w->h[w->count + 1] = 0;
    for (size_t k = 0; k < w->count; k++)
        w->h[k + 1] = ks_step(run, w->first + (ptrdiff_t)k) / w->unit;
    factor(w);
}

static void fill_window(void *context, size_t index, size_t worker)
{
    const Job *job = context;
    Quintic *w = &job->windows[worker];
    const size_t from = index * WINDOW;
    const size_t to = ks_fewer(from + WINDOW, job->run->count);
    open_window(job->run, from, to, w);
    for (size_t c = 0; c < job->curve->dimension; c++) {
        ks_run_component(&w->run, job->curve, c);
        w->secant[0] = end_value(w, 0, 1);
        w->secant[w->count + 1] = end_value(w, 1, 1);
        for (size_t k = 0; k < w->count; k++)
            w->secant[k + 1] = ks_secant(&w->run, w->first + (ptrdiff_t)k) * w->unit;
        solve(w);
        find_derivatives(w);
        for (ptrdiff_t k = (ptrdiff_t)from; k < (ptrdiff_t)to; k++) {
            const size_t i = ks_run_segment(&w->run, k);
            for (size_t end = 0; end < 2; end++)
                place_side(w, (size_t)(k - w->first) + end, i, end,
                           ks_points(job->curve, c) + 5 * i);
        }
    }
}

static bool fill_run(Run *run, ks_curve *curve, void *windows)
{
    ks_parallel(run->fit->options->jobs, (run->count - 1) / WINDOW + 1, fill_window,
                &(Job){run, curve, windows});
    return true;
}

ks_curve *ks_build_quintic(Fit *fit)
{
    const Keys *keys = fit->keys;
    if (ks_keys_has(keys, PART_IN_HANDLE) || ks_keys_has(keys, PART_OUT_HANDLE))
        ks_guess(
            fit->report, 0,
            "the file's handles mean nothing for quintic, and are not used; -s hermite reads them");
    ks_curve *curve = ks_move_keys(fit, 5, FORM_POLYGON);
    Quintic *windows = ks_alloc(
        fit->scratch, ks_fewer(fit->options->jobs, keys->count / WINDOW + 1), sizeof *windows);
    const bool ok = curve && windows && ks_for_each_run(fit, curve, fill_run, windows);
    ks_release(fit->scratch, windows);
    return ok ? ks_finish_keyed(fit, curve) : NULL;
}
