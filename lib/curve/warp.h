/* Easings as functions from [0, 1] to (about) [0, 1]. */
#ifndef KS_CURVE_WARP_H
#define KS_CURVE_WARP_H

#include "maths/maths.h"
#include "options/ease.h"

/* A vertical start or end has an infinite derivative. */
Jet ks_ease_at(const Ease *ease, double s);
/* Whether it never turns back. */
bool ks_ease_rises(const Ease *ease);
/* Whether it nears another value at an end than it has there. */
bool ks_ease_has_step(const Ease *ease);

enum { MOST_EASE_CORNERS = 6 };

/* Lists the fractions at which its slope jumps, and returns how many. */
size_t ks_ease_corners(const Ease *ease, double corners[MOST_EASE_CORNERS]);

/* A part of an ease, over s from `from` to `to`, as a Bezier curve: `timing` is the fraction of
 * that part, and `progress` is the ease's value. */
typedef struct {
    double from, to;
    size_t degree;
    bool is_uneven;
    double timing[6], progress[6];
} EasePolygon;

/* Fills in one or two polygons and returns how many; 0 if the ease is no polynomial. */
size_t ks_ease_polygons(const Ease *ease, EasePolygon polygons[2]);

#endif
