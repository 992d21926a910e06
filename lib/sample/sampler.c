#include "sample/sampler.h"

#include <stdlib.h>

#include "curve/evaluate.h"
#include "curve/warp.h"

/* A column of one quantity, on its way to its place. */
typedef struct {
    size_t order, track, component;
} Slot;

static int compare_slots(const void *left, const void *right)
{
    const Slot *a = left, *b = right;
    if (a->order != b->order)
        return a->order < b->order ? -1 : 1;
    return a->track != b->track ? (a->track < b->track ? -1 : 1)
                                : (a->component > b->component) - (a->component < b->component);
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

static const char *column_name(Pool *pool, const ks_clip *clip, Slot slot, Emit quantity)
{
    static const char *const endings[] = {"", "_tangent", "_accel", "_dir"};
    const Track *track = &clip->tracks[slot.track];
    if (quantity > EMIT_DIRECTION) {
        const char *word = ks_option_word(ks_option(OPT_EMIT), quantity);
        return clip->track_count == 1 && !*track->name
                   ? word
                   : ks_print(pool, "%s.%s", track->label, word);
    }
    const char *name =
        ks_column_name(pool, track->name, track->names[slot.component], track->curve->dimension);
    return name && quantity != EMIT_POINTS ? ks_print(pool, "%s%s", name, endings[quantity]) : name;
}

/* Errs on the side of no. Output that is not tame is evaluated once before any is written. */
static bool is_tame(const Channel *channel, const Grid *grid)
{
    const ks_curve *curve = channel->curve;
    if ((grid->from < ks_curve_start(curve) && curve->outside[0] != OUTSIDE_HOLD) ||
        (grid->to > ks_curve_end(curve) && curve->outside[1] != OUTSIDE_HOLD))
        return false;
    if (channel->quantity == EMIT_POINTS) {
        curve = ks_travelled(curve) ? ks_travelled(curve) : curve;
        return !curve->wrapper && !curve->weights && !curve->eases && ks_ease_rises(&curve->ease) &&
               curve->magnitude < 1e37;
    }
    const double h = ks_min(ks_least_gap(curve->breaks, curve->count + 1), 1);
    return channel->quantity <= EMIT_ACCEL && ks_curve_is_plain(curve) &&
           curve->magnitude / h / h < 1e33;
}

static bool add_channels(Pool *pool, const ks_clip *clip, Emit quantity, const Arc **arcs,
                         Sampler *sampler, ks_report *report)
{
    for (size_t i = 0; i < clip->track_count; i++) {
        const ks_curve *curve = clip->tracks[i].curve;
        if ((quantity == EMIT_LENGTH || quantity == EMIT_DIRECTION) && !arcs[i] &&
            !(arcs[i] = ks_arc_new(pool, curve, report)))
            return false;
        Channel *channel = &sampler->channels[sampler->channel_count++];
        *channel =
            (Channel){curve, arcs[i], quantity, ks_alloc(pool, curve->dimension, sizeof(size_t))};
        if (!channel->columns)
            return false;
        sampler->is_tame &= is_tame(channel, &sampler->grid);
    }
    return true;
}

bool ks_sampler_new(Pool *pool, const ks_clip *clip, const Setting *flags, Sampler *sampler,
                    ks_report *report)
{
    const Setting *emit = &flags[OPT_EMIT];
    const size_t quantities = emit->given ? emit->word_count : 1;
    size_t slot_count;
    const Slot *slots = order_components(pool, clip, &slot_count);
    const Arc **arcs = ks_alloc(pool, clip->track_count, sizeof(Arc *));
    *sampler =
        (Sampler){.has_time = !flags[OPT_NO_TIME].given,
                  .channels = ks_alloc(pool, quantities * clip->track_count, sizeof(Channel))};
    if (!slots || !arcs || !sampler->channels ||
        !ks_grid_new(pool, clip, flags, &sampler->grid, report) ||
        (sampler->has_time &&
         !ks_names_claim(pool, &sampler->names, clip->time_name ? clip->time_name : "t", 1)))
        return false;
    sampler->is_tame = fabs(sampler->grid.from) < 1e37 && fabs(sampler->grid.to) < 1e37;
    for (size_t q = 0; q < quantities; q++) {
        const Emit quantity = emit->given ? (Emit)emit->words[q] : EMIT_POINTS;
        if (!add_channels(pool, clip, quantity, arcs, sampler, report))
            return false;
        for (const Slot *slot = slots; slot < slots + slot_count; slot++) {
            if (quantity > EMIT_DIRECTION && slot->component > 0)
                continue;
            sampler->channels[q * clip->track_count + slot->track].columns[slot->component] =
                sampler->names.count;
            if (!ks_names_claim(pool, &sampler->names, column_name(pool, clip, *slot, quantity),
                                sampler->names.count + 1))
                return false;
        }
    }
    return true;
}

static void fill_geometry(const Channel *channel, const Rows *rows)
{
    for (size_t i = 0, hint = 0; i < rows->count; i++) {
        const Locus locus = ks_locate_row(channel->curve, rows, i, hint);
        double *row = rows->out + i * rows->stride;
        hint = locus.segment;
        if (channel->quantity == EMIT_DIRECTION)
            ks_arc_direction(channel->arc, &locus, channel->columns, row);
        else if (channel->quantity == EMIT_LENGTH)
            row[channel->columns[0]] = ks_length(channel->arc, &locus);
        else
            row[channel->columns[0]] =
                (channel->quantity == EMIT_SPEED ? ks_speed : ks_curvature)(channel->curve, &locus);
    }
}

void ks_sampler_fill(const Sampler *sampler, size_t first, size_t count, double *times,
                     double *rows)
{
    const Grid *grid = &sampler->grid;
    const size_t stride = sampler->names.count;
    Rows block = {times,
                  grid->probes.count ? grid->probes.items + first : NULL,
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
    for (const Channel *channel = sampler->channels;
         channel < sampler->channels + sampler->channel_count; channel++) {
        block.columns = channel->columns;
        if (channel->quantity <= EMIT_ACCEL)
            ks_evaluate(channel->curve, channel->quantity, &block);
        else
            fill_geometry(channel, &block);
    }
}
