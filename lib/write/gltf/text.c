#include "write/gltf/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "number/number.h"

void *ks_editor_alloc(Editor *editor, size_t count, size_t size)
{
    void *items = editor->has_failed ? NULL : ks_alloc(editor->pool, count, size);
    editor->has_failed = !items;
    return items;
}

void *ks_editor_reserve(Editor *editor, void *items, size_t *capacity, size_t count, size_t size)
{
    void *grown =
        editor->has_failed ? NULL : ks_reserve(editor->pool, items, capacity, count, size);
    editor->has_failed = !grown;
    return grown;
}

void ks_bytes_add(Editor *editor, Bytes *bytes, const void *more, size_t size)
{
    char *grown = ks_editor_reserve(editor, bytes->at, &bytes->capacity, bytes->size + size + 1, 1);
    if (!grown)
        return;
    if (size > 0)
        memcpy(grown + bytes->size, more, size);
    bytes->at = grown;
    bytes->size += size;
}

/* Where the string that starts at a quote ends: just after its closing one. */
static const char *string_end(const char *quote, const char *end)
{
    const char *at = quote + 1;
    while (at < end && *at != '"')
        at += *at == '\\' && at + 1 < end ? 2 : 1;
    return at < end ? at + 1 : end;
}

/* cJSON takes every control character for a blank. */
static bool is_blank(char c)
{
    return (unsigned char)c <= ' ';
}

static const char *skip_blanks(const char *at, const char *end)
{
    while (at < end && is_blank(*at))
        at++;
    return at;
}

/* Where the value that starts at `at` ends. */
static const char *value_end(const char *at, const char *end)
{
    if (at < end && *at == '"')
        return string_end(at, end);
    if (at < end && *at != '{' && *at != '[') {
        while (at < end && *at != ',' && *at != '}' && *at != ']' && !is_blank(*at))
            at++;
        return at;
    }
    for (size_t depth = 0; at < end;) {
        const char c = *at;
        at = c == '"' ? string_end(at, end) : at + 1;
        if (c == '{' || c == '[')
            depth++;
        else if ((c == '}' || c == ']') && --depth == 0)
            break;
    }
    return at;
}

Span ks_text_enter(Span value)
{
    if (!value.at)
        return (Span){0};
    const char *end = value.at + value.size;
    const char *at = skip_blanks(value.at, end);
    if (at == end || (*at != '{' && *at != '['))
        return (Span){0};
    return (Span){at + 1, (size_t)(end - at - 1)};
}

bool ks_text_next(Span *rest, Entry *entry)
{
    if (rest->size == 0)
        return false;
    const char *end = rest->at + rest->size;
    const char *start = skip_blanks(rest->at, end);
    const char *stop = value_end(start, end);
    const char *after = skip_blanks(stop, end);
    entry->name = (Span){0};
    if (after < end && *after == ':' && stop - start >= 2) {
        entry->name = (Span){start + 1, (size_t)(stop - start - 2)};
        start = skip_blanks(after + 1, end);
        stop = value_end(start, end);
        after = skip_blanks(stop, end);
    }
    entry->value = (Span){start, (size_t)(stop - start)};
    const bool has_more = after < end && *after == ',';
    *rest = has_more ? (Span){after + 1, (size_t)(end - after - 1)} : (Span){0};
    return stop > start;
}

static void add_entry(Editor *editor, Entries *entries, Entry entry)
{
    Entry *items = ks_editor_reserve(editor, entries->items, &entries->capacity, entries->count + 1,
                                     sizeof entry);
    if (items) {
        entries->items = items;
        items[entries->count++] = entry;
    }
}

Entries ks_text_entries(Editor *editor, Span value)
{
    Entries entries = {0};
    Entry entry;
    for (Span rest = ks_text_enter(value); ks_text_next(&rest, &entry);)
        add_entry(editor, &entries, entry);
    return entries;
}

Span ks_text_member(Span object, const char *name)
{
    const Span wanted = ks_span(name);
    Entry entry;
    for (Span rest = ks_text_enter(object); ks_text_next(&rest, &entry);)
        if (ks_same_span(entry.name, wanted))
            return entry.value;
    return (Span){0};
}

Span ks_entry(const Entries *object, const char *name)
{
    for (size_t i = 0; i < object->count; i++)
        if (ks_same_span(object->items[i].name, ks_span(name)))
            return object->items[i].value;
    return (Span){0};
}

size_t ks_text_whole(Span value, size_t otherwise)
{
    double number;
    if (!value.at || !ks_span_number(value, &number))
        return otherwise;
    return number >= 0 && number <= UINT32_MAX && number == floor(number) ? (size_t)number
                                                                          : otherwise;
}

size_t ks_text_index(Span object, const char *name, size_t otherwise)
{
    return ks_text_whole(ks_text_member(object, name), otherwise);
}

bool ks_text_is(Span value, const char *word)
{
    return value.size >= 2 && ks_span_is((Span){value.at + 1, value.size - 2}, word);
}

Span ks_text_print(Editor *editor, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = ks_editor_alloc(editor, size + 1, 1);
    if (!text)
        return (Span){0};
    va_start(arguments, format);
    (void)vsnprintf(text, size + 1, format, arguments);
    va_end(arguments);
    return (Span){text, size};
}

static Span number_text(Editor *editor, double number, NumberFormat format)
{
    char digits[NUMBER_BYTES];
    const size_t size = (size_t)(ks_write_number(digits, number, format) - digits);
    char *text = ks_editor_alloc(editor, size + 1, 1);
    return text ? (Span){memcpy(text, digits, size), size} : (Span){0};
}

Span ks_text_count(Editor *editor, size_t count)
{
    return number_text(editor, (double)count, (NumberFormat){STYLE_DECIMALS, 0});
}

Span ks_text_numbers(Editor *editor, const double *numbers, size_t count)
{
    Entries array = {0};
    for (size_t i = 0; i < count; i++)
        ks_add_element(editor, &array,
                       number_text(editor, numbers[i], (NumberFormat){STYLE_EXACT, 0}));
    return ks_text_array(editor, &array);
}

void ks_add_element(Editor *editor, Entries *array, Span value)
{
    add_entry(editor, array, (Entry){.value = value});
}

void ks_set_entry(Editor *editor, Entries *object, const char *name, Span value)
{
    /* Parsers differ on which of two members of one name counts, so only the first is left. */
    for (size_t i = 0; i < object->count; i++)
        if (ks_same_span(object->items[i].name, ks_span(name))) {
            object->items[i].value = value;
            value = (Span){0};
        }
    if (value.at)
        add_entry(editor, object, (Entry){ks_span(name), value});
}

static char *put(char *at, Span text)
{
    memcpy(at, text.at, text.size);
    return at + text.size;
}

/* The entries between a pair of brackets. The text is followed by a 0. */
static Span join(Editor *editor, Entries *entries, const char brackets[2])
{
    size_t room = 3;
    for (size_t i = 0; i < entries->count; i++)
        room += entries->items[i].name.size + entries->items[i].value.size + 4;
    char *text = ks_editor_alloc(editor, room, 1);
    if (!text)
        return (Span){0};
    char *at = text;
    *at++ = brackets[0];
    for (size_t i = 0; i < entries->count; i++) {
        const Entry *entry = &entries->items[i];
        if (!entry->value.at)
            continue;
        if (at > text + 1)
            *at++ = ',';
        if (entry->name.at) {
            *at++ = '"';
            at = put(put(at, entry->name), ks_span("\":"));
        }
        at = put(at, entry->value);
    }
    *at++ = brackets[1];
    ks_release(editor->pool, entries->items);
    *entries = (Entries){0};
    return (Span){text, (size_t)(at - text)};
}

Span ks_text_object(Editor *editor, Entries *object)
{
    return join(editor, object, "{}");
}

Span ks_text_array(Editor *editor, Entries *array)
{
    const Span text = join(editor, array, "[]");
    return text.size > 2 ? text : (Span){0};
}

Span ks_text_with(Editor *editor, Span object, const char *name, Span value)
{
    Entries members = ks_text_entries(editor, object);
    ks_set_entry(editor, &members, name, value);
    return ks_text_object(editor, &members);
}

Span ks_text_with_index(Editor *editor, Span object, const char *name, size_t index)
{
    if (ks_text_index(object, name, NOT_FOUND) == index)
        return object;
    return ks_text_with(editor, object, name, ks_text_count(editor, index));
}

void ks_add_compact(Editor *editor, Bytes *bytes, Span text)
{
    const size_t start = bytes->size;
    ks_bytes_add(editor, bytes, text.at, text.size);
    if (editor->has_failed)
        return;
    char *to = bytes->at + start;
    bool is_in_string = false;
    for (size_t i = 0; i < text.size; i++) {
        const char c = text.at[i];
        if (is_in_string || !is_blank(c))
            *to++ = c;
        if (c == '\\' && i + 1 < text.size)
            *to++ = text.at[++i];
        else if (c == '"')
            is_in_string = !is_in_string;
    }
    bytes->size = (size_t)(to - bytes->at);
}
