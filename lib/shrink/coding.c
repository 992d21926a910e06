/* How values are rounded and stored, and what that costs. */
#include <stdlib.h>

#include "curve/sphere.h"
#include "meshopt/meshopt.h"
#include "shrink/work.h"

enum {
    ACCESSOR_PRICE = 115, /* its JSON */
    SHORT_MOST = 32767,
    LEAST_BITS = 6,
    MOST_BITS = 16
};

/* How far rounding to shorts turns a rotation. Players that do not normalize stretch it as much. */
#define SHORT_STEP 6e-5

void ks_choose_coding(const Judge *judge, double step, Trial *trial)
{
    const Store store = judge->work->options->store;
    const bool is_packed = store == STORE_PACKED_GLTF;
    trial->coding = CODING_FLOAT;
    trial->step = 0;
    if (store < STORE_GLTF || !(step > 0) || isinf(step))
        return;
    if (judge->path != PATH_ROTATION) {
        /* Even where they stay floats, round numbers are more often alike, and zip better. */
        trial->coding = is_packed ? CODING_EXPONENTIAL : CODING_FLOAT;
        trial->step = ldexp(1, ilogb(step));
    } else if (step >= SHORT_STEP) {
        trial->coding = is_packed ? CODING_QUATERNION : CODING_SHORT;
        trial->step = step;
    }
}

static void code_vector(const Trial *trial, double *value, uint32_t *words)
{
    for (size_t c = 0; c < 3; c++) {
        const float number = (float)ks_clamp(value[c], -FLT_MAX / 2, FLT_MAX / 2);
        words[c] = ks_exponential_filter(number, ilogb(trial->step));
        value[c] = ks_exponential_unfilter(words[c]);
    }
}

/* ks_normalize guards against overflow, which these cannot have, at twice the time. */
static void make_unit(double q[4])
{
    const double square = ks_dot4(q, q);
    const double factor = square > 0 ? 1 / sqrt(square) : 0;
    for (size_t c = 0; c < 4; c++)
        q[c] *= factor;
    if (factor == 0)
        q[3] = 1;
}

static void code_rotation(const Trial *trial, double q[4], uint32_t words[4])
{
    int16_t stored[4];
    int16_t decoded[4];
    if (trial->coding == CODING_QUATERNION) {
        /* The filter's steps are sqrt(2) / 2^bits, and each turns by twice that. */
        const int bits = (int)ks_clamp(2 - ilogb(trial->step), LEAST_BITS, MOST_BITS);
        ks_quaternion_filter(q, bits, stored);
        ks_quaternion_unfilter(stored, decoded);
    } else {
        for (size_t c = 0; c < 4; c++)
            stored[c] = decoded[c] = (int16_t)lrint(q[c] * SHORT_MOST);
    }
    /* The filter loses the sign, and players take the short way whichever it is. */
    const double rounded[4] = {decoded[0], decoded[1], decoded[2], decoded[3]};
    const double sign = ks_dot4(q, rounded) < 0 ? -1 : 1;
    for (size_t c = 0; c < 4; c++) {
        words[c] = (uint16_t)stored[c];
        q[c] = sign * rounded[c];
    }
    make_unit(q);
}

void ks_code_values(const Judge *judge, const Trial *trial)
{
    const size_t width = judge->width;
    for (size_t at = 0; at < trial->count * width; at += width) {
        double *value = trial->values + at;
        if (judge->path == PATH_ROTATION)
            make_unit(value);
        if (trial->step > 0 && judge->path == PATH_ROTATION)
            code_rotation(trial, value, trial->words + at);
        else if (trial->step > 0)
            code_vector(trial, value, trial->words + at);
        else if (judge->work->options->store != STORE_TEXT)
            for (size_t c = 0; c < width; c++)
                value[c] = (float)ks_clamp(value[c], -FLT_MAX, FLT_MAX);
    }
}

/* meshopt stores the change of each byte from key to key in 2, 4 or 8 bits. */
static double packed_bits(uint32_t word, uint32_t before)
{
    const int change = abs((int16_t)(uint16_t)(word - before));
    if (change == 0)
        return 1;
    if (change < 8)
        return change < 2 ? 3 : 5;
    return change < 64 ? 9 : 12;
}

double ks_price_values(const Judge *judge, const Trial *trial)
{
    const size_t numbers = trial->count * judge->width;
    if (trial->coding == CODING_FLOAT || trial->coding == CODING_SHORT)
        return (double)numbers * (trial->coding == CODING_SHORT ? 2 : 4);
    double bits = 0;
    for (size_t at = judge->width; at < numbers; at++)
        bits += packed_bits(trial->words[at], trial->words[at - judge->width]);
    return bits / 8;
}

double ks_price_times(const Work *work, size_t count)
{
    const Store store = work->options->store;
    if (store < STORE_GLTF) /* each track has its own anyway */
        return 0;
    return ACCESSOR_PRICE + (double)count * (store == STORE_PACKED_GLTF ? 3 : 4);
}
