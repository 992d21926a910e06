/* A curve over all time: which segment plays when, with extrapolation. */
#ifndef KS_CURVE_LOCATE_H
#define KS_CURVE_LOCATE_H

#include "curve/curve.h"

/* A place on a curve: in a segment, or on what extrapolates it. */
typedef struct {
    size_t segment;
    double fraction; /* outside [0, 1] only under `extend` */
    bool is_outside;
    Outside mode;     /* the extrapolation in force; OUTSIDE_EXTEND inside the curve */
    double overshoot; /* the time past the end, under `hold` and `linear` */
    double cycles;    /* whole periods before this one, negative before the start */
    bool reversed;    /* on the way back of a ping-pong */
    bool is_in_parts; /* see ks_goes_on_in_parts; `overshoot` and `anchor` then say where */
    double anchor;
} Locus;

/* Whether the locus is on the line or hold that continues the curve, and in no segment. */
static inline bool ks_is_on_tail(const Locus *locus)
{
    return locus->mode == OUTSIDE_HOLD || locus->mode == OUTSIDE_LINEAR;
}

/* The last segment that starts at or before t. `hint` is where to look first. */
size_t ks_find_segment(const ks_curve *curve, double t, size_t hint);

/* The place of time t on the segment, or tail, that plays at time `anchor`. Usually the two are
 * equal. At a jump they say which side is meant: with `anchor` inside an interval, t at either end
 * gives the limit from within it. */
Locus ks_locate(const ks_curve *curve, double anchor, double t, size_t hint);
/* Components `first` and on at a locus, with derivatives by t. */
void ks_locus_jets(const ks_curve *curve, const Locus *locus, unsigned order, size_t first,
                   Jet out[LANES]);
/* Whether the cycle at a locus may have other values than the curve itself. */
static inline bool ks_is_carried_over(const ks_curve *curve, const Locus *locus)
{
    return locus->mode == OUTSIDE_CYCLE_OFFSET ||
           (locus->mode == OUTSIDE_CYCLE && curve->is_rotation);
}
/* Takes a point of the curve itself into such a cycle. That starts where the last one ended, or for
 * a rotation's plain cycle, with the same sign. */
void ks_carry_over(const ks_curve *curve, const Locus *locus, size_t first, Jet out[LANES]);
/* Moves a locus that is at an end of its segment to the limit from within, past any step. */
Locus ks_past_step(const ks_curve *curve, Locus locus);
/* ks_locate and then ks_locus_jets. */
void ks_curve_jets(const ks_curve *curve, double anchor, double t, unsigned order, size_t first,
                   Jet out[LANES]);

/* Whether the curve's points at two loci differ by more than rounding. */
bool ks_loci_differ(const ks_curve *curve, const Locus *a, const Locus *b);

/* Adds `from`, `to` and the breaks between them, with those of repeated cycles, in no order. */
bool ks_add_breaks(Pool *pool, const ks_curve *curve, double from, double to, List *breaks,
                   ks_report *report);
/* Adds what `add` gives for the parts of a curve, in those parts of a range where it goes on as
 * they do. */
bool ks_add_outer_times(Pool *pool, const ks_curve *curve, double from, double to, AddTimes *add,
                        List *times, ks_report *report);
/* Fails if a range repeats more segments than costly work on each of them can bear. */
bool ks_check_repeats(const ks_curve *curve, double from, double to, ks_report *report);
/* Whether the curve is played again before its start (side 0), or after its end (side 1). */
bool ks_repeats(const ks_curve *curve, size_t side);

/* A time inside the interval from a to b; a itself if there is none. */
static inline double ks_between(double a, double b)
{
    const double middle = a + (b - a) / 2;
    return middle < b ? middle : a;
}

#endif
