/* Finds a table's header and first row among its first lines, which may also hold titles, comments
 * and a row of units. */
#include <assert.h>
#include <string.h>

#include "read/table/first_lines.h"

typedef struct {
    Reader *reader;
    Sample sample;
    Layout *layout;
    Row row;
    ptrdiff_t *leaning; /* for each column, its numbers less its words; above 0 if it is numeric */
} LayoutSearch;

/* Splits a line into search->row. A comment is split without its #, since it may be the header. */
static bool split_line(LayoutSearch *search, size_t index, Place *start)
{
    assert(index < search->sample.count);
    Place place = search->sample.lines[index].place;
    if (search->sample.lines[index].is_comment) {
        place.at += strspn(place.at, " \t");
        place.at += strspn(place.at, "#");
    }
    if (start)
        *start = place;
    return ks_split_row(search->reader, &place, search->sample.delimiter, &search->row);
}

static bool find_numeric_columns(LayoutSearch *search)
{
    const Sample *sample = &search->sample;
    if (!(search->leaning = ks_alloc(&search->reader->scratch, sample->width, sizeof(ptrdiff_t))))
        return false;
    for (size_t i = sample->block; i < sample->count; i++) {
        if (!sample->lines[i].numbers || sample->lines[i].count != sample->width)
            continue;
        if (!split_line(search, i, NULL))
            return false;
        if (search->row.filled > search->layout->needed)
            search->layout->needed = search->row.filled;
        for (size_t c = 0; c < search->row.filled; c++) {
            const CellKind kind = ks_field_kind(search->reader, search->row.fields[c]);
            /* A number weighs more than a word, so that a damaged cell or two do not make a column
             * text. */
            if (kind != CELL_EMPTY)
                search->leaning[c] += ks_is_numeric(kind) ? 3 : -2;
        }
    }
    return true;
}

/* What a split line has where the rows have numbers. */
typedef struct {
    size_t numbers, words, names;
    size_t time;           /* the field that names a time; NOT_FOUND if none does */
    bool has_fraction;     /* a number that no one would use as a name */
    bool starts_as_number; /* its first such field does */
    const Field *word;
} Traits;

/* Whether a field looks like a damaged number, such as 1.2x, or a spreadsheet's error. */
static bool is_garbled(Span text)
{
    if (*text.at == '#')
        return true;
    const bool has_lead = *text.at == '-' || *text.at == '+' || *text.at == '.';
    return ks_is_digit(text.at[has_lead]) && !memchr(text.at, ' ', text.size);
}

static Traits traits_of(const LayoutSearch *search)
{
    Traits traits = {.time = NOT_FOUND};
    for (size_t c = 0; c < search->row.filled; c++) {
        const Field *field = &search->row.fields[c];
        const CellKind kind = ks_field_kind(search->reader, *field);
        traits.names += field->text.size > 0;
        if (kind == CELL_WORD && traits.time == NOT_FOUND && ks_time_rank(field->text) >= 0)
            traits.time = c;
        if (kind == CELL_EMPTY || (c < search->sample.width && search->leaning[c] <= 0))
            continue;

        if (traits.numbers + traits.words == 0)
            traits.starts_as_number = ks_is_numeric(kind) || is_garbled(field->text);
        traits.numbers += ks_is_numeric(kind);
        traits.has_fraction |= ks_is_numeric(kind) && kind != CELL_WHOLE && kind != CELL_INFINITE;
        if (kind == CELL_WORD && traits.words++ == 0)
            traits.word = field;
    }
    return traits;
}

static bool fits_width(const LayoutSearch *search)
{
    return search->row.count >= search->layout->needed &&
           search->row.filled <= search->sample.width;
}

/* Whether a line above the first sound row is a damaged row, and so neither a header nor a
 * title. */
static bool looks_like_numbers(const LayoutSearch *search, const Traits *traits)
{
    if (traits->time != NOT_FOUND)
        return false;
    if (traits->numbers > traits->words)
        return true;
    const bool is_wide = fits_width(search);
    const bool is_tie = traits->numbers == traits->words;
    if (is_wide && is_tie && traits->has_fraction)
        return true;
    /* In a table of one column, a damaged cell is all that its row has. */
    const bool may_be_row = traits->numbers > 0 || search->sample.width == 1;
    return traits->starts_as_number && may_be_row && (is_wide || is_tie);
}

static bool is_unit(Span text)
{
    static const char *const units[] = {
        "",    "-",  "s",  "sec", "seconds", "ms", "us", "ns",   "min",   "frame",    "frames",
        "m",   "cm", "mm", "km",  "in",      "ft", "px", "deg",  "rad",   "\xC2\xB0", "%",
        "m/s", "kg", "g",  "N",   "V",       "A",  "Hz", "unit", "units", NULL};
    return ks_find_word(text, units) >= 0 ||
           (text.size > 2 && (*text.at == '[' || *text.at == '('));
}

bool ks_refuse_width(Reader *reader, size_t line, size_t found, size_t expected)
{
    return FAIL(reader->report, line, "this row has %zu cell%s, and the table has %zu columns; %s",
                found, found == 1 ? "" : "s", expected,
                found < expected
                    ? "check that the file is whole, and keep the delimiters of empty cells"
                    : "drop the extra ones, or quote cells that hold the delimiter");
}

static bool refuse_row(LayoutSearch *search, size_t index)
{
    const size_t line = search->sample.lines[index].place.line;
    if (!split_line(search, index, NULL))
        return false;
    const Traits traits = traits_of(search);
    if (!fits_width(search) || !traits.word)
        return ks_refuse_width(search->reader, line, search->row.count, search->sample.width);
    return FAIL(search->reader->report, line,
                "'%.*s' is not a number, in what looks like a row of them; mend it, or put # "
                "before the line",
                ks_excerpt(traits.word->text), traits.word->text.at);
}

/* The line at `index` lies between the header and the rows, so it holds units or is a damaged row.
 * `time` is the header's field that names a time, or NOT_FOUND. */
static bool take_unit_row(LayoutSearch *search, size_t index, const Traits *own, bool all_units,
                          size_t time)
{
    if (!split_line(search, index, NULL))
        return false;
    const bool has_time = time < search->row.count;
    const bool has_time_unit =
        has_time && own->numbers == 0 && is_unit(search->row.fields[time].text);
    if (!all_units && !has_time_unit)
        return refuse_row(search, index);
    if (has_time) {
        search->layout->unit_row =
            ks_copy_span(&search->reader->scratch, search->row.fields[time].text);
        if (!search->layout->unit_row)
            return false;
    }
    ks_guess(search->reader->report, search->sample.lines[index].place.line,
             "this line is read as units, and the one above as the header; a # before it says so");
    return true;
}

/* The line at `index` could be the header. If a better one is above it, it is a comment, a row of
 * units or a damaged row. */
static bool settle_header(LayoutSearch *search, size_t index)
{
    const Line *lines = search->sample.lines;
    const Traits own = traits_of(search);
    bool all_units = true;
    for (size_t c = 0; c < search->row.filled; c++)
        all_units &= is_unit(search->row.fields[c].text);
    const bool is_weak = all_units || own.numbers > 0 || lines[index].is_comment;
    /* A line that names a time is surely the header. Otherwise its rival is the nearest line above
     * that is no comment, or a comment on the way there. */
    for (size_t above = index; own.time == NOT_FOUND && above-- > 0;) {
        if (!split_line(search, above, NULL))
            return false;
        const Traits other = traits_of(search);
        const bool names_columns =
            fits_width(search) && other.numbers == 0 && 2 * other.names > search->layout->needed;
        const bool is_better = other.time != NOT_FOUND || (is_weak && !lines[above].is_comment);
        if (names_columns && is_better) {
            if (!lines[index].is_comment &&
                !take_unit_row(search, index, &own, all_units, other.time))
                return false;
            return split_line(search, above, &search->layout->header);
        }
        if (!lines[above].is_comment)
            break;
    }
    return split_line(search, index, &search->layout->header);
}

/* A header is as wide as the rows. It names a time or most columns, or it starts with an empty
 * cell, as one over an index does. */
static bool may_be_header(const LayoutSearch *search, const Traits *traits)
{
    if (!fits_width(search) || traits->names == 0)
        return false;
    return traits->time != NOT_FOUND || 2 * traits->names > search->layout->needed ||
           search->row.fields[0].text.size == 0;
}

/* The line just above the rows does not fit them, but may be their header all the same. */
static bool try_odd_header(LayoutSearch *search, size_t index, const Traits *traits,
                           bool has_row_names)
{
    Layout *layout = search->layout;
    /* Extra tabs may line the names up with their columns. */
    if (layout->delimiter == '\t' && traits->names == layout->width && traits->numbers == 0) {
        layout->is_padded = true;
        return split_line(search, index, &layout->header);
    }
    /* R writes no cell over the column of row names. */
    if (has_row_names && search->row.count + 1 == layout->width) {
        layout->unnamed = 1;
        return split_line(search, index, &layout->header);
    }
    /* Between spaces, "time" may be a word of a title, so there it counts only as the first. */
    const bool names_time =
        layout->delimiter == ' ' ? traits->time == 0 : traits->time != NOT_FOUND;
    if (names_time && traits->names > 1)
        return ks_refuse_width(search->reader, layout->data.line, layout->width,
                               search->row.filled);
    if (traits->names > 1 || layout->delimiter == ',')
        ks_guess(search->reader->report, search->sample.lines[index].place.line,
                 "this line is read as a title, because it does not name the rows' %zu columns; "
                 "a # before it says so",
                 layout->needed);
    return true;
}

/* Looks upwards from the first row, past titles and comments. */
static bool find_header(LayoutSearch *search, size_t first_row, bool has_row_names)
{
    for (size_t i = first_row; i-- > 0 && !search->layout->header.at;) {
        if (!split_line(search, i, NULL))
            return false;
        const Traits traits = traits_of(search);
        const bool is_comment = search->sample.lines[i].is_comment;
        if (looks_like_numbers(search, &traits)) {
            if (is_comment)
                continue;
            return refuse_row(search, i);
        }
        if (may_be_header(search, &traits))
            return settle_header(search, i);
        const bool is_next = i + 1 == first_row && !is_comment;
        if (is_next && !try_odd_header(search, i, &traits, has_row_names))
            return false;
    }
    return true;
}

/* Lists the lines straight above the header that have more than a title. */
static bool list_lines_above(const LayoutSearch *search)
{
    const Sample *sample = &search->sample;
    Layout *layout = search->layout;
    if (!(layout->above = ks_alloc(&search->reader->scratch, sample->count, sizeof(Place))))
        return false;
    for (size_t i = sample->count; layout->header.at && i-- > 0;) {
        const Line *line = &sample->lines[i];
        if (line->place.line + layout->above_count + 1 == layout->header.line &&
            !line->is_comment && line->filled > 1 && line->filled <= layout->width)
            layout->above[layout->above_count++] = line->place;
    }
    return true;
}

bool ks_find_layout(Reader *reader, Place start, char delimiter, Layout *layout)
{
    LayoutSearch search = {.reader = reader, .layout = layout};
    const Sample *sample = &search.sample;
    if (!ks_sample_lines(reader, start, delimiter, &search.row, &search.sample))
        return false;
    *layout = (Layout){.delimiter = sample->delimiter, .width = sample->width};
    if (sample->width == 0)
        return FAIL(
            reader->report, 0,
            "there are no keys: no row of numbers was found; add some, or give --delimiter");
    if (!find_numeric_columns(&search))
        return false;
    /* The first row is the first line that has only numbers in the numeric columns. */
    for (size_t i = 0; i < sample->count; i++) {
        if (!sample->lines[i].numbers)
            continue;
        if (!split_line(&search, i, &layout->data))
            return false;
        const Traits traits = traits_of(&search);
        if (fits_width(&search) && traits.numbers > 0 && traits.words == 0)
            return find_header(&search, i, search.row.fields[0].is_quoted) &&
                   list_lines_above(&search);
    }
    /* No line has, so the first with any number gets the error. */
    size_t first = sample->block;
    while (!sample->lines[first].numbers)
        first++;
    return refuse_row(&search, first);
}
