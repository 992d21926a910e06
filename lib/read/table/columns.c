#include "read/table/columns.h"

#include <assert.h>
#include <math.h>

#include "base/limits.h"
#include "read/roles/roles.h"
#include "read/roles/vocabulary.h"
#include "read/rotations.h"
#include "read/table/missing.h"
#include "read/table/transpose.h"
#include "read/table/values.h"

#define NO_VALUES "there is no column of values%s; add one, or see --columns and --time"
#define SEEMS_TRANSPOSED                                                                           \
    "each row seems to be a series, with the times in the first row; --transpose reads it so, "    \
    "and --time COL or none reads it by columns"

/* What pandas and R write before the data: whole numbers under no name. */
static bool is_index(const Table *table)
{
    const Column *column = table->columns;
    if (!table->has_header || table->count < 2)
        return false;
    const bool is_unnamed = !column->name || ks_is_word(column->name, "Unnamed: 0");
    return is_unnamed && ks_column_is_whole(table, column);
}

static void note_empty(const Plan *plan, const char *names)
{
    if (!plan->reader->options->columns && !plan->reader->options->wants_only_times)
        ks_guess(plan->reader->report, 0,
                 "what is empty is left out: column %s; --columns names those to read", names);
}

/* Drops an index and the empty columns. The user may look for one that has a name, so that gets a
 * note. */
static void drop_idle_columns(const Plan *plan)
{
    const Table *table = plan->table;
    Listing names = {""};
    for (size_t i = 0; i < table->count; i++) {
        const Column *column = &table->columns[i];
        const bool is_empty = ks_column_is_empty(table, column);
        if (is_empty || (i == 0 && is_index(table)))
            plan->uses[i] = USE_DROPPED;
        RoleName role;
        if (is_empty && column->name && !column->keeps_texts &&
            !ks_role_of_name(column->name, &role))
            ks_listing_add(&names, column->name);
    }
    if (*names.text)
        note_empty(plan, names.text);
}

/* Whether row `row` starts where the row before it ends: in time, or without times, in value. */
static bool continues(const Plan *plan, size_t first_value, size_t row)
{
    if (plan->time.count > 0)
        return ks_time_between(&plan->times, row - 1, row) == 0;
    const double *cells = plan->table->columns[first_value].cells;
    return cells[row] == cells[row - 1];
}

/* Whether a row of segment 0 is the first of another track, and not a later point of that
 * segment. */
static bool starts_track(const Plan *plan, const double *segments, size_t row)
{
    if (!plan->group || segments[row] != 0)
        return false;
    if (segments[row - 1] != 0)
        return true;
    return plan->time.count > 0 && ks_time_between(&plan->times, row - 1, row) <= 0;
}

/* The layout of -e bezier: a leading `segment` from 0, each starting when the last one ends. */
static bool has_polygons(const Plan *plan, size_t i)
{
    const double *segments = plan->table->columns[i].cells;
    const size_t leading = plan->group == plan->table->columns ? 1 : 0; /* after any labels */
    if (i != leading || i + 1 == plan->table->count || segments[0] != 0)
        return false;
    for (size_t row = 1, points = 1; row < plan->table->rows; row++) {

        const bool starts_segment =
            segments[row] == segments[row - 1] + 1 && continues(plan, i + 1, row);
        points = starts_track(plan, segments, row) || starts_segment ? 1 : points + 1;
        if (points > MAX_DEGREE + 1 || (points > 1 && segments[row] != segments[row - 1]))
            return false;
    }
    return true;
}

static bool find_polygons(Plan *plan)
{
    Reader *reader = plan->reader;
    size_t i;
    if (!ks_find_named(plan, "", ks_span("segment"), "", &i))
        return false;
    if (i == NOT_FOUND || plan->uses[i] != USE_FREE ||
        ks_key_traits(reader, &plan->like).are_controls)
        return true;
    if (ks_named_type(reader, &plan->like) == SPLINE_NONE && has_polygons(plan, i))
        return ks_state_type(reader->pool, &plan->like, SPLINE_BEZIER);
    if (!reader->options->columns && !ks_column_is_text(plan->table, &plan->table->columns[i]))
        ks_guess(reader->report, 0,
                 "the segment column is read as a value; -s bezier reads these rows as control "
                 "polygons, and --columns picks the values");
    return true;
}

static bool rises(const Table *table, const Column *column)
{
    size_t row = 1;
    while (row < table->rows && column->cells[row] > column->cells[row - 1])
        row++;
    return row == table->rows && row > 1;
}

/* Notes a date whose year, month and so on are columns of their own, and sets *is_noted. */
static bool note_split_date(Plan *plan, bool *is_noted)
{
    static const char *const parts[] = {"year", "month", "day", "hour", "minute", "second"};
    static const char codes[] = "%Y %m %d %H %M %S";
    const char *names = "";
    size_t count = 0;
    for (size_t i = 0; count < sizeof parts / sizeof *parts; count++) {
        if (!ks_find_named(plan, "", ks_span(parts[count]), "", &i))
            return false;
        if (i == NOT_FOUND)
            break;
        if (!(names = ks_print(&plan->reader->scratch, "%s%s%s", names, count ? "," : "",
                               plan->table->columns[i].name)))
            return false;
    }
    *is_noted = count >= 2;
    if (*is_noted)
        ks_guess(
            plan->reader->report, 0,
            "the keys are read without times; --time %s --time-in '%.*s' joins their date, and "
            "--time none keeps this",
            names, (int)(3 * count - 1), codes);
    return true;
}

/* In the full form, the likeliest time is a member of numbers that is not read. */
static bool note_unread_time(const Plan *plan)
{
    const Table *table = plan->table;
    for (size_t i = 0; i < table->count; i++)
        if (plan->uses[i] == USE_DROPPED &&
            (table->rows == 1 || rises(table, &table->columns[i])) &&
            !isnan(table->columns[i].cells[0])) {
            ks_guess(
                plan->reader->report, table->first_line,
                "the keys have no \"t\", so they are read without times; if \"%s\" is the time, "
                "name it with --time",
                table->columns[i].name);
            break;
        }
    return true;
}

/* Whether a dropped index rises, and does more than count the rows from 0 or 1. */
static bool has_telling_index(const Plan *plan)
{
    const Table *table = plan->table;
    if (plan->uses[0] != USE_DROPPED || !rises(table, table->columns) || !is_index(table))
        return false;
    const double *index = table->columns->cells;
    return index[0] > 1 || index[table->rows - 1] - index[0] != (double)table->rows - 1;
}

/* Keys without times get a note if some column might be their time. */
static bool note_likely_time(Plan *plan)
{
    const Table *table = plan->table;
    bool is_noted;
    if (!note_split_date(plan, &is_noted))
        return false;
    if (plan->is_full_form)
        return note_unread_time(plan);
    /* The suspect is the index, or else the first column of values. */
    const bool has_index = has_telling_index(plan);
    size_t first = 0;
    assert(plan->picked_count > 0);
    while (!has_index && plan->uses[first] != USE_VALUE)
        first++;
    Shown number;
    if (!is_noted && rises(table, &table->columns[first]) && (plan->picked_count > 1 || has_index))
        ks_guess(plan->reader->report, 0,
                 "the keys are read without times, though column %s rises; --time %zu makes it "
                 "the time, and --time none says that it is not",
                 ks_column_label(table, &table->columns[first], &number), first + 1);
    return true;
}

static bool take_fields(const Plan *plan, Keys *keys)
{
    for (KeyField field = 0; field < KEY_FIELD_COUNT; field++) {
        Column *column = plan->fields[field];
        if (!column || *ks_use(plan, column) != USE_SPECIAL)
            continue;
        keys->fields[field] = column->cells;
        if (!ks_check_numbers(plan->reader, plan->table, column))
            return false;
    }
    return true;
}

/* In the full form, a key with no value is a mistake, where in a table it would be a gap. */
static bool check_values(const Plan *plan, const Keys *keys)
{
    for (size_t row = 0; plan->is_full_form && row < keys->count; row++) {
        size_t c = 0;
        while (c < keys->dimension && isnan(ks_values(keys, c)[row]))
            c++;
        if (c == keys->dimension)
            return FAIL(plan->reader->report, ks_key_line(keys, row),
                        "key %zu has no \"value\"; give it one, or drop it", row + 1);
    }
    return true;
}

/* The full form's value is one thing, so it is a rotation as a whole or not at all. */
static bool find_rotations(const Plan *plan, const Keys *keys, size_t *rotations)
{
    if (plan->is_full_form && (keys->dimension != 4 || plan->context->has_kind))
        return true;
    /* Four numbers of a matrix, such as its last row, may have unit length and be no rotation. */
    plan->reader->has_matrix = plan->likely_pose || plan->reader->options->matrices;
    return ks_find_rotations(plan->reader, keys, true, rotations);
}

/* Carries out a finished plan: makes keys of the columns, and adds their tracks to the clip. */
static bool add_planned(Plan *plan, ClipKeys *clip)
{
    Reader *reader = plan->reader;
    Table *table = plan->table;
    const bool is_timed = plan->time.count > 0;
    if (plan->picked_count == 0)
        return FAIL(reader->report, 0, NO_VALUES, is_timed ? " beside the time" : "");
    Keys *keys = ks_table_keys(reader, table, &plan->like, plan->picked_count);
    size_t *rotations = ks_alloc(&reader->scratch, plan->picked_count, sizeof *rotations);
    if (!keys || !rotations ||
        (is_timed && !ks_give_times(reader, table, &plan->time, &plan->times, clip, keys)))
        return false;
    for (size_t k = 0; k < plan->picked_count; k++) {
        rotations[k] = plan->rotations[plan->picked[k]];
        if (!ks_take_component(plan, k, &keys->components[k]))
            return false;
    }
    if (!check_values(plan, keys) || !ks_name_components(reader, plan->context, keys) ||
        !take_fields(plan, keys))
        return false;
    if (plan->is_full_form && !ks_imply_bspline(reader, keys))
        return false;
    ks_note_missing_marks(reader, keys);
    if (!ks_convert_poses(plan, keys, &rotations) || !find_rotations(plan, keys, rotations))
        return false;
    const bool is_path = plan->context->is_points || ks_keys_has(keys, PART_IN_HANDLE);
    const bool might_have_time = !is_timed && !reader->options->time && !is_path;
    if (might_have_time && !note_likely_time(plan))
        return false;
    Labels labels;
    const Labels *groups = plan->group ? &labels : NULL;
    if (groups && !ks_read_labels(reader, table, plan->group, table->rows, &labels))
        return false;
    reader->document->choices.are_made = true;
    clip->sums_times |= plan->sums_times;
    ks_hint_roles(plan);
    return ks_add_shaped_tracks(plan, keys, rotations, groups, clip) &&
           ks_take_rows(plan, keys, groups, clip);
}

/* For --like. A lone column is a list of times. */
static bool add_only_times(Plan *plan, ClipKeys *clip)
{
    Reader *reader = plan->reader;
    Keys keys = {0};
    if (plan->time.count > 0)
        return ks_give_times(reader, plan->table, &plan->time, &plan->times, clip, &keys) &&
               ks_take_rows(plan, &keys, NULL, clip);
    if (plan->table->count > 1)
        return true;
    return ks_take_times(reader, plan->table, plan->table->columns, clip, &keys) &&
           ks_take_rows(plan, &keys, NULL, clip);
}

/* A table that seems to have a series in each row gets a note, or an error if it makes no keys. */
static bool check_transposed(Plan *plan)
{
    if (plan->reader->options->time || !ks_seems_transposed(plan->table))
        return true;
    bool is_ordered = true;
    for (size_t row = 1; plan->time.count > 0 && row < plan->table->rows; row++)
        is_ordered &= ks_time_between(&plan->times, row - 1, row) > 0;
    if (!is_ordered && !plan->group && !plan->reader->options->may_sort)
        return FAIL(plan->reader->report, plan->table->first_line, SEEMS_TRANSPOSED);
    if (!plan->group)
        ks_guess(plan->reader->report, plan->table->first_line, SEEMS_TRANSPOSED);
    return true;
}

/* Applies the numbers of --missing to all but the time and the labels of series. */
static bool empty_missing_cells(Plan *plan)
{
    const Table *table = plan->table;
    for (size_t i = 0; i < table->count; i++) {
        Column *column = &table->columns[i];
        if (plan->uses[i] == USE_TIME || column == plan->group ||
            !ks_empty_missing(plan->reader, column->cells, table->rows))
            continue;
        /* A number that is kept as a label has its text too. */
        for (size_t row = 0; column->texts && row < table->rows; row++) {
            double number;
            if (column->texts[row].at && isnan(column->cells[row]) &&
                ks_is_numeric(ks_parse_cell(column->texts[row], &number)))
                column->texts[row] = (Span){0};
        }
        if (plan->uses[i] == USE_FREE && ks_column_is_empty(table, column)) {
            Shown place;
            plan->uses[i] = USE_DROPPED;
            note_empty(plan, ks_column_label(table, column, &place));
        }
    }
    return true;
}

static bool find_kept(Plan *plan)
{
    return ks_take_listed(plan, OPT_KEEP, plan->reader->options->kept, &plan->kept);
}

static bool take_named_type(Plan *plan)
{
    bool has_own_shape =
        !plan->context->is_points && ks_spline_kind(plan->context->type) == SPLINE_BEZIER;
    for (size_t i = 0; i < plan->shaper_count; i++)
        has_own_shape |=
            plan->shapers[i].columns.count > 0 && ks_is_slope_role(plan->shapers[i].role);
    return ks_take_named_type(plan->reader, plan->context, has_own_shape, &plan->like);
}

static bool note_doubts(Plan *plan)
{
    return ks_note_doubtful_values(plan);
}

/* The steps of a plan. Each takes some of the columns that those before it left free. */
static bool (*const planning[])(Plan *plan) = {
    ks_find_asked_roles, ks_find_named_group, ks_find_poses,  ks_find_named_roles,
    ks_settle_eases,     take_named_type,     ks_check_moves, ks_find_likely_pose,
    ks_find_time,        empty_missing_cells, find_kept,      find_polygons,
    ks_explain_order,    check_transposed,    ks_find_values, note_doubts};

bool ks_table_tracks(Reader *reader, Table *table, const TableContext *context, ClipKeys *clip)
{
    reader->used.has[OPT_TRANSPOSE] = true;
    if (reader->options->transposes && !ks_transpose(reader, table))
        return false;
    const size_t count = table->count;
    if (count == 0)
        return FAIL(reader->report, 0, NO_VALUES, "");
    Plan plan = {.reader = reader,
                 .table = table,
                 .context = context,
                 .like = ks_context_keys(context),
                 .is_asked = ks_alloc(&reader->scratch, count, sizeof(bool)),
                 .uses = ks_alloc(&reader->scratch, count, sizeof(Use)),
                 .by_name = ks_alloc(&reader->scratch, count, sizeof(size_t)),
                 .picked = ks_alloc(&reader->scratch, count, sizeof(size_t)),
                 .rotations = ks_alloc(&reader->scratch, count, sizeof(size_t)),
                 .axes = ks_alloc(&reader->scratch, count, 1)};
    const bool has_marks = plan.is_asked && plan.uses && plan.axes;
    const bool has_indices = plan.by_name && plan.picked && plan.rotations;
    if (!has_marks || !has_indices || !ks_index_names(&plan))
        return false;
    drop_idle_columns(&plan);
    if (reader->options->wants_only_times)
        return ks_find_asked_roles(&plan) && ks_find_named_roles(&plan) && ks_find_time(&plan) &&
               add_only_times(&plan, clip);
    for (size_t i = 0; i < sizeof planning / sizeof *planning; i++)
        if (!planning[i](&plan))
            return false;
    const size_t first = clip->track_count;
    return add_planned(&plan, clip) && ks_apply_loop(reader, context, clip, first);
}
