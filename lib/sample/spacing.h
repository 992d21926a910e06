/* Counting even steps: of time, and of arc length. */
#ifndef KS_SAMPLE_SPACING_H
#define KS_SAMPLE_SPACING_H

#include "curve/clip.h"

/* Fails with the limit on rows. */
bool ks_refuse_rows(double rows, ks_report *report);
/* The whole steps in a span. A last one that falls short by a thousandth of a step counts. */
bool ks_count_steps(double steps, size_t *count, bool *meets_end, ks_report *report);
/* Times one `spacing` of arc length apart. Sets *meets_end if the last is at the window's end. */
bool ks_space_evenly(Pool *pool, const ks_clip *clip, const Window *window, double spacing,
                     const char *along, List *times, bool *meets_end, ks_report *report);

#endif
