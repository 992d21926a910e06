/* What the two solvers of the C2 cubic share: cubic.c, and long_cubic.c for very many keys. */
#ifndef KS_FIT_CUBIC_H
#define KS_FIT_CUBIC_H

#include "fit/run.h"

/* own * m[end] + next * m[its neighbour] = value */
typedef struct {
    double own, next, value;
} EndRow;

/* The equation that an end's boundary gives, for the run's current component. */
EndRow ks_end_row(const Run *run, size_t end);
/* See SlopeRule. */
bool ks_fill_long_cubic(const Run *run, ks_curve *curve);

#endif
