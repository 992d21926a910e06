/* Reading the fields of a date or a time by strptime's codes. */
#ifndef KS_TIME_TIME_SCAN_H
#define KS_TIME_TIME_SCAN_H

#include "time/calendar.h"
#include "time/time_text.h"

/* A text that is being read, and what has been found in it. */
typedef struct {
    const char *at; /* ends in a zero byte */
    Date date;
    int day_of_year; /* 0 if it is not given */
    int64_t hour, minute, second;
    double fraction;
    bool has_date, has_hour, has_minute, has_zone;
    bool is_epoch; /* `second` counts from 1970 */
    bool is_am, is_pm;
    Spelling spelling; /* with the formats that have matched so far */
} TimeScan;

/* Reads on by a format. If the text does not match, the scan is left as it was. */
bool ks_scan_format(TimeScan *scan, const char *format);
/* Reads from `least` to `most` digits. -1 if there are not that many. */
int64_t ks_scan_digits(TimeScan *scan, size_t least, size_t most);
/* Reads a point or a comma and the digits after it, if they are there. */
void ks_scan_fraction(TimeScan *scan);

#endif
