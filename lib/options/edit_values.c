/* The values of the options that edit a clip: --cut and --orient. */
#include <math.h>
#include <string.h>

#include "io/report.h"
#include "options/values.h"

/* A time such as 10/24. */
static bool parse_fraction(Span text, double *value)
{
    Span above = {0};
    double top;
    double bottom;
    if (!ks_next_item(&text, '/', &above) || !text.at || !ks_span_number(above, &top) ||
        !ks_span_number(ks_trim(text), &bottom))
        return false;
    *value = top / bottom;
    return bottom > 0 && isfinite(*value);
}

/* One end of a cut. One that is left out has no text. */
static bool parse_end(const Parse *parse, Span text, Moment *moment)
{
    if (text.size == 0)
        return true;
    Setting end = {.text = ks_copy_span(parse->pool, text)};
    if (!end.text)
        return false;
    moment->text = end.text;
    if (parse_fraction(ks_span(end.text), &moment->value))
        return true;
    const Parse part = {parse->pool, parse->option, ks_span(end.text), &end, parse->report};
    if (!ks_time_value.parse(&part))
        return false;
    *moment = *end.moments;
    parse->setting->has_words_of_time |= end.has_words_of_time;
    return true;
}

static bool is_number(const Moment *moment)
{
    return moment->text && !moment->is_spelled;
}

/* [NAME=]FROM..TO */
static bool parse_cut(const Parse *parse)
{
    const char *text = parse->text.at;
    const char *equals = strrchr(text, '=');
    const char *range = equals ? equals + 1 : text;
    const char *dots = strstr(range, "..");
    /* A third dot could belong to either time. */
    if (!dots || strstr(dots + 1, "..") || (equals && ks_before_equals(text).size == 0))
        return MISUSE(parse->report,
                      "--cut cannot be '%.60s'; give FROM..TO or NAME=FROM..TO, as in 0.5..2 or "
                      "Walk=10/24..34/24",
                      text);
    Moment *ends = ks_alloc(parse->pool, 2, sizeof *ends);
    if (!ends || !parse_end(parse, ks_trim((Span){range, (size_t)(dots - range)}), &ends[0]) ||
        !parse_end(parse, ks_trim(ks_span(dots + 2)), &ends[1]))
        return false;
    parse->setting->moments = ends;
    parse->setting->moment_count = 2;
    if (is_number(&ends[0]) && is_number(&ends[1]) && ends[0].value > ends[1].value)
        return MISUSE(parse->report, BACKWARD_CUT, text);
    return true;
}

/* F[,U] */
static bool parse_axes(const Parse *parse)
{
    Setting *setting = parse->setting;
    for (Span list = parse->text, item; ks_next_item(&list, ',', &item);) {
        const int axis = ks_find_word(item, parse->option->words);
        if (axis < 0 || setting->word_count == 2)
            return false;
        setting->words[setting->word_count++] = (uint8_t)axis;
    }
    if (setting->word_count < 2)
        return setting->word_count == 1;
    return setting->words[0] % AXIS_MINUS_X != setting->words[1] % AXIS_MINUS_X;
}

const ValueKind ks_cut_value = {parse_cut, NULL};
const ValueKind ks_axes_value = {
    parse_axes, "a forward axis, and perhaps an up axis across it, as in -z,y; they are ",
    .is_words = true};
