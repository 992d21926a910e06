#include "write/engine/channels.h"

#include <string.h>

typedef struct {
    Pool *pool;
    const Track *track;
    size_t index;
    const char **columns;
    bool *is_taken;
    EngineChannels *channels;
} Finding;

static EngineChannel *add_channel(const Finding *finding, Path path, const char *name, size_t count)
{
    EngineChannels *all = finding->channels;
    size_t *components = ks_alloc(finding->pool, count, sizeof *components);
    if (!name || !components ||
        !(all->items = ks_reserve(finding->pool, all->items, &all->capacity, all->count + 1,
                                  sizeof(EngineChannel))))
        return NULL;
    for (size_t c = 0; c < count; c++)
        components[c] = c;
    all->items[all->count] = (EngineChannel){finding->index, path, name, count, components};
    return &all->items[all->count++];
}

/* Splits what leads a column's axis, as in "hip.translation.", into a node's name and its path. */
static Path split_stem(Span *stem)
{
    static const char *const words[] = {
        "translation", "position",    "pos", "location", "t", "p",     "scale", "rotation",
        "quaternion",  "orientation", "rot", "quat",     "q", "euler", NULL};
    while (stem->size > 0 && strchr("._ ", stem->at[stem->size - 1]))
        stem->size--;
    size_t start = stem->size;
    while (start > 0 && !strchr("._ ", stem->at[start - 1]))
        start--;
    const int word = ks_find_word((Span){stem->at + start, stem->size - start}, words);
    if (word >= 0)
        stem->size = start > 0 ? start - 1 : 0;
    if (word <= ks_find_word(ks_span("p"), words))
        return PATH_TRANSLATION;
    return strcmp(words[word], "scale") == 0 ? PATH_SCALE : PATH_ROTATION;
}

static size_t find_axis(const Finding *finding, Span stem, char axis)
{
    for (size_t c = 0; c < finding->track->curve->dimension; c++) {
        const char *column = finding->columns[c];
        if (!finding->is_taken[c] && strncmp(column, stem.at, stem.size) == 0 &&
            ks_lower(column[stem.size]) == axis && !column[stem.size + 1])
            return c;
    }
    return NOT_FOUND;
}

/* Takes column c and its y and z as a vector, if it is an x. */
static bool try_vector(const Finding *finding, size_t c)
{
    const Span whole = ks_span(finding->columns[c]);
    const Span stem = {whole.at, whole.size - (whole.size > 0)};
    const size_t axes[] = {find_axis(finding, stem, 'x'), find_axis(finding, stem, 'y'),
                           find_axis(finding, stem, 'z')};
    Span node = stem;
    const Path path = split_stem(&node);
    if (axes[0] != c || axes[1] == NOT_FOUND || path == PATH_ROTATION ||
        (path == PATH_SCALE && axes[2] == NOT_FOUND) || find_axis(finding, stem, 'w') != NOT_FOUND)
        return true;
    const EngineChannel *channel = add_channel(finding, path, ks_copy_span(finding->pool, node), 3);
    for (size_t k = 0; channel && k < 3; k++)
        if ((channel->components[k] = axes[k]) != NOT_FOUND)
            finding->is_taken[axes[k]] = true;
    return channel != NULL;
}

static bool find_in_track(Finding *finding)
{
    const Track *track = finding->track;
    const size_t dimension = track->curve->dimension;
    const size_t before = finding->channels->count;
    if (!(finding->columns = ks_alloc(finding->pool, dimension, sizeof(char *))) ||
        !(finding->is_taken = ks_alloc(finding->pool, dimension, sizeof(bool))))
        return false;
    for (size_t c = 0; c < dimension; c++)
        if (!(finding->columns[c] =
                  ks_column_name(finding->pool, track->name, track->names[c], dimension)))
            return false;
    if (track->curve->is_rotation) {
        Span node = ks_span(finding->columns[0]);
        node.size -= node.size > 0;
        (void)split_stem(&node);
        return add_channel(finding, PATH_ROTATION, ks_copy_span(finding->pool, node), 4) != NULL;
    }
    for (size_t c = 0; c < dimension; c++)
        if (!try_vector(finding, c))
            return false;
    if (finding->channels->count == before && *track->name)
        return add_channel(finding, PATH_NONE, track->name, dimension) != NULL;
    for (size_t c = 0; c < dimension; c++) {
        const EngineChannel *channel =
            finding->is_taken[c] ? NULL : add_channel(finding, PATH_NONE, finding->columns[c], 1);
        if (!channel && !finding->is_taken[c])
            return false;
        if (channel)
            *channel->components = c;
    }
    return true;
}

bool ks_find_channels(Pool *pool, const ks_clip *clip, EngineChannels *channels)
{
    for (size_t i = 0; i < clip->track_count; i++) {
        Finding finding = {pool, &clip->tracks[i], i, .channels = channels};
        const Track *track = finding.track;
        const Target target = track->target;
        const bool is_known = target.path != PATH_NONE;
        const char *name = is_known && target.path != PATH_OTHER
                               ? clip->scene.nodes[target.node].name
                               : track->name;
        if (is_known ? !add_channel(&finding, target.path, name, track->curve->dimension)
                     : !find_in_track(&finding))
            return false;
    }
    return true;
}
