#include <string.h>

#include "base/limits.h"
#include "number/number.h"
#include "read/table/delimited.h"

bool ks_is_comment(const char *line, char delimiter)
{
    static const char *const errors[] = {"#N/A",   "#VALUE!", "#REF!",  "#DIV/0!",
                                         "#NAME?", "#NUM!",   "#NULL!", NULL};
    line += strspn(line, delimiter == '\t' ? " " : " \t");
    if (*line != '#')
        return false;
    const Span first = {line, strcspn(line, (const char[]){delimiter, '\n', '\0'})};
    /* A spreadsheet shows ### for a number that is too wide for its cell. */
    const bool is_overflow = first.size >= 3 && strspn(line, "#") == first.size &&
                             delimiter != ' ' && line[first.size] == delimiter;
    return !is_overflow && ks_find_word(first, errors) < 0;
}

void ks_skip_line(Place *place)
{
    *place = (Place){place->at + strcspn(place->at, "\n") + 1, place->line + 1};
}

static bool is_padding(char c, char delimiter)
{
    return c == ' ' || (c == '\t' && delimiter != '\t');
}

static const char *skip_padding(const char *at, char delimiter)
{
    while (is_padding(*at, delimiter))
        at++;
    return at;
}

/* The closing quote of a field that is quoted as in RFC 4180; NULL if its quote is just text. */
static const char *closing_quote(const char *at, char delimiter)
{
    if (*at != '"')
        return NULL;
    while ((at = strchr(at + 1, '"')) != NULL && at[1] == '"')
        at++;
    if (!at)
        return NULL;
    const char *after = skip_padding(at + 1, delimiter);
    if (*after == delimiter || *after == '\n')
        return at;
    /* Where spaces are the delimiter, the padding was it. */
    return delimiter == ' ' && after > at + 1 ? at : NULL;
}

/* Reads a field that has no quotes. A comment after a number runs to the end of the line. */
static const char *take_bare(const char *at, char delimiter, Field *field)
{
    const char *end = at;
    while (*end != '\n' && *end != delimiter && !(delimiter == ' ' && *end == '\t')) {
        double number;
        if (*end == '#' && end > at && is_padding(end[-1], delimiter) &&
            ks_span_number(ks_trim((Span){at, (size_t)(end - at)}), &number))
            break;
        end++;
    }
    *field = (Field){ks_trim((Span){at, (size_t)(end - at)}), false};
    return *end == '#' ? strchr(end, '\n') : end;
}

bool ks_split_row(Reader *reader, Place *place, char delimiter, Row *row)
{
    const char *at = skip_padding(place->at, delimiter);
    size_t inner_lines = 0;
    row->count = row->filled = 0;
    if (*place->at == '\0') /* a quoted cell above may have taken the lines that were expected */
        return true;
    /* After any other delimiter there is a field, even an empty one. After spaces there may be
     * none. */
    while (delimiter != ' ' || (*at != '\n' && !(row->count && ks_is_comment(at, ' ')))) {
        if (row->count > MAX_COLUMNS)
            return FAIL(reader->report, place->line, TOO_MANY_COLUMNS);
        if (!(row->fields = ks_reserve(&reader->scratch, row->fields, &row->capacity,
                                       row->count + 1, sizeof(Field))))
            return false;
        Field *field = &row->fields[row->count++];
        const char *close = closing_quote(at, delimiter);
        if (close) {
            *field = (Field){ks_trim((Span){at + 1, (size_t)(close - at - 1)}), true};
            inner_lines += ks_count_newlines(at, close);
            /* A header that was a comment, after a spreadsheet has quoted its cells. */
            if (row->count == 1 && strncmp(at, "\"# ", 3) == 0)
                field->text = ks_trim((Span){at + 2, (size_t)(close - at - 2)});
        }
        at = skip_padding(close ? close + 1 : take_bare(at, delimiter, field), delimiter);
        if (field->text.size)
            row->filled = row->count;
        if (delimiter != ' ' && *at == '\n')
            break;
        at = skip_padding(at + (delimiter != ' '), delimiter);
    }
    at = strchr(at, '\n');
    if ((size_t)(at - place->at) > MAX_LINE_BYTES)
        return FAIL(reader->report, place->line,
                    "this line is over the limit of 16 MiB; check that this is a table");
    *place = (Place){at + 1, place->line + inner_lines + 1};
    return true;
}

Span ks_field_text(Pool *pool, Field field)
{
    if (!field.is_quoted || !memchr(field.text.at, '"', field.text.size))
        return field.text;
    char *text = ks_copy_span(pool, field.text);
    size_t size = 0;
    for (size_t i = 0; text && i < field.text.size; i += field.text.at[i] == '"' ? 2 : 1)
        text[size++] = field.text.at[i];
    if (text)
        text[size] = '\0';
    return (Span){text, size};
}
