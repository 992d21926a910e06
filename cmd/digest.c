#include "digest.h"

#include <stdlib.h>
#include <string.h>

/* The entry of a kind, which gets `text` if it is new. NULL when out of memory. */
static DigestEntry *find_entry(Digest *digest, const char *kind, const char *text)
{
    for (size_t i = 0; i < digest->count; i++)
        if (strcmp(digest->entries[i].kind, kind) == 0)
            return &digest->entries[i];
    DigestEntry *entries = realloc(digest->entries, (digest->count + 1) * sizeof *entries);
    if (!entries)
        return NULL;
    digest->entries = entries;
    const DigestEntry entry = {strdup(kind), strdup(text)};
    if (!entry.kind || !entry.text) {
        free(entry.kind);
        free(entry.text);
        return NULL;
    }
    entries[digest->count] = entry;
    return &entries[digest->count++];
}

bool digest_add(Digest *digest, const char *kind, const char *text)
{
    DigestEntry *entry = find_entry(digest, kind, text);
    if (!entry)
        return false;
    entry->notes++;
    entry->files = 1;
    return true;
}

bool digest_merge(Digest *all, const Digest *one)
{
    for (size_t i = 0; i < one->count; i++) {
        DigestEntry *entry = find_entry(all, one->entries[i].kind, one->entries[i].text);
        if (!entry)
            return false;
        entry->notes += one->entries[i].notes;
        entry->files++;
    }
    return true;
}

void digest_free(Digest *digest)
{
    for (size_t i = 0; i < digest->count; i++) {
        free(digest->entries[i].kind);
        free(digest->entries[i].text);
    }
    free(digest->entries);
    *digest = (Digest){0};
}
