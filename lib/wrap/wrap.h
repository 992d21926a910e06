/* Curves that are made of others. Each kind is a Wrapper, in a file of its own. */
#ifndef KS_WRAP_WRAP_H
#define KS_WRAP_WRAP_H

#include "curve/arc.h"
#include "curve/clip.h"
#include "curve/locate.h"

/* A curve of a kind. It keeps a copy of `state`, and takes what holds for a whole curve, and its
 * dimension, from `like`. */
ks_curve *ks_wrap(Pool *pool, const Wrapper *wrapper, const void *state, size_t state_size,
                  const ks_curve *like, ks_report *report);
/* A time that picks the pieces which play in a wrapping curve's segment, at u. */
double ks_segment_anchor(const ks_curve *curve, size_t segment, double u);
Stretch ks_segment_stretch(const ks_curve *curve, size_t segment, double u);
/* A wrapped curve's jets at u, with derivatives by u, where it plays from t0 to t1. */
void ks_part_jets(const ks_curve *part, double anchor, double t0, double t1, double u,
                  unsigned order, size_t first, Jet out[LANES]);

/* `other`, with `other_range` mapped onto `range`, mixed into `base`. */
typedef struct {
    const ks_curve *base, *other;
    double range[2], other_range[2];
    double weights[2]; /* of `other`, at the start and the end */
} Blend;

/* Values mix linearly, and rotations by slerp the short way. */
const ks_curve *ks_blend(Pool *pool, const Blend *blend, ks_report *report);

/* The curve, retimed to move evenly along its path over the same range. */
const ks_curve *ks_constant_speed(Pool *pool, const ks_curve *curve, ks_report *report);

/* What plays from `first` to `last`, which may be earlier, is to take `length` from `start` on. */
Retiming ks_retiming(double first, double last, double start, double length);
double ks_retimed(const Retiming *retiming, double t);
/* The reverse. */
double ks_unretimed(const Retiming *retiming, double t);
/* The same curve at other times, in a form that is as exact as its own. */
const ks_curve *ks_retime(Pool *pool, const ks_curve *curve, const Retiming *retiming,
                          ks_report *report);

/* The curve, with each segment's eased fraction a fraction of that segment's length. */
const ks_curve *ks_even_segments(Pool *pool, const ks_curve *curve, ks_report *report);
/* A rotation like `like`, of four curves that are its components. */
const ks_curve *ks_join_rotation(Pool *pool, const ks_curve *const parts[4], const ks_curve *like,
                                 ks_report *report);
/* The breaks of some curves from one time to another. They are the first one's own array if all
 * have those, and they start or end in an empty segment if any curve may jump there. */
bool ks_shared_breaks(Pool *pool, const ks_curve *const *curves, size_t count,
                      const double range[2], List *breaks, ks_report *report);

/* A curve at the times at which another moves evenly. `guide` measures that one, whose breaks
 * include this curve's. */
const ks_curve *ks_follow(Pool *pool, const ks_curve *curve, const Arc *guide, ks_report *report);

/* The path of some columns or tracks of a clip, as one curve from `from` to `to` that has the
 * breaks of all. With no `names`, it is that of all the tracks but the rotations, unless there is
 * nothing else. */
const ks_curve *ks_path_along(Pool *pool, const ks_clip *clip, const char *names, double from,
                              double to, ks_report *report);

#endif
