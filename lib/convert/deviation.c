#include "convert/deviation.h"

#include <string.h>

#include "curve/locate.h"
#include "curve/sphere.h"

/* One component of plain cubics at t, with derivatives by the segment's fraction. */
static inline Jet cubic_jet(const ks_curve *cubics, size_t segment, size_t component, double t,
                            unsigned order)
{
    const double *points = ks_points(cubics, component) + segment * cubics->degree;
    const double h = ks_duration(cubics, segment);
    const double u = h > 0 ? (t - cubics->breaks[segment]) / h : 1;
    double b[4];
    const size_t degree = ks_segment_offsets(cubics, segment, component, b);
    Jet jet = degree == 3 ? ks_cubic_jet(b, u) : ks_bezier_jet(b, degree, u, order);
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
    if (!(hull > *peak * (1 + 1e-4) + 1e-12 && *peak <= 1))
        return;
    /* De Casteljau's algorithm at a half. The halves share their middle point. */
    double halves[13];
    double row[7];
    memcpy(row, b, sizeof row);
#pragma GCC unroll 7
    for (size_t level = 0; level <= 6; level++) {
        halves[level] = row[0];
        halves[12 - level] = row[6 - level];
#pragma GCC unroll 6
        for (size_t j = 0; j + level < 6; j++)
            row[j] = (row[j] + row[j + 1]) / 2;
    }
    raise_peak(halves, peak, levels - 1);
    raise_peak(halves + 6, peak, levels - 1);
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
    for (size_t c = 0; c < LANES; c++) {
        const double *b = first + c < piece->dimension ? piece->points[first + c] : NULL;
        if (!b)
            out[c] = (Jet){0};
        else if (piece->degree == 1)
            out[c] = (Jet){ks_lerp(b[0], b[1], u), b[1] - b[0], 0};
        else
            out[c] =
                piece->degree == 3 ? ks_cubic_jet(b, u) : ks_bezier_jet(b, piece->degree, u, 1);
    }
    if (is_rotation)
        (void)ks_normalize_jets(out);
}

/* The squared distance from t0 to t1, within one segment of the cubics. */
static void squared_deviation(const ks_curve *cubics, size_t segment, const Piece *piece,
                              bool is_rotation, const double t[2], double bound, double square[7])
{
    const double own_rate = (t[1] - t[0]) / (piece->t1 - piece->t0);
    const double rate = (t[1] - t[0]) / ks_duration(cubics, segment);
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

/* The square of the deviation, or `peak` if that is greater. */
static double find_peak(const ks_curve *cubics, size_t hint, const Piece *piece, bool is_rotation,
                        double bound, double peak)
{
    /* A rotation is no cubic. It follows the cubics closely, so on a third of one of their
     * segments a cubic stands in for it with an error far below theirs. */
    const int parts = is_rotation ? 3 : 1;
    for (size_t i = ks_find_segment(cubics, piece->t0, hint);
         i < cubics->count && cubics->breaks[i] < piece->t1 && peak <= 1; i++) {
        const double from = ks_max(cubics->breaks[i], piece->t0);
        const double to = ks_min(cubics->breaks[i + 1], piece->t1);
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
    return peak;
}

double ks_deviation(const ks_curve *cubics, size_t hint, const Piece *piece, bool is_rotation,
                    double bound)
{
    return sqrt(find_peak(cubics, hint, piece, is_rotation, bound, 0)) * (1 + 1e-4);
}

bool ks_is_within(const ks_curve *cubics, size_t hint, const Piece *line, double bound)
{
    const double most = 1 / (1 + 1e-4) / (1 + 1e-4);
    return find_peak(cubics, hint, line, false, bound, most) <= most;
}

double ks_longest(Fits *fits, void *context, double start, double limit, double guess)
{
    const double soonest = nextafter(start, limit);
    double good = start;
    double bad = ks_clamp(start + 1.25 * guess, soonest, limit);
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
