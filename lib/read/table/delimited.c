/* The rows of delimited text. Plain numbers are read in parallel chunks; any other file is read
 * again with care, which is also what finds and words the errors. */
#include "read/table/delimited.h"

#include <assert.h>
#include <math.h>
#include <stdatomic.h>
#include <string.h>

#include "base/limits.h"
#include "base/parallel.h"
#include "maths/maths.h"
#include "number/number.h"
#include "read/table/columns.h"
#include "read/table/tight_rows.h"

enum { CHUNK_BYTES = 1 << 17 };

typedef struct {
    const char *at, *end;
    size_t first_row, rows;
} Chunk;

typedef struct {
    Chunk *chunks;
    size_t chunk_count, width;
    char delimiter;
    const Column *columns;
    bool may_vectorize;
    bool has_words; /* some columns know theirs */
    atomic_bool is_plain;
} Scan;

static void count_rows(void *context, size_t index, size_t worker)
{
    Chunk *chunk = &((Scan *)context)->chunks[index];
    (void)worker;
    chunk->rows = ks_count_newlines(chunk->at, chunk->end);
}

/* Returns the end of a cell that holds one of its column's known words, or NULL. */
static const char *read_known_word(const Scan *scan, size_t c, const char *at, size_t row)
{
    const char *end = at;
    while (*end != scan->delimiter && *end != '\n')
        end++;
    const Span word = {at, (size_t)(end - at)};
    return word.size > 0 && ks_put_known_word(&scan->columns[c], row, word) ? end : NULL;
}

/* Returns the start of the next row, or NULL if this one is not plain. */
static const char *read_plain_row(const Scan *scan, const char *at, size_t row)
{
    const char delimiter = scan->delimiter;
    const char *start = at;
    const char padding = delimiter == ' ' ? '\t' : ' ';
    bool has_number = false;
    for (size_t c = 0; c < scan->width; c++) {
        while (*at == ' ' || *at == padding)
            at++;
        double value = NAN;
        const char *end = ks_read_number(at, &value);
        if (!end && scan->columns[c].codes && (end = read_known_word(scan, c, at, row)))
            value = NAN;
        /* Infinity needs an error, and between spaces no cell can be empty. */
        if (end ? isinf(value) : delimiter == ' ')
            return NULL;
        has_number |= end != NULL;
        scan->columns[c].cells[row] = value;
        if (scan->columns[c].residues && !isnan(value))
            scan->columns[c].residues[row] =
                ks_number_residue((Span){at, (size_t)(end - at)}, value);
        at = end ? end : at;
        const bool is_last = c + 1 == scan->width;
        while ((is_last || delimiter != ' ') && (*at == ' ' || *at == padding))
            at++;
        if (is_last ? *at != '\n' : *at != delimiter && *at != padding)
            return NULL;
        at++;
    }
    return has_number && (size_t)(at - start) <= MAX_LINE_BYTES ? at : NULL;
}

static void read_plain_chunk(void *context, size_t index, size_t worker)
{
    Scan *scan = context;
    const Chunk *chunk = &scan->chunks[index];
    /* Once any chunk has failed, the whole table is read again, so the others need not start. */
    const char *at = atomic_load(&scan->is_plain) ? chunk->at : NULL;
    const size_t end = chunk->first_row + chunk->rows;
    (void)worker;
    for (size_t row = chunk->first_row; at && row < end; row++) {
        /* The shortcut reads what it can, and leaves one row at a time to the general path. */
        if (scan->may_vectorize && !scan->has_words)
            row = ks_read_tight_rows(&at, scan->delimiter, scan->columns, scan->width, row, end);
        if (row < end)
            at = read_plain_row(scan, at, row);
    }
    if (!at)
        atomic_store(&scan->is_plain, false);
}

/* Cuts the text into chunks of whole lines, and counts those. */
static bool count_lines(Reader *reader, const char *at, const char *end, Scan *scan, size_t *lines)
{
    if (!(scan->chunks =
              ks_alloc(&reader->scratch, (size_t)(end - at) / CHUNK_BYTES + 1, sizeof(Chunk))))
        return false;
    while (at < end) {
        const char *stop = end - at > CHUNK_BYTES ? strchr(at + CHUNK_BYTES, '\n') + 1 : end;
        scan->chunks[scan->chunk_count++] = (Chunk){at, stop, 0, 0};
        at = stop;
    }
    ks_parallel(reader->options->jobs, scan->chunk_count, count_rows, scan);
    *lines = 0;
    for (size_t i = 0; i < scan->chunk_count; i++) {
        scan->chunks[i].first_row = *lines;
        *lines += scan->chunks[i].rows;
    }
    return true;
}

/* Adds the columns, with room for residues where the first row calls for them. */
static bool add_columns(Reader *reader, const Layout *layout, const char *const *names,
                        Table *table, Row *row)
{
    Place place = layout->data;
    if (!ks_split_row(reader, &place, layout->delimiter, row))
        return false;
    for (size_t c = 0; c < layout->width; c++) {
        Column *column = ks_table_add_column(reader, table, names[c], layout->data.line);
        double first = 0;
        if (c < row->count)
            (void)ks_span_number(row->fields[c].text, &first);
        if (!column || !ks_column_expect(reader, table, column, first))
            return false;
    }
    return true;
}

/* Teaches the columns the bare words of the first chunk, so that a long table with a column of
 * eases or labels can be read as a plain one. */
static bool learn_words(Reader *reader, const Layout *layout, Scan *scan, Table *table, Row *row)
{
    for (Place place = layout->data; place.at < scan->chunks->end;) {
        const size_t line = place.line;
        if (ks_is_comment(place.at, layout->delimiter))
            return true;
        if (!ks_split_row(reader, &place, layout->delimiter, row))
            return false;
        /* In a row of another width, a field may not belong to the column at its place. */
        for (size_t c = 0; c < table->count && row->count == table->count; c++) {
            const Field *field = &row->fields[c];
            if (field->is_quoted)
                return true;
            if (!ks_learn_word(reader, table, &table->columns[c], field->text, line))
                return false;
            scan->has_words |= table->columns[c].codes != NULL;
        }
    }
    return true;
}

static bool read_plainly(const Reader *reader, Scan *scan)
{
    atomic_init(&scan->is_plain, true);
    ks_parallel(reader->options->jobs, scan->chunk_count, read_plain_chunk, scan);
    return atomic_load(&scan->is_plain);
}

/* Records the block of the row that is being read. */
static bool set_block(Reader *reader, Table *table, size_t block)
{
    if (block == 1 || table->has_header)
        return true;
    if (!table->blocks) {
        if (!(table->blocks = ks_doubles(&reader->scratch, table->room)))
            return false;
        for (size_t row = 0; row < table->rows; row++)
            table->blocks[row] = 1;
    }
    table->blocks[table->rows] = (double)block;
    return true;
}

static bool read_carefully(Reader *reader, const Layout *layout, const char *end, Table *table,
                           Row *row)
{
    if (!(table->lines = ks_indices(reader->pool, table->room)))
        return false;
    size_t block = 1;
    bool follows_blank = false;
    for (Place place = layout->data; place.at < end;) {
        const size_t line = place.line;
        if (ks_is_comment(place.at, layout->delimiter)) {
            ks_skip_line(&place);
            continue;
        }
        if (!ks_split_row(reader, &place, layout->delimiter, row))
            return false;
        if (row->filled == 0) {
            follows_blank = true;
            continue;
        }
        block += follows_blank;
        follows_blank = false;
        if (!set_block(reader, table, block))
            return false;
        if (row->count < layout->needed || row->filled > layout->width)
            return ks_refuse_width(reader, line, row->count,
                                   row->count < layout->needed ? layout->needed : layout->width);
        for (size_t c = 0; c < table->count; c++) {
            const Span cell =
                c < row->count ? ks_field_text(&reader->scratch, row->fields[c]) : ks_span("");
            if (!cell.at ||
                !ks_table_put(reader, table, &table->columns[c], table->rows, cell, line))
                return false;
        }
        table->lines[table->rows++] = (uint32_t)line;
    }
    return true;
}

bool ks_read_rows(Reader *reader, const Layout *layout, const char *const *names, const char *end,
                  Table *table)
{
    Scan scan = {.width = layout->width,
                 .delimiter = layout->delimiter,
                 .may_vectorize = !reader->options->shuns_shortcuts};
    Row row = {0};
    const size_t bytes = (size_t)(end - layout->data.at);
    size_t lines;
    if (!count_lines(reader, layout->data.at, end, &scan, &lines))
        return false;
    /* A row takes at least a byte for each cell, so blank lines cannot claim much memory. */
    table->room = ks_fewer(lines, bytes / layout->needed + 1);
    if (table->room * layout->width > bytes + MAX_CELLS)
        return FAIL(reader->report, 0,
                    "the table has more empty cells than the limit of %zu; drop its empty columns",
                    MAX_CELLS);
    if (!add_columns(reader, layout, names, table, &row))
        return false;
    bool may_be_plain = table->room == lines;
    scan.columns = table->columns;
    for (size_t c = 0; c < table->count; c++)
        may_be_plain &= !table->columns[c].keeps_texts;
    bool is_plain = may_be_plain && read_plainly(reader, &scan);
    /* A long table may have failed only for a column of words, so it gets a second try. */
    if (may_be_plain && !is_plain && scan.may_vectorize && scan.chunk_count > 1) {
        if (!learn_words(reader, layout, &scan, table, &row))
            return false;
        is_plain = scan.has_words && read_plainly(reader, &scan);
    }
    if (!is_plain)
        return read_carefully(reader, layout, end, table, &row);
    table->rows = lines;
    return true;
}

void ks_end_last_line(Input *input)
{
    while (input->size && (input->at[input->size - 1] == '\n' || input->at[input->size - 1] == ' '))
        input->size--;
    input->at[input->size++] = '\n';
    input->at[input->size] = '\0';
}

static bool has_texts(const Table *table)
{
    for (size_t c = 0; c < table->count; c++)
        if (table->columns[c].texts)
            return true;
    return false;
}

/* Whether the last row lacks its last number, though the row before it has one. */
static bool lacks_last_cell(const Table *table, const Layout *layout)
{
    if (table->rows < 2 || table->count == 0)
        return false;
    assert(layout->needed > 0 && layout->needed <= table->count);
    const double *cells = table->columns[layout->needed - 1].cells;
    return isnan(cells[table->rows - 1]) && !isnan(cells[table->rows - 2]);
}

bool ks_read_delimited(Reader *reader, Input *input, char delimiter)
{
    const bool ends_in_line = input->at[input->size - 1] != '\n';
    ks_end_last_line(input);

    Layout layout;
    if (!ks_find_layout(reader, (Place){input->at, 1}, delimiter, &layout))
        return false;
    Table table = {.first_line = layout.data.line,
                   .has_header = layout.header.at != NULL,
                   .has_blank_delimiter = layout.delimiter == ' ',
                   .expects_commas = layout.delimiter == ';',
                   .unit_row = layout.unit_row};
    const char **names = ks_header_names(reader, &layout);
    if (!names || !ks_read_rows(reader, &layout, names, input->at + input->size, &table))
        return false;
    /* A file that was cut just after a delimiter looks whole, but for its missing line end. */
    if (ends_in_line && lacks_last_cell(&table, &layout) &&
        input->at[input->size - 2] == layout.delimiter)
        ks_guess(reader->report, ks_table_line(&table, table.rows - 1),
                 "the file ends in an empty cell with no line end; check that it is whole");

    /* Texts point into the input. Without them, its memory is free for the fit. */
    if (!has_texts(&table))
        ks_release(&reader->scratch, input->at);
    reader->used.has[OPT_DELIMITER] = true;
    ClipKeys *clip = ks_open_clip(reader, "");
    return clip && ks_table_tracks(reader, &table, &(TableContext){0}, clip);
}
