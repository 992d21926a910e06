/* A function on [-1, 1] as a Chebyshev series, and where that turns. */
#ifndef KS_MATHS_CHEBYSHEV_H
#define KS_MATHS_CHEBYSHEV_H

#include "maths/maths.h"

enum { SERIES_TERMS = 12 };

typedef struct {
    double nodes[SERIES_TERMS]; /* at which the function is needed; none is at an end */
    double transform[SERIES_TERMS][SERIES_TERMS];
} Chebyshev;

void ks_chebyshev_start(Chebyshev *rule);
void ks_chebyshev_series(const Chebyshev *rule, const double values[SERIES_TERMS],
                         double series[SERIES_TERMS]);
/* The sum of a series of any `count` terms at y, by Clenshaw's recurrence. */
double ks_chebyshev_at(const double *series, size_t count, double y);
/* Lists the places at which the series' slope changes sign, in order, and returns how many. Last
 * terms that are below `noise` are left out. */
size_t ks_chebyshev_turns(const double series[SERIES_TERMS], double noise,
                          double turns[SERIES_TERMS]);

#endif
