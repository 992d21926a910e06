/* Gives a clip's keys an origin, and another unit of time. */
#ifndef KS_KEYS_ORIGIN_H
#define KS_KEYS_ORIGIN_H

#include "keys/keys.h"

/* Chooses the axis's origin, and makes all the clip's times offsets from it. The origin is a whole
 * number of `unit`s, and is given in those, so that times can be divided by `unit` afterwards.
 * A `unit` of 0 leaves the origin at 0. */
bool ks_choose_origin(Pool *pool, ClipKeys *clip, double unit, ks_report *report);

#endif
