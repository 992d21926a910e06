#include "read/table/cell.h"

#include <math.h>
#include <string.h>

#include "number/number.h"

enum { LONGEST = 120 };

/* Writes the ASCII for typographic signs, spaces and digits. A space between thousands becomes an
 * apostrophe, which is the Swiss way to write one. */
static bool to_ascii(Span cell, char out[LONGEST + 1])
{
    static const struct {
        const char *text;
        char ascii;
    } twins[] = {{"\xE2\x88\x92", '-'},  {"\xE2\x80\x93", '-'}, {"\xE2\x80\x90", '-'},
                 {"\xE2\x80\x91", '-'},  {"\xC2\xA0", '\''},    {"\xE2\x80\xAF", '\''},
                 {"\xE2\x80\x89", '\''}, {"\xE2\x80\x99", '\''}};
    const size_t twin_count = sizeof twins / sizeof *twins;
    size_t count = 0;
    for (const char *at = cell.at, *end = at + cell.size; at < end; count++) {
        const unsigned char *bytes = (const unsigned char *)at;
        size_t twin = 0;
        if (count == LONGEST)
            return false;
        if (bytes[0] < 0x80) {
            out[count] = *at++;
            continue;
        }
        while (twin < twin_count && strncmp(at, twins[twin].text, strlen(twins[twin].text)) != 0)
            twin++;
        if (twin < twin_count) {
            out[count] = twins[twin].ascii;
            at += strlen(twins[twin].text);
        } else if (bytes[0] == 0xEF && bytes[1] == 0xBC && bytes[2] > 0x80) { /* full-width ASCII */
            out[count] = (char)(bytes[2] - 0x60);
            at += 3;
        } else {
            return false;
        }
    }
    out[count] = '\0';
    return true;
}

/* Whether digits start as thousands do: one to three with no leading 0, a mark, and just three
 * more. */
static bool starts_grouped(const char *digits, char mark)
{
    const size_t lead = strspn(digits, "0123456789");
    if (lead < 1 || lead > 3 || *digits == '0')
        return false;
    return digits[lead] == mark && strspn(digits + lead + 1, "0123456789") == 3;
}

/* Removes marks between thousands, if that is what they are. */
static bool ungroup(char *digits, char mark)
{
    if (!starts_grouped(digits, mark))
        return false;
    for (char *at; (at = strchr(digits, mark)) != NULL;) {
        if (strspn(at + 1, "0123456789") != 3 || digits + strspn(digits, "0123456789") != at)
            return false;
        memmove(at, at + 1, strlen(at));
    }
    return true;
}

static CellKind plain_kind(Span number)
{
    const char *digits = number.at + (*number.at == '-' || *number.at == '+');
    const char *point = memchr(number.at, '.', number.size);
    if (!point)
        return CELL_WHOLE;
    return point + 4 == number.at + number.size && starts_grouped(digits, '.') ? CELL_MAYBE_POINT
                                                                               : CELL_POINT;
}

/* Reads a number with a decimal comma, marks between thousands, an accountant's minus as in (5) or
 * 5-, or Fortran's exponent as in 1D+3. It rewrites `text` into the plain form. */
static CellKind parse_typed_number(char *text, double *value)
{
    size_t size = strlen(text);
    const bool bracketed =
        size > 2 && text[0] == '(' && text[size - 1] == ')' && ks_is_digit(text[1]);
    const bool negated = bracketed || (size > 1 && text[size - 1] == '-' && ks_is_digit(text[0]));
    if (negated)
        text[--size] = '\0';
    text += bracketed;
    char *digits = text + (*text == '-' || *text == '+');
    char *exponent = strpbrk(text, "dD");
    if (exponent && (exponent[1] == '+' || exponent[1] == '-'))
        *exponent = 'e';

    const char *comma = strchr(text, ',');
    const char *point = strchr(text, '.');
    const bool repeats_comma = comma && strchr(comma + 1, ',');
    const bool repeats_point = point && strchr(point + 1, '.');
    /* The mark between thousands is one that repeats, or else the first of two different marks. */
    char group = '\0';
    if (strchr(text, '\''))
        group = '\'';
    else if (repeats_comma || (comma && point && comma < point))
        group = ',';
    else if (repeats_point || (comma && point))
        group = '.';
    /* 1.234.567 alone is more likely a damaged number, or a version, than a million. */
    if (group && ((group == '.' && !comma) || !ungroup(digits, group)))
        return CELL_WORD;
    char *mark = strchr(text, ',');
    if (mark)
        *mark = '.';
    if (!ks_span_number(ks_span(text), value))
        return CELL_WORD;
    *value = negated ? -*value : *value;
    const CellKind kind = plain_kind(ks_span(text));
    if (!mark)
        return group == ',' ? CELL_POINT : kind;
    return kind == CELL_MAYBE_POINT ? CELL_MAYBE_COMMA : CELL_COMMA;
}

CellKind ks_parse_cell(Span cell, double *value)
{
    static const char *const blanks[] = {"",    "NA",   "NaN",  "-NaN", "null",
                                         "N/A", "#N/A", "<NA>", NULL};
    static const char *const infinities[] = {"inf",  "+inf",      "infinity", "+infinity",
                                             "-inf", "-infinity", NULL};
    if (cell.size && ks_read_number(cell.at, value) == cell.at + cell.size)
        return isfinite(*value) ? plain_kind(cell) : CELL_INFINITE;
    *value = NAN;
    if (ks_find_word(cell, blanks) >= 0)
        return CELL_EMPTY;
    if (ks_find_word(cell, infinities) >= 0) {
        *value = *cell.at == '-' ? -INFINITY : INFINITY;
        return CELL_INFINITE;
    }
    char text[LONGEST + 1] = "";
    if (!to_ascii(cell, text) || !strpbrk(text, "0123456789"))
        return CELL_WORD;
    ParsedTime time;
    /* Our CSV writer puts an apostrophe before a negative clock time; see ks_undefuse. */
    const size_t mark = strncmp(text, "'-", 2) == 0;
    if (!ks_parse_time(ks_span(text + mark), &(TimeHints){0}, &time) || !time.is_plain)
        return parse_typed_number(text, value);
    *value = 0;
    return time.spelling.kind == TIME_DATE ? CELL_INSTANT : CELL_CLOCK;
}

bool ks_parse_time_cell(Span cell, const TimeHints *hints, ParsedTime *time)
{
    char text[LONGEST + 1] = "";
    if (cell.size > 2 && strncmp(cell.at, "'-", 2) == 0) /* as our CSV writer defuses it */
        cell = (Span){cell.at + 1, cell.size - 1};
    return ks_parse_time(cell, hints, time) ||
           (to_ascii(cell, text) && ks_parse_time(ks_span(text), hints, time));
}

TimeHints ks_time_hints(const ReadOptions *options)
{
    TimeHints hints = {.format = options->time_format};
    if (options->time_unit.is_frame_rate) {
        hints.frames = options->time_unit.units;
        hints.seconds = options->time_unit.seconds;
    }
    return hints;
}
