#include "sample/sampler.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <string.h>

#include "sample/aliasing.h"
#include "sample/where.h"
#include "wrap/world.h"

static bool is_within(const ks_curve *curve, const Grid *grid)
{
    return (grid->from >= ks_start(curve) || curve->outside[0] == OUTSIDE_HOLD) &&
           (grid->to <= ks_end(curve) || curve->outside[1] == OUTSIDE_HOLD);
}

/* Errs on the side of no. Output that is not safe is evaluated once before any is written. */
static bool is_safe(const Channel *channel, const Sampler *sampler)
{
    const Quantity *quantity = channel->quantity;
    if (!is_within(channel->curve, &sampler->grid))
        return false;
    if (channel->composed && quantity->order == 0 && sampler->world->is_safe)
        return true;
    return quantity->is_safe && quantity->is_safe(channel->curve);
}

/* Lets a channel take its numbers from the poses of the whole world, which are found together. */
static void take_from_world(const ks_clip *clip, const Track *track, Channel *channel,
                            Sampler *sampler)
{
    channel->composed = ks_track_target(clip, track);
    sampler->world = clip->world;
    if (channel->quantity->order > sampler->world_order)
        sampler->world_order = channel->quantity->order;
    sampler->scratch_per_row = 1 + ks_world_room(clip->world, sampler->world_order);
}

/* Adds a quantity's channel for each track that has it. `arcs` has those that earlier ones built.
 */
static bool add_channels(Pool *pool, const ks_clip *clip, const Quantity *quantity,
                         const ShowOptions *show, const Arc **arcs, Sampler *sampler,
                         ks_report *report)
{
    const size_t before = sampler->channel_count;
    Channel *planned = sampler->channels + before;
    if (!ks_plan_columns(pool, clip, quantity, show, planned, &sampler->names))
        return false;
    for (size_t i = 0; i < clip->track_count; i++) {
        const Track *track = &clip->tracks[i];
        if (planned[i].width == 0)
            continue;
        Channel *channel = &sampler->channels[sampler->channel_count++];
        *channel = planned[i];
        channel->arc = arcs[i];
        if (!ks_channel_reach(pool, channel, sampler->grid.from, sampler->grid.to, report) ||
            !ks_prepare_channel(pool, track, channel, report))
            return false;
        if (channel->curve == track->curve)
            arcs[i] = channel->arc;
        /* Rows with anchors were planned on the track's curve, so it must say which side each is.
         */
        if (track->is_composed && quantity->from_jets && sampler->grid.anchors.count == 0)
            take_from_world(clip, track, channel, sampler);
        sampler->is_safe &= is_safe(channel, sampler);
    }
    return sampler->channel_count > before ||
           FAIL(report, 0, "--emit %s needs %s, and there is none; drop it", quantity->name,
                quantity->needed);
}

static bool add_frame_column(Pool *pool, const Quantity *quantity, Sampler *sampler)
{
    sampler->frame_column = sampler->names.count;
    return ks_names_claim(pool, &sampler->names, quantity->suffix, sampler->names.count + 1);
}

bool ks_plan_grid(Pool *pool, const ks_clip *clip, const SampleOptions *options, Grid *grid,
                  ks_report *report)
{
    GridOptions asked = options->grid;
    List roots[2] = {{0}};
    asked.roots = roots;
    if (asked.kind == GRID_WHERE &&
        !ks_find_where(pool, clip, &asked, &options->show, roots, report))
        return false;
    if (!ks_grid_new(pool, clip, &asked, grid, report))
        return false;
    /* A first look with -n is meant to be coarse. */
    const bool has_rate = asked.kind == GRID_STEP || asked.kind == GRID_FPS;
    if (has_rate && !grid->per && !options->is_smoothed && !asked.part)
        ks_note_aliasing(clip, grid, report);
    return true;
}

static const char *time_name(const TimeAxis *axis, const SampleOptions *options)
{
    if (options->names_time_as_keys && axis->own_name)
        return axis->own_name;
    return axis->name ? axis->name : "t";
}

bool ks_sampler_new(Pool *pool, const ks_clip *clip, const SampleOptions *options, Sampler *sampler,
                    ks_report *report)
{
    const size_t quantities = options->quantity_count;
    ShowOptions *show = ks_alloc(pool, 1, sizeof *show); /* the channels point into it */
    const Arc **arcs = ks_alloc(pool, clip->track_count, sizeof(Arc *));
    *sampler =
        (Sampler){.has_time = options->has_time,
                  .frame_column = NOT_FOUND,
                  .scratch_per_row = 1,
                  .origin = clip->axis.origin,
                  .channels = ks_alloc(pool, quantities * clip->track_count, sizeof(Channel))};
    if (!show || !arcs || !sampler->channels)
        return false;
    if (!ks_plan_grid(pool, clip, options, &sampler->grid, report))
        return false;
    if (sampler->has_time &&
        !ks_names_claim(pool, &sampler->names, time_name(&clip->axis, options), 1))
        return false;
    sampler->is_safe = fabs(sampler->grid.from) < 1e37 && fabs(sampler->grid.to) < 1e37;
    *show = options->show;
    show->hides_columns = true;
    for (size_t q = 0; q < quantities; q++) {
        const Quantity *quantity = options->quantities[q];
        const bool is_added = quantity->width == WIDTH_CLIP
                                  ? add_frame_column(pool, quantity, sampler)
                                  : add_channels(pool, clip, quantity, show, arcs, sampler, report);
        if (!is_added)
            return false;
    }
    if (!ks_plan_kept(pool, clip, options->are_labels_numbers, &sampler->names, &sampler->kept,
                      report))
        return false;
    sampler->has_hidden =
        ks_place_hidden(sampler->channels, sampler->channel_count, sampler->names.count);
    if (sampler->has_hidden)
        sampler->scratch_per_row += sampler->names.count + 1;
    return true;
}

/* A time in frames. It is whole if only rounding, or a start that was a float32, keeps it from
 * that. */
static double frame_at(const Sampler *sampler, double t)
{
    const Grid *grid = &sampler->grid;
    const double frame = (sampler->origin + t) * grid->over / grid->times;
    const double noise = 4 * DBL_EPSILON * fabs(frame) +
                         ks_min(FLT_EPSILON * fabs(grid->from) * grid->over / grid->times, 1e-3);
    return fabs(frame - round(frame)) <= noise ? round(frame) : frame;
}

static void fill_rows(const Sampler *sampler, size_t first, size_t count, double *times,
                      double *rows, size_t stride)
{
    const Grid *grid = &sampler->grid;
    assert(count > 0 && first + count <= grid->count);
    Rows block = {times,
                  grid->anchors.count ? grid->anchors.items + first : NULL,
                  count,
                  rows,
                  stride,
                  NULL,
                  grid->per ? 0 : grid->times / grid->over,
                  grid->from};
    ks_grid_times(grid, first, count, times);
    for (size_t i = 0; sampler->has_time && i < count; i++)
        rows[i * stride] = times[i];
    if (sampler->has_time && grid->meets_end && first + count == grid->count)
        rows[(count - 1) * stride] = grid->last_shown;
    for (size_t i = 0; sampler->frame_column != NOT_FOUND && i < count; i++) {
        const bool is_last = grid->meets_end && first + i + 1 == grid->count;
        rows[i * stride + sampler->frame_column] =
            frame_at(sampler, is_last ? grid->last_shown : times[i]);
    }
    ks_fill_kept(&sampler->kept, &block);
    WorldPoses poses = {0};
    if (sampler->world)
        poses = ks_world_poses(sampler->world, &block, sampler->world_order, times + count);
    for (const Channel *channel = sampler->channels;
         channel < sampler->channels + sampler->channel_count; channel++) {
        block.columns = channel->columns;
        if (channel->composed)
            ks_channel_take(channel, &poses, &block);
        else
            ks_channel_fill(channel, &block);
        ks_blank_empties(channel->curve, &block, channel->width);
    }
}

void ks_sampler_fill(const Sampler *sampler, size_t first, size_t count, double *times,
                     double *rows)
{
    const size_t width = sampler->names.count;
    if (!sampler->has_hidden) {
        fill_rows(sampler, first, count, times, rows, width);
        return;
    }
    /* Rows with one more column, for the hidden numbers, are filled at the end of the scratch. */
    double *wider = times + count * (sampler->scratch_per_row - (width + 1));
    fill_rows(sampler, first, count, times, wider, width + 1);
    for (size_t i = 0; i < count; i++)
        memcpy(rows + i * width, wider + i * (width + 1), width * sizeof *rows);
}
