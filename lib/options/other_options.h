/* What to offer for the name of an option that there is not. */
#ifndef KS_OPTIONS_OTHER_OPTIONS_H
#define KS_OPTIONS_OTHER_OPTIONS_H

#include "base/text.h"

/* The option to offer for a name that is none: the one that does the job of another program's
 * option, or else the nearest. NULL if there is none. */
const char *ks_likely_option(Span name);

#endif
