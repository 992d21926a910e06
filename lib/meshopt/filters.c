/* The filters, which store numbers in forms that compress better. Undoing one is done in floats, as
 * the specification does it. It leaves open what numbers out of range give, so they are clamped. */
#include <assert.h>
#include <math.h>
#include <string.h>

#include "meshopt/little_endian.h"
#include "meshopt/meshopt.h"

/* The nearest whole number within some bounds. NaN gives the lower one. */
static int32_t round_within(float number, float low, float high)
{
    return (int32_t)roundf(fminf(fmaxf(number, low), high));
}

/* The largest component is left out, as the others imply it. Those are at most sqrt(1/2), which is
 * stored as `one`. The last number is `one`, with the index of the largest in its low two bits. */
void ks_quaternion_filter(const double quaternion[4], int bits, int16_t stored[4])
{
    assert(bits >= 4 && bits <= 16);
    const int one = (1 << (bits - 1)) - 1;
    int largest = 0;
    for (int c = 1; c < 4; c++)
        if (fabs(quaternion[c]) > fabs(quaternion[largest]))
            largest = c;
    const double scale = copysign(sqrt(2) * one, quaternion[largest]);
    for (int i = 0; i < 3; i++) {
        const double scaled = quaternion[(largest + 1 + i) % 4] * scale;
        stored[i] = (int16_t)round(fmin(fmax(scaled, -one), one));
    }
    stored[3] = (int16_t)(one - 3 + largest);
}

void ks_quaternion_unfilter(const int16_t stored[4], int16_t quaternion[4])
{
    const float most = INT16_MAX;
    const int largest = stored[3] & 3;
    const float scale = 1 / sqrtf(2) / (float)(stored[3] | 3);
    const float x = (float)stored[0] * scale;
    const float y = (float)stored[1] * scale;
    const float z = (float)stored[2] * scale;
    const float from_largest[4] = {sqrtf(fmaxf(0, 1 - x * x - y * y - z * z)), x, y, z};
    for (int i = 0; i < 4; i++)
        quaternion[(largest + i) % 4] = (int16_t)round_within(from_largest[i] * most, -most, most);
}

/* The high byte is a signed exponent, and the other three are a signed multiple. */
uint32_t ks_exponential_filter(float number, int exponent)
{
    const double most = (1 << 23) - 1;
    assert(isfinite(number));
    if (exponent < MESHOPT_LEAST_EXPONENT)
        exponent = MESHOPT_LEAST_EXPONENT;
    if (exponent > MESHOPT_MOST_EXPONENT)
        exponent = MESHOPT_MOST_EXPONENT;
    double multiple = round(ldexp(number, -exponent));
    while (fabs(multiple) > most && exponent < MESHOPT_MOST_EXPONENT) {
        exponent++;
        multiple = round(ldexp(number, -exponent));
    }
    const int32_t held = (int32_t)fmin(fmax(multiple, -most), most);
    return (uint32_t)exponent << 24 | ((uint32_t)held & 0xFFFFFF);
}

float ks_exponential_unfilter(uint32_t stored)
{
    unsigned char bytes[4];
    ks_store_unsigned(bytes, 4, stored);
    return ldexpf((float)ks_load_signed(bytes, 3), ks_load_signed(bytes + 3, 1));
}

static void undo_quaternion(unsigned char *element)
{
    int16_t stored[4];
    int16_t quaternion[4];
    for (size_t c = 0; c < 4; c++)
        stored[c] = (int16_t)ks_load_signed(element + 2 * c, 2);
    ks_quaternion_unfilter(stored, quaternion);
    for (size_t c = 0; c < 4; c++)
        ks_store_unsigned(element + 2 * c, 2, (uint32_t)quaternion[c]);
}

static void undo_exponential(unsigned char *element, size_t stride)
{
    for (size_t at = 0; at < stride; at += 4) {
        const float number = ks_exponential_unfilter(ks_load_unsigned(element + at, 4));
        uint32_t bits;
        memcpy(&bits, &number, sizeof bits);
        ks_store_unsigned(element + at, 4, bits);
    }
}

/* A direction, as x and y on an octahedron and the number that stands for 1. The fourth component
 * is left alone. Each has `size` bytes. */
static void undo_octahedral(unsigned char *element, size_t size)
{
    const float most = size == 1 ? INT8_MAX : INT16_MAX;
    const float one = (float)ks_load_signed(element + 2 * size, size);
    float x = (float)ks_load_signed(element, size) / one;
    float y = (float)ks_load_signed(element + size, size) / one;
    const float z = 1 - fabsf(x) - fabsf(y);
    /* The lower half of the octahedron is folded out over the square's corners. */
    x -= copysignf(fminf(z, 0), x);
    y -= copysignf(fminf(z, 0), y);
    const float length = sqrtf(x * x + y * y + z * z);
    const float direction[3] = {x / length, y / length, z / length};
    for (size_t c = 0; c < 3; c++)
        ks_store_unsigned(element + c * size, size,
                          (uint32_t)round_within(direction[c] * most, -most, most));
}

/* A colour in the YCoCg model. A bit that is set above its alpha says how many bits they have. */
static void undo_color(unsigned char *element, size_t size)
{
    const float most = size == 1 ? UINT8_MAX : UINT16_MAX;
    const int32_t luma = (int32_t)ks_load_unsigned(element, size);
    const int32_t orange = ks_load_signed(element + size, size);
    const int32_t green = ks_load_signed(element + 2 * size, size);
    const int32_t marked_alpha = (int32_t)ks_load_unsigned(element + 3 * size, size);
    int32_t one = 1;
    while (one < marked_alpha)
        one = 2 * one + 1;
    /* The mark took a bit from alpha, which repeats its lowest to make up for it. */
    const int32_t alpha = marked_alpha & one / 2;
    const int32_t color[4] = {luma + orange - green, luma + green, luma - orange - green,
                              2 * alpha + alpha % 2};
    const float scale = most / (float)one;
    for (size_t c = 0; c < 4; c++)
        ks_store_unsigned(element + c * size, size,
                          (uint32_t)round_within((float)color[c] * scale, 0, most));
}

bool ks_meshopt_filter_suits(MeshoptFilter filter, size_t stride)
{
    if (filter == FILTER_NONE)
        return true;
    if (filter == FILTER_EXPONENTIAL)
        return stride % 4 == 0;
    return stride == 8 || (stride == 4 && filter != FILTER_QUATERNION);
}

void ks_meshopt_unfilter(MeshoptFilter filter, unsigned char *elements, size_t count, size_t stride)
{
    assert(ks_meshopt_filter_suits(filter, stride));
    for (size_t i = 0; i < count; i++) {
        unsigned char *element = elements + i * stride;
        if (filter == FILTER_OCTAHEDRAL)
            undo_octahedral(element, stride / 4);
        else if (filter == FILTER_QUATERNION)
            undo_quaternion(element);
        else if (filter == FILTER_EXPONENTIAL)
            undo_exponential(element, stride);
        else if (filter == FILTER_COLOR)
            undo_color(element, stride / 4);
    }
}
