/* Arc length: a table built once by adaptive quadrature, and read in both directions. */
#ifndef KS_CURVE_ARC_H
#define KS_CURVE_ARC_H

#include "curve/path.h"

enum { ARC_TERMS = 14 };

/* A stretch of one segment's path, on which the length is a polynomial. */
typedef struct {
    size_t segment;
    double x0, x1;           /* of the path's parameter, which y in [-1, 1] spans */
    double terms[ARC_TERMS]; /* the share of the cell's length before y, by rising powers */
} Cell;

/* Only stretches that move have cells. A jump adds no length. */
typedef struct {
    const ks_curve *curve;
    Cell *cells;
    size_t count, capacity;
    List starts;        /* the length before each cell, and then the total */
    size_t *first_cell; /* of each segment, and then the count */
} Arc;

const Arc *ks_arc_new(Pool *pool, const ks_curve *curve, ks_report *report);

static inline double ks_arc_total(const Arc *arc)
{
    return arc->starts.items[arc->count];
}

static inline double ks_length_before(const Arc *arc, size_t segment)
{
    return arc->starts.items[arc->first_cell[segment]];
}

/* The length from the curve's start; negative before it. NaN where rounding swamps an extended
 * segment. */
double ks_length(const Arc *arc, const Locus *locus);
/* The cell at a length, within a segment that has some. */
size_t ks_arc_cell(const Arc *arc, size_t segment, double length);
/* Replaces each length, all in that cell, by its path parameter. */
void ks_arc_invert(const Arc *arc, size_t cell, double *lengths, size_t count);
/* As ks_direction, but in a pause it is that of the next move, or else of the last. */
void ks_arc_direction(const Arc *arc, const Locus *locus, const size_t *columns, double *out);

#endif
