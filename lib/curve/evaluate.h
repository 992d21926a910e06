/* Many rows of one curve at a time. */
#ifndef KS_CURVE_EVALUATE_H
#define KS_CURVE_EVALUATE_H

#include "curve/locate.h"

/* Rows to fill. Component c of row i goes to out[i * stride + columns[c]]. */
typedef struct {
    const double *times;
    const double *anchors; /* see ks_locate; NULL if they are the times */
    size_t count;
    double *out;
    size_t stride;
    const size_t *columns; /* NULL if they are 0, 1, 2 ... */
    /* For an even grid, its step and its start: a jump that the rounding of a float32 has put just
     * after a row happens on that row. The step is 0 for other times. */
    double step, origin;
} Rows;

/* Where row i is. A row's result depends on nothing but its own time. */
Locus ks_locate_row(const ks_curve *curve, const Rows *rows, size_t i, size_t hint);
/* Fills the rows with points (order 0), tangents (1) or accelerations (2). */
void ks_evaluate(const ks_curve *curve, unsigned order, const Rows *rows);

/* Whether a segment is, in each component, a polynomial in its fraction of degree 3 or less. */
bool ks_has_powers(const ks_curve *curve, size_t segment);
/* The coefficients of 1, u, u^2 and u^3 in such a segment, or in its derivative by t. */
void ks_segment_powers(const ks_curve *curve, size_t segment, size_t component, unsigned order,
                       double a[4]);

/* Blanks the first `width` columns of each row in which the curve has no value. */
void ks_blank_empties(const ks_curve *curve, const Rows *rows, size_t width);

#endif
