/* Blocks of numbers into text, which is where a long run spends its time. Where the CPU has AVX2,
 * ordinary numbers are rounded and split into digits four at a time. The rest, and all of them on
 * other CPUs, go to ks_write_number. The bytes are the same. */
#include <string.h>

#include "core/power.h"
#include "curve/gaps.h"
#include "write/sheet.h"

#ifdef __x86_64__
#define HAS_VECTOR_PATH
#include <immintrin.h>
#endif

size_t ks_row_bytes(const Sheet *sheet)
{
    size_t bytes = sheet->out->axis->origin != 0 ? SHORT_NUMBER_BYTES : 0; /* for a long time */
    if (sheet->out->spelled.format)
        bytes += strlen(sheet->out->spelled.format) * TIME_CODE_BYTES / 2;
    for (size_t c = 0; c < sheet->count; c++)
        bytes += sheet->leads[c].size +
                 (sheet->leads[c].kind == COLUMN_WORD ? sheet->longest_word : 0) +
                 (sheet->out->values.style == STYLE_DECIMALS ? NUMBER_BYTES : 24);
    return bytes;
}

static inline char *write_lead(char *text, const Lead *lead)
{
    if (lead->size <= LEAD_PADDING)
        memcpy(text, lead->text, LEAD_PADDING);
    else
        memcpy(text, lead->text, lead->size);
    return text + lead->size;
}

static char *write_cell(const Sheet *sheet, ColumnKind kind, const double *value, char *text)
{
    const Output *out = sheet->out;
    if (ks_is_blank(value))
        return stpcpy(text, out->format->text.blank ? out->format->text.blank : "");
    if (kind == COLUMN_TIME)
        return ks_write_time(out, text, *value);
    if (kind == COLUMN_WORD)
        return stpcpy(text, sheet->words[(size_t)*value]);
    const bool is_whole = kind == COLUMN_FRAME && *value == floor(*value) && fabs(*value) < 0x1p63;
    return ks_write_number(text, *value,
                           is_whole ? (NumberFormat){STYLE_DECIMALS, 0} : out->values);
}

#ifdef HAS_VECTOR_PATH

#define VECTOR __attribute__((target("avx2,bmi")))

enum { BATCH = 64, MOST_DIGITS = 15, MOST_DECIMALS = 14 };

/* Numbers as whole counts of 10^-decimals. */
typedef struct {
    __m256i wanted[BATCH / 4];                  /* the decimals that the format asks for */
    __m256d heads[BATCH / 4], tails[BATCH / 4]; /* the first and last eight digits */
    _Alignas(32) uint8_t digits[BATCH][16];     /* 0 to 9, padded with zeros at the front */
    int32_t decimals[BATCH];                    /* negative where ks_write_number must do it */
} Batch;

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

/* Rounds four numbers as round_scaled does, leaving out ties and those that need more room. */
VECTOR static void round_four(const double *values, NumberFormat format, Batch *batch, size_t i)
{
    const __m256d sign = _mm256_set1_pd(-0.0);
    const __m256d size = _mm256_andnot_pd(sign, _mm256_loadu_pd(values));
    const bool is_fixed = format.style == STYLE_DECIMALS;
    const __m256i decimals = batch->wanted[i / 4];
    const __m256i index = _mm256_and_si256(decimals, _mm256_set1_epi64x(15));
    const __m256d scaled = _mm256_mul_pd(size, look_up(ks_exact_tens, index));
    const __m256d rounded = _mm256_round_pd(scaled, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
    const __m256d is_tie = _mm256_cmp_pd(_mm256_andnot_pd(sign, _mm256_sub_pd(scaled, rounded)),
                                         _mm256_set1_pd(0.5), _CMP_EQ_OQ);
    const __m256d is_long = _mm256_cmp_pd(
        rounded, _mm256_set1_pd(ks_exact_tens[is_fixed ? MOST_DIGITS : format.count]), _CMP_GE_OQ);
    const __m256i is_odd =
        _mm256_or_si256(_mm256_castpd_si256(_mm256_or_pd(is_tie, is_long)),
                        _mm256_cmpgt_epi64(decimals, _mm256_set1_epi64x(MOST_DECIMALS)));
    const __m256i packed = _mm256_permutevar8x32_epi32(_mm256_or_si256(decimals, is_odd),
                                                       _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0));
    _mm_storeu_si128((void *)&batch->decimals[i], _mm256_castsi256_si128(packed));

    const __m256d eight = _mm256_set1_pd(1e8);
    const __m256d head = _mm256_floor_pd(_mm256_div_pd(rounded, eight));
    batch->heads[i / 4] = head;
    batch->tails[i / 4] = _mm256_sub_pd(rounded, _mm256_mul_pd(head, eight));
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

/* Drops the zeros in front, and those behind unless `is_fixed`, and puts the point in. */
VECTOR static inline char *write_digits(char *text, const uint8_t *sixteen, int decimals,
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

/* Formats whole batches, and moves *done past them. */
VECTOR static char *format_batches(const Sheet *sheet, const double *values, size_t count,
                                   size_t *done, char *text)
{
    const NumberFormat format = sheet->out->values;
    const NumberFormat times = sheet->out->times;
    const bool is_fixed = format.style == STYLE_DECIMALS;
    const bool times_differ = sheet->out->axis->origin != 0 || sheet->out->spelled.format ||
                              times.style != format.style || times.count != format.count;
    const Lead *const leads = sheet->leads;
    const Lead *const last_lead = leads + sheet->count - 1;
    const Lead *lead = leads;
    *done = count - count % BATCH;
    for (const double *end = values + *done; values < end; values += BATCH) {
        Batch batch;
        /* Each step has its own loop: together they make a chain too long for the CPU to overlap.
         */
        for (size_t i = 0; i < BATCH; i += 4)
            batch.wanted[i / 4] = is_fixed ? _mm256_set1_epi64x(format.count)
                                           : decimals_for(values + i, format.count);
        for (size_t i = 0; i < BATCH; i += 4)
            round_four(values + i, format, &batch, i);
        for (size_t i = 0; i < BATCH; i += 4)
            split_four(&batch, i);
        for (size_t i = 0; i < BATCH; i++, lead = lead == last_lead ? leads : lead + 1) {
            text = write_lead(text, lead);
            if (lead->kind != COLUMN_VALUE && (lead->kind != COLUMN_TIME || times_differ))
                text = write_cell(sheet, lead->kind, &values[i], text);
            else if (batch.decimals[i] < 0)
                text = ks_write_number(text, values[i], format);
            else
                text =
                    write_digits(text, batch.digits[i], batch.decimals[i], values[i] < 0, is_fixed);
        }
    }
    return text;
}

static bool takes_vector_path(const Output *out)
{
    const NumberFormat format = out->values;
    return out->options->may_vectorize && __builtin_cpu_supports("avx2") &&
           __builtin_cpu_supports("bmi") && format.style != STYLE_EXACT &&
           format.count <= (format.style == STYLE_DIGITS ? MOST_DIGITS : MOST_DECIMALS);
}

#endif

char *ks_format_rows(const Sheet *sheet, const double *values, size_t rows, bool has_blanks,
                     char *text)
{
    const Output *out = sheet->out;
    const size_t count = rows * sheet->count;
    size_t done = 0;
    if (out->format->raw_bytes)
        return ks_pack(text, values, count, out->format);
#ifdef HAS_VECTOR_PATH
    if (!has_blanks && takes_vector_path(out))
        text = format_batches(sheet, values, count, &done, text);
#else
    (void)has_blanks;
#endif
    for (size_t column = done % sheet->count; done < count; done++) {
        const Lead *lead = &sheet->leads[column];
        text = write_lead(text, lead);
        text = write_cell(sheet, lead->kind, &values[done], text);
        column = column + 1 < sheet->count ? column + 1 : 0;
    }
    return text;
}
