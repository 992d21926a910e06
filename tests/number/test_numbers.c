/* Our reader and writer against strtod and snprintf. */
#include <float.h>
#include <stdlib.h>

#include "number/number.h"
#include "support/support.h"

/* Any bits, everyday sizes, exact ties, powers of ten and two with their neighbours, subnormals. */
static double awkward(uint64_t *seed)
{
    const uint64_t bits = random_bits(seed);
    const uint64_t kind = random_bits(seed) % 8;
    const int power = (int)(bits % 630) - 323;
    double value;
    memcpy(&value, &(uint64_t){kind == 1 ? bits >> (12 + bits % 52) : bits}, sizeof value);
    if (kind == 2 || kind == 3)
        value = random_between(seed, -1, 1) * pow(10, (double)(bits % 26) - 8);
    if (kind == 4)
        value = ldexp((double)(bits >> (20 + bits % 40)), -(int)(bits % 13));
    if (kind == 5)
        value = strtod(format("%llu5e%d", (unsigned long long)(bits >> (14 + bits % 50)),
                              (int)(bits % 23) - 18),
                       NULL);
    if (kind >= 6)
        value = kind == 6 ? strtod(format("1e%d", power), NULL) : ldexp(1, 3 * power);
    if (kind >= 5 && bits % 3)
        value = nextafter(value, bits % 3 == 1 ? 0 : INFINITY);
    return isfinite(value) ? value : DBL_MAX;
}

static const char *written(double value, NumberStyle style, int count)
{
    static char text[NUMBER_BYTES];
    *ks_write_number(text, value, (NumberFormat){style, count}) = '\0';
    return text;
}

static const char *without_minus_zero(const char *text)
{
    return text + (*text == '-' && !strpbrk(text, "123456789"));
}

Test(numbers, digits_and_decimals_equal_snprintf)
{
    uint64_t seed = 1;
    for (int i = 0; i < 150000; i++) {
        const double value = awkward(&seed);
        const int digits = 1 + i % MAX_DIGITS;
        const int decimals = i % 5 ? i % 19 : i % (MAX_DECIMALS + 1);
        char expected[NUMBER_BYTES];
        (void)snprintf(expected, sizeof expected, "%.*g", digits, value);
        if (strcmp(written(value, STYLE_DIGITS, digits), without_minus_zero(expected)) != 0)
            cr_assert_fail("%a to %d digits is %s", value, digits, expected);
        (void)snprintf(expected, sizeof expected, "%.*f", decimals, value);
        if (strcmp(written(value, STYLE_DECIMALS, decimals), without_minus_zero(expected)) != 0)
            cr_assert_fail("%a to %d decimals is %s", value, decimals, expected);
    }
}

static int significant_digits(const char *text)
{
    int count = 0;
    int zeros = 0;
    for (text += strcspn(text, "123456789"); *text && *text != 'e'; text++)
        if (*text != '.') {
            zeros = *text == '0' ? zeros + 1 : 0;
            count++;
        }
    return count - zeros;
}

Test(numbers, exact_reads_back_and_is_shortest)
{
    uint64_t seed = 2;
    for (int i = 0; i < 100000; i++) {
        const double value = awkward(&seed);
        const char *text = written(value, STYLE_EXACT, 0);
        const int digits = significant_digits(text);
        char shorter[64];
        char nearest[64];
        (void)snprintf(shorter, sizeof shorter, "%.*e", digits > 1 ? digits - 2 : 0, value);
        (void)snprintf(nearest, sizeof nearest, "%.*e", digits > 0 ? digits - 1 : 0, value);
        const bool is_nearest =
            strtod(nearest, NULL) != value || strtold(nearest, NULL) == strtold(text, NULL);
        if (strtod(text, NULL) != value || (digits > 1 && strtod(shorter, NULL) == value) ||
            !is_nearest)
            cr_assert_fail("%a is not %s", value, text);
    }
    cr_expect_str_eq(written(5e-324, STYLE_EXACT, 0), "5e-324");
    cr_expect_str_eq(written(1e23, STYLE_EXACT, 0), "1e+23");
    cr_expect_str_eq(written(-0.0, STYLE_EXACT, 0), "0");
}

static void expect_as_strtod(const char *text)
{
    char *expected_end;
    double value = 0;
    const double expected = strtod(text, &expected_end);
    const char *end = ks_read_number(text, &value);
    if ((end ? end : text) != expected_end || value != expected ||
        signbit(value) != signbit(expected))
        cr_assert_fail("%s is %a, not %a", text, expected, value);
}

Test(numbers, reading_equals_strtod)
{
    static const char *const edges[] = {"9007199254740993",
                                        "9007199254740993.0000000000000000000001",
                                        "1e23",
                                        "2.4703282292062327e-324",
                                        "2.4703282292062328e-324",
                                        "2.2250738585072011e-308",
                                        "1.7976931348623158e308",
                                        "1.7976931348623159e308",
                                        "1e999999999999999999999",
                                        "1e-999",
                                        "0e999",
                                        "-0",
                                        ".5",
                                        "5.",
                                        "1e",
                                        "1e+",
                                        "+.e1",
                                        "x",
                                        "0.000000000000000000000000000001234",
                                        "18446744073709551616",
                                        "00000000000000000000000001",
                                        "12345678.12345678",
                                        "1234567.1234567x"};
    uint64_t seed = 3;
    for (size_t i = 0; i < COUNT(edges); i++)
        expect_as_strtod(format("%s%16s", edges[i], ""));
    for (int i = 0; i < 150000; i++) {
        char text[1200] = "";
        const double value = awkward(&seed);
        if (i % 16 == 0) /* halfway to the next double, in full */
            (void)snprintf(text, sizeof text, "%.800Le",
                           ((long double)value + nextafter(value, 0)) / 2);
        else if (i % 2)
            (void)snprintf(text, sizeof text, "%.*g", 1 + i % 21, value);
        else
            (void)snprintf(text, sizeof text, "%.*f", i % 23, value);
        expect_as_strtod(text);
    }
}

/* The rows of a table take the vector path, where there is one. */
Test(numbers, rows_equal_snprintf)
{
    enum { ROWS = 6000 };
    static double values[ROWS];
    uint64_t seed = 4;
    Text keys = {0};
    for (int i = 0; i < ROWS; i++) {
        do
            values[i] = i % 50 ? awkward(&seed) : 0;
        while (fabs(values[i]) > 1e18 || (values[i] != 0 && fabs(values[i]) < 1e-7));
        append(&keys, "%d,%.17g\n", i, values[i]);
    }
    for (int i = 0; i < 34; i++) {
        const int count = i < 17 ? i + 1 : i - 17;
        const char *rows = output(keys.text, format("spline=step at=keys no-time no-header %s=%d",
                                                    i < 17 ? "digits" : "decimals", count));
        for (int row = 0; row < ROWS; row++) {
            char text[NUMBER_BYTES];
            (void)snprintf(text, sizeof text, i < 17 ? "%.*g\n" : "%.*f\n", count, values[row]);
            const char *expected = without_minus_zero(text);
            if (strncmp(rows, expected, strlen(expected)) != 0)
                cr_assert_fail("%a at %d is %s, not %.30s", values[row], i, expected, rows);
            rows += strlen(expected);
        }
    }
}

/* The reference is the scalar writer, which exact_reads_back_and_is_shortest holds to strtod. */
Test(numbers, exact_rows_equal_exact_numbers)
{
    enum { ROWS = 60000 };
    static double values[ROWS];
    uint64_t seed = 5;
    Text keys = {0};
    for (int i = 0; i < ROWS; i++) {
        do
            values[i] = i % 50 ? awkward(&seed) : 0;
        while (fabs(values[i]) > 1e18 || (values[i] != 0 && fabs(values[i]) < 1e-7));
        if (i % 3 == 0)
            values[i] = strtod(written(values[i], STYLE_DIGITS, 1 + i % 16), NULL);
        append(&keys, "%d,%.17g\n", i, values[i]);
    }
    const char *rows = output(keys.text, "spline=step at=keys no-time no-header digits=exact");
    for (int i = 0; i < ROWS; i++) {
        const char *expected = written(values[i], STYLE_EXACT, 0);
        const size_t size = strlen(expected);
        if (strncmp(rows, expected, size) != 0 || rows[size] != '\n')
            cr_assert_fail("%a is %s, not %.30s", values[i], expected, rows);
        rows += size + 1;
    }
}
