/* A table into tracks. */
#ifndef KS_READ_TABLE_COLUMNS_H
#define KS_READ_TABLE_COLUMNS_H

#include "keys/keys.h"
#include "read/builder.h"
#include "read/table/context.h"
#include "read/table/table.h"

/* Finds what each column means, and adds the tracks. */
bool ks_table_tracks(Reader *reader, Table *table, const TableContext *context, ClipKeys *clip);

#endif
