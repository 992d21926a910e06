/* Lottie: what the walk over its layers and the reading of one property share. */
#ifndef KS_READ_FORMATS_LOTTIE_H
#define KS_READ_FORMATS_LOTTIE_H

#include "read/formats/formats.h"

/* A keyed property. Its key at frame f is at (start + f * stretch) / rate seconds. */
typedef struct {
    const cJSON *keys;
    const char *name;
    double start, stretch, rate;
    bool is_colour;
    double unit; /* its values are divided by this */
} Property;

bool ks_read_lottie_keys(const Json *json, const Property *property, ClipKeys *clip);

#endif
