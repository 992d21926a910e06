#include "number/long_number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "number/power.h"

enum { MOST_DECIMALS = MAX_DECIMALS };

/* The size of a number under 10^19, exactly. */
typedef struct {
    uint64_t whole;
    char decimals[MOST_DECIMALS]; /* characters */
    size_t count;
} Digits;

/* Splits [sign] digits [. digits] [e exponent] at its true point. A comma may be the point. */
static Digits split_number(Span text)
{
    Digits digits = {0};
    const char *at = text.at + (*text.at == '-' || *text.at == '+');
    const char *end = at;
    const char *point = NULL;
    for (; end < text.at + text.size && ks_lower(*end) != 'e'; end++)
        if (!ks_is_digit(*end))
            point = end;
    long before = (point ? point : end) - at; /* the digits before the point */
    if (end < text.at + text.size)
        before += strtol(end + 1, NULL, 10);
    for (; before < 0 && digits.count < MOST_DECIMALS; before++)
        digits.decimals[digits.count++] = '0';
    for (; at < end; at++) {
        if (at == point)
            continue;
        if (before-- > 0)
            digits.whole = 10 * digits.whole + (uint64_t)(*at - '0');
        else if (digits.count < MOST_DECIMALS)
            digits.decimals[digits.count++] = *at;
    }
    for (; before > 0 && digits.whole > 0; before--)
        digits.whole *= 10;
    return digits;
}

static bool is_large(double value)
{
    return fabs(value) >= LARGE_TIME && fabs(value) <= 0x1p63;
}

double ks_number_residue(Span text, double value)
{
    if (!is_large(value))
        return 0;
    const Digits digits = split_number(text);
    const double size = fabs(value);
    const size_t count = digits.count < 15 ? digits.count : 15;
    double fraction = 0;
    for (size_t i = 0; i < count; i++)
        fraction = 10 * fraction + (digits.decimals[i] - '0');
    const double residue = (double)(int64_t)(digits.whole - (uint64_t)size) +
                           (fraction / ks_exact_tens[count] - (size - floor(size)));
    /* More than rounding means that the text was not of this form, as with marks between thousands.
     */
    if (!(fabs(residue) <= size * 0x1p-53))
        return 0;
    return value < 0 ? -residue : residue;
}

/* The digits of a large number's whole part. */
static int count_whole_digits(double value)
{
    int count = 1;
    while (count < MAX_EXACT_TEN && fabs(value) >= ks_exact_tens[count])
        count++;
    return count;
}

bool ks_fits_digits(double value, double residue, int digits)
{
    const int decimals = digits - count_whole_digits(value);
    if (decimals < 0)
        return residue == 0 && fmod(value, ks_exact_tens[-decimals]) == 0;
    const double units = (value - floor(value) + residue) * ks_exact_tens[decimals];
    return fabs(units - round(units)) < 1e-14 * ks_exact_tens[decimals];
}

Printed ks_how_printed(double value, double residue)
{
    const int decimals = MAX_DIGITS - count_whole_digits(value);
    if (!is_large(value) || residue == 0 || ks_fits_digits(value, residue, MAX_DIGITS - 1))
        return PRINTED_EITHER;
    const bool is_nearest = decimals > 0 && ks_fits_digits(value, residue, MAX_DIGITS) &&
                            fabs(residue) * ks_exact_tens[decimals] <= 0.5001;
    return is_nearest ? PRINTED_DOUBLE : PRINTED_DECIMAL;
}

/* Replaces decimals by 1 less them. False if they are all zeros, and stay so. */
static bool complement(Digits *digits)
{
    size_t last = digits->count;
    while (last > 0 && digits->decimals[last - 1] == '0')
        last--;
    for (size_t i = 0; i < last; i++)
        digits->decimals[i] = (char)('0' + '9' - digits->decimals[i] + (i + 1 == last));
    return last > 0;
}

char *ks_write_from_origin(char *out, double origin, double offset, NumberFormat format)
{
    if (!(fabs(offset) < fabs(origin) / 2))
        return ks_write_number(out, origin + offset,
                               format.style == STYLE_DECIMALS ? format
                                                              : (NumberFormat){STYLE_EXACT, 0});
    char text[NUMBER_BYTES];
    char *end = ks_write_number(text, offset, format);
    *end = '\0';
    Digits digits = split_number((Span){text, (size_t)(end - text)});
    uint64_t whole = (uint64_t)fabs(origin);
    if ((offset < 0) == (origin < 0))
        whole += digits.whole;
    else
        whole -= digits.whole + complement(&digits);
    if (origin < 0)
        *out++ = '-';
    char *first = text + sizeof text;
    for (; whole > 0; whole /= 10)
        *--first = (char)('0' + whole % 10);
    out = mempcpy(out, first, (size_t)(text + sizeof text - first));
    if (digits.count > 0)
        *out++ = '.';
    return mempcpy(out, digits.decimals, digits.count);
}
