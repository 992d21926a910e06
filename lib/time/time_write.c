#include "time/time_write.h"

#include <math.h>
#include <stdlib.h>

#include "number/power.h"
#include "time/calendar.h"

typedef struct {
    bool is_negative;
    int64_t seconds; /* for a date, since 1970 in its zone */
    int64_t days;
    Date date;
    uint64_t hour, minute, second, frame, fraction;
} Fields;

bool ks_can_spell(const TimeWriter *writer, double t)
{
    const double seconds = writer->zero + t;
    if (writer->spelling.kind != TIME_DATE)
        return fabs(seconds) < 3e12 && fabs(seconds * writer->spelling.frames) < 1e15;
    return seconds >= (double)ks_days_of((Date){1, 1, 1}) * DAY_SECONDS &&
           seconds < (double)ks_days_of((Date){10000, 1, 1}) * DAY_SECONDS - 1;
}

/* Rounds zero + t to the spelling's decimals. Returns the whole part, and sets the rest. */
static int64_t split_time(const TimeWriter *writer, double zero, double t, Fields *fields)
{
    const int decimals = writer->spelling.decimals;
    fields->is_negative = writer->spelling.kind != TIME_DATE && zero + t < 0;
    if (fields->is_negative) {
        zero = -zero;
        t = -t;
    }
    const int64_t whole = (int64_t)t - (t < 0);
    const uint64_t units = (uint64_t)(int64_t)((t - (double)whole) * ks_exact_tens[decimals] + 0.5);
    const bool carries = units >= ks_whole_tens[decimals];
    fields->fraction = carries ? 0 : units;
    const int64_t sum = (int64_t)zero + whole + carries;
    fields->is_negative &= sum > 0 || fields->fraction > 0;
    return sum;
}

/* The seconds that timecode shows. Drop-frame skips the first labels of nine minutes in ten. */
static int64_t label_frames(const TimeWriter *writer, double t, Fields *fields)
{
    const Spelling *spelling = &writer->spelling;
    const int64_t nominal = (int64_t)fmax(1, round(spelling->frames / spelling->seconds));
    const int64_t skipped = spelling->drops_frames ? nominal / 15 : 0;
    const int64_t in_minute = 60 * nominal - skipped;
    const int64_t in_ten = 10 * in_minute + skipped;
    int64_t frames =
        split_time(writer, 0, (writer->zero + t) * spelling->frames / spelling->seconds, fields);
    const int64_t left = frames % in_ten;
    frames +=
        skipped * (9 * (frames / in_ten) + (left > skipped ? (left - skipped) / in_minute : 0));
    fields->frame = (uint64_t)(frames % nominal);
    return frames / nominal;
}

static Fields find_fields(const TimeWriter *writer, double t)
{
    Fields fields = {0};
    const TimeKind kind = writer->spelling.kind;
    fields.seconds = kind == TIME_TIMECODE ? label_frames(writer, t, &fields)
                                           : split_time(writer, writer->zero, t, &fields);
    if (kind == TIME_DATE) {
        fields.days = fields.seconds / DAY_SECONDS - (fields.seconds % DAY_SECONDS < 0);
        fields.date = ks_date_of(fields.days);
    }
    const uint64_t clock = (uint64_t)(fields.seconds - fields.days * DAY_SECONDS);
    fields.hour = clock / 3600;
    fields.minute = clock / 60 % 60;
    fields.second = clock % 60;
    return fields;
}

/* At least `width` digits. */
static inline char *put_digits(char *out, uint64_t number, int width)
{
    if (width == 2 && number < 100) {
        out[0] = (char)('0' + number / 10);
        out[1] = (char)('0' + number % 10);
        return out + 2;
    }
    while (number >= ks_whole_tens[width])
        width++;
    for (int i = width; i-- > 0; number /= 10)
        out[i] = (char)('0' + number % 10);
    return out + width;
}

static char *put_text(char *out, const char *text, size_t most)
{
    return mempcpy(out, text, strnlen(text, most));
}

/* The codes that are rare. */
static char *put_other(char *out, const TimeWriter *writer, const Fields *fields, char code)
{
    const Spelling *spelling = &writer->spelling;
    switch (code) {
    case 'y':
        return put_digits(out, (uint64_t)fields->date.year % 100, 2);
    case 'j':
        return put_digits(
            out, (uint64_t)(fields->days - ks_days_of((Date){fields->date.year, 1, 1}) + 1), 3);
    case 'a':
    case 'A': /* 1970 began on a Thursday */
        return put_text(out, ks_weekday_names[(fields->days % 7 + 11) % 7], code == 'a' ? 3 : 9);
    case 'b':
    case 'B':
    case 'h':
        return put_text(out, ks_month_names[fields->date.month - 1],
                        spelling->has_long_month ? 9 : 3);
    case 'I':
        return put_digits(out, (fields->hour + 11) % 12 + 1,
                          spelling->unpadded & SHORT_HOUR ? 1 : 2);
    case 'p':
        return put_text(out, fields->hour % 24 < 12 ? "AM" : "PM", 2);
    case 's':
        return put_digits(put_text(out, "-", fields->seconds < 0), (uint64_t)llabs(fields->seconds),
                          1);
    case 'N':
        return put_digits(out, fields->frame, 2);
    case '-':
        return put_text(out, writer->minus, fields->is_negative ? 2 : 0);
    case 'z':
    case 'Z':
        return put_text(out, spelling->zone_text, sizeof spelling->zone_text);
    default:
        return put_text(out, "%", 1);
    }
}

char *ks_write_spelled(char *out, const TimeWriter *writer, double t)
{
    const unsigned unpadded = writer->spelling.unpadded;
    const Fields fields = find_fields(writer, t);
    bool has_hours = false;
    for (const char *at = writer->format; *at; at++) {
        if (*at != '%') {
            *out++ = *at;
            continue;
        }
        switch (*++at) {
        case 'Y':
            out = put_digits(put_digits(out, (uint64_t)fields.date.year / 100, 2),
                             (uint64_t)fields.date.year % 100, 2);
            break;
        case 'm':
            out = put_digits(out, (uint64_t)fields.date.month, unpadded & SHORT_MONTH ? 1 : 2);
            break;
        case 'd':
        case 'e':
            out = put_digits(out, (uint64_t)fields.date.day, unpadded & SHORT_DAY ? 1 : 2);
            break;
        case 'H':
            has_hours = true;
            out = put_digits(out, fields.hour, unpadded & SHORT_HOUR ? 1 : 2);
            break;
        case 'M': /* with no hours before them, minutes go on past 59 */
            if (has_hours)
                out = put_digits(out, fields.minute, 2);
            else
                out = put_digits(out, 60 * fields.hour + fields.minute,
                                 unpadded & SHORT_MINUTE ? 1 : 2);
            break;
        case 'S':
            out = put_digits(out, fields.second, 2);
            break;
        case 'f':
            out = put_digits(out, fields.fraction, writer->spelling.decimals);
            break;
        default:
            has_hours |= *at == 'I';
            out = put_other(out, writer, &fields, *at);
        }
    }
    return out;
}
