#include "read/table/table.h"

#include <math.h>
#include <string.h>

#include "core/limits.h"

Column *ks_table_add_column(Reader *reader, Table *table, const char *name, size_t line)
{
    static const char *const wordy[] = {"track", "interp", "ease", NULL};
    if (table->count == MAX_COLUMNS) {
        ks_error(reader->report, KS_ERROR_DATA, line, TOO_MANY_COLUMNS);
        return NULL;
    }
    Column *columns = ks_reserve(&reader->scratch, table->columns, &table->capacity,
                                 table->count + 1, sizeof *columns);
    if (!columns)
        return NULL;
    table->columns = columns;
    Column *column = &columns[table->count++];
    *column = (Column){.name = name,
                       .cells = ks_doubles(reader->pool, table->room),
                       .holds_words = name && ks_find_word(ks_span(name), wordy) >= 0};
    return column->cells ? column : NULL;
}

Span ks_undefuse(Span name)
{
    return name.size > 1 && name.at[0] == '\'' && strchr("=+-@\t\r", name.at[1])
               ? (Span){name.at + 1, name.size - 1}
               : name;
}

bool ks_table_put(Reader *reader, Table *table, Column *column, size_t row, Span cell, size_t line)
{
    double value;
    const CellKind kind = ks_parse_cell(cell, &reader->flags[OPT_TIME_UNIT], &value);
    Sighting *first = &column->first[kind];
    if (!first->line) {
        *first = (Sighting){
            line, ks_copy_span(&reader->scratch, (Span){cell.at, (size_t)ks_excerpt(cell)})};
        if (!first->text)
            return false;
    }
    if (column->holds_words && kind != CELL_EMPTY) {
        const size_t word = ks_names_add(reader->pool, &table->words, ks_undefuse(cell));
        column->cells[row] = (double)word;
        return word != NOT_FOUND;
    }
    column->cells[row] = kind == CELL_WORD ? NAN : value;
    return true;
}

size_t ks_table_line(const Table *table, size_t row)
{
    return table->lines ? (size_t)table->lines[row] : table->first_line + row;
}

static bool has_cells(const Table *table, const Column *column)
{
    for (size_t row = 0; row < table->rows; row++)
        if (!isnan(column->cells[row]))
            return true;
    return false;
}

bool ks_column_is_empty(const Table *table, const Column *column)
{
    return !column->first[CELL_WORD].line && !has_cells(table, column);
}

bool ks_column_is_text(const Table *table, const Column *column)
{
    return column->first[CELL_WORD].line && (column->holds_words || !has_cells(table, column));
}

bool ks_column_has_times(const Column *column)
{
    return column->first[CELL_CLOCK].line || column->first[CELL_TIMECODE].line;
}

static bool table_has(const Table *table, CellKind kind)
{
    for (size_t i = 0; i < table->count; i++)
        if (table->columns[i].first[kind].line && !table->columns[i].first[CELL_WORD].line)
            return true;
    return false;
}

/* 1,234 is a decimal only where the rest of the file says so, and 1.234 unless it says otherwise.
 */
static bool check_marks(const Reader *reader, Table *table, const Column *column)
{
    if (!table->marks_known) {
        table->has_commas = table_has(table, CELL_COMMA);
        table->has_points = table_has(table, CELL_POINT) || table_has(table, CELL_MAYBE_POINT);
        table->has_maybe_commas = table_has(table, CELL_MAYBE_COMMA);
        table->marks_known = true;
    }
    const Sighting *comma = &column->first[CELL_MAYBE_COMMA],
                   *point = &column->first[CELL_MAYBE_POINT];
    const bool comma_doubted =
        comma->line && (table->has_points || !(table->has_commas || table->expects_commas));
    if (!comma_doubted && !(point->line && (table->has_commas || table->has_maybe_commas)))
        return true;
    const Sighting *doubted = comma_doubted ? comma : point;
    return FAIL(reader->report, doubted->line,
                "in '%s' the %s could mark decimals or thousands; save the numbers with a decimal "
                "point and no thousands marks",
                doubted->text, comma_doubted ? "comma" : "point");
}

/* A column that is named as if for words, but has only numbers. */
static void restore_numbers(const Table *table, Column *column)
{
    for (size_t row = 0; row < table->rows; row++)
        if (!isnan(column->cells[row]))
            (void)ks_parse_cell(ks_span(table->words.items[(size_t)column->cells[row]]), NULL,
                                &column->cells[row]);
    column->holds_words = false;
}

static const char *describe(const Table *table, const Column *column, Shown *number)
{
    *number = ks_show((double)(column - table->columns + 1));
    return column->name && *column->name ? column->name : number->text;
}

static bool check_cells(Reader *reader, Table *table, Column *column, bool is_time)
{
    Shown number;
    const char *name = describe(table, column, &number);
    const Sighting *word = &column->first[CELL_WORD], *infinite = &column->first[CELL_INFINITE];
    const Sighting *clock =
        &column->first[column->first[CELL_CLOCK].line ? CELL_CLOCK : CELL_TIMECODE];
    if (word->line && is_time)
        return FAIL(
            reader->report, word->line,
            "'%s' in column %.60s is no time; give a number, a clock time, an ISO 8601 instant or "
            "a timecode that fits --time-unit, or pick another column with --time",
            word->text, name);
    if (word->line || (clock->line && !is_time))
        return FAIL(
            reader->report, word->line ? word->line : clock->line,
            "'%s' in column %.60s is not a number; mend it, or leave the column out with --columns",
            word->line ? word->text : clock->text, name);
    if (infinite->line)
        return FAIL(reader->report, infinite->line,
                    "column %.60s has a number that is infinite or too large; give one under 1e308",
                    name);
    if (column->holds_words)
        restore_numbers(table, column);
    return check_marks(reader, table, column);
}

bool ks_check_numbers(Reader *reader, Table *table, Column *column)
{
    return check_cells(reader, table, column, false);
}

Keys *ks_table_keys(Reader *reader, const Table *table, const Keys *like, size_t dimension)
{
    if (like->is_rotation && dimension != 4) {
        ks_error(reader->report, KS_ERROR_DATA, table->first_line,
                 "a rotation needs 4 components, and this has %zu; give x, y, z and w", dimension);
        return NULL;
    }
    Keys *keys = ks_keys_new(reader->pool, like->name, table->rows, dimension);
    if (!keys)
        return NULL;
    keys->settings = like->settings;
    keys->is_rotation = like->is_rotation;
    keys->fields[KEY_LINE] = table->lines;
    keys->first_line = table->first_line;
    keys->words = table->words.items;
    return keys;
}

bool ks_take_times(Reader *reader, Table *table, Column *column, ClipKeys *clip, Keys *keys)
{
    const Sighting *timecode = &column->first[CELL_TIMECODE];
    if (!check_cells(reader, table, column, true))
        return false;
    if (timecode->line && !ks_is_frame_rate(&reader->flags[OPT_TIME_UNIT]))
        return FAIL(reader->report, timecode->line,
                    "the timecode %s needs a frame rate; give one such as --time-unit 24fps or "
                    "--time-unit 30000/1001fps",
                    timecode->text);
    for (size_t row = 0; row < table->rows; row++)
        if (isnan(column->cells[row]))
            return FAIL(reader->report, ks_table_line(table, row),
                        "this key has no time; give it one, or drop it");
    keys->fields[KEY_TIME] = column->cells;
    if (timecode->line)
        reader->used.has[OPT_TIME_UNIT] = true;
    if (ks_column_has_times(column)) {
        clip->in_seconds = true;
    } else if (column->name && *column->name && !clip->time_name) {
        clip->not_seconds = ks_names_other_unit(ks_span(column->name)) ||
                            (table->unit_row && ks_names_other_unit(ks_span(table->unit_row)));
        return (clip->time_name = ks_copy_text(reader->pool, column->name)) != NULL;
    }
    return true;
}

bool ks_take_tangent(Reader *reader, Table *table, Column *side, Column *both, double **tangent)
{
    if ((side && !ks_check_numbers(reader, table, side)) ||
        (both && !ks_check_numbers(reader, table, both)))
        return false;
    for (size_t row = 0; side && both && row < table->rows; row++)
        if (isnan(side->cells[row]))
            side->cells[row] = both->cells[row];
    const Column *taken = side ? side : both;
    *tangent = taken ? taken->cells : NULL;
    return true;
}
