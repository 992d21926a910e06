/* The spline at a key is the least of two quadratic costs in its value x and slope v: that of the
 * keys before it, and that of the keys after it. This is the two-filter smoother of an integrated
 * random walk (Wahba, 1978). Each cost is held as
 *
 *     weight (x - reach v - mean)^2 + firmness (v - pull / firmness)^2
 *
 * which is a weighted mean of keys at a time `reach` away, and a slope. Its updates add only
 * positive terms. So nothing cancels where keys are close or the period is long, as it does in the
 * usual banded system. */
#include "fit/smoother.h"

#include <assert.h>
#include <string.h>

#include "base/parallel.h"
#include "maths/maths.h"

enum { BLOCK = 512, LANES = SMOOTHER_LANES };

typedef struct {
    double weight, reach, firmness;
    double mean[LANES], pull[LANES];
} Cost;

typedef struct {
    const Smoothing *job;
    size_t blocks;
    Cost *entries[2]; /* for each block: of the keys before its first, and after its last */
    Smoothed *parts;  /* of each block */
} Work;

static inline double weight_of(const Smoothing *job, size_t i)
{
    return job->has_half_ends && (i == 0 || i + 1 == job->count) ? 0.5 : 1;
}

/* Adds key i's squared error to a cost, and completes the square again. */
static inline void add_key(const Smoothing *job, size_t i, Cost *cost)
{
    const double own = weight_of(job, i);
    const double share = own / (cost->weight + own);
    const double lever = cost->weight * share * cost->reach;
    for (size_t c = 0; c < LANES; c++) {
        const double rise = job->y[c][i] - cost->mean[c];
        cost->pull[c] += lever * rise;
        cost->mean[c] += share * rise;
    }
    cost->firmness += lever * cost->reach;
    cost->reach *= cost->weight * share / own;
    cost->weight += own;
}

/* Moves on across segment i, in which the curve may bend. */
static inline void cross_segment(const Smoothing *job, size_t i, Cost *cost)
{
    const double h = (job->t[i + 1] - job->t[i]) / job->unit;
    const double give = job->slack * h;
    const double middle = cost->reach + h / 2;
    const double kept = 1 / (1 + give * cost->firmness);
    for (size_t c = 0; c < LANES; c++) {
        cost->pull[c] *= kept;
        cost->mean[c] += middle * give * cost->pull[c];
    }
    cost->weight /= 1 + cost->weight * give * (h * h / 12 + middle * middle * kept);
    cost->reach = h / 2 + middle * kept;
    cost->firmness *= kept;
}

/* Runs through all the keys, forwards or backwards, and keeps the cost at each block's edge. */
static void find_entries(void *context, size_t is_backwards, size_t worker)
{
    const Work *work = context;
    const Smoothing *job = work->job;
    Cost cost = {0};
    (void)worker;
    for (size_t c = 0; c < LANES; c++) {
        cost.mean[c] = job->y[c][is_backwards ? job->count - 1 : 0];
        cost.pull[c] = is_backwards ? -job->torques[1][c] : job->torques[0][c];
    }
    for (size_t done = 0; done < work->blocks; done++) {
        const size_t block = is_backwards ? work->blocks - 1 - done : done;
        const size_t first = block * BLOCK;
        const size_t count = ks_fewer(BLOCK, job->count - first);
        work->entries[is_backwards][block] = cost;
        for (size_t k = 0; done + 1 < work->blocks && k < count; k++) {
            const size_t i = is_backwards ? first + count - 1 - k : first + k;
            add_key(job, i, &cost);
            cross_segment(job, i - is_backwards, &cost);
        }
    }
}

/* The least of the two costs at key i. The later one has time, and so the slope, reversed. */
static inline void meet(const Smoothing *job, size_t i, const Cost *early, const Cost *late,
                        Smoothed *sum)
{
    const double spread = 1 / (early->weight + late->weight);
    const double apart = early->reach + late->reach;
    const double lever = early->weight * late->weight * spread * apart;
    const double looseness = 1 / (early->firmness + late->firmness + lever * apart);
    const double reach = (early->weight * early->reach - late->weight * late->reach) * spread;
    sum->freedom += weight_of(job, i) * (spread + reach * reach * looseness);
    for (size_t c = 0; c < job->lanes; c++) {
        const double rise = late->mean[c] - early->mean[c];
        const double slope = (early->pull[c] - late->pull[c] + lever * rise) * looseness;
        const double x = early->mean[c] + late->weight * spread * rise + reach * slope;
        sum->squares += weight_of(job, i) * (x - job->y[c][i]) * (x - job->y[c][i]);
        if (job->out[c])
            job->out[c][i] = x;
        if (i == 0 || i + 1 == job->count)
            sum->slopes[i > 0][c] = slope;
    }
}

/* Both passes again, within a block, which stays in the cache. */
static void smooth_block(void *context, size_t block, size_t worker)
{
    const Work *work = context;
    const Smoothing *job = work->job;
    const size_t first = block * BLOCK;
    const size_t count = ks_fewer(BLOCK, job->count - first);
    Cost late[BLOCK];
    Cost cost = work->entries[1][block];
    Smoothed sum = {0};
    (void)worker;
    for (size_t k = count; k-- > 0;) {
        late[k] = cost;
        add_key(job, first + k, &cost);
        if (k > 0)
            cross_segment(job, first + k - 1, &cost);
    }
    cost = work->entries[0][block];
    for (size_t k = 0; k < count; k++) {
        add_key(job, first + k, &cost);
        meet(job, first + k, &cost, &late[k], &sum);
        if (k + 1 < count)
            cross_segment(job, first + k, &cost);
    }
    work->parts[block] = sum;
}

bool ks_run_smoother(const Smoothing *smoothing, Smoothed *result)
{
    assert(smoothing->count >= 2 && smoothing->lanes <= LANES);
    Pool pool = {0};
    Smoothing job = *smoothing;
    /* Spare lanes repeat the first, so that the inner loops have a fixed length. */
    for (size_t c = job.lanes; c < LANES; c++)
        job.y[c] = job.y[0];
    const size_t blocks = (job.count - 1) / BLOCK + 1;
    const size_t jobs = blocks > 16 ? job.jobs : 1;
    Work work = {&job,
                 blocks,
                 {ks_alloc(&pool, blocks, sizeof(Cost)), ks_alloc(&pool, blocks, sizeof(Cost))},
                 ks_alloc(&pool, blocks, sizeof(Smoothed))};
    const bool ok = work.entries[0] && work.entries[1] && work.parts;
    if (ok) {
        ks_parallel(jobs, 2, find_entries, &work);
        ks_parallel(jobs, blocks, smooth_block, &work);
        *result = work.parts[0];
        memcpy(result->slopes[1], work.parts[blocks - 1].slopes[1], sizeof result->slopes[1]);
    }
    /* The blocks are summed in order, so that the result does not depend on the threads. */
    for (size_t i = 1; ok && i < blocks; i++) {
        result->squares += work.parts[i].squares;
        result->freedom += work.parts[i].freedom;
    }
    ks_pool_free(&pool);
    return ok;
}
