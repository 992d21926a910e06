/* Times that are not in a column of their own, or not under a time's name: durations, Blender's
 * points, frame numbers, the names of members, and offsets. */
#include <assert.h>
#include <math.h>
#include <string.h>

#include "read/roles/roles.h"
#include "read/table/grouping.h"

static void take_time(Plan *plan, Column *column)
{
    plan->time = (TimeSource){{column}, 1};
}

static bool refuse_duration(const Plan *plan, size_t row)
{
    return FAIL(plan->reader->report, ks_table_line(plan->table, row),
                "this key's duration is missing or below 0; give it one of 0 or more");
}

/* One series' keys so far. */
typedef struct {
    bool has_rows;
    double time, duration; /* of its last key */
    size_t row;
} Clock;

/* Replaces each duration by its key's time. Each series starts at 0. */
static bool sum_durations(Plan *plan, Column *column, bool is_before)
{
    Reader *reader = plan->reader;
    Table *table = plan->table;
    Labels labels = {.count = 1};
    if (plan->group && reader->options->needs_lines)
        return FAIL(reader->report, 0,
                    "--stream cannot sum the durations of several series; drop it");
    if (!ks_check_numbers(reader, table, column) ||
        (plan->group && !ks_read_labels(reader, table, plan->group, table->rows, &labels)))
        return false;
    Clock *clocks = ks_alloc(&reader->scratch, labels.count + 1, sizeof *clocks);
    for (size_t row = 0; clocks && row < table->rows; row++) {
        /* A row without a label gets its error later, when the rows are split. */
        const bool has_label = labels.series && labels.series[row] != NOT_FOUND;
        Clock *clock = &clocks[has_label ? labels.series[row] : 0];
        const double duration = column->cells[row];
        const double step = is_before ? duration : clock->duration;
        if (clock->has_rows && !(step >= 0))
            return refuse_duration(plan, is_before ? row : clock->row);
        column->cells[row] = clock->has_rows ? clock->time + step : 0;
        *clock = (Clock){true, column->cells[row], duration, row};
    }
    table->unit_row = column->name; /* duration_ms has the times' unit */
    column->name = "t";
    column->residues = NULL;
    plan->sums_times = true;
    return clocks != NULL;
}

/* Makes a point's first number the time, and its second the value. */
static void split_point(Plan *plan, Shaper *point)
{
    Column *time = &plan->table->columns[point->columns.items[0]];
    const size_t value = point->columns.items[1];
    time->name = point->is_asked ? NULL : "frame";
    plan->table->columns[value].name = "value";
    plan->uses[value] = USE_HELD;
    point->is_read = true;
    take_time(plan, time);
}

bool ks_find_asked_time(Plan *plan)
{
    static const Role roles[] = {ROLE_TIME, ROLE_DURATION, ROLE_DURATION_BEFORE};
    for (size_t i = 0; i < sizeof roles / sizeof *roles; i++) {
        const Shaper *shaper = ks_find_shaper(plan, roles[i]);
        if (!shaper)
            continue;
        const size_t most = roles[i] == ROLE_TIME ? MAX_TIME_COLUMNS : 1;
        if (plan->time.count > 0 || plan->reader->options->time || shaper->columns.count > most)
            return FAIL(plan->reader->report, 0,
                        "the flags give the keys more than one time, with --role for %s; keep one",
                        shaper->name);
        for (size_t k = 0; k < shaper->columns.count; k++)
            plan->time.columns[plan->time.count++] =
                &plan->table->columns[shaper->columns.items[k]];
        if (roles[i] != ROLE_TIME &&
            !sum_durations(plan, plan->time.columns[0], roles[i] == ROLE_DURATION_BEFORE))
            return false;
    }
    return true;
}

static bool is_plain_number(const Plan *plan, const Column *column)
{
    return *ks_use(plan, column) == USE_FREE && column->name && !ks_column_has_words(column);
}

/* Blender's "co" is a frame and a value. It is taken so only if its first number rises. */
static bool find_point(Plan *plan)
{
    Shaper *point = ks_find_shaper(plan, ROLE_POINT);
    if (!point || point->columns.count != 2)
        return true;
    const Column *first = &plan->table->columns[point->columns.items[0]];
    bool rises;
    if (!ks_rises_in_series(plan, &(Times){first->cells, first->residues}, &rises))
        return false;
    if (rises)
        split_point(plan, point);
    return true;
}

static bool find_frame_numbers(Plan *plan)
{
    Table *table = plan->table;
    for (Column *column = table->columns; column < table->columns + table->count; column++) {
        bool rises = false;
        if (is_plain_number(plan, column) && ks_names_frame_number(ks_span(column->name)) &&
            !ks_rises_in_series(plan, &(Times){column->cells, column->residues}, &rises))
            return false;
        if (rises) {
            take_time(plan, column);
            break;
        }
    }
    return true;
}

/* An object's members have no order, so they are sorted by their names. */
static bool find_member_names(Plan *plan)
{
    Table *table = plan->table;
    for (Column *column = table->columns; column < table->columns + table->count; column++)
        if (column->is_member_name && *ks_use(plan, column) == USE_FREE) {
            column->name = NULL;
            take_time(plan, column);
            return ks_column_has_words(column) || ks_table_sort(plan->reader, table, column);
        }
    return true;
}

/* A row's offset, which may be written as 10%. NaN if it is empty, and infinite if it is a word. */
static double offset_at(const Column *column, size_t row)
{
    double number = column->cells[row];
    Shown room;
    const Span text = isnan(number) ? ks_column_text(column, row, &room) : (Span){0};
    if (text.size == 0)
        return number;
    const bool is_percent = text.at[text.size - 1] == '%';
    return is_percent && ks_span_number(ks_trim((Span){text.at, text.size - 1}), &number)
               ? number
               : INFINITY;
}

/* Whether the offsets that are given never fall, and do rise from 0 or from a blank. */
static bool rises_from_zero(const Plan *plan, const Column *column, bool may_start_late)
{
    const double first = offset_at(column, 0);
    double last = 0;
    if (first != 0 && !isnan(first) && !may_start_late)
        return false;
    for (size_t row = 0; row < plan->table->rows; row++) {
        const double offset = offset_at(column, row);
        /* A series of its own starts again. */
        if (isinf(offset) || (offset < last && !(plan->group && offset == 0)))
            return false;
        last = isnan(offset) ? last : offset;
    }
    return last > 0 || isnan(offset_at(column, plan->table->rows - 1));
}

/* As in the Web Animations API: a missing first offset is 0, a missing last one is the `whole`, and
 * others are spaced evenly between their neighbours. */
static void fill_offsets(double *cells, size_t count, double whole)
{
    assert(count > 0);
    if (isnan(cells[0]))
        cells[0] = 0;
    if (isnan(cells[count - 1]))
        cells[count - 1] = whole;
    for (size_t from = 0, to = 1; to < count; to++) {
        if (isnan(cells[to]))
            continue;
        for (size_t i = from + 1; i < to; i++)
            cells[i] = ks_lerp(cells[from], cells[to], (double)(i - from) / (double)(to - from));
        from = to;
    }
}

static bool take_offsets(Plan *plan, Column *column, double whole)
{
    Reader *reader = plan->reader;
    const size_t rows = plan->table->rows;
    const bool lacks_first = isnan(offset_at(column, 0));
    /* Filling a blank takes both its neighbours, which may be in another slice or series. */
    const bool may_fill = !reader->options->needs_lines && !plan->group;
    for (size_t row = 0; row < rows; row++) {
        column->cells[row] = offset_at(column, row);
        if (isnan(column->cells[row]) && !may_fill)
            return FAIL(
                reader->report, ks_table_line(plan->table, row),
                "this key has no %s, which a stream or one of several series needs; give it one",
                column->name);
    }
    /* Words such as 10% are numbers now. */
    column->first[CELL_WORD].line = 0;
    column->texts = NULL;
    column->codes = NULL;
    fill_offsets(column->cells, rows, whole);
    take_time(plan, column);
    const bool has_eases = ks_find_shaper(plan, ROLE_EASE) ||
                           ks_find_shaper(plan, ROLE_EASE_BEFORE) || plan->context->ease;
    if (!has_eases && !lacks_first && !plan->context->is_keyframes)
        ks_guess(reader->report, 0,
                 "column %s is read as the time; --time %s keeps this, and --time none makes it "
                 "a value",
                 column->name, ks_shell_word(&reader->scratch, column->name));
    return true;
}

static bool find_offsets(Plan *plan)
{
    Table *table = plan->table;
    for (Column *column = table->columns; column < table->columns + table->count; column++) {
        if (*ks_use(plan, column) != USE_FREE || !column->name ||
            !ks_names_progress(ks_span(column->name)))
            continue;
        const bool is_percent = ks_is_word(column->name, "percent") || ks_column_has_words(column);
        const double whole = is_percent ? 100 : 1;
        /* A missing last offset will be `whole`, so where an end is missing none may be larger. */
        bool fits = true;
        const bool lacks_end =
            isnan(offset_at(column, 0)) || isnan(offset_at(column, table->rows - 1));
        for (size_t row = 0; lacks_end && row < table->rows; row++)
            fits &= !(offset_at(column, row) > whole);
        if (fits && table->count > 1 && rises_from_zero(plan, column, is_percent))
            return take_offsets(plan, column, whole);
    }
    return true;
}

bool ks_find_role_time(Plan *plan)
{
    static bool (*const finders[])(Plan * plan) = {find_point, find_frame_numbers, find_offsets,
                                                   find_member_names};
    for (size_t i = 0; i < sizeof finders / sizeof *finders && plan->time.count == 0; i++)
        if (!finders[i](plan))
            return false;
    return true;
}

static bool are_equal(const Table *table, const double *a, const double *b)
{
    return memcmp(a, b, table->rows * sizeof *a) == 0;
}

void ks_settle_point(Plan *plan)
{
    Shaper *point = ks_find_shaper(plan, ROLE_POINT);
    Table *table = plan->table;
    if (!point || point->is_read)
        return;
    const size_t first = point->columns.items[0];
    const size_t last = point->columns.items[point->columns.count - 1];
    const bool repeats_time = point->columns.count == 2 && plan->time.count > 0 &&
                              are_equal(table, table->columns[first].cells, plan->times.values);
    ks_release_shaper(plan, point);
    if (!repeats_time)
        return;
    plan->uses[first] = USE_DROPPED;
    /* The point's value is dropped too, if another column repeats it. */
    for (size_t i = 0; i < table->count; i++)
        if (i != last && ks_may_be_value(plan, i) &&
            are_equal(table, table->columns[i].cells, table->columns[last].cells))
            plan->uses[last] = USE_DROPPED;
}
