/* The layout of a stream of the mode ATTRIBUTES, which its encoder and decoder share.
 *
 * A stream is a header byte, blocks of elements, and a tail. A block has a plane for each byte of
 * an element, which holds how that byte changes from one element to the next. A plane is cut into
 * groups of 16 such deltas, and starts with two bits for each group that say how wide its deltas
 * are. A delta with all its bits set is an escape: the real one is a whole byte after the group. */
#ifndef KS_MESHOPT_LAYOUT_H
#define KS_MESHOPT_LAYOUT_H

#include <stddef.h>

enum {
    HEADER_OF_VERSION_0 = 0xA0,
    GROUP = 16,
    MOST_BLOCK_ELEMENTS = 256,
    MOST_BLOCK_BYTES = 8192,
    MOST_STRIDE = 256
};

/* The bits of a delta that a group's two bits choose from, in version 0. */
static const unsigned ks_widths_of_version_0[4] = {0, 2, 4, 8};

/* How many of the `remaining` elements the next block has. */
static inline size_t ks_block_elements(size_t remaining, size_t stride)
{
    size_t most = MOST_BLOCK_BYTES / stride / GROUP * GROUP;
    if (most > MOST_BLOCK_ELEMENTS)
        most = MOST_BLOCK_ELEMENTS;
    return remaining < most ? remaining : most;
}

static inline size_t ks_group_count(size_t elements)
{
    return (elements + GROUP - 1) / GROUP;
}

/* The bytes at the start of a plane that hold its groups' widths. */
static inline size_t ks_width_bytes(size_t groups)
{
    return (groups + 3) / 4;
}

/* The tail ends in the element that the first deltas start from. In version 1, a mode for each four
 * bytes of an element follows that. Zeros before them pad it to a least size. */
static inline size_t ks_tail_bytes(int version, size_t stride)
{
    const size_t needed = version == 0 ? stride : stride + stride / 4;
    const size_t least = version == 0 ? 32 : 24;
    return needed > least ? needed : least;
}

/* How far delta i of a group is shifted within its byte. Single bits start at the low end, and
 * wider deltas at the high one. */
static inline unsigned ks_delta_shift(unsigned i, unsigned width)
{
    return width == 1 ? i % 8 : 8 - width - i * width % 8;
}

#endif
