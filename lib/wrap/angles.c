/* A rotation whose Euler angles are a curve. They are interpolated first, so whole turns survive.
 */
#include <assert.h>
#include <string.h>

#include "wrap/vector.h"

typedef struct {
    const ks_curve *angles;
    char order[MAX_ANGLES + 1];
} Angles;

static bool angles_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const ks_curve *angles = ((const Angles *)state)->angles;
    return ks_shared_breaks(pool, &angles, 1, (const double[]){ks_start(angles), ks_end(angles)},
                            breaks, report);
}

/* Multiplies q from the right by a turn of some degrees about an axis. */
static void turn(Jet q[4], size_t axis, Jet degrees)
{
    const Jet half = ks_jet_scale(degrees, PI / 360);
    const double sine = sin(half.value);
    const double cosine = cos(half.value);
    const Jet before[4] = {q[0], q[1], q[2], q[3]};
    Jet own[4] = {{0}};
    own[axis] = ks_jet_chain((Jet){sine, cosine, -sine}, half);
    own[3] = ks_jet_chain((Jet){cosine, -sine, -cosine}, half);
    ks_quaternion_product_jets(before, own, q);
}

static void angles_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                        size_t first, Jet out[LANES])
{
    const Angles *state = curve->state;
    assert(first == 0);
    out[0] = out[1] = out[2] = (Jet){0};
    out[3] = (Jet){1};
    for (size_t i = first; i < state->angles->dimension; i += LANES) {
        Jet degrees[LANES];
        ks_part_jets(state->angles, ks_segment_anchor(curve, segment, u), curve->breaks[segment],
                     curve->breaks[segment + 1], u, order, i, degrees);
        for (size_t c = 0; c < ks_lanes(state->angles, i); c++)
            turn(out, (size_t)(state->order[i + c] - 'X'), degrees[c]);
    }
}

static size_t angles_parts(const ks_curve *curve, double from, double to, Part parts[MOST_PARTS])
{
    parts[0] = (Part){((const Angles *)curve->state)->angles, from, to};
    return 1;
}

static const Wrapper angles_wrapper = {"a rotation's angles", angles_breaks, angles_jets,
                                       .parts = angles_parts, .follows_segments = true};

const ks_curve *ks_join_angles(Pool *pool, const ks_curve *angles, const char *order,
                               ks_report *report)
{
    assert(strlen(order) == angles->dimension && angles->dimension <= MAX_ANGLES);
    Angles state = {angles};
    memcpy(state.order, order, angles->dimension);
    const ks_curve like = {.dimension = 4,
                           .outside = {angles->outside[0], angles->outside[1]},
                           .is_rotation = true,
                           .axes = {0, 1, 2, 3}};
    ks_curve *rotation = ks_wrap(pool, &angles_wrapper, &state, sizeof state, &like, report);
    if (rotation)
        rotation->magnitude = 1;
    return rotation;
}
