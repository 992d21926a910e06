/* A channel as an engine holds it: float32 keys of one style. */
#ifndef KS_WRITE_ENGINE_KEYS_H
#define KS_WRITE_ENGINE_KEYS_H

#include "curve/segments.h"
#include "shrink/shrink.h"
#include "wrap/properties.h"
#include "write/output.h"

typedef struct {
    SegmentStyle style;
    size_t count, dimension;
    float *times;             /* strictly rising, from 0 or later */
    float *values, *in, *out; /* a row for each key. A rotation's is x, y, z and w */
    Coding coding;
    const uint32_t *words; /* the values as they are stored, unless that is as floats */
} EngineKeys;

/* One clip on its way into keys. Each thread has its own. */
typedef struct {
    Pool *pool;
    ks_report *report;
    const WriteOptions *options;
    const ks_clip *clip;
    Window window;    /* the part of it that is written */
    const Grid *grid; /* the rows of a sampling flag; NULL if there is none */
} Baker;

/* The part of a channel's curve that is written: its own range, or the clip's where it does not
 * hold. */
Window ks_written_window(const Baker *baker, const ks_curve *curve);
/* Whether a channel gets a key at each row of the grid. Steps stay steps, on their own keys. */
bool ks_is_sampled(const Baker *baker, const ks_curve *curve);
/* Sets *exact to that part as steps, lines or cubics; NULL if it is none of those. */
bool ks_exact_part(const Baker *baker, const ks_curve *curve, const ks_curve **exact);
/* The keys of a channel's curve. One with no exact keys comes within `bound`, or is refused if
 * that is infinite. */
bool ks_bake_keys(const Baker *baker, const Property *property, const ks_curve *curve, double bound,
                  EngineKeys *keys);

/* The keys that --reduce P% chose for it. */
bool ks_take_shrunk(const Baker *baker, const Property *property, const Shrunk *shrunk,
                    EngineKeys *keys);

#endif
