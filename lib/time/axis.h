/* A clip's time axis. Times that lie close together far from zero, such as seconds since 1970, are
 * held as offsets from an origin, so that a double's digits all go to what differs between them. */
#ifndef KS_TIME_AXIS_H
#define KS_TIME_AXIS_H

#include "number/long_number.h"
#include "time/time_text.h"

typedef struct {
    double origin;        /* a whole number; a curve's time t stands for origin + t */
    const char *name;     /* of the time column; NULL for t */
    const char *own_name; /* what its file calls a column of dates or clock times; NULL for t */
    bool not_seconds;     /* the file says that its times are frames or fractions of a second */
    bool in_seconds;      /* its file or a flag says that they are seconds */
    bool is_long;         /* its keys' times have more than 12 digits */
    bool is_fine;         /* and more than a double holds */
    Spelling spelling;    /* of its keys' times */
    double midnight; /* where dates count from a day of their own, that day's seconds since 1970 */
} TimeAxis;

/* A time or a duration in a flag. moment.h finds what it means on an axis. */
typedef struct {
    const char *text;      /* as it was typed */
    double value, residue; /* in seconds, if it has a unit */
    bool has_unit;
    bool is_spelled; /* as a date, a clock time or timecode; it has no value yet */
} Moment;

/* The offset of a time from an axis's origin. */
static inline double ks_axis_offset(const TimeAxis *axis, double value, double residue)
{
    return axis->origin == 0 ? value : (value - axis->origin) + residue;
}

#endif
