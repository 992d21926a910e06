/* Tables of samples: of whole clips, or of one that comes in parts. */
#include "write/table/blocks.h"
#include "write/table/series.h"
#include "write/writers.h"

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
           (sampler->is_safe || ks_write_blocks(out, sampler, NULL, 0));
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
        sheet->prefixes[0].kind = COLUMN_TIME;
    if (sampler->frame_column != NOT_FOUND)
        sheet->prefixes[sampler->frame_column].kind = COLUMN_FRAME;
    for (size_t c = sampler->kept.first_column; c < sheet->count; c++)
        sheet->prefixes[c].kind = COLUMN_WORD;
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
            !ks_write_blocks(out, &samplers[i], &sheet, 1 / (double)count))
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
    if (!ks_sheet_clip(&sheet, clip) || !ks_write_blocks(out, &sampler, &sheet, 0))
        return false;
    serial->has_rows = sheet.has_rows;
    serial->grid.done += grid->count;
    if (serial->grid.is_last || !is_array)
        ks_sheet_close(&sheet);
    return true;
}
