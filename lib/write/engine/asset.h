/* A glTF that is being made: its JSON, and the one buffer that holds all its bytes. */
#ifndef KS_WRITE_ENGINE_ASSET_H
#define KS_WRITE_ENGINE_ASSET_H

#include <cjson/cJSON.h>

#include "write/output.h"

/* An array of the JSON, for random access. */
typedef struct {
    cJSON *array;
    cJSON **items;
    bool *is_free; /* the item served only keys that are gone, so its place may be used again */
    size_t count;  /* those that it came with */
    size_t next_free, total;
} Slots;

/* The first failure to allocate sticks. The functions take NULL for a node, and give it back. */
typedef struct {
    Pool *pool;
    cJSON *root;
    Slots accessors, views;
    char *bytes;
    size_t size, capacity;
    bool has_failed;
} Asset;

/* asset.c */

cJSON *ks_member(const cJSON *object, const char *name);
/* A member that is a whole number; `otherwise` if there is none. */
size_t ks_member_index(const cJSON *object, const char *name, size_t otherwise);
/* Gives a node to an object, in place of any member of that name, or with no name to an array. */
cJSON *ks_attach(Asset *asset, cJSON *parent, const char *name, cJSON *node);
void ks_set_index(Asset *asset, cJSON *object, const char *name, size_t index);
/* Adds bytes at a multiple of 4, and returns where. `bytes` is NULL to leave them to the caller. */
size_t ks_add_bytes(Asset *asset, const void *bytes, size_t size);
void ks_open_slots(Asset *asset, const char *name, Slots *slots);
/* An empty object in a free place, or at the end. */
cJSON *ks_take_slot(Asset *asset, Slots *slots, size_t *index);

/* model.c */

/* Marks the accessors of a sampler that is going as free, and those of one that stays as not. */
void ks_mark_sampler(Asset *asset, const cJSON *sampler, bool is_free);
/* Takes a model's buffers and images as the asset's bytes, less those that only free accessors had.
 */
void ks_take_model(Asset *asset, const Model *model);
/* Gives the places that are still free to nothing, or to a stub where later ones must keep theirs.
 */
void ks_close_slots(Asset *asset);

/* container.c */

bool ks_put_asset(Output *out, Asset *asset, bool is_binary);

#endif
