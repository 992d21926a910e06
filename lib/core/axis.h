/* A clip's time axis. Times that lie close together far from zero, such as seconds since 1970, are
 * held as offsets from an origin, so that a double's digits all go to what differs between them.
 *
 * Until it has an origin, such a time is a double and its "rest": what rounding to that double
 * left out. */
#ifndef KS_CORE_AXIS_H
#define KS_CORE_AXIS_H

#include "core/number.h"
#include "core/time_text.h"

/* Below this size a time has no rest, and no origin. */
#define LARGE_TIME 0x1p20

typedef struct {
    double origin;        /* a whole number; a curve's time t stands for origin + t */
    const char *name;     /* of the time column; NULL for t */
    const char *own_name; /* what its file calls a column of dates or clock times; NULL for t */
    bool not_seconds;     /* the file says that its times are frames or fractions of a second */
    bool is_long;         /* its keys' times have more than 12 digits */
    bool is_fine;         /* and more than a double holds */
    Spelling spelling;    /* of its keys' times */
    double midnight; /* where dates count from a day of their own, that day's seconds since 1970 */
} TimeAxis;

/* A time or a duration in a flag. moment.h finds what it means on an axis. */
typedef struct {
    const char *text;   /* as it was typed */
    double value, rest; /* in seconds, if it has a unit */
    bool has_unit;
    bool is_spelled; /* as a date, a clock time or timecode; it has no value yet */
} Moment;

/* The rest of a number that was read from `text` as `value`. */
double ks_number_rest(Span text, double value);
/* Whether a time has at most this many significant digits, for a count up to 17. */
bool ks_fits_digits(double value, double rest, int digits);
/* Whether a time is a double that was printed in full. Its last digit then only tells that double
 * from its neighbours, and its rest means nothing. Short times may be either. */
typedef enum { PRINTED_EITHER, PRINTED_DOUBLE, PRINTED_DECIMAL } Printed;
Printed ks_how_printed(double value, double rest);

/* The offset of a time from an axis's origin. */
double ks_axis_offset(const TimeAxis *axis, double value, double rest);

/* Writes origin + offset with all of the origin's digits, and the offset's as `format` has them. */
char *ks_write_from_origin(char *out, double origin, double offset, NumberFormat format);

#endif
