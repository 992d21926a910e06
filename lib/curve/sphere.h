/* Rotations as points on the unit sphere in four dimensions. Great circles do not depend on the
 * order of the components, so only ks_turn_repeatedly needs to know it. */
#ifndef KS_CURVE_SPHERE_H
#define KS_CURVE_SPHERE_H

#include <stdint.h>

#include "maths/maths.h"

static inline double ks_dot4(const double a[4], const double b[4])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

/* Leaves a quaternion that is unit to rounding as it is. False if it is zero. */
bool ks_normalize(double q[4]);
/* The same with derivatives. */
bool ks_normalize_jets(Jet q[4]);

/* The tangent at `from` that reaches `to` in unit time; zero if they are equal or opposite. */
void ks_sphere_log(const double from[4], const double to[4], double tangent[4]);
/* The point reached after `time` along that tangent. */
void ks_sphere_exp(const double from[4], const double tangent[4], double time, double to[4]);

/* Slerp, without flipping signs. Derivatives above `order` may be left 0. */
void ks_slerp(const Jet from[4], const Jet to[4], Jet u, unsigned order, Jet out[4]);

/* Turns q by the rotation from `from` to `to`, `times` times. `axes` locates x, y, z and w. */
void ks_turn_repeatedly(const double from[4], const double to[4], double times,
                        const uint8_t axes[4], Jet q[4]);

#endif
