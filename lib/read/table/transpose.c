#include "read/table/transpose.h"

#include <math.h>

/* A cell of the first row, which reading may have taken for a header. */
static Span first_row_text(const Table *table, size_t c, Shown *room)
{
    const Column *column = &table->columns[c];
    if (!table->has_header)
        return ks_column_text(column, 0, room);
    return ks_span(column->name ? column->name : "");
}

bool ks_may_be_transposed(const Table *table)
{
    ParsedTime time;
    Shown room;
    double last = -INFINITY;
    if (table->count < 3 || table->rows < 2 - (size_t)table->has_header)
        return false;
    /* The first column must hold names. Dates are text too, but would be an ordinary time. */
    if (!ks_column_is_text(table, table->columns))
        return false;
    const Span last_name = ks_column_text(table->columns, table->rows - 1, &room);
    if (ks_parse_time_cell(last_name, &(TimeHints){0}, &time))
        return false;
    /* The first row must hold times: dates in a header, or rising numbers. */
    for (size_t c = 1; c < table->count; c++) {
        const Span text = first_row_text(table, c, &room);
        double value;
        if (ks_parse_time_cell(text, &(TimeHints){0}, &time) && table->has_header)
            continue;
        if (!ks_is_numeric(ks_parse_cell(text, &value)) || !(value > last))
            return false;
        last = value;
    }
    return true;
}

bool ks_seems_transposed(const Table *table)
{
    /* Two times in the first row rise too often by chance. */
    return table->count > 3 && ks_may_be_transposed(table);
}

/* Adds one row of the old table as a column of the new one. */
static bool add_series(Reader *reader, const Table *old, size_t row, Table *table)
{
    Shown room;
    const Span label = ks_undefuse(ks_column_text(old->columns, row, &room));
    const char *name = ks_copy_span(&reader->scratch, label);
    if (!name)
        return false;
    Column *column =
        ks_table_add_column(reader, table, label.size ? name : NULL, ks_table_line(old, row));
    for (size_t c = 1; column && c < old->count; c++)
        column->cells[c - 1] = old->columns[c].cells[row];
    return column != NULL;
}

bool ks_transpose(Reader *reader, Table *table)
{
    Table old = *table;
    if (old.count < 2)
        return FAIL(reader->report, old.first_line,
                    "--transpose needs a name and some values in each row; drop it");
    /* The times are all on one line, which is the best that a key can be given. */
    const size_t line = old.first_line - (old.has_header && !old.columns->member);
    *table = (Table){.rows = old.count - 1,
                     .room = old.count - 1,
                     .lines = ks_indices(reader->pool, old.count),
                     .first_line = line,
                     .has_header = true};
    Column *time = table->lines ? ks_table_add_column(reader, table, "t", line) : NULL;
    if (!time)
        return false;
    for (size_t c = 1; c < old.count; c++) {
        Shown room;
        const char *text = ks_copy_span(&reader->scratch, first_row_text(&old, c, &room));
        table->lines[c - 1] = (uint32_t)line;
        if (!text || !ks_check_numbers(reader, &old, &old.columns[c]) ||
            !ks_table_put(reader, table, time, c - 1, ks_span(text), line))
            return false;
    }
    for (size_t row = !old.has_header; row < old.rows; row++)
        if (!add_series(reader, &old, row, table))
            return false;
    return true;
}
