/* Targets for tracks whose format has only names, as a table has. This is the one place that reads
 * a node and a property out of a column's name. */
#ifndef KS_READ_NAMED_TARGETS_H
#define KS_READ_NAMED_TARGETS_H

#include "keys/keys.h"
#include "read/builder.h"

/* Gives a target to each of a clip's components that has none. */
bool ks_name_targets(Reader *reader, ClipKeys *clip);

#endif
