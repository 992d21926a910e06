#include "number/power.h"

const double ks_exact_tens[MAX_EXACT_TEN + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                 1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

const uint64_t ks_whole_tens[20] = {1U,
                                    10U,
                                    100U,
                                    1000U,
                                    10000U,
                                    100000U,
                                    1000000U,
                                    10000000U,
                                    100000000U,
                                    1000000000U,
                                    10000000000U,
                                    100000000000U,
                                    1000000000000U,
                                    10000000000000U,
                                    100000000000000U,
                                    1000000000000000U,
                                    10000000000000000U,
                                    100000000000000000U,
                                    1000000000000000000U,
                                    10000000000000000000U};

enum { STRIDE = 27 };

/* 10^(27 i) for i from -13 to 12, rounded down. */
static const Float128 coarse_tens[] = {
    {{0x8049A4AC0C5811AEU, 0x205B896D777D6278U}, -1293},
    {{0xCF42894A5DCE35EAU, 0x52064CAC828675B9U}, -1204},
    {{0xA76C582338ED2621U, 0xAF2AF2B80AF6F24EU}, -1114},
    {{0x873E4F75E2224E68U, 0x5A7744A6E804A291U}, -1024},
    {{0xDA7F5BF590966848U, 0xAF39A475506A899EU}, -935},
    {{0xB080392CC4349DECU, 0xBD8D794D96AACFB3U}, -845},
    {{0x8E938662882AF53EU, 0x547EB47B7282EE9CU}, -755},
    {{0xE65829B3046B0AFAU, 0x0CB4A5A3112A5112U}, -666},
    {{0xBA121A4650E4DDEBU, 0x92F34D62616CE413U}, -576},
    {{0x964E858C91BA2655U, 0x3A6A07F8D510F86FU}, -486},
    {{0xF2D56790AB41C2A2U, 0xFAE27299423FB9C3U}, -397},
    {{0xC428D05AA4751E4CU, 0xAA97E14C3C26B886U}, -307},
    {{0x9E74D1B791E07E48U, 0x775EA264CF55347DU}, -217},
    {{0x8000000000000000U, 0x0000000000000000U}, -127},
    {{0xCECB8F27F4200F3AU, 0x0000000000000000U}, -38},
    {{0xA70C3C40A64E6C51U, 0x999090B65F67D924U}, 52},
    {{0x86F0AC99B4E8DAFDU, 0x69A028BB3DED71A3U}, 142},
    {{0xDA01EE641A708DE9U, 0xE80E6F4820CC9495U}, 231},
    {{0xB01AE745B101E9E4U, 0x5EC05DCFF72E7F8FU}, 321},
    {{0x8E41ADE9FBEBC27DU, 0x14588F13BE847307U}, 411},
    {{0xE5D3EF282A242E81U, 0x8F1668C8A86DA5FAU}, 500},
    {{0xB9A74A0637CE2EE1U, 0x6D953E2BD7173692U}, 590},
    {{0x95F83D0A1FB69CD9U, 0x4ABDAF101564F98EU}, 680},
    {{0xF24A01A73CF2DCCFU, 0xBC633B39673C8CECU}, 769},
    {{0xC3B8358109E84F07U, 0x0A862F80EC4700C8U}, 859},
    {{0x9E19DB92B4E31BA9U, 0x6C07A2C26A8346D1U}, 949},
};

static const uint64_t fives[STRIDE] = {1U,
                                       5U,
                                       25U,
                                       125U,
                                       625U,
                                       3125U,
                                       15625U,
                                       78125U,
                                       390625U,
                                       1953125U,
                                       9765625U,
                                       48828125U,
                                       244140625U,
                                       1220703125U,
                                       6103515625U,
                                       30517578125U,
                                       152587890625U,
                                       762939453125U,
                                       3814697265625U,
                                       19073486328125U,
                                       95367431640625U,
                                       476837158203125U,
                                       2384185791015625U,
                                       11920928955078125U,
                                       59604644775390625U,
                                       298023223876953125U,
                                       1490116119384765625U};

/* The top 128 bits of the product, with the highest one set. */
static Float128 multiply(Float128 wide, uint64_t factor)
{
    const int lead = __builtin_clzll(factor);
    const Wide high = ks_wide_product(wide.bits.high, factor << lead);
    const Wide low = ks_wide_product(wide.bits.low, factor << lead);
    const Wide top = ks_wide_add(high, (Wide){0, low.high});
    const unsigned shift = (unsigned)(~top.high >> 63);
    const Wide bits = {top.high << shift | (top.low >> 63 & shift), top.low << shift};
    return (Float128){bits, wide.exponent + 64 - lead - (int)shift};
}

Float128 ks_times_power_of_ten(uint64_t whole, int power)
{
    const unsigned index = (unsigned)(power - MIN_POWER);
    Float128 ten = multiply(coarse_tens[index / STRIDE], fives[index % STRIDE]);
    ten.exponent += (int)(index % STRIDE);
    return multiply(ten, whole);
}
