/* The filters. Bytes that are spelled out are from the encoders and decoder of meshoptimizer 1.3.0.
 */
#include <stdlib.h>

#include "meshopt/meshopt.h"
#include "support/support.h"

Test(meshopt_filters, each_is_undone_as_the_peer_undoes_it)
{
    static const struct {
        MeshoptFilter filter;
        size_t stride;
        const char *stored, *plain; /* eight bytes */
        int slack;
    } cases[] = {
        {FILTER_OCTAHEDRAL, 4, "\x17\xDD\x7F\x7F\xC6\x68\x7F\x81",
         "\x24\xC9\x6D\x7F\xDC\x6D\xC9\x81"},
        {FILTER_OCTAHEDRAL, 8, "\x5E\xFC\x8B\x06\xFF\x07\x01\x80",
         "\x74\xDB\xBD\x6D\x2E\xC9\x01\x80"},
        {FILTER_QUATERNION, 8, "\x7A\xFB\x86\x04\xBD\xFD\xFD\x07",
         "\x66\xE6\x65\x66\xCD\xCC\x33\x33"},
        {FILTER_EXPONENTIAL, 8, "\xB8\xF9\xFF\xF7\xA1\x07\x00\x09",
         "\x00\x00\x49\xC0\x00\x20\x74\x49"},
        {FILTER_COLOR, 4, "\x24\xF7\x14\x3F\x15\x16\xEC\x29", "\x1C\xE3\x65\xFF\xFF\x04\x4D\x4D"},
        /* Its alpha is 45882.502, which the peer rounds down, as the specification allows. */
        {FILTER_COLOR, 8, "\x00\x08\x9A\xF9\x00\x00\x99\x0D", "\xA2\x19\x08\x80\x6E\xE6\x3A\xB3",
         1}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        unsigned char bytes[8];
        memcpy(bytes, cases[i].stored, sizeof bytes);
        ks_meshopt_unfilter(cases[i].filter, bytes, sizeof bytes / cases[i].stride,
                            cases[i].stride);
        for (size_t at = 0; at < sizeof bytes; at++)
            cr_expect_leq(abs(bytes[at] - (unsigned char)cases[i].plain[at]), cases[i].slack,
                          "case %zu", i);
    }
}

Test(meshopt_filters, numbers_are_stored_as_the_peer_stores_them)
{
    static const int16_t expected[4] = {-0x486, 0x486, -0x243, 0x7FD};
    int16_t stored[4];
    ks_quaternion_filter((const double[]){0.2, -0.8, 0.4, -0.4}, 12, stored);
    cr_expect_arr_eq(stored, expected, sizeof stored);
    cr_expect_eq(ks_exponential_filter(-3.14159F, -9), 0xF7FFF9B8);
    cr_expect_eq(ks_exponential_filter(1e6F, 9), 0x090007A1);
}

/* Three components are off by half a step at most. The fourth is at least as large as any of them,
 * so it moves by no more than their sum, to first order. */
Test(meshopt_filters, a_quaternion_comes_back_within_its_steps)
{
    uint64_t seed = 3;
    for (int draw = 0; draw < 2000; draw++) {
        const int bits = 6 + draw % 11;
        double q[4];
        for (size_t c = 0; c < 4; c++)
            q[c] = random_between(&seed, -1, 1);
        const double length = hypot(hypot(q[0], q[1]), hypot(q[2], q[3]));
        for (size_t c = 0; c < 4; c++)
            q[c] /= length;
        int16_t stored[4];
        int16_t back[4];
        ks_quaternion_filter(q, bits, stored);
        ks_quaternion_unfilter(stored, back);
        const double sign = copysign(1, q[stored[3] & 3]);
        const double half_step = sqrt(0.5) / ((1 << bits) - 2);
        for (size_t c = 0; c < 4; c++)
            cr_assert_leq(fabs(sign * back[c] / 32767 - q[c]), 3.2 * half_step + 1 / 32767.0);
    }
}

Test(meshopt_filters, an_exponent_is_raised_to_hold_its_number_and_stays_in_range)
{
    cr_expect_eq(ks_exponential_unfilter(ks_exponential_filter(2.6F, -1)), 2.5F);
    cr_expect_eq(ks_exponential_filter(-1024, -20), 0xF4C00000, "-2^22 times 2^-12");
    cr_expect_eq(ks_exponential_filter(0, -500), 0x9C000000, "an exponent of -100");
    cr_expect_eq(ks_exponential_filter(3e38F, 0), 0x647FFFFF, "the largest that there is");
}
