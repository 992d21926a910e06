#include "curve/bspline.h"

#include <assert.h>
#include <string.h>

/* Inserts t0 and then t1 as knots, `degree` times each (Boehm, 1980), which turns the points that
 * the span depends on into its Bezier polygon. `knots` starts `degree` before the span. */
static void clamp_span(double *b, size_t degree, const double *knots, double t0, double t1)
{
    for (size_t level = 1; level <= degree; level++)
        for (size_t j = 0; j + level <= degree; j++) {
            const double low = knots[j + level];
            const double high = knots[degree + j + 1];
            b[j] = ks_lerp(b[j], b[j + 1], (t0 - low) / (high - low));
        }
    for (size_t level = 1; level <= degree; level++)
        for (size_t j = degree; j >= level; j--)
            b[j] = ks_lerp(b[j - 1], b[j], (t1 - t0) / (knots[degree + j - level + 1] - t0));
}

void ks_bspline_piece(const BSpline *spline, size_t span, double t0, double t1, Piece *piece)
{
    const size_t degree = spline->degree;
    assert(span >= degree && span < spline->count);
    const size_t first = span - degree;
    const size_t bytes = (degree + 1) * sizeof(double);
    const double *knots = spline->knots + first;
    ks_piece_reset(piece, t0, t1, degree);
    piece->is_rational = spline->weights != NULL;
    if (spline->weights) {
        memcpy(piece->weights, spline->weights + first, bytes);
        clamp_span(piece->weights, degree, knots, t0, t1);
    }
    for (size_t c = 0; c < spline->dimension; c++) {
        const double *points = spline->points[c] + first;
        double *b = memcpy(piece->points[c], points, bytes);
        for (size_t j = 0; spline->weights && j <= degree; j++)
            b[j] *= spline->weights[first + j];
        clamp_span(b, degree, knots, t0, t1);
        for (size_t j = 0; spline->weights && j <= degree; j++)
            b[j] /= piece->weights[j];
        /* At a knot of full multiplicity the curve is at its point, with no rounding. */
        if (knots[1] == t0)
            b[0] = points[0];
        if (knots[2 * degree] == t1)
            b[degree] = points[degree];
    }
}
