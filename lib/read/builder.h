/* What a format builds its keys with: the document's clips, and tracks from rows. */
#ifndef KS_READ_BUILDER_H
#define KS_READ_BUILDER_H

#include "io/input.h"
#include "keys/keys.h"
#include "read/node_places.h"
#include "read/read_options.h"

/* One input that is being read. */
typedef struct {
    ks_document *document;
    Pool *pool;   /* the document's */
    Pool scratch; /* freed when reading ends */
    ks_report *report;
    const ReadOptions *options;
    const char *path;   /* NULL where the bytes came from no file */
    bool is_own_export; /* keyspline wrote it, so it says all that there is to know */
    bool has_matrix;    /* the present table has one, or has a note that names --matrix */
    OptionSet used;     /* the flags that meant something for this format */
    size_t next_order;  /* see Component */
    NodePlaces places;  /* of its JSON */
    Span attachment;    /* the bytes that a container holds beside its text; `at` is NULL if none */
    Span further_chunks; /* and all that it holds after those two */
} Reader;

/* Gives the document those of the named clips that --clip wants: all, or one. They are
 * consecutive in `names`, and *first is where they start. */
bool ks_open_clips(Reader *reader, const char *const *names, size_t count, size_t *first);
/* The same for a format with one clip. */
ClipKeys *ks_open_clip(Reader *reader, const char *name);
/* After a failure in one of several clips: keeps the error as that clip's fault, so that the others
 * can still be used. False if reading must stop. */
bool ks_excuse_clip(Reader *reader, ClipKeys *clip);

/* Adds keys whose values may be missing. Components that have keys in the same rows make a track.
 * `rotations` gives each component 0, or the number from 1 of the rotation that it is part of. */
bool ks_add_tracks(Reader *reader, ClipKeys *clip, const Keys *keys, const size_t *rotations);
/* The same for rows that belong to several tracks, which `tracks` gives as indices into `names`. */
bool ks_add_named_tracks(Reader *reader, ClipKeys *clip, const Keys *keys, const size_t *rotations,
                         const size_t *tracks, const char *const *names);

/* Adds a vector whose components were read as tracks, with the same times. They become one track
 * if they are shaped alike, and a rotation's always do. */
bool ks_add_vector(Reader *reader, ClipKeys *clip, const char *name, Keys **parts, size_t count,
                   bool is_rotation);

/* Takes one series' rows. */
typedef bool TakeSeries(Reader *reader, Keys *series, void *context);
/* Splits rows by `tracks`, which are indices into `names`, and takes each series in turn. It fails
 * for a row whose index is NOT_FOUND. */
bool ks_for_each_series(Reader *reader, const Keys *keys, const size_t *tracks,
                        const char *const *names, TakeSeries *take, void *context);

/* Whether keys without times step by one, so that a row's number can serve as its time. */
bool ks_counts_rows(const Reader *reader, const Keys *keys);

/* The type that the flag or else the file names; SPLINE_NONE if neither does. */
SplineKind ks_named_type(const Reader *reader, const Keys *keys);
/* What that type reads. It decides which columns are special. */
KeyTraits ks_key_traits(const Reader *reader, const Keys *keys);
/* Whether keys are a shape, so that they need no time: by their parameter, or else their type. */
bool ks_is_shape(const Reader *reader, const Keys *keys);

#endif
