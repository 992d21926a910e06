#include "sample/sampler.h"

#include <assert.h>
#include <stdlib.h>

/* A column of one quantity, on its way to its place. */
typedef struct {
    size_t order, track, component;
} Slot;

static int compare_slots(const void *left, const void *right)
{
    const Slot *a = left, *b = right;
    if (a->order != b->order)
        return a->order < b->order ? -1 : 1;
    if (a->track != b->track)
        return a->track < b->track ? -1 : 1;
    return (a->component > b->component) - (a->component < b->component);
}

/* All components, in the order that their table had them. */
static Slot *order_components(Pool *pool, const ks_clip *clip, size_t *count)
{
    *count = 0;
    for (size_t i = 0; i < clip->track_count; i++)
        *count += clip->tracks[i].curve->dimension;
    Slot *slots = ks_alloc(pool, *count, sizeof *slots), *slot = slots;
    if (!slots)
        return NULL;
    for (size_t i = 0; i < clip->track_count; i++)
        for (size_t c = 0; c < clip->tracks[i].curve->dimension; c++)
            *slot++ = (Slot){clip->tracks[i].orders[c], i, c};
    qsort(slots, *count, sizeof *slots, compare_slots);
    return slots;
}

static const char *column_name(Pool *pool, const ks_clip *clip, Slot slot, const Quantity *quantity)
{
    const Track *track = &clip->tracks[slot.track];
    if (quantity->width == WIDTH_ONE) {
        const bool is_alone = clip->track_count == 1 && !*track->name;
        return is_alone ? quantity->name : ks_print(pool, "%s.%s", track->label, quantity->name);
    }
    const char *name =
        ks_column_name(pool, track->name, track->names[slot.component], track->curve->dimension);
    return name && *quantity->suffix ? ks_print(pool, "%s%s", name, quantity->suffix) : name;
}

/* Errs on the side of no. Output that is not safe is evaluated once before any is written. */
static bool is_safe(const Channel *channel, const Grid *grid)
{
    const ks_curve *curve = channel->curve;
    if ((grid->from < ks_start(curve) && curve->outside[0] != OUTSIDE_HOLD) ||
        (grid->to > ks_end(curve) && curve->outside[1] != OUTSIDE_HOLD))
        return false;
    return channel->quantity->is_safe && channel->quantity->is_safe(curve);
}

/* Adds a quantity's channel for each track. `arcs` has those that earlier quantities built. */
static bool add_channels(Pool *pool, const ks_clip *clip, const Quantity *quantity,
                         const Arc **arcs, Sampler *sampler, ks_report *report)
{
    for (size_t i = 0; i < clip->track_count; i++) {
        const ks_curve *curve = clip->tracks[i].curve;

        Channel *channel = &sampler->channels[sampler->channel_count++];
        *channel =
            (Channel){quantity, curve, arcs[i], ks_alloc(pool, curve->dimension, sizeof(size_t)),
                      quantity->width == WIDTH_ONE ? 1 : curve->dimension};
        if (!channel->columns || (quantity->prepare && !quantity->prepare(pool, channel, report)))
            return false;
        arcs[i] = channel->arc;
        sampler->is_safe &= is_safe(channel, &sampler->grid);
    }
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
    size_t slot_count;
    const Slot *slots = order_components(pool, clip, &slot_count);
    const Arc **arcs = ks_alloc(pool, clip->track_count, sizeof(Arc *));
    *sampler =
        (Sampler){.has_time = options->has_time,
                  .frame_column = NOT_FOUND,
                  .origin = clip->axis.origin,
                  .channels = ks_alloc(pool, quantities * clip->track_count, sizeof(Channel))};
    if (!slots || !arcs || !sampler->channels ||
        !ks_grid_new(pool, clip, &options->grid, &sampler->grid, report) ||
        (sampler->has_time &&
         !ks_names_claim(pool, &sampler->names, time_name(&clip->axis, options), 1)))
        return false;
    sampler->is_safe = fabs(sampler->grid.from) < 1e37 && fabs(sampler->grid.to) < 1e37;
    for (size_t q = 0; q < quantities; q++) {
        const Quantity *quantity = options->quantities[q];
        Channel *channels = sampler->channels + sampler->channel_count;
        if (quantity->width == WIDTH_CLIP) {
            sampler->frame_column = sampler->names.count;
            if (!ks_names_claim(pool, &sampler->names, quantity->name, sampler->names.count + 1))
                return false;
            continue;
        }
        if (!add_channels(pool, clip, quantity, arcs, sampler, report))
            return false;
        for (const Slot *slot = slots; slot < slots + slot_count; slot++) {
            if (quantity->width == WIDTH_ONE && slot->component > 0)
                continue;
            channels[slot->track].columns[slot->component] = sampler->names.count;
            if (!ks_names_claim(pool, &sampler->names, column_name(pool, clip, *slot, quantity),
                                sampler->names.count + 1))
                return false;
        }
    }
    return ks_plan_kept(pool, clip, options->are_labels_numbers, &sampler->names, &sampler->kept,
                        report);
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

void ks_sampler_fill(const Sampler *sampler, size_t first, size_t count, double *times,
                     double *rows)
{
    const Grid *grid = &sampler->grid;
    const size_t stride = sampler->names.count;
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
    for (const Channel *channel = sampler->channels;
         channel < sampler->channels + sampler->channel_count; channel++) {
        block.columns = channel->columns;
        ks_channel_fill(channel, &block);
    }
}
