/* The keys of a moving slice on a stream: what must carry over from one slice to the next. */
#ifndef KS_STREAM_CARRY_H
#define KS_STREAM_CARRY_H

#include "keys/keys.h"

/* Ready when zeroed. */
typedef struct {
    size_t head_end;   /* the line after those that every slice starts with; 0 until a cut */
    double joint_time; /* of the key on that line */
    double start;      /* the time of the stream's first key */
    TimeAxis axis;     /* of the slice that was first cut, without its texts */
    size_t rotations;  /* the tracks of that slice that are one */
    ks_clip *last;     /* the slice before, as it was built */
} Carry;

/* Makes a slice's keys go on from the last one's: it drops those of the head, and keeps times,
 * turns and signs continuous. */
bool ks_continue_keys(Carry *carry, ks_document *document, const Setting *flags, ks_report *report);
/* The time, after retiming, before which no later key can change the clip's curves. */
double ks_settled_time(const Carry *carry, const ClipKeys *keys, const ks_clip *clip,
                       const Setting *flags, size_t lookahead);
/* The first line that the next slice needs after carry->head_end; 0 if none can be cut. */
size_t ks_plan_cut(Carry *carry, const ClipKeys *keys, size_t lookahead);

#endif
