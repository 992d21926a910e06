/* Reduces a long part of a curve in blocks, on threads. */
#include "base/parallel.h"
#include "convert/reduction.h"
#include "curve/locate.h"
#include "curve/sphere.h"

static void start_on_curve(Reduction *work)
{
    ks_cubics_point(work->cubics, work->start, false, &work->hint, work->origin);
    if (work->is_rotation)
        (void)ks_normalize(work->origin);
}

/* Some segments of a long part, which a thread reduces alone. */
typedef struct {
    Pool pool;
    ks_curve *result; /* NULL after a failure */
    double largest_deviation;
} Share;

typedef struct {
    const Reduction *work;
    size_t first, most; /* the segment that the blocks start at, and see ks_reduce_part */
    Share *blocks;
} Shares;

static void reduce_block(void *context, size_t index, size_t worker)
{
    const Shares *all = context;
    Share *block = &all->blocks[index];
    Reduction work = *all->work;
    const double *breaks = work.cubics->breaks + all->first + index * BLOCK_SEGMENTS;
    ks_report unheard;
    (void)worker;
    work.start = breaks[0];
    work.limit = breaks[BLOCK_SEGMENTS];
    ks_curve *result = ks_curve_alloc(&block->pool, work.cubics->dimension, work.degree, 16);
    if (!result || !ks_equip_reduction(&block->pool, &work))
        return;
    result->is_rotation = work.is_rotation;
    result->magnitude = work.cubics->magnitude;
    start_on_curve(&work);
    if (ks_reduce_part(&block->pool, &work, all->most, result, ks_report_begin(&unheard, NULL)) &&
        work.start == work.limit)
        block->result = result;
    block->largest_deviation = work.largest_deviation;
}

bool ks_reduce_long_part(Pool *pool, Reduction *work, size_t most, ks_curve *result,
                         ks_report *report)
{
    enum { MANY_KEYS = 100 };
    const double limit = work->limit;
    Shares all = {work, ks_find_segment(work->cubics, work->start, work->hint) + BLOCK_SEGMENTS,
                  most};
    const size_t end = ks_find_segment(work->cubics, limit, work->hint);
    const size_t count = end > all.first ? (end - all.first - 1) / BLOCK_SEGMENTS : 0;
    if (count < 2 || work->has_float_times)
        return ks_reduce_part(pool, work, most, result, report);
    /* The first keys show how many there will be. */
    bool ok = ks_reduce_part(pool, work, ks_fewer(most, result->count + MANY_KEYS), result, report);
    if (!ok || work->start >= work->cubics->breaks[all.first])
        return ok && ks_reduce_part(pool, work, most, result, report);
    work->limit = work->cubics->breaks[all.first];
    if (!ks_reduce_part(pool, work, most, result, report) ||
        !(all.blocks = ks_alloc(pool, count, sizeof(Share))))
        return false;
    ks_parallel(work->cubics->jobs, count, reduce_block, &all);
    /* From a block that failed, the rest is done again, which words the error. */
    bool is_whole = work->start == work->limit;
    for (Share *block = all.blocks; block < all.blocks + count; block++) {
        is_whole &= block->result != NULL;
        work->deviation = block->largest_deviation;
        for (size_t i = 0; ok && is_whole && i < block->result->count; i++) {
            ks_piece_get(block->result, i, &work->piece);
            ok = ks_keep_piece(pool, work, result);
        }
        ks_pool_free(&block->pool);
    }
    ks_release(pool, all.blocks);
    work->limit = limit;
    return ok && ks_reduce_part(pool, work, most, result, report);
}
