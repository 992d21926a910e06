/* How many digits the times and the values need. */
#include <float.h>
#include <math.h>

#include "io/report.h"
#include "write/output.h"

enum { MOST_ROUNDED_DIGITS = 15 };

static void raise_digits(NumberFormat *format, double digits)
{
    if (format->style == STYLE_DIGITS && digits > format->count)
        *format = digits > MOST_ROUNDED_DIGITS ? (NumberFormat){STYLE_EXACT, 0}
                                               : (NumberFormat){STYLE_DIGITS, (int)ceil(digits)};
}

/* The most that writing moves a number of this size. */
static double rounding_of(const Output *out, double size)
{
    if (out->format->raw_bytes || out->values.style == STYLE_EXACT)
        return out->format->raw_bytes == sizeof(float) ? size * FLT_EPSILON / 2 : 0;
    return pow(10, out->values.style == STYLE_DECIMALS
                       ? -out->values.count
                       : floor(log10(size)) + 1 - out->values.count) /
           2;
}

/* Raises the digits of times near `size`. `room` is the share of a value that they may move it by.
 */
static void raise_time_digits(NumberFormat *format, double size, double span, double least_step,
                              double room)
{
    if (size == 0)
        return;
    raise_digits(format, log10(size / least_step) + 4);
    raise_digits(format, log10(size / span) + 8);
    /* A time that is off by a share of a step moves a value by some times that share of its size.
     */
    raise_digits(format, log10(size / least_step / room) + 2);
}

/* Whether a double, with the origin in it, would blur a clip's times. */
static bool needs_split(const Output *out, const TimeAxis *axis, double least_step)
{
    const WriteOptions *options = out->options;
    if (axis->origin == 0 || (options->are_digits_given && options->numbers.style == STYLE_DIGITS))
        return false;
    return axis->is_fine || options->export || isfinite(options->bound) ||
           options->numbers.style == STYLE_DECIMALS ||
           least_step < 16 * DBL_EPSILON * fabs(axis->origin);
}

bool ks_choose_digits(Output *out, const ks_clip *clip, double from, double to, double least_step)
{
    const TimeAxis *axis = &clip->axis;
    const double bound = ks_min(out->options->bound, clip->bound > 0 ? clip->bound : INFINITY);
    const double size = ks_max(fabs(axis->origin + from), fabs(axis->origin + to));
    const double magnitude = clip->magnitude;
    if (out->format->raw_bytes == sizeof(float) && out->options->samples.has_time &&
        least_step < size * FLT_EPSILON)
        ks_guess(out->report, 0, "f32 cannot tell these times apart; -f f64 can");
    if (out->format->raw_bytes == sizeof(double) && out->options->samples.has_time &&
        least_step < size * DBL_EPSILON && axis->origin != 0)
        ks_guess(out->report, 0, "f64 cannot tell these times apart; a text format can");
    out->splits_times |= needs_split(out, axis, least_step);
    if (out->options->are_digits_given || out->format->raw_bytes)
        return rounding_of(out, magnitude) <= bound ||
               FAIL(out->report, 0,
                    "the output's digits round values near %s by more than the bound of %s; give "
                    "more digits, or a larger bound",
                    ks_show_briefly(magnitude).text, ks_show(bound).text);
    const double span = to > from ? to - from : clip->range[1] - clip->range[0];
    const double room = (1 - ROUNDING_ROOM) * bound / magnitude;
    const double reach = ks_max(fabs(from), fabs(to));
    raise_digits(&out->values, 2 - log10(room));
    raise_time_digits(&out->times, size, span, least_step, room);
    raise_time_digits(&out->offsets, reach, span, least_step, room);
    /* The keys' own times are written whole. */
    if (axis->is_long && (axis->origin != 0 || size >= 1e12))
        raise_digits(&out->times, MAX_DIGITS);
    if (axis->is_long)
        raise_digits(&out->offsets, reach < 1e15 ? MOST_ROUNDED_DIGITS : MAX_DIGITS);
    return true;
}

char *ks_write_float(char *text, float number)
{
    for (int digits = FLT_DIG;; digits++) {
        char *end = ks_write_number(text, number, (NumberFormat){STYLE_DIGITS, digits});
        double back;
        *end = '\0';
        if (digits == FLT_DECIMAL_DIG || (ks_read_number(text, &back) && (float)back == number))
            return end;
    }
}
