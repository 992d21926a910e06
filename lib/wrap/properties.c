#include "wrap/properties.h"

#include <assert.h>

/* What a number of a target is where no track drives it. */
static double still_number(const ks_clip *clip, const Target *target, size_t slot)
{
    if (target->has_still && slot < MAX_ANGLES)
        return target->still[slot];
    if (target->is_in_scene && ks_is_transform(target->path) && !*target->order) {
        Transform rest = ks_scene_of(clip->model)->nodes[target->node].rest;
        return ks_transform_part(&rest, target->path)[slot];
    }
    if (target->path == PATH_SCALE)
        return target->unit != 0 ? 1 / target->unit : 1;
    return 0;
}

/* Whether a track is all of a target, with its components in the target's order. */
static bool is_whole(const Track *track, const Target *target, uint32_t number)
{
    if (track->curve->dimension != target->width)
        return false;
    for (size_t c = 0; c < target->width; c++) {
        /* A rotation's curve says itself which component is which. */
        const bool is_in_place = track->drives[c].slot == c || track->curve->is_rotation;
        if (track->drives[c].target != number || !is_in_place)
            return false;
    }
    return true;
}

static bool add_property(Pool *pool, const ks_clip *clip, const Track *track, Drive drive,
                         Properties *all)
{
    const Target *target = ks_target_of(&clip->targets, drive);
    VectorSlot *slots = ks_alloc(pool, target->width, sizeof *slots);
    all->items = ks_reserve(pool, all->items, &all->capacity, all->count + 1, sizeof(Property));
    if (!slots || !all->items)
        return false;
    for (size_t slot = 0; slot < target->width; slot++)
        slots[slot].still = still_number(clip, target, slot);
    all->items[all->count++] =
        (Property){*target, track, slots, is_whole(track, target, drive.target)};
    return true;
}

/* Lists the components of a track that drive a property, or else those that are only numbers.
 * `places` has the property of each target, from 1. */
static bool list_components(Pool *pool, const ks_clip *clip, const Track *track,
                            bool are_only_numbers, size_t *places, Properties *properties)
{
    for (size_t c = 0; c < track->curve->dimension; c++) {
        const Drive drive = track->drives[c];
        const Target *target = ks_target_of(&clip->targets, drive);
        assert(drive.slot < target->width);
        if ((target->path == PATH_NONE) != are_only_numbers)
            continue;
        if (places[drive.target] == 0) {
            if (!add_property(pool, clip, track, drive, properties))
                return false;
            places[drive.target] = properties->count;
        }
        properties->items[places[drive.target] - 1].slots[drive.slot] =
            (VectorSlot){track->curve, c};
    }
    return true;
}

bool ks_list_properties(Pool *pool, const ks_clip *clip, Properties *properties)
{
    size_t *places = ks_alloc(pool, clip->targets.count + 1, sizeof *places);
    for (size_t i = 0; places && i < clip->track_count; i++)
        if (!list_components(pool, clip, &clip->tracks[i], false, places, properties) ||
            !list_components(pool, clip, &clip->tracks[i], true, places, properties))
            return false;
    return places != NULL;
}

const ks_curve *ks_property_curve(Pool *pool, const Property *property, const double range[2],
                                  ks_report *report)
{
    const Target *target = &property->target;
    const double unit = target->unit != 0 ? target->unit : 1;
    const ks_curve *curve = property->track->curve;
    if (!property->is_whole || unit != 1) {
        const VectorPlan plan = {property->slots, target->width, unit, {range[0], range[1]}};
        curve = ks_join_vector(pool, &plan, report);
    }
    return curve && *target->order ? ks_join_angles(pool, curve, target->order, report) : curve;
}
