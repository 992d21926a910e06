#include <stdint.h>
#include <string.h>

#include "base/text.h"
#include "io/input.h"

typedef enum { UTF8, UTF16_LITTLE, UTF16_BIG, WINDOWS_1252 } Encoding;

/* Skips bytes that need no decoding: ASCII other than NUL and CR. */
static const char *skip_plain(const char *at, const char *end)
{
    for (; end - at >= 64; at += 64) {
        unsigned char odd = 0;
        for (size_t i = 0; i < 64; i++)
            odd |= (unsigned char)(((signed char)at[i] <= 0) | (at[i] == '\r'));
        if (odd)
            break;
    }
    while (at < end && (signed char)*at > 0 && *at != '\r')
        at++;
    return at;
}

static char *put_utf8(char *out, uint32_t code)
{
    static const unsigned char leads[] = {0, 0xC0, 0xE0, 0xF0};
    const int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[more] | code >> (6 * more));
    for (int i = more - 1; i >= 0; i--)
        *out++ = (char)(0x80 | (code >> (6 * i) & 0x3F));
    return out;
}

static uint32_t from_windows_1252(unsigned char byte)
{
    static const uint16_t codes[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? codes[byte - 0x80] : byte;
}

static uint32_t utf16_unit(const unsigned char *bytes, Encoding encoding)
{
    return encoding == UTF16_BIG ? (uint32_t)bytes[0] << 8 | bytes[1]
                                 : (uint32_t)bytes[1] << 8 | bytes[0];
}

/* Replaces the input by UTF-8. Half a surrogate pair becomes U+FFFD. */
static bool transcode(Pool *pool, Input *input, Encoding encoding, ks_report *report)
{
    if (encoding != WINDOWS_1252 && input->size % 2)
        return FAIL(report, 0,
                    "the UTF-16 text ends in half a character; copy the whole file again");
    const unsigned char *at = (const unsigned char *)input->at;
    const unsigned char *end = at + input->size;
    char *text = ks_alloc(pool, input->size + INPUT_PADDING, 3);
    char *out = text;
    if (!text)
        return false;
    while (at < end && encoding == WINDOWS_1252)
        out = put_utf8(out, from_windows_1252(*at++));
    for (; at < end; at += 2) {
        uint32_t code = utf16_unit(at, encoding);
        const uint32_t next = utf16_unit(at + 2, encoding);
        if ((code & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (next & 0x3FF));
            at += 2;
        }
        out = put_utf8(out, code >= 0xD800 && code < 0xE000 ? 0xFFFD : code);
    }
    ks_release(pool, input->at);
    *input = (Input){text, (size_t)(out - text)};
    return true;
}

/* UTF-16 has a byte-order mark, or else starts with two ASCII characters. */
static Encoding guess_width(const Input *input)
{
    const char *at = input->at;
    const bool long_enough = input->size >= 4;
    if (memcmp(at, "\xFF\xFE", 2) == 0 || (long_enough && at[0] && !at[1] && at[2] && !at[3]))
        return UTF16_LITTLE;
    if (memcmp(at, "\xFE\xFF", 2) == 0 || (long_enough && !at[0] && at[1] && !at[2] && at[3]))
        return UTF16_BIG;
    return UTF8;
}

static bool is_utf8(const char *at, const char *end)
{
    for (size_t size; (at = skip_plain(at, end)) < end; at += size)
        if ((size = ks_utf8_size(at, end)) == 0)
            return false;
    return true;
}

/* Cuts the input to a size, and restores the zeros after it. */
static void shorten(Input *input, size_t size)
{
    input->size = size;
    memset(input->at + size, 0, INPUT_PADDING);
}

/* Turns CR LF, and a lone CR, into LF. */
static void unify_line_ends(Input *input)
{
    const char *end = input->at + input->size;
    char *out = memchr(input->at, '\r', input->size);
    if (!out)
        return;
    for (const char *at = out; at < end;) {
        *out++ = '\n';
        at += at[1] == '\n' ? 2 : 1;
        const char *next = memchr(at, '\r', (size_t)(end - at));
        const size_t size = (size_t)((next ? next : end) - at);
        memmove(out, at, size);
        out += size;
        at += size;
    }
    shorten(input, (size_t)(out - input->at));
}

/* Text that was copied from a README or a chat may come with its ``` lines. */
static void blank_out_fence(Input *input)
{
    const Span text = ks_trim((Span){input->at, input->size});
    if (text.size < 7 || memcmp(text.at, "```", 3) != 0 ||
        memcmp(text.at + text.size - 4, "\n```", 4) != 0)
        return;
    char *first = input->at + (text.at - input->at);
    memset(first + text.size - 3, ' ', 3);
    memset(first, ' ', strcspn(first, "\n"));
}

static bool refuse_binary(const Input *input, ks_report *report)
{
    const char *zero = memchr(input->at, '\0', input->size);
    if (!zero)
        return true;
    if (memcmp(input->at, "PK\3\4", 4) == 0)
        return FAIL(report, 0, "this is a zip file, such as a workbook; save the sheet as CSV");
    return FAIL(
        report, 1 + ks_count_newlines(input->at, zero),
        "there is a zero byte, so this is not text; give a table, JSON or glTF, uncompressed");
}

bool ks_input_decode(Pool *pool, Input *input, ks_report *report)
{
    const Encoding width = guess_width(input);
    if (width != UTF8 && !transcode(pool, input, width, report))
        return false;
    const char *odd = skip_plain(input->at, input->at + input->size);
    if (odd < input->at + input->size) {
        const bool valid = is_utf8(odd, input->at + input->size);
        if (!refuse_binary(input, report))
            return false;
        if (memcmp(input->at, "\xEF\xBB\xBF", 3) == 0) {
            memmove(input->at, input->at + 3, input->size - 3);
            shorten(input, input->size - 3);
        }
        if (!valid) {
            if (!transcode(pool, input, WINDOWS_1252, report))
                return false;
            ks_guess(report, 0, "the text is not UTF-8, so it is read as Windows-1252");
        }
        unify_line_ends(input);
    }
    if (input->size && input->at[input->size - 1] == '\x1A') /* the end-of-file mark of DOS */
        shorten(input, input->size - 1);
    blank_out_fence(input);
    return true;
}
