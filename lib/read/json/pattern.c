#include "read/json/pattern.h"

#include <math.h>
#include <string.h>

#include "number/number.h"

/* cJSON reads no more of a number than some 60 characters. */
enum { LONGEST_NUMBER = 48 };

static bool starts_number(const char *at)
{
    return ks_is_digit(at[*at == '-']);
}

/* The closing quote of the string whose text starts here. */
static const char *end_of_string(const char *at)
{
    while (*at != '"')
        at += *at == '\\' ? 2 : 1;
    return at;
}

bool ks_learn_pattern(Span element, Pattern *pattern)
{
    const char *start = element.at; /* of the text since the last slot */
    const char *end = element.at + element.size;
    pattern->count = 0;
    for (const char *at = start; at < end;) {
        const bool is_string = *at == '"';
        const char *slot = at + is_string;
        const char *slot_end;
        double unused;
        if (is_string) {
            slot_end = end_of_string(slot);
            at = slot_end + 1;
            if (at[strspn(at, " \t\n")] == ':') /* a member's name */
                continue;
        } else if (*at == '-' || ks_is_digit(*at)) {
            if (!starts_number(at))
                return false;
            at = slot_end = ks_read_number(at, &unused);
        } else {
            at++;
            continue;
        }
        if (pattern->count == MOST_SLOTS)
            return false;
        pattern->is_string[pattern->count] = is_string;
        pattern->texts[pattern->count++] = (Span){start, (size_t)(slot - start)};
        start = slot_end;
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
        if (start && pattern->is_string[i]) {
            /* It stops at an escape too. The next text starts with a quote, so the match then
             * fails. */
            for (at = start; *at != '"' && *at != '\\' && (unsigned char)*at >= ' ';)
                at++;
            slots[i] = (Slot){NAN, {start, (size_t)(at - start)}};
            continue;
        }
        if (!start || !starts_number(start))
            return NULL;
        at = ks_read_number(start, &slots[i].value);
        slots[i].text = (Span){start, (size_t)(at - start)};
        if (at - start > LONGEST_NUMBER || isinf(slots[i].value))
            return NULL;
    }
    return skip_text(at, stop, pattern->texts[pattern->count]);
}
