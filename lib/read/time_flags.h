/* --time none and --time-unit, which hold for all formats. */
#ifndef KS_READ_TIME_FLAGS_H
#define KS_READ_TIME_FLAGS_H

#include "read/builder.h"

/* Drops a clip's times, or turns them into seconds with all that depends on them. */
bool ks_apply_time_flags(Reader *reader, ClipKeys *clip);

#endif
