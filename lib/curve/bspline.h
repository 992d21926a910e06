/* B-splines, as a step on the way into and out of the one curve form. */
#ifndef KS_CURVE_BSPLINE_H
#define KS_CURVE_BSPLINE_H

#include "curve/piece.h"

typedef struct {
    size_t dimension, degree, count;
    const double *knots;   /* count + degree + 1 */
    const double **points; /* for each component, `count` numbers */
    const double *weights; /* NULL if not rational */
} BSpline;

/* The Bezier polygon from t0 to t1, which lie within knots[span] and knots[span + 1]. */
void ks_bspline_piece(const BSpline *spline, size_t span, double t0, double t1, Piece *piece);

#endif
