/* Finds a table's delimiter, width, header and first row from its first lines. */
#include <string.h>

#include "read/table/delimited.h"

enum { ENOUGH_ROWS = 48, MOST_LINES = 4096, MOST_BYTES = 1 << 22 };

typedef struct {
    Place place;
    bool is_comment;
    size_t count, filled; /* as in Row */
    size_t numbers, words;
    bool is_mangled; /* a word starts with a number and a delimiter, so the split is wrong */
} Line;

/* The first lines that are not blank, split by one delimiter. */
typedef struct {
    char delimiter;
    Line *lines;
    size_t count, capacity;
    size_t block;               /* the first line after the last header-like one */
    size_t width;               /* the commonest count of fields there */
    size_t clean;               /* the lines that have numbers and are not mangled */
    size_t agreed;              /* the lines of that width, if it is more than one */
    bool is_ragged, is_mangled; /* after the last header-like line */
} Sample;

static CellKind kind_of(Field field)
{
    double value;
    return ks_parse_cell(field.text, &value);
}

static bool is_mangled(Span word)
{
    const size_t sign = strncmp(word.at, "\xE2\x88\x92", 3) == 0 ? 3 : 0;
    const size_t lead = sign + strspn(word.at + sign, "0123456789.+-eE:");
    return lead > sign && lead < word.size && strchr(",;\t |", word.at[lead]) &&
           ks_lower(*word.at) != 'e';
}

/* A date, such as 1 Mar 2024 or 1.3.24 10:00, starts as a mangled word does. One that names no real
 * day counts too, so that it gets its own error. */
static bool is_date(const Reader *reader, Span word)
{
    static const char *const months[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul",
                                         "Aug", "Sep", "Oct", "Nov", "Dec", NULL};
    const TimeHints hints = ks_time_hints(reader->options);
    ParsedTime time;
    Span rest = word;
    Span first;
    if (ks_parse_time_cell(word, &hints, &time))
        return true;
    if (!ks_next_item(&rest, ' ', &first) || rest.size < 3 || ks_span_has_any(word, ",;\t|"))
        return false;
    return ks_find_word((Span){rest.at, 3}, months) >= 0 ||
           (ks_parse_time_cell(rest, &(TimeHints){0}, &time) && time.spelling.kind == TIME_CLOCK);
}

static void describe_line(const Reader *reader, const Row *row, Line *line)
{
    line->count = row->count;
    line->filled = row->filled;
    for (size_t i = 0; i < row->filled; i++) {
        const CellKind kind = kind_of(row->fields[i]);
        line->numbers += ks_is_numeric(kind);
        line->words += kind == CELL_WORD;
        line->is_mangled |= kind == CELL_WORD && !row->fields[i].is_quoted &&
                            is_mangled(row->fields[i].text) &&
                            !is_date(reader, row->fields[i].text);
    }
}

static void find_width(Sample *sample)
{
    size_t header_width = 0;
    size_t best = 0;
    if (sample->count == 0)
        return;
    for (size_t i = 0, after_words = 0, words_width = 0; i < sample->count; i++) {
        const Line *line = &sample->lines[i];
        if (line->numbers) {
            sample->block = after_words;
            header_width = words_width;
        } else if (line->words && !line->is_mangled) {
            after_words = i + 1;
            words_width = line->count;
        }
        sample->clean += line->numbers && !line->is_mangled;
    }
    for (const Line *line = sample->lines + sample->block, *end = sample->lines + sample->count;
         line < end; line++) {
        sample->is_mangled |= line->is_mangled;
        if (!line->numbers || line->count == sample->width)
            continue;
        size_t votes = line->count == header_width;
        for (const Line *other = line; other < end; other++)
            votes += other->numbers && other->count == line->count ? 2 : 0;
        sample->is_ragged |= best > 0;
        if (votes > best) {
            best = votes;
            sample->width = line->count;
        }
    }
    for (size_t i = 0; sample->width > 1 && i < sample->count; i++)
        sample->agreed += sample->lines[i].count == sample->width;
}

static bool take_sample(Reader *reader, Place place, char delimiter, Row *row, Sample *sample)
{
    *sample = (Sample){.delimiter = delimiter};
    const char *start = NULL;
    for (size_t rows = 0, lines = 0; *place.at && rows < ENOUGH_ROWS && lines < MOST_LINES &&
                                     (rows < 4 || place.at - start < MOST_BYTES);) {
        Line line = {.place = place, .is_comment = ks_is_comment(place.at, delimiter)};
        if (line.is_comment)
            ks_skip_line(&place);
        else if (!ks_split_row(reader, &place, delimiter, row))
            return false;
        else
            describe_line(reader, row, &line);
        if (!line.is_comment && !line.filled)
            continue;
        if (!(sample->lines = ks_reserve(&reader->scratch, sample->lines, &sample->capacity,
                                         sample->count + 1, sizeof line)))
            return false;
        sample->lines[sample->count++] = line;
        lines += !line.is_comment;
        rows += line.is_mangled || line.numbers > line.words ||
                (line.numbers && lines > (size_t)4 * ENOUGH_ROWS);
        start = rows && start ? start : line.place.at;
    }
    find_width(sample);
    return true;
}

/* Whether every line has as many cells, and none is a number: a table of text, such as "4 kg". */
static bool is_even_text(const Sample *sample)
{
    for (size_t i = 0; i < sample->count; i++)
        if (sample->lines[i].numbers || sample->lines[i].count != sample->lines->count)
            return false;
    return sample->count > 1 && sample->lines->count > 1 && !sample->lines->is_mangled;
}

static bool is_better(const Sample *sample, const Sample *best)
{
    /* Spaces are in titles and names too, so they need more than a better count to win. Tabs that
     * only line columns up leave ragged rows. */
    if (sample->delimiter == ' ' && is_even_text(best))
        return false;
    if (sample->delimiter == ' ' && best->agreed > 0 && !best->is_mangled)
        return best->delimiter == '\t' && best->is_ragged && !sample->is_ragged &&
               sample->clean >= best->clean;
    return sample->clean != best->clean ? sample->clean > best->clean
                                        : sample->agreed > best->agreed;
}

/* The delimiter that the flags, or a first line of sep=; for Excel, force. 0 if none does. */
static char forced_delimiter(const Reader *reader, Place *start, char delimiter)
{
    if (ks_span_is((Span){start->at, 4}, "sep=") && start->at[4] != '\n' &&
        strchr(",;\t |", start->at[4]) && start->at[5] == '\n') {
        delimiter = start->at[4];
        ks_skip_line(start);
    }
    return (char)(reader->options->delimiter ? (int)reader->options->delimiter : delimiter);
}

static bool choose_sample(Reader *reader, Place start, char implied, Row *row, Sample *best)
{
    const char forced = forced_delimiter(reader, &start, implied);
    const size_t size = strnlen(start.at, MOST_BYTES);
    if (forced)
        return take_sample(reader, start, forced, row, best);
    *best = (Sample){0};
    /* Drop-frame timecode has a semicolon, so with a frame rate the comma wins a tie. */
    for (const char *delimiter = reader->options->time_unit.is_frame_rate ? "\t,;| " : "\t;,| ";
         *delimiter; delimiter++) {
        Sample sample;
        if (size < MOST_BYTES && *delimiter != ' ' && !memchr(start.at, *delimiter, size))
            continue;
        if (!take_sample(reader, start, *delimiter, row, &sample))
            return false;
        if (!best->delimiter || is_better(&sample, best))
            *best = sample;
    }
    return true;
}

typedef struct {
    Reader *reader;
    Sample sample;
    Layout *layout;
    Row row;
    ptrdiff_t *leaning; /* for each column, its numbers less its words; above 0 if it is numeric */
} LayoutSearch;

static bool split_line(LayoutSearch *search, size_t index, Place *start)
{
    Place place = search->sample.lines[index].place;
    if (search->sample.lines[index].is_comment)
        place.at += strspn(place.at, " \t") + strspn(place.at + strspn(place.at, " \t"), "#");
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
        search->layout->needed = search->row.filled > search->layout->needed
                                     ? search->row.filled
                                     : search->layout->needed;
        for (size_t c = 0; c < search->row.filled; c++) {
            const CellKind kind = kind_of(search->row.fields[c]);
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

static Traits traits_of(const LayoutSearch *search)
{
    Traits traits = {.time = NOT_FOUND};
    for (size_t c = 0; c < search->row.filled; c++) {
        const Field *field = &search->row.fields[c];
        const CellKind kind = kind_of(*field);
        traits.names += field->text.size > 0;
        if (kind == CELL_WORD && traits.time == NOT_FOUND && ks_time_rank(field->text) >= 0)
            traits.time = c;
        if (kind == CELL_EMPTY || (c < search->sample.width && search->leaning[c] <= 0))
            continue;
        const char *at = field->text.at;
        const bool is_garbled =
            *at == '#' || (ks_is_digit(at[*at == '-' || *at == '+' || *at == '.']) &&
                           !memchr(at, ' ', field->text.size));
        if (traits.numbers + traits.words == 0)
            traits.starts_as_number = ks_is_numeric(kind) || is_garbled;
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

static bool looks_like_numbers(const LayoutSearch *search, const Traits *traits)
{
    const bool is_wide = fits_width(search);
    return traits->time == NOT_FOUND &&
           (traits->numbers > traits->words ||
            (traits->starts_as_number && (is_wide || traits->numbers == traits->words) &&
             (traits->numbers || search->sample.width == 1)) ||
            (is_wide && traits->numbers == traits->words && traits->has_fraction));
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

/* The line at `index` could be the header. If a better one is above it, it is a comment, a row of
 * units or a damaged row. */
static bool settle_header(LayoutSearch *search, size_t index)
{
    const Line *lines = search->sample.lines;
    const Traits own = traits_of(search);
    bool all_units = true;
    for (size_t c = 0; c < search->row.filled; c++)
        all_units &= is_unit(search->row.fields[c].text);
    size_t above = index;
    Traits other = {.time = NOT_FOUND};
    bool has_rival = false;
    while (own.time == NOT_FOUND && !has_rival && above > 0 &&
           (above == index || lines[above].is_comment)) {
        if (!split_line(search, --above, NULL))
            return false;
        other = traits_of(search);
        has_rival =
            fits_width(search) && other.numbers == 0 && 2 * other.names > search->layout->needed &&
            (other.time != NOT_FOUND ||
             (!lines[above].is_comment && (all_units || own.numbers || lines[index].is_comment)));
    }
    if (has_rival && !lines[index].is_comment) {
        if (!split_line(search, index, NULL))
            return false;
        const bool has_time = other.time < search->row.count;
        if (!all_units &&
            !(has_time && own.numbers == 0 && is_unit(search->row.fields[other.time].text)))
            return refuse_row(search, index);
        if (has_time && !(search->layout->unit_row = ks_copy_span(
                              &search->reader->scratch, search->row.fields[other.time].text)))
            return false;
        ks_guess(
            search->reader->report, lines[index].place.line,
            "this line is read as units, and the one above as the header; a # before it says so");
    }
    return split_line(search, has_rival ? above : index, &search->layout->header);
}

static bool find_header(LayoutSearch *search, size_t first_row, bool has_row_names)
{
    const Line *lines = search->sample.lines;
    Layout *layout = search->layout;
    for (size_t i = first_row; i-- > 0;) {
        if (!split_line(search, i, NULL))
            return false;
        const Traits traits = traits_of(search);
        const bool is_next = i + 1 == first_row && !lines[i].is_comment;
        if (looks_like_numbers(search, &traits)) {
            if (!lines[i].is_comment)
                return refuse_row(search, i);
        } else if (fits_width(search) && traits.names > 0 &&
                   (traits.time != NOT_FOUND || 2 * traits.names > layout->needed ||
                    !search->row.fields[0].text.size)) {
            return settle_header(search, i);
        } else if (layout->delimiter == '\t' && traits.names == layout->width &&
                   traits.numbers == 0 && is_next) {
            layout->is_padded = true;
            return split_line(search, i, &layout->header);
        } else if (is_next && has_row_names && search->row.count + 1 == layout->width) {
            layout->unnamed = 1;
            return split_line(search, i, &layout->header);
        } else if (is_next && traits.time != NOT_FOUND && traits.names > 1 &&
                   (layout->delimiter != ' ' || traits.time == 0)) {
            return ks_refuse_width(search->reader, layout->data.line, layout->width,
                                   search->row.filled);
        } else if (is_next && (traits.names > 1 || layout->delimiter == ',')) {
            ks_guess(
                search->reader->report, lines[i].place.line,
                "this line is read as a title, because it does not name the rows' %zu columns; "
                "a # before it says so",
                layout->needed);
        }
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
    if (!choose_sample(reader, start, delimiter, &search.row, &search.sample))
        return false;
    *layout = (Layout){.delimiter = sample->delimiter, .width = sample->width};
    if (sample->width == 0)
        return FAIL(
            reader->report, 0,
            "there are no keys: no row of numbers was found; add some, or give --delimiter");
    if (!find_numeric_columns(&search))
        return false;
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
    size_t first = sample->block;
    while (!sample->lines[first].numbers)
        first++;
    return refuse_row(&search, first);
}
