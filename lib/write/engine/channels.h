/* What an engine can make of a clip's columns: a node's translation, rotation or scale. */
#ifndef KS_WRITE_ENGINE_CHANNELS_H
#define KS_WRITE_ENGINE_CHANNELS_H

#include "write/engine/keys.h"

typedef struct {
    size_t track;
    Path path;        /* PATH_NONE for columns that are none of those */
    const char *name; /* of the node, which is "" for a lone object; or of the columns */
    size_t count;
    size_t *components; /* of its track; NOT_FOUND for a z that it lacks */
} EngineChannel;

typedef struct {
    EngineChannel *items;
    size_t count, capacity;
} EngineChannels;

/* Puts every component of every track in one channel: that of its target. */
bool ks_find_channels(Pool *pool, const ks_clip *clip, EngineChannels *channels);

/* Number c of a channel's row among its keys' values or tangents. */
static inline float ks_channel_number(const EngineChannel *channel, const EngineKeys *keys,
                                      const float *rows, size_t key, size_t c)
{
    return channel->components[c] == NOT_FOUND
               ? 0
               : rows[key * keys->dimension + channel->components[c]];
}

#endif
