#include "write/table/blocks.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>

#include "base/parallel.h"
#include "curve/gaps.h"

/* A block's numbers and text should fit a core's cache, and have enough rows to repay each track's
 * search. */
enum { BLOCK_NUMBERS = 1 << 14, LEAST_ROWS = 32, MOST_NUMBERS = 1 << 18 };

typedef struct {
    double *times, *values;
    char *text;
} Workspace;

typedef struct {
    Output *out;
    Sheet *sheet; /* NULL in a rehearsal */
    const Sampler *sampler;
    size_t block_rows;
    Workspace *spaces;
    double done_before, done_per_row;
    pthread_mutex_t lock;
    pthread_cond_t turned;
    size_t turn; /* the block that may be written */
    atomic_bool has_stopped;
} Relay;

/* The first cell that is too large; the count if there is none. Sets *has_blanks. */
static size_t find_overflow(const double *values, size_t count, double largest, bool *has_blanks)
{
    *has_blanks = false;
    for (size_t i = 0; i < count; i++) {
        if (fabs(values[i]) <= largest)
            continue;
        if (!ks_is_blank(&values[i]))
            return i;
        *has_blanks = true;
    }
    return count;
}

static void refuse_overflow(const Relay *relay, const Workspace *space, size_t index)
{
    const Names *names = &relay->sampler->names;
    ks_error(
        relay->out->report, KS_ERROR_DATA, 0,
        "%.60s is infinite or overflows at t = %s; sample elsewhere, or scale the times or values",
        names->items[index % names->count],
        ks_show_time(relay->out->report, space->times[index / names->count]).text);
    relay->out->has_failed = true;
}

/* Evaluates and formats a block, and writes it when its turn has come. */
static void do_block(void *context, size_t block, size_t worker)
{
    Relay *relay = context;
    const Workspace *space = &relay->spaces[worker];
    const size_t first = block * relay->block_rows;
    const size_t rows = ks_fewer(relay->block_rows, relay->sampler->grid.count - first);
    const size_t count = rows * relay->sampler->names.count;
    if (atomic_load(&relay->has_stopped))
        return;
    ks_sampler_fill(relay->sampler, first, rows, space->times, space->values);
    /* Text adds the origin as it writes a time. Raw numbers must have it already. */
    for (size_t i = 0; relay->out->format->raw_bytes && relay->sampler->has_time && i < rows; i++)
        space->values[i * relay->sampler->names.count] += relay->out->axis->origin;
    bool has_blanks;
    const size_t overflow =
        find_overflow(space->values, count, ks_largest_number(relay->out->format), &has_blanks);
    const char *end =
        relay->sheet && overflow == count
            ? ks_format_rows(relay->sheet, space->values, rows, has_blanks, space->text)
            : NULL;

    pthread_mutex_lock(&relay->lock);
    while (relay->turn != block && !atomic_load(&relay->has_stopped))
        pthread_cond_wait(&relay->turned, &relay->lock);
    if (overflow < count && !relay->out->has_failed) {
        refuse_overflow(relay, space, overflow);
    } else if (end) {
        const char *text = space->text + (relay->sheet->has_rows ? 0 : relay->sheet->row_end);
        relay->sheet->has_rows = true;
        relay->out->done = relay->done_before + relay->done_per_row * (double)(first + rows);
        ks_put_bytes(relay->out, text, (size_t)(end - text));
    }
    relay->turn++;
    atomic_store(&relay->has_stopped, relay->out->has_failed);
    pthread_cond_broadcast(&relay->turned);
    pthread_mutex_unlock(&relay->lock);
}

static size_t rows_per_block(size_t columns)
{
    if (columns * LEAST_ROWS <= BLOCK_NUMBERS)
        return BLOCK_NUMBERS / columns;
    return ks_fewer(LEAST_ROWS, MOST_NUMBERS / columns + 1);
}

/* Writes a sampler's rows, which are `share` of the work. With no sheet, it only checks them. */
bool ks_write_blocks(Output *out, const Sampler *sampler, Sheet *sheet, double share)
{
    const size_t columns = sampler->names.count;
    const size_t total = sampler->grid.count;
    if (total == 0)
        return true;
    const size_t rows = ks_fewer(total, rows_per_block(columns + sampler->scratch_per_row / 16));
    const size_t blocks = (total + rows - 1) / rows;
    const size_t jobs = ks_fewer(out->options->jobs, blocks);
    Pool pool = {0};
    Relay relay = {.out = out,
                   .sheet = sheet,
                   .sampler = sampler,
                   .block_rows = rows,
                   .spaces = ks_alloc(&pool, jobs, sizeof(Workspace)),
                   .done_before = out->done,
                   .done_per_row = share / (double)total,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .turned = PTHREAD_COND_INITIALIZER};
    bool ok = relay.spaces != NULL;
    for (size_t i = 0; ok && i < jobs; i++) {
        Workspace *space = &relay.spaces[i];
        *space = (Workspace){
            ks_doubles(&pool, rows * sampler->scratch_per_row), ks_doubles(&pool, rows * columns),
            ks_resize(&pool, NULL, sheet ? rows * ks_row_bytes(sheet) + NUMBER_BYTES : 0, 1)};
        ok = space->times && space->values && space->text;
    }
    if (ok)
        ks_parallel(jobs, blocks, do_block, &relay);
    pthread_cond_destroy(&relay.turned);
    pthread_mutex_destroy(&relay.lock);
    ks_pool_free(&pool);
    return ok && !out->has_failed;
}
