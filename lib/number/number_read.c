#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "number/number.h"
#include "number/power.h"

/* strtod decides what the fast paths cannot. It gets digits and an exponent but no point, which
 * is the one thing that a locale changes. No tie between doubles has over 767 digits, so one more
 * digit can stand for all the rest. */
static double read_slowly(const char *digits, const char *end, int64_t power)
{
    enum { KEPT = 780 };
    char text[KEPT + 32] = "0";
    size_t count = 1;
    bool inexact = false;
    for (const char *p = digits; p < end; p++) {
        if (*p == '.' || (count == 1 && *p == '0'))
            continue;
        if (count < KEPT) {
            text[count++] = *p;
        } else {
            inexact |= *p != '0';
            power++;
        }
    }
    (void)snprintf(text + count, sizeof text - count, "%de%lld", inexact, (long long)power - 1);
    return strtod(text, NULL);
}

/* Rounds whole * 10^power, unless it is near a tie or not a normal double. */
static bool round_product(uint64_t whole, int power, double *value)
{
    const Float128 product = ks_times_power_of_ten(whole, power);
    const uint64_t dropped = product.bits.high & 0x7FF;
    const uint64_t half = 0x400;
    const int biased = product.exponent + 127 + 1023;
    if ((dropped == half && product.bits.low < 32) ||
        (dropped == half - 1 && product.bits.low > UINT64_MAX - 32) || biased < 1 || biased > 2045)
        return false;
    const uint64_t bits =
        ((uint64_t)(biased - 1) << 52) + (product.bits.high >> 11) + (dropped >= half);
    memcpy(value, &bits, sizeof bits);
    return true;
}

static inline const char *read_digits(const char *p, uint64_t *whole)
{
    uint64_t sum = *whole;
    for (unsigned digit; (digit = (unsigned char)*p - (unsigned)'0') < 10; p++)
        sum = 10 * sum + digit;
    *whole = sum;
    return p;
}

static const char *read_exponent(const char *text, int64_t *power)
{
    const char *p = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!ks_is_digit(*p))
        return text;
    int64_t exponent = 0;
    for (; ks_is_digit(*p); p++)
        if (exponent < INT64_MAX / 100)
            exponent = 10 * exponent + (*p - '0');
    *power += text[1] == '-' ? -exponent : exponent;
    return p;
}

static size_t count_leading_zeros(const char *digits)
{
    size_t zeros = 0;
    for (; *digits == '0' || *digits == '.'; digits++)
        zeros += *digits == '0';
    return zeros;
}

const char *ks_read_number(const char *text, double *value)
{
    const bool negative = *text == '-';
    const char *const digits = text + (negative | (*text == '+'));
    uint64_t whole = 0;
    int64_t power = 0;
    const char *p = read_digits(digits, &whole);
    size_t count = (size_t)(p - digits);
    if (*p == '.') {
        const char *fraction = p + 1;
        p = read_digits(fraction, &whole);
        power = fraction - p;
        count += (size_t)(p - fraction);
    }
    if (count == 0)
        return NULL;
    const char *const digits_end = p;
    if (*p == 'e' || *p == 'E')
        p = read_exponent(p, &power);

    const bool fits = count <= 19 || count <= 19 + count_leading_zeros(digits);
    double size;
    /* Both operands are exact, so the one rounding is the right one (Clinger 1990). */
    if (fits && whole <= (uint64_t)1 << 53 && power >= -MAX_EXACT_TEN && power <= MAX_EXACT_TEN)
        size = power < 0 ? (double)(int64_t)whole / ks_exact_tens[-power]
                         : (double)(int64_t)whole * ks_exact_tens[power];
    else if (!fits || whole == 0 || power < MIN_POWER || power > MAX_POWER ||
             !round_product(whole, (int)power, &size))
        size = read_slowly(digits, digits_end, power);
    static const double signs[] = {1, -1}; /* a branch would be mispredicted half of the time */
    *value = size * signs[negative];
    return p;
}

bool ks_span_number(Span span, double *value)
{
    return span.size && ks_read_number(span.at, value) == span.at + span.size && isfinite(*value);
}
