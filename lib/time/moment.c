#include "time/moment.h"

#include <math.h>
#include <string.h>

#include "io/report.h"
#include "time/calendar.h"

bool ks_need_seconds(const TimeAxis *axis, const char *user, ks_report *report)
{
    static const char *const long_units[] = {"min", "minutes", "h", "hours", "days", "year", NULL};
    if (axis->not_seconds)
        return FAIL(report, 0,
                    "%s needs seconds, and the times in \"%s\" are not; say what they are, "
                    "as in --time-unit 24fps or --time-unit ms",
                    user, axis->name);
    return !axis->name || !ks_has_word(ks_span(axis->name), long_units) ||
           FAIL(report, 0,
                "%s needs seconds, and the times in \"%s\" are not; give plain numbers, or "
                "for minutes --time-unit 1/60fps",
                user, axis->name);
}

/* Parses by a format, or by its date alone. */
static bool parse_like(Span text, const char *format, TimeHints hints, ParsedTime *time)
{
    char date[sizeof time->spelling.format] = "";
    const char *clock = strstr(format, "%H") ? strstr(format, "%H") : strstr(format, "%I");
    size_t size = clock ? (size_t)(clock - format) : 0;
    while (size > 1 && format[size - 2] != '%')
        size--;
    memcpy(date, format, size < sizeof date ? size : 0);
    hints.format = format;
    if (*format && ks_parse_time(text, &hints, time))
        return true;
    hints.format = date;
    return size > 1 && ks_parse_time(text, &hints, time);
}

bool ks_moment_is_readable(const Moment *moment, const char *format)
{
    const Span text = ks_span(moment->text);
    ParsedTime time;
    return !moment->is_spelled || ks_parse_time(text, &(TimeHints){0}, &time) ||
           (format && parse_like(text, format, (TimeHints){0}, &time));
}

/* Parses a text as the keys are spelled, or else as anyone would. */
static bool parse_spelled(const TimeAxis *axis, const char *text, ParsedTime *time,
                          ks_report *report)
{
    const Spelling *keys = &axis->spelling;
    const TimeHints hints = {.frames = keys->frames, .seconds = keys->seconds, .zone = keys->zone};
    if (!parse_like(ks_span(text), keys->format, hints, time) &&
        !ks_parse_time(ks_span(text), &hints, time))
        return FAIL(report, 0,
                    "'%.60s' is no time; spell it as the keys are, or as in 2024-03-01T12:00:00",
                    text);
    if (time->doubt == TIME_HAS_TWO_ORDERS)
        return FAIL(report, 0,
                    "'%.60s' could have the day or the month first; spell it as in 2024-03-01",
                    text);
    if (time->doubt != TIME_IS_SURE)
        return FAIL(
            report, 0,
            "the timecode %s %s; give its rate with --fps, and a frame of it, as in 00:00:01:12",
            text,
            time->doubt == TIME_NEEDS_RATE ? "needs a frame rate" : "is no frame at this rate");
    /* Beside keys that have hours, 08:00 is hours and minutes. */
    if (time->may_be_hours &&
        (keys->kind == TIME_DATE || strstr(keys->format, "%H") || strstr(keys->format, "%I")))
        time->whole *= 60;
    return ks_need_seconds(axis, text, report);
}

bool ks_moment_number(const TimeAxis *axis, double start, Moment *moment, Spelling *spelling,
                      ks_report *report)
{
    const Spelling *keys = &axis->spelling;
    const bool may_be_packed = keys->kind == TIME_DATE && !moment->has_unit && !moment->is_spelled;
    const Shown digits = may_be_packed ? ks_show(moment->value) : (Shown){""};
    ParsedTime time;
    /* A number such as 20240301 is a date where the keys are spelled so. */
    if (!moment->is_spelled &&
        !(may_be_packed && parse_like(ks_span(digits.text), keys->format, (TimeHints){0}, &time)))
        return !moment->has_unit || ks_need_seconds(axis, moment->text, report);
    if (!parse_spelled(axis, moment->is_spelled ? moment->text : digits.text, &time, report))
        return false;
    if (time.spelling.kind == TIME_DATE && keys->kind != TIME_DATE && keys->kind != TIME_NUMBER &&
        !spelling)
        return FAIL(report, 0, "%s is a date, and the keys have none; give a time as in 12:00:00",
                    moment->text);
    if (time.spelling.kind != TIME_DATE && keys->kind == TIME_DATE) {
        const double local = axis->midnight + axis->origin + start + keys->zone;
        time.whole += floor(local / DAY_SECONDS) * DAY_SECONDS - keys->zone;
    }
    /* A time of day with no zone is in that of the keys. */
    if (time.spelling.kind == TIME_CLOCK && keys->kind == TIME_CLOCK && !*time.spelling.zone_text)
        time.whole -= keys->zone;
    time.whole -= axis->midnight;
    *moment = (Moment){moment->text, time.whole + time.fraction};
    moment->residue = (time.whole - moment->value) + time.fraction;
    if (spelling)
        *spelling = time.spelling;
    return true;
}

bool ks_moment_offset(const TimeAxis *axis, double start, const Moment *moment, double *offset,
                      ks_report *report)
{
    Moment number = *moment;
    if (!ks_moment_number(axis, start, &number, NULL, report))
        return false;
    *offset = ks_axis_offset(axis, number.value, number.residue);
    return true;
}

bool ks_moment_duration(const TimeAxis *axis, const Moment *moment, double *duration,
                        ks_report *report)
{
    ParsedTime time;
    *duration = moment->value;
    if (!moment->is_spelled)
        return !moment->has_unit || ks_need_seconds(axis, moment->text, report);
    if (!parse_spelled(axis, moment->text, &time, report))
        return false;
    *duration = time.whole + time.fraction;
    return true;
}
