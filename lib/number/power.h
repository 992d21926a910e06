/* Powers of ten to 128 bits, for reading and writing numbers. */
#ifndef KS_NUMBER_POWER_H
#define KS_NUMBER_POWER_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { MAX_EXACT_TEN = 22, MIN_POWER = -351, MAX_POWER = 350 };

/* The powers of ten that a double holds exactly, and those that 64 bits do. */
extern const double ks_exact_tens[MAX_EXACT_TEN + 1];
extern const uint64_t ks_whole_tens[20];

/* Eight characters in a word, with the first in its lowest byte. */
#define ZERO_CHARACTERS ((uint64_t)0x3030303030303030)

static inline void ks_store_word(char *text, uint64_t word)
{
    word = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
    memcpy(text, &word, sizeof word);
}

typedef struct {
    uint64_t high, low;
} Wide;

/* bits * 2^exponent, with the highest bit set. */
typedef struct {
    Wide bits;
    int exponent;
} Float128;

/* whole * 10^power for a positive whole number, too small by under 16 in the last place. */
Float128 ks_times_power_of_ten(uint64_t whole, int power);

static inline Wide ks_wide_product(uint64_t a, uint64_t b)
{
#ifdef __SIZEOF_INT128__
    const __uint128_t product = (__uint128_t)a * b;
    return (Wide){(uint64_t)(product >> 64), (uint64_t)product};
#else
    const uint64_t a0 = a & UINT32_MAX, a1 = a >> 32, b0 = b & UINT32_MAX, b1 = b >> 32;
    const uint64_t first = a1 * b0 + (a0 * b0 >> 32), second = a0 * b1 + (first & UINT32_MAX);
    return (Wide){a1 * b1 + (first >> 32) + (second >> 32), a * b};
#endif
}

static inline Wide ks_wide_add(Wide a, Wide b)
{
    const uint64_t low = a.low + b.low;
    return (Wide){a.high + b.high + (low < a.low), low};
}

static inline Wide ks_wide_subtract(Wide a, Wide b)
{
    return (Wide){a.high - b.high - (a.low < b.low), a.low - b.low};
}

static inline Wide ks_wide_shift_right(Wide a, int shift)
{
    if (shift >= 64)
        return (Wide){0, shift >= 128 ? 0 : a.high >> (shift - 64)};
    return shift ? (Wide){a.high >> shift, a.low >> shift | a.high << (64 - shift)} : a;
}

#endif
