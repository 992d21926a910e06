#include "curve/integral.h"

#include "curve/gaps.h"

/* Some components of one segment. */
typedef struct {
    const ks_curve *curve;
    size_t segment, first;
} Integrand;

typedef struct {
    double lanes[LANES];
} Area;

/* The integral over a range of the fraction, by one rule. At a step it takes the limit from
 * within. */
static Area lobatto(const Integrand *of, double from, double to)
{
    Area area = {{0}};
    for (size_t i = 0; i < LOBATTO_POINTS; i++) {
        const Locus locus = {of->segment, ks_lerp(from, to, ks_lobatto[i].node),
                             .mode = OUTSIDE_EXTEND};
        Jet jets[LANES];
        ks_fraction_jets(of->curve, of->segment, ks_past_step(of->curve, locus).fraction, 0,
                         of->first, jets);
        for (size_t c = 0; c < LANES; c++)
            area.lanes[c] += ks_lobatto[i].weight * (to - from) * jets[c].value;
    }
    return area;
}

/* Halves until the halves agree with the `coarse` estimate of the whole. */
static Area refine(const Integrand *of, double from, double to, Area coarse, int level)
{
    const double middle = ks_lerp(from, to, 0.5);
    Area left = lobatto(of, from, middle);
    Area right = lobatto(of, middle, to);
    bool is_rough = level < 1;
    for (size_t c = 0; c < LANES; c++)
        is_rough |= fabs(left.lanes[c] + right.lanes[c] - coarse.lanes[c]) >
                    1e-13 * (of->curve->magnitude + fabs(coarse.lanes[c]));
    if (is_rough && level < 44) {
        left = refine(of, from, middle, left, level + 1);
        right = refine(of, middle, to, right, level + 1);
    }
    for (size_t c = 0; c < LANES; c++)
        left.lanes[c] += right.lanes[c];
    return left;
}

/* The integral from a segment's start to a fraction of it. A plain polygon's mean value is the mean
 * of its points. Any other segment is integrated numerically. */
static Area within_segment(const Integrand *of, double fraction)
{
    const ks_curve *curve = of->curve;
    const double h = ks_duration(curve, of->segment);
    const double from = fraction > 1 ? 1 : 0; /* an extended wrapper may have a corner at its end */
    Area area = {{0}};
    if (h == 0 || fraction == 0 || ks_is_gap_segment(curve, of->segment))
        return area;
    if (curve->wrapper || curve->weights || ks_is_warped(curve, of->segment)) {
        const Area whole = from > 0 ? within_segment(of, 1) : area;
        area = refine(of, from, fraction, lobatto(of, from, fraction), 0);
        for (size_t c = 0; c < LANES; c++)
            area.lanes[c] = whole.lanes[c] + h * area.lanes[c];
        return area;
    }
    for (size_t c = 0; c < ks_lanes(curve, of->first); c++) {
        double b[MAX_POINTS];
        const size_t degree = ks_segment_polygon(curve, of->segment, of->first + c, b);
        ks_bezier_cut(b, degree, 0, fraction);
        for (size_t j = 0; j <= degree; j++)
            area.lanes[c] += b[j];
        area.lanes[c] *= h * fraction / (double)(degree + 1);
    }
    return area;
}

const double *ks_integral_table(Pool *pool, const ks_curve *curve)
{
    /* A last column has the time for which the curve has had a value. */
    const size_t width = curve->dimension + 1;
    double *table = ks_alloc(pool, curve->count + 1, width * sizeof(double));
    for (size_t i = 0; table && i < curve->count; i++) {
        const double lasted = ks_is_gap_segment(curve, i) ? 0 : ks_duration(curve, i);
        table[(i + 2) * width - 1] = table[(i + 1) * width - 1] + lasted;
        for (size_t first = 0; first < curve->dimension; first += LANES) {
            const Area area = within_segment(&(Integrand){curve, i, first}, 1);
            for (size_t c = 0; c < ks_lanes(curve, first); c++)
                table[(i + 1) * width + first + c] = table[i * width + first + c] + area.lanes[c];
        }
    }
    return table;
}

void ks_integral(const ks_curve *curve, const double *table, const Locus *locus, size_t first,
                 double out[LANES])
{
    const Area area = within_segment(&(Integrand){curve, locus->segment, first}, locus->fraction);
    const double cycles = locus->cycles;
    const double *before = ks_integral_row(curve, table, locus->segment);
    const double *whole = ks_integral_row(curve, table, curve->count);
    const double period = whole[curve->dimension];
    const double since =
        before[curve->dimension] + locus->fraction * ks_duration(curve, locus->segment);
    /* A tail adds a trapezoid between two points, and each offset cycle adds their difference. */
    Jet from[LANES] = {{0}};
    Jet to[LANES] = {{0}};
    if (ks_is_on_tail(locus)) {
        ks_segment_jets(curve, locus->segment, locus->fraction, 0, first, from);
        ks_locus_jets(curve, locus, 0, first, to);
    } else if (locus->mode == OUTSIDE_CYCLE_OFFSET) {
        ks_segment_jets(curve, 0, 0, 0, first, from);
        ks_segment_jets(curve, curve->count - 1, 1, 0, first, to);
    }
    for (size_t c = 0; c < ks_lanes(curve, first); c++) {
        const double total = whole[first + c];
        const double own = before[first + c] + area.lanes[c];
        out[c] = cycles * total + (locus->reversed ? total - own : own);
        if (ks_is_on_tail(locus))
            out[c] += locus->overshoot * (from[c].value + to[c].value) / 2;
        else
            out[c] += (to[c].value - from[c].value) * cycles * (period * (cycles - 1) / 2 + since);
    }
}
