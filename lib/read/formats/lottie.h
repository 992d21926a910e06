/* Lottie: what the walk over its layers shares with the files that it calls. */
#ifndef KS_READ_FORMATS_LOTTIE_H
#define KS_READ_FORMATS_LOTTIE_H

#include "read/formats/formats.h"
#include "read/node_targets.h"

/* lottie_index.c: the assets and slots that layers refer to, and what the layers expand to. */

/* What some layers hold, with each precomposition and slot counted as often as it is used. */
typedef struct {
    double layers, tracks, columns,
        values;   /* doubles, as a product of counts may overflow an integer */
    size_t depth; /* of its precompositions */
    bool moves;   /* it has keys or an expression */
} Expansion;

/* An asset's layers, or a slot's property. */
typedef struct {
    const cJSON *node;
    bool is_measured;
    Expansion expansion;
} Shared;

typedef struct {
    Names ids;
    Shared *items; /* one for each of those */
} SharedSet;

typedef struct {
    const Json *json;
    SharedSet assets, slots;
} LottieIndex;

/* Fails, before anything is expanded, if the animation's layers would pass a limit. */
bool ks_index_lottie(const Json *json, const cJSON *root, LottieIndex *index);
/* The asset that a precomposition names; NULL for any other layer. */
Shared *ks_lottie_asset(const LottieIndex *index, const cJSON *layer);
/* The property in the slot that a property names, or else the property itself. */
const cJSON *ks_lottie_slot(const LottieIndex *index, const cJSON *property);
bool ks_lottie_is_keyed(const cJSON *property);
/* Whether a property's keys are paths or text, and not numbers. */
bool ks_lottie_keys_objects(const cJSON *property);
bool ks_lottie_has_expression(const cJSON *property);

/* lottie_transform.c: the members of a layer's or a group's transform, as a node's. */

/* The part of a node that a transform's member is; NULL if it is none. */
const NodePart *ks_lottie_part(const cJSON *transform, const char *member);
/* The same for the x, y or z of a split position. */
const NodePart *ks_lottie_split_part(const char *member);
/* A transform's translation, rotation or scale, with the numbers that have no keys. */
Target ks_lottie_target(const LottieIndex *index, const cJSON *transform, Path path,
                        const char *name);

/* lottie_keys.c: the keys of one property. */

/* A composition's frame f is at (start + f * stretch) / rate seconds. */
typedef struct {
    double start, stretch, rate;
} Clock;

typedef struct {
    const cJSON *keys;
    const char *name;
    Clock clock;
    bool is_colour, is_orientation;
    double unit; /* its values are divided by this */
} Property;

bool ks_read_lottie_keys(const Json *json, const Property *property, ClipKeys *clip);

#endif
