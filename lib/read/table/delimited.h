/* Delimited text: splitting its lines, and finding its layout. */
#ifndef KS_READ_TABLE_DELIMITED_H
#define KS_READ_TABLE_DELIMITED_H

#include "read/table/table.h"

/* A place in a text that ends in a newline. */
typedef struct {
    const char *at;
    size_t line;
} Place;

typedef struct {
    Span text; /* trimmed, and without its quotes */
    bool is_quoted;
} Field;

typedef struct {
    Field *fields;
    size_t count, capacity;
    size_t filled; /* the count, less the empty fields at the end */
} Row;

/* Whether the line is a comment. A spreadsheet's error, such as #REF!, is none. */
bool ks_is_comment(const char *line, char delimiter);
void ks_skip_line(Place *place);
/* Splits the row at a place, and moves past it. A delimiter of ' ' is any run of spaces and tabs.
 * At the end of the text the row has no cells. */
bool ks_split_row(Reader *reader, Place *place, char delimiter, Row *row);
/* The field's text, with doubled quotes made single. `at` is NULL when out of memory. */
Span ks_field_text(Pool *pool, Field field);

typedef struct {
    char delimiter;
    size_t width;   /* the fields in a row */
    size_t needed;  /* the same, less those at the end that are always empty */
    Place data;     /* the first row of numbers */
    Place header;   /* `at` is NULL if there is none */
    size_t unnamed; /* 1 where the header starts over the second column, as R's does */
    bool is_padded; /* the header has empty cells that only line its names up */
    const char *unit_row;
    Place *above; /* the lines straight above the header, from the nearest */
    size_t above_count;
} Layout;

/* A `delimiter` of 0 leaves it to the flags and the text. */
bool ks_find_layout(Reader *reader, Place start, char delimiter, Layout *layout);
/* The names in a layout's header, `width` of them, with NULL for a column that has none. */
const char **ks_header_names(Reader *reader, Layout *layout);

/* Gives a text exactly one newline at its end, so that no scanner has a last line to treat. */
void ks_end_last_line(Input *input);
/* Reads the rows from layout->data up to `end`, which is the start of a line. */
bool ks_read_rows(Reader *reader, const Layout *layout, const char *const *names, const char *end,
                  Table *table);
/* All of these, and then the table's tracks. */
bool ks_read_delimited(Reader *reader, Input *input, char delimiter);
/* Fails for a row with the wrong number of cells. */
bool ks_refuse_width(Reader *reader, size_t line, size_t found, size_t expected);

#endif
