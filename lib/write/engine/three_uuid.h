/* A uuid that is made from some content, and is the same on every machine. */
#ifndef KS_WRITE_ENGINE_THREE_UUID_H
#define KS_WRITE_ENGINE_THREE_UUID_H

#include <stddef.h>
#include <stdint.h>

/* A hash of 128 bits, which is not meant to withstand an attacker. Ready when zeroed. */
typedef struct {
    uint64_t halves[2];
} Digest;

void ks_digest_number(Digest *digest, uint64_t number);
void ks_digest_text(Digest *digest, const char *text);
void ks_digest_floats(Digest *digest, const float *numbers, size_t count);

typedef struct {
    char text[sizeof "01234567-89ab-cdef-0123-456789abcdef"];
} Uuid;

Uuid ks_uuid(Digest digest);

#endif
