/* The C2 cubic through very many keys. The pull of one slope on the others at least halves with
 * each key. So the run is solved in windows, which fit the cache and share threads, and their
 * margins leave 2^-128 of what their made-up ends get wrong.
 *
 * The arithmetic is that of cubic.c, but on four components at once, since each pivot has to wait
 * for the one before it. */
#include <assert.h>

#include "base/parallel.h"
#include "fit/cubic.h"

enum { WINDOW = 4096, MARGIN = 128, MOST_KEYS = WINDOW + 2 * MARGIN + 1 };

/* Elimination leaves the rows m[k] + uppers[k] m[k+1] = slopes[k]. */
typedef struct {
    double uppers[MOST_KEYS];
    double slopes[MOST_KEYS][LANES];
} System;

typedef struct {
    size_t count; /* the spare ones repeat the last component */
    double *points[LANES];
    EndRow ends[2][LANES];
} Lanes;

typedef struct {
    const Run *run;
    ks_curve *curve;
    System *systems; /* one for each thread */
} Job;

static Lanes open_lanes(Run *run, const ks_curve *curve, size_t first)
{
    Lanes lanes = {.count = ks_lanes(curve, first)};
    for (size_t lane = 0; lane < LANES; lane++) {
        ks_run_component(run, curve, ks_fewer(first + lane, curve->dimension - 1));
        lanes.points[lane] = ks_points(curve, run->component);
        lanes.ends[0][lane] = ks_end_row(run, 0);
        lanes.ends[1][lane] = ks_end_row(run, 1);
    }
    return lanes;
}

static inline void find_secants(const Run *run, const Lanes *lanes, ptrdiff_t k,
                                double secants[LANES])
{
    const size_t i = ks_run_segment(run, k);
    const double h = ks_step(run, k);
    for (size_t lane = 0; lane < LANES; lane++)
        secants[lane] = (lanes->points[lane][3 * i + 3] - lanes->points[lane][3 * i]) / h;
}

static void eliminate(const Run *run, const Lanes *lanes, System *restrict system)
{
    const ptrdiff_t n = (ptrdiff_t)run->count;
    double h0 = ks_step(run, 0);
    double upper = system->uppers[0] = lanes->ends[0][0].next / lanes->ends[0][0].own;
    double v0[LANES];
    find_secants(run, lanes, 0, v0);
    for (size_t lane = 0; lane < LANES; lane++)
        system->slopes[0][lane] = lanes->ends[0][lane].value / lanes->ends[0][lane].own;
    for (ptrdiff_t k = 1; k < n; k++) {
        const double h1 = ks_step(run, k);
        const double a = h1 / (h0 + h1);
        const double pivot = 1 / (2 - a * upper);
        double v1[LANES];
        find_secants(run, lanes, k, v1);
        for (size_t lane = 0; lane < LANES; lane++) {
            const double load = 3 * (a * v0[lane] + (1 - a) * v1[lane]);
            system->slopes[k][lane] = load * pivot - (a * pivot) * system->slopes[k - 1][lane];
            v0[lane] = v1[lane];
        }
        system->uppers[k] = upper = (1 - a) * pivot;
        h0 = h1;
    }
    for (size_t lane = 0; lane < LANES; lane++) {
        const EndRow last = lanes->ends[1][lane];
        system->slopes[n][lane] =
            (last.value - last.next * system->slopes[n - 1][lane]) / (last.own - last.next * upper);
    }
}

/* Finds the slopes from the last one back, and sets the run's segments from `from` up to `to`. */
static void substitute(const Run *run, const Lanes *lanes, System *restrict system, ptrdiff_t from,
                       ptrdiff_t to)
{
    for (ptrdiff_t k = (ptrdiff_t)run->count - 1; k >= from; k--) {
        for (size_t lane = 0; lane < LANES; lane++)
            system->slopes[k][lane] -= system->uppers[k] * system->slopes[k + 1][lane];
        if (k >= to)
            continue;
        const size_t i = ks_run_segment(run, k);
        const double third = ks_step(run, k) / 3;
        for (size_t lane = 0; lane < lanes->count; lane++)
            ks_set_slopes(lanes->points[lane] + 3 * i, third, system->slopes[k][lane],
                          system->slopes[k + 1][lane]);
    }
}

static void fill_window(void *context, size_t index, size_t worker)
{
    const Job *job = context;
    const size_t count = job->run->count;
    const size_t from = index * WINDOW;
    const size_t to = ks_fewer(from + WINDOW, count);
    const size_t lead = ks_fewer(from, MARGIN);
    const size_t trail = ks_fewer(count - to, MARGIN);
    Run run = *job->run;
    run.count = lead + (to - from) + trail;
    assert(run.count < MOST_KEYS);
    run.first += from - lead;
    run.segments = run.segments ? run.segments + (from - lead) : NULL;
    run.ends[0] = from > lead ? (End){BOUNDARY_NATURAL, NULL} : run.ends[0];
    run.ends[1] = to + trail < count ? (End){BOUNDARY_NATURAL, NULL} : run.ends[1];
    for (size_t first = 0; first < job->curve->dimension; first += LANES) {
        const Lanes lanes = open_lanes(&run, job->curve, first);
        eliminate(&run, &lanes, &job->systems[worker]);
        substitute(&run, &lanes, &job->systems[worker], (ptrdiff_t)lead,
                   (ptrdiff_t)(lead + (to - from)));
    }
}

bool ks_fill_long_cubic(const Run *run, ks_curve *curve)
{
    const size_t windows = (run->count - 1) / WINDOW + 1;
    const size_t jobs = ks_fewer(run->fit->options->jobs, windows);
    System *systems = ks_resize(run->fit->scratch, NULL, jobs, sizeof *systems);
    if (!systems)
        return false;
    ks_parallel(jobs, windows, fill_window, &(Job){run, curve, systems});
    ks_release(run->fit->scratch, systems);
    return true;
}
