/* A table into tracks. */
#ifndef KS_READ_TABLE_COLUMNS_H
#define KS_READ_TABLE_COLUMNS_H

#include "read/table/times.h"

/* Finds what each column means, and adds the tracks. `like` gives their name and settings. */
bool ks_table_tracks(Reader *reader, Table *table, const Keys *like, ClipKeys *clip);

#endif
