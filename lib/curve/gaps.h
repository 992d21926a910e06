/* Where a curve has no value: in its gaps, and outside its keys under --extrapolate empty. It can
 * be evaluated there all the same.
 *
 * Every curve keeps these rules, however it was made. A gap starts and ends at breaks, and the
 * curve has a value at both. It holds the value from its start, so the jump is at its end, whose
 * time belongs to the later value as at any jump. */
#ifndef KS_CURVE_GAPS_H
#define KS_CURVE_GAPS_H

#include <string.h>

#include "curve/locate.h"

/* An empty cell is a NaN of its own, so that it is not taken for an overflow. */
#define BLANK_BITS UINT64_C(0x7FF8000000000B1A)

static inline double ks_blank(void)
{
    double blank;
    memcpy(&blank, &(uint64_t){BLANK_BITS}, sizeof blank);
    return blank;
}

static inline bool ks_is_blank(const double *cell)
{
    uint64_t bits;
    memcpy(&bits, cell, sizeof bits);
    return bits == BLANK_BITS;
}

static inline bool ks_may_be_empty(const ks_curve *curve)
{
    return curve->gaps.count > 0 || curve->outside[0] == OUTSIDE_EMPTY ||
           curve->outside[1] == OUTSIDE_EMPTY;
}

bool ks_is_empty_at(const ks_curve *curve, const Locus *locus);
/* The same at a time. */
bool ks_is_empty_when(const ks_curve *curve, double t);
/* Moves a locus on the key before a gap to the segment that ends there, if there is one. */
Locus ks_before_gap(const ks_curve *curve, Locus locus);
/* What a segment of a gap holds when it is played backwards: the point at the gap's end. */
Locus ks_held_backwards(const ks_curve *curve, size_t segment);

/* Sets `gaps` to those from one time to another, with those of cycles and of empty tails. One that
 * reaches past an end of that range has an infinite end. */
bool ks_list_gaps(Pool *pool, const ks_curve *curve, double from, double to, List *gaps,
                  ks_report *report);
/* Gives a wrapping curve a gap wherever one of its parts has no value. */
bool ks_gather_gaps(Pool *pool, ks_curve *curve);

#endif
