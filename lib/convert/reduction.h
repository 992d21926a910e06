/* The state of one reduction, which reduce.c, reduce_part.c and reduce_long.c share. */
#ifndef KS_CONVERT_REDUCTION_H
#define KS_CONVERT_REDUCTION_H

#include "convert/deviation.h"
#include "convert/minimax.h"

typedef struct {
    const ks_curve *cubics;
    bool is_rotation, has_float_times;
    size_t degree;
    double bound;
    double start, limit; /* of the segment being fitted, and of the part between jumps */
    bool wants_exact;    /* only a segment that ends on the curve, and barely leaves it, will do */
    double *origin;      /* the value at `start` */
    double *point;       /* scratch; after a fit, its last point */
    const Piece *tail;   /* if not NULL, a part that ends where it starts ends on its first point */
    Samples samples;     /* relative to the origin */
    size_t hint;
    size_t slivers; /* the segments so far that are a few roundings of time long */
    Piece piece;
    double deviation; /* of `piece` */
    double largest_deviation;
} Reduction;

/* Gives a reduction the memory that it works in. */
bool ks_equip_reduction(Pool *pool, Reduction *work);
/* Adds work->piece to the result, and goes on from its end. */
bool ks_keep_piece(Pool *pool, Reduction *work, ks_curve *result);
/* Appends the segments from work->start to work->limit, between which the curve has no jump. It
 * stops early once they are more than `most`. */
bool ks_reduce_part(Pool *pool, Reduction *work, size_t most, ks_curve *result, ks_report *report);
/* The same as ks_reduce_part. Blocks that need many keys are worth the one at each of their ends,
 * and threads share them. */
bool ks_reduce_long_part(Pool *pool, Reduction *work, size_t most, ks_curve *result,
                         ks_report *report);

#endif
