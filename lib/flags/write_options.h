/* The flags for sampling and writing, as the typed options that those layers take. */
#ifndef KS_FLAGS_WRITE_OPTIONS_H
#define KS_FLAGS_WRITE_OPTIONS_H

#include "write/writers.h"

/* The words of -e: the quantities, and then the exports. */
const char *ks_emit_name(size_t index);
/* It cannot fail, and does not check that the flags go together. */
WriteOptions ks_write_options(const Setting *flags);

#endif
