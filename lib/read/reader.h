/* Bytes into keys. Each format has a file of its own, and none knows a spline. */
#ifndef KS_READ_READER_H
#define KS_READ_READER_H

#include "core/input.h"
#include "core/keys.h"

typedef struct {
    ks_document *document;
    Pool *pool;   /* the document's */
    Pool scratch; /* freed when reading ends */
    ks_report *report;
    const Setting *flags;
    const char *path; /* NULL where the bytes came from no file */
    bool any_clip;    /* a file of one clip need not match --clip */
    OptionSet used;   /* the flags that meant something for this format */
    size_t next_order;
} Reader;

/* Reads a file, or with a NULL path, `bytes`. The document is NULL on failure. */
ks_document *ks_read(const char *path, Span bytes, const char *name, const Setting *flags,
                     bool any_clip, ks_report *report);

/* Gives the document those of the named clips that --clip wants: all, or one. They are a run of
 * `names`, and *first is where it starts. */
bool ks_open_clips(Reader *reader, const char *const *names, size_t count, size_t *first);
/* The same for a format with one clip. */
ClipKeys *ks_open_clip(Reader *reader, const char *name);

/* Adds keys whose values may be missing. Components that have keys in the same rows make a track.
 * `rotations` gives each component 0, or the number from 1 of the rotation that it is part of. */
bool ks_add_tracks(Reader *reader, ClipKeys *clip, const Keys *keys, const size_t *rotations);
/* The same for rows that belong to several tracks, which `tracks` gives as indices into words. */
bool ks_add_named_tracks(Reader *reader, ClipKeys *clip, const Keys *keys, const size_t *rotations,
                         const double *tracks);

/* The type that the flag or the file names decides which columns are special. */
bool ks_asks_for_spline(const Reader *reader, const Keys *keys, const char *name);
bool ks_has_control_points(const Reader *reader, const Keys *keys);

bool ks_read_table(Reader *reader, Input *input);
bool ks_read_json(Reader *reader, Input *input, Span glb_buffer);
bool ks_is_glb(const Input *input);
bool ks_read_glb(Reader *reader, const Input *input);

#endif
