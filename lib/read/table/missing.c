#include "read/table/missing.h"

#include <math.h>

#include "maths/maths.h"

static bool is_missing_word(const ReadOptions *options, Span cell)
{
    for (const Listed *flag = options->missing; flag; flag = flag->next)
        for (Span list = ks_span(flag->text), item; ks_next_item(&list, ',', &item);)
            if (ks_same_span(item, cell))
                return true;
    return false;
}

CellKind ks_read_cell(const ReadOptions *options, Span cell, double *value)
{
    const CellKind kind = ks_parse_cell(cell, value);
    if ((kind != CELL_WORD && kind != CELL_INFINITE) || !is_missing_word(options, cell))
        return kind;
    *value = NAN;
    return CELL_EMPTY;
}

static bool empty_number(double number, double *cells, size_t count)
{
    bool has_any = false;
    for (size_t i = 0; i < count; i++)
        if (cells[i] == number) {
            cells[i] = NAN;
            has_any = true;
        }
    return has_any;
}

bool ks_empty_missing(Reader *reader, double *cells, size_t count)
{
    bool has_any = false;
    reader->used.has[OPT_MISSING] = true;
    for (const Listed *flag = reader->options->missing; flag; flag = flag->next)
        for (Span list = ks_span(flag->text), item; ks_next_item(&list, ',', &item);) {
            double number;
            const CellKind kind = ks_parse_cell(item, &number);
            if (ks_is_numeric(kind) && kind != CELL_CLOCK && kind != CELL_INSTANT)
                has_any |= empty_number(number, cells, count);
        }
    return has_any;
}

/* The first cell that is -9999 or -999; `count` if none is. */
static size_t find_mark(const double *cells, size_t count)
{
    size_t i = 0;
    while (i < count && !(cells[i] <= -999 && (cells[i] == -999 || cells[i] == -9999)))
        i++;
    return i;
}

/* Whether a mark lies far below all other values: by half their range, and by several times the
 * room that each has within it. The two marks do not count against each other. */
static bool stands_apart(double mark, const double *cells, size_t count)
{
    double range[2] = {INFINITY, -INFINITY};
    size_t others = 0;
    for (size_t i = 0; i < count; i++)
        if (!isnan(cells[i]) && cells[i] != -999 && cells[i] != -9999) {
            ks_include(range, cells[i]);
            others++;
        }
    if (others == 0)
        return false;
    const double gap = range[0] - mark;
    const double width = range[1] - range[0];
    return gap > width / 2 && gap > 4 * width / (double)others;
}

void ks_note_missing_marks(const Reader *reader, const Keys *keys)
{
    for (size_t c = 0; c < keys->dimension && !reader->is_own_export; c++) {
        const double *cells = ks_values(keys, c);
        const size_t row = find_mark(cells, keys->count);
        if (row == keys->count || !stands_apart(cells[row], cells, keys->count))
            continue;
        const Shown mark = ks_show(cells[row]);
        ks_note(reader->report, ks_key_line(keys, row),
                "%s is %s here, far below its other values, and is read as a value; --missing %s "
                "makes such cells empty",
                keys->components[c].name, mark.text, mark.text);
    }
}
