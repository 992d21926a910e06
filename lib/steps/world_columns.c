#include "steps/world_columns.h"

#include "keys/subset.h"

static bool list_columns(ks_clip *clip, ColumnChoice *choice)
{
    size_t count = 0;
    for (size_t i = 0; i < clip->track_count; i++)
        count += clip->tracks[i].curve->dimension;
    if (!ks_start_choice(&clip->pool, count, choice))
        return false;
    const char **name = choice->names;
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++)
        for (size_t c = 0; c < track->curve->dimension; c++, name++)
            if (!(*name = ks_column_name(&clip->pool, track->name, track->names[c],
                                         track->curve->dimension)))
                return false;
    return true;
}

bool ks_pick_world_columns(Build *build)
{
    ks_clip *clip = build->clip;
    ColumnChoice choice;
    if (!build->flags[OPT_COLUMNS].given)
        return true;
    if (!list_columns(clip, &choice))
        return false;
    for (const Setting *flag = ks_first_use(build->flags, OPT_COLUMNS); flag; flag = flag->next)
        if (!ks_choose_columns(&choice, flag->text, build->report))
            return false;
    size_t *orders = choice.orders;
    size_t kept = 0;
    for (size_t i = 0; i < clip->track_count; i++) {
        Track track = clip->tracks[i];
        bool is_picked = false;
        for (size_t c = 0; c < track.curve->dimension; c++)
            is_picked |= orders[c] != HIDDEN_ORDER;
        track.orders = orders;
        orders += track.curve->dimension;
        if (is_picked)
            clip->tracks[kept++] = track;
    }
    clip->track_count = kept;
    return true;
}
