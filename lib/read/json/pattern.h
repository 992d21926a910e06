/* The shortcut for runs of like elements. An element that cJSON has parsed is a pattern for the
 * next ones: where only their numbers and plain strings differ from its text, they are as valid,
 * and need no parsing. */
#ifndef KS_READ_JSON_PATTERN_H
#define KS_READ_JSON_PATTERN_H

#include "base/text.h"

enum { MOST_SLOTS = 256 };

typedef struct {
    size_t count; /* of its slots: the numbers, and the strings that are values */
    bool is_string[MOST_SLOTS];
    Span texts[MOST_SLOTS + 1]; /* before each of them, and after the last */
} Pattern;

typedef struct {
    double value; /* NaN for a string */
    Span text;
} Slot;

/* Takes the text of a valid element. False if it has too many slots. */
bool ks_learn_pattern(Span element, Pattern *pattern);
/* Reads a like element that ends before `stop`, and returns its end; NULL if it is not like. */
const char *ks_match_pattern(const Pattern *pattern, const char *at, const char *stop, Slot *slots);

#endif
