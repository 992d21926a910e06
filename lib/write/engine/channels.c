#include "write/engine/channels.h"

static bool add_channel(Pool *pool, size_t track, const Target *target, EngineChannels *all)
{
    size_t *components = ks_alloc(pool, target->width, sizeof *components);
    if (!components || !(all->items = ks_reserve(pool, all->items, &all->capacity, all->count + 1,
                                                 sizeof(EngineChannel))))
        return false;
    for (size_t c = 0; c < target->width; c++)
        components[c] = NOT_FOUND;
    all->items[all->count++] =
        (EngineChannel){track, target->path, target->name, target->width, components};
    return true;
}

bool ks_find_channels(Pool *pool, const ks_clip *clip, EngineChannels *channels)
{
    size_t *places =
        ks_alloc(pool, clip->targets.count + 1, sizeof *places); /* of each target, from 1 */
    /* A track's vectors come before its other columns. */
    for (size_t i = 0; places && i < clip->track_count; i++)
        for (int takes_all = 0; takes_all < 2; takes_all++)
            for (size_t c = 0; c < clip->tracks[i].curve->dimension; c++) {
                const Drive drive = clip->tracks[i].drives[c];
                const Target *target = ks_target_of(&clip->targets, drive);
                if (target->path == PATH_NONE && !takes_all)
                    continue;
                if (places[drive.target] == 0 && !add_channel(pool, i, target, channels))
                    return false;
                if (places[drive.target] == 0)
                    places[drive.target] = channels->count;
                channels->items[places[drive.target] - 1].components[drive.slot] = c;
            }
    return places != NULL;
}
