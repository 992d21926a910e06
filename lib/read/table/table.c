#include "read/table/table.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "number/number.h"
#include "read/table/missing.h"

/* Whether a flag may read any column's numbers as text. */
static bool wants_texts(const ReadOptions *options)
{
    return options->group || options->kept || options->time_format;
}

static bool is_named_as_time(const char *name)
{
    return ks_time_rank(ks_span(name)) >= 0 || ks_weak_time_rank(ks_span(name)) >= 0 ||
           ks_has_word(ks_span(name), (const char *const[]){"handle", NULL});
}

/* Only such a column is given residues, which cost time and memory. */
static bool may_be_time(const ReadOptions *options, const char *name, bool is_first)
{
    if (is_first || options->time || options->roles)
        return true;
    return name && is_named_as_time(name);
}

Column *ks_table_add_column(Reader *reader, Table *table, const char *name, size_t line)
{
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
                       .keeps_texts = wants_texts(reader->options) || ks_is_word(name, "track"),
                       .may_be_time = may_be_time(reader->options, name, table->count == 1)};
    return column->cells ? column : NULL;
}

Span ks_undefuse(Span name)
{
    if (name.size > 1 && name.at[0] == '\'' && strchr("=+-@\t\r", name.at[1]))
        return (Span){name.at + 1, name.size - 1};
    return name;
}

bool ks_column_expect(Reader *reader, const Table *table, Column *column, double value)
{
    if (column->residues || !column->may_be_time || !(fabs(value) >= LARGE_TIME))
        return true;
    return (column->residues = ks_doubles(&reader->scratch, table->room)) != NULL;
}

/* Remembers a column's first cell of a kind, for a message that may come much later. */
static bool keep_sighting(Reader *reader, Sighting *first, Span cell, size_t line)
{
    if (!first->line)
        *first = (Sighting){
            line, ks_copy_span(&reader->scratch, (Span){cell.at, (size_t)ks_excerpt(cell)})};
    return first->text != NULL;
}

bool ks_table_put(Reader *reader, Table *table, Column *column, size_t row, Span cell, size_t line)
{
    double value;
    const CellKind kind = ks_read_cell(reader->options, cell, &value);
    if (!keep_sighting(reader, &column->first[kind], cell, line))
        return false;
    column->cells[row] = kind == CELL_WORD ? NAN : value;
    if (column->codes)
        column->codes[row] = 0;
    if (!ks_column_expect(reader, table, column, column->cells[row]))
        return false;
    if (column->residues && ks_is_numeric(kind))
        column->residues[row] = ks_number_residue(cell, value);
    const bool is_text = kind == CELL_WORD || kind == CELL_CLOCK || kind == CELL_INSTANT;
    if (kind == CELL_EMPTY || !(is_text || column->keeps_texts))
        return true;
    if (!column->texts && !(column->texts = ks_alloc(&reader->scratch, table->room, sizeof(Span))))
        return false;
    column->texts[row] = cell;
    return true;
}

bool ks_learn_word(Reader *reader, const Table *table, Column *column, Span cell, size_t line)
{
    double value;
    const bool is_word = cell.size > 0 && ks_read_cell(reader->options, cell, &value) == CELL_WORD;
    if (!is_word || column->words.count == UINT8_MAX || column->keeps_texts)
        return true;
    if (!keep_sighting(reader, &column->first[CELL_WORD], cell, line))
        return false;
    if (!column->codes)
        column->codes = ks_alloc(&reader->scratch, table->room, 1);
    return column->codes && ks_names_add(&reader->scratch, &column->words, cell) != NOT_FOUND;
}

bool ks_put_known_word(const Column *column, size_t row, Span word)
{
    const size_t index = ks_names_find(&column->words, word);
    if (index == NOT_FOUND)
        return false;
    column->cells[row] = NAN;
    column->codes[row] = (uint8_t)(index + 1);
    return true;
}

void ks_table_lead_with_last(Table *table)
{
    assert(table->count > 0);
    const Column last = table->columns[table->count - 1];
    memmove(table->columns + 1, table->columns, (table->count - 1) * sizeof last);
    table->columns[0] = last;
}

Span ks_column_text(const Column *column, size_t row, Shown *room)
{
    if (column->texts && column->texts[row].at)
        return column->texts[row];
    if (column->codes && column->codes[row])
        return ks_span(column->words.items[column->codes[row] - 1]);
    char *end = room->text;
    if (isfinite(column->cells[row]))
        end = ks_write_number(end, column->cells[row], (NumberFormat){STYLE_EXACT, 0});
    *end = '\0';
    return ks_span(room->text);
}

size_t ks_table_line(const Table *table, size_t row)
{
    return table->lines ? (size_t)table->lines[row] : table->first_line + row;
}

size_t ks_first_filled_line(const Table *table, const Column *column)
{
    size_t row = 0;
    if (ks_column_has_words(column))
        return column->first[CELL_WORD].line;
    while (row + 1 < table->rows && isnan(column->cells[row]))
        row++;
    return ks_table_line(table, row);
}

static bool has_cells(const Table *table, const Column *column)
{
    for (size_t row = 0; row < table->rows; row++)
        if (!isnan(column->cells[row]))
            return true;
    return false;
}

bool ks_column_is_whole(const Table *table, const Column *column)
{
    if (ks_column_has_times(column))
        return false;
    for (size_t row = 0; row < table->rows; row++)
        if (column->cells[row] != floor(column->cells[row]))
            return false;
    return true;
}

bool ks_column_is_empty(const Table *table, const Column *column)
{
    return !ks_column_has_words(column) && !has_cells(table, column);
}

bool ks_column_is_text(const Table *table, const Column *column)
{
    return ks_column_has_words(column) && !has_cells(table, column);
}

bool ks_column_has_times(const Column *column)
{
    return column->first[CELL_CLOCK].line || column->first[CELL_INSTANT].line;
}

bool ks_is_value_member(const Column *column)
{
    return column->member && ks_span_is(ks_trim(ks_span(column->member)), "value");
}

/* Whether a column of numbers has a cell of this kind. One with words proves nothing. */
static bool table_has(const Table *table, CellKind kind)
{
    for (size_t i = 0; i < table->count; i++)
        if (table->columns[i].first[kind].line && !ks_column_has_words(&table->columns[i]))
            return true;
    return false;
}

/* 1,234 and 1.234 could each be a decimal or a thousand. The comma is trusted only where the rest
 * of the table has decimal commas, and the point unless it has. */
static bool check_decimal_marks(const Reader *reader, Table *table, const Column *column)
{
    if (!table->marks_known) {
        table->has_commas = table_has(table, CELL_COMMA);
        table->has_points = table_has(table, CELL_POINT) || table_has(table, CELL_MAYBE_POINT);
        table->has_maybe_commas = table_has(table, CELL_MAYBE_COMMA);
        table->marks_known = true;
    }
    const Sighting *comma = &column->first[CELL_MAYBE_COMMA];
    const Sighting *point = &column->first[CELL_MAYBE_POINT];
    const bool comma_doubted =
        comma->line && (table->has_points || !(table->has_commas || table->expects_commas));
    const bool point_doubted = point->line && (table->has_commas || table->has_maybe_commas);
    if (!comma_doubted && !point_doubted)
        return true;
    const Sighting *doubted = comma_doubted ? comma : point;
    return FAIL(reader->report, doubted->line,
                "in '%s' the %s could mark decimals or thousands; save the numbers with a decimal "
                "point and no thousands marks",
                doubted->text, comma_doubted ? "comma" : "point");
}

const char *ks_column_label(const Table *table, const Column *column, Shown *number)
{
    *number = ks_show((double)(column - table->columns + 1));
    return column->name && *column->name ? column->name : number->text;
}

bool ks_check_marks(Reader *reader, Table *table, const Column *column)
{
    Shown number;
    const Sighting *infinite = &column->first[CELL_INFINITE];
    if (infinite->line)
        return FAIL(reader->report, infinite->line,
                    "column %s has a number that is infinite or too large; give one under 1e308",
                    ks_column_label(table, column, &number));
    return check_decimal_marks(reader, table, column);
}

/* Part of a message: the --missing for a word that may mean no value, as M or n.a. may. It is empty
 * for any other word, and NULL when out of memory. */
static const char *offer_missing(Pool *pool, const char *word)
{
    enum { LONGEST = 12 };
    if (strlen(word) > LONGEST || strpbrk(word, ",0123456789"))
        return "";
    const char *quoted = ks_shell_word(pool, word);
    return quoted ? ks_print(pool, "give --missing %s if it means no value, ", quoted) : NULL;
}

bool ks_check_numbers(Reader *reader, Table *table, Column *column)
{
    static const CellKind wrong[] = {CELL_WORD, CELL_CLOCK, CELL_INSTANT};
    Shown number;
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        const Sighting *seen = &column->first[wrong[i]];
        if (!seen->line)
            continue;
        const char *offer =
            wrong[i] == CELL_WORD ? offer_missing(&reader->scratch, seen->text) : "";
        if (!offer)
            return false;
        return FAIL(reader->report, seen->line,
                    "'%s' in column %s is not a number; mend it, %sor leave the column out "
                    "with --columns",
                    seen->text, ks_column_label(table, column, &number), offer);
    }
    return ks_check_marks(reader, table, column);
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
    keys->indices[KEY_LINE] = table->lines;
    keys->first_line = table->first_line;
    return keys;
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
