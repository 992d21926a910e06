#include "sample/quantities.h"

#include "curve/integral.h"
#include "curve/warp.h"
#include "wrap/edits.h"

/* A rotation's jets, in the order x, y, z, w. */
static void rotation_jets(const ks_curve *curve, const Locus *locus, unsigned order, Jet q[4])
{
    Jet own[LANES];
    ks_locus_jets(curve, locus, order, 0, own);
    for (size_t axis = 0; axis < 4; axis++)
        q[axis] = own[curve->axes[axis]];
}

/* A rotation in the channel's form, or one of that form's derivatives. */
static void show_form(const Channel *channel, const Jet q[4], double *row)
{
    Jet shown[MOST_ROTATION_NUMBERS];
    ks_rotation_as(channel->form, q, shown);
    for (size_t c = 0; c < channel->width; c++)
        row[channel->columns[c]] = ks_jet_part(shown[c], channel->quantity->order);
}

/* Points, or one of their derivatives. */
static void measure_jets(const Channel *channel, const Locus *locus, double *row)
{
    const unsigned order = channel->quantity->order;
    Jet jets[LANES];
    if (channel->form) {
        rotation_jets(channel->curve, locus, order, jets);
        show_form(channel, jets, row);
        return;
    }
    for (size_t first = 0; first < channel->width; first += LANES) {
        ks_locus_jets(channel->curve, locus, order, first, jets);
        for (size_t c = 0; c < ks_lanes(channel->curve, first); c++)
            row[channel->columns[first + c]] = ks_jet_part(jets[c], order);
    }
}

/* In a pause it is that of the next move. */
static void measure_direction(const Channel *channel, const Locus *locus, double *row)
{
    if (ks_direction(channel->curve, locus, channel->columns, row))
        return;
    const Locus moving = ks_arc_next_move(channel->arc, *locus);
    (void)ks_direction(channel->curve, &moving, channel->columns, row);
}

static void measure_heading(const Channel *channel, const Locus *locus, double *row)
{
    double angle = ks_heading(channel->curve, locus);
    if (isnan(angle)) {
        const Locus moving = ks_arc_next_move(channel->arc, *locus);
        angle = ks_heading(channel->curve, &moving);
    }
    row[*channel->columns] = isnan(angle) ? 0 : angle * (channel->turn / (2 * PI));
}

static void measure_signed_curvature(const Channel *channel, const Locus *locus, double *row)
{
    row[*channel->columns] = ks_signed_curvature(channel->curve, locus);
}

/* Twice q' times the inverse of q. */
static void show_angular_velocity(const Channel *channel, const Jet q[4], double *row)
{
    double half[4];
    ks_quaternion_product((const double[]){q[0].d1, q[1].d1, q[2].d1, q[3].d1},
                          (const double[]){-q[0].value, -q[1].value, -q[2].value, q[3].value},
                          half);
    for (size_t axis = 0; axis < 3; axis++)
        row[channel->columns[axis]] = 2 * half[axis];
}

static void measure_angular_velocity(const Channel *channel, const Locus *locus, double *row)
{
    Jet q[4];
    rotation_jets(channel->curve, locus, 1, q);
    show_angular_velocity(channel, q, row);
}

static void measure_integral(const Channel *channel, const Locus *locus, double *row)
{
    const double *at_start =
        ks_integral_row(channel->curve, channel->integrals, channel->first_own);
    for (size_t first = 0; first < channel->width; first += LANES) {
        double areas[LANES];
        ks_integral(channel->curve, channel->integrals, locus, first, areas);
        for (size_t c = 0; c < ks_lanes(channel->curve, first); c++)
            row[channel->columns[first + c]] = areas[c] - at_start[first + c];
    }
}

static void show_speed(const Channel *channel, const Jet jets[LANES], double *row)
{
    const double velocity[LANES] = {jets[0].d1, jets[1].d1, jets[2].d1, jets[3].d1};
    row[*channel->columns] = ks_distance_scale(channel->curve) * ks_norm(velocity, LANES);
}

static void measure_speed(const Channel *channel, const Locus *locus, double *row)
{
    row[*channel->columns] = ks_speed(channel->curve, locus);
}

static void measure_curvature(const Channel *channel, const Locus *locus, double *row)
{
    row[*channel->columns] = ks_curvature(channel->curve, locus);
}

static void measure_length(const Channel *channel, const Locus *locus, double *row)
{
    row[*channel->columns] =
        ks_length(channel->arc, locus) - ks_length_before(channel->arc, channel->first_own);
}

static bool prepare_arc(Pool *pool, Channel *channel, ks_report *report)
{
    if (!channel->arc)
        channel->arc = ks_arc_new(pool, channel->curve, report);
    return channel->arc != NULL;
}

static bool prepare_integrals(Pool *pool, Channel *channel, ks_report *report)
{
    (void)report;
    return (channel->integrals = ks_integral_table(pool, channel->curve)) != NULL;
}

static bool is_rotation(const ks_curve *curve)
{
    return curve->is_rotation;
}

static bool is_no_rotation(const ks_curve *curve)
{
    return !curve->is_rotation;
}

static bool has_plane(const ks_curve *curve)
{
    return !curve->is_rotation && curve->dimension >= 2;
}

/* Points stay within their polygons' hulls, unless weights or an ease lead them out. */
static bool are_points_safe(const ks_curve *curve)
{
    if (ks_travelled(curve))
        curve = ks_travelled(curve);
    if (curve->wrapper)
        return curve->wrapper->is_bounded;
    return !curve->weights && !curve->eases && ks_ease_rises(&curve->ease) &&
           curve->magnitude < 1e37;
}

static bool are_derivatives_safe(const ks_curve *curve)
{
    const double h = ks_min(ks_least_step(curve->breaks, curve->count + 1), 1);
    return ks_curve_is_plain(curve) && curve->magnitude / h / h < 1e33;
}

static const Quantity quantities[] = {
    {"points", "", WIDTH_SHOWN, measure_jets, .from_jets = show_form, .is_safe = are_points_safe,
     .is_on_curve = true},
    {"tangents", "_tangent", WIDTH_SHOWN, measure_jets, .order = 1, .from_jets = show_form,
     .is_safe = are_derivatives_safe, .is_on_curve = true, .draws_arrows = true},
    {"accel", "_accel", WIDTH_SHOWN, measure_jets, .order = 2, .from_jets = show_form,
     .is_safe = are_derivatives_safe},
    {"direction", "_dir", WIDTH_COMPONENTS, measure_direction, .prepare = prepare_arc},
    {"speed", "speed", WIDTH_ONE, measure_speed, .order = 1, .from_jets = show_speed},
    {"curvature", "curvature", WIDTH_ONE, measure_curvature},
    {"length", "length", WIDTH_ONE, measure_length, .is_sum = true, .prepare = prepare_arc},
    {"frame", "frame", WIDTH_CLIP, .needs_rate = true},
    {"angular-velocity", "omega_", WIDTH_AXES, measure_angular_velocity, is_rotation,
     "a rotation, which --quaternion, --euler or --matrix can name", .order = 1,
     .from_jets = show_angular_velocity},
    {"integral", "_integral", WIDTH_COMPONENTS, measure_integral, is_no_rotation,
     "a track that is no rotation", .is_sum = true, .prepare = prepare_integrals},
    {"heading", "heading", WIDTH_ONE, measure_heading, has_plane,
     "a track of two components or more", .is_angle = true, .prepare = prepare_arc},
    {"signed-curvature", "signed_curvature", WIDTH_ONE, measure_signed_curvature, has_plane,
     "a track of two components or more"},
};

const Quantity *ks_quantity_at(size_t index)
{
    return index < sizeof quantities / sizeof *quantities ? &quantities[index] : NULL;
}

bool ks_channel_reach(Pool *pool, Channel *channel, double from, double to, ks_report *report)
{
    const ks_curve *own = channel->curve;
    const bool is_early = from < ks_start(own) && ks_goes_on_in_parts(own, 0);
    const bool is_late = to > ks_end(own) && ks_goes_on_in_parts(own, 1);
    if (!channel->quantity->is_sum || (!is_early && !is_late))
        return true;
    channel->curve =
        ks_part(pool, own, ks_min(from, ks_start(own)), ks_max(to, ks_end(own)), report);
    if (!channel->curve)
        return false;
    channel->arc = NULL;
    channel->first_own = ks_find_segment(channel->curve, ks_start(own), 0);
    return true;
}

/* Whether its columns are the curve's own components, or their derivatives. */
static bool shows_components(const Channel *channel)
{
    return channel->quantity->width == WIDTH_SHOWN && !channel->form;
}

void ks_channel_fill(const Channel *channel, const Rows *rows)
{
    if (shows_components(channel)) {
        ks_evaluate(channel->curve, channel->quantity->order, rows);
        return;
    }
    size_t hint = 0;
    for (size_t i = 0; i < rows->count; i++) {
        const Locus locus = ks_locate_row(channel->curve, rows, i, hint);
        hint = locus.segment;
        channel->quantity->measure(channel, &locus, rows->out + i * rows->stride);
    }
}

void ks_channel_take(const Channel *channel, const WorldPoses *poses, const Rows *rows)
{
    if (shows_components(channel)) {
        ks_world_take(poses, channel->composed, channel->quantity->order, rows);
        return;
    }
    for (size_t i = 0; i < rows->count; i++) {
        Jet jets[LANES];
        ks_world_jets(poses, channel->composed, i, jets);
        channel->quantity->from_jets(channel, jets, rows->out + i * rows->stride);
    }
}
