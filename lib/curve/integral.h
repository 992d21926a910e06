/* The integral of a curve's components over time, from its start. A gap adds nothing. */
#ifndef KS_CURVE_INTEGRAL_H
#define KS_CURVE_INTEGRAL_H

#include "curve/locate.h"

/* A row for each break, of the integrals up to it. NULL when out of memory. */
const double *ks_integral_table(Pool *pool, const ks_curve *curve);
/* The row of that table for the start of a segment. */
static inline const double *ks_integral_row(const ks_curve *curve, const double *table,
                                            size_t segment)
{
    return table + segment * (curve->dimension + 1);
}
/* Components `first` and on, up to a locus. */
void ks_integral(const ks_curve *curve, const double *table, const Locus *locus, size_t first,
                 double out[LANES]);

#endif
