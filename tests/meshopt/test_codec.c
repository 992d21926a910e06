/* The codecs. The files tests/data/meshopt-* were made by the encoders of meshoptimizer 1.3.0. Each
 * is its count in two bytes, its stride less 1 in a third, and then its stream. */
#include "meshopt/little_endian.h"
#include "meshopt/meshopt.h"
#include "support/support.h"

enum { PREFIX = 3, ELEMENTS = 270, STRIDE = 20 };

typedef struct {
    unsigned char *bytes;
    size_t size;
} Stream;

static Stream stream_of(const char *name)
{
    const Text file = read_file(format("tests/data/meshopt-%s", name));
    return (Stream){(unsigned char *)file.text + PREFIX, file.size - PREFIX};
}

/* What the peer encoded. It fills two blocks, and its words draw each form of version 1. */
static const unsigned char *plain_elements(void)
{
    unsigned char *bytes = keep((size_t)ELEMENTS * STRIDE);
    for (uint32_t i = 0; i < ELEMENTS; i++) {
        const uint32_t noise = (i * i + 1) * 2654435761U;
        const uint32_t words[] = {i * i / 16,
                                  (252 + (noise >> 29)) | (509 + (noise >> 26 & 7)) << 16,
                                  0x40000000 | noise >> 28 << 14, i / 37 + (i % 5 == 0 ? 256 : 0),
                                  i < 40 || i >= 256 ? noise >> 24 : 7};
        for (size_t word = 0; word < COUNT(words); word++)
            ks_store_unsigned(bytes + (size_t)i * STRIDE + 4 * word, 4, words[word]);
    }
    return bytes;
}

Test(meshopt, both_versions_decode_to_what_the_peer_encoded)
{
    for (int version = 0; version < 2; version++) {
        const Stream stream = stream_of(format("version%d", version));
        unsigned char elements[ELEMENTS * STRIDE];
        cr_assert(ks_meshopt_decode(elements, ELEMENTS, STRIDE, stream.bytes, stream.size));
        cr_expect_arr_eq(elements, plain_elements(), sizeof elements, "version %d", version);
    }
}

Test(meshopt, a_cut_stream_or_a_wrong_count_is_refused)
{
    for (int version = 0; version < 2; version++) {
        const Stream stream = stream_of(format("version%d", version));
        cr_expect(ks_meshopt_decode(NULL, ELEMENTS, STRIDE, stream.bytes, stream.size));
        for (size_t size = 0; size < stream.size; size++)
            cr_assert_not(ks_meshopt_decode(NULL, ELEMENTS, STRIDE, stream.bytes, size));
        cr_expect_not(ks_meshopt_decode(NULL, 256, STRIDE, stream.bytes, stream.size));
        cr_expect_not(ks_meshopt_decode(NULL, UINT32_MAX, STRIDE, stream.bytes, stream.size));
    }
}

Test(meshopt, an_unknown_version_or_channel_mode_is_refused)
{
    static const unsigned char modes[] = {0x03, 0x10, 0x11};
    Stream stream = stream_of("version1");
    stream.bytes[0] = 0xA2;
    cr_expect_not(ks_meshopt_decode(NULL, ELEMENTS, STRIDE, stream.bytes, stream.size));
    stream = stream_of("version1");
    for (size_t i = 0; i < COUNT(modes); i++) {
        stream.bytes[stream.size - 1] = modes[i];
        cr_expect_not(ks_meshopt_decode(NULL, ELEMENTS, STRIDE, stream.bytes, stream.size));
    }
}

Test(meshopt, indices_decode_to_what_the_peer_encoded)
{
    static const uint32_t expected[] = {0, 1, 70000, 2, 70001, 300, 69990, 5};
    const Stream stream = stream_of("indices");
    unsigned char elements[sizeof expected];
    cr_assert(ks_meshopt_decode_indices(elements, 8, 4, stream.bytes, stream.size));
    for (size_t i = 0; i < COUNT(expected); i++)
        cr_expect_eq(ks_load_unsigned(elements + 4 * i, 4), expected[i]);
    cr_expect_not(ks_meshopt_decode_indices(NULL, 7, 4, stream.bytes, stream.size));
    for (size_t size = 0; size < stream.size; size++)
        cr_expect_not(ks_meshopt_decode_indices(NULL, 8, 4, stream.bytes, size));
}

Test(meshopt, the_encoder_is_as_small_as_the_peers)
{
    unsigned char *out = keep(ks_meshopt_bound(ELEMENTS, STRIDE));
    cr_expect_eq(ks_meshopt_encode(out, plain_elements(), ELEMENTS, STRIDE),
                 stream_of("version0").size);
    cr_expect_eq(out[0], 0xA0);
}

/* The first byte walks by the deltas of the specification's example, which gives their group. */
Test(meshopt, the_encoder_writes_the_specifications_example)
{
    static const int deltas[] = {-1, -4, -3, 26, -91, 0, -6, 6, -4, -4, 5, -5, 1, -1, 0, 0};
    static const unsigned char group[] = {0x17, 0x5F, 0xF0, 0xBC, 0x77,
                                          0xA9, 0x21, 0x00, 0x34, 0xB5};
    unsigned char elements[32][4] = {{0}};
    for (size_t i = 16; i < 32; i++)
        elements[i][0] = (unsigned char)(elements[i - 1][0] + deltas[i - 16]);
    unsigned char *out = keep(ks_meshopt_bound(32, 4));
    cr_assert_eq(ks_meshopt_encode(out, (unsigned char *)elements, 32, 4),
                 1 + 4 + sizeof group + 32);
    cr_expect_eq(out[1], 2 << 2, "a group of zeros, and then one of four bits");
    cr_expect_arr_eq(out + 2, group, sizeof group);
}

Test(meshopt, random_elements_come_back_whole)
{
    uint64_t seed = 7;
    for (size_t draw = 0; draw < 200; draw++) {
        const size_t stride = 4 * (1 + random_bits(&seed) % 64);
        const size_t count = 1 + random_bits(&seed) % 600;
        const uint64_t reach = (uint64_t)1 << draw % 9;
        unsigned char *elements = keep(count * stride);
        for (size_t i = 0; i < count * stride; i++)
            elements[i] = (unsigned char)(250 + random_bits(&seed) % reach);
        unsigned char *stream = keep(ks_meshopt_bound(count, stride));
        unsigned char *back = keep(count * stride);
        const size_t size = ks_meshopt_encode(stream, elements, count, stride);
        cr_assert(ks_meshopt_decode(back, count, stride, stream, size), "draw %zu", draw);
        cr_assert(memcmp(back, elements, count * stride) == 0, "draw %zu", draw);
    }
}
