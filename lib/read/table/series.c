/* Several series in one table: the columns that label them, whether a flag names those or the order
 * of the times gives them away. */
#include <assert.h>

#include "read/table/grouping.h"
#include "read/table/transpose.h"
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

/* The later slices of a stream keep the group that was guessed from its first. */
static bool take_settled_group(Plan *plan, const size_t places[2])
{
    assert(places[0] <= plan->table->count && places[1] <= plan->table->count);
    return add_to_group(plan, places[0] - 1) &&
           (places[1] == 0 || add_to_group(plan, places[1] - 1));
}

/* --group A,B: the series of each is split by the next. */
static bool find_asked_group(Plan *plan, Span list)
{
    const char separator = ks_item_separator(plan->table, list);
    for (Span spec; ks_next_item(&list, separator, &spec);) {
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
    if (i == NOT_FOUND || !ks_column_has_words(&plan->table->columns[i]) || plan->is_asked[i])
        return true;
    plan->group = &plan->table->columns[i];
    plan->uses[i] = USE_SPECIAL;
    return true;
}

/* A first column that is the time only for want of a header may be no time at all. */
static bool check_unnamed_time(const Plan *plan, const Disorder *disorder)
{
    const ReadOptions *options = plan->reader->options;
    const bool wanders =
        disorder->falls > 1 && disorder->falls + 1 < plan->table->rows && !options->may_sort;
    const bool stands = disorder->repeats > 1 && disorder->repeats + 1 == plan->table->rows;
    Shown number;
    const bool is_guess = !plan->table->has_header && !options->time && !plan->times.in_seconds;
    const bool is_unlike_time = wanders || (stands && !options->has_duplicates_rule);
    if (!is_guess || !is_unlike_time)
        return true;
    return FAIL(plan->reader->report, ks_table_line(plan->table, disorder->first_row),
                "with no header, column %s is read as the time, but it %s; give --time none if "
                "there is no time, or --time and its column%s%s",
                ks_column_label(plan->table, plan->time.columns[0], &number),
                wanders ? "rises and falls" : "never changes", wanders ? ", or --sort" : "",
                ks_may_be_transposed(plan->table) ? ", or --transpose if each row is a series"
                                                  : "");
}

static size_t count_free(const Plan *plan)
{
    size_t count = 0;
    for (size_t i = 0; i < plan->table->count; i++)
        count += plan->uses[i] == USE_FREE;
    return count;
}

/* A pair as --group takes it. NULL when out of memory. */
static const char *pair_word(const Plan *plan, const LabelPair *pair)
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
    LabelPair pair;
    Shown number;
    if (!ks_try_grouping(plan, &plan->times, column, &grouping) ||
        !ks_find_label_pair(plan, &plan->times, column, grouping.count, false, &pair))
        return false;
    const char *name = ks_column_label(plan->table, column, &number);
    const char *word = ks_shell_word(&plan->reader->scratch, name);
    const char *both = pair.joined ? pair_word(plan, &pair) : "";
    if (!word || !both)
        return false;
    if (pair.joined)
        ks_guess(
            plan->reader->report, 0,
            "the rows are read as a series for each value of column %s; --group %s keeps this, "
            "and --group %s splits them further",
            name, word, both);
    else
        ks_guess(plan->reader->report, 0,
                 "the rows are read as a series for each value of column %s; --group %s keeps "
                 "this, and --group none makes them one",
                 name, word);
    plan->group = column;
    *ks_use(plan, column) = USE_SPECIAL;
    plan->reader->document->choices.group[0] = ks_place_of(plan, column);
    return true;
}

/* Takes two columns of text as the group, where one is not enough. Sets *is_taken. */
static bool take_pair(Plan *plan, bool *is_taken)
{
    LabelPair pair;
    if (!ks_find_label_pair(plan, &plan->times, plan->group, 0, false, &pair))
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
    LabelPair pair;
    if (!ks_find_label_pair(plan, &plan->times, plan->group, 0, true, &pair))
        return false;
    const char *word = pair.joined ? pair_word(plan, &pair) : "";
    if (!word)
        return false;
    if (!*word)
        return true;
    return FAIL(plan->reader->report, line,
                "the time falls here, but not within one pair of values in two columns; give "
                "--group %s if those are series, or else --sort",
                word);
}

/* A "track" column may need a second one, such as a property. */
static bool complete_group(Plan *plan, size_t line)
{
    const ReadOptions *options = plan->reader->options;
    Grouping grouping;
    bool is_taken;
    if (options->group || options->may_sort || options->has_duplicates_rule)
        return true;
    if (!ks_try_grouping(plan, &plan->times, plan->group, &grouping))
        return false;
    if (grouping.never_falls)
        return true;
    if (!take_pair(plan, &is_taken))
        return false;
    return is_taken || offer_pair(plan, line);
}

/* Whether the times are out of order in a way that no flag puts right. */
static bool is_unreadable(const Disorder *disorder, const ReadOptions *options)
{
    if (disorder->falls > 0 && !options->may_sort)
        return true;
    return disorder->has_three && !options->has_duplicates_rule;
}

/* Whole numbers that would split the rows may as well be values, so they are only offered. */
static bool offer_numbers(const Plan *plan, const Column *column, const Disorder *disorder,
                          size_t line)
{
    const ReadOptions *options = plan->reader->options;
    Shown number;
    const char *name = ks_column_label(plan->table, column, &number);
    const char *word = ks_shell_word(&plan->reader->scratch, name);
    if (!word)
        return false;
    if (is_unreadable(disorder, options))
        return FAIL(plan->reader->report, line,
                    "the time %s here, but not within one value of column %s; give --group "
                    "%s if those are series, or else %s",
                    disorder->falls ? "falls" : "repeats", name, word,
                    disorder->falls ? "--sort" : "--duplicates mean");
    if (!options->has_duplicates_rule)
        ks_guess(plan->reader->report, line,
                 "the rows are read as one series, though column %s would split them; --group "
                 "%s does that, and --group none keeps this",
                 name, word);
    return true;
}

/* Looks for labels that explain the disorder, and are less sure than one column of text: a column
 * of whole numbers, and then a pair. Sets *is_explained if some were taken or offered. */
static bool find_other_series(Plan *plan, const Disorder *disorder, size_t line, bool *is_explained)
{
    const ReadOptions *options = plan->reader->options;
    Column *column = NULL;
    /* One repeat is a cut, whatever the values beside it happen to be. */
    const bool is_one_cut = disorder->falls == 0 && disorder->repeats < 2;
    if (!is_one_cut && !ks_find_splitter(plan, &plan->times, false, &column))
        return false;
    *is_explained = column != NULL;
    if (column)
        return offer_numbers(plan, column, disorder, line);
    if (options->may_sort || !is_unreadable(disorder, options))
        return true;
    if (!take_pair(plan, is_explained))
        return false;
    return *is_explained || offer_pair(plan, line);
}

/* Labels take one free column, and another must be left for the values. */
static bool may_guess_group(const Plan *plan)
{
    return !plan->group && !plan->reader->options->group && count_free(plan) > 1;
}

/* Takes a column of text as the group, if one explains the order of the times. */
static bool find_text_series(Plan *plan)
{
    Column *column = NULL;
    if (may_guess_group(plan) && !ks_find_splitter(plan, &plan->times, true, &column))
        return false;
    return !column || take_splitter(plan, column);
}

/* The same for times of day, once they have been carried past midnight. */
static bool find_series_past_midnight(Plan *plan)
{
    Column *labels;
    if (!ks_pass_midnight(plan, &labels))
        return false;
    if (labels)
        return take_splitter(plan, labels);
    const bool is_ordered = ks_find_disorder(plan->table, &plan->times).first_row == 0;
    return is_ordered || find_text_series(plan);
}

/* With no header, the first number of a matrix may have been taken for the time. */
static bool check_pose_time(const Plan *plan, size_t line)
{
    if (!plan->likely_pose || plan->reader->options->time ||
        plan->time.columns[0] != &plan->table->columns[plan->likely_pose_start])
        return true;
    return FAIL(plan->reader->report, line,
                "the first number of a rigid matrix is read as the time, but does not rise; give "
                "--matrix %s",
                plan->likely_pose);
}

/* Explains the disorder that is left where no column of text and no midnight does. */
static bool explain_the_rest(Plan *plan)
{
    const Disorder disorder = ks_find_disorder(plan->table, &plan->times);
    const size_t line = ks_table_line(plan->table, disorder.first_row);
    /* A table with a series in each row gets its own error later. */
    const bool is_transposed = !plan->reader->options->time && ks_seems_transposed(plan->table);
    if (disorder.first_row == 0 || is_transposed)
        return true;
    if (!check_pose_time(plan, line) || !ks_find_blocks(plan))
        return false;
    bool is_explained = plan->group != NULL;
    if (may_guess_group(plan) && !find_other_series(plan, &disorder, line, &is_explained))
        return false;
    return is_explained || check_unnamed_time(plan, &disorder);
}

bool ks_explain_order(Plan *plan)
{
    if (plan->time.count == 0)
        return true;
    const Disorder disorder = ks_find_disorder(plan->table, &plan->times);
    /* The times of control points repeat where one polygon meets the next. */
    if (disorder.first_row == 0 || ks_key_traits(plan->reader, &plan->like).are_controls)
        return true;
    const bool has_named_group = plan->group != NULL;
    if (!find_text_series(plan))
        return false;
    const bool may_pass_midnight = disorder.falls > 0 && ks_day_length(&plan->times.spelling) > 0;
    if (may_pass_midnight && !find_series_past_midnight(plan))
        return false;
    if (has_named_group)
        return complete_group(plan, ks_table_line(plan->table, disorder.first_row));
    return plan->group || explain_the_rest(plan);
}
