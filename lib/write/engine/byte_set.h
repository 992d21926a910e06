/* A set of runs of bytes, to find those that are written twice. */
#ifndef KS_WRITE_ENGINE_BYTE_SET_H
#define KS_WRITE_ENGINE_BYTE_SET_H

#include "base/names.h"

typedef struct {
    Span bytes;
    uint64_t hash;
    size_t value; /* the caller's; NOT_FOUND until it is set */
} ByteEntry;

/* Ready when zeroed. */
typedef struct {
    ByteEntry *slots; /* open addressing; an empty one has no bytes */
    size_t count, slot_count;
} ByteSet;

/* The value that goes with some bytes, which are added if they are new, and are not copied. It may
 * move at the next call. NULL when out of memory. */
size_t *ks_byte_set_value(Pool *pool, ByteSet *set, Span bytes);

#endif
