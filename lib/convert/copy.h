/* Building one curve from pieces of another. */
#ifndef KS_CONVERT_COPY_H
#define KS_CONVERT_COPY_H

#include "curve/measure.h"
#include "curve/piece.h"
#include "keyspline.h"

/* An empty curve like `curve` to append to, and a piece to do it with. */
ks_curve *ks_start_copy(Pool *pool, const ks_curve *curve, size_t capacity, Piece *piece);
/* A piece that holds the curve's point at a locus from t0 to t1. */
void ks_piece_holding(const ks_curve *curve, const Locus *locus, double t0, double t1,
                      Piece *piece);
/* Adds the jumps at a window's very ends: call it before the first piece, with `at_end` false, and
 * after the last. */
bool ks_copy_edge(Pool *pool, const ks_curve *curve, const Window *window, bool at_end,
                  Piece *piece, ks_curve *copy);
/* Where an ease steps just after *t, adds a sliver that holds the key's own value, and moves *t to
 * its end. `after` is the next break. */
bool ks_copy_step(Pool *pool, const ks_curve *curve, double *t, double after, Piece *piece,
                  ks_curve *copy);
/* The polygon of an interval, placed from t0 to t1. False if it has none. A rotation that goes on
 * past its keys must turn by less than half a turn in it. */
bool ks_piece_of(const Interval *interval, double t0, double t1, Piece *piece);
/* Sets *out to the copy. Fails if a number has overflowed. */
bool ks_finish_copy(ks_curve *copy, const ks_curve **out, ks_report *report);

#endif
