/* The style of each row of a table. A row may have several words, such as a mode and an ease, or a
 * family and a direction. */
#ifndef KS_READ_ROLES_ROW_STYLES_H
#define KS_READ_ROLES_ROW_STYLES_H

#include "read/roles/ease_words.h"
#include "read/table/plan.h"

enum { MOST_SOURCES = 8 };

/* One column of words, or four of numbers. */
typedef struct {
    const Shaper *shaper;
    const Column *column; /* NULL for numbers */
    const Column *numbers[4];
    bool says_mode; /* its name starts with "interp" */
    bool is_own;    /* it is our own "ease" or "interp", in which an unknown word is an error */
    Names texts;
    EaseWord *words; /* one for each of those */
    size_t capacity;
    /* For each of its column's codes, an index into those plus 1; 0 until the code is seen. */
    size_t by_code[UINT8_MAX + 1];
} EaseSource;

/* The styles of one role, for one part of the keys. */
typedef struct {
    const Plan *plan;
    EaseSource sources[MOST_SOURCES]; /* those of outer parts first */
    size_t count;
    bool is_blender;
    bool are_own; /* every ease is under "ease", and spelled as we write it */
    EaseDoubts doubts;
} EaseReading;

/* Makes sources of a shaper's columns. */
void ks_add_ease_sources(EaseReading *reading, const Shaper *shaper);
/* Adds each row's style to the keys' styles, and puts its index in `indices`. */
bool ks_read_row_styles(EaseReading *reading, Keys *keys, uint32_t *indices);
/* Lays one style over another. "linear" is the weakest mode, since files also write it for "no
 * ease". */
void ks_merge_style(Style *style, const Style *more);

#endif
