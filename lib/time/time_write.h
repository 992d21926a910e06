/* Seconds into dates, clock times and timecode. */
#ifndef KS_TIME_TIME_WRITE_H
#define KS_TIME_TIME_WRITE_H

#include "time/time_text.h"

/* Beside strptime's codes, a format that is written may have %- for a minus sign and %N for a
 * timecode's frame. %f is the spelling's `decimals` digits. */
typedef struct {
    Spelling spelling;
    const char *format; /* in place of the spelling's own */
    const char *minus;
    double zero; /* the whole seconds, in the spelling's zone, that a time of 0 stands for */
} TimeWriter;

/* The most that one code writes. */
enum { TIME_CODE_BYTES = 16, MAX_TIME_DECIMALS = 9 };

/* Whether a time is within the years 1 to 9999, or as many hours as a clock can show. */
bool ks_can_spell(const TimeWriter *writer, double t);
/* Writes such a time, and returns the end. */
char *ks_write_spelled(char *out, const TimeWriter *writer, double t);

#endif
