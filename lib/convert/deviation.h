/* What reducing and flattening share: how far one segment strays from plain cubics, and how long
 * a segment can be. */
#ifndef KS_CONVERT_DEVIATION_H
#define KS_CONVERT_DEVIATION_H

#include "curve/piece.h"
#include "keyspline.h"

/* A long curve is worked on in blocks of this many segments, which threads share. Each costs a key.
 */
enum { BLOCK_SEGMENTS = 2048 };

/* The point of plain cubics at t: the limit from before if `arriving`, and otherwise from after. */
void ks_cubics_point(const ks_curve *cubics, double t, bool arriving, size_t *hint, double *point);

/* The largest distance at equal t between a piece of degree 3 or less and plain cubics, in units
 * of `bound`. It is found from convex hulls and not from samples, and errs upwards by at most a
 * ten-thousandth. Once it passes 1, the search stops. A rotation's piece is normalized. */
double ks_deviation(const ks_curve *cubics, size_t hint, const Piece *piece, bool is_rotation,
                    double bound);

/* Whether that is at most 1, which is quicker to tell. */
bool ks_is_within(const ks_curve *cubics, size_t hint, const Piece *line, double bound);

typedef bool Fits(void *context, double end);

/* Nearly the latest end, up to `limit`, for which `fits` holds. `guess` is a likely length. Gives
 * the time just after `start` if none does. */
double ks_longest(Fits *fits, void *context, double start, double limit, double guess);

#endif
