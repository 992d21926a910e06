/* Names and text, made safe for a format: quoted and defused, or a JSON string, or XML text. */
#include <string.h>

#include "write/output.h"

#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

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

/* Whether a name is written as it is, in any format that does not quote all names. Most are. */
static bool is_simple(const char *name)
{
    const char *at = name;
    while ((ks_lower(*at) >= 'a' && ks_lower(*at) <= 'z') || ks_is_digit(*at) || *at == '.' ||
           *at == '_')
        at++;
    return at > name && *at == '\0';
}

const char *ks_quote(Pool *pool, const Format *format, const char *name)
{
    if (format->quoting != QUOTING_JSON && is_simple(name))
        return ks_copy_text(pool, name);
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
