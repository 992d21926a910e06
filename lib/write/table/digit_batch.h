/* A batch of numbers, rounded and split into digits four at a time with AVX2. */
#ifndef KS_WRITE_TABLE_DIGIT_BATCH_H
#define KS_WRITE_TABLE_DIGIT_BATCH_H

#include <stdint.h>

#include "base/avx2.h"
#include "number/number.h"
#include "number/power.h"

#ifdef HAS_VECTOR_PATH

enum { BATCH = 64, MOST_DIGITS = 15, MOST_DECIMALS = 14 };

/* Numbers as whole counts of 10^-decimals. */
typedef struct {
    __m256i wanted[BATCH / 4];                  /* the decimals that the format asks for */
    __m256d heads[BATCH / 4], tails[BATCH / 4]; /* the first and last eight digits */
    _Alignas(32) uint8_t digits[BATCH][16];     /* 0 to 9, padded with zeros at the front */
    int32_t decimals[BATCH];                    /* negative where ks_write_number must do it */
    int32_t extras[BATCH]; /* in the exact style, the 16th and 17th digits, from 0 to 99 */
} Batch;

/* Whether this CPU can fill a batch in this format. */
bool ks_can_batch(NumberFormat format);
VECTOR void ks_fill_batch(Batch *batch, const double values[BATCH], NumberFormat format);

/* Drops the zeros in front, and those behind unless `is_fixed`, and puts the point in. */
VECTOR static inline char *ks_write_digits(char *text, const uint8_t *sixteen, int decimals,
                                           bool is_negative, bool is_fixed)
{
    const __m128i digits = _mm_load_si128((const void *)sixteen);
    const __m128i places = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    const unsigned nonzero =
        (unsigned)_mm_movemask_epi8(_mm_cmpgt_epi8(digits, _mm_setzero_si128()));
    const int units = 15 - decimals;
    const unsigned shown = nonzero | 1U << units | (unsigned)is_fixed << 15;
    const int first = __builtin_ctz(shown);
    const int last = 31 - __builtin_clz(shown);
    const __m128i from = _mm_add_epi8(places, _mm_set1_epi8((char)first));
    const __m128i point = _mm_set1_epi8((char)(units + 1));
    const __m128i moved = _mm_shuffle_epi8(digits, _mm_add_epi8(from, _mm_cmpgt_epi8(from, point)));
    *text = '-';
    text += is_negative & (nonzero != 0);
    _mm_storeu_si128((void *)text,
                     _mm_blendv_epi8(_mm_add_epi8(moved, _mm_set1_epi8('0')), _mm_set1_epi8('.'),
                                     _mm_cmpeq_epi8(from, point)));
    return text + (last - first + 1 + (last > units));
}

/* Writes number i of a batch in the exact style. */
VECTOR static inline char *ks_write_exact_digits(char *text, const Batch *batch, size_t i,
                                                 bool is_negative)
{
    const int decimals = batch->decimals[i];
    const uint32_t extra = (uint32_t)batch->extras[i];
    if (decimals <= MOST_DECIMALS) {
        text = ks_write_digits(text, batch->digits[i], decimals, is_negative, extra != 0);
    } else { /* it is under 1, so all its digits follow the point and some zeros */
        const __m128i digits = _mm_srli_si128(_mm_load_si128((const void *)batch->digits[i]), 1);
        const unsigned shown =
            (unsigned)_mm_movemask_epi8(_mm_cmpgt_epi8(digits, _mm_setzero_si128())) |
            (unsigned)(extra != 0) << (MOST_DIGITS - 1);
        *text = '-';
        text += is_negative;
        ks_store_word(text, ZERO_CHARACTERS);
        text[1] = '.';
        text += 2 + decimals - MOST_DIGITS;
        _mm_storeu_si128((void *)text, _mm_add_epi8(digits, _mm_set1_epi8('0')));
        text += 32 - __builtin_clz(shown);
    }
    text[0] = (char)('0' + extra / 10);
    text[1] = (char)('0' + extra % 10);
    return text + (extra != 0) + (extra % 10 != 0);
}

#endif
#endif
