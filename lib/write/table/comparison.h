/* The table of --compare: how far each track of some clips is from its twin in others. */
#ifndef KS_WRITE_TABLE_COMPARISON_H
#define KS_WRITE_TABLE_COMPARISON_H

#include "write/output.h"

/* `others` has a twin for each clip. If an error is above --tolerance, it fails with KS_DIFFERENT
 * once the whole table is written. */
bool ks_write_comparison(Output *out, ks_clip *const *clips, ks_clip *const *others, size_t count);

#endif
