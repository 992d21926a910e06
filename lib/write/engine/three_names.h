/* What three.js calls the tracks that drive a target. */
#ifndef KS_WRITE_ENGINE_THREE_NAMES_H
#define KS_WRITE_ENGINE_THREE_NAMES_H

#include "write/output.h"

/* There are several where a mesh's primitives each need its morph weights. */
typedef struct {
    const char **names;
    size_t count;
    const char *type;
} ThreeNames;

/* `model` may be NULL. It notes a track that a mixer cannot bind. False when out of memory. */
bool ks_three_names(Output *out, const Target *target, const Model *model, ThreeNames *tracks);

#endif
