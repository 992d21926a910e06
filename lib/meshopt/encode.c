/* Encodes the mode ATTRIBUTES, in version 0. The only choices are each group's width, and each is
 * made alone, so the best for each gives the smallest stream. */
#include <assert.h>
#include <string.h>

#include "meshopt/layout.h"
#include "meshopt/meshopt.h"

size_t ks_meshopt_bound(size_t count, size_t stride)
{
    assert(ks_meshopt_takes_stride(stride));
    const size_t full = ks_block_elements(SIZE_MAX, stride);
    const size_t blocks = (count + full - 1) / full;
    const size_t plane = blocks * ks_width_bytes(full / GROUP) + ks_group_count(count) * GROUP;
    return 1 + stride * plane + ks_tail_bytes(0, stride);
}

/* Orders the differences of bytes as 0, -1, 1, -2, so that small ones need few bits. */
static unsigned char zigzag(unsigned char difference)
{
    return (unsigned char)(difference < 128 ? 2 * difference : 511 - 2 * difference);
}

/* The index of the width that makes a group smallest. */
static unsigned choose_width(const unsigned char deltas[GROUP])
{
    unsigned any = 0;
    unsigned escapes_of_2 = 0;
    unsigned escapes_of_4 = 0;
    for (size_t i = 0; i < GROUP; i++) {
        any |= deltas[i];
        escapes_of_2 += deltas[i] >= 3;
        escapes_of_4 += deltas[i] >= 15;
    }
    if (!any)
        return 0;
    const unsigned size_of_2 = GROUP / 4 + escapes_of_2;
    const unsigned size_of_4 = GROUP / 2 + escapes_of_4;
    if (size_of_2 >= GROUP && size_of_4 >= GROUP)
        return 3;
    return size_of_2 <= size_of_4 ? 1 : 2;
}

/* Returns the end of what it wrote, as the next one does too. */
static unsigned char *put_group(unsigned char *out, const unsigned char deltas[GROUP],
                                unsigned width)
{
    if (width == 0)
        return out;
    if (width == 8) {
        memcpy(out, deltas, GROUP);
        return out + GROUP;
    }
    const unsigned escape = (1U << width) - 1;
    unsigned char *end = out + GROUP * width / 8;
    memset(out, 0, GROUP * width / 8);
    for (unsigned i = 0; i < GROUP; i++) {
        const unsigned code = deltas[i] < escape ? deltas[i] : escape;
        out[i * width / 8] |= (unsigned char)(code << ks_delta_shift(i, width));
        if (code == escape)
            *end++ = deltas[i];
    }
    return end;
}

/* The plane of `count` bytes that lie `stride` apart. */
static unsigned char *put_plane(unsigned char *out, const unsigned char *bytes, size_t count,
                                size_t stride, unsigned char previous)
{
    const size_t groups = ks_group_count(count);
    unsigned char deltas[MOST_BLOCK_ELEMENTS] = {0};
    for (size_t i = 0; i < count; i++) {
        deltas[i] = zigzag((unsigned char)(bytes[i * stride] - previous));
        previous = bytes[i * stride];
    }
    unsigned char *end = out + ks_width_bytes(groups);
    memset(out, 0, ks_width_bytes(groups));
    for (size_t group = 0; group < groups; group++) {
        const unsigned choice = choose_width(deltas + group * GROUP);
        out[group / 4] |= (unsigned char)(choice << group % 4 * 2);
        end = put_group(end, deltas + group * GROUP, ks_widths_of_version_0[choice]);
    }
    return end;
}

size_t ks_meshopt_encode(unsigned char *out, const unsigned char *elements, size_t count,
                         size_t stride)
{
    assert(count > 0 && ks_meshopt_takes_stride(stride));
    unsigned char *end = out;
    *end++ = HEADER_OF_VERSION_0;
    /* The deltas start from the first element itself, so that its own are zero. */
    const unsigned char *previous = elements;
    for (size_t done = 0; done < count;) {
        const size_t in_block = ks_block_elements(count - done, stride);
        for (size_t byte = 0; byte < stride; byte++)
            end = put_plane(end, elements + done * stride + byte, in_block, stride, previous[byte]);
        done += in_block;
        previous = elements + (done - 1) * stride;
    }
    const size_t padding = ks_tail_bytes(0, stride) - stride;
    memset(end, 0, padding);
    memcpy(end + padding, elements, stride);
    const size_t size = (size_t)(end - out) + padding + stride;
    assert(size <= ks_meshopt_bound(count, stride));
    return size;
}
