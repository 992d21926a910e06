#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

Span ks_span(const char *text)
{
    return (Span){text, strlen(text)};
}

/* The size of a space at the start or end of the span; 0 if there is none. */
static size_t space_size(Span span, bool at_end)
{
    static const char *const wide[] = {"\xC2\xA0",     "\xE2\x80\xAF", "\xE2\x80\x89",
                                       "\xE2\x80\x8B", "\xE3\x80\x80", "\xEF\xBB\xBF"};
    if (span.size == 0)
        return 0;
    const char edge = span.at[at_end ? span.size - 1 : 0];
    if ((unsigned char)edge < 0x80)
        return ks_is_space(edge);
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
        const size_t size = strlen(wide[i]);
        if (size <= span.size && !memcmp(span.at + (at_end ? span.size - size : 0), wide[i], size))
            return size;
    }
    return 0;
}

Span ks_trim(Span span)
{
    for (size_t size; (size = space_size(span, false)) != 0;)
        span = (Span){span.at + size, span.size - size};
    for (size_t size; (size = space_size(span, true)) != 0;)
        span.size -= size;
    return span;
}

int ks_excerpt(Span span)
{
    return span.size < 60 ? (int)span.size : 60;
}

bool ks_same_span(Span a, Span b)
{
    return a.size == b.size && memcmp(a.at, b.at, a.size) == 0;
}

bool ks_span_is(Span span, const char *word)
{
    for (size_t i = 0; i < span.size; i++)
        if (!word[i] || (span.at[i] != word[i] && ks_lower(span.at[i]) != ks_lower(word[i])))
            return false;
    return word[span.size] == '\0';
}

bool ks_is_word(const char *text, const char *word)
{
    if (!text)
        return false;
    for (; *text == *word || ks_lower(*text) == ks_lower(*word); text++, word++)
        if (!*text)
            return true;
    return false;
}

bool ks_span_has_any(Span span, const char *characters)
{
    while (*characters && !memchr(span.at, *characters, span.size))
        characters++;
    return *characters != '\0';
}

bool ks_ends_with(const char *text, const char *ending)
{
    return strlen(text) >= strlen(ending) &&
           ks_is_word(text + strlen(text) - strlen(ending), ending);
}

int ks_find_word(Span span, const char *const *words)
{
    for (int i = 0; words[i]; i++)
        if (ks_span_is(span, words[i]))
            return i;
    return -1;
}

bool ks_next_item(Span *list, char separator, Span *item)
{
    if (!list->at)
        return false;
    const char *stop = memchr(list->at, separator, list->size);
    const size_t size = stop ? (size_t)(stop - list->at) : list->size;
    *item = ks_trim((Span){list->at, size});
    *list = stop ? (Span){stop + 1, list->size - size - 1} : (Span){NULL, 0};
    return true;
}

/* Matches one character against the pattern's next element. Returns the element's size, or 0. */
static size_t match_element(const char *at, const char *end, char c)
{
    const char *close =
        *at == '[' && end - at > 2 ? memchr(at + 2, ']', (size_t)(end - at - 2)) : NULL;
    if (!close)
        return *at == c;
    const bool negated = at[1] == '!' || at[1] == '^';
    bool found = false;
    for (const char *p = at + 1 + negated; p < close; p++) {
        const bool range = p + 2 < close && p[1] == '-';
        found |= range ? c >= p[0] && c <= p[2] : c == *p;
        p += range ? 2 : 0;
    }
    return found != negated ? (size_t)(close - at) + 1 : 0;
}

/* On a mismatch it goes back to the last star, which then takes one more character. */
bool ks_glob_matches(Span pattern, const char *text)
{
    const char *at = pattern.at;
    const char *end = at + pattern.size;
    const char *star = NULL;
    const char *retry = text;
    while (*text) {
        size_t size = 0;
        if (at < end && *at == '*') {
            star = ++at;
            retry = text;
        } else if (at < end && *at == '?') {
            at++;
            do
                text++;
            while (((unsigned char)*text & 0xC0) == 0x80);
        } else if (at < end && (size = match_element(at, end, *text)) != 0) {
            at += size;
            text++;
        } else if (star) {
            at = star;
            text = ++retry;
        } else {
            return false;
        }
    }
    while (at < end && *at == '*')
        at++;
    return at == end;
}

bool ks_is_near_miss(const char *text, const char *word)
{
    const bool is_short = strlen(word) < 4;
    while (*text && ks_lower(*text) == ks_lower(*word))
        text++, word++;
    if (!*text && !*word)
        return true;
    if (is_short)
        return false;
    if ((*text && ks_is_word(text + 1, word)) || (*word && ks_is_word(text, word + 1)))
        return true;
    return *text && *word &&
           (ks_is_word(text + 1, word + 1) ||
            (text[0] == word[1] && text[1] == word[0] && ks_is_word(text + 2, word + 2)));
}

size_t ks_utf8_size(const char *text, const char *end)
{
    const unsigned char *bytes = (const unsigned char *)text;
    const unsigned lead = bytes[0];
    if (lead < 0x80)
        return 1;
    const size_t size = 2 + (size_t)(lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC2 || lead > 0xF4 || (size_t)(end - text) < size)
        return 0;
    for (size_t i = 1; i < size; i++)
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
    const bool overlong = (lead == 0xE0 && bytes[1] < 0xA0) || (lead == 0xF0 && bytes[1] < 0x90);
    const bool no_character =
        (lead == 0xED && bytes[1] > 0x9F) || (lead == 0xF4 && bytes[1] > 0x8F);
    return overlong || no_character ? 0 : size;
}

bool ks_is_control(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    return bytes[0] < 0x20 || bytes[0] == 0x7F ||
           (bytes[0] == 0xC2 && bytes[1] >= 0x80 && bytes[1] < 0xA0);
}

char *ks_lower_case(char *text)
{
    for (char *at = text; at && *at; at++)
        *at = ks_lower(*at);
    return text;
}

char *ks_copy_span(Pool *pool, Span span)
{
    char *copy = ks_alloc(pool, span.size + 1, 1);
    if (copy && span.size)
        memcpy(copy, span.at, span.size);
    return copy;
}

char *ks_copy_text(Pool *pool, const char *text)
{
    return ks_copy_span(pool, ks_span(text));
}

char *ks_print(Pool *pool, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int size = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = size < 0 ? NULL : ks_alloc(pool, (size_t)size + 1, 1);
    if (text) {
        va_start(arguments, format);
        (void)vsnprintf(text, (size_t)size + 1, format, arguments);
        va_end(arguments);
    }
    return text;
}

Folded ks_fold(Span span)
{
    Folded folded = {""};
    size_t size = 0;
    for (size_t i = 0; i < span.size; i++) {
        if (ks_parts_words(span.at[i]))
            continue;
        if (size + 1 == sizeof folded.text)
            return (Folded){"?"};
        folded.text[size++] = ks_lower(span.at[i]);
    }
    return folded;
}

int ks_find_folded(Span span, const char *const *words)
{
    const Folded folded = ks_fold(span);
    return ks_find_word(ks_span(folded.text), words);
}

const char *ks_shell_word(Pool *pool, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/%@~";
    /* A shell expands a tilde only at the start of a word. */
    if (!word || (*word && *word != '~' && !word[strspn(word, plain)]))
        return word;
    char *quoted = ks_alloc(pool, 4 * strlen(word) + 3, 1);
    if (!quoted)
        return NULL;
    char *out = quoted;
    for (*out++ = '\''; *word; word++) {
        if (*word == '\'')
            out = stpcpy(out, "'\\'");
        *out++ = *word;
    }
    *out = '\'';
    return quoted;
}

static bool is_letter(char c)
{
    return ks_lower(c) >= 'a' && ks_lower(c) <= 'z';
}

static bool is_capital(char c)
{
    return c != ks_lower(c);
}

bool ks_next_word(Span *name, Span *word)
{
    const char *end = name->at + name->size;
    const char *at = name->at;
    while (at < end && !is_letter(*at))
        at++;
    const char *stop = at;
    while (stop < end && is_letter(*stop) &&
           !(stop > at && is_capital(*stop) && !is_capital(stop[-1])))
        stop++;
    *word = (Span){at, (size_t)(stop - at)};
    *name = (Span){stop, (size_t)(end - stop)};
    return word->size > 0;
}

bool ks_has_word(Span name, const char *const *words)
{
    for (Span word; ks_next_word(&name, &word);)
        if (ks_find_word(word, words) >= 0)
            return true;
    return false;
}
