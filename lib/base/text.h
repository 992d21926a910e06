/* Strings, without the locale. */
#ifndef KS_BASE_TEXT_H
#define KS_BASE_TEXT_H

#include "base/pool.h"

#define KS_PRINTF(text, first) __attribute__((format(printf, text, first)))

/* Part of a longer text. */
typedef struct {
    const char *at;
    size_t size;
} Span;

static inline bool ks_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool ks_is_space(char c)
{
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

static inline char ks_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

Span ks_span(const char *text);
/* Without spaces at its ends, no-break and zero-width ones included. */
Span ks_trim(Span span);
/* For "%.*s": the span's size, or as much as suits a message. */
int ks_excerpt(Span span);
/* Equal byte for byte. */
bool ks_same_span(Span a, Span b);
/* Equal but for ASCII letter case. */
bool ks_span_is(Span span, const char *word);
/* The same for a string, which may be NULL. */
bool ks_is_word(const char *text, const char *word);
/* A short word as it is compared: in lower case, and without blanks, _, - or dots. */
typedef struct {
    char text[48];
} Folded;

/* Whether a character only parts words. */
static inline bool ks_parts_words(char c)
{
    return c == ' ' || c == '_' || c == '-' || c == '.';
}

/* What is too long becomes "?", which is no word. */
Folded ks_fold(Span span);
/* The index of a span among folded `words`, which end in NULL; -1 if it is absent. */
int ks_find_folded(Span span, const char *const *words);
/* Whether a span has one of some characters. */
bool ks_span_has_any(Span span, const char *characters);
/* Whether a string ends in another, in any letter case. */
bool ks_ends_with(const char *text, const char *ending);
/* The index of `span` in NULL-terminated `words`, in any letter case; -1 if it is absent. */
int ks_find_word(Span span, const char *const *words);
/* Cuts the first item from a list. False when none is left. */
bool ks_next_item(Span *list, char separator, Span *item);
/* Cuts the next word from a name. A word is letters, and ends at any other character, or where
 * camelCase starts another. False when none is left. */
bool ks_next_word(Span *name, Span *word);
/* Whether one of a name's words is among `words`, which end in NULL. */
bool ks_has_word(Span name, const char *const *words);
/* Shell wildcards: *, ? and [a-z]. */
bool ks_glob_matches(Span pattern, const char *text);
/* One typing slip apart: a letter added, dropped, changed or swapped, or only letter case. */
bool ks_is_near_miss(const char *text, const char *word);

/* The size of the valid UTF-8 character at `text`, or 0. */
size_t ks_utf8_size(const char *text, const char *end);
/* Whether the character at `text` is a C0 or C1 control. */
bool ks_is_control(const char *text);

/* In place, and only ASCII. Passes NULL on. */
char *ks_lower_case(char *text);
/* A word as a shell needs it: in quotes, unless it is plain. NULL if `word` is, or when out of
 * memory. */
const char *ks_shell_word(Pool *pool, const char *word);
/* These three make a string in the pool; NULL when out of memory. */
char *ks_copy_span(Pool *pool, Span span);
char *ks_copy_text(Pool *pool, const char *text);
char *ks_print(Pool *pool, const char *format, ...) KS_PRINTF(2, 3);

#endif
