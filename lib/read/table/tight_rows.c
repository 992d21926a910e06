/* Read a character at a time, each number must wait for the one before it to say where it starts.
 * Here the ends of a row's cells are found first, so that the CPU works on several at once. */
#include "read/table/tight_rows.h"

#include <math.h>

#include "base/avx2.h"
#include "base/limits.h"
#include "number/number.h"
#include "number/power.h"

#ifdef HAS_VECTOR_PATH

_Static_assert(INPUT_PADDING >= 64, "find_ends reads 64 bytes from any place in an input");

/* A bit for each delimiter and line end among 64 bytes. */
VECTOR static inline uint64_t find_ends(const char *text, char delimiter)
{
    uint64_t ends = 0;
    for (unsigned offset = 0; offset < 64; offset += 32) {
        const __m256i bytes = _mm256_loadu_si256((const void *)(text + offset));
        const __m256i is_end =
            _mm256_or_si256(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(delimiter)),
                            _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('\n')));
        ends |= (uint64_t)(uint32_t)_mm256_movemask_epi8(is_end) << offset;
    }
    return ends;
}

/* The whole number that 16 digits make. Neighbours are joined into pairs, fours and eights. */
VECTOR static inline double join_digits(__m128i digits)
{
    const __m128i pairs = _mm_maddubs_epi16(digits, _mm_set1_epi16(1 << 8 | 10));
    const __m128i fours = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
    const __m128d eights = _mm_cvtepi32_pd(
        _mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10000)));
    return eights[0] * 1e8 + eights[1];
}

/* Reads a cell of 1 to 15 digits, perhaps with a minus sign and a point. False for any other. */
VECTOR static inline bool read_short(const char *at, const char *end, double *value)
{
    static const double signs[] = {1, -1};
    const bool is_negative = *at == '-';
    at += is_negative;
    const unsigned size = (unsigned)(end - at);
    if (size > 16)
        return false;
    const __m128i digits = _mm_xor_si128(_mm_loadu_si128((const void *)at), _mm_set1_epi8('0'));
    /* Adding 0x76 sets the high bit of a byte that is over 9. */
    const unsigned others =
        (unsigned)_mm_movemask_epi8(_mm_adds_epu8(digits, _mm_set1_epi8(0x76))) & ~(~0U << size);
    const unsigned count = size - (others != 0);
    const unsigned point = (unsigned)__builtin_ctz(others | 1U << size);
    /* Beside the digits there may be one other character, which must be the point. */
    if ((others & (others - 1)) != 0 || (others && at[point] != '.'))
        return false;
    /* Up to 15 digits are exact in a double. */
    if (count == 0 || count > 15)
        return false;
    /* The digits move to the end, and over the point. A place below 0 gives a zero. */
    const __m128i places = _mm_add_epi8(
        _mm_setr_epi8(-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1),
        _mm_set1_epi8((char)count));
    const __m128i is_whole = _mm_cmpgt_epi8(_mm_set1_epi8((char)point), places);
    const __m128i from = _mm_add_epi8(_mm_add_epi8(places, _mm_set1_epi8(1)), is_whole);
    /* Both operands are exact, so the one rounding is the right one. */
    *value = join_digits(_mm_shuffle_epi8(digits, from)) /
             (signs[is_negative] * ks_exact_tens[count - point]);
    return true;
}

/* Returns the start of the next row, or NULL if this one is not tight. */
VECTOR static inline const char *read_row(const char *start, char delimiter, const Column *columns,
                                          size_t width, size_t row)
{
    const char *at = start;
    const char *block = start;
    uint64_t ends = 0;
    for (size_t c = 0; c < width; c++, ends &= ends - 1) {
        if (ends == 0) {
            block = at;
            if ((ends = find_ends(block, delimiter)) == 0)
                return NULL;
        }
        const char *end = block + __builtin_ctzll(ends);
        double *cell = &columns[c].cells[row];
        if (*end != (c + 1 == width ? '\n' : delimiter))
            return NULL;
        if (!read_short(at, end, cell) && (ks_read_number(at, cell) != end || isinf(*cell)))
            return NULL;
        if (columns[c].residues)
            columns[c].residues[row] = ks_number_residue((Span){at, (size_t)(end - at)}, *cell);
        at = end + 1;
    }
    return (size_t)(at - start) <= MAX_LINE_BYTES ? at : NULL;
}

VECTOR static size_t read_rows(const char **text, char delimiter, const Column *columns,
                               size_t width, size_t row, size_t end)
{
    const char *at = *text;
    for (const char *next; row < end && (next = read_row(at, delimiter, columns, width, row));
         row++)
        at = next;
    *text = at;
    return row;
}

#endif

size_t ks_read_tight_rows(const char **text, char delimiter, const Column *columns, size_t width,
                          size_t row, size_t end)
{
#ifdef HAS_VECTOR_PATH
    if (ks_has_vectors())
        return read_rows(text, delimiter, columns, width, row, end);
#else
    (void)text, (void)delimiter, (void)columns, (void)width, (void)end;
#endif
    return row;
}
