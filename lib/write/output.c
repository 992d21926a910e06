#include "write/output.h"

#include <string.h>

#include "convert/convert.h"

enum { BUFFER_BYTES = 1 << 16, MOST_ROUNDED_DIGITS = 15 };

#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

bool ks_output_open(Output *out)
{
    out->format = out->options->format;
    out->offsets = out->times = out->values = out->options->numbers;
    return (out->buffer = ks_resize(out->pool, NULL, BUFFER_BYTES, 1)) != NULL;
}

static void send_bytes(Output *out, const void *bytes, size_t size)
{
    out->has_failed = out->has_failed || !ks_refuse_guesses(out->report, out->options->is_strict);
    if (!out->has_failed && size && out->sink(out->user, bytes, size, out->done) != 0) {
        out->has_failed = true;
        ks_error(out->report, KS_ERROR_IO, 0,
                 "the output could not be written; check where it goes");
    }
}

bool ks_output_flush(Output *out)
{
    send_bytes(out, out->buffer, out->used);
    out->used = 0;
    return !out->has_failed;
}

void ks_put_bytes(Output *out, const void *bytes, size_t size)
{
    if (out->is_rehearsal)
        return;
    if (size > BUFFER_BYTES - out->used)
        ks_output_flush(out);
    if (size > BUFFER_BYTES) {
        send_bytes(out, bytes, size);
    } else {
        memcpy(out->buffer + out->used, bytes, size);
        out->used += size;
    }
}

void ks_put(Output *out, const char *text)
{
    if (text)
        ks_put_bytes(out, text, strlen(text));
}

double ks_largest_number(const Format *format)
{
    return format->raw_bytes == sizeof(float) ? FLT_MAX : DBL_MAX;
}

char *ks_pack(char *bytes, const double *values, size_t count, const Format *format)
{
    const size_t size = format->raw_bytes;
    for (size_t i = 0; i < count && size == sizeof(float); i++)
        memcpy(bytes + i * sizeof(float), &(float){(float)values[i] + 0.0F}, sizeof(float));
    for (size_t i = 0; i < count && size == sizeof(double); i++) /* adding 0 turns -0 into 0 */
        memcpy(bytes + i * sizeof(double), &(double){values[i] + 0.0}, sizeof(double));
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    for (char *number = bytes; number < bytes + count * size; number += size)
        for (size_t k = 0; k < size / 2; k++) {
            const char held = number[k];
            number[k] = number[size - 1 - k];
            number[size - 1 - k] = held;
        }
#endif
    return bytes + count * size;
}

void ks_put_number(Output *out, double value, NumberFormat format)
{
    char text[NUMBER_BYTES];
    if (!(fabs(value) <= ks_largest_number(out->format))) {
        if (!out->has_failed)
            ks_error(out->report, KS_ERROR_DATA, 0,
                     "a result overflows; scale the times or values to a smaller range");
        out->has_failed = true;
    } else if (!out->is_rehearsal) {
        const char *end = out->format->raw_bytes ? ks_pack(text, &value, 1, out->format)
                                                 : ks_write_number(text, value, format);
        ks_put_bytes(out, text, (size_t)(end - text));
    }
}

void ks_output_clip(Output *out, const ks_clip *clip)
{
    out->axis = &clip->axis;
    ks_report_on(out->report, clip);
}

char *ks_write_time(const Output *out, char *text, double t)
{
    const double origin = out->axis->origin;
    if (out->spelled.format)
        return ks_write_spelled(text, &out->spelled, t);
    if (origin != 0 && out->splits_times)
        return ks_write_from_origin(text, origin, t, out->offsets);
    return ks_write_number(text, origin + t, out->times);
}

void ks_put_time(Output *out, double t)
{
    char text[TIME_BYTES];
    if (out->format->raw_bytes || out->is_rehearsal || !isfinite(t))
        ks_put_number(out, out->axis->origin + t, out->times);
    else
        ks_put_bytes(out, text, (size_t)(ks_write_time(out, text, t) - text));
}

void ks_put_count(Output *out, size_t count)
{
    ks_put_number(out, (double)count, (NumberFormat){STYLE_DECIMALS, 0});
}

/* What XML has in place of the character at `at`; NULL if it stands for itself. */
static const char *xml_escape(const char *at, bool is_control)
{
    /* XML cannot hold controls, U+FFFE or U+FFFF at all. */
    if (is_control || strncmp(at, "\xEF\xBF\xBE", 3) == 0 || strncmp(at, "\xEF\xBF\xBF", 3) == 0)
        return REPLACEMENT_CHARACTER;
    static const char marks[] = "&<>\"";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    const char *mark = strchr(marks, *at);
    return mark ? entities[mark - marks] : NULL;
}

/* Writes what stands for the character at `at`, whose size is 0 if it is no UTF-8. */
static char *escape(char *to, const char *at, size_t size, Quoting quoting)
{
    static const char hex[] = "0123456789abcdef";
    const bool is_json = quoting == QUOTING_JSON;
    const bool is_control = size && ks_is_control(at);
    const char *text = NULL;
    if (size == 0)
        text = REPLACEMENT_CHARACTER;
    else if (quoting == QUOTING_XML)
        text = xml_escape(at, is_control);
    else if (*at == '"')
        text = is_json ? "\\\"" : "\"\"";
    else if (is_json && *at == '\\')
        text = "\\\\";
    else if (quoting == QUOTING_PLAIN && is_control) /* its header is a comment, of one line */
        text = " ";
    if (is_json && is_control) {
        const unsigned char code = (unsigned char)at[size - 1];
        memcpy(to, (const char[]){'\\', 'u', '0', '0', hex[code >> 4], hex[code & 15]}, 6);
        return to + 6;
    }
    size = text ? strlen(text) : size;
    memcpy(to, text ? text : at, size);
    return to + size;
}

static bool needs_quotes(const char *name, Quoting quoting)
{
    if (quoting == QUOTING_JSON || quoting == QUOTING_XML)
        return quoting == QUOTING_JSON;
    if (quoting == QUOTING_PLAIN && (!*name || strchr(name, ' ')))
        return true;
    return strpbrk(name, ",;\t\"\r\n") || *name == '#';
}

const char *ks_quote(Pool *pool, const Format *format, const char *name)
{
    const char *end = name + strlen(name);
    const bool is_table = format->quoting == QUOTING_CSV || format->quoting == QUOTING_PLAIN;
    double number;
    /* A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first. */
    const bool is_formula =
        is_table && *name && strchr("=+-@\t\r", *name) && !ks_span_number(ks_span(name), &number);
    const bool is_quoted = needs_quotes(name, format->quoting);
    char *text = ks_alloc(pool, (size_t)(end - name) + 1, 6);
    char *to = text;
    if (!text)
        return NULL;
    if (is_quoted)
        *to++ = '"';
    if (is_formula)
        *to++ = '\'';
    for (size_t size; name < end; name += size ? size : 1) {
        size = ks_utf8_size(name, end);
        to = escape(to, name, size, format->quoting);
    }
    *to = is_quoted ? '"' : '\0';
    return text;
}

void ks_put_name(Output *out, const char *name)
{
    if (out->is_rehearsal)
        return;
    Pool pool = {0};
    const char *text = ks_quote(&pool, out->format, name);
    out->has_failed |= !text;
    ks_put(out, text ? text : "");
    ks_pool_free(&pool);
}

static void raise_digits(NumberFormat *format, double digits)
{
    if (format->style == STYLE_DIGITS && digits > format->count)
        *format = digits > MOST_ROUNDED_DIGITS ? (NumberFormat){STYLE_EXACT, 0}
                                               : (NumberFormat){STYLE_DIGITS, (int)ceil(digits)};
}

/* The most that writing moves a number of this size. */
static double rounding_of(const Output *out, double size)
{
    if (out->format->raw_bytes || out->values.style == STYLE_EXACT)
        return out->format->raw_bytes == sizeof(float) ? size * FLT_EPSILON / 2 : 0;
    return pow(10, out->values.style == STYLE_DECIMALS
                       ? -out->values.count
                       : floor(log10(size)) + 1 - out->values.count) /
           2;
}

/* Raises the digits of times near `size`. `room` is the share of a value that they may move it by.
 */
static void raise_time_digits(NumberFormat *format, double size, double span, double least_step,
                              double room)
{
    if (size == 0)
        return;
    raise_digits(format, log10(size / least_step) + 4);
    raise_digits(format, log10(size / span) + 8);
    /* A time that is off by a share of a step moves a value by some times that share of its size.
     */
    raise_digits(format, log10(size / least_step / room) + 2);
}

/* Whether a double, with the origin in it, would blur a clip's times. */
static bool needs_split(const Output *out, const TimeAxis *axis, double least_step)
{
    const WriteOptions *options = out->options;
    if (axis->origin == 0 || (options->are_digits_given && options->numbers.style == STYLE_DIGITS))
        return false;
    return axis->is_fine || options->export || isfinite(options->bound) ||
           options->numbers.style == STYLE_DECIMALS ||
           least_step < 16 * DBL_EPSILON * fabs(axis->origin);
}

bool ks_choose_digits(Output *out, const ks_clip *clip, double from, double to, double least_step)
{
    const TimeAxis *axis = &clip->axis;
    const double bound = out->options->bound;
    const double size = ks_max(fabs(axis->origin + from), fabs(axis->origin + to));
    const double magnitude = clip->magnitude;
    if (out->format->raw_bytes == sizeof(float) && out->options->samples.has_time &&
        least_step < size * FLT_EPSILON)
        ks_note(out->report, 0, "f32 cannot tell these times apart; -f f64 can");
    if (out->format->raw_bytes == sizeof(double) && out->options->samples.has_time &&
        least_step < size * DBL_EPSILON && axis->origin != 0)
        ks_note(out->report, 0, "f64 cannot tell these times apart; a text format can");
    out->splits_times |= needs_split(out, axis, least_step);
    if (out->options->are_digits_given || out->format->raw_bytes)
        return rounding_of(out, magnitude) <= bound ||
               FAIL(out->report, 0,
                    "the output's digits round values near %s by more than the bound of %s; give "
                    "more digits, or a larger bound",
                    ks_show_briefly(magnitude).text, ks_show(bound).text);
    const double span = to > from ? to - from : clip->range[1] - clip->range[0];
    const double room = (1 - ROUNDING_ROOM) * bound / magnitude;
    const double reach = ks_max(fabs(from), fabs(to));
    raise_digits(&out->values, 2 - log10(room));
    raise_time_digits(&out->times, size, span, least_step, room);
    raise_time_digits(&out->offsets, reach, span, least_step, room);
    /* The keys' own times are written whole. */
    if (axis->is_long && (axis->origin != 0 || size >= 1e12))
        raise_digits(&out->times, MAX_DIGITS);
    if (axis->is_long)
        raise_digits(&out->offsets, reach < 1e15 ? MOST_ROUNDED_DIGITS : MAX_DIGITS);
    return true;
}
