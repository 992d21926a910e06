/* One polynomial through all keys, held as a polygon from each key to the next. Between two keys no
 * factor of a Lagrange basis polynomial changes sign, so its polygon has no cancellation at any
 * degree or time offset. A single polygon for the whole curve does cancel, so it is made only for
 * few keys. */
#include <assert.h>

#include "curve/piece.h"
#include "fit/run.h"

enum { FEW_KEYS = 10, MOST_IN_ONE_POLYGON = 16 };

static bool find_degree(Run *run, ks_curve *curve, void *context)
{
    (void)context;
    curve->degree = run->count > curve->degree ? run->count : curve->degree;
    return true;
}

/* The polygon between the run's keys `from` and `to`, less its first point. */
static void find_offsets(const Run *run, size_t from, size_t to, size_t degree, ks_curve *curve,
                         size_t segment)
{
    assert(run->count <= degree && degree <= MAX_DEGREE);
    Polygon nodes = {0}; /* the keys' parameters, from that of key `from` */
    for (size_t k = from; k < run->count; k++)
        nodes[k + 1] = nodes[k] + ks_step(run, (ptrdiff_t)k);
    for (size_t k = from; k > 0; k--)
        nodes[k - 1] = nodes[k] - ks_step(run, (ptrdiff_t)k - 1);
    for (size_t key = 0; key <= run->count; key++) {
        Polygon basis = {1};
        for (size_t other = 0, reached = 0; other <= run->count; other++)
            if (other != key)
                ks_bezier_times_line(basis, reached++, -nodes[other] / (nodes[key] - nodes[other]),
                                     (nodes[to] - nodes[other]) / (nodes[key] - nodes[other]));
        ks_bezier_elevate(basis, run->count, degree);
        for (size_t c = 0; c < curve->dimension; c++) {
            const double *x = ks_values(run->fit->keys, c);
            const double rise =
                x[ks_run_key(run, (ptrdiff_t)key)] - x[ks_run_key(run, (ptrdiff_t)from)];
            for (size_t j = 1; j < degree; j++)
                ks_points(curve, c)[segment * degree + j] += rise * basis[j];
        }
    }
}

static bool fill_run(Run *run, ks_curve *curve, void *context)
{
    (void)context;
    for (size_t k = 0; k < run->count; k++)
        find_offsets(run, k, k + 1, curve->degree, curve, ks_run_segment(run, (ptrdiff_t)k));
    return true;
}

static bool keep_one_polygon(Fit *fit, const ks_curve *curve)
{
    const Keys *keys = fit->keys;
    const size_t degree = curve->degree;
    const bool is_one_run = degree + 1 == keys->count;
    const bool is_polynomial = !fit->steps && !curve->forms && ks_curve_is_plain(curve);
    if (keys->count > MOST_IN_ONE_POLYGON || !is_one_run || !is_polynomial)
        return true;
    ks_curve *whole = ks_curve_alloc(fit->pool, keys->dimension, degree, 1);
    if (!whole)
        return false;
    whole->count = 1;
    whole->breaks[0] = ks_start(curve);
    whole->breaks[1] = ks_end(curve);
    for (size_t c = 0; c < keys->dimension; c++) {
        ks_points(whole, c)[0] = ks_values(keys, c)[0];
        ks_points(whole, c)[degree] = ks_values(keys, c)[degree];
    }
    find_offsets(&(Run){.fit = fit, .count = degree, .t = keys->fields[KEY_TIME]}, 0, degree,
                 degree, whole, 0);
    fit->polygon = whole;
    return true;
}

ks_curve *ks_build_lagrange(Fit *fit)
{
    /* A first walk over the runs only finds the longest, which sets the degree. */
    ks_curve sizes = {.count = fit->keys->count - 1, .degree = 1};
    if (!ks_for_each_run(fit, &sizes, find_degree, NULL))
        return NULL;
    if (sizes.degree > MAX_DEGREE) {
        ks_error(fit->report, KS_ERROR_DATA, 0,
                 "lagrange has a limit of %zu keys (degree %zu), and there are %zu; use -s cubic",
                 MAX_DEGREE + 1, MAX_DEGREE, sizes.degree + 1);
        return NULL;
    }
    if (sizes.degree >= FEW_KEYS)
        ks_note(fit->report, 0,
                "one polynomial through %zu keys may swing far between them; -s cubic does not",
                sizes.degree + 1);
    ks_curve *curve = ks_start_keyed(fit, sizes.degree, FORM_POLYGON);
    if (!curve || !ks_for_each_run(fit, curve, fill_run, NULL) || !ks_finish_keyed(fit, curve))
        return NULL;
    return keep_one_polygon(fit, curve) ? curve : NULL;
}
