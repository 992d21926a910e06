/* keyspline: splines through keyframes. The manual is keyspline(3).
 *
 * Ownership: what a function hands out through a pointer to a pointer is the caller's, to release
 * with the matching _free, which accepts NULL. On failure that pointer is set to NULL. Arguments
 * are copied, never kept. A returned const pointer lives as long as the object it came from.
 *
 * Errors: a function that can fail returns a ks_status and leaves the reason in its ks_report.
 * Options and report may both be NULL. The library never prints or exits.
 *
 * Threads: any number of threads may share an object that they pass as const.
 */
#ifndef KEYSPLINE_H
#define KEYSPLINE_H

#include <stddef.h>

#define KS_VERSION "1.0.0"

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef enum ks_status {
    KS_OK = 0,
    KS_ERROR_DATA = 1,  /* the keys are bad, or do not suit the options */
    KS_ERROR_USAGE = 2, /* the options or arguments are bad, whatever the keys */
    KS_ERROR_IO = 3,    /* a file could not be read, or the sink refused */
    KS_ERROR_MEMORY = 4
} ks_status;

typedef struct ks_report ks_report;     /* the last error, and notes */
typedef struct ks_options ks_options;   /* the command's options, by their long names */
typedef struct ks_curve ks_curve;       /* one immutable curve */
typedef struct ks_document ks_document; /* the keys that a file holds */
typedef struct ks_clip ks_clip;         /* the curves of one animation */

/* The version of the library that is running. */
const char *ks_version(void);

/* NULL when out of memory. */
ks_report *ks_report_new(void);
/* One line with the place, the cause and a remedy; "" if the last call succeeded. */
const char *ks_report_error(const ks_report *report);
/* The last call's notes, from 0; NULL after the last one. */
const char *ks_report_note(const ks_report *report, size_t index);
void ks_report_free(ks_report *report);

/* NULL when out of memory. */
ks_options *ks_options_new(void);
/* Sets what the command calls --NAME VALUE. A switch takes NULL. */
ks_status ks_options_set(ks_options *options, const char *name, const char *value,
                         ks_report *report);
/* Finds options that contradict each other, before any file is read. */
ks_status ks_options_check(const ks_options *options, ks_report *report);
/* The words that an option takes, from 0; NULL after the last one. */
const char *ks_options_choice(const char *name, size_t index);
/* One fact of each option, from 0; NULL after the last. A fact that an option lacks is "". */
typedef enum ks_option_fact {
    KS_OPTION_NAME,
    KS_OPTION_LETTER, /* of its short flag */
    KS_OPTION_VALUE,  /* what to call its value; a switch has none */
    KS_OPTION_HELP,
    KS_OPTION_GROUP /* the heading that it stands under */
} ks_option_fact;
const char *ks_options_describe(size_t index, ks_option_fact fact);
/* The value that an option was set to; NULL if it is not set. */
const char *ks_options_get(const ks_options *options, const char *name);
/* The files that the options name for reading, from 0; NULL after the last one. */
const char *ks_options_file(const ks_options *options, size_t index);
/* The usual file ending of the format that ks_write will write, which for most is its name. */
const char *ks_options_format(const ks_options *options);
void ks_options_free(ks_options *options);

/* Builds a curve from `count` rows of `dimension` values. `times` is NULL for untimed keys. */
ks_status ks_curve_new(ks_curve **curve, const double *times, const double *values, size_t count,
                       size_t dimension, const ks_options *options, ks_report *report);
size_t ks_curve_dimension(const ks_curve *curve);
double ks_curve_start(const ks_curve *curve);
double ks_curve_end(const ks_curve *curve);
/* Writes `count` rows: points (derivative 0), tangents (1) or accelerations (2). Times may come
 * in any order. It does not allocate. What has no answer, such as derivative 3, is NaN. */
void ks_curve_sample(const ks_curve *curve, unsigned derivative, const double *times, size_t count,
                     double *rows);
void ks_curve_free(ks_curve *curve);

/* Reads a file of any known format; "-" is standard input. */
ks_status ks_document_read(ks_document **document, const char *path, const ks_options *options,
                           ks_report *report);
/* The same from memory. `name` is for messages; no other file is opened. */
ks_status ks_document_parse(ks_document **document, const void *bytes, size_t size,
                            const char *name, const ks_options *options, ks_report *report);
/* The names of the clips, from 0 ("" if unnamed); NULL after the last one. */
const char *ks_document_clip(const ks_document *document, size_t index);
/* The other files that it needed, such as a model's buffers, from 0; NULL after the last one. */
const char *ks_document_file(const ks_document *document, size_t index);
void ks_document_free(ks_document *document);

/* As an index: the document's one clip, or an error that lists them if it has several. */
#define KS_ONLY_CLIP ((size_t)-1)

/* Builds the curves of a clip. The clip outlives its document. */
ks_status ks_clip_new(ks_clip **clip, const ks_document *document, size_t index,
                      const ks_options *options, ks_report *report);
/* The tracks and their names, from 0; NULL after the last one. */
const ks_curve *ks_clip_track(const ks_clip *clip, size_t index);
const char *ks_clip_track_name(const ks_clip *clip, size_t index);
/* As ks_document_file, for its document and those that were blended in. */
const char *ks_clip_file(const ks_clip *clip, size_t index);
void ks_clip_free(ks_clip *clip);

/* Takes the next bytes of output, and returns 0 to go on. `done` rises from 0 to 1. Calls come in
 * order and never overlap, but with "jobs" above 1 they come from any thread. */
typedef int ks_sink(void *user, const void *bytes, size_t size, double done);

/* Writes clips as the command does. Bad data is found before the sink gets a byte. */
ks_status ks_write(ks_clip *const *clips, size_t count, const ks_options *options, ks_sink *sink,
                   void *user, ks_report *report);
/* Reads a table or JSON Lines of any length, and writes rows while its keys still arrive, as
 * --stream does. An error may follow output. The sink may read the report's notes so far. */
ks_status ks_stream(const char *path, const ks_options *options, ks_sink *sink, void *user,
                    ks_report *report);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
