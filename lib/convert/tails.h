/* The end segments that let a reduced curve go on, outside its keys, as its source does. */
#ifndef KS_CONVERT_TAILS_H
#define KS_CONVERT_TAILS_H

#include "curve/piece.h"
#include "keyspline.h"

/* What a reduced curve must be like. */
typedef struct {
    const ks_curve *curve;
    const ks_curve *cubics; /* the curve, or nearly */
    size_t degree;          /* of its keys */
    double bound;           /* on its distance from the cubics */
} EndGoal;

/* Sets the piece for the start (side 0) or the end. It has no duration if any end will do. */
void ks_tail_piece(const EndGoal *goal, size_t side, Piece *piece, ks_report *report);

#endif
