/* --columns, for a format that is no table. */
#ifndef KS_READ_NAMED_COLUMNS_H
#define KS_READ_NAMED_COLUMNS_H

#include "read/builder.h"

/* Leaves each clip only the output columns that the flag names, unless a table has used it. */
bool ks_pick_named_columns(Reader *reader);

#endif
