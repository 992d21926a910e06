#include "sample/quantities.h"

#include "curve/warp.h"

static void fill_points(const Channel *channel, const Rows *rows)
{
    ks_evaluate(channel->curve, 0, rows);
}

static void fill_tangents(const Channel *channel, const Rows *rows)
{
    ks_evaluate(channel->curve, 1, rows);
}

static void fill_accels(const Channel *channel, const Rows *rows)
{
    ks_evaluate(channel->curve, 2, rows);
}

static void measure_direction(const Channel *channel, const Locus *locus, double *row)
{
    ks_arc_direction(channel->arc, locus, channel->columns, row);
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
    row[*channel->columns] = ks_length(channel->arc, locus);
}

static bool prepare_arc(Pool *pool, Channel *channel, ks_report *report)
{
    if (!channel->arc)
        channel->arc = ks_arc_new(pool, channel->curve, report);
    return channel->arc != NULL;
}

/* Points stay within their polygons' hulls, unless weights or an ease lead them out. */
static bool are_points_safe(const ks_curve *curve)
{
    if (ks_travelled(curve))
        curve = ks_travelled(curve);
    return !curve->wrapper && !curve->weights && !curve->eases && ks_ease_rises(&curve->ease) &&
           curve->magnitude < 1e37;
}

static bool are_derivatives_safe(const ks_curve *curve)
{
    const double h = ks_min(ks_least_step(curve->breaks, curve->count + 1), 1);
    return ks_curve_is_plain(curve) && curve->magnitude / h / h < 1e33;
}

static const Quantity quantities[] = {
    {"points", "", WIDTH_COMPONENTS, fill_points, .is_safe = are_points_safe, .is_drawn = true},
    {"tangents", "_tangent", WIDTH_COMPONENTS, fill_tangents, .is_safe = are_derivatives_safe,
     .is_drawn = true, .draws_arrows = true},
    {"accel", "_accel", WIDTH_COMPONENTS, fill_accels, .is_safe = are_derivatives_safe},
    {"direction", "_dir", WIDTH_COMPONENTS, .measure = measure_direction, .prepare = prepare_arc},
    {"speed", NULL, WIDTH_ONE, .measure = measure_speed},
    {"curvature", NULL, WIDTH_ONE, .measure = measure_curvature},
    {"length", NULL, WIDTH_ONE, .measure = measure_length, .prepare = prepare_arc},
    {"frame", NULL, WIDTH_CLIP, .needs_rate = true},
};

const Quantity *ks_quantity_at(size_t index)
{
    return index < sizeof quantities / sizeof *quantities ? &quantities[index] : NULL;
}

void ks_channel_fill(const Channel *channel, const Rows *rows)
{
    if (channel->quantity->fill)
        channel->quantity->fill(channel, rows);
    for (size_t i = 0, hint = 0; channel->quantity->measure && i < rows->count; i++) {
        const Locus locus = ks_locate_row(channel->curve, rows, i, hint);
        hint = locus.segment;
        channel->quantity->measure(channel, &locus, rows->out + i * rows->stride);
    }
    ks_blank_empties(channel->curve, rows, channel->width);
}
