/* The notes of many files, with one of each kind. */
#ifndef CMD_DIGEST_H
#define CMD_DIGEST_H

#include <stdbool.h>
#include <stddef.h>

/* The first note of a kind, and how many there were. */
typedef struct {
    char *kind, *text;
    size_t notes, files;
} DigestEntry;

/* Ready when zeroed. */
typedef struct {
    DigestEntry *entries;
    size_t count;
} Digest;

/* These two are false when out of memory. The first adds a note to the digest of one file. */
bool digest_add(Digest *digest, const char *kind, const char *text);
/* Adds the digest of one file to that of several. */
bool digest_merge(Digest *all, const Digest *one);
void digest_free(Digest *digest);

#endif
