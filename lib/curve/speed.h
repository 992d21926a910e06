/* The speed along the commonest segments, in closed form: cubics, slerp and squad. It is some tens
 * of times cheaper than ks_path_motion, which serves all the others. */
#ifndef KS_CURVE_SPEED_H
#define KS_CURVE_SPEED_H

#include "curve/curve.h"

/* Slerp as from cos(angle u) + toward sin(angle u). */
typedef struct {
    double from[4], toward[4], angle;
} Circle;

typedef struct {
    bool is_squad;
    double square[5];      /* of the speed by u, in rising powers */
    Circle keys, controls; /* in place of that, for squad */
} SpeedForm;

/* False for a segment of any other kind. */
bool ks_find_speed_form(const ks_curve *curve, size_t segment, SpeedForm *speed);
/* The speed at each u. It is NaN where the formula does not hold. */
void ks_speeds(const SpeedForm *speed, const double *u, size_t count, double *speeds);

#endif
