/* Streams sampled rows. Each thread evaluates and formats a block of its own, and then waits for
 * its turn to write it, so memory does not grow with the rows and the bytes do not depend on the
 * threads. */
#include <pthread.h>
#include <stdatomic.h>

#include "core/parallel.h"
#include "curve/gaps.h"
#include "sample/sampler.h"
#include "write/series.h"
#include "write/writers.h"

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
} Stream;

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

static void refuse_overflow(const Stream *stream, const Workspace *space, size_t index)
{
    const Names *names = &stream->sampler->names;
    ks_error(
        stream->out->report, KS_ERROR_DATA, 0,
        "%.60s is infinite or overflows at t = %s; sample elsewhere, or scale the times or values",
        names->items[index % names->count],
        ks_show_time(stream->out->report, space->times[index / names->count]).text);
    stream->out->has_failed = true;
}

/* Evaluates and formats a block, and writes it when its turn has come. */
static void do_block(void *context, size_t block, size_t worker)
{
    Stream *stream = context;
    const Workspace *space = &stream->spaces[worker];
    const size_t first = block * stream->block_rows;
    const size_t rows = ks_fewer(stream->block_rows, stream->sampler->grid.count - first);
    const size_t count = rows * stream->sampler->names.count;
    if (atomic_load(&stream->has_stopped))
        return;
    ks_sampler_fill(stream->sampler, first, rows, space->times, space->values);
    /* Text adds the origin as it writes a time. Raw numbers must have it already. */
    for (size_t i = 0; stream->out->format->raw_bytes && stream->sampler->has_time && i < rows; i++)
        space->values[i * stream->sampler->names.count] += stream->out->axis->origin;
    bool has_blanks;
    const size_t overflow =
        find_overflow(space->values, count, ks_largest_number(stream->out->format), &has_blanks);
    const char *end =
        stream->sheet && overflow == count
            ? ks_format_rows(stream->sheet, space->values, rows, has_blanks, space->text)
            : NULL;

    pthread_mutex_lock(&stream->lock);
    while (stream->turn != block && !atomic_load(&stream->has_stopped))
        pthread_cond_wait(&stream->turned, &stream->lock);
    if (overflow < count && !stream->out->has_failed) {
        refuse_overflow(stream, space, overflow);
    } else if (end) {
        const char *text = space->text + (stream->sheet->has_rows ? 0 : stream->sheet->row_end);
        stream->sheet->has_rows = true;
        stream->out->done = stream->done_before + stream->done_per_row * (double)(first + rows);
        ks_put_bytes(stream->out, text, (size_t)(end - text));
    }
    stream->turn++;
    atomic_store(&stream->has_stopped, stream->out->has_failed);
    pthread_cond_broadcast(&stream->turned);
    pthread_mutex_unlock(&stream->lock);
}

static size_t rows_per_block(size_t columns)
{
    if (columns * LEAST_ROWS <= BLOCK_NUMBERS)
        return BLOCK_NUMBERS / columns;
    return ks_fewer(LEAST_ROWS, MOST_NUMBERS / columns + 1);
}

/* Writes a sampler's rows, which are `share` of the work. With no sheet, it only checks them. */
static bool stream_rows(Output *out, const Sampler *sampler, Sheet *sheet, double share)
{
    const size_t columns = sampler->names.count;
    const size_t total = sampler->grid.count;
    if (total == 0)
        return true;
    const size_t rows = ks_fewer(total, rows_per_block(columns + sampler->scratch_per_row / 16));
    const size_t blocks = (total + rows - 1) / rows;
    const size_t jobs = ks_fewer(out->options->jobs, blocks);
    Pool pool = {0};
    Stream stream = {.out = out,
                     .sheet = sheet,
                     .sampler = sampler,
                     .block_rows = rows,
                     .spaces = ks_alloc(&pool, jobs, sizeof(Workspace)),
                     .done_before = out->done,
                     .done_per_row = share / (double)total,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .turned = PTHREAD_COND_INITIALIZER};
    bool ok = stream.spaces != NULL;
    for (size_t i = 0; ok && i < jobs; i++) {
        Workspace *space = &stream.spaces[i];
        *space = (Workspace){
            ks_doubles(&pool, rows * sampler->scratch_per_row), ks_doubles(&pool, rows * columns),
            ks_resize(&pool, NULL, sheet ? rows * ks_row_bytes(sheet) + NUMBER_BYTES : 0, 1)};
        ok = space->times && space->values && space->text;
    }
    if (ok)
        ks_parallel(jobs, blocks, do_block, &stream);
    pthread_cond_destroy(&stream.turned);
    pthread_mutex_destroy(&stream.lock);
    ks_pool_free(&pool);
    return ok && !out->has_failed;
}

/* Shows the output the times of a grid. Those of an even one are alike, so its ends will do. */
static bool survey_grid(Output *out, const Grid *grid)
{
    enum { BLOCK = 64 };
    for (size_t first = 0; out->options->time_out != TIME_OUT_SECONDS && first < grid->count;
         first += BLOCK) {
        double times[BLOCK];
        if (!grid->per && first > 0 && first + BLOCK < grid->count)
            first = grid->count - BLOCK;
        const size_t count = ks_fewer(BLOCK, grid->count - first);
        ks_grid_times(grid, first, count, times);
        if (grid->meets_end && first + count == grid->count)
            times[count - 1] = grid->last_shown;
        if (!ks_survey_times(out, times, count, grid->least_step))
            return false;
    }
    return true;
}

static bool check_columns(const Output *out, const Series *series, const Names *names,
                          const Series *first, const Names *first_names)
{
    if (ks_check_same_columns(names->items, names->count, first_names->items, first_names->count,
                              &first->clip, out->report))
        return true;
    return series->clip.series && series->clip.source == first->clip.source &&
           FAIL(out->report, 0,
                "--long needs tracks of the same components, and %.60s has others than %.60s; pick "
                "like ones with --track or --columns",
                series->clip.series, first->clip.series);
}

/* Plans the rows of a series, and finds what would keep them from being written. */
static bool plan_series(Output *out, const Series *all, size_t index, Sampler *samplers)
{
    const Series *series = &all[index];
    const ks_clip *clip = &series->clip;
    Sampler *sampler = &samplers[index];
    SampleOptions options = out->options->samples;
    options.grid.within = series->is_narrowed ? series->range : NULL;
    ks_output_clip(out, clip);
    return ks_sampler_new(out->pool, clip, &options, sampler, out->report) &&
           check_columns(out, series, &sampler->names, all, &samplers->names) &&
           (!sampler->has_time || survey_grid(out, &sampler->grid)) &&
           ks_choose_digits(out, clip, sampler->grid.from, sampler->grid.to,
                            sampler->grid.least_step) &&
           (sampler->is_safe || stream_rows(out, sampler, NULL, 0));
}

/* Lists the series, sets *count to theirs, and gives each a sampler. NULL on failure. */
static const Sampler *plan_all(Output *out, ks_clip *const *clips, size_t *count,
                               const Series **series)
{
    *series = ks_list_series(out, clips, count);
    Sampler *samplers = *series ? ks_alloc(out->pool, *count, sizeof *samplers) : NULL;
    for (size_t i = 0; samplers && i < *count; i++)
        if (!plan_series(out, *series, i, samplers))
            return NULL;
    return samplers;
}

static void mark_columns(const Sampler *sampler, Sheet *sheet)
{
    if (sampler->has_time)
        sheet->leads[0].kind = COLUMN_TIME;
    if (sampler->frame_column != NOT_FOUND)
        sheet->leads[sampler->frame_column].kind = COLUMN_FRAME;
    for (size_t c = sampler->kept.first_column; c < sheet->count; c++)
        sheet->leads[c].kind = COLUMN_WORD;
}

bool ks_write_samples(Output *out, ks_clip *const *clips, size_t count)
{
    const Series *series;
    const Sampler *samplers = plan_all(out, clips, &count, &series);
    Sheet sheet;
    if (!samplers || !ks_sheet_open(out, samplers->names.items, samplers->names.count, &sheet))
        return false;
    mark_columns(samplers, &sheet);
    for (size_t i = 0; i < count; i++)
        if (!ks_sheet_clip(&sheet, &series[i].clip) ||
            !stream_rows(out, &samplers[i], &sheet, 1 / (double)count))
            return false;
    ks_sheet_close(&sheet);
    return true;
}

bool ks_count_samples(Output *out, ks_clip *const *clips, size_t count, size_t shape[2])
{
    const Sampler *samplers = plan_all(out, clips, &count, &(const Series *){NULL});
    shape[0] = 0;
    shape[1] = samplers ? samplers->names.count : 0;
    for (size_t i = 0; samplers && i < count; i++)
        shape[0] += samplers[i].grid.count;
    return samplers != NULL;
}

static bool has_first_columns(const Serial *serial, const Names *names, ks_report *report)
{
    bool are_same = names->count == serial->columns.count;
    for (size_t c = 0; are_same && c < names->count; c++)
        are_same = ks_names_find(&serial->columns, ks_span(names->items[c])) == c;
    return are_same ||
           FAIL(report, 0,
                "later rows have other columns or series than the first ones, which --stream goes "
                "by; pick them with --columns or --track, or drop --stream");
}

bool ks_write_part(Output *out, const ks_clip *clip, Serial *serial)
{
    enum { SURVEYED_ROWS = 128 };
    SampleOptions options = out->options->samples;
    Sampler sampler;
    Sheet sheet;
    const bool is_first = serial->columns.count == 0;
    options.grid.part = &serial->grid;
    ks_output_clip(out, clip);
    if (!ks_sampler_new(out->pool, clip, &options, &sampler, out->report))
        return false;
    const Names *names = &sampler.names;
    /* Times are spelled for the rows to come too. */
    const Grid *grid = &sampler.grid;
    const Grid ahead = {.count = SURVEYED_ROWS,
                        .from = grid->from,
                        .times = grid->times,
                        .over = grid->over,
                        .least_step = grid->times / grid->over};
    if (!(is_first ? ks_names_add_all(&serial->pool, &serial->columns, names)
                   : has_first_columns(serial, names, out->report)) ||
        (sampler.has_time && !(survey_grid(out, &ahead) && survey_grid(out, grid))) ||
        !ks_choose_digits(out, clip, grid->from, grid->to, ahead.least_step) ||
        !(is_first ? ks_sheet_open : ks_sheet_resume)(out, names->items, names->count, &sheet))
        return false;
    mark_columns(&sampler, &sheet);
    /* Only an array needs to know whether a row is its last. A line can be ended at once. */
    const bool is_array = out->format->text.closing != NULL;
    sheet.has_rows = is_array && serial->has_rows;
    if (!ks_sheet_clip(&sheet, clip) || !stream_rows(out, &sampler, &sheet, 0))
        return false;
    serial->has_rows = sheet.has_rows;
    serial->grid.done += grid->count;
    if (serial->grid.is_last || !is_array)
        ks_sheet_close(&sheet);
    return true;
}
