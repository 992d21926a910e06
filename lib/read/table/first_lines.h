/* The first lines of delimited text, split by the delimiter that suits them best. */
#ifndef KS_READ_TABLE_FIRST_LINES_H
#define KS_READ_TABLE_FIRST_LINES_H

#include "read/table/delimited.h"
#include "read/table/missing.h"

typedef struct {
    Place place;
    bool is_comment;
    size_t count, filled; /* as in Row */
    size_t numbers, words;
    bool is_mangled; /* a word starts with a number and a delimiter, so the split is wrong */
} Line;

/* The first lines that are not blank, split by one delimiter. */
typedef struct {
    char delimiter;
    Line *lines;
    size_t count, capacity;
    size_t block;               /* the first line after the last header-like one */
    size_t width;               /* the commonest count of fields there */
    size_t clean;               /* the lines that have numbers and are not mangled */
    size_t agreed;              /* the lines of that width, if it is more than one */
    bool is_ragged, is_mangled; /* after the last header-like line */
} Sample;

/* Tries each delimiter, unless a flag or the text names one, or one is `implied`. `row` is room to
 * work in. */
bool ks_sample_lines(Reader *reader, Place start, char implied, Row *row, Sample *best);

static inline CellKind ks_field_kind(const Reader *reader, Field field)
{
    double value;
    return ks_read_cell(reader->options, field.text, &value);
}

#endif
