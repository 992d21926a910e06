/* The names of a table's columns: from its header, and from the rows above that. */
#include <string.h>

#include "read/table/delimited.h"

enum { MOST_ROWS_ABOVE = 8 };

/* A row's cells as names, `width` of them. Empty ones are NULL. */
static const char **split_names(Reader *reader, const Layout *layout, Place place, bool is_header)
{
    const char **names = ks_alloc(&reader->scratch, layout->width, sizeof *names);
    Row row = {0};
    if (!names || (place.at && !ks_split_row(reader, &place, layout->delimiter, &row)))
        return NULL;
    for (size_t i = 0, c = layout->unnamed; i < row.filled && c < layout->width; i++) {
        if (row.fields[i].text.size == 0) {
            c += !(is_header && layout->is_padded);
            continue;
        }
        const Span text = ks_field_text(&reader->scratch, row.fields[i]);
        if (!text.at || !(names[c++] = ks_copy_span(&reader->scratch, ks_undefuse(text))))
            return NULL;
    }
    return names;
}

/* A header and the rows above it. */
typedef struct {
    Pool *pool;
    size_t width;
    const char **header;
    const char **rows[MOST_ROWS_ABOVE]; /* from the nearest; NULL where one is left out */
    size_t count;
    size_t first; /* the first column whose name is repeated. Those before it keep theirs */
} Heading;

/* A column's names from the top down, joined by dots: "" if it has none, NULL without memory. */
static const char *join_names(const Heading *heading, size_t c)
{
    const char *name = heading->header[c] ? heading->header[c] : "";
    for (size_t i = 0; name && c >= heading->first && i < heading->count; i++) {
        const char *part = heading->rows[i] ? heading->rows[i][c] : NULL;
        if (part)
            name = ks_print(heading->pool, "%s%s%s", part, *name ? "." : "", name);
    }
    return name;
}

/* How many different names the columns have; NOT_FOUND when out of memory. */
static size_t count_distinct(const Heading *heading)
{
    Names names = {0};
    for (size_t c = 0; c < heading->width; c++) {
        const char *name = join_names(heading, c);
        if (!name || ks_names_add(heading->pool, &names, ks_span(name)) == NOT_FOUND)
            return NOT_FOUND;
    }
    return names.count;
}

static bool find_first_repeat(Heading *heading)
{
    Names names = {0};
    heading->first = heading->width;
    for (size_t c = heading->width; c-- > 0;) {
        const size_t known = names.count;
        if (heading->header[c] &&
            ks_names_add(heading->pool, &names, ks_span(heading->header[c])) == NOT_FOUND)
            return false;
        if (heading->header[c] && names.count == known)
            heading->first = c;
    }
    return true;
}

/* Whether a row holds IDs, which differ for each body and so would win over its name. */
static bool holds_ids(const Heading *heading, const char *const *row)
{
    for (size_t c = 0; c < heading->width; c++)
        if (row[c] && (c < heading->first ? ks_is_word(row[c], "ID")
                                          : strspn(row[c], "0123456789abcdefABCDEF") >= 16))
            return true;
    return false;
}

static bool read_rows_above(Reader *reader, const Layout *layout, Heading *heading)
{
    for (size_t i = 0; i < layout->above_count && i < MOST_ROWS_ABOVE; i++) {
        const char **row = split_names(reader, layout, layout->above[i], false);
        if (!row)
            return false;
        /* A name may stand over several columns, as a merged cell of a spreadsheet does. */
        for (size_t c = heading->first + 1; c < layout->width; c++)
            if (!row[c] && heading->header[c])
                row[c] = row[c - 1];
        if (!holds_ids(heading, row))
            heading->rows[heading->count++] = row;
    }
    return true;
}

/* Leaves out each row, from the top, without which the names are as distinct. Sets *tells if any
 * row remains. */
static bool drop_idle_rows(Heading *heading, bool *tells)
{
    const size_t most = count_distinct(heading);
    *tells = false;
    for (size_t i = heading->count; most != NOT_FOUND && i-- > 0;) {
        const char **row = heading->rows[i];
        heading->rows[i] = NULL;
        const size_t without = count_distinct(heading);
        if (without == NOT_FOUND)
            return false;
        if (without < most)
            heading->rows[i] = row;
        *tells |= without < most;
    }
    return most != NOT_FOUND;
}

const char **ks_header_names(Reader *reader, Layout *layout)
{
    Heading heading = {&reader->scratch, layout->width,
                       split_names(reader, layout, layout->header, true)};
    bool tells = false;
    if (!heading.header || !find_first_repeat(&heading))
        return NULL;
    /* A column that has a name needs its cell in each row, even if that is always empty. */
    for (size_t c = layout->needed; c < layout->width; c++)
        if (heading.header[c])
            layout->needed = c + 1 - layout->unnamed;
    if (heading.first < heading.width &&
        (!read_rows_above(reader, layout, &heading) || !drop_idle_rows(&heading, &tells)))
        return NULL;
    const char *example = tells ? join_names(&heading, heading.first) : "";
    if (!example)
        return NULL;
    if (tells && !reader->options->has_full_names) {
        if (!reader->options->columns)
            ks_guess(reader->report, layout->header.line,
                     "names are repeated here, and the rows above tell them apart; --full-names "
                     "joins them, as in %s",
                     example);
        return heading.header;
    }
    for (size_t c = 0; tells && c < heading.width; c++) {
        const char *name = join_names(&heading, c);
        if (!name)
            return NULL;
        heading.header[c] = *name ? name : NULL;
    }
    return heading.header;
}
