#include "read/named_columns.h"

#include "keys/subset.h"

static bool list_columns(Reader *reader, const ClipKeys *clip, ColumnChoice *choice)
{
    size_t count = 0;
    for (size_t i = 0; i < clip->track_count; i++)
        count += clip->tracks[i]->dimension;
    if (!ks_start_choice(&reader->scratch, count, choice))
        return false;
    const char **name = choice->names;
    for (size_t i = 0; i < clip->track_count; i++) {
        const Keys *keys = clip->tracks[i];
        for (size_t c = 0; c < keys->dimension; c++, name++)
            if (!(*name = ks_column_name(&reader->scratch, keys->name, keys->components[c].name,
                                         keys->dimension)))
                return false;
    }
    return true;
}

static bool pick_in_clip(Reader *reader, ClipKeys *clip)
{
    ColumnChoice choice;
    if (!list_columns(reader, clip, &choice))
        return false;
    for (const Listed *flag = reader->options->columns; flag; flag = flag->next)
        if (!ks_choose_columns(&choice, flag->text, reader->report))
            return false;
    const size_t *order = choice.orders;
    size_t kept = 0;
    for (size_t i = 0; i < clip->track_count; i++) {
        Keys *keys = ks_keys_copy(reader->pool, clip->tracks[i]);
        bool is_picked = false;
        if (!keys)
            return false;
        for (size_t c = 0; c < keys->dimension; c++, order++) {
            keys->components[c].order = *order;
            is_picked |= *order != HIDDEN_ORDER;
        }
        if (!is_picked)
            continue;
        if (!ks_drop_hidden(reader->pool, keys))
            return false;
        clip->tracks[kept++] = keys;
    }
    clip->track_count = kept;
    return true;
}

bool ks_pick_named_columns(Reader *reader)
{
    const ReadOptions *options = reader->options;
    if (!options->columns || reader->used.has[OPT_COLUMNS] || options->wants_only_times)
        return true;
    reader->used.has[OPT_COLUMNS] = true;
    /* The columns of --world are made of all the tracks, so they are picked after that step. */
    if (options->given.has[OPT_WORLD])
        return true;
    for (size_t i = 0; i < reader->document->clip_count; i++) {
        ClipKeys *clip = &reader->document->clips[i];
        if (clip->track_count > 0 && !pick_in_clip(reader, clip) && !ks_excuse_clip(reader, clip))
            return false;
    }
    return true;
}
