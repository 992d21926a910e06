#include "write/engine/three_uuid.h"

#include <string.h>

/* The output function of SplitMix64 (Steele, Lea and Flood, 2014), with Stafford's constants. */
static uint64_t mix(uint64_t bits)
{
    bits += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

void ks_digest_number(Digest *digest, uint64_t number)
{
    digest->halves[1] ^= mix(digest->halves[0] ^ number);
    digest->halves[0] += mix(digest->halves[1]);
}

/* Texts and arrays start with their lengths, so that two cannot pass for another two. */

void ks_digest_text(Digest *digest, const char *text)
{
    ks_digest_number(digest, strlen(text));
    for (; *text; text++)
        ks_digest_number(digest, (unsigned char)*text);
}

void ks_digest_floats(Digest *digest, const float *numbers, size_t count)
{
    ks_digest_number(digest, count);
    for (size_t i = 0; i < count; i++) {
        uint32_t bits;
        memcpy(&bits, &numbers[i], sizeof bits);
        ks_digest_number(digest, bits);
    }
}

/* RFC 9562 has version 8 for a uuid whose bits are its maker's own. */
Uuid ks_uuid(Digest digest)
{
    Uuid uuid = {"xxxxxxxx-xxxx-8xxx-axxx-xxxxxxxxxxxx"};
    size_t digits = 0;
    for (char *at = strchr(uuid.text, 'x'); at; at = strchr(at, 'x'), digits++) {
        const uint64_t half = digest.halves[digits / 16];
        *at = "0123456789abcdef"[(half >> (4 * (digits % 16))) & 0xF];
    }
    return uuid;
}
