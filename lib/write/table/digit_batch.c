#include "write/table/digit_batch.h"

#include <math.h>

#ifdef HAS_VECTOR_PATH

/* Four loads are quicker than the instruction that is meant for this. */
VECTOR static inline __m256d look_up(const double *table, __m256i indices)
{
    _Alignas(32) int64_t at[4];
    _mm256_store_si256((void *)at, indices);
    return _mm256_setr_pd(table[at[0]], table[at[1]], table[at[2]], table[at[3]]);
}

/* The decimals that give `count` digits, for sizes from 0.0001. Smaller ones get too many. */
VECTOR static __m256i decimals_for(const double *values, int count)
{
    const __m256d size = _mm256_andnot_pd(_mm256_set1_pd(-0.0), _mm256_loadu_pd(values));
    static const double tens[] = {1e-4, 1e-3, 1e-2, 1e-1, 1e0,  1e1,  1e2,  1e3,  1e4,  1e5, 1e6,
                                  1e7,  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16};
    const __m256d within =
        _mm256_min_pd(_mm256_max_pd(size, _mm256_set1_pd(2e-5)), _mm256_set1_pd(2e15));
    /* The index of the first power of ten above 2^exponent; 1233 / 2^12 is about log10(2). */
    const __m256i exponent = _mm256_srli_epi64(_mm256_castpd_si256(within), 52);
    const __m256i scaled = _mm256_mul_epu32(exponent, _mm256_set1_epi64x(1233));
    const __m256i index =
        _mm256_srli_epi64(_mm256_add_epi64(scaled, _mm256_set1_epi64x(5 * 4096 - 1023 * 1233)), 12);
    const __m256d is_above = _mm256_cmp_pd(within, look_up(tens, index), _CMP_GE_OQ);
    const __m256i decimals = _mm256_add_epi64(
        _mm256_sub_epi64(_mm256_set1_epi64x(count + 4), index), _mm256_castpd_si256(is_above));
    const __m256d is_zero = _mm256_cmp_pd(size, _mm256_setzero_pd(), _CMP_EQ_OQ);
    const __m256d is_tiny = _mm256_cmp_pd(size, _mm256_set1_pd(1e-4), _CMP_LT_OQ);
    return _mm256_andnot_si256(_mm256_castpd_si256(is_zero),
                               _mm256_or_si256(decimals, _mm256_castpd_si256(is_tiny)));
}

/* Each 64-bit lane, under 10^8, into its eight digits. */
VECTOR static __m256i split_digits(__m256i eights)
{
    const __m256i high =
        _mm256_srli_epi64(_mm256_mul_epu32(eights, _mm256_set1_epi64x(109951163)), 40);
    const __m256i low = _mm256_sub_epi64(eights, _mm256_mul_epu32(high, _mm256_set1_epi64x(10000)));
    const __m256i fours = _mm256_or_si256(high, _mm256_slli_epi64(low, 32));
    const __m256i hundreds =
        _mm256_srli_epi16(_mm256_mulhi_epu16(fours, _mm256_set1_epi32(5243)), 3);
    const __m256i rest =
        _mm256_sub_epi16(fours, _mm256_mullo_epi16(hundreds, _mm256_set1_epi32(100)));
    const __m256i pairs = _mm256_or_si256(hundreds, _mm256_slli_epi32(rest, 16));
    const __m256i tens = _mm256_mulhi_epu16(pairs, _mm256_set1_epi16(6554));
    const __m256i ones = _mm256_sub_epi16(pairs, _mm256_mullo_epi16(tens, _mm256_set1_epi16(10)));
    return _mm256_or_si256(tens, _mm256_slli_epi16(ones, 8));
}

VECTOR static inline __m256d size_of(__m256d numbers)
{
    return _mm256_andnot_pd(_mm256_set1_pd(-0.0), numbers);
}

VECTOR static inline __m256d nearest_whole(__m256d numbers)
{
    return _mm256_round_pd(numbers, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}

/* Keeps four whole numbers, from index i. Those that are `odd` are left to ks_write_number. */
VECTOR static inline void keep_four(Batch *batch, size_t i, __m256d wholes, __m256i is_odd)
{
    const __m256i packed = _mm256_permutevar8x32_epi32(
        _mm256_or_si256(batch->wanted[i / 4], is_odd), _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0));
    _mm_storeu_si128((void *)&batch->decimals[i], _mm256_castsi256_si128(packed));
    const __m256d eight = _mm256_set1_pd(1e8);
    const __m256d head = _mm256_floor_pd(_mm256_div_pd(wholes, eight));
    batch->heads[i / 4] = head;
    batch->tails[i / 4] = _mm256_sub_pd(wholes, _mm256_mul_pd(head, eight));
}

/* Rounds four numbers as round_scaled does, leaving out ties and those that need more room. */
VECTOR static void round_four(const double *values, NumberFormat format, Batch *batch, size_t i)
{
    const __m256d size = size_of(_mm256_loadu_pd(values));
    const bool is_fixed = format.style == STYLE_DECIMALS;
    const __m256i decimals = batch->wanted[i / 4];
    const __m256i index = _mm256_and_si256(decimals, _mm256_set1_epi64x(15));
    const __m256d scaled = _mm256_mul_pd(size, look_up(ks_exact_tens, index));
    const __m256d rounded = nearest_whole(scaled);
    const __m256d is_tie =
        _mm256_cmp_pd(size_of(_mm256_sub_pd(scaled, rounded)), _mm256_set1_pd(0.5), _CMP_EQ_OQ);
    const __m256d is_long = _mm256_cmp_pd(
        rounded, _mm256_set1_pd(ks_exact_tens[is_fixed ? MOST_DIGITS : format.count]), _CMP_GE_OQ);
    keep_four(batch, i, rounded,
              _mm256_or_si256(_mm256_castpd_si256(_mm256_or_pd(is_tie, is_long)),
                              _mm256_cmpgt_epi64(decimals, _mm256_set1_epi64x(MOST_DECIMALS))));
}

/* Whether numbers of about 1 are too near each other to say which is exactly the greater. */
VECTOR static inline __m256d are_near(__m256d a, __m256d b)
{
    return _mm256_cmp_pd(size_of(_mm256_sub_pd(a, b)), _mm256_set1_pd(1e-9), _CMP_LT_OQ);
}

/* The fewest digits that read back. A number is scaled to 15 digits and a rest; the fused
 * multiply-add recovers exactly what that product lost. The rest is then rounded to hundredths, to
 * tenths and to nothing, and the coarsest that stays within half a double's step is kept. */
VECTOR static void shorten_four(const double *values, Batch *batch, size_t i)
{
    const __m256d size = size_of(_mm256_loadu_pd(values));
    const __m256i is_outside = _mm256_cmpgt_epi64(_mm256_set1_epi64x(1), batch->wanted[i / 4]);
    const __m256d power =
        look_up(ks_exact_tens, _mm256_andnot_si256(is_outside, batch->wanted[i / 4]));
    const __m256d scaled = _mm256_mul_pd(size, power);
    const __m256d rounded = nearest_whole(scaled);
    const __m256d rest =
        _mm256_add_pd(_mm256_sub_pd(scaled, rounded), _mm256_fmsub_pd(size, power, scaled));
    const __m256d binade = _mm256_and_pd(size, _mm256_set1_pd(INFINITY)); /* its exponent alone */
    const __m256d reach = _mm256_mul_pd(_mm256_mul_pd(binade, _mm256_set1_pd(0x1p-53)), power);

    __m256d extra = _mm256_setzero_pd();
    __m256d is_odd = _mm256_cmp_pd(rounded, _mm256_set1_pd(ks_exact_tens[MOST_DIGITS]), _CMP_GE_OQ);
#pragma GCC unroll 3
    for (int digits = 2; digits >= 0; digits--) {
        const __m256d unit = _mm256_set1_pd(ks_exact_tens[digits]);
        const __m256d exact = _mm256_mul_pd(rest, unit);
        const __m256d tried = nearest_whole(exact);
        const __m256d miss = size_of(_mm256_sub_pd(exact, tried));
        const __m256d allowed = _mm256_mul_pd(reach, unit);
        is_odd = _mm256_or_pd(
            is_odd, _mm256_or_pd(are_near(miss, allowed), are_near(miss, _mm256_set1_pd(0.5))));
        extra =
            _mm256_blendv_pd(extra, _mm256_mul_pd(tried, _mm256_set1_pd(ks_exact_tens[2 - digits])),
                             _mm256_cmp_pd(miss, allowed, _CMP_LT_OQ));
    }
    /* A negative extra borrows from the 15 digits. */
    const __m256d borrows = _mm256_cmp_pd(extra, _mm256_setzero_pd(), _CMP_LT_OQ);
    extra = _mm256_add_pd(extra, _mm256_and_pd(borrows, _mm256_set1_pd(100)));
    _mm_storeu_si128((void *)&batch->extras[i], _mm256_cvtpd_epi32(extra));
    keep_four(batch, i, _mm256_sub_pd(rounded, _mm256_and_pd(borrows, _mm256_set1_pd(1))),
              _mm256_or_si256(is_outside, _mm256_castpd_si256(is_odd)));
}

VECTOR static void split_four(Batch *batch, size_t i)
{
    /* Adding 2^52 leaves a whole number in the low bits of a double. */
    const __m256d shift = _mm256_set1_pd(0x1p52);
    const __m256d head = batch->heads[i / 4];
    const __m256d tail = batch->tails[i / 4];
    const __m256i heads =
        split_digits(_mm256_castpd_si256(_mm256_xor_pd(_mm256_add_pd(head, shift), shift)));
    const __m256i tails =
        split_digits(_mm256_castpd_si256(_mm256_xor_pd(_mm256_add_pd(tail, shift), shift)));
    const __m256i even = _mm256_unpacklo_epi64(heads, tails);
    const __m256i odd = _mm256_unpackhi_epi64(heads, tails);
    _mm256_store_si256((void *)batch->digits[i], _mm256_permute2x128_si256(even, odd, 0x20));
    _mm256_store_si256((void *)batch->digits[i + 2], _mm256_permute2x128_si256(even, odd, 0x31));
}

VECTOR void ks_fill_batch(Batch *batch, const double values[BATCH], NumberFormat format)
{
    const bool is_exact = format.style == STYLE_EXACT;
    /* Each step has its own loop: together they make a chain too long for the CPU to overlap. */
    for (size_t i = 0; i < BATCH; i += 4)
        if (format.style == STYLE_DECIMALS)
            batch->wanted[i / 4] = _mm256_set1_epi64x(format.count);
        else
            batch->wanted[i / 4] = decimals_for(values + i, is_exact ? MOST_DIGITS : format.count);
    for (size_t i = 0; is_exact && i < BATCH; i += 4)
        shorten_four(values + i, batch, i);
    for (size_t i = 0; !is_exact && i < BATCH; i += 4)
        round_four(values + i, format, batch, i);
    for (size_t i = 0; i < BATCH; i += 4)
        split_four(batch, i);
}

bool ks_can_batch(NumberFormat format)
{
    const int most = format.style == STYLE_DIGITS ? MOST_DIGITS : MOST_DECIMALS;
    return ks_has_vectors() && (format.style == STYLE_EXACT || format.count <= most);
}

#endif
