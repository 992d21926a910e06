#include "read/table/grouping.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "base/limits.h"
#include "maths/maths.h"

/* One series' rows so far. */
typedef struct {
    double range[2]; /* of its times, from the table's first */
    size_t last_row;
    bool has_rows;
    bool repeats; /* its last two rows have one time */
} Series;

static int compare_starts(const void *left, const void *right)
{
    return ks_compare_doubles(((const Series *)left)->range, ((const Series *)right)->range);
}

static bool some_overlap(Series *series, size_t count)
{
    qsort(series, count, sizeof *series, compare_starts);
    double reached = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        if (series[i].range[0] < reached)
            return true;
        reached = ks_max(reached, series[i].range[1]);
    }
    return false;
}

bool ks_try_grouping(const Plan *plan, const Times *times, const Column *column, Grouping *grouping)
{
    const Table *table = plan->table;
    /* Numbers that are nearly all different are values, and not labels. */
    const size_t likely = ks_column_has_words(column) ? table->rows : 2 * table->rows / 3;
    const size_t most = column == plan->group ? table->rows : ks_fewer(likely, MAX_COLUMNS);
    Labels labels;
    *grouping = (Grouping){0};
    if (!ks_read_labels(plan->reader, table, column, most, &labels))
        return false;
    Series *all = ks_alloc(&plan->reader->scratch, labels.count, sizeof *all);
    if (!all || labels.count > most)
        return all != NULL;
    Grouping found = {.rises = true, .falls = true, .never_falls = true, .count = labels.count};
    for (size_t row = 0; row < table->rows; row++) {
        if (labels.series[row] == NOT_FOUND)
            return true;
        assert(labels.series[row] < labels.count);
        Series *series = &all[labels.series[row]];
        const double t = ks_time_between(times, 0, row);
        if (series->has_rows) {
            const double step = ks_time_between(times, series->last_row, row);
            found.rises &= step > 0;
            found.falls &= step < 0;
            found.never_falls &= step > 0 || (step == 0 && !series->repeats);
            series->repeats = step == 0;
        } else {
            *series = (Series){{t, t}, row, true};
        }
        ks_include(series->range, t);
        series->last_row = row;
    }
    found.overlaps = some_overlap(all, labels.count);
    *grouping = found;
    ks_release(&plan->reader->scratch, labels.series);
    return true;
}

/* Series that follow one another in time could as well be one, so labels explain something only
 * where two overlap. */
static bool explains_order(const Grouping *grouping)
{
    return (grouping->rises || grouping->falls) && grouping->overlaps;
}

/* Whether a column's cells could be labels: words that are no dates, or whole numbers. */
static bool may_be_labels(const Plan *plan, const Column *column)
{
    ParsedTime date;
    if (ks_column_has_words(column))
        return !ks_first_time(plan->reader, plan->table, column, &date);
    return ks_column_is_whole(plan->table, column);
}

bool ks_find_splitter(const Plan *plan, const Times *times, bool wants_text, Column **best)
{
    const Table *table = plan->table;
    size_t fewest = SIZE_MAX;
    *best = NULL;
    for (Column *column = table->columns; column < table->columns + table->count; column++) {
        Grouping grouping;
        if (*ks_use(plan, column) != USE_FREE || column->cells == times->values)
            continue;
        if (ks_column_has_words(column) != wants_text || !may_be_labels(plan, column))
            continue;
        if (!ks_try_grouping(plan, times, column, &grouping))
            return false;
        if (explains_order(&grouping) && grouping.count < fewest) {
            fewest = grouping.count;
            *best = column;
        }
    }
    return true;
}

/* Lists the first few columns that could be labels: those of text, and perhaps of whole numbers. */
static size_t list_label_columns(const Plan *plan, const Times *times, bool takes_numbers,
                                 Column **columns, size_t most)
{
    const Table *table = plan->table;
    size_t count = 0;
    for (size_t i = 0; i < table->count && count < most; i++) {
        Column *column = &table->columns[i];
        if (column->cells == times->values)
            continue;
        if (*ks_use(plan, column) != USE_FREE && column != plan->group)
            continue;
        if ((takes_numbers || ks_column_has_words(column)) && may_be_labels(plan, column))
            columns[count++] = column;
    }
    return count;
}

bool ks_find_label_pair(const Plan *plan, const Times *times, const Column *one, size_t least,
                        bool takes_numbers, LabelPair *best)
{
    enum { MOST_COLUMNS = 5 };
    Column *columns[MOST_COLUMNS];
    const size_t count = list_label_columns(plan, times, takes_numbers, columns, MOST_COLUMNS);
    /* Labels that leave most rows alone in their series explain nothing. */
    size_t fewest = 2 * plan->table->rows / 3 + 1;
    *best = (LabelPair){0};
    for (size_t a = 0; a < count; a++)
        for (size_t b = a + 1; b < count; b++) {
            const bool has_text =
                ks_column_has_words(columns[a]) || ks_column_has_words(columns[b]);
            if (!has_text || (one && columns[a] != one && columns[b] != one))
                continue;
            Column *joined = ks_join_labels(plan->reader, plan->table, columns[a], columns[b]);
            Grouping grouping;
            if (!joined || !ks_try_grouping(plan, times, joined, &grouping))
                return false;
            ks_release(&plan->reader->scratch, joined->texts);
            if (explains_order(&grouping) && grouping.count > least && grouping.count < fewest) {
                fewest = grouping.count;
                *best = (LabelPair){{columns[a], columns[b]}};
            }
        }
    if (!best->columns[0])
        return true;
    /* Each trial's labels were freed, so the best are joined again. */
    best->joined = ks_join_labels(plan->reader, plan->table, best->columns[0], best->columns[1]);
    return best->joined != NULL;
}

Disorder ks_find_disorder(const Table *table, const Times *times)
{
    Disorder disorder = {0};
    for (size_t row = table->rows; row-- > 1;) {
        const double step = ks_time_between(times, row - 1, row);
        if (step > 0)
            continue;
        disorder.has_three |= step == 0 && row > 1 && ks_time_between(times, row - 2, row) == 0;
        disorder.repeats += step == 0;
        disorder.falls += step != 0;
        disorder.first_row = row;
    }
    return disorder;
}

/* Sets *labels to the column that would most likely be the group, or to NULL. */
static bool find_likely_labels(const Plan *plan, const Times *times, const Column **labels)
{
    Column *splitter = NULL;
    *labels = plan->group;
    if (plan->reader->options->group)
        return true;
    if (!plan->group) {
        if (!ks_find_splitter(plan, times, true, &splitter))
            return false;
        /* Beside only a time, a column of numbers must be the value. */
        if (!splitter && plan->table->count > 2 && !ks_find_splitter(plan, times, false, &splitter))
            return false;
    }
    if (splitter) {
        *labels = splitter;
        return true;
    }
    LabelPair pair;
    if (!ks_find_label_pair(plan, times, plan->group, 0, true, &pair))
        return false;
    if (pair.joined)
        *labels = pair.joined;
    return true;
}

bool ks_rises_in_series(const Plan *plan, const Times *times, bool *rises)
{
    const Column *labels;
    Grouping grouping = {0};
    *rises = ks_find_disorder(plan->table, times).first_row == 0;
    if (*rises)
        return true;
    if (!find_likely_labels(plan, times, &labels))
        return false;
    if (labels && !ks_try_grouping(plan, times, labels, &grouping))
        return false;
    *rises = grouping.rises;
    return true;
}
