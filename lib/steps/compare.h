/* --compare: builds the other file's clips by the same flags, and writes how far they are. */
#ifndef KS_STEPS_COMPARE_H
#define KS_STEPS_COMPARE_H

#include "options/settings.h"
#include "write/output.h"

bool ks_compare_clips(Output *out, ks_clip *const *clips, size_t count, const Setting *flags);

#endif
