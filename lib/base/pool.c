#include "base/pool.h"

#include <assert.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* An allocation is a block or a piece. A block comes from malloc. A piece is cut from a slab, which
 * is a block that many share: that is several times as quick, and takes less memory. */
enum {
    LARGEST_PIECE = 1024,
    FIRST_SLAB = 4096,
    USUAL_SLAB = 32768,
    HUGE_BLOCK = 4 << 20,
    /* So many small allocations come before the first slab, so that a little pool stays little. */
    BLOCKS_BEFORE_SLABS = 32
};

/* AddressSanitizer can only guard the ends of what comes from malloc. */
#if defined(__SANITIZE_ADDRESS__)
#define CUTS_PIECES false
#elif defined(__has_feature)
#define CUTS_PIECES (!__has_feature(address_sanitizer))
#else
#define CUTS_PIECES true
#endif

/* What comes straight before each allocation. */
typedef struct Tag {
    _Alignas(max_align_t) size_t room; /* of a piece, in bytes; 0 for a block */
    struct Tag *next_spare;            /* once the piece is released */
} Tag;

enum { GRAIN = sizeof(Tag) };

/* The header of a block, which puts it on its pool's list. */
struct Block {
    Block *older, *newer;
    size_t bytes; /* of the allocation, counting this header */
    Tag tag;
};

struct Slabs {
    char *unused; /* the rest of the newest slab */
    size_t unused_bytes;
    size_t total_bytes;                     /* of all its slabs */
    Tag *spares[LARGEST_PIECE / GRAIN + 1]; /* released pieces, by their room in grains */
};

static Tag *tag_of(void *items)
{
    return (Tag *)items - 1;
}

/* A large array costs more in page faults than in arithmetic, unless its pages are huge. */
static void ask_for_huge_pages(Block *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t page = 4096;
    if (bytes >= HUGE_BLOCK) {
        const size_t lead = (uintptr_t)block % page;
        (void)madvise((char *)block - lead, bytes + lead, MADV_HUGEPAGE);
    }
#else
    (void)block;
    (void)bytes;
#endif
}

/* 0 if the product overflows. */
static size_t block_bytes(size_t count, size_t size)
{
    return size && count > (SIZE_MAX / 2) / size ? 0 : sizeof(Block) + count * size;
}

/* Points a block's neighbours at it, after it was made or moved. */
static void link_block(Pool *pool, Block *block)
{
    if (block->older)
        block->older->newer = block;
    if (block->newer)
        block->newer->older = block;
    else
        pool->newest = block;
}

static void *new_block(Pool *pool, size_t count, size_t size)
{
    const size_t bytes = block_bytes(count, size);
    Block *block = bytes ? calloc(1, bytes) : NULL;
    if (!block)
        return NULL;
    ask_for_huge_pages(block, bytes);
    block->bytes = bytes;
    block->older = pool->newest;
    link_block(pool, block);
    return block + 1;
}

static void *resize_block(Pool *pool, void *items, size_t count, size_t size)
{
    const size_t bytes = block_bytes(count, size);
    Block *old = items ? (Block *)items - 1 : NULL;
    Block *block = bytes ? realloc(old, bytes) : NULL;
    if (!block)
        return NULL;
    if (!items)
        *block = (Block){pool->newest, NULL};
    ask_for_huge_pages(block, bytes);
    block->bytes = bytes;
    link_block(pool, block);
    return block + 1;
}

/* Slabs grow with their pool, until it is so large that huge pages pay. They are not zeroed
 * ahead, so the unused end of one costs nothing. */
static size_t next_slab_bytes(size_t total_bytes)
{
    if (total_bytes >= HUGE_BLOCK / 2)
        return 2 * (size_t)HUGE_BLOCK;
    return total_bytes < USUAL_SLAB ? total_bytes + FIRST_SLAB : USUAL_SLAB;
}

static bool add_slab(Pool *pool)
{
    Slabs *slabs = pool->slabs;
    const size_t bytes = next_slab_bytes(slabs->total_bytes);
    slabs->unused = resize_block(pool, NULL, bytes, 1);
    slabs->unused_bytes = slabs->unused ? bytes : 0;
    slabs->total_bytes += slabs->unused_bytes;
    return slabs->unused != NULL;
}

static void *new_piece(Pool *pool, size_t bytes)
{
    assert(bytes > 0 && bytes <= LARGEST_PIECE);
    if (!pool->slabs && !(pool->slabs = new_block(pool, 1, sizeof(Slabs))))
        return NULL;
    Slabs *slabs = pool->slabs;
    const size_t grains = (bytes + GRAIN - 1) / GRAIN;
    const size_t room = grains * GRAIN;
    Tag *tag = slabs->spares[grains];
    if (tag) {
        slabs->spares[grains] = tag->next_spare;
        return memset(tag + 1, 0, tag->room);
    }
    if (slabs->unused_bytes < sizeof(Tag) + room && !add_slab(pool))
        return NULL;
    assert(slabs->unused);
    tag = (Tag *)slabs->unused;
    tag->room = room;
    slabs->unused += sizeof(Tag) + room;
    slabs->unused_bytes -= sizeof(Tag) + room;
    return memset(tag + 1, 0, tag->room);
}

static void release_piece(Pool *pool, Tag *tag)
{
    /* A pool that has only adopted pieces keeps no spares. */
    if (!pool->slabs)
        return;
    Tag **spares = &pool->slabs->spares[tag->room / GRAIN];
    tag->next_spare = *spares;
    *spares = tag;
}

static bool suits_piece(size_t count, size_t size)
{
    if (!CUTS_PIECES || count > LARGEST_PIECE || size > LARGEST_PIECE)
        return false;
    return count * size > 0 && count * size <= LARGEST_PIECE;
}

void *ks_alloc(Pool *pool, size_t count, size_t size)
{
    if (!suits_piece(count, size))
        return new_block(pool, count, size);
    if (pool->small_blocks == BLOCKS_BEFORE_SLABS)
        return new_piece(pool, count * size);
    pool->small_blocks++;
    return new_block(pool, count, size);
}

void *ks_resize(Pool *pool, void *items, size_t count, size_t size)
{
    if (!items && suits_piece(count, size))
        return ks_alloc(pool, count, size);
    if (!items || tag_of(items)->room == 0)
        return resize_block(pool, items, count, size);
    /* A piece cannot grow where it is. */
    Tag *old = tag_of(items);
    if (size == 0 || count <= old->room / size)
        return items;
    void *moved = suits_piece(count, size) ? ks_alloc(pool, count, size)
                                           : resize_block(pool, NULL, count, size);
    if (!moved)
        return NULL;
    memcpy(moved, items, old->room);
    release_piece(pool, old);
    return moved;
}

void *ks_reserve(Pool *pool, void *items, size_t *capacity, size_t count, size_t size)
{
    if (items && count <= *capacity)
        return items;
    const size_t wanted = count > 2 * *capacity ? count + 8 : 2 * *capacity;
    void *grown = ks_resize(pool, items, wanted, size);
    if (grown)
        *capacity = wanted;
    return grown;
}

void ks_release(Pool *pool, void *items)
{
    if (!items)
        return;
    if (tag_of(items)->room > 0) {
        release_piece(pool, tag_of(items));
        return;
    }
    Block *block = (Block *)items - 1;
    if (block->older)
        block->older->newer = block->newer;
    if (block->newer)
        block->newer->older = block->older;
    else
        pool->newest = block->older;
    free(block);
}

bool ks_pool_has(const Pool *pool, const void *items, size_t bytes)
{
    for (const Block *block = pool->newest; block; block = block->older)
        if (block + 1 == items)
            return block->bytes == sizeof(Block) + bytes;
    return false;
}

void ks_pool_adopt(Pool *pool, Pool *other)
{
    Block *oldest = other->newest;
    if (!oldest)
        return;
    while (oldest->older)
        oldest = oldest->older;
    oldest->older = pool->newest;
    if (pool->newest)
        pool->newest->newer = oldest;
    pool->newest = other->newest;
    *other = (Pool){0};
}

void ks_pool_free(Pool *pool)
{
    Block *block = pool->newest;
    *pool = (Pool){0};
    while (block) {
        Block *older = block->older;
        free(block);
        block = older;
    }
}

double *ks_doubles(Pool *pool, size_t count)
{
    return ks_alloc(pool, count, sizeof(double));
}

uint32_t *ks_indices(Pool *pool, size_t count)
{
    return ks_alloc(pool, count, sizeof(uint32_t));
}

double *ks_blanks(Pool *pool, size_t count)
{
    double *items = ks_doubles(pool, count);
    for (size_t i = 0; items && i < count; i++)
        items[i] = NAN;
    return items;
}

double *ks_copy_doubles(Pool *pool, const double *items, size_t count)
{
    double *copy = ks_doubles(pool, count);
    if (copy && count)
        memcpy(copy, items, count * sizeof *copy);
    return copy;
}

bool ks_list_add(Pool *pool, List *list, double item)
{
    double *items = ks_reserve(pool, list->items, &list->capacity, list->count + 1, sizeof item);
    if (!items)
        return false;
    list->items = items;
    items[list->count++] = item;
    return true;
}

int ks_compare_doubles(const void *left, const void *right)
{
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

void ks_list_sort_unique(List *list)
{
    size_t rising = 1;
    size_t kept = 0;
    while (rising < list->count && list->items[rising - 1] <= list->items[rising])
        rising++;
    if (rising < list->count)
        qsort(list->items, list->count, sizeof(double), ks_compare_doubles);
    for (size_t i = 0; i < list->count; i++)
        if (kept == 0 || list->items[i] != list->items[kept - 1])
            list->items[kept++] = list->items[i];
    list->count = kept;
}

size_t ks_count_up_to(const double *items, size_t count, double value)
{
    size_t low = 0;
    size_t high = count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (items[middle] <= value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Hoare's selection: moves the item of this rank to its place, with none greater before it. */
static void select_rank(double *items, ptrdiff_t count, ptrdiff_t rank)
{
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        const double pivot = items[low + (high - low) * 5 / 13];
        ptrdiff_t left = low;
        ptrdiff_t right = high;
        while (left <= right) {
            while (items[left] < pivot)
                left++;
            while (items[right] > pivot)
                right--;
            if (left > right)
                break;
            const double held = items[left];
            items[left++] = items[right];
            items[right--] = held;
        }
        if (right < rank)
            low = left;
        if (rank < left)
            high = right;
    }
}

double ks_median(double *items, size_t count)
{
    select_rank(items, (ptrdiff_t)count, (ptrdiff_t)(count / 2));
    double lower = items[count % 2 ? count / 2 : 0];
    for (size_t i = 0; count % 2 == 0 && i < count / 2; i++)
        lower = items[i] > lower ? items[i] : lower;
    return lower + (items[count / 2] - lower) / 2;
}

typedef struct {
    double value;
    size_t index;
} Ranked;

static int compare_ranked(const void *left, const void *right)
{
    const Ranked *a = left;
    const Ranked *b = right;
    if (a->value != b->value)
        return ks_compare_doubles(&a->value, &b->value);
    return (a->index > b->index) - (a->index < b->index);
}

size_t *ks_sorted_order(Pool *pool, const double *items, size_t count)
{
    Ranked *ranked = ks_alloc(pool, count, sizeof *ranked);
    size_t *order = ks_alloc(pool, count, sizeof *order);
    if (!ranked || !order)
        return NULL;
    for (size_t i = 0; i < count; i++)
        ranked[i] = (Ranked){items[i], i};
    qsort(ranked, count, sizeof *ranked, compare_ranked);
    for (size_t i = 0; i < count; i++)
        order[i] = ranked[i].index;
    ks_release(pool, ranked);
    return order;
}
