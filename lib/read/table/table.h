/* Columns of numbers, as delimited text and JSON arrays both become. */
#ifndef KS_READ_TABLE_TABLE_H
#define KS_READ_TABLE_TABLE_H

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
    const char *inner_name;
    double *cells; /* NaN where empty, or a word */
    Span *texts;   /* of the cells that are no plain numbers; NULL until there is one */
    /* A long column's words are few. Once threads have seen that a cell has one of those, they need
     * only note which: its code is its index plus 1. `codes` is NULL until a word is known. */
    Names words;
    uint8_t *codes;
    double *residues; /* see long_number.h; NULL unless it may be a time, and starts large */
    size_t rank;      /* in JSON, it rises with the place at which the rows first name the column */
    bool keeps_texts; /* of its numbers too, which may be labels */
    bool may_be_time;
    bool is_item;  /* of a JSON array */
    bool is_spare; /* its format has used it, so it is a value only if it is asked for by name */
    bool is_member_name; /* its cells are the names of the members that the rows were */
    Sighting first[CELL_KIND_COUNT];
} Column;

typedef struct {
    Column *columns;
    size_t count, capacity;
    size_t rows, room;
    uint32_t *lines; /* NULL if the rows are on consecutive lines from first_line */
    size_t first_line;
    double *blocks;  /* for each row, its block between blank lines, from 1; NULL if there is one */
    bool in_seconds; /* its format says so */
    bool has_header;
    bool has_blank_delimiter;
    bool expects_commas;                                        /* its delimiter is the semicolon */
    bool marks_known, has_points, has_commas, has_maybe_commas; /* over all its numbers */
    const char *unit_row; /* the time column's cell in a row of units, or NULL */
} Table;

#define TOO_MANY_COLUMNS "there are more columns than the limit of 65,536; split the table"

/* Adds a column with room for the table's rows. Its cells are not yet set. */
Column *ks_table_add_column(Reader *reader, Table *table, const char *name, size_t line);
/* Reads one trimmed cell. */
bool ks_table_put(Reader *reader, Table *table, Column *column, size_t row, Span cell, size_t line);
/* Lets a column's cells hold a word as a code, if it is surely one and there are not too many. */
bool ks_learn_word(Reader *reader, const Table *table, Column *column, Span cell, size_t line);
/* Puts a word that the column knows into a cell. False if it does not. Threads may share it. */
bool ks_put_known_word(const Column *column, size_t row, Span word);
/* Gives a column room for residues, if a first `value` calls for them. */
bool ks_column_expect(Reader *reader, const Table *table, Column *column, double value);
/* Puts the rows in the order of a column's numbers. Equal ones keep theirs. */
bool ks_table_sort(Reader *reader, Table *table, const Column *by);
/* Moves the newest column to the front. */
void ks_table_lead_with_last(Table *table);
/* A cell as text, which may be in `room`. It is empty for an empty cell. */
Span ks_column_text(const Column *column, size_t row, Shown *room);
/* A column's name, or else its place, written into `number`. */
const char *ks_column_label(const Table *table, const Column *column, Shown *number);
size_t ks_table_line(const Table *table, size_t row);
/* The line of a column's first word, or else of its first number. */
size_t ks_first_filled_line(const Table *table, const Column *column);
/* Our CSV writer puts an apostrophe before a name that a spreadsheet would run as a formula. This
 * takes it off again. */
Span ks_undefuse(Span name);

static inline bool ks_column_has_words(const Column *column)
{
    return column->first[CELL_WORD].line > 0;
}

/* Whether every cell is a whole number. */
bool ks_column_is_whole(const Table *table, const Column *column);
bool ks_column_is_empty(const Table *table, const Column *column);
/* Whether it has words and no numbers. */
bool ks_column_is_text(const Table *table, const Column *column);
bool ks_column_has_times(const Column *column);
/* Whether it is a JSON key's "value", or a part of that. */
bool ks_is_value_member(const Column *column);
/* Fails unless every cell is empty or a finite number that can be read in only one way. */
bool ks_check_numbers(Reader *reader, Table *table, Column *column);
/* The same for a column of times, whose words are judged elsewhere. */
bool ks_check_marks(Reader *reader, Table *table, const Column *column);

/* A copy of `like`, which gives the name and settings, with the table's rows and no arrays yet. */
Keys *ks_table_keys(Reader *reader, const Table *table, const Keys *like, size_t dimension);
/* Takes a column as a tangent on one side, filling its gaps from `both`. Either may be NULL. */
bool ks_take_tangent(Reader *reader, Table *table, Column *side, Column *both, double **tangent);

#endif
