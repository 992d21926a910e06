#include "curve/sphere.h"

#include <string.h>

#include "maths/rotation.h"

bool ks_normalize(double q[4])
{
    if (fabs(ks_dot4(q, q) - 1) <= 4 * DBL_EPSILON)
        return true;
    const double size = ks_norm(q, 4);
    for (size_t c = 0; c < 4 && size > 0; c++)
        q[c] /= size;
    return size > 0;
}

static Jet dot(const Jet a[4], const Jet b[4])
{
    Jet sum = {0};
    for (size_t c = 0; c < 4; c++)
        sum = ks_jet_add(sum, ks_jet_multiply(a[c], b[c]));
    return sum;
}

static Jet square_root(Jet x)
{
    const double root = sqrt(x.value);
    return ks_jet_chain((Jet){root, 0.5 / root, -0.25 / (root * x.value)}, x);
}

bool ks_normalize_jets(Jet q[4])
{
    double unit[4] = {q[0].value, q[1].value, q[2].value, q[3].value};
    const double scale = 1 / ks_norm(unit, 4);
    if (!isfinite(scale) || !ks_normalize(unit))
        return false;
    for (size_t c = 0; c < 4; c++)
        q[c] = ks_jet_scale(q[c], scale);
    const Jet size = square_root(dot(q, q));
    for (size_t c = 0; c < 4; c++) {
        q[c] = ks_jet_divide(q[c], size);
        q[c].value = unit[c];
    }
    return true;
}

void ks_sphere_log(const double from[4], const double to[4], double tangent[4])
{
    /* Starting from the difference keeps the digits of a small angle, which acos of a dot product
     * would lose. */
    for (size_t c = 0; c < 4; c++)
        tangent[c] = to[c] - from[c];
    const double along = ks_dot4(tangent, from);
    for (size_t c = 0; c < 4; c++)
        tangent[c] -= along * from[c];
    const double sine = ks_norm(tangent, 4);
    const bool opposite = along < -1 && sine < 16 * DBL_EPSILON;
    const double scale = sine > 0 && !opposite ? atan2(sine, 1 + along) / sine : 0;
    for (size_t c = 0; c < 4; c++)
        tangent[c] *= scale;
}

void ks_sphere_exp(const double from[4], const double tangent[4], double time, double to[4])
{
    const double rate = ks_norm(tangent, 4);
    const double keep = cos(rate * time);
    const double move = rate > 0 ? sin(rate * time) / rate : 0;
    for (size_t c = 0; c < 4; c++)
        to[c] = keep * from[c] + move * tangent[c];
}

/* A power series at x, by Horner's rule. */
static Jet series(const double *terms, size_t count, Jet x)
{
    Jet sum = {0};
    while (count--) {
        sum = ks_jet_multiply(sum, x);
        sum.value += terms[count];
    }
    return sum;
}

/* angle / sin(angle). In the squared sine it is smooth through zero, where the angle is not. */
static Jet angle_over_sine(Jet sine_squared, Jet cosine)
{
    static const double arcsine[] = {1, 1.0 / 6, 3.0 / 40, 5.0 / 112, 35.0 / 1152, 63.0 / 2816};
    if (cosine.value > 0 && sine_squared.value < 1e-3)
        return series(arcsine, sizeof arcsine / sizeof *arcsine, sine_squared);
    if (sine_squared.value < 256 * DBL_EPSILON * DBL_EPSILON)
        return (Jet){0};
    const Jet sine = square_root(sine_squared);
    const Jet angle = {atan2(sine.value, cosine.value),
                       cosine.value * sine.d1 - sine.value * cosine.d1,
                       cosine.value * sine.d2 - sine.value * cosine.d2};
    return ks_jet_divide(angle, sine);
}

/* sin(angle) / angle, as a function of z = angle^2. */
static Jet sinc_by_square(double z)
{
    static const double terms[] = {
        1, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800};
    if (z < 0.02)
        return series(terms, sizeof terms / sizeof *terms, (Jet){z, 1, 0});
    const double angle = sqrt(z);
    const double sinc = sin(angle) / angle;
    const double d1 = (cos(angle) - sinc) / (2 * z);
    return (Jet){sinc, d1, (-sinc / 2 - 3 * d1) / (2 * z)};
}

/* Exp(u Log) on jets. It goes by squared angles, which are smooth where the two ends meet. */
static void slerp_with_derivatives(const Jet from[4], const Jet to[4], Jet u, Jet out[4])
{
    const Jet cosine = dot(from, to);
    Jet tangent[4];
    for (size_t c = 0; c < 4; c++)
        tangent[c] = ks_jet_subtract(to[c], ks_jet_multiply(cosine, from[c]));
    const Jet scale = ks_jet_multiply(u, angle_over_sine(dot(tangent, tangent), cosine));
    for (size_t c = 0; c < 4; c++)
        tangent[c] = ks_jet_multiply(tangent[c], scale);
    const Jet z = dot(tangent, tangent);
    const Jet sinc = sinc_by_square(z.value);
    const Jet keep = ks_jet_chain((Jet){cos(sqrt(z.value)), -sinc.value / 2, -sinc.d1 / 2}, z);
    const Jet move = ks_jet_chain(sinc, z);
    for (size_t c = 0; c < 4; c++)
        out[c] = ks_jet_add(ks_jet_multiply(keep, from[c]), ks_jet_multiply(move, tangent[c]));
}

void ks_slerp(const Jet from[4], const Jet to[4], Jet u, unsigned order, Jet out[4])
{
    double a[4];
    double b[4];
    double tangent[4];
    double point[4];
    bool still = u.d1 != 0 || u.d2 != 0;
    for (size_t c = 0; c < 4; c++) {
        a[c] = from[c].value;
        b[c] = to[c].value;
        still &= a[c] == b[c] && from[c].d1 == to[c].d1 && from[c].d2 == to[c].d2;
    }
    if (still) { /* exactly, so that a pause has no speed */
        memcpy(out, from, 4 * sizeof *out);
        return;
    }
    ks_sphere_log(a, b, tangent);
    ks_sphere_exp(a, tangent, u.value, point);
    (void)ks_normalize(point);
    if (order > 0)
        slerp_with_derivatives(from, to, u, out);
    else
        memset(out, 0, 4 * sizeof *out);
    for (size_t c = 0; c < 4; c++)
        out[c].value = u.value == 1 ? b[c] : point[c];
}

void ks_turn_repeatedly(const double from[4], const double to[4], double times,
                        const uint8_t axes[4], Jet q[4])
{
    static const double identity[4] = {0, 0, 0, 1};
    double undo[4];
    double goal[4];
    double turn[4];
    double tangent[4];
    double parts[3][4];
    double turned[3][4];
    for (size_t c = 0; c < 4; c++) {
        undo[c] = c < 3 ? -from[axes[c]] : from[axes[c]];
        goal[c] = to[axes[c]];
        for (unsigned order = 0; order < 3; order++)
            parts[order][c] = ks_jet_part(q[axes[c]], order);
    }
    ks_quaternion_product(goal, undo, turn);
    /* The turn is taken the short way round. If that negates it, every other cycle is negated too,
     * so that the components stay continuous. */
    const double side = turn[3] < 0 ? -1 : 1;
    const double sign = fmod(times, 2) != 0 ? side : 1;
    for (size_t c = 0; c < 4; c++)
        turn[c] *= side;
    ks_sphere_log(identity, turn, tangent);
    ks_sphere_exp(identity, tangent, times, turn);
    for (unsigned order = 0; order < 3; order++)
        ks_quaternion_product(turn, parts[order], turned[order]);
    for (size_t c = 0; c < 4; c++)
        q[axes[c]] = ks_jet_scale((Jet){turned[0][c], turned[1][c], turned[2][c]}, sign);
}
