/* The polynomial of degree 1 or 3 whose largest miss of some samples is least. */
#ifndef KS_CONVERT_MINIMAX_H
#define KS_CONVERT_MINIMAX_H

#include "curve/piece.h"

enum { MAX_SAMPLES = 128 };

typedef struct {
    size_t dimension, degree, count;
    double shares[MAX_SAMPLES]; /* of the segment, at which the samples are; the last is 1 */
    double *targets;            /* MAX_SAMPLES for each component, in units of the bound */
    bool has_free_start;        /* otherwise the polynomial starts at 0 */
    bool has_free_end;          /* otherwise it ends on the last sample */
} Samples;

static inline double *ks_targets(const Samples *samples, size_t component)
{
    return samples->targets + component * MAX_SAMPLES;
}

/* How far a fit misses, in units of the bound. */
typedef struct {
    double worst;
    double at_end; /* in units of the smaller bound that an end must meet */
} Miss;

/* Sets each component's polygon. It stops early once the fit is within the bound, or cannot be. */
Miss ks_minimax(const Samples *samples, Polygon *points);

#endif
