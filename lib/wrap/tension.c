/* G has two forms. For a small p, sinh(p u) / sinh(p) - u loses its digits, and so it is
 *
 *     G(u) = (u^3 S(p u) - u S(p)) scale,   with S(x) = (sinh(x) - x) / x^3 by its series.
 *
 * For a large p, sinh overflows, and so its ratio is made of falling exponentials. A Bend's
 * `constant` is S(p) in the first form, and exp(-p) in the second. */
#include "wrap/tension.h"

#include <assert.h>

#define SMALL_TENSION 1.0
/* Beyond this a segment is its line to every digit, and p^2 still does not overflow. */
#define MOST_TENSION 1e100

/* The sum of x^2k / (2k + first)!, times first!. Nine terms reach rounding for x up to 1. */
static double series(double x, int first)
{
    double sum = 1;
    for (int n = first + 16; n > first; n -= 2)
        sum = 1 + sum * (x * x / (n * (n - 1)));
    return sum;
}

/* (sinh(x) - x) / x^3 */
static double sinh_rest(double x)
{
    return fabs(x) <= 1 ? series(x, 3) / 6 : (sinh(x) - x) / (x * x * x);
}

/* (cosh(x) - 1) / x^2 */
static double cosh_rest(double x)
{
    return fabs(x) <= 1 ? series(x, 2) / 2 : (cosh(x) - 1) / (x * x);
}

static Jet small_shape(const Bend *bend, double u, unsigned order)
{
    const double x = bend->p * u;
    const double rest = sinh_rest(x);
    const Jet shape = {u * (u * u * rest - bend->constant),
                       order > 0 ? u * u * cosh_rest(x) - bend->constant : 0,
                       u * (1 + x * x * rest)};
    return ks_jet_scale(shape, bend->scale);
}

/* `rising` is exp(-p (1 - u)), and `falling` is exp(-p u). */
static Jet large_shape(const Bend *bend, double u, double rising, double falling)
{
    const double p = bend->p;
    const double least = bend->constant;
    const double divisor = 1 / (1 - least * least);
    const double sinh_ratio = (rising - least * falling) * divisor;
    const double cosh_ratio = (rising + least * falling) * divisor;
    return ks_jet_scale((Jet){sinh_ratio - u, p * cosh_ratio - 1, p * p * sinh_ratio}, bend->scale);
}

/* Sets G(1 - u) and G(u), with derivatives by u. */
static void find_shapes(const Bend *bend, double u, unsigned order, Jet shapes[2])
{
    if (bend->p <= SMALL_TENSION) {
        shapes[0] = small_shape(bend, 1 - u, order);
        shapes[1] = small_shape(bend, u, order);
    } else {
        const double rising = exp(-bend->p * (1 - u));
        const double falling = exp(-bend->p * u);
        shapes[0] = large_shape(bend, 1 - u, falling, rising);
        shapes[1] = large_shape(bend, u, rising, falling);
    }
    shapes[0].d1 = -shapes[0].d1;
}

Bend ks_bend(double p)
{
    assert(p >= 0);
    Bend bend = {ks_min(p, MOST_TENSION), .scale = 1};
    bend.constant = bend.p <= SMALL_TENSION ? sinh_rest(p) : exp(-bend.p);
    Jet shapes[2];
    find_shapes(&bend, 1, 1, shapes);
    bend.scale = 1 / shapes[1].d1;
    bend.echo = shapes[0].d1 * bend.scale;
    return bend;
}

double ks_bend_give(const Bend *bend)
{
    const double p = bend->p;
    return 1 / (bend->scale * (p <= SMALL_TENSION ? 1 + p * p * bend->constant : p * p));
}

typedef struct {
    const ks_curve *cubics;
    const Bend *bends; /* one for each segment */
} Tightened;

static bool tight_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Tightened *own = state;
    (void)pool, (void)report;
    *breaks = (List){own->cubics->breaks, own->cubics->count + 1, 0};
    return true;
}

static void tight_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                       size_t first, Jet out[LANES])
{
    const Tightened *own = curve->state;
    if (ks_form(own->cubics, segment) != FORM_POLYGON || ks_duration(curve, segment) == 0) {
        ks_shape_jets(own->cubics, segment, u, order, first, out);
        return;
    }
    const Bend *bend = &own->bends[segment];
    const double echo = bend->echo;
    const double divisor = 1 / (1 - echo * echo);
    Jet shapes[2];
    find_shapes(bend, u, order, shapes);
    if (u == 0 || u == 1) /* so that a key's value is exact */
        shapes[0].value = shapes[1].value = 0;
    for (size_t c = 0; c < LANES; c++)
        out[c] = (Jet){0};
    for (size_t c = 0; c < ks_lanes(curve, first); c++) {
        const double *points = ks_points(own->cubics, first + c) + 3 * segment;
        const double rise = points[3] - points[0];
        /* The slopes at the keys, less the line's, are -(a + echo b) and (echo a + b). */
        const double leaving = 3 * points[1] - rise;
        const double arriving = 3 * (rise - points[2]) - rise;
        const double a = -(leaving + echo * arriving) * divisor;
        const double b = (arriving + echo * leaving) * divisor;
        const Jet line = {ks_lerp(points[0], points[3], u), rise, 0};
        out[c] =
            ks_jet_add(line, ks_jet_add(ks_jet_scale(shapes[0], a), ks_jet_scale(shapes[1], b)));
    }
}

static const Wrapper tight_wrapper = {.description = "its tension",
                                      .breaks = tight_breaks,
                                      .jets = tight_jets,
                                      .follows_segments = true};

const ks_curve *ks_tighten(Pool *pool, const ks_curve *cubics, const Bend *bends, ks_report *report)
{
    assert(!cubics->wrapper && !cubics->is_rotation && cubics->degree == 3);
    const Tightened own = {cubics, bends};
    ks_curve *curve = ks_wrap(pool, &tight_wrapper, &own, sizeof own, cubics, report);
    if (curve) {
        curve->ease = cubics->ease;
        curve->eases = cubics->eases;
        curve->gaps = cubics->gaps;
    }
    return curve;
}
