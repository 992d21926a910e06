/* Several series in one table. */
#include <math.h>
#include <stdlib.h>

#include "core/accents.h"
#include "core/calendar.h"
#include "core/limits.h"
#include "core/maths.h"
#include "read/table/plan.h"

bool ks_read_labels(Reader *reader, const Table *table, const Column *column, size_t most,
                    Labels *labels)
{
    Pool *scratch = &reader->scratch;
    Names spellings = {0}; /* as they are in the file */
    Names letters = {0};   /* the same with their accents split */
    List series = {0};     /* of each spelling */
    size_t capacity = 0;
    *labels = (Labels){ks_blanks(scratch, table->rows)};
    for (size_t row = 0; labels->series && row < table->rows && labels->count <= most; row++) {
        Shown room;
        const Span text = ks_undefuse(ks_column_text(column, row, &room));
        if (text.size == 0)
            continue;
        const size_t spelling = ks_names_add(scratch, &spellings, text);
        if (spelling == NOT_FOUND)
            return false;
        if (spelling >= series.count) {
            const Span split = ks_split_accents(scratch, text);
            const size_t index = split.at ? ks_names_add(scratch, &letters, split) : NOT_FOUND;
            if (index == NOT_FOUND || !ks_list_add(scratch, &series, (double)index) ||
                !(labels->names =
                      ks_reserve(scratch, labels->names, &capacity, letters.count, sizeof(char *))))
                return false;
            if (index == labels->count)
                labels->names[labels->count++] = spellings.items[spelling];
        }
        labels->series[row] = series.items[spelling];
    }
    return labels->series != NULL;
}

bool ks_find_named_group(Plan *plan)
{
    const Setting *flag = &plan->reader->flags[OPT_GROUP];
    size_t i = NOT_FOUND;
    plan->reader->used.has[OPT_GROUP] = true;
    if (ks_is_word(flag->text, "none"))
        return true;
    if (flag->given ? !ks_find_one(plan, OPT_GROUP, ks_span(flag->text), &i)
                    : !ks_find_named(plan, "", ks_span("track"), "", &i))
        return false;
    if (i == NOT_FOUND || (!flag->given && !plan->table->columns[i].first[CELL_WORD].line))
        return true;
    plan->group = &plan->table->columns[i];
    plan->uses[i] = USE_SPECIAL;
    return true;
}

/* One series' rows so far. */
typedef struct {
    double range[2]; /* of its times, from the table's first */
    size_t last_row;
    bool has_rows;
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

typedef struct {
    bool rises, falls; /* strictly, within every series */
    bool overlaps;     /* the ranges of some two series do */
    size_t count;
} Grouping;

/* How the times behave within the series of a column. All is false if it has too many labels. */
static bool try_grouping(const Plan *plan, const Times *times, const Column *column,
                         Grouping *grouping)
{
    const Table *table = plan->table;
    /* Numbers that are nearly all different are values, and no labels. */
    const size_t likely = column->first[CELL_WORD].line ? table->rows : 2 * table->rows / 3;
    const size_t most = column == plan->group ? table->rows : ks_fewer(likely, MAX_COLUMNS);
    Labels labels;
    *grouping = (Grouping){0};
    if (!ks_read_labels(plan->reader, table, column, most, &labels))
        return false;
    Series *all = ks_alloc(&plan->reader->scratch, labels.count, sizeof *all);
    if (!all || labels.count > most)
        return all != NULL;
    Grouping found = {true, true, false, labels.count};
    for (size_t row = 0; row < table->rows; row++) {
        if (isnan(labels.series[row]))
            return true;
        Series *series = &all[(size_t)labels.series[row]];
        const double t = ks_time_between(times, 0, row);
        if (series->has_rows) {
            found.rises &= ks_time_between(times, series->last_row, row) > 0;
            found.falls &= ks_time_between(times, series->last_row, row) < 0;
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

static bool is_whole(const Table *table, const Column *column)
{
    for (size_t row = 0; row < table->rows; row++)
        if (column->cells[row] != floor(column->cells[row]))
            return false;
    return !ks_column_has_times(column);
}

/* The free column, of text or else of whole numbers, that splits the rows into the fewest series
 * which run one way and overlap. *best is NULL if none does. */
static bool find_splitter(const Plan *plan, const Times *times, bool wants_text, Column **best)
{
    const Table *table = plan->table;
    size_t fewest = SIZE_MAX;
    *best = NULL;
    for (Column *column = table->columns; column < table->columns + table->count; column++) {
        const bool is_text = column->first[CELL_WORD].line > 0;
        Grouping grouping;
        ParsedTime date;
        if (*ks_use(plan, column) != USE_FREE || column->cells == times->values ||
            is_text != wants_text ||
            (is_text ? ks_first_time(plan->reader, table, column, &date)
                     : !is_whole(table, column)))
            continue;
        if (!try_grouping(plan, times, column, &grouping))
            return false;
        if ((grouping.rises || grouping.falls) && grouping.overlaps && grouping.count < fewest) {
            fewest = grouping.count;
            *best = column;
        }
    }
    return true;
}

/* Where a table's times do not rise. */
typedef struct {
    size_t repeats, falls;
    size_t first_row;
    bool has_three; /* rows at one time */
} Disorder;

static Disorder find_disorder(const Table *table, const Times *times)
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

bool ks_rises_in_series(const Plan *plan, const Times *times, bool *rises)
{
    const Column *group = plan->group;
    Column *splitter = NULL;
    Grouping grouping = {0};
    *rises = find_disorder(plan->table, times).first_row == 0;
    if (*rises)
        return true;
    if (!group && !plan->reader->flags[OPT_GROUP].given &&
        (!find_splitter(plan, times, true, &splitter) ||
         (!splitter && plan->table->count > 2 && !find_splitter(plan, times, false, &splitter))))
        return false;
    if ((group || splitter) && !try_grouping(plan, times, group ? group : splitter, &grouping))
        return false;
    *rises = grouping.rises;
    return true;
}

/* Times of day that only ever fall by most of a day have passed midnight. */
static void pass_midnight(const Plan *plan)
{
    const Times *times = &plan->times;
    const size_t rows = plan->table->rows;
    if (times->spelling.kind != TIME_CLOCK || plan->reader->flags[OPT_SORT].given)
        return;
    for (size_t row = 1; row < rows; row++) {
        const double step = ks_time_between(times, row - 1, row);
        /* Any time may have passed in the lines that a stream has cut out. */
        const bool is_at_cut = ks_table_line(plan->table, row) == plan->reader->report->cut_line;
        if ((step < 0 && step > -DAY_SECONDS / 2.0 && !is_at_cut) ||
            times->values[row - 1] > DAY_SECONDS)
            return;
    }
    double days = 0;
    for (size_t row = 1; row < rows; row++) {
        if (times->values[row] + days < times->values[row - 1]) {
            if (days == 0)
                ks_note(plan->reader->report, ks_table_line(plan->table, row),
                        "the time of day falls here, and is read as the next day's; --sort reads "
                        "the rows as one day");
            days += DAY_SECONDS;
        }
        times->values[row] += days;
    }
}

/* A first column that is the time only for want of a header may be no time at all. */
static bool check_unnamed_time(const Plan *plan, const Disorder *disorder)
{
    const Setting *flags = plan->reader->flags;
    const bool wanders =
        disorder->falls > 1 && disorder->falls + 1 < plan->table->rows && !flags[OPT_SORT].given;
    const bool stands = disorder->repeats > 1 && disorder->repeats + 1 == plan->table->rows;
    Shown number;
    if (plan->table->has_header || flags[OPT_TIME].given || plan->times.in_seconds ||
        !(wanders || (stands && !flags[OPT_DUPLICATES].given)))
        return true;
    return FAIL(plan->reader->report, ks_table_line(plan->table, disorder->first_row),
                "with no header, column %s is read as the time, but it %s; give --time none if "
                "there is no time, or --time and its column%s",
                ks_column_label(plan->table, plan->time.columns[0], &number),
                wanders ? "rises and falls" : "never changes", wanders ? ", or --sort" : "");
}

static size_t count_free(const Plan *plan)
{
    size_t count = 0;
    for (size_t i = 0; i < plan->table->count; i++)
        count += plan->uses[i] == USE_FREE;
    return count;
}

bool ks_explain_order(Plan *plan)
{
    const Setting *flags = plan->reader->flags;
    if (plan->time.count == 0)
        return true;
    const Disorder disorder = find_disorder(plan->table, &plan->times);
    const size_t line = ks_table_line(plan->table, disorder.first_row);
    Column *column = NULL;
    Shown number;
    if (disorder.first_row == 0 || plan->group ||
        ks_key_traits(plan->reader, &plan->like).are_controls)
        return true;
    const bool may_group = !flags[OPT_GROUP].given && count_free(plan) > 1;
    if (may_group && !find_splitter(plan, &plan->times, true, &column))
        return false;
    if (column) {
        ks_note(plan->reader->report, 0,
                "the rows are read as a series for each value of column %.60s; --group names that "
                "column, or none",
                ks_column_label(plan->table, column, &number));
        *ks_use(plan, plan->group = column) = USE_SPECIAL;
        return true;
    }
    /* One repeat is a cut, whatever the values beside it happen to be. */
    if (may_group && disorder.falls + disorder.repeats / 2 > 0 &&
        !find_splitter(plan, &plan->times, false, &column))
        return false;
    if (!column) {
        pass_midnight(plan);
        return check_unnamed_time(plan, &disorder);
    }
    const char *name = ks_column_label(plan->table, column, &number);
    if ((disorder.falls && !flags[OPT_SORT].given) ||
        (disorder.has_three && !flags[OPT_DUPLICATES].given))
        return FAIL(plan->reader->report, line,
                    "the time %s here, but not within one value of column %.60s; give --group "
                    "'%.60s' if those are series, or else %s",
                    disorder.falls ? "falls" : "repeats", name, name,
                    disorder.falls ? "--sort" : "--duplicates");
    if (!flags[OPT_DUPLICATES].given)
        ks_note(plan->reader->report, line,
                "the rows are read as one series, though column %.60s would split them; --group "
                "'%.60s' does that, and --group none keeps this",
                name, name);
    return true;
}
