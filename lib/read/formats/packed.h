/* Files that gzip or zip has packed. The error gives the command that unpacks them. */
#ifndef KS_READ_FORMATS_PACKED_H
#define KS_READ_FORMATS_PACKED_H

#include "read/builder.h"

/* Fails for gzip, and for a zip that holds JSON or USD. Any other zip is left to the decoder. */
bool ks_refuse_packed(Reader *reader, const Input *input);

#endif
