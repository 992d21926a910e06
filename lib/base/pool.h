/* A pool owns allocations and frees them together, so that error paths need no clean-up.
 *
 * Throughout the library, a function that returns false or NULL without having put an error in
 * its report ran out of memory. The public entry points write that message.
 */
#ifndef KS_BASE_POOL_H
#define KS_BASE_POOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Block Block;
typedef struct Slabs Slabs;

/* Ready when zeroed. One thread at a time. */
typedef struct {
    Block *newest;
    size_t small_blocks; /* small allocations that came before its slabs */
    Slabs *slabs;
} Pool;

/* `count` zeroed items of `size` bytes. */
void *ks_alloc(Pool *pool, size_t count, size_t size);
/* Resizes an allocation, or makes one from NULL. Added bytes are not zeroed, so their pages cost
 * nothing until they are used. */
void *ks_resize(Pool *pool, void *items, size_t count, size_t size);
/* Makes room for `count` items by doubling. Returns the array, which may have moved. */
void *ks_reserve(Pool *pool, void *items, size_t *capacity, size_t count, size_t size);
/* Frees one allocation early. */
void ks_release(Pool *pool, void *items);
/* Whether these bytes, which are over a kilobyte, are the whole of one of the pool's allocations.
 * It looks through them all. */
bool ks_pool_has(const Pool *pool, const void *items, size_t bytes);
/* Moves all of another pool's allocations into this one, and leaves that one empty. */
void ks_pool_adopt(Pool *pool, Pool *other);
/* Frees all. The pool may be used again. */
void ks_pool_free(Pool *pool);

/* Doubles that are all 0. */
double *ks_doubles(Pool *pool, size_t count);
/* Doubles that are all NaN, which everywhere means "not given". */
double *ks_blanks(Pool *pool, size_t count);
double *ks_copy_doubles(Pool *pool, const double *items, size_t count);

/* Indices that are all 0. No input has more lines or words than these can count. */
uint32_t *ks_indices(Pool *pool, size_t count);

/* A growing array of doubles. */
typedef struct {
    double *items;
    size_t count, capacity;
} List;

bool ks_list_add(Pool *pool, List *list, double item);
/* Sorts, and keeps one of each value. */
void ks_list_sort_unique(List *list);
/* The median of some numbers, which it puts in another order. There is at least one. */
double ks_median(double *items, size_t count);
/* The indices that put some numbers in order. Equal numbers keep theirs. */
size_t *ks_sorted_order(Pool *pool, const double *items, size_t count);
/* For qsort. */
int ks_compare_doubles(const void *left, const void *right);
/* How many of the rising `items` are at most `value`. */
size_t ks_count_up_to(const double *items, size_t count, double value);

#endif
