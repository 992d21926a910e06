/* The codecs and filters of glTF's EXT_meshopt_compression and KHR_meshopt_compression, from the
 * appendices of the latter's specification. Only the codec for triangles is left out.
 *
 * An element is `stride` bytes, and its numbers are little-endian. */
#ifndef KS_MESHOPT_MESHOPT_H
#define KS_MESHOPT_MESHOPT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Whether the mode ATTRIBUTES takes elements of this size. Its functions need one that it does. */
static inline bool ks_meshopt_takes_stride(size_t stride)
{
    return stride >= 4 && stride <= 256 && stride % 4 == 0;
}

/* The most bytes that ks_meshopt_encode writes. */
size_t ks_meshopt_bound(size_t count, size_t stride);
/* Writes the smallest stream of the mode ATTRIBUTES in version 0, which both extensions allow, and
 * returns its size. There is at least one element. */
size_t ks_meshopt_encode(unsigned char *out, const unsigned char *elements, size_t count,
                         size_t stride);

/* Decodes the mode ATTRIBUTES, in version 0 or 1. False unless the stream is exactly `count`
 * elements. If `elements` is NULL it only checks that, in a time that the stream's size bounds. */
bool ks_meshopt_decode(unsigned char *elements, size_t count, size_t stride,
                       const unsigned char *stream, size_t size);
/* The same for the mode INDICES, whose stride is 2 or 4. */
bool ks_meshopt_decode_indices(unsigned char *elements, size_t count, size_t stride,
                               const unsigned char *stream, size_t size);

typedef enum {
    FILTER_NONE,
    FILTER_OCTAHEDRAL,
    FILTER_QUATERNION,
    FILTER_EXPONENTIAL,
    FILTER_COLOR
} MeshoptFilter;

/* Whether a filter works on elements of this size. */
bool ks_meshopt_filter_suits(MeshoptFilter filter, size_t stride);
/* Turns decoded elements, in place, into what their accessors read. */
void ks_meshopt_unfilter(MeshoptFilter filter, unsigned char *elements, size_t count,
                         size_t stride);

/* A unit quaternion as the filter QUATERNION stores it, in 4 to 16 bits. Its sign is lost: it comes
 * back with its largest component positive. */
void ks_quaternion_filter(const double quaternion[4], int bits, int16_t stored[4]);
/* The normalized shorts that a decoder makes of that. The specification lets others be 1 away. */
void ks_quaternion_unfilter(const int16_t stored[4], int16_t quaternion[4]);

enum { MESHOPT_LEAST_EXPONENT = -100, MESHOPT_MOST_EXPONENT = 100 };

/* The multiple of 2 to the `exponent` that is nearest to a finite number, as the filter EXPONENTIAL
 * stores it. The exponent is brought into the range above, and is raised where 24 bits cannot hold
 * the multiple. */
uint32_t ks_exponential_filter(float number, int exponent);
/* Every decoder gives exactly this. */
float ks_exponential_unfilter(uint32_t stored);

#endif
