#include "write/table/series.h"

#include <string.h>

/* A copy of a track without its series' name, in front of its own or of its components'. */
static bool strip_series(Pool *pool, const char *series, Track *track)
{
    const size_t size = strlen(series);
    const size_t dimension = track->curve->dimension;
    const char **names = ks_alloc(pool, dimension, sizeof *names);
    for (size_t c = 0; names && c < dimension; c++) {
        const char *name = track->names[c];
        names[c] = !*track->name && strncmp(name, series, size) == 0 && name[size] == '.'
                       ? name + size + 1
                       : name;
    }
    track->name = "";
    track->series = NULL;
    track->names = names;
    return names && (track->label = ks_join_names(pool, names, dimension));
}

/* The tracks of one series are neighbours. Returns how many there are from `first`. */
static size_t count_series(const ks_clip *clip, size_t first)
{
    const char *series = clip->tracks[first].series;
    size_t end = first + 1;
    while (series && end < clip->track_count && clip->tracks[end].series &&
           strcmp(clip->tracks[end].series, series) == 0)
        end++;
    return end - first;
}

static bool take_series(const Output *out, const ks_clip *whole, size_t first, size_t *row_set,
                        Series *series)
{
    ks_clip *clip = &series->clip;
    const Track *lead = &whole->tracks[first];
    const GridKind kind = out->options->samples.grid.kind;
    clip->series = lead->series ? lead->series : lead->label;
    clip->track_count = count_series(whole, first);
    if (!(clip->tracks = ks_alloc(out->pool, clip->track_count, sizeof(Track))))
        return false;
    for (size_t i = 0; i < clip->track_count; i++) {
        clip->tracks[i] = lead[i];
        if (!strip_series(out->pool, clip->series, &clip->tracks[i]))
            return false;
    }
    if (lead->series && *row_set < whole->rows.count) { /* the sets are in the tracks' order */
        clip->rows.sets += (*row_set)++;
        clip->rows.count = 1;
    }
    ks_clip_measure(clip);
    memcpy(series->range, clip->range, sizeof clip->range);
    /* Rows that follow from the curves or the table are each series' own. */
    series->is_narrowed = kind != GRID_WHERE && kind != GRID_ROWS && kind != GRID_KEYS &&
                          kind != GRID_PER_SEGMENT && kind != GRID_SPACING &&
                          kind != GRID_TOLERANCE;
    if (series->is_narrowed)
        memcpy(clip->range, whole->range, sizeof clip->range);
    return true;
}

Series *ks_list_series(const Output *out, ks_clip *const *clips, size_t *count)
{
    const size_t clip_count = *count;
    size_t most = 0;
    for (size_t i = 0; i < clip_count; i++)
        most += out->options->is_long ? clips[i]->track_count : 1;
    Series *all = ks_alloc(out->pool, most, sizeof *all);
    *count = 0;
    for (size_t i = 0; all && i < clip_count; i++)
        for (size_t first = 0, row_set = 0; first < clips[i]->track_count;) {
            Series *series = &all[(*count)++];
            series->clip = *clips[i];
            if (out->options->is_long && !take_series(out, clips[i], first, &row_set, series))
                return NULL;
            first += series->clip.track_count;
        }
    return all;
}
