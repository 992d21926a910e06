/* Curves that may lie anywhere in a document, and are known by the members of their keys. */
#ifndef KS_READ_JSON_CURVES_H
#define KS_READ_JSON_CURVES_H

#include "read/json/json.h"

typedef struct {
    bool (*is_key)(const cJSON *node);
    /* `holder` is the object that has the array, or NULL. `name` is "" for a lone curve. */
    bool (*read)(const Json *json, const cJSON *keys, const cJSON *holder, const char *name,
                 ClipKeys *clip);
} CurveKind;

size_t ks_count_curves(const CurveKind *kind, const cJSON *node);
/* Reads them all as one clip. Several are called by their paths. */
bool ks_read_curves(const CurveKind *kind, Json *json, cJSON *node);

/* Keys of one component with blank values, tangents, handles and lines. */
Keys *ks_blank_curve(Pool *pool, const char *name, size_t count);
/* Drops the handles if no key has one, and gives the keys their type and extrapolation. */
bool ks_finish_curve(Pool *pool, Keys *keys, Outside before, Outside after);

#endif
