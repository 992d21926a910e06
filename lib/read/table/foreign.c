#include "read/table/foreign.h"

#include <string.h>

#include "base/text.h"

/* What kind of markup a text is; NULL if none. A table's header may be <DATE>,<OPEN>. */
static const char *find_markup(Span text)
{
    enum { OPENING = 1000 };
    if (*text.at != '<' || (text.at[text.size - 1] != '>' && !strchr("?!", text.at[1])))
        return NULL;
    const size_t size = text.size < OPENING ? text.size : OPENING;
    if (memmem(text.at, size, "<html", 5) || memmem(text.at, size, "<HTML", 5) ||
        memmem(text.at, size, "DOCTYPE html", 12))
        return "HTML";
    return memmem(text.at, size, "<svg", 4) ? "SVG" : "XML";
}

/* Whether a line is "name:" or "name: value". */
static bool is_mapping(Span line, bool *opens_block)
{
    const char *colon = memchr(line.at, ':', line.size);
    if (!colon || ks_is_digit(*line.at) || memchr(line.at, ',', (size_t)(colon - line.at)))
        return false;
    *opens_block |= colon + 1 == line.at + line.size;
    return colon[1] == ' ' || colon + 1 == line.at + line.size;
}

static bool is_yaml_line(Span line, bool *is_nested)
{
    const bool is_item =
        strncmp(line.at, "- ", 2) == 0 || strncmp(line.at, "---", 3) == 0 || ks_span_is(line, "-");
    *is_nested |= is_item;
    return line.size == 0 || *line.at == '#' || is_item || is_mapping(line, is_nested);
}

/* The last line counts too, because a table may have YAML as its titles. */
static bool is_yaml(Span text)
{
    enum { LINES = 30 };
    const char *newline = memrchr(text.at, '\n', text.size);
    const char *last = newline ? newline + 1 : text.at;
    bool is_nested = false;
    if (strncmp(text.at, "%YAML", 5) == 0)
        return true;
    if (!is_yaml_line(ks_trim((Span){last, (size_t)(text.at + text.size - last)}), &is_nested))
        return false;
    Span line;
    for (size_t i = 0; i < LINES && ks_next_item(&text, '\n', &line); i++)
        if (!is_yaml_line(line, &is_nested))
            return false;
    return is_nested;
}

bool ks_refuse_foreign(const Input *input, ks_report *report)
{
    const Span text = ks_trim((Span){input->at, input->size});
    const char *kind = find_markup(text);
    if (!kind && is_yaml(text))
        kind = "YAML";
    return !kind ||
           FAIL(report, 0,
                "this is %s, which keyspline does not read; export its keys as CSV or JSON", kind);
}
