#include "curve/speed.h"

#include <math.h>

#include "curve/sphere.h"
#include "curve/warp.h"

static Circle find_circle(const ks_curve *curve, size_t segment, size_t first, size_t last)
{
    Circle circle;
    double to[4];
    ks_unit_point(curve, segment, first, circle.from);
    ks_unit_point(curve, segment, last, to);
    ks_sphere_log(circle.from, to, circle.toward);
    circle.angle = ks_norm(circle.toward, 4);
    for (size_t c = 0; c < 4 && circle.angle > 0; c++)
        circle.toward[c] /= circle.angle;
    return circle;
}

/* Adds the square of one component's velocity, which for a cubic has degree 4. */
static void add_square(const ks_curve *curve, size_t segment, size_t component, double square[5])
{
    double b[MAX_POINTS];
    ks_bezier_elevate(b, ks_segment_offsets(curve, segment, component, b), 3);
    /* The velocity's coefficients of 1, u and u^2. */
    const double v[] = {3 * b[1], 6 * (b[2] - 2 * b[1]), 3 * (b[3] - 3 * (b[2] - b[1]))};
    square[0] += v[0] * v[0];
    square[1] += 2 * v[0] * v[1];
    square[2] += 2 * v[0] * v[2] + v[1] * v[1];
    square[3] += 2 * v[1] * v[2];
    square[4] += v[2] * v[2];
}

bool ks_find_speed_form(const ks_curve *curve, size_t segment, SpeedForm *speed)
{
    const SegmentKind kind = ks_segment_kind(curve, segment);
    if (kind == KIND_OTHER || !ks_ease_rises(ks_segment_ease(curve, segment)))
        return false;
    speed->is_squad = kind == KIND_SQUAD;
    for (size_t power = 0; power < 5; power++)
        speed->square[power] = 0;
    if (kind == KIND_SQUAD || kind == KIND_SLERP) {
        speed->keys = find_circle(curve, segment, 0, curve->degree);
        speed->controls = speed->is_squad ? find_circle(curve, segment, 1, 2) : speed->keys;
        speed->square[0] = speed->keys.angle * speed->keys.angle;
        return true;
    }
    for (size_t c = 0; !curve->is_rotation && c < curve->dimension; c++)
        add_square(curve, segment, c, speed->square);
    return !curve->is_rotation;
}

static void move_on_circle(const Circle *circle, double u, double point[4], double velocity[4])
{
    const double keep = cos(circle->angle * u);
    const double move = sin(circle->angle * u);
    for (size_t c = 0; c < 4; c++) {
        point[c] = keep * circle->from[c] + move * circle->toward[c];
        velocity[c] = circle->angle * (keep * circle->toward[c] - move * circle->from[c]);
    }
}

/* Squad is slerp(a, b, h) between two moving points. Along the circle from a to b, their velocities
 * mix by h; across it, they mix by slerp's own weights. */
static double squad_speed(const SpeedForm *speed, double u)
{
    double a[4];
    double b[4];
    double da[4];
    double db[4];
    double leaving[4];
    move_on_circle(&speed->keys, u, a, da);
    move_on_circle(&speed->controls, u, b, db);
    const double cosine = ks_dot4(a, b);
    for (size_t c = 0; c < 4; c++)
        leaving[c] = b[c] - cosine * a[c];
    const double sine = sqrt(ks_dot4(leaving, leaving));
    if (!(cosine > 0))
        return NAN;
    const double h = 2 * u * (1 - u);
    const double angle = atan(sine / cosine);
    const double scale = sine > 0 ? 1 / sine : 0;
    const double b_weight = sine > 0 ? sin(h * angle) * scale : h;
    const double a_weight = cos(h * angle) - cosine * b_weight;
    double arriving[4];
    for (size_t c = 0; c < 4; c++) {
        leaving[c] *= scale;
        arriving[c] = cosine * leaving[c] - sine * a[c];
    }
    const double a_along = ks_dot4(da, leaving);
    const double b_along = ks_dot4(db, arriving);
    const double along = (1 - h) * a_along + h * b_along + (2 - 4 * u) * angle;
    double across[4];
    for (size_t c = 0; c < 4; c++)
        across[c] =
            a_weight * (da[c] - a_along * leaving[c]) + b_weight * (db[c] - b_along * arriving[c]);
    return sqrt(along * along + ks_dot4(across, across));
}

void ks_speeds(const SpeedForm *speed, const double *restrict u, size_t count,
               double *restrict speeds)
{
    const double *k = speed->square;
    if (speed->is_squad)
        for (size_t i = 0; i < count; i++)
            speeds[i] = squad_speed(speed, u[i]);
    else
        for (size_t i = 0; i < count; i++)
            speeds[i] = sqrt(k[0] + u[i] * (k[1] + u[i] * (k[2] + u[i] * (k[3] + u[i] * k[4]))));
}
