/* JSON that is edited as text. A parser would lose what it cannot print again, such as 2.0, 64-bit
 * integers and \u0000, so a value here is only a span of its file. */
#ifndef KS_WRITE_GLTF_TEXT_H
#define KS_WRITE_GLTF_TEXT_H

#include "base/names.h"

/* The first failure to allocate sticks, and later edits do nothing, so callers check once. */
typedef struct {
    Pool *pool;
    bool has_failed;
} Editor;

/* Like ks_alloc and ks_reserve. */
void *ks_editor_alloc(Editor *editor, size_t count, size_t size);
void *ks_editor_reserve(Editor *editor, void *items, size_t *capacity, size_t count, size_t size);

/* Bytes that grow. Ready when zeroed. */
typedef struct {
    char *at;
    size_t size, capacity;
} Bytes;

void ks_bytes_add(Editor *editor, Bytes *bytes, const void *more, size_t size);

/* A member of an object, with its name inside its quotes; or an element, with no name. A value
 * that is absent has NULL for `at`, here and below. */
typedef struct {
    Span name, value;
} Entry;

/* An object or an array, taken apart. Ready when zeroed. */
typedef struct {
    Entry *items;
    size_t count, capacity;
} Entries;

/* Reading. The text is valid JSON; any other gives wrong answers, but no worse. */

/* What is left of an object or an array at its first entry. Any other value has none. */
Span ks_text_enter(Span value);
/* Takes the next entry from what is left. False if there is none. */
bool ks_text_next(Span *rest, Entry *entry);
Entries ks_text_entries(Editor *editor, Span value);
Span ks_text_member(Span object, const char *name);
Span ks_entry(const Entries *object, const char *name);
/* A value that is a whole number from 0; `otherwise` for any other. */
size_t ks_text_whole(Span value, size_t otherwise);
/* The same of a member. */
size_t ks_text_index(Span object, const char *name, size_t otherwise);
/* Whether a value is this string, in any letter case. */
bool ks_text_is(Span value, const char *word);

/* Writing. */

Span ks_text_print(Editor *editor, const char *format, ...) KS_PRINTF(2, 3);
Span ks_text_count(Editor *editor, size_t count);
/* An array of numbers. */
Span ks_text_numbers(Editor *editor, const double *numbers, size_t count);
void ks_add_element(Editor *editor, Entries *array, Span value);
/* Replaces a member, or adds it. An absent value removes it. */
void ks_set_entry(Editor *editor, Entries *object, const char *name, Span value);
/* These two free the entries. glTF allows no empty array, so that comes back absent. */
Span ks_text_object(Editor *editor, Entries *object);
Span ks_text_array(Editor *editor, Entries *array);
/* ks_set_entry on an object's text. */
Span ks_text_with(Editor *editor, Span object, const char *name, Span value);
/* The same for a whole number. An object that has it already comes back as it is. */
Span ks_text_with_index(Editor *editor, Span object, const char *name, size_t index);
/* Adds a text, less the blanks outside its strings. */
void ks_add_compact(Editor *editor, Bytes *bytes, Span text);

#endif
