#include "write/engine/byte_set.h"

#include <assert.h>
#include <string.h>

/* Knuth's multiplicative hash, eight bytes at a time. */
static uint64_t hash_of(Span bytes)
{
    uint64_t hash = bytes.size;
    for (size_t at = 0; at < bytes.size; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, bytes.at + at, bytes.size - at < sizeof word ? bytes.size - at : sizeof word);
        hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return hash;
}

/* The slot that has these bytes, or else the empty one that they would take. */
static ByteEntry *find_slot(const ByteSet *set, Span bytes, uint64_t hash)
{
    for (size_t i = (size_t)hash;; i++) {
        ByteEntry *slot = &set->slots[i % set->slot_count];
        if (!slot->bytes.at || (slot->hash == hash && ks_same_span(slot->bytes, bytes)))
            return slot;
    }
}

static bool grow(Pool *pool, ByteSet *set)
{
    const size_t slot_count = set->slot_count ? 2 * set->slot_count : 16;
    const ByteSet grown = {ks_alloc(pool, slot_count, sizeof(ByteEntry)), set->count, slot_count};
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < set->slot_count; i++)
        if (set->slots[i].bytes.at)
            *find_slot(&grown, set->slots[i].bytes, set->slots[i].hash) = set->slots[i];
    ks_release(pool, set->slots);
    *set = grown;
    return true;
}

size_t *ks_byte_set_value(Pool *pool, ByteSet *set, Span bytes)
{
    assert(bytes.at);
    if (2 * set->count >= set->slot_count && !grow(pool, set))
        return NULL;
    const uint64_t hash = hash_of(bytes);
    ByteEntry *slot = find_slot(set, bytes, hash);
    if (!slot->bytes.at) {
        *slot = (ByteEntry){bytes, hash, NOT_FOUND};
        set->count++;
    }
    return &slot->value;
}
