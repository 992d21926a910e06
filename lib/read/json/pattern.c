#include "read/json/pattern.h"

#include <math.h>

#include "core/number.h"

/* cJSON reads no more of a number than some 60 characters. */
enum { LONGEST_NUMBER = 48 };

static bool starts_number(const char *at)
{
    return ks_is_digit(at[*at == '-']);
}

bool ks_learn_pattern(Span element, Pattern *pattern)
{
    const char *start = element.at;
    const char *end = element.at + element.size;
    bool is_quoted = false;
    pattern->count = 0;
    for (const char *at = start; at < end;) {
        double unused;
        if (is_quoted || (*at != '-' && !ks_is_digit(*at))) {
            is_quoted ^= *at == '"';
            at += *at == '\\' ? 2 : 1;
            continue;
        }
        if (pattern->count == MOST_SLOTS || !starts_number(at))
            return false;
        pattern->texts[pattern->count++] = (Span){start, (size_t)(at - start)};
        start = at = ks_read_number(at, &unused);
    }
    pattern->texts[pattern->count] = (Span){start, (size_t)(end - start)};
    return start <= end;
}

/* The texts are a few bytes, for which a loop beats a call. */
static const char *skip_text(const char *at, const char *stop, Span text)
{
    if (stop - at < (ptrdiff_t)text.size)
        return NULL;
    for (size_t i = 0; i < text.size; i++)
        if (at[i] != text.at[i])
            return NULL;
    return at + text.size;
}

const char *ks_match_pattern(const Pattern *pattern, const char *at, const char *stop, Slot *slots)
{
    for (size_t i = 0; i < pattern->count; i++) {
        const char *start = skip_text(at, stop, pattern->texts[i]);
        if (!start || !starts_number(start))
            return NULL;
        at = ks_read_number(start, &slots[i].value);
        slots[i].text = (Span){start, (size_t)(at - start)};
        if (at - start > LONGEST_NUMBER || isinf(slots[i].value))
            return NULL;
    }
    return skip_text(at, stop, pattern->texts[pattern->count]);
}
