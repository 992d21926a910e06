/* The spellings of time that are known without a format. */
#include <math.h>
#include <string.h>

#include "time/time_scan.h"

/* Reads the first of some formats that matches. */
static bool scan_any(TimeScan *scan, const char *const *formats)
{
    for (; *formats; formats++)
        if (ks_scan_format(scan, *formats))
            return true;
    return false;
}

/* Makes the hours of a spelling those of a 12-hour clock, if AM or PM follows. */
static void scan_meridiem(TimeScan *scan)
{
    char *hour = strstr(scan->spelling.format, "%H");
    if (scan_any(scan, (const char *const[]){" %p", "%p", NULL}) && hour)
        hour[1] = 'I';
}

/* The time of day and the zone that may follow a date. */
static void scan_after_date(TimeScan *scan)
{
    static const char *const clocks[] = {"T%H:%M", " %H:%M", ", %H:%M", "_%H:%M", NULL};
    if (!*scan->at || !scan_any(scan, clocks))
        return;
    (void)ks_scan_format(scan, ":%S");
    if (*scan->at)
        scan_meridiem(scan);
    if (*scan->at)
        (void)scan_any(scan, (const char *const[]){"%z", " %z", NULL});
}

/* Whether the fields of a scan are those of some moment. */
static bool names_a_moment(const TimeScan *scan)
{
    const bool is_leap_year = ks_date_exists((Date){scan->date.year, 2, 29});
    if (!ks_date_exists(scan->date) || scan->day_of_year > (is_leap_year ? 366 : 365))
        return false;
    if ((scan->is_am || scan->is_pm) && scan->hour > 12)
        return false;
    /* ISO 8601 lets a day end at 24:00:00, and no later. With no date, hours may go on. */
    const bool is_on_the_hour = scan->minute == 0 && scan->second == 0 && scan->fraction == 0;
    if (scan->has_date && scan->hour > (is_on_the_hour ? 24 : 23))
        return false;
    if (scan->has_hour && scan->minute > 59)
        return false;
    return !scan->has_minute || scan->second <= 60; /* which is a leap second */
}

/* Turns the fields of a finished scan into seconds. False if they name no moment. */
static bool finish(const TimeScan *scan, const TimeHints *hints, ParsedTime *time)
{
    if (*scan->at || !names_a_moment(scan))
        return false;
    int64_t hour = scan->hour;
    if (scan->is_am || scan->is_pm)
        hour = hour % 12 + (scan->is_pm ? 12 : 0);
    int64_t seconds = 3600 * hour + 60 * scan->minute + scan->second;
    if (scan->has_date) {
        const int64_t days =
            ks_days_of(scan->date) + (scan->day_of_year ? scan->day_of_year - 1 : 0);
        seconds += DAY_SECONDS * days;
    }
    /* A time with a zone is counted in UTC, whether it has a date or not. */
    if (scan->has_zone && !scan->is_epoch)
        seconds -= scan->spelling.zone;
    else if (scan->has_date)
        seconds -= hints->zone;
    time->whole = (double)seconds;
    time->fraction = scan->fraction;
    time->has_clock = scan->has_hour;
    time->spelling = scan->spelling;
    time->spelling.kind = scan->has_date || scan->is_epoch ? TIME_DATE : TIME_CLOCK;
    return true;
}

static bool parse_by_format(TimeScan scan, const char *format, const TimeHints *hints,
                            ParsedTime *time)
{
    if (!ks_scan_format(&scan, format))
        return false;
    if (scan.has_date && !scan.has_hour)
        scan_after_date(&scan);
    return finish(&scan, hints, time);
}

/* 01/03/2024, where only a field above 12 tells the day from the month. */
static bool parse_either_order(const TimeScan *scan, const char *day_first, const char *month_first,
                               const TimeHints *hints, ParsedTime *time)
{
    ParsedTime by_day = {0};
    const bool is_day_first = parse_by_format(*scan, day_first, hints, &by_day);
    const bool is_month_first = parse_by_format(*scan, month_first, hints, time);
    if (is_day_first && (!is_month_first || hints->order == ORDER_DAY_FIRST))
        *time = by_day;
    if (is_day_first != is_month_first)
        time->order = is_day_first ? ORDER_DAY_FIRST : ORDER_MONTH_FIRST;
    else if (is_day_first && hints->order == ORDER_UNKNOWN)
        time->doubt = TIME_HAS_TWO_ORDERS;
    return is_day_first || is_month_first;
}

static bool parse_date(const TimeScan *scan, const TimeHints *hints, ParsedTime *time)
{
    static const char *const iso_basic[] = {"%Y%m%dT%H%M%S", "%Y%m%dT%H%M%S%z", "%Y%m%dT%H%M",
                                            "%Y%m%dT%H%M%z"};
    static const char *const others[] = {
        "%Y/%m/%d",     "%d.%m.%Y",       "%Y.%m.%d", "%d %b %Y",  "%d-%b-%Y",
        "%d/%b/%Y",     "%d %b, %Y",      "%b %d %Y", "%b %d, %Y", "%b. %d, %Y",
        "%a, %d %b %Y", "%a %b %d %T %Y", "%b %Y",    "%Y-%m"};
    time->is_plain = true;
    if (parse_by_format(*scan, "%Y-%m-%d", hints, time))
        return true;
    for (size_t i = 0; i < sizeof iso_basic / sizeof *iso_basic; i++)
        if (parse_by_format(*scan, iso_basic[i], hints, time))
            return true;
    time->is_plain = false;
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (parse_by_format(*scan, others[i], hints, time))
            return true;
    return parse_either_order(scan, "%d/%m/%Y", "%m/%d/%Y", hints, time) ||
           parse_either_order(scan, "%d-%m-%Y", "%m-%d-%Y", hints, time);
}

/* Timecode counts whole frames to its second. Drop-frame skips the first labels of nine minutes in
 * ten: two at 30 fps, and four at 60. */
static TimeDoubt count_frames(const int64_t fields[4], const TimeHints *hints, ParsedTime *time)
{
    if (hints->frames == 0)
        return TIME_NEEDS_RATE;
    const double nominal = round(hints->frames / hints->seconds);
    const double minutes = (double)(60 * fields[0] + fields[1]);
    const double frame = (double)fields[3];
    const double skipped = time->spelling.drops_frames ? nominal / 15 : 0;
    if (time->spelling.drops_frames && fmod(nominal, 30) != 0)
        return TIME_CANNOT_DROP;
    if (frame >= nominal)
        return TIME_NEEDS_HIGHER_RATE;
    if (fields[2] == 0 && fields[1] % 10 != 0 && frame < skipped)
        return TIME_WAS_DROPPED;
    const double frames = (60 * minutes + (double)fields[2]) * nominal + frame -
                          skipped * (minutes - floor(minutes / 10));
    time->whole = (frames + time->fraction) * hints->seconds / hints->frames;
    time->fraction = 0;
    return TIME_IS_SURE;
}

/* 02:03.5, 1:02:03.5, or timecode. The first field may be as large as it likes. */
static bool parse_clock(TimeScan scan, const TimeHints *hints, ParsedTime *time)
{
    const double sign = *scan.at == '-' ? -1 : 1;
    scan.at += sign < 0;
    const bool is_short = ks_is_digit(scan.at[0]) && !ks_is_digit(scan.at[1]);
    int64_t fields[4] = {ks_scan_digits(&scan, 1, 9)};
    size_t count = 1;
    bool is_valid = fields[0] >= 0;
    for (; count < 4 && (*scan.at == ':' || *scan.at == ';'); count++) {
        scan.spelling.drops_frames |= *scan.at++ == ';';
        fields[count] = count == 3 ? ks_scan_digits(&scan, 1, 3) : ks_scan_digits(&scan, 2, 2);
        is_valid &= fields[count] >= 0 && (count == 3 || fields[count] < 60);
    }
    ks_scan_fraction(&scan);
    if (!is_valid || *scan.at || count == 1 || (scan.spelling.drops_frames && count < 4))
        return false;
    *time = (ParsedTime){.fraction = scan.fraction,
                         .spelling = scan.spelling,
                         .is_plain = true,
                         .frame = (int)fields[3]};
    time->spelling.kind = count == 4 ? TIME_TIMECODE : TIME_CLOCK;
    time->spelling.unpadded = is_short ? SHORT_HOUR | SHORT_MINUTE : 0;
    if (count == 4) {
        time->doubt = count_frames(fields, hints, time);
    } else if (count == 3) {
        time->whole = (double)(3600 * fields[0] + 60 * fields[1] + fields[2]);
        memcpy(time->spelling.format, "%H:%M:%S", 8);
    } else {
        time->whole = (double)(60 * fields[0] + fields[1]);
        time->may_be_hours = fields[0] <= 24 && !scan.spelling.point && sign > 0;
        memcpy(time->spelling.format, "%M:%S", 5);
    }
    time->whole *= sign;
    time->fraction *= sign;
    return true;
}

/* 1:02 PM */
static bool parse_twelve_hours(TimeScan scan, const TimeHints *hints, ParsedTime *time)
{
    if (!ks_scan_format(&scan, "%H:%M"))
        return false;
    (void)ks_scan_format(&scan, ":%S");
    scan_meridiem(&scan);
    return (scan.is_am || scan.is_pm) && finish(&scan, hints, time);
}

bool ks_parse_time(Span text, const TimeHints *hints, ParsedTime *time)
{
    char copy[80];
    if (text.size == 0 || text.size >= sizeof copy)
        return false;
    /* Pages have no-break spaces in dates, and newer systems a narrow one before AM and PM. */
    size_t size = 0;
    for (size_t i = 0; i < text.size; i++) {
        const bool is_narrow_space =
            text.size - i >= 3 && memcmp(text.at + i, "\xE2\x80\xAF", 3) == 0;
        const bool is_wide_space = text.size - i >= 2 && memcmp(text.at + i, "\xC2\xA0", 2) == 0;
        copy[size++] = (char)(is_narrow_space || is_wide_space ? ' ' : text.at[i]);
        if (is_narrow_space)
            i += 2;
        else if (is_wide_space)
            i++;
    }
    copy[size] = '\0';
    const TimeScan scan = {.at = copy, .date = {1970, 1, 1}};
    *time = (ParsedTime){0};
    if (hints->format)
        return parse_by_format(scan, hints->format, hints, time);
    if (parse_clock(scan, hints, time) || parse_date(&scan, hints, time) ||
        parse_twelve_hours(scan, hints, time))
        return true;
    /* An interval is two dates of one length, with a slash between them. */
    if (size % 2 == 0 || copy[size / 2] != '/')
        return false;
    copy[size / 2] = '\0';
    return time->is_interval = parse_by_format(scan, "%Y-%m-%d", hints, time);
}

double ks_day_length(const Spelling *spelling)
{
    if (spelling->kind == TIME_CLOCK)
        return DAY_SECONDS;
    if (spelling->kind != TIME_TIMECODE)
        return 0;
    const TimeHints hints = {.frames = spelling->frames, .seconds = spelling->seconds};
    ParsedTime time = {.spelling = *spelling};
    (void)count_frames((const int64_t[]){24, 0, 0, 0}, &hints, &time);
    return time.whole;
}
