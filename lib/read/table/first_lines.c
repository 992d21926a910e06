#include "read/table/first_lines.h"

#include <string.h>

enum { ENOUGH_ROWS = 48, MOST_LINES = 4096, MOST_BYTES = 1 << 22 };

/* Whether a word is a number, a delimiter and more, as "1,2" is when a line is split by the wrong
 * delimiter. */
static bool is_mangled(Span word)
{
    const size_t sign = strncmp(word.at, "\xE2\x88\x92", 3) == 0 ? 3 : 0;
    const size_t lead = sign + strspn(word.at + sign, "0123456789.+-eE:");
    return lead > sign && lead < word.size && strchr(",;\t |", word.at[lead]) &&
           ks_lower(*word.at) != 'e';
}

/* A date, such as 1 Mar 2024 or 1.3.24 10:00, starts as a mangled word does. An impossible date
 * counts too, so that it later gets an error about dates. */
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
        const CellKind kind = ks_field_kind(reader, row->fields[i]);
        line->numbers += ks_is_numeric(kind);
        line->words += kind == CELL_WORD;
        line->is_mangled |= kind == CELL_WORD && !row->fields[i].is_quoted &&
                            is_mangled(row->fields[i].text) &&
                            !is_date(reader, row->fields[i].text);
    }
}

/* Finds the block of rows after the last line of only words, and their commonest width. */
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
        /* Each row has two votes and the header has one, so the header only breaks a tie. */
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

/* Whether to read on. `bytes` are counted from the first row, so that long titles do not use them
 * up. */
static bool wants_more(size_t rows, size_t lines, ptrdiff_t bytes)
{
    if (rows >= ENOUGH_ROWS || lines >= MOST_LINES)
        return false;
    return rows < 4 || bytes < MOST_BYTES;
}

/* Whether a line is only a rule, such as ------ or |---|---|, as may stand under a header. */
static bool is_rule(const char *line)
{
    const size_t size = strspn(line, "-=_+|:,; \t");
    if (line[size] != '\n')
        return false;
    return memmem(line, size, "---", 3) || memmem(line, size, "===", 3) ||
           memmem(line, size, "___", 3);
}

static bool take_sample(Reader *reader, Place place, char delimiter, Row *row, Sample *sample)
{
    *sample = (Sample){.delimiter = delimiter};
    const char *start = place.at;
    size_t rows = 0;
    size_t lines = 0;
    while (*place.at && wants_more(rows, lines, place.at - start)) {
        if (is_rule(place.at)) {
            ks_skip_line(&place);
            continue;
        }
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
        /* A line of mostly words may be a title, until there have been too many for that. */
        const bool is_past_titles = lines > (size_t)4 * ENOUGH_ROWS;
        if (line.is_mangled || line.numbers > line.words || (line.numbers > 0 && is_past_titles))
            rows++;
        if (rows == 0 || sample->count == 1)
            start = line.place.at;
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
    if (sample->clean != best->clean)
        return sample->clean > best->clean;
    return sample->agreed > best->agreed;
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

bool ks_sample_lines(Reader *reader, Place start, char implied, Row *row, Sample *best)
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
        /* A delimiter that is nowhere in the text cannot win. The space is always tried, since a
         * table of one column has none. */
        if (size < MOST_BYTES && *delimiter != ' ' && !memchr(start.at, *delimiter, size))
            continue;
        if (!take_sample(reader, start, *delimiter, row, &sample))
            return false;
        if (!best->delimiter || is_better(&sample, best))
            *best = sample;
    }
    return true;
}
