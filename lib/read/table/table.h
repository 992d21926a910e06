/* Columns of numbers, as delimited text and JSON arrays both become. */
#ifndef KS_READ_TABLE_H
#define KS_READ_TABLE_H

#include "read/builder.h"
#include "read/table/cell.h"

/* A cell that a message may need. */
typedef struct {
    size_t line; /* 0 if there was none */
    const char *text;
} Sighting;

typedef struct {
    const char *name;   /* NULL if it has none */
    const char *member; /* in JSON, the row's member that it comes from, and the rest of its name */
    const char *rest;
    double *cells;    /* NaN where empty */
    bool holds_words; /* its cells are indices into the table's words */
    Sighting first[CELL_KIND_COUNT];
} Column;

typedef struct {
    Column *columns;
    size_t count, capacity;
    size_t rows, room;
    double *lines; /* NULL if the rows are on consecutive lines from first_line */
    size_t first_line;
    Names words;
    bool has_header;
    bool expects_commas;                                        /* its delimiter is the semicolon */
    bool marks_known, has_points, has_commas, has_maybe_commas; /* over all its numbers */
    const char *unit_row; /* the time column's cell in a row of units, or NULL */
} Table;

#define TOO_MANY_COLUMNS "there are more columns than the limit of 65,536; split the table"

/* Adds a column with room for the table's rows. Its cells are not yet set. */
Column *ks_table_add_column(Reader *reader, Table *table, const char *name, size_t line);
/* Reads one trimmed cell. */
bool ks_table_put(Reader *reader, Table *table, Column *column, size_t row, Span cell, size_t line);
size_t ks_table_line(const Table *table, size_t row);
/* Undoes what our CSV writer does to a name that a spreadsheet would run. */
Span ks_undefuse(Span name);

bool ks_column_is_empty(const Table *table, const Column *column);
/* Whether it has words and no numbers. */
bool ks_column_is_text(const Table *table, const Column *column);
bool ks_column_has_times(const Column *column);
/* Fails unless every cell is empty or a finite number that can be read in only one way. */
bool ks_check_numbers(Reader *reader, Table *table, Column *column);

/* A copy of `like`, which gives the name and settings, with the table's rows and no arrays yet. */
Keys *ks_table_keys(Reader *reader, const Table *table, const Keys *like, size_t dimension);
/* Makes a column the keys' times, and tells the clip of its name and unit. */
bool ks_take_times(Reader *reader, Table *table, Column *column, ClipKeys *clip, Keys *keys);
/* Takes a column as a tangent on one side, filling its gaps from `both`. Either may be NULL. */
bool ks_take_tangent(Reader *reader, Table *table, Column *side, Column *both, double **tangent);

/* Finds what each column means, and adds the tracks. */
bool ks_table_tracks(Reader *reader, Table *table, const Keys *like, ClipKeys *clip);

#endif
