/* The ticks of an axis: round numbers, or dates, clock times and timecode as the keys have them. */
#include "time/calendar.h"
#include "write/plot/plot.h"

#define MONTH_SECONDS (30.436875 * DAY_SECONDS)

/* 1, 2 or 5 times a power of ten, and at least `least`. */
static double round_step(double least)
{
    const double power = pow(10, floor(log10(least)));
    const double ratio = least / power;
    static const double factors[] = {1, 2, 5};
    for (size_t i = 0; i < sizeof factors / sizeof *factors; i++)
        if (ratio <= factors[i])
            return power * factors[i];
    return power * 10;
}

static size_t number_ticks(const Panel *panel, size_t axis, double origin, Tick *ticks)
{
    const double range[] = {origin + panel->ranges[axis][0], origin + panel->ranges[axis][1]};
    const double span = panel->ranges[axis][1] - panel->ranges[axis][0];
    const double size = ks_max(fabs(range[0]), fabs(range[1]));
    /* Enough to tell ticks apart, and to keep epoch seconds out of exponent form. */
    const int digits =
        (int)ks_clamp(ks_max(log10(size / span) + 4, size < 1e12 ? log10(size) + 1 : 0), 6, 15);
    const int widest = size < 1e-3 || size >= 1e12 ? digits + 3 : digits;
    const double step =
        round_step(span * (axis ? ks_min(30 / panel->height, 0.2)
                                : (12 + LETTER_WIDTH * 1.15 * widest) / panel->width));
    const double first = ceil(range[0] / step);
    size_t count = 0;
    for (; count < MOST_TICKS && (first + (double)count) * step <= range[1]; count++) {
        const double value = (first + (double)count) * step;
        ticks[count].value = value - origin;
        *ks_write_number(ticks[count].label, value, (NumberFormat){STYLE_DIGITS, digits}) = '\0';
    }
    return count;
}

/* A step of at least so many seconds that a clock or a calendar would take. */
static double clock_step(double least)
{
    enum { HOUR = 3600, DAY = DAY_SECONDS };
    static const double steps[] = {1,
                                   2,
                                   5,
                                   10,
                                   15,
                                   30,
                                   60,
                                   120,
                                   300,
                                   600,
                                   900,
                                   1800,
                                   HOUR,
                                   2 * HOUR,
                                   3 * HOUR,
                                   6 * HOUR,
                                   12 * HOUR,
                                   DAY,
                                   2 * DAY,
                                   4 * DAY,
                                   7 * DAY,
                                   14 * DAY,
                                   MONTH_SECONDS,
                                   2 * MONTH_SECONDS,
                                   3 * MONTH_SECONDS,
                                   6 * MONTH_SECONDS,
                                   12 * MONTH_SECONDS};
    for (size_t i = 0; least > 0.5 && i < sizeof steps / sizeof *steps; i++)
        if (steps[i] >= least)
            return steps[i];
    return least > 0.5 ? 12 * MONTH_SECONDS * round_step(least / 12 / MONTH_SECONDS)
                       : round_step(least);
}

static const char *date_format(double step, double span)
{
    if (step >= 12 * MONTH_SECONDS)
        return "%Y";
    if (step >= MONTH_SECONDS)
        return "%Y-%m";
    if (step >= DAY_SECONDS)
        return "%Y-%m-%d";
    if (step >= 60)
        return span > DAY_SECONDS ? "%m-%d %H:%M" : "%H:%M";
    return step >= 1 ? "%H:%M:%S" : "%H:%M:%S.%f";
}

/* Finds how the times across are spelled, and returns their step in seconds; 0 for plain numbers.
 */
static double plan_times(const Plot *plot, const Panel *panel, TimeWriter *writer)
{
    enum { LETTERS = 13 };
    const TimeAxis *axis = &plot->clips[0]->axis;
    const TimeKind kind = axis->spelling.kind;
    const double *range = panel->ranges[0];
    const double least = (range[1] - range[0]) * LETTERS * LETTER_WIDTH / panel->width;
    *writer = (TimeWriter){axis->spelling, .minus = "-",
                           .zero = axis->origin + axis->midnight +
                                   (kind == TIME_DATE ? axis->spelling.zone : 0)};
    Spelling *spelling = &writer->spelling;
    if (panel->rank > 1 || kind == TIME_NUMBER || least < 1e-4 || !ks_can_spell(writer, range[0]) ||
        !ks_can_spell(writer, range[1]))
        return 0;
    spelling->unpadded = 0;
    spelling->decimals = 0;
    if (kind == TIME_TIMECODE) {
        const double frame = spelling->seconds / spelling->frames;
        const double second = round(1 / frame) * frame;
        writer->format = spelling->drops_frames ? "%-%H:%M:%S;%N" : "%-%H:%M:%S:%N";
        return least > second / 2 ? second * clock_step(least / second)
                                  : frame * round_step(ks_max(least / frame, 1));
    }
    const double step = clock_step(least);
    spelling->decimals = step < 1 ? (int)ceil(-log10(step) - 1e-9) : 0;
    writer->format = step < 1 ? "%-%H:%M:%S.%f" : "%-%H:%M:%S";
    if (kind == TIME_DATE)
        writer->format = date_format(step, range[1] - range[0]);
    return step;
}

/* The start of the month that begins near so many seconds since 1970. */
static double month_start(double seconds)
{
    Date date = ks_date_of((int64_t)floor(seconds / DAY_SECONDS) + 15);
    date.day = 1;
    return (double)ks_days_of(date) * DAY_SECONDS;
}

size_t ks_list_ticks(const Plot *plot, const Panel *panel, size_t axis, Tick ticks[MOST_TICKS])
{
    TimeWriter writer = {0};
    const double step = axis == 0 ? plan_times(plot, panel, &writer) : 0;
    if (step == 0)
        return number_ticks(panel, axis,
                            axis == 0 && panel->rank == 1 ? plot->clips[0]->axis.origin : 0, ticks);
    const double *range = panel->ranges[0];
    const bool is_by_months = writer.spelling.kind == TIME_DATE && step >= MONTH_SECONDS;
    /* Years are round from the year 0. */
    const double phase = is_by_months ? -1970 * 12 * MONTH_SECONDS : 0;
    const double first = floor((writer.zero + range[0] - phase) / step);
    size_t count = 0;
    for (size_t i = 0; i < MOST_TICKS; i++) {
        const double seconds = phase + (first + (double)i) * step;
        if (!ks_can_spell(&writer, seconds - writer.zero))
            continue;
        const double t = (is_by_months ? month_start(seconds) : seconds) - writer.zero;
        if (t >= range[0] && t <= range[1]) {
            ticks[count].value = t;
            *ks_write_spelled(ticks[count++].label, &writer, t) = '\0';
        }
    }
    return count;
}

const char *ks_across_label(const Plot *plot, const Panel *panel)
{
    const TimeAxis *axis = &plot->clips[0]->axis;
    const char *name = axis->own_name ? axis->own_name : axis->name;
    TimeWriter writer;
    char date[96];
    if (panel->rank > 1)
        return panel->first->figure->names[0];
    name = name ? name : "t";
    const double step = plan_times(plot, panel, &writer);
    if (step == 0 || step >= DAY_SECONDS || writer.spelling.kind != TIME_DATE)
        return name;
    writer.format = "%Y-%m-%d";
    *ks_write_spelled(date, &writer, plot->window.from) = '\0';
    return ks_print(plot->out->pool, "%s, from %s", name, date);
}
