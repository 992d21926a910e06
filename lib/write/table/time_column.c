/* How the time column is spelled: as the options ask, with the fields that the rows need. */
#include <string.h>

#include "number/power.h"
#include "time/calendar.h"
#include "time/moment.h"
#include "write/output.h"

static void set_format(Spelling *spelling, TimeKind kind, const char *format)
{
    spelling->kind = kind;
    memcpy(spelling->format, format, strlen(format) + 1);
    spelling->unpadded = 0;
    spelling->decimals = 0;
    spelling->point = '.';
}

/* The writer for the current clip, but for its format. Its kind is TIME_NUMBER for plain numbers.
 */
static TimeWriter plan_writer(const Output *out)
{
    const TimeAxis *axis = out->axis;
    const GridOptions *grid = &out->options->samples.grid;
    const bool has_dates = axis->spelling.kind == TIME_DATE;
    TimeWriter writer = {axis->spelling,
                         .zero = axis->origin + axis->midnight + axis->spelling.zone};
    Spelling *spelling = &writer.spelling;
    switch (out->options->time_out) {
    case TIME_OUT_SECONDS:
        spelling->kind = TIME_NUMBER;
        break;
    case TIME_OUT_INPUT:
        if (spelling->kind == TIME_TIMECODE)
            set_format(spelling, TIME_TIMECODE, "");
        break;
    case TIME_OUT_ISO:
        set_format(spelling, TIME_DATE, "%Y-%m-%dT%H:%M:%SZ");
        writer.zero = axis->origin + axis->midnight;
        break;
    case TIME_OUT_CLOCK: /* of a date, its time of day */
        set_format(spelling, has_dates ? TIME_DATE : TIME_CLOCK, "%H:%M:%S");
        break;
    case TIME_OUT_TIMECODE:
        set_format(spelling, TIME_TIMECODE, "");
        spelling->drops_frames &=
            grid->kind != GRID_FPS ||
            fabs(grid->over / grid->times - spelling->frames / spelling->seconds) < 1e-3;
        spelling->frames = grid->kind == GRID_FPS ? grid->over : spelling->frames;
        spelling->seconds = grid->kind == GRID_FPS ? grid->times : spelling->seconds;
        if (has_dates)
            writer.zero -= floor(writer.zero / DAY_SECONDS) * DAY_SECONDS;
    }
    return writer;
}

static bool check_writer(const Output *out, const TimeWriter *writer)
{
    const TimeAxis *axis = out->axis;
    if (writer->spelling.kind == TIME_TIMECODE && writer->spelling.frames == 0)
        return FAIL(out->report, 0,
                    "--time-out timecode needs a frame rate; add --fps, as in --fps 24");
    if (out->options->time_out == TIME_OUT_ISO && axis->spelling.is_unsure)
        return FAIL(out->report, 0,
                    "nothing tells whether the date has the day or the month first; give --time-in "
                    "%%d/%%m/%%Y or --time-in %%m/%%d/%%Y");
    if (out->options->time_out == TIME_OUT_ISO && axis->spelling.kind != TIME_DATE &&
        axis->spelling.kind != TIME_NUMBER)
        return FAIL(out->report, 0,
                    "--time-out iso needs dates, and the keys have only times; give their start as "
                    "in --start 2024-03-01T12:00");
    return ks_need_seconds(axis, "--time-out", out->report);
}

/* The fewest decimals that hold a time to its `noise`, and at most `most`. */
static int count_decimals(double t, double noise, int least, int most)
{
    const double fraction = t - floor(t);
    while (least < most &&
           fabs(fraction * ks_exact_tens[least] - round(fraction * ks_exact_tens[least])) >
               noise * ks_exact_tens[least])
        least++;
    return least;
}

bool ks_survey_times(Output *out, const double *times, size_t count, double least_step)
{
    const TimeWriter writer = plan_writer(out);
    const Spelling *spelling = &writer.spelling;
    TimeNeeds *needs = &out->time_needs;
    if (spelling->kind == TIME_NUMBER)
        return true;
    if (!check_writer(out, &writer))
        return false;
    const bool is_timecode = spelling->kind == TIME_TIMECODE;
    const double rate = is_timecode ? spelling->frames / spelling->seconds : 1;
    /* A time that no few decimals hold gets those that leave a step three digits. */
    const int most =
        (int)ks_clamp(ceil(3 - log10(least_step * rate)), is_timecode ? 3 : 6, MAX_TIME_DECIMALS);
    for (size_t i = 0; i < count; i++) {
        if (!ks_can_spell(&writer, times[i]))
            return FAIL(out->report, 0,
                        "t = %s is beyond what a date or a clock can show; check its unit with "
                        "--time-unit, or give --time-out seconds",
                        ks_show_time(out->report, times[i]).text);
        const double t = is_timecode ? (writer.zero + times[i]) * rate : times[i];
        const double noise = is_timecode ? ks_min(FLT_EPSILON * (1 + fabs(t)), 1e-3)
                                         : 1e-11 + 4 * DBL_EPSILON * fabs(t);
        needs->decimals = count_decimals(t, noise, needs->decimals,
                                         out->axis->is_fine ? MAX_TIME_DECIMALS : most);
        const int64_t seconds = (int64_t)(writer.zero + round(times[i]));
        needs->has_seconds |= needs->decimals > 0 || seconds % 60 != 0;
        needs->has_minutes |= needs->has_seconds || seconds % 3600 != 0;
        needs->has_clock |= needs->has_minutes || seconds % DAY_SECONDS != 0;
        if (spelling->kind == TIME_DATE && !needs->has_days) {
            const Date date = ks_date_of(seconds / DAY_SECONDS);
            needs->has_days = needs->has_clock || date.day > 1 ||
                              (date.month > 1 && !strpbrk(spelling->format, "mbBh"));
        }
    }
    return true;
}

/* The place of the first of some codes in a format; NULL if it has none. */
static const char *find_code(const char *format, const char *codes)
{
    for (const char *at = format; at && (at = strchr(at, '%')) != NULL && at[1]; at += 2)
        if (strchr(codes, at[1]))
            return at;
    return NULL;
}

/* Adds `more` after one of the `codes`, if it `is_needed` and the format lacks all the `others`. */
static const char *add_field(Pool *pool, const char *format, bool is_needed, const char *others,
                             const char *codes, const char *more)
{
    const char *code = find_code(format, codes);
    if (!is_needed || !code || find_code(format, others))
        return format;
    return ks_print(pool, "%.*s%s%s", (int)(code + 2 - format), format, more, code + 2);
}

/* The spelling's format with every field that the rows need. NULL when out of memory. */
static const char *complete_format(const Output *out, const Spelling *spelling)
{
    const TimeNeeds *needs = &out->time_needs;
    const bool has_date = find_code(spelling->format, "Yymbdj") != NULL;
    const char fraction[] = {(char)(spelling->point ? spelling->point : '.'), '%', 'f', '\0'};
    const char *format = spelling->format;
    if (spelling->kind == TIME_TIMECODE)
        format = spelling->drops_frames ? "%H:%M:%S;%N" : "%H:%M:%S:%N";
    if (has_date && needs->has_days && !find_code(format, "dej"))
        format = "%Y-%m-%d";
    if (has_date && needs->has_clock && !find_code(format, "HI"))
        format = ks_print(out->pool, "%s%s%%H:%%M:%%S", format,
                          strcmp(format, "%Y-%m-%d") == 0 ? "T" : " ");
    format = add_field(out->pool, format, needs->has_minutes, "M", "HI", ":%M");
    format = add_field(out->pool, format, needs->has_seconds, "S", "M", ":%S");
    format = add_field(out->pool, format, spelling->decimals > 0, "f",
                       spelling->kind == TIME_TIMECODE ? "N" : "Ss", fraction);
    return format && spelling->kind != TIME_DATE ? ks_print(out->pool, "%%-%s", format) : format;
}

bool ks_start_spelling(Output *out)
{
    TimeWriter *writer = &out->spelled;
    *writer = plan_writer(out);
    if (writer->spelling.kind == TIME_NUMBER)
        return true;
    writer->spelling.decimals =
        (int)ks_clamp(out->time_needs.decimals,
                      ks_min(writer->spelling.decimals, MAX_TIME_DECIMALS), MAX_TIME_DECIMALS);
    /* Codes need no quoting, so a format that is quoted gives times that are. */
    const char *format = complete_format(out, &writer->spelling);
    writer->format = format ? ks_quote(out->pool, out->format, format) : NULL;
    writer->minus = out->format->quoting == QUOTING_JSON ? "-" : "'-";
    return writer->format != NULL;
}
