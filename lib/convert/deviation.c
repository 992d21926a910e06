#include "convert/deviation.h"

#include <string.h>

#include "curve/locate.h"
#include "curve/sphere.h"

/* One component of plain cubics at t, with derivatives by the segment's fraction. */
static Jet cubic_jet(const ks_curve *cubics, size_t segment, size_t component, double t,
                     unsigned order)
{
    const double *points = ks_points(cubics, component) + segment * cubics->degree;
    const double h = ks_duration(cubics, segment),
                 u = h > 0 ? (t - cubics->breaks[segment]) / h : 1;
    double b[4];
    const size_t degree = ks_segment_offsets(cubics, segment, component, b);
    Jet jet = ks_bezier_jet(b, degree, u, order);
    jet.value = u == 1 && ks_form(cubics, segment) != FORM_HOLD ? points[cubics->degree]
                                                                : points[0] + jet.value;
    return jet;
}

void ks_cubics_point(const ks_curve *cubics, double t, bool arriving, size_t *hint, double *point)
{
    size_t segment = *hint = ks_find_segment(cubics, t, *hint);
    while (arriving && segment > 0 && cubics->breaks[segment] >= t)
        segment--;
    for (size_t c = 0; c < cubics->dimension; c++)
        point[c] = cubic_jet(cubics, segment, c, t, 0).value;
}

/* Raises *peak to the greatest value of a polynomial of degree 6. */
static void raise_peak(const double b[7], double *peak, int levels)
{
    double hull = b[0];
    for (size_t j = 1; j <= 6; j++)
        hull = ks_max(hull, b[j]);
    *peak = ks_max(*peak, ks_max(b[0], b[6]));
    if (levels == 0 || !isfinite(hull))
        *peak = ks_max(*peak, hull);
    for (int half = 0; half < 2 && hull > *peak * (1 + 1e-4) + 1e-12 && *peak <= 1; half++) {
        double part[7];
        memcpy(part, b, sizeof part);
        ks_bezier_cut(part, 6, 0.5 * half, 0.5 + 0.5 * half);
        raise_peak(part, peak, levels - 1);
    }
}

/* Adds the square of the cubic that has these values and slopes at its ends. */
static void add_square(Jet from, Jet to, double sum[7])
{
    const double d[] = {from.value, from.value + from.d1 / 3, to.value - to.d1 / 3, to.value};
    sum[0] += d[0] * d[0];
    sum[1] += d[0] * d[1];
    sum[2] += (2 * d[0] * d[2] + 3 * d[1] * d[1]) / 5;
    sum[3] += (d[0] * d[3] + 9 * d[1] * d[2]) / 10;
    sum[4] += (2 * d[1] * d[3] + 3 * d[2] * d[2]) / 5;
    sum[5] += d[2] * d[3];
    sum[6] += d[3] * d[3];
}

/* The same for a piece. */
static void piece_jets(const Piece *piece, bool is_rotation, double t, size_t first, Jet out[LANES])
{
    const double u = (t - piece->t0) / (piece->t1 - piece->t0);
    if (piece->form == FORM_SLERP) {
        Jet ends[2][4] = {{{0}}};
        for (size_t c = 0; c < 4; c++) {
            ends[0][c].value = piece->points[c][0];
            ends[1][c].value = piece->points[c][1];
        }
        ks_slerp(ends[0], ends[1], (Jet){u, 1, 0}, 1, out);
        return;
    }
    for (size_t c = 0; c < LANES; c++)
        out[c] = first + c < piece->dimension
                     ? ks_bezier_jet(piece->points[first + c], piece->degree, u, 1)
                     : (Jet){0};
    if (is_rotation)
        (void)ks_normalize_jets(out);
}

/* The squared distance from t0 to t1, within one segment of the cubics. */
static void squared_deviation(const ks_curve *cubics, size_t segment, const Piece *piece,
                              bool is_rotation, const double t[2], double bound, double square[7])
{
    const double own_rate = (t[1] - t[0]) / (piece->t1 - piece->t0),
                 rate = (t[1] - t[0]) / ks_duration(cubics, segment);
    for (size_t first = 0; first < piece->dimension; first += LANES) {
        Jet own[2][LANES];
        piece_jets(piece, is_rotation, t[0], first, own[0]);
        piece_jets(piece, is_rotation, t[1], first, own[1]);
        for (size_t c = 0; c < ks_lanes(cubics, first); c++) {
            Jet ends[2];
            for (size_t end = 0; end < 2; end++) {
                const Jet other = cubic_jet(cubics, segment, first + c, t[end], 1);
                ends[end] = (Jet){(own[end][c].value - other.value) / bound,
                                  (own[end][c].d1 * own_rate - other.d1 * rate) / bound, 0};
            }
            add_square(ends[0], ends[1], square);
        }
    }
}

double ks_deviation(const ks_curve *cubics, const Piece *piece, bool is_rotation, double bound)
{
    /* A rotation is no cubic. It follows the cubics closely, so on a third of one of their
     * segments a cubic stands in for it with an error far below theirs. */
    const int parts = is_rotation ? 3 : 1;
    double peak = 0;
    for (size_t i = ks_find_segment(cubics, piece->t0, 0);
         i < cubics->count && cubics->breaks[i] < piece->t1 && peak <= 1; i++) {
        const double from = ks_max(cubics->breaks[i], piece->t0),
                     to = ks_min(cubics->breaks[i + 1], piece->t1);
        for (int part = 0; part < parts && to > from; part++) {
            const double t[] = {ks_lerp(from, to, (double)part / parts),
                                ks_lerp(from, to, (double)(part + 1) / parts)};
            double square[7] = {0};
            squared_deviation(cubics, i, piece, is_rotation, t, bound, square);
            if (isnan(square[3]))
                return INFINITY;
            raise_peak(square, &peak, 20);
        }
    }
    return sqrt(peak) * (1 + 1e-4);
}

double ks_longest(Fits *fits, void *context, double start, double limit, double guess)
{
    const double soonest = nextafter(start, limit);
    double good = start, bad = ks_clamp(start + 1.25 * guess, soonest, limit);
    while (fits(context, bad)) {
        if (bad == limit)
            return limit;
        good = bad;
        bad = ks_clamp(start + 2 * (bad - start), nextafter(bad, limit), limit);
    }
    while (bad - good > 0.01 * (good - start)) {
        const double middle = ks_between(good, bad);
        if (middle == good)
            break;
        *(fits(context, middle) ? &good : &bad) = middle;
    }
    return ks_max(good, soonest);
}
