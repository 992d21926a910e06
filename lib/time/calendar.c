#include "time/calendar.h"

#include <stddef.h>

const char *const ks_month_names[] = {"January",  "February", "March",  "April",     "May",
                                      "June",     "July",     "August", "September", "October",
                                      "November", "December", NULL};
const char *const ks_weekday_names[] = {"Sunday",   "Monday", "Tuesday",  "Wednesday",
                                        "Thursday", "Friday", "Saturday", NULL};

/* The days of a year before its month, which may be 13. */
static int days_before_month(int year, int month)
{
    static const int before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return before[month - 1] + (month > 2 && is_leap);
}

bool ks_date_exists(Date date)
{
    return date.year >= 1 && date.year <= 9999 && date.month >= 1 && date.month <= 12 &&
           date.day >= 1 &&
           date.day <= days_before_month(date.year, date.month + 1) -
                           days_before_month(date.year, date.month);
}

int64_t ks_days_of(Date date)
{
    const int64_t past = date.year - 1;
    const int64_t from_year_1_to_1970 = 719162;
    return 365 * past + past / 4 - past / 100 + past / 400 +
           days_before_month(date.year, date.month) + date.day - 1 - from_year_1_to_1970;
}

Date ks_date_of(int64_t days)
{
    /* 400 years have 146,097 days. The estimate is the year, or the one after. */
    Date date = {(int)((days + 719162 + 2) * 400 / 146097) + 1, 1, 1};
    int64_t day = days - ks_days_of(date);
    if (day < 0) {
        date.year--;
        day = days - ks_days_of(date);
    }
    date.month = (int)day / 32 + 1;
    if (day >= days_before_month(date.year, date.month + 1))
        date.month++;
    date.day = (int)day - days_before_month(date.year, date.month) + 1;
    return date;
}
