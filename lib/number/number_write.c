#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "number/number.h"
#include "number/power.h"

/* `count` digits, the first of which stands for 10^exponent. */
typedef struct {
    uint64_t digits;
    int count, exponent;
} Decimal;

/* significand * 2^exponent */
typedef struct {
    uint64_t significand;
    int exponent;
} Binary;

#define HIDDEN_BIT ((uint64_t)1 << 52)
#define HALF ((uint64_t)1 << 63)
/* In 2^-64: more than the error of a scaled number. */
#define DOUBT ((uint64_t)256)

static Binary to_binary(double size)
{
    uint64_t bits;
    memcpy(&bits, &size, sizeof bits);
    const int biased = (int)(bits >> 52);
    return biased ? (Binary){(bits & (HIDDEN_BIT - 1)) | HIDDEN_BIT, biased - 1075}
                  : (Binary){bits, -1074};
}

/* floor(log10(x)), or one less. 78913 / 2^18 is log10(2), closely enough for every double. */
static int estimate_exponent(Binary x)
{
    const int log2 = x.exponent + 63 - __builtin_clzll(x.significand);
    return (log2 * 78913 + 400 * (1 << 18)) / (1 << 18) - 400;
}

/* x * 10^power, with the whole part in `high` and the fraction in `low`. */
static Wide scale(Binary x, int power)
{
    const Float128 product = ks_times_power_of_ten(x.significand, power);
    return ks_wide_shift_right(product.bits, -(product.exponent + x.exponent + 64));
}

/* Whether a fraction, in 2^-64, is too near a mark to say which side the exact one is on. */
static bool is_near(uint64_t fraction, uint64_t mark)
{
    return fraction - mark + DOUBT <= 2 * DOUBT;
}

/* Rounds size * 10^power, which is under 10^19, to a whole number. False near a tie. */
static inline bool round_scaled(double size, int power, uint64_t *whole)
{
    if (power >= 0 && power <= MAX_EXACT_TEN) {
        /* Rounding is monotonic, so the product errs across no half; it can only land on one. */
        const double scaled = size * ks_exact_tens[power];
        const double rounded = (scaled + 0x1p52) - 0x1p52;
        if (scaled < 0x1p51 && fabs(scaled - rounded) != 0.5) {
            *whole = (uint64_t)(int64_t)rounded;
            return true;
        }
    }
    const Wide scaled = scale(to_binary(size), power);
    *whole = scaled.high + (scaled.low >> 63);
    return !is_near(scaled.low, HALF);
}

/* Takes only the digits from snprintf, because its point is the locale's. */
static Decimal round_slowly(double size, int count)
{
    char text[64];
    (void)snprintf(text, sizeof text, "%.*e", count - 1, size);
    Decimal decimal = {0, count, 0};
    const char *p = text;
    for (; *p != 'e'; p++)
        if (ks_is_digit(*p))
            decimal.digits = 10 * decimal.digits + (uint64_t)(*p - '0');
    decimal.exponent = (int)strtol(p + 1, NULL, 10);
    return decimal;
}

static Decimal round_to_digits(double size, int count)
{
    Decimal decimal = {0, count, estimate_exponent(to_binary(size))};
    if (decimal.exponent >= -1 && decimal.exponent < MAX_EXACT_TEN) /* spares most a second round */
        decimal.exponent += size >= ks_exact_tens[decimal.exponent + 1];
    while (round_scaled(size, count - 1 - decimal.exponent, &decimal.digits)) {
        if (decimal.digits < ks_whole_tens[count])
            return decimal;
        decimal.exponent++;
    }
    return round_slowly(size, count);
}

static bool reads_back(Decimal decimal, double size)
{
    char text[64];
    (void)snprintf(text, sizeof text, "%llue%d", (unsigned long long)decimal.digits,
                   decimal.exponent - decimal.count + 1);
    return strtod(text, NULL) == size;
}

/* Tries each count of digits, for the few numbers that `shortest` cannot decide. */
static Decimal shortest_slowly(double size)
{
    for (int count = 1; count < MAX_DIGITS; count++) {
        Decimal decimal = round_slowly(size, count);
        if (reads_back(decimal, size))
            return decimal;
        /* Above a power of two the gap is twice as wide, so the farther neighbour may serve. */
        if (++decimal.digits < ks_whole_tens[count] && reads_back(decimal, size))
            return decimal;
    }
    return round_slowly(size, MAX_DIGITS);
}

/* Most numbers lie where the power of ten is a whole number, and one exact product scales them. Of
 * their 17 digits, the last or the last two are the only ones that can be spared, short of zeros.
 */
static inline bool shortest_quickly(Binary x, Decimal *decimal)
{
    const int power = MAX_DIGITS - 1 - estimate_exponent(x);
    const int shift = -x.exponent;
    if (power < 1 || power > 19 || shift < 2 || shift > 62 || x.significand == HIDDEN_BIT)
        return false;
    const Wide product = ks_wide_product(x.significand, ks_whole_tens[power]);
    const uint64_t middle = product.high << (64 - shift) | product.low >> shift;
    const uint64_t fraction = product.low << (64 - shift);
    const uint64_t whole_reach = ks_whole_tens[power] >> (shift + 1);
    const uint64_t reach = ks_whole_tens[power] << (63 - shift);
    if (fraction + reach == 0 || fraction == reach || fraction << 1 == 0)
        return false;
    const uint64_t highest = middle + whole_reach + (fraction + reach < reach);
    const uint64_t below = middle - whole_reach - (fraction < reach);
    /* The interval is under 100 wide, so it has at most one hundred. Selects beat branches here. */
    const uint64_t hundred = highest / 100 * 100;
    const uint64_t ten = (middle + 5) / 10 * 10;
    uint64_t digits = middle + (fraction >> 63);
    digits = ((ten > below) & (ten <= highest)) ? ten : digits;
    digits = hundred > below ? hundred : digits;
    const bool is_long = digits >= ks_whole_tens[MAX_DIGITS];
    *decimal =
        (Decimal){is_long ? digits / 10 : digits, MAX_DIGITS, MAX_DIGITS - 1 - power + is_long};
    return !(is_long & (digits % 10 != 0));
}

/* Scales the interval of numbers that read back as `size` until it holds whole numbers, and then
 * drops digits for as long as it still holds one. */
static Decimal shortest(double size)
{
    const Binary x = to_binary(size);
    if (x.significand < HIDDEN_BIT)
        return shortest_slowly(size);
    const int power = MAX_DIGITS - 1 - estimate_exponent(x);
    const Wide middle = scale(x, power);
    const Wide reach = scale((Binary){1, x.exponent - 1}, power);
    const Wide top = ks_wide_add(middle, reach);
    const Wide bottom =
        ks_wide_subtract(middle, ks_wide_shift_right(reach, x.significand == HIDDEN_BIT));
    if (is_near(top.low, 0) || is_near(bottom.low, 0))
        return shortest_slowly(size);

    uint64_t below = bottom.high;
    uint64_t highest = top.high;
    uint64_t digits = middle.high;
    int dropped = 0;
    for (; below / 10 < highest / 10; dropped++)
        below /= 10, highest /= 10, digits /= 10;
    const uint64_t unit = ks_whole_tens[dropped];
    const Wide rest = {middle.high - digits * unit, middle.low};
    const Wide past_half = ks_wide_subtract(rest, (Wide){unit / 2, unit == 1 ? HALF : 0});
    if (highest - below > 1 && is_near(past_half.low, 0) &&
        past_half.high + (past_half.low >> 63) == 0)
        return shortest_slowly(size);
    digits += past_half.high < HALF;
    if (digits <= below)
        digits = below + 1;
    else if (digits > highest)
        digits = highest;

    int count = MAX_DIGITS - dropped < 1 ? 1 : MAX_DIGITS - dropped;
    while (digits >= ks_whole_tens[count])
        count++;
    return (Decimal){digits, count, count - 1 + dropped - power};
}

/* Seventeen digits from 0 to 9. After the first, each is a byte of `rest`, from its lowest. They
 * stay in registers, because reading back bytes that were just stored would stall. */
typedef struct {
    uint64_t first;
    Wide rest;
} Digits;

/* Splits a number under 10^8 into halves, quarters and digits within one word. */
static inline uint64_t split_eight(uint32_t number)
{
    const uint64_t halves = number / 10000 | (uint64_t)(number % 10000) << 32;
    const uint64_t hundreds = (halves * 10486 >> 20) & 0x0000007F0000007FU;
    const uint64_t pairs = hundreds | (halves - 100 * hundreds) << 16;
    const uint64_t tens = (pairs * 103 >> 10) & 0x000F000F000F000FU;
    return tens | (pairs - 10 * tens) << 8;
}

/* The `count` digits of a number, and then zeros. */
static inline Digits split_digits(uint64_t number, int count)
{
    const uint32_t eight = 100000000;
    if (count <= 9) {
        const uint32_t head = (uint32_t)(number * ks_whole_tens[9 - count]);
        return (Digits){head / eight, {0, split_eight(head % eight)}};
    }
    const uint64_t all = number * ks_whole_tens[MAX_DIGITS - count];
    const uint32_t head = (uint32_t)(all / eight);
    return (Digits){head / eight,
                    {split_eight((uint32_t)(all % eight)), split_eight(head % eight)}};
}

static inline void store_digits(char *out, Wide digits)
{
    ks_store_word(out, digits.low + ZERO_CHARACTERS);
    ks_store_word(out + 8, digits.high + ZERO_CHARACTERS);
}

/* Writes `count` digits with the point after `whole` of them, or with no point if none follow. */
static inline char *write_with_point(char *out, Digits digits, int whole, int count)
{
    out[0] = (char)('0' + digits.first);
    store_digits(out + 1, digits.rest);
    out[whole] = '.';
    store_digits(out + whole + 1, ks_wide_shift_right(digits.rest, 8 * (whole - 1)));
    return out + (count > whole ? count + 1 : whole);
}

static char *write_exponent(char *out, int exponent)
{
    const int size = abs(exponent);
    *out++ = 'e';
    *out++ = exponent < 0 ? '-' : '+';
    if (size >= 100)
        *out++ = (char)('0' + size / 100);
    *out++ = (char)('0' + size / 10 % 10);
    *out++ = (char)('0' + size % 10);
    return out;
}

/* Lays digits out as %g does at this precision. */
static inline char *write_general(char *out, Decimal decimal, int precision)
{
    const Digits digits = split_digits(decimal.digits, decimal.count);
    const uint64_t last = digits.rest.high ? digits.rest.high : digits.rest.low;
    const int most = digits.rest.high ? 17 : 9;
    const int count = last ? most - __builtin_clzll(last) / 8 : 1; /* less the zeros at the end */
    if (decimal.exponent < -4 || decimal.exponent >= precision)
        return write_exponent(write_with_point(out, digits, 1, count), decimal.exponent);
    if (decimal.exponent >= 0)
        return write_with_point(out, digits, decimal.exponent + 1, count);
    ks_store_word(out, ZERO_CHARACTERS);
    out[1] = '.';
    return write_with_point(out + 1 - decimal.exponent, digits, count, count);
}

static char *write_fixed_slowly(char *out, double value, int decimals)
{
    char text[NUMBER_BYTES];
    (void)snprintf(text, sizeof text, "%.*f", decimals, fabs(value));
    if (value < 0 && strpbrk(text, "123456789"))
        *out++ = '-';
    const size_t whole = strspn(text, "0123456789");
    memcpy(out, text, whole);
    out[whole] = '.';
    memcpy(out + whole + 1, text + strlen(text) - decimals, (size_t)decimals);
    return out + whole + (decimals ? decimals + 1 : 0);
}

static char *write_fixed(char *out, double value, int decimals)
{
    const double size = fabs(value);
    uint64_t digits = 0;
    if (decimals >= MAX_DIGITS || size * ks_exact_tens[decimals] > 9e16 ||
        (size > 0 && !round_scaled(size, decimals, &digits)))
        return write_fixed_slowly(out, value, decimals);
    int count = decimals + 1;
    while (digits >= ks_whole_tens[count])
        count++;
    *out = '-';
    out += (value < 0) & (digits != 0);
    return write_with_point(out, split_digits(digits, count), count - decimals, count);
}

char *ks_write_number(char *out, double value, NumberFormat format)
{
    if (format.style == STYLE_DECIMALS)
        return write_fixed(out, value, format.count);
    if (value == 0) {
        *out = '0';
        return out + 1;
    }
    *out = '-';
    out += value < 0;
    if (format.style != STYLE_EXACT)
        return write_general(out, round_to_digits(fabs(value), format.count), format.count);
    Decimal decimal;
    if (!shortest_quickly(to_binary(fabs(value)), &decimal))
        decimal = shortest(fabs(value));
    return write_general(out, decimal, MAX_DIGITS);
}
