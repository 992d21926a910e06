/* The kinds of value that are times: numbers, perhaps with a unit, and dates and clock times. */
#include <math.h>
#include <string.h>

#include "io/report.h"
#include "options/values.h"

/* 1.5, 500ms or 2 h. */
static bool parse_amount(Span text, Moment *moment)
{
    static const char *const units[] = {"us", "ms", "s", "sec", "m", "min", "h", "d", NULL};
    static const double seconds[][2] = {{1, 1e6}, {1, 1e3}, {1, 1},    {1, 1},
                                        {60, 1},  {60, 1},  {3600, 1}, {86400, 1}};
    size_t size = text.size;
    while (size > 0 && text.at[size - 1] >= 'a' && text.at[size - 1] <= 'z')
        size--;
    const Span number = size < text.size ? ks_trim((Span){text.at, size}) : text;
    const int unit = ks_find_word((Span){text.at + size, text.size - size}, units);
    if ((size < text.size && unit < 0) || !ks_span_number(number, &moment->value))
        return false;
    moment->residue = ks_number_residue(number, moment->value);
    if ((moment->has_unit = unit >= 0)) {
        moment->value = moment->value * seconds[unit][0] / seconds[unit][1];
        moment->residue = moment->residue * seconds[unit][0] / seconds[unit][1];
    }
    return isfinite(moment->value);
}

static bool is_known_time(Span text)
{
    ParsedTime time;
    return ks_parse_time(text, &(TimeHints){0}, &time);
}

/* Whether --time-in, which may come later, could make a time of it: digits between marks. */
static bool may_be_time(Span text)
{
    size_t marks = 0;
    for (size_t i = 1; i + 1 < text.size; i++)
        marks += strchr("/-:.+ ", text.at[i]) &&
                 (ks_is_digit(text.at[i - 1]) || ks_is_digit(text.at[i + 1]));
    return marks >= 2 || is_known_time(text);
}

static bool keep_moment(const Parse *parse, Span text, bool *is_bad)
{
    Setting *setting = parse->setting;
    Moment moment = {.text = setting->text};
    moment.is_spelled = !parse_amount(text, &moment);
    if ((*is_bad = moment.is_spelled && !may_be_time(text)))
        return true;
    if (((moment.is_spelled || moment.has_unit) &&
         !(moment.text = ks_copy_span(parse->pool, text))) ||
        !(setting->moments = ks_reserve(parse->pool, setting->moments, &setting->moment_capacity,
                                        setting->moment_count + 1, sizeof moment)))
        return false;
    setting->moments[setting->moment_count++] = moment;
    setting->has_words_of_time |= moment.is_spelled || moment.has_unit;
    return true;
}

/* A date may have spaces in it, and one comma, so an item runs on if that makes it one. */
static bool add_moment(const Parse *parse, Span *item, bool *is_bad)
{
    enum { LONGEST = 48 };
    Span longest = *item;
    const char *next = item->at + item->size;
    const bool may_go_on = *next == ' ' || (*next == ',' && next[1] == ' ');
    for (size_t size = item->size + 1;
         may_go_on && size < LONGEST && item->at[size - 1] && item->at[size - 1] != '\n'; size++)
        if (strchr(", \t\n", item->at[size]) && is_known_time((Span){item->at, size}))
            longest.size = size;
    *item = longest;
    return keep_moment(parse, longest, is_bad);
}

/* A program that prints a double with 17 digits means that double, and the last digit's residue is
 * only noise. So residues are dropped if some time is such a print, and none is a true decimal. */
static void settle_residues(const Setting *setting)
{
    bool seen[3] = {0};
    for (size_t i = 0; i < setting->moment_count; i++)
        seen[ks_how_printed(setting->moments[i].value, setting->moments[i].residue)] = true;
    for (size_t i = 0; seen[PRINTED_DOUBLE] && !seen[PRINTED_DECIMAL] && i < setting->moment_count;
         i++)
        setting->moments[i].residue = 0;
}

static bool parse_times(const Parse *parse)
{
    if (!ks_parse_list(parse, add_moment))
        return false;
    settle_residues(parse->setting);
    return true;
}

static bool parse_time(const Parse *parse)
{
    bool is_bad;
    if (!keep_moment(parse, parse->text, &is_bad))
        return false;
    settle_residues(parse->setting);
    return !is_bad || MISUSE(parse->report,
                             "--%s cannot be '%.60s'; give a number, or a time such as 90s, "
                             "12:30:00 or 2024-03-01T12:30",
                             parse->option->name, parse->text.at);
}

/* A plain one is also the setting's number. */
static bool parse_duration(const Parse *parse)
{
    bool is_bad;
    ParsedTime time;
    if (!keep_moment(parse, parse->text, &is_bad))
        return false;
    const Moment *moment = parse->setting->moments;
    if (!is_bad && moment->is_spelled)
        is_bad = !ks_parse_time(parse->text, &(TimeHints){0}, &time) ||
                 time.spelling.kind == TIME_DATE || *parse->text.at == '-' ||
                 !strpbrk(parse->text.at, "123456789");
    else if (!is_bad)
        is_bad = (parse->setting->number = moment->value) <= 0;
    return !is_bad || MISUSE(parse->report,
                             "--%s cannot be '%.60s'; give a number above 0, or a duration such as "
                             "500ms, 2s, 15min, 3h, 1d or 00:15:00",
                             parse->option->name, parse->text.at);
}

/* A duration, or a frequency such as 6Hz. */
static bool parse_period(const Parse *parse)
{
    const Span text = parse->text;
    Setting *setting = parse->setting;
    double frequency;
    if (text.size < 3 || !ks_span_is((Span){text.at + text.size - 2, 2}, "Hz"))
        return parse_duration(parse) || (parse->report && parse->report->status == KS_ERROR_USAGE &&
                                         MISUSE(parse->report,
                                                "--%s cannot be '%.60s'; give a period such as 0.2 "
                                                "or 200ms, a frequency such as 6Hz, or auto",
                                                parse->option->name, text.at));
    if (!ks_span_number(ks_trim((Span){text.at, text.size - 2}), &frequency) || !(frequency > 0) ||
        !isnormal(1 / frequency))
        return MISUSE(parse->report,
                      "--%s cannot be '%.60s'; give a frequency above 0, such as 6Hz",
                      parse->option->name, text.at);
    if (!(setting->moments = ks_alloc(parse->pool, 1, sizeof(Moment))))
        return false;
    *setting->moments = (Moment){setting->text, 1 / frequency, .has_unit = true};
    setting->moment_count = 1;
    return true;
}

const ValueKind ks_period_value = {parse_period, NULL};
const ValueKind ks_time_value = {parse_time, NULL};
const ValueKind ks_times_value = {parse_times, NULL};
const ValueKind ks_duration_value = {parse_duration, NULL};
