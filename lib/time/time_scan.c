#include "time/time_scan.h"

#include <string.h>

int64_t ks_scan_digits(TimeScan *scan, size_t least, size_t most)
{
    int64_t number = 0;
    size_t count = 0;
    for (; count < most && ks_is_digit(scan->at[count]); count++)
        number = 10 * number + (scan->at[count] - '0');
    scan->at += count;
    return count >= least ? number : -1;
}

/* The digits after a point. Those beyond a double's reach are passed over. */
static void scan_decimals(TimeScan *scan)
{
    const char *start = scan->at;
    const double digits = (double)ks_scan_digits(scan, 0, 15);
    double scale = 1;
    scan->spelling.decimals = (int)(scan->at - start);
    for (; start < scan->at; start++)
        scale *= 10;
    scan->at += strspn(scan->at, "0123456789");
    scan->fraction = digits / scale;
}

void ks_scan_fraction(TimeScan *scan)
{
    if ((*scan->at != '.' && *scan->at != ',') || !ks_is_digit(scan->at[1]))
        return;
    scan->spelling.point = *scan->at++;
    scan_decimals(scan);
}

/* A field of up to `most` digits. `if_short` is recorded if it has only one. */
static int64_t scan_field(TimeScan *scan, size_t most, unsigned if_short)
{
    const char *start = scan->at;
    const int64_t number = ks_scan_digits(scan, 1, most);
    if (scan->at - start == 1)
        scan->spelling.unpadded |= if_short;
    return number;
}

/* A name in full, or its first three letters. Returns its index, or -1. */
static int scan_name(TimeScan *scan, const char *const *names, bool *is_long)
{
    size_t size = 0;
    while (ks_lower(scan->at[size]) >= 'a' && ks_lower(scan->at[size]) <= 'z')
        size++;
    const Span word = {scan->at, size};
    for (int i = 0; names[i]; i++) {
        const char start[] = {names[i][0], names[i][1], names[i][2], '\0'};
        const bool is_sept = strcmp(start, "Sep") == 0 && ks_span_is(word, "Sept");
        if (!ks_span_is(word, start) && !is_sept && !ks_span_is(word, names[i]))
            continue;
        *is_long = size > 3 && !is_sept;
        scan->at += size;
        return i;
    }
    return -1;
}

static bool scan_word(TimeScan *scan, const char *word)
{
    const Span next = {scan->at, strnlen(scan->at, strlen(word))};
    if (!ks_span_is(next, word))
        return false;
    scan->at += next.size;
    return true;
}

/* Z, UTC, GMT, +01, +0100 or +01:00. */
static bool scan_zone(TimeScan *scan)
{
    const char *start = scan->at;
    if (*start == '+' || *start == '-') {
        scan->at++;
        const int64_t hours = ks_scan_digits(scan, 2, 2);
        const int64_t minutes =
            scan_word(scan, ":") || ks_is_digit(*scan->at) ? ks_scan_digits(scan, 2, 2) : 0;
        if (hours < 0 || hours > 23 || minutes < 0 || minutes > 59)
            return false;
        scan->spelling.zone = (int)(3600 * hours + 60 * minutes) * (*start == '-' ? -1 : 1);
    } else if (!scan_word(scan, "Z") && !scan_word(scan, "UTC") && !scan_word(scan, "GMT")) {
        return false;
    }
    memcpy(scan->spelling.zone_text, start, (size_t)(scan->at - start));
    return scan->has_zone = true;
}

static bool scan_date_code(TimeScan *scan, char code)
{
    Date *date = &scan->date;
    bool is_long;
    scan->has_date = true;
    switch (code) {
    case 'Y':
        return (date->year = (int)ks_scan_digits(scan, 4, 4)) >= 0;
    case 'y': /* as POSIX has it, from 1969 to 2068 */
        if ((date->year = (int)ks_scan_digits(scan, 1, 2)) < 0)
            return false;
        date->year += date->year < 69 ? 2000 : 1900;
        return true;
    case 'm':
        return (date->month = (int)scan_field(scan, 2, SHORT_MONTH)) >= 0;
    case 'd':
    case 'e':
        (void)scan_word(scan, " ");
        return (date->day = (int)scan_field(scan, 2, SHORT_DAY)) >= 0;
    case 'j':
        return (scan->day_of_year = (int)scan_field(scan, 3, 0)) > 0;
    case 'a':
    case 'A':
        return scan_name(scan, ks_weekday_names, &is_long) >= 0;
    default:
        return (date->month = scan_name(scan, ks_month_names, &scan->spelling.has_long_month) + 1) >
               0;
    }
}

/* `next` is the rest of the format. */
static bool scan_clock_code(TimeScan *scan, char code, const char *next)
{
    switch (code) {
    case 'H':
    case 'I':
        scan->has_hour = true;
        return (scan->hour = scan_field(scan, 2, SHORT_HOUR)) >= 0;
    case 'M': /* with no hours before them, minutes go on past 59 */
        scan->has_minute = true;
        scan->minute = scan->has_hour || *next == '%' ? ks_scan_digits(scan, 1, 2)
                                                      : scan_field(scan, 9, SHORT_MINUTE);
        return scan->minute >= 0;
    case 'S':
    case 's':
        scan->is_epoch = code == 's';
        scan->second = ks_scan_digits(scan, 1, scan->is_epoch ? 15 : 2);
        if (!strstr(next, "%f") && *next != ',')
            ks_scan_fraction(scan);
        return scan->second >= 0;
    case 'f':
        scan_decimals(scan);
        return scan->spelling.decimals > 0;
    case 'p':
        scan->is_am = scan_word(scan, "AM");
        scan->is_pm = !scan->is_am && scan_word(scan, "PM");
        return scan->is_am || scan->is_pm;
    default:
        return scan_zone(scan);
    }
}

static const char date_codes[] = "YymdejaAbBh";
static const char clock_codes[] = "HIMSsfpzZ";

/* What a code is short for; NULL if it is no such code. */
static const char *expand(char code)
{
    static const char codes[] = "FDTRrnt";
    static const char *const formats[] = {"%Y-%m-%d",    "%m/%d/%y", "%H:%M:%S", "%H:%M",
                                          "%I:%M:%S %p", " ",        " "};
    const char *found = code ? strchr(codes, code) : NULL;
    return found ? formats[found - codes] : NULL;
}

static void record(Spelling *spelling, const char *part, size_t size)
{
    const size_t used = strlen(spelling->format);
    if (used + size < sizeof spelling->format)
        memcpy(spelling->format + used, part, size);
}

static bool scan_on(TimeScan *scan, const char *format)
{
    for (const char *at = format; *at; at++) {
        const char *part = at;
        bool ok = true;
        if (*at == '%' && expand(at[1])) {
            if (!scan_on(scan, expand(*++at)))
                return false;
            continue;
        }
        if (*at == '%' && *++at != '%') {
            ok = strchr(date_codes, *at) ? scan_date_code(scan, *at)
                                         : scan_clock_code(scan, *at, at + 1);
        } else if (*at == ' ') {
            ok = *scan->at == ' ';
            scan->at += strspn(scan->at, " ");
        } else {
            ok = ks_lower(*scan->at) == ks_lower(*at);
            scan->at += ok;
        }
        if (!ok)
            return false;
        record(&scan->spelling, part, (size_t)(at - part) + 1);
    }
    return true;
}

bool ks_scan_format(TimeScan *scan, const char *format)
{
    if (*format != '%' && ks_lower(*format) != ks_lower(*scan->at))
        return false; /* most tries end here, and spare the copy */
    TimeScan tried = *scan;
    if (!scan_on(&tried, format))
        return false;
    *scan = tried;
    return true;
}

bool ks_is_time_format(const char *format)
{
    enum { LONGEST = 40 };
    bool has_code = false;
    for (const char *at = format; (at = strchr(at, '%')) != NULL; at += 2) {
        const char code = at[1];
        if (!code ||
            !(code == '%' || expand(code) || strchr(date_codes, code) || strchr(clock_codes, code)))
            return false;
        has_code |= code != '%';
    }
    return has_code && strlen(format) <= LONGEST;
}
