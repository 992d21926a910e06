/* Several series in one table. */
#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "base/limits.h"
#include "maths/maths.h"
#include "read/table/plan.h"
#include "time/calendar.h"

/* Splits the group's series, if there is one yet, by another column. */
static bool add_to_group(Plan *plan, size_t i)
{
    Column *column = &plan->table->columns[i];
    plan->uses[i] = USE_SPECIAL;
    plan->group =
        plan->group ? ks_join_labels(plan->reader, plan->table, plan->group, column) : column;
    return plan->group != NULL;
}

static bool take_settled_group(Plan *plan, const size_t places[2])
{
    assert(places[0] <= plan->table->count && places[1] <= plan->table->count);
    return add_to_group(plan, places[0] - 1) &&
           (places[1] == 0 || add_to_group(plan, places[1] - 1));
}

/* --group A,B: the series of each is split by the next. */
static bool find_asked_group(Plan *plan, Span list)
{
    const bool is_one_name = ks_find_exact(plan->table, list) != NOT_FOUND;
    for (Span spec; ks_next_item(&list, is_one_name ? '\0' : ',', &spec);) {
        size_t i;
        if (!ks_find_one(plan, OPT_GROUP, spec, &i) || !add_to_group(plan, i))
            return false;
    }
    return true;
}

bool ks_find_named_group(Plan *plan)
{
    const char *asked = plan->reader->options->group;
    size_t i;
    plan->reader->used.has[OPT_GROUP] = true;
    if (asked)
        return ks_is_word(asked, "none") || find_asked_group(plan, ks_span(asked));
    if (plan->reader->options->settled.group[0] > 0)
        return take_settled_group(plan, plan->reader->options->settled.group);
    if (!ks_find_named(plan, "", ks_span("track"), "", &i))
        return false;
    if (i == NOT_FOUND || !plan->table->columns[i].first[CELL_WORD].line || plan->is_asked[i])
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

typedef struct {
    bool rises, falls; /* strictly, within every series */
    bool overlaps;     /* the ranges of some two series do */
    bool never_falls;  /* nor has three rows at one time */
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
    Grouping found = {.rises = true, .falls = true, .never_falls = true, .count = labels.count};
    for (size_t row = 0; row < table->rows; row++) {
        if (isnan(labels.series[row]))
            return true;
        Series *series = &all[(size_t)labels.series[row]];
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

/* Two columns that are a group together. */
typedef struct {
    Column *columns[2]; /* in the table's order; NULL if there is no such pair */
    Column *joined;
} Pair;

/* Lists the first few columns that could be labels: those of text, and perhaps of whole numbers. */
static size_t list_label_columns(const Plan *plan, const Times *times, bool takes_numbers,
                                 Column **columns, size_t most)
{
    const Table *table = plan->table;
    size_t count = 0;
    for (Column *column = table->columns; column < table->columns + table->count && count < most;
         column++) {
        ParsedTime date;
        if ((*ks_use(plan, column) != USE_FREE && column != plan->group) ||
            column->cells == times->values)
            continue;
        if (column->first[CELL_WORD].line ? !ks_first_time(plan->reader, table, column, &date)
                                          : takes_numbers && is_whole(table, column))
            columns[count++] = column;
    }
    return count;
}

/* Finds the pair that splits the rows into the fewest series which run one way and overlap, and
 * more than `least`. With `one`, that column must be in it. One of a pair is always text. */
static bool find_pair(const Plan *plan, const Times *times, const Column *one, size_t least,
                      bool takes_numbers, Pair *best)
{
    enum { MOST_COLUMNS = 5 };
    Column *columns[MOST_COLUMNS];
    const size_t count = list_label_columns(plan, times, takes_numbers, columns, MOST_COLUMNS);
    /* Series of a key or so each are no series. */
    size_t fewest = 2 * plan->table->rows / 3 + 1;
    *best = (Pair){0};
    for (size_t a = 0; a < count; a++)
        for (size_t b = a + 1; b < count; b++) {
            const bool has_text =
                columns[a]->first[CELL_WORD].line || columns[b]->first[CELL_WORD].line;
            if (!has_text || (one && columns[a] != one && columns[b] != one))
                continue;
            Column *joined = ks_join_labels(plan->reader, plan->table, columns[a], columns[b]);
            Grouping grouping;
            if (!joined || !try_grouping(plan, times, joined, &grouping))
                return false;
            ks_release(&plan->reader->scratch, joined->texts);
            const bool runs_one_way = (grouping.rises || grouping.falls) && grouping.overlaps;
            if (runs_one_way && grouping.count > least && grouping.count < fewest) {
                fewest = grouping.count;
                *best = (Pair){{columns[a], columns[b]}};
            }
        }
    return !best->columns[0] || (best->joined = ks_join_labels(plan->reader, plan->table,
                                                               best->columns[0], best->columns[1]));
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
    if (!group && !plan->reader->options->group &&
        (!find_splitter(plan, times, true, &splitter) ||
         (!splitter && plan->table->count > 2 && !find_splitter(plan, times, false, &splitter))))
        return false;
    Pair pair = {0};
    if (!splitter && !plan->reader->options->group &&
        !find_pair(plan, times, group, 0, true, &pair))
        return false;
    group = pair.joined ? pair.joined : group;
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
    if (times->spelling.kind != TIME_CLOCK || plan->reader->options->may_sort)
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
                ks_guess(plan->reader->report, ks_table_line(plan->table, row),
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
    const ReadOptions *options = plan->reader->options;
    const bool wanders =
        disorder->falls > 1 && disorder->falls + 1 < plan->table->rows && !options->may_sort;
    const bool stands = disorder->repeats > 1 && disorder->repeats + 1 == plan->table->rows;
    Shown number;
    if (plan->table->has_header || options->time || plan->times.in_seconds ||
        !(wanders || (stands && !options->has_duplicates_rule)))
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

/* A pair as --group takes it. NULL when out of memory. */
static const char *pair_word(const Plan *plan, const Pair *pair)
{
    Shown numbers[2];
    Pool *scratch = &plan->reader->scratch;
    return ks_shell_word(scratch,
                         ks_print(scratch, "%s,%s",
                                  ks_column_label(plan->table, pair->columns[0], &numbers[0]),
                                  ks_column_label(plan->table, pair->columns[1], &numbers[1])));
}

/* Makes a column the group. The note names a second one that would split its series further. */
static bool take_splitter(Plan *plan, Column *column)
{
    Grouping grouping;
    Pair pair;
    Shown number;
    if (!try_grouping(plan, &plan->times, column, &grouping) ||
        !find_pair(plan, &plan->times, column, grouping.count, false, &pair))
        return false;
    const char *name = ks_column_label(plan->table, column, &number);
    const char *word = ks_shell_word(&plan->reader->scratch, name);
    const char *both = pair.joined ? pair_word(plan, &pair) : "";
    if (!word || !both)
        return false;
    if (pair.joined)
        ks_guess(
            plan->reader->report, 0,
            "the rows are read as a series for each value of column %.60s; --group %s keeps this, "
            "and --group %s splits them further",
            name, word, both);
    else
        ks_guess(plan->reader->report, 0,
                 "the rows are read as a series for each value of column %.60s; --group %s keeps "
                 "this, and --group none makes them one",
                 name, word);
    *ks_use(plan, plan->group = column) = USE_SPECIAL;
    plan->reader->document->choices.group[0] = ks_place_of(plan, column);
    return true;
}

/* Takes two columns of text as the group, where one is not enough. Sets *is_taken. */
static bool take_pair(Plan *plan, bool *is_taken)
{
    Pair pair;
    if (!find_pair(plan, &plan->times, plan->group, 0, false, &pair))
        return false;
    if (!(*is_taken = pair.joined != NULL))
        return true;
    const char *word = pair_word(plan, &pair);
    if (word)
        ks_guess(plan->reader->report, 0,
                 "the rows are read as a series for each pair of values in two columns; --group %s "
                 "keeps this",
                 word);
    *ks_use(plan, pair.columns[0]) = *ks_use(plan, pair.columns[1]) = USE_SPECIAL;
    plan->group = pair.joined;
    for (size_t i = 0; i < 2; i++)
        plan->reader->document->choices.group[i] = ks_place_of(plan, pair.columns[i]);
    return word != NULL;
}

/* A column of text and one of numbers, such as data_path and array_index, are only offered. */
static bool offer_pair(const Plan *plan, size_t line)
{
    Pair pair;
    if (!find_pair(plan, &plan->times, plan->group, 0, true, &pair))
        return false;
    const char *word = pair.joined ? pair_word(plan, &pair) : "";
    return word &&
           (!*word ||
            FAIL(plan->reader->report, line,
                 "the time falls here, but not within one pair of values in two columns; give "
                 "--group %s if those are series, or else --sort",
                 word));
}

/* A "track" column may need a second one, such as a property. */
static bool complete_group(Plan *plan, size_t line)
{
    const ReadOptions *options = plan->reader->options;
    Grouping grouping;
    bool is_taken;
    if (options->group || options->may_sort || options->has_duplicates_rule)
        return true;
    if (!try_grouping(plan, &plan->times, plan->group, &grouping))
        return false;
    return grouping.never_falls ||
           (take_pair(plan, &is_taken) && (is_taken || offer_pair(plan, line)));
}

bool ks_explain_order(Plan *plan)
{
    const ReadOptions *options = plan->reader->options;
    if (plan->time.count == 0)
        return true;
    const Disorder disorder = find_disorder(plan->table, &plan->times);
    const size_t line = ks_table_line(plan->table, disorder.first_row);
    Column *column = NULL;
    Shown number;
    if (disorder.first_row == 0 || ks_key_traits(plan->reader, &plan->like).are_controls)
        return true;
    if (plan->group)
        return complete_group(plan, line);
    const bool may_group = !options->group && count_free(plan) > 1;
    if (may_group && !find_splitter(plan, &plan->times, true, &column))
        return false;
    if (column)
        return take_splitter(plan, column);
    /* One repeat is a cut, whatever the values beside it happen to be. */
    if (may_group && disorder.falls + disorder.repeats / 2 > 0 &&
        !find_splitter(plan, &plan->times, false, &column))
        return false;
    if (!column && may_group && !options->may_sort &&
        (disorder.falls || (disorder.has_three && !options->has_duplicates_rule))) {
        bool is_taken;
        if (!take_pair(plan, &is_taken) || (!is_taken && !offer_pair(plan, line)))
            return false;
        if (is_taken)
            return true;
    }
    if (!column) {
        pass_midnight(plan);
        return check_unnamed_time(plan, &disorder);
    }
    const char *name = ks_column_label(plan->table, column, &number);
    if ((disorder.falls && !options->may_sort) ||
        (disorder.has_three && !options->has_duplicates_rule))
        return FAIL(plan->reader->report, line,
                    "the time %s here, but not within one value of column %.60s; give --group "
                    "'%.60s' if those are series, or else %s",
                    disorder.falls ? "falls" : "repeats", name, name,
                    disorder.falls ? "--sort" : "--duplicates");
    if (!options->has_duplicates_rule)
        ks_guess(plan->reader->report, line,
                 "the rows are read as one series, though column %.60s would split them; --group "
                 "'%.60s' does that, and --group none keeps this",
                 name, name);
    return true;
}
