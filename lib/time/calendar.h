/* The Gregorian calendar, in UTC and without leap seconds. */
#ifndef KS_TIME_CALENDAR_H
#define KS_TIME_CALENDAR_H

#include <stdbool.h>
#include <stdint.h>

enum { DAY_SECONDS = 86400 };

typedef struct {
    int year, month, day; /* the last two from 1 */
} Date;

/* In English, from January and from Sunday. Each list ends in NULL. */
extern const char *const ks_month_names[], *const ks_weekday_names[];

/* Whether there is such a day, in the years from 1 to 9999. */
bool ks_date_exists(Date date);
/* Days since 1970-01-01. */
int64_t ks_days_of(Date date);

/* The reverse, for a day from the year 1. */
Date ks_date_of(int64_t days);

#endif
