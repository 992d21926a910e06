#include "read/node_places.h"

/* The node's slot, or the free one where it belongs. Multiplying by 2^64 over the golden ratio
 * spreads nearby addresses (Knuth, The Art of Computer Programming, volume 3, 6.4). */
static NodePlace *find_slot(const NodePlaces *places, const void *node)
{
    const size_t mask = places->slot_count - 1;
    size_t i = (size_t)((uint64_t)(uintptr_t)node * 0x9E3779B97F4A7C15U >> 32) & mask;
    while (places->slots[i].node && places->slots[i].node != node)
        i = (i + 1) & mask;
    return &places->slots[i];
}

static bool grow(Pool *pool, NodePlaces *places)
{
    enum { FIRST_SLOTS = 256 };
    NodePlaces grown = *places;
    grown.slot_count = places->slots ? 4 * places->slot_count : FIRST_SLOTS;
    if (!(grown.slots = ks_alloc(pool, grown.slot_count, sizeof(NodePlace))))
        return false;
    for (size_t i = 0; places->slots && i < places->slot_count; i++)
        if (places->slots[i].node)
            *find_slot(&grown, places->slots[i].node) = places->slots[i];
    ks_release(pool, places->slots);
    *places = grown;
    return true;
}

bool ks_set_place(Pool *pool, NodePlaces *places, NodePlace place)
{
    if (2 * places->count >= places->slot_count && !grow(pool, places))
        return false;
    NodePlace *slot = find_slot(places, place.node);
    places->count += slot->node == NULL;
    *slot = place;
    return true;
}

NodePlace *ks_find_place(const NodePlaces *places, const void *node)
{
    NodePlace *slot = places->slots ? find_slot(places, node) : NULL;
    return slot && slot->node ? slot : NULL;
}
