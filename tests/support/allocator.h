/* The linker sends the library's allocations here, and cJSON's hooks can too. */
#ifndef TESTS_ALLOCATOR_H
#define TESTS_ALLOCATOR_H

#include <stddef.h>

/* Starts counting, and makes the allocation with this number, from 1, fail. 0 fails none. */
void watch_allocations(size_t failing);

typedef struct {
    size_t made;
    long unfreed;
} Allocations;

Allocations stop_watching(void);

#endif
