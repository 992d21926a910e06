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

#define KS_VERSION "1.2.0"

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
    KS_ERROR_MEMORY = 4,
    KS_DIFFERENT = 5 /* under "compare", an error is above "tolerance"; the output is whole */
} ks_status;

typedef struct ks_report ks_report;     /* the last error, and notes */
typedef struct ks_options ks_options;   /* the command's options, by their long names */
typedef struct ks_curve ks_curve;       /* one immutable curve */
typedef struct ks_document ks_document; /* the keys that a file holds */
typedef struct ks_clip ks_clip;         /* the curves of one animation */
typedef struct ks_cursor ks_cursor;     /* reads one quantity of a curve, a time at a time */

/* The version of the library that is running. */
const char *ks_version(void);

/* NULL when out of memory. */
ks_report *ks_report_new(void);
/* One line with the place, the cause and a remedy; "" if the last call succeeded. */
const char *ks_report_error(const ks_report *report);
/* The last call's notes, from 0; NULL after the last one. */
const char *ks_report_note(const ks_report *report, size_t index);
/* A text that all notes of this note's kind share, for grouping them. It is not for showing. */
const char *ks_report_note_kind(const ks_report *report, size_t index);
/* The last call's hints, which are meant only for a person at a terminal. */
const char *ks_report_hint(const ks_report *report, size_t index);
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
/* Whether it is a rotation. If so, `order` gets its components' order, such as "xyzw". */
int ks_curve_is_rotation(const ks_curve *curve, char order[5]);
/* The least and the greatest value of each component, from its start to its end. */
ks_status ks_curve_bounds(const ks_curve *curve, double *least, double *greatest,
                          ks_report *report);
void ks_curve_free(ks_curve *curve);

/* What these four functions make needs the curves that it is made from, until it is freed. */

/* Few keys within `bound` of a curve. The option "reduce-to" gives their kind. */
ks_status ks_curve_reduce(ks_curve **result, const ks_curve *curve, double bound,
                          const ks_options *options, ks_report *report);
/* Mixes in `other`, stretched to the same range, by a weight that goes from one value to another.
 */
ks_status ks_curve_blend(ks_curve **result, const ks_curve *curve, const ks_curve *other,
                         double first_weight, double last_weight, ks_report *report);
/* The curve as Bezier segments: exactly, or else as cubics within `tolerance`, if that is above 0.
 */
ks_status ks_curve_bezier(ks_curve **result, const ks_curve *curve, double tolerance,
                          ks_report *report);
/* `quantity` is a word of --emit, such as "points" or "speed". One thread at a time may use it. */
ks_status ks_cursor_new(ks_cursor **cursor, const ks_curve *curve, const char *quantity,
                        const ks_options *options, ks_report *report);

/* Gives a segment of such Bezier segments, from 0, and returns its count of control points; 0 after
 * the last. Each gets a time, a weight and a row of components, in the arrays that are not NULL. */
size_t ks_curve_segment(const ks_curve *curve, size_t index, double *times, double *weights,
                        double *points);

/* How many numbers the quantity has. */
size_t ks_cursor_width(const ks_cursor *cursor);
/* Writes them for one time. It is fastest near the time before, and does not allocate. */
void ks_cursor_sample(ks_cursor *cursor, double time, double *row);
void ks_cursor_free(ks_cursor *cursor);

/* Reads a file of any known format; "-" is standard input. */
ks_status ks_document_read(ks_document **document, const char *path, const ks_options *options,
                           ks_report *report);
/* The same from memory. `name` is for messages; no other file is opened. */
ks_status ks_document_parse(ks_document **document, const void *bytes, size_t size,
                            const char *name, const ks_options *options, ks_report *report);
/* The same from arrays, as for ks_curve_new. The keys may then be given more. */
ks_status ks_document_new(ks_document **document, const double *times, const double *values,
                          size_t count, size_t dimension, const ks_options *options,
                          ks_report *report);
/* Gives a document's one track a row of tangents, or one weight, for each key. NaN is "not given".
 */
typedef enum ks_key_part { KS_KEY_IN_TANGENTS, KS_KEY_OUT_TANGENTS, KS_KEY_WEIGHTS } ks_key_part;
ks_status ks_document_set(ks_document *document, ks_key_part part, const double *numbers,
                          ks_report *report);
/* Gives the segment that starts at one of its keys an ease, such as "ease-in". */
ks_status ks_document_set_ease(ks_document *document, size_t key, const char *ease,
                               ks_report *report);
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
/* The same in less memory. It frees the document, even if it fails. */
ks_status ks_clip_take(ks_clip **clip, ks_document *document, size_t index,
                       const ks_options *options, ks_report *report);
/* The tracks and their names, from 0; NULL after the last one. */
const ks_curve *ks_clip_track(const ks_clip *clip, size_t index);
const char *ks_clip_track_name(const ks_clip *clip, size_t index);
/* The names of a track's components, from 0; NULL after the last one. */
const char *ks_clip_component(const ks_clip *clip, size_t track, size_t index);
/* Writes a track's key times, as many as there is `room` for, and returns how many it has. */
size_t ks_clip_key_times(const ks_clip *clip, size_t track, double *times, size_t room);
/* As ks_document_file, for its document and those that were blended in. */
const char *ks_clip_file(const ks_clip *clip, size_t index);
/* The files that the extensions of its glTF name, from the model's folder, and that writing the
 * model does not embed; NULL after the last. */
const char *ks_clip_link(const ks_clip *clip, size_t index);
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
