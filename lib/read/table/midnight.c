/* Times of day and timecode that go on past midnight. */
#include <assert.h>

#include "read/table/grouping.h"

/* The rows' times with their days added. */
typedef struct {
    double *values;     /* NULL if midnight does not explain how the times fall */
    size_t first_row;   /* of a next day */
    bool has_long_step; /* some time rises by half a day or more */
} Days;

/* One series so far. */
typedef struct {
    size_t last_row;
    double added;
    bool has_rows;
} DaySeries;

/* Times of day that only ever fall by half a day or more have passed midnight, so each fall adds a
 * day. `labels` is NULL to take all rows as one series. */
static bool add_days(const Plan *plan, const Labels *labels, Days *days)
{
    const Table *table = plan->table;
    const Times *times = &plan->times;
    const double day = ks_day_length(&times->spelling);
    Pool *scratch = &plan->reader->scratch;
    DaySeries *all = ks_alloc(scratch, labels ? labels->count + 1 : 1, sizeof *all);
    Days found = {ks_doubles(scratch, table->rows)};
    *days = (Days){0};
    if (!all || !found.values)
        return false;
    for (size_t row = 0; row < table->rows; row++) {
        if (labels && labels->series[row] == NOT_FOUND)
            return true;
        DaySeries *series = &all[labels ? labels->series[row] : 0];
        const double step = series->has_rows ? ks_time_between(times, series->last_row, row) : 0;
        /* Any time may have passed in the lines that a stream has cut out. */
        const size_t cut = plan->reader->report->cut_line;
        const bool spans_cut =
            ks_table_line(table, series->last_row) < cut && ks_table_line(table, row) >= cut;
        const bool is_stopwatch = series->has_rows && times->values[series->last_row] > day;
        if (is_stopwatch || (step < 0 && step > -day / 2 && !spans_cut))
            return true;
        if (step < 0 && found.first_row == 0)
            found.first_row = row;
        found.has_long_step |= step >= day / 2;
        *series = (DaySeries){row, series->added + (step < 0 ? day : 0), true};
        found.values[row] = times->values[row] + series->added;
    }
    if (found.first_row > 0)
        *days = found;
    return true;
}

/* A series that starts over half a day before the first one that passes midnight has started after
 * that midnight. */
static bool move_late_series(const Plan *plan, const Labels *labels, const Days *days)
{
    const double day = ks_day_length(&plan->times.spelling);
    double *starts = ks_doubles(&plan->reader->scratch, labels->count);
    if (!starts)
        return false;
    for (size_t row = plan->table->rows; row-- > 0;)
        starts[labels->series[row]] = days->values[row];
    const double evening = starts[labels->series[days->first_row]];
    for (size_t row = 0; row < plan->table->rows; row++)
        if (starts[labels->series[row]] < evening - day / 2)
            days->values[row] += day;
    return true;
}

/* Whether the series take turns, as in a log, and do not follow one another. */
static bool are_interleaved(const Labels *labels, size_t rows)
{
    size_t runs = 1;
    for (size_t row = 1; row < rows; row++)
        runs += labels->series[row] != labels->series[row - 1];
    return runs > labels->count;
}

/* Adds the days of each series of a column. A log that is in order as a whole gets `whole`. */
static bool add_series_days(const Plan *plan, const Column *column, const Days *whole, Days *days)
{
    Labels labels;
    if (!ks_read_labels(plan->reader, plan->table, column, plan->table->rows, &labels) ||
        !add_days(plan, &labels, days))
        return false;
    if (!days->values)
        return true;
    if (!whole->values || !are_interleaved(&labels, plan->table->rows))
        return move_late_series(plan, &labels, days);
    *days = *whole;
    return true;
}

/* Finds a column of text whose series run on past midnight, and overlap. */
static bool find_labels(const Plan *plan, const Days *whole, Days *days, Column **labels)
{
    const Table *table = plan->table;
    for (Column *column = table->columns; column < table->columns + table->count; column++) {
        Grouping grouping = {0};
        if (*ks_use(plan, column) != USE_FREE || !ks_column_is_text(table, column))
            continue;
        if (!add_series_days(plan, column, whole, days))
            return false;
        const Times times = {days->values, plan->times.residues};
        if (days->values && !ks_try_grouping(plan, &times, column, &grouping))
            return false;
        if (grouping.rises && grouping.overlaps) {
            *labels = column;
            return true;
        }
    }
    *days = *whole;
    return true;
}

bool ks_pass_midnight(Plan *plan, Column **labels)
{
    const ReadOptions *options = plan->reader->options;
    *labels = NULL;
    if (ks_day_length(&plan->times.spelling) == 0 || options->may_sort)
        return true;
    Days whole;
    if (!add_days(plan, NULL, &whole))
        return false;
    Days days = whole;
    /* A leap from one morning to the evening is more likely the start of another series. */
    const bool may_be_series = !options->group && (!whole.values || whole.has_long_step);
    if (plan->group && !add_series_days(plan, plan->group, &whole, &days))
        return false;
    if (!plan->group && may_be_series && !find_labels(plan, &whole, &days, labels))
        return false;
    if (!days.values)
        return true;
    assert(days.first_row > 0);
    ks_guess(plan->reader->report, ks_table_line(plan->table, days.first_row),
             "the time of day falls here, and is read as the next day's; --sort reads the rows as "
             "one day");
    for (size_t row = 0; row < plan->table->rows; row++)
        plan->times.values[row] = days.values[row];
    return true;
}
