#include "curve/path.h"

#include "curve/warp.h"

/* Whether the path's parameter is the shape's u. */
static bool follows_shape(const ks_curve *curve, size_t segment)
{
    return ks_ease_rises(ks_segment_ease(curve, segment));
}

double ks_path_parameter(const ks_curve *curve, size_t segment, double fraction)
{
    return follows_shape(curve, segment) ? ks_warp(curve, segment, fraction).value : fraction;
}

void ks_path_jets(const ks_curve *curve, size_t segment, double x, unsigned order, size_t first,
                  Jet out[LANES])
{
    if (follows_shape(curve, segment))
        ks_shape_jets(curve, segment, x, order, first, out);
    else
        ks_fraction_jets(curve, segment, x, order, first, out);
}

/* The length of the jets' values (order 0), or of one of their derivatives. */
static double part_norm(const Jet jets[LANES], unsigned order)
{
    double parts[LANES];
    for (size_t c = 0; c < LANES; c++)
        parts[c] = ks_jet_part(jets[c], order);
    return ks_norm(parts, LANES);
}

Motion ks_path_motion(const ks_curve *curve, size_t segment, double x)
{
    Motion motion = {0};
    for (size_t first = 0; first < curve->dimension; first += LANES) {
        Jet jets[LANES];
        ks_path_jets(curve, segment, x, 2, first, jets);
        const double speed = ks_hypot(motion.speed, part_norm(jets, 1));
        motion.accel = ks_hypot(motion.accel, part_norm(jets, 2));
        if (speed == 0)
            continue;
        /* `along` is a product with the unit tangent, which each group of lanes makes longer. */
        motion.along *= motion.speed / speed;
        for (size_t c = 0; c < LANES; c++)
            motion.along += jets[c].d1 / speed * jets[c].d2;
        motion.speed = speed;
    }
    return motion;
}

/* Whether there is more to the speed than rounding leaves where the path turns round. */
static bool moves(const Motion *motion)
{
    return isfinite(motion->speed) && motion->speed > 64 * DBL_EPSILON * motion->accel;
}

double ks_path_moving(const ks_curve *curve, size_t segment, double x, Motion *motion)
{
    static const double nudges[] = {0, 0x1p-40, 0x1p-26, 0x1p-12, 0x1p-5};
    for (size_t i = 0; i < sizeof nudges / sizeof *nudges; i++) {
        const double near = x + nudges[i] > 1 && x <= 1 ? x - nudges[i] : x + nudges[i];
        *motion = ks_path_motion(curve, segment, near);
        if (moves(motion))
            return near;
    }
    return NAN;
}

double ks_path_chord(const ks_curve *curve, size_t segment, double x0, double x1)
{
    double chord = 0;
    for (size_t first = 0; first < curve->dimension; first += LANES) {
        Jet from[LANES];
        Jet to[LANES];
        ks_path_jets(curve, segment, x0, 0, first, from);
        ks_path_jets(curve, segment, x1, 0, first, to);
        for (size_t c = 0; c < LANES; c++)
            to[c].value -= from[c].value;
        chord = ks_hypot(chord, part_norm(to, 0));
    }
    return chord;
}

/* Drops a sideways acceleration that is only rounding, so that a straight path has a curvature of
 * exactly 0. */
static double drop_noise(double across, const Motion *motion)
{
    return fabs(across) > 16 * DBL_EPSILON * motion->accel ? across : 0;
}

double ks_across(Jet jet, const Motion *motion)
{
    return drop_noise(jet.d2 - jet.d1 / motion->speed * motion->along, motion);
}

double ks_speed(const ks_curve *curve, const Locus *locus)
{
    double speed = 0;
    for (size_t first = 0; first < curve->dimension; first += LANES) {
        Jet jets[LANES];
        ks_locus_jets(curve, locus, 1, first, jets);
        speed = ks_hypot(speed, part_norm(jets, 1));
    }
    return ks_distance_scale(curve) * speed;
}

double ks_curvature(const ks_curve *curve, const Locus *locus)
{
    if (ks_is_on_tail(locus) || ks_duration(curve, locus->segment) == 0)
        return 0;
    const double x = ks_path_parameter(curve, locus->segment, locus->fraction);
    const Motion motion = ks_path_motion(curve, locus->segment, x);
    if (!moves(&motion))
        return 0;
    double bend = 0;
    for (size_t first = 0; first < curve->dimension; first += LANES) {
        Jet jets[LANES];
        ks_path_jets(curve, locus->segment, x, 2, first, jets);
        for (size_t c = 0; c < LANES; c++) {
            /* Staying on the sphere is no bend: a turn about a fixed axis is straight. */
            const double inward =
                curve->is_rotation ? motion.speed * motion.speed * jets[c].value : 0;
            jets[c].d2 = drop_noise(ks_across(jets[c], &motion) + inward, &motion);
        }
        bend = ks_hypot(bend, part_norm(jets, 2));
    }
    return bend / motion.speed / motion.speed / ks_distance_scale(curve);
}

double ks_heading(const ks_curve *curve, const Locus *locus)
{
    const size_t segment = locus->segment;
    if (!(ks_duration(curve, segment) > 0))
        return NAN;
    Motion motion;
    const double x =
        ks_path_moving(curve, segment, ks_path_parameter(curve, segment, locus->fraction), &motion);
    if (isnan(x))
        return NAN;
    Jet jets[LANES];
    const double way = locus->reversed ? -1 : 1;
    ks_path_jets(curve, segment, x, 1, 0, jets);
    return atan2(way * jets[1].d1 + 0.0, way * jets[0].d1 + 0.0); /* adding 0 turns -0 into 0 */
}

double ks_signed_curvature(const ks_curve *curve, const Locus *locus)
{
    if (ks_is_on_tail(locus) || ks_duration(curve, locus->segment) == 0)
        return 0;
    Jet jets[LANES];
    ks_path_jets(curve, locus->segment, ks_path_parameter(curve, locus->segment, locus->fraction),
                 2, 0, jets);
    const Motion motion = {ks_hypot(jets[0].d1, jets[1].d1), ks_hypot(jets[0].d2, jets[1].d2)};
    if (!moves(&motion))
        return 0;
    const double across = drop_noise(
        jets[0].d1 / motion.speed * jets[1].d2 - jets[1].d1 / motion.speed * jets[0].d2, &motion);
    return (locus->reversed ? -across : across) / motion.speed / motion.speed;
}

bool ks_direction(const ks_curve *curve, const Locus *locus, const size_t *columns, double *out)
{
    const size_t segment = locus->segment;
    const double x = ks_path_parameter(curve, segment, locus->fraction);
    Motion motion = {0};
    const double near =
        ks_duration(curve, segment) > 0 ? ks_path_moving(curve, segment, x, &motion) : NAN;
    /* Extrapolation may turn a rotation, so there the tangent comes from the locus itself. */
    const double speed =
        curve->is_rotation && locus->is_outside && near == x ? ks_speed(curve, locus) / 2 : 0;
    for (size_t first = 0; first < curve->dimension; first += LANES) {
        Jet jets[LANES] = {{0}};
        double size = 1;
        if (speed > 0 && isfinite(speed)) {
            ks_locus_jets(curve, locus, 1, first, jets);
            size = speed;
        } else if (!isnan(near)) {
            ks_path_jets(curve, segment, near, 1, first, jets);
            size = locus->reversed ? -motion.speed : motion.speed;
        }
        for (size_t c = 0; c < ks_lanes(curve, first); c++)
            out[columns[first + c]] = jets[c].d1 / size;
    }
    return !isnan(near);
}
