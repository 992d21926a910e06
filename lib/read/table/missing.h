/* --missing: words and numbers that stand for no value. */
#ifndef KS_READ_TABLE_MISSING_H
#define KS_READ_TABLE_MISSING_H

#include "read/builder.h"
#include "read/table/cell.h"

/* As ks_parse_cell, but a word that --missing lists is an empty cell. */
CellKind ks_read_cell(const ReadOptions *options, Span cell, double *value);
/* Empties the numbers that --missing lists, and says whether there were any. This waits until the
 * time is known, since a time of 0 or -1 is no gap. */
bool ks_empty_missing(Reader *reader, double *cells, size_t count);
/* Notes a component whose least value looks like a mark for "none". */
void ks_note_missing_marks(const Reader *reader, const Keys *keys);

#endif
