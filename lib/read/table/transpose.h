/* Tables with a series in each row, and the times in the first. */
#ifndef KS_READ_TABLE_TRANSPOSE_H
#define KS_READ_TABLE_TRANSPOSE_H

#include "read/table/table.h"

/* Whether a table seems to be one. */
bool ks_seems_transposed(const Table *table);
/* Replaces it by the table with a series in each column. */
bool ks_transpose(Reader *reader, Table *table);

#endif
