/* Sampled rows, a block at a time. Each thread evaluates and formats a block of its own, and then
 * waits for its turn to write it. So memory does not grow with the rows, and the bytes do not
 * depend on the threads. */
#ifndef KS_WRITE_TABLE_BLOCKS_H
#define KS_WRITE_TABLE_BLOCKS_H

#include "write/output.h"
#include "write/table/sheet.h"

/* `sheet` is NULL in a rehearsal. `share` is these rows' part of all the work, for the sink. */
bool ks_write_blocks(Output *out, const Sampler *sampler, Sheet *sheet, double share);

#endif
