/* The keys of a moving window on a stream: what must carry over from one window to the next. */
#ifndef KS_API_WINDOW_H
#define KS_API_WINDOW_H

#include "api/api.h"

/* Ready when zeroed. */
typedef struct {
    size_t head_end;   /* the line after those that every window starts with; 0 until a cut */
    double joint_time; /* of the key on that line */
    double start;      /* the time of the stream's first key */
    TimeAxis axis;     /* of the window that was first cut, without its texts */
    size_t rotations;  /* the tracks of that window that are one */
    ks_clip *last;     /* the window before, as it was built */
} Carry;

/* Makes a window's keys go on from the last one's: it drops those of the head, and keeps times,
 * turns and signs continuous. */
bool ks_continue_keys(Carry *carry, ks_document *document, const Setting *flags, ks_report *report);
/* The time, after retiming, before which no later key can change the clip's curves. */
double ks_settled_time(const Carry *carry, const ClipKeys *keys, const ks_clip *clip,
                       const Setting *flags, size_t reach);
/* The first line that the next window needs after carry->head_end; 0 if none can be cut. */
size_t ks_plan_cut(Carry *carry, const ClipKeys *keys, size_t reach);

#endif
