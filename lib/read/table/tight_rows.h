/* A shortcut for tight rows: those of numbers and single delimiters, and nothing else. */
#ifndef KS_READ_TABLE_TIGHT_ROWS_H
#define KS_READ_TABLE_TIGHT_ROWS_H

#include "read/table/table.h"

/* Reads the rows from `row` up to `end` out of an Input, until one is not tight, and moves *text
 * past them. Returns the first row that it left. Without AVX2 it leaves them all. */
size_t ks_read_tight_rows(const char **text, char delimiter, const Column *columns, size_t width,
                          size_t row, size_t end);

#endif
