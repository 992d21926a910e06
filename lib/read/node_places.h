/* Where the nodes of a JSON tree came from. cJSON has no room for that, so it is kept beside the
 * tree, by each node's address. */
#ifndef KS_READ_NODE_PLACES_H
#define KS_READ_NODE_PLACES_H

#include "base/pool.h"

typedef struct {
    const void *node; /* NULL in a free slot */
    uint32_t line;
    uint32_t backlog; /* of a long array, from 1; otherwise 0 */
} NodePlace;

/* Ready when zeroed. Threads may read it while none adds to it. */
typedef struct {
    NodePlace *slots;
    size_t count, slot_count;
    bool is_one_line; /* so only long arrays need a place */
} NodePlaces;

/* It takes the place of what a deleted node at that address had. */
bool ks_set_place(Pool *pool, NodePlaces *places, NodePlace place);
/* NULL if the node has none. */
NodePlace *ks_find_place(const NodePlaces *places, const void *node);

#endif
