/* Clock times, SMPTE timecode and ISO 8601 instants, into seconds. */
#include <math.h>
#include <string.h>

#include "read/table/cell.h"

/* Reads from `least` to `most` digits, and moves past them. -1 if there are not that many. */
static int64_t take_digits(const char **text, size_t least, size_t most)
{
    int64_t number = 0;
    size_t count = 0;
    for (; count < most && ks_is_digit((*text)[count]); count++)
        number = 10 * number + ((*text)[count] - '0');
    *text += count;
    return count >= least ? number : -1;
}

static bool take(const char **text, const char *marks)
{
    const bool found = **text && strchr(marks, **text);
    *text += found;
    return found;
}

static double take_fraction(const char **text)
{
    if (!ks_is_digit((*text)[**text != '\0']) || !take(text, ".,"))
        return 0;
    const char *start = *text;
    const double digits = (double)take_digits(text, 1, 15);
    double scale = 1;
    for (; start < *text; start++)
        scale *= 10;
    *text += strspn(*text, "0123456789");
    return digits / scale;
}

static bool is_leap(int64_t year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

/* Days since 1970-01-01 in the Gregorian calendar. False if there is no such date. */
static bool count_days(int64_t year, int64_t month, int64_t day, int64_t *days)
{
    static const int before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    if (year < 1 || month < 1 || month > 12 || day < 1 ||
        day > before[month] - before[month - 1] + (month == 2 && is_leap(year)))
        return false;
    const int64_t past = year - 1;
    *days = 365 * past + past / 4 - past / 100 + past / 400 + before[month - 1] +
            (month > 2 && is_leap(year)) + day - 719163;
    return true;
}

/* The zone's offset in seconds; a missing one is UTC. False if anything else follows. */
static bool take_zone(const char *text, int64_t *offset)
{
    *offset = 0;
    (void)take(&text, " ");
    if (!*text || ks_is_word(text, "Z") || ks_is_word(text, "UTC"))
        return true;
    const int64_t sign = *text == '-' ? -1 : 1,
                  hours = take(&text, "+-") ? take_digits(&text, 2, 2) : -1;
    const int64_t minutes = take(&text, ":") || *text ? take_digits(&text, 2, 2) : 0;
    *offset = sign * (3600 * hours + 60 * minutes);
    return hours >= 0 && hours < 24 && minutes >= 0 && minutes < 60 && !*text;
}

static bool parse_instant(const char *text, double *value)
{
    const int64_t year = take_digits(&text, 4, 4);
    const bool is_basic = !take(&text, "-");
    const int64_t month = take_digits(&text, 2, 2);
    const int64_t day = is_basic || take(&text, "-") ? take_digits(&text, 2, 2) : -1;
    int64_t days, clock[3] = {0}, offset = 0;
    double fraction = 0;
    if (!count_days(year, month, day, &days) || (is_basic && *text != 'T'))
        return false;
    if (*text) {
        clock[0] = take(&text, "Tt ") ? take_digits(&text, 1, 2) : -1;
        clock[1] = is_basic || take(&text, ":") ? take_digits(&text, 2, 2) : -1;
        if (is_basic ? ks_is_digit(*text) : take(&text, ":")) {
            clock[2] = take_digits(&text, 2, 2);
            fraction = take_fraction(&text);
        }
    }
    if (clock[0] < 0 || clock[0] > 24 || clock[1] < 0 || clock[1] > 59 || clock[2] < 0 ||
        clock[2] > 60 || !take_zone(text, &offset))
        return false;
    *value =
        (double)(86400 * days + 3600 * clock[0] + 60 * clock[1] + clock[2] - offset) + fraction;
    return true;
}

/* Timecode counts whole frames to its second. Drop-frame skips the first labels of nine minutes in
 * ten: two at 30 fps, and four at 60. */
static CellKind timecode_seconds(const int64_t fields[4], double fraction, bool drops,
                                 const Setting *unit, double *value)
{
    *value = 0;
    if (!ks_is_frame_rate(unit))
        return CELL_TIMECODE;
    const double nominal = round(unit->number / unit->second),
                 minutes = (double)(60 * fields[0] + fields[1]);
    const double skipped = drops ? round(nominal / 15) : 0, frame = (double)fields[3];
    if (frame >= nominal || (fields[2] == 0 && fields[1] % 10 != 0 && frame < skipped))
        return CELL_WORD;
    const double frames = (60 * minutes + (double)fields[2]) * nominal + frame -
                          skipped * (minutes - floor(minutes / 10));
    *value = (frames + fraction) * unit->second / unit->number;
    return CELL_TIMECODE;
}

CellKind ks_parse_time(const char *text, const Setting *unit, double *value)
{
    if (parse_instant(text, value))
        return CELL_CLOCK;
    const double sign = take(&text, "-") ? -1 : 1;
    int64_t fields[4] = {take_digits(&text, 1, 9)};
    size_t count = 1;
    bool drops = false, valid = fields[0] >= 0;
    for (; count < 4 && (*text == ':' || *text == ';'); count++) {
        drops |= *text++ == ';';
        fields[count] = take_digits(&text, count == 3 ? 1 : 2, count == 3 ? 3 : 2);
        valid &= fields[count] >= 0 && (count == 3 || fields[count] < 60);
    }
    const double fraction = take_fraction(&text);
    if (!valid || *text || count == 1 || (drops && count < 4))
        return CELL_WORD;
    CellKind kind = CELL_CLOCK;
    if (count == 4)
        kind = timecode_seconds(fields, fraction, drops, unit, value);
    else
        *value = (double)(count == 2 ? 60 * fields[0] + fields[1]
                                     : 3600 * fields[0] + 60 * fields[1] + fields[2]) +
                 fraction;
    *value *= sign;
    return kind;
}
