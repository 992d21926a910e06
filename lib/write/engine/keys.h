/* A clip as an engine's tracks: float32 keys of one style each. */
#ifndef KS_WRITE_ENGINE_KEYS_H
#define KS_WRITE_ENGINE_KEYS_H

#include "curve/segments.h"
#include "write/output.h"

typedef struct {
    const Track *track;
    SegmentStyle style;
    size_t count, dimension;
    float *times;             /* strictly rising, from 0 or later */
    float *values, *in, *out; /* a row for each key. A rotation's is x, y, z and w */
} EngineKeys;

/* One for each of the clip's tracks that `is_wanted`, which is NULL for all. NULL on failure. */
EngineKeys *ks_engine_keys(Output *out, const ks_clip *clip, const bool *is_wanted);

#endif
