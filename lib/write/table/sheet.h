/* Rows and named columns, in any of the table formats. */
#ifndef KS_WRITE_TABLE_SHEET_H
#define KS_WRITE_TABLE_SHEET_H

#include "write/output.h"

/* How a column of numbers is written. A word is an index into the sheet's words. */
typedef enum { COLUMN_VALUE, COLUMN_TIME, COLUMN_FRAME, COLUMN_WORD } ColumnKind;

/* The text before a cell. Before a row's first, it starts with what ends the row before. */
typedef struct {
    const char *text; /* followed by at least PREFIX_PADDING readable bytes */
    size_t size;
    ColumnKind kind;
} Prefix;

enum { PREFIX_PADDING = 16 };

typedef struct {
    Output *out;
    const char *const *names;
    size_t count;
    Prefix *prefixes;
    size_t row_end; /* the bytes of the first prefix that the very first row leaves out */
    size_t column;  /* the next one */
    bool has_rows;
    const char *const *unquoted;
    const char **words; /* the current clip's labels, quoted */
    size_t longest_word;
} Sheet;

/* Writes the header, with `file` and `track` columns first if the flags ask for them. */
bool ks_sheet_open(Output *out, const char *const *names, size_t count, Sheet *sheet);
/* The same for a sheet whose header has been written. */
bool ks_sheet_resume(Output *out, const char *const *names, size_t count, Sheet *sheet);
/* Starts the rows of a clip. */
bool ks_sheet_clip(Sheet *sheet, const ks_clip *clip);
void ks_sheet_close(const Sheet *sheet);

/* Each writes the next cell. */
void ks_cell_value(Sheet *sheet, double value);
void ks_cell_time(Sheet *sheet, double t);
void ks_cell_count(Sheet *sheet, size_t count);
void ks_cell_text(Sheet *sheet, const char *text);
void ks_cell_blank(Sheet *sheet);

/* Formats whole rows of finite numbers, with blanks if it `has_blanks`, and returns the end. It
 * changes nothing but `text`, which has ks_row_bytes for each row and NUMBER_BYTES more. */
char *ks_format_rows(const Sheet *sheet, const double *values, size_t rows, bool has_blanks,
                     char *text);
size_t ks_row_bytes(const Sheet *sheet);

/* Fails unless a clip's columns are those of the first. */
bool ks_check_same_columns(const char *const *names, size_t count, const char *const *first_names,
                           size_t first_count, const ks_clip *first, ks_report *report);

#endif
