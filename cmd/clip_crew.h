/* Builds a run of one document's clips on several threads. */
#ifndef CMD_CLIP_CREW_H
#define CMD_CLIP_CREW_H

#include "options.h"

/* The most clips in a run. Each needs a report, so that messages can come in the clips' order. */
enum { CREW_CLIPS = 32 };

typedef struct {
    ks_clip *clip; /* the caller's, if it was made */
    ks_status status;
    ks_report *report;
} BuiltClip;

/* Builds the clips from `first` on, and returns how many; 0 when out of memory. The caller frees
 * the reports. */
size_t build_clips(const Command *command, const ks_document *document, size_t first,
                   BuiltClip built[CREW_CLIPS]);

#endif
