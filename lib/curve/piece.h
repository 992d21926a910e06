/* One segment taken out of a curve, to be cut or changed and added to another. */
#ifndef KS_CURVE_PIECE_H
#define KS_CURVE_PIECE_H

#include "curve/curve.h"

typedef double Polygon[MAX_POINTS];

typedef struct {
    double t0, t1;
    size_t dimension, degree;
    Polygon *points; /* for each component; absolute, and not multiplied by the weights */
    bool is_rational, is_uneven;
    Polygon weights, timing;
    Form form;
    Ease ease;
} Piece;

/* Allocates the points. One piece serves for any number of segments in turn. */
bool ks_piece_new(Pool *pool, size_t dimension, Piece *piece);
/* Makes it a plain polygon of this degree, whose points are yet to be set. */
void ks_piece_reset(Piece *piece, double t0, double t1, size_t degree);
/* A hold comes out as a flat line. */
void ks_piece_get(const ks_curve *curve, size_t segment, Piece *piece);
/* Keeps the part between two fractions, which may run backwards or lie outside [0, 1]. False if
 * no piece can hold that part exactly. The times are the caller's to set. */
bool ks_piece_cut(Piece *piece, double from, double to);
/* Raises the degree, if it is lower, and keeps the curve. */
void ks_piece_elevate(Piece *piece, size_t degree);
/* Control point j, with its components MAX_POINTS apart. */
static inline const double *ks_piece_point(const Piece *piece, size_t j)
{
    return (const double *)piece->points + j;
}

/* The time of control point j. */
double ks_piece_time(const Piece *piece, size_t j);
/* Takes the control points' times. Those that are evenly spaced to 12 digits are made even. See
 * Keys for `rounded_near`. */
void ks_piece_set_times(Piece *piece, const double *times, double rounded_near);

/* Adds a piece, after a jump if it starts elsewhere than the curve ends. The curve's degree rises
 * to the piece's. A piece of no duration is a jump to its last point. */
bool ks_curve_append(Pool *pool, ks_curve *curve, Piece *piece);

#endif
