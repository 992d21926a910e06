/* Decodes the modes ATTRIBUTES and INDICES. No byte of a stream is trusted. */
#include <assert.h>
#include <string.h>

#include "meshopt/layout.h"
#include "meshopt/little_endian.h"
#include "meshopt/meshopt.h"

/* What is left of a stream, before its tail. */
typedef struct {
    const unsigned char *at, *end;
} Source;

/* In version 1, two bits for each plane say how it is stored. */
enum { PLANE_NARROW, PLANE_WIDE, PLANE_ZERO, PLANE_LITERAL };

/* And the low half of a byte says how each four bytes of an element change. */
enum { CHANGE_BY_BYTES, CHANGE_BY_SHORTS, CHANGE_BY_XOR };

/* The next bytes; NULL if there are too few. */
static const unsigned char *take(Source *source, size_t size)
{
    if (size > (size_t)(source->end - source->at))
        return NULL;
    source->at += size;
    return source->at - size;
}

/* Item i of some that have two bits each. */
static unsigned two_bits(const unsigned char *bytes, size_t i)
{
    return bytes[i / 4] >> i % 4 * 2 & 3U;
}

static bool take_group(Source *source, unsigned width, unsigned char deltas[GROUP])
{
    const unsigned char *codes = take(source, GROUP * width / 8);
    if (!codes)
        return false;
    if (width == 0)
        return true;
    if (width == 8) {
        memcpy(deltas, codes, GROUP);
        return true;
    }
    const unsigned escape = (1U << width) - 1;
    for (unsigned i = 0; i < GROUP; i++) {
        deltas[i] = (unsigned char)(codes[i * width / 8] >> ks_delta_shift(i, width) & escape);
        if (deltas[i] != escape)
            continue;
        const unsigned char *whole = take(source, 1);
        if (!whole)
            return false;
        deltas[i] = *whole;
    }
    return true;
}

static bool take_groups(Source *source, const unsigned widths[4], size_t count,
                        unsigned char *deltas)
{
    const size_t groups = ks_group_count(count);
    const unsigned char *choices = take(source, ks_width_bytes(groups));
    if (!choices)
        return false;
    for (size_t group = 0; group < groups; group++)
        if (!take_group(source, widths[two_bits(choices, group)], deltas + group * GROUP))
            return false;
    return true;
}

static bool take_plane_of_version_1(Source *source, unsigned form, size_t count,
                                    unsigned char *deltas)
{
    static const unsigned widths[2][4] = {
        [PLANE_NARROW] = {0, 1, 2, 4}, [PLANE_WIDE] = {1, 2, 4, 8}};
    if (form == PLANE_ZERO)
        return true;
    if (form != PLANE_LITERAL)
        return take_groups(source, widths[form], count, deltas);
    const unsigned char *literal = take(source, count);
    if (literal)
        memcpy(deltas, literal, count);
    return literal != NULL;
}

/* Each plane gets room for whole groups. Deltas that the stream leaves out are zero. */
static bool take_block(Source *source, int version, size_t count, size_t stride,
                       unsigned char planes[MOST_BLOCK_BYTES])
{
    const size_t room = ks_group_count(count) * GROUP;
    assert(room * stride <= MOST_BLOCK_BYTES);
    memset(planes, 0, room * stride);
    const unsigned char *forms = take(source, version == 0 ? 0 : stride / 4);
    bool ok = forms != NULL;
    for (size_t byte = 0; ok && byte < stride; byte++) {
        unsigned char *deltas = planes + byte * room;
        if (version == 0)
            ok = take_groups(source, ks_widths_of_version_0, count, deltas);
        else
            ok = take_plane_of_version_1(source, two_bits(forms, byte), count, deltas);
    }
    return ok;
}

/* Turns 0, 1, 2, 3 back into 0, -1, 1, -2, in arithmetic that wraps round. */
static uint32_t unzigzag(uint32_t code)
{
    return code & 1 ? ~(code >> 1) : code >> 1;
}

/* Only XOR uses the high half of its byte, for the bits that its deltas were turned left by. */
static bool is_mode(unsigned mode)
{
    return mode == CHANGE_BY_BYTES || mode == CHANGE_BY_SHORTS || mode % 16 == CHANGE_BY_XOR;
}

/* Changes four bytes of one element into those of the next. */
static void apply_deltas(unsigned mode, const unsigned char deltas[4], unsigned char bytes[4])
{
    if (mode % 16 == CHANGE_BY_XOR) {
        const unsigned turn = mode / 16;
        const uint32_t turned = ks_load_unsigned(deltas, 4);
        const uint32_t flips = turned >> turn | turned << (32 - turn) % 32;
        ks_store_unsigned(bytes, 4, ks_load_unsigned(bytes, 4) ^ flips);
        return;
    }
    const size_t size = mode == CHANGE_BY_SHORTS ? 2 : 1;
    for (size_t at = 0; at < 4; at += size) {
        const uint32_t difference = unzigzag(ks_load_unsigned(deltas + at, size));
        ks_store_unsigned(bytes + at, size, ks_load_unsigned(bytes + at, size) + difference);
    }
}

/* Makes a block's elements from its planes, and from the element before it. */
static void sum_block(const unsigned char *planes, const unsigned char *modes,
                      const unsigned char *previous, size_t count, size_t stride,
                      unsigned char *elements)
{
    const size_t room = ks_group_count(count) * GROUP;
    for (size_t first = 0; first < stride; first += 4) {
        unsigned char bytes[4];
        memcpy(bytes, previous + first, 4);
        for (size_t i = 0; i < count; i++) {
            unsigned char deltas[4];
            for (size_t byte = 0; byte < 4; byte++)
                deltas[byte] = planes[(first + byte) * room + i];
            apply_deltas(modes[first / 4], deltas, bytes);
            memcpy(elements + i * stride + first, bytes, 4);
        }
    }
}

bool ks_meshopt_decode(unsigned char *elements, size_t count, size_t stride,
                       const unsigned char *stream, size_t size)
{
    assert(ks_meshopt_takes_stride(stride));
    const int version = size > 0 ? stream[0] - HEADER_OF_VERSION_0 : -1;
    if (version < 0 || version > 1 || size <= ks_tail_bytes(version, stride))
        return false;
    const size_t mode_count = version == 0 ? 0 : stride / 4;
    unsigned char modes[MOST_STRIDE / 4] = {CHANGE_BY_BYTES};
    memcpy(modes, stream + size - mode_count, mode_count);
    for (size_t i = 0; i < mode_count; i++)
        if (!is_mode(modes[i]))
            return false;

    const unsigned char *previous = stream + size - mode_count - stride;
    Source source = {stream + 1, stream + size - ks_tail_bytes(version, stride)};
    for (size_t done = 0; done < count;) {
        const size_t in_block = ks_block_elements(count - done, stride);
        unsigned char planes[MOST_BLOCK_BYTES];
        if (!take_block(&source, version, in_block, stride, planes))
            return false;
        if (elements) {
            sum_block(planes, modes, previous, in_block, stride, elements + done * stride);
            previous = elements + (done + in_block - 1) * stride;
        }
        done += in_block;
    }
    return source.at == source.end;
}

/* LEB128: seven bits to a byte, whose high bit says that another follows. */
static bool take_long_number(Source *source, uint32_t *number)
{
    *number = 0;
    for (unsigned shift = 0; shift < 32; shift += 7) {
        const unsigned char *byte = take(source, 1);
        if (!byte)
            return false;
        *number |= (uint32_t)(*byte % 128) << shift;
        if (*byte < 128)
            return true;
    }
    return false;
}

bool ks_meshopt_decode_indices(unsigned char *elements, size_t count, size_t stride,
                               const unsigned char *stream, size_t size)
{
    enum { HEADER = 0xD1, TAIL_BYTES = 4 };
    assert(stride == 2 || stride == 4);
    if (size <= TAIL_BYTES || stream[0] != HEADER)
        return false;
    Source source = {stream + 1, stream + size - TAIL_BYTES};
    /* There are two running indices. A code's lowest bit says which of them it moves. */
    uint32_t running[2] = {0, 0};
    for (size_t i = 0; i < count; i++) {
        uint32_t code;
        if (!take_long_number(&source, &code))
            return false;
        running[code & 1] += unzigzag(code >> 1);
        if (elements)
            ks_store_unsigned(elements + i * stride, stride, running[code & 1]);
    }
    return source.at == source.end;
}
