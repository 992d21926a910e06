#ifndef KS_SAMPLE_ALIASING_H
#define KS_SAMPLE_ALIASING_H

#include "sample/grid.h"

/* Notes an even grid that is so much coarser than the keys that it loses most of their motion. */
void ks_note_aliasing(const ks_clip *clip, const Grid *grid, ks_report *report);

#endif
