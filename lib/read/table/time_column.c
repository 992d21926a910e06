/* Which columns of a table are its time. */
#include <assert.h>
#include <string.h>

#include "read/roles/roles.h"
#include "read/table/grouping.h"
#include "read/table/plan.h"

static bool is_free(const Plan *plan, const Column *column)
{
    return *ks_use(plan, column) == USE_FREE;
}

static bool has_only_numbers(const Column *column)
{
    return !ks_column_has_words(column) && !ks_column_has_times(column);
}

/* A capital T is as often a temperature. */
static bool is_capital_t(const Column *column)
{
    return column->name && *column->name == 'T' && ks_time_rank(ks_span(column->name)) == 0;
}

/* How surely a column is the time, whether it rises or not: 0 is best, and -1 is not at all. After
 * the names for seconds come clock times and ISO dates, then T, and then frames. The names' ranks
 * are tripled to make room for the two in between. */
static int rank_of(const Column *column)
{
    const int named = column->name ? ks_time_rank(ks_span(column->name)) : -1;
    if (is_capital_t(column))
        return 3 * FRAME_RANK - 1;
    if (named >= 0)
        return 3 * named;
    return ks_column_has_times(column) ? 3 * FRAME_RANK - 2 : -1;
}

static Column *find_by_rank(const Plan *plan)
{
    const Table *table = plan->table;
    Column *best = NULL;
    for (Column *column = table->columns; column < table->columns + table->count; column++) {
        if (column == plan->group || column->is_spare || plan->is_asked[column - table->columns])
            continue;
        const int rank = rank_of(column);
        if (rank >= 0 && (!best || rank < rank_of(best)))
            best = column;
    }
    return best;
}

/* The first free column, other than `other`, whose first cell is of a kind. */
static Column *find_by_content(const Plan *plan, TimeKind kind, bool must_lack_clock,
                               const Column *other)
{
    const Table *table = plan->table;
    for (Column *column = table->columns; column < table->columns + table->count; column++) {
        ParsedTime time;
        if (column == other || !is_free(plan, column))
            continue;
        if (!ks_first_time(plan->reader, table, column, &time))
            continue;
        if (time.spelling.kind == kind && !(must_lack_clock && time.has_clock))
            return column;
    }
    return NULL;
}

/* Sets *partner to the nanoseconds that go with a column of seconds, as in ROS's stamps, or to
 * NULL. */
static bool find_nanoseconds(Plan *plan, const Column *column, Column **partner)
{
    static const char *const pairs[][2] = {{"sec", "nanosec"}, {"secs", "nsecs"}, {"sec", "nsec"}};
    const Span name = ks_span(column->name ? column->name : "");
    *partner = NULL;
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs && !*partner; i++) {
        const size_t size = strlen(pairs[i][0]);
        size_t found;
        if (name.size < size || !ks_is_word(name.at + name.size - size, pairs[i][0]))
            continue;
        if (!ks_find_named(plan, "", (Span){name.at, name.size - size}, pairs[i][1], &found))
            return false;
        if (found != NOT_FOUND)
            *partner = &plan->table->columns[found];
    }
    return true;
}

static bool repeats_a_cell(const Table *table, const Column *column)
{
    for (size_t row = 1; row < table->rows; row++) {
        Shown rooms[2];
        const Span before = ks_column_text(column, row - 1, &rooms[0]);
        const Span text = ks_column_text(column, row, &rooms[1]);
        if (text.size > 0 && ks_same_span(text, before))
            return true;
    }
    return false;
}

/* Whether a column's first cell is a time of day, and not a stopwatch's 02:03.5 or 100:00:00. */
static bool is_time_of_day(const Plan *plan, const Column *column)
{
    ParsedTime time;
    if (!column || !ks_first_time(plan->reader, plan->table, column, &time))
        return false;
    if (time.spelling.kind != TIME_CLOCK)
        return false;
    const double local = time.whole + time.spelling.zone;
    const bool is_within_day = local >= 0 && local <= 24 * 3600;
    const bool starts_with_minutes = strncmp(time.spelling.format, "%M", 2) == 0;
    return is_within_day && (time.may_be_hours || !starts_with_minutes);
}

/* Makes a column the time, with the one that completes it if there is one. */
static bool choose(Plan *plan, Column *column)
{
    Column *partner;
    ParsedTime time;
    plan->time = (TimeSource){{column}, 1};
    if (!find_nanoseconds(plan, column, &partner))
        return false;
    if (partner) {
        plan->time = (TimeSource){{column, partner}, 2, JOIN_NANOSECONDS};
    } else if (is_time_of_day(plan, column)) {
        if ((partner = find_by_content(plan, TIME_DATE, true, column)))
            plan->time = (TimeSource){{partner, column}, 2, JOIN_DAY};
    } else if (ks_first_time(plan->reader, plan->table, column, &time) &&
               time.spelling.kind == TIME_DATE && !time.has_clock) {
        /* A clock time beside dates may be a duration, so it is joined only if a date repeats. */
        partner = find_by_content(plan, TIME_CLOCK, false, column);
        if (is_time_of_day(plan, partner) && repeats_a_cell(plan->table, column))
            plan->time = (TimeSource){{column, partner}, 2, JOIN_DAY};
    }
    return true;
}

/* The time of a point in a ROS trajectory, beside which a stamp is only that of its message. */
static Column *find_time_from_start(const Plan *plan)
{
    static const char *const names[] = {"timefromstart", "timefromstartsec", "timefromstartsecs",
                                        NULL};
    const Table *table = plan->table;
    for (Column *column = table->columns; column < table->columns + table->count; column++)
        if (column->name && is_free(plan, column) && has_only_numbers(column) &&
            ks_find_folded(ks_span(column->name), names) >= 0)
            return column;
    return NULL;
}

/* Chooses a column of numbers that its name makes likely, if it rises. */
static bool find_by_weak_name(Plan *plan)
{
    Table *table = plan->table;
    Column *best = NULL;
    int best_rank = 0;
    for (Column *column = table->columns; column < table->columns + table->count; column++) {
        Column *partner;
        if (!column->name || !is_free(plan, column) || column->is_spare ||
            !has_only_numbers(column))
            continue;
        if (!find_nanoseconds(plan, column, &partner))
            return false;
        const int rank = partner ? 0 : ks_weak_time_rank(ks_span(column->name));
        bool rises = partner != NULL;
        if (rank < 0 || (best && rank >= best_rank))
            continue;
        if (!rises && !ks_rises_in_series(plan, &(Times){column->cells, column->residues}, &rises))
            return false;
        if (rises) {
            best = column;
            best_rank = rank;
        }
    }
    if (!best)
        return true;
    plan->reader->document->choices.time = ks_place_of(plan, best);
    if (!choose(plan, best))
        return false;
    const char *word = ks_shell_word(&plan->reader->scratch, best->name);
    if (word)
        ks_guess(plan->reader->report, 0,
                 "column %s%s is read as the time; --time %s keeps this, and --time none makes it "
                 "a value",
                 best->name, plan->time.count > 1 ? ", with its nanoseconds," : "", word);
    return word != NULL;
}

/* Whether a column of text seems to be dates, of a spelling that is not known. */
static bool seems_dated(const Column *column)
{
    static const char *const words[] = {"date",  "datetime", "timestamp", "day",
                                        "month", "week",     "quarter",   NULL};
    const char *text = column->first[CELL_WORD].text;
    if (!text || !strpbrk(text, "0123456789"))
        return false;
    if (column->name && ks_has_word(ks_span(column->name), words))
        return true;
    for (int field = 0; field < 3; field++) { /* as 1/3/24 */
        const size_t digits = strspn(text, "0123456789");
        if (digits == 0 || digits > 4)
            return false;
        if (field < 2 && text[digits] != '/' && text[digits] != '-')
            return false;
        text += digits + 1;
    }
    return true;
}

static bool refuse_unread_dates(const Plan *plan)
{
    const Table *table = plan->table;
    for (const Column *column = table->columns; column < table->columns + table->count; column++) {
        Shown number;
        if (is_free(plan, column) && ks_column_is_text(table, column) && seems_dated(column))
            return FAIL(plan->reader->report, column->first[CELL_WORD].line,
                        "'%s' in column %s looks like a date, but not one that is known; give "
                        "its form as in --time-in %%d/%%m/%%y, or --time none",
                        column->first[CELL_WORD].text, ks_column_label(table, column, &number));
    }
    return true;
}

/* With no header, the first of several columns of numbers is the time, unless they are a shape. If
 * flags have made values of all the others, it must rise too. */
static Column *find_by_place(const Plan *plan)
{
    const Table *table = plan->table;
    if (table->has_header || ks_is_shape(plan->reader, &plan->like))
        return NULL;
    Column *first = NULL;
    bool has_held = false;
    for (Column *column = table->columns; column < table->columns + table->count; column++) {
        has_held |= first && *ks_use(plan, column) == USE_HELD;
        if (!is_free(plan, column) || ks_column_is_text(table, column))
            continue;
        if (first)
            return first;
        first = column;
    }
    if (!has_held || table->rows < 2)
        return NULL;
    const bool rises = ks_find_disorder(table, &(Times){first->cells}).first_row == 0;
    return rises ? first : NULL;
}

/* Tries the signs of a time from the surest to the weakest: a name, dates or clock times in the
 * cells, a likely name over rising numbers, a role, a capital T, and the first place. */
static bool find_unasked(Plan *plan)
{
    Column *ranked = find_by_rank(plan);
    if (ranked && !is_capital_t(ranked))
        return choose(plan, ranked);
    Column *spelled = find_by_content(plan, TIME_DATE, false, NULL);
    if (!spelled)
        spelled = find_by_content(plan, TIME_CLOCK, false, NULL);
    if (spelled)
        return choose(plan, spelled);
    Column *from_start = find_time_from_start(plan);
    if (from_start)
        return choose(plan, from_start);
    if (!find_by_weak_name(plan))
        return false;
    if (plan->time.count == 0 && !ranked && !ks_find_role_time(plan))
        return false;
    if (plan->time.count > 0)
        return true;
    if (ranked)
        return choose(plan, ranked);
    Column *first = plan->context->is_points ? NULL : find_by_place(plan);
    if (!refuse_unread_dates(plan))
        return false;
    /* Two columns are nearly always a time and a value. More may as well be a path. */
    if (first && plan->table->count >= 3 && !plan->reader->options->wants_only_times)
        ks_hint(plan->reader->report,
                "column %zu is read as the time; --time none makes all the columns values",
                ks_place_of(plan, first));
    return !first || choose(plan, first);
}

/* --time COL, or several that are joined. */
static bool find_asked(Plan *plan, Span list)
{
    const char separator = ks_item_separator(plan->table, list);
    TimeSource *time = &plan->time;
    for (Span spec; ks_next_item(&list, separator, &spec);) {
        size_t i;
        if (time->count == MAX_TIME_COLUMNS)
            return ks_refuse_spec(plan, OPT_TIME, spec, "is one column too many");
        if (!ks_find_one(plan, OPT_TIME, spec, &i))
            return false;
        time->columns[time->count++] = &plan->table->columns[i];
    }
    Column *first = time->columns[0];
    /* The rows were the members of an object, which have no order. */
    if (first->is_member_name && first->is_spare &&
        !ks_table_sort(plan->reader, plan->table, first))
        return false;
    return time->count > 1 || choose(plan, first);
}

/* --time none drops a column that is surely a time. A T that falls is a value. */
static bool drop_time(Plan *plan)
{
    const Column *column = plan->table->has_header ? find_by_rank(plan) : NULL;
    bool is_time = true;
    if (column && is_capital_t(column) &&
        !ks_rises_in_series(plan, &(Times){column->cells, column->residues}, &is_time))
        return false;
    if (column && is_time)
        *ks_use(plan, column) = USE_DROPPED;
    return true;
}

static bool choose_time(Plan *plan)
{
    const ReadOptions *options = plan->reader->options;
    if (!ks_find_asked_time(plan))
        return false;
    if (plan->time.count > 0)
        return true;
    if (options->drops_times)
        return drop_time(plan);
    if (options->time)
        return find_asked(plan, ks_span(options->time));
    /* The later slices of a stream keep the column that was guessed from its first. */
    assert(options->settled.time <= plan->table->count);
    if (options->settled.time > 0)
        return choose(plan, &plan->table->columns[options->settled.time - 1]);
    return find_unasked(plan);
}

bool ks_find_time(Plan *plan)
{
    plan->reader->used.has[OPT_TIME] = true;
    if (!choose_time(plan))
        return false;
    for (size_t i = 0; i < plan->time.count; i++)
        *ks_use(plan, plan->time.columns[i]) = USE_TIME;
    if (plan->time.count > 0 &&
        !ks_read_times(plan->reader, plan->table, &plan->time, &plan->times))
        return false;
    ks_settle_point(plan);
    return true;
}
