/* Tables with a series in each row, and the times in the first. */
#ifndef KS_READ_TABLE_TRANSPOSE_H
#define KS_READ_TABLE_TRANSPOSE_H

#include "read/table/table.h"

/* Whether a table could be one, and whether it has enough columns for that to be likely. */
bool ks_may_be_transposed(const Table *table);
bool ks_seems_transposed(const Table *table);
/* Replaces it by the table with a series in each column. */
bool ks_transpose(Reader *reader, Table *table);

#endif
