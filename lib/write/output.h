/* Buffered bytes on their way to the caller's sink. The first failure sticks, and later writes do
 * nothing, so writers check once, at the end. */
#ifndef KS_WRITE_OUTPUT_H
#define KS_WRITE_OUTPUT_H

#include "curve/clip.h"
#include "number/number.h"
#include "sample/sampler.h"
#include "time/time_write.h"

enum { TIME_BYTES = 1024 };

typedef struct Output Output;
typedef struct ExportKind ExportKind;

/* How names and text are made safe. */
typedef enum { QUOTING_CSV, QUOTING_PLAIN, QUOTING_JSON, QUOTING_XML } Quoting;

/* What a format can hold. Each quantity and export needs one of these. */
enum {
    HOLDS_TEXT_ROWS = 1 << 0,
    HOLDS_RAW_ROWS = 1 << 1,
    HOLDS_DOCUMENT = 1 << 2,
    HOLDS_PICTURE = 1 << 3,
    HOLDS_ANIMATION = 1 << 4, /* an engine's keys, of all of a file's clips */
    HOLDS_MODEL = 1 << 5,     /* and all else that a glTF has */
    HOLDS_OUTLINE = 1 << 6    /* a path, without its times */
};

/* The text around the cells of a table. A part that is NULL is empty. */
typedef struct {
    const char *opening, *closing; /* of the whole */
    const char *header;            /* what comes before the header; NULL if there is no header */
    const char *row_start, *row_end, *last_row_end;
    const char *separator;
    const char *blank; /* an empty cell */
    bool names_cells;  /* each cell has its column's name before it */
} Punctuation;

/* An output format: a row of the table in formats.c. */
typedef struct {
    const char *name;
    bool (*write)(Output *out, ks_clip *const *clips, size_t count);
    unsigned holds;
    unsigned lacks; /* some of OutputFeature */
    Quoting quoting;
    Punctuation text;
    const char *ending; /* of its files; NULL if that is its name */
    bool has_cubic_rotations;
    bool needs_count; /* of its rows, before the first */
    size_t raw_bytes; /* of a number, if they are raw; 0 if they are text */
} Format;

/* What to write, and how. */
typedef struct {
    const Format *format;
    const ExportKind *export; /* NULL for rows of samples */
    SampleOptions samples;
    NumberFormat numbers;
    bool are_digits_given; /* otherwise they rise where they must */
    bool has_header, has_file_column;
    bool is_long; /* each track in turn */
    TimeOut time_out;
    Moments inserts;
    double tolerance; /* of an export that has no exact form; 0 if none is given */
    bool is_tolerance_a_share;
    double bound;         /* what rounding must stay within: --reduce or --tolerance, or infinite */
    bool asks_even_speed; /* --constant-speed is given, so an export must keep it */
    bool packs_keys;      /* --meshopt */
    bool has_plot;
    PlotKind plot;
    size_t width; /* of a chart, in letters */
    size_t jobs;
    bool may_vectorize;
    bool is_strict;
} WriteOptions;
/* What the spelled times of all the rows need. Ready when zeroed. */
typedef struct {
    bool has_days, has_clock, has_minutes,
        has_seconds; /* some are not at a month's start, and so on */
    int decimals;
} TimeNeeds;

struct Output {
    Pool *pool;
    ks_report *report;
    const WriteOptions *options;
    const Format *format;
    ks_sink *sink;
    void *user;
    char *buffer;
    size_t used;
    size_t columns; /* of the latest sheet */
    double done;    /* the share of the work, for the sink */
    bool has_failed;
    /* Nothing is written, but numbers are checked, so that an overflow is found beforehand. */
    bool is_rehearsal;
    NumberFormat values, times;
    /* Times that a double cannot hold with their origin are written as its digits and those of
     * their offset, which has this format. */
    bool splits_times;
    NumberFormat offsets;
    TimeNeeds time_needs;
    TimeWriter spelled;   /* its format is NULL while times are numbers */
    const TimeAxis *axis; /* of the clip that is being written */
};

/* Readies an output whose first five fields are set, but for its format. */
bool ks_output_open(Output *out);
/* Whether all has gone well. */
bool ks_output_flush(Output *out);

void ks_put_bytes(Output *out, const void *bytes, size_t size);
/* `text` may be NULL, for none. */
void ks_put(Output *out, const char *text);
/* As text, or raw under f32 and f64. One that is not finite there is an error. */
void ks_put_number(Output *out, double value, NumberFormat format);
/* Writes the fewest digits that give a float32 back, into NUMBER_BYTES of room. Returns the end. */
char *ks_write_float(char *text, float number);
/* A time of the current clip. */
void ks_put_time(Output *out, double t);
/* The same as text, into TIME_BYTES of room. Returns the end. */
char *ks_write_time(const Output *out, char *text, double t);
/* Makes a clip the current one. */
void ks_output_clip(Output *out, const ks_clip *clip);
void ks_put_count(Output *out, size_t count);
/* A name, made safe for the format: quoted and defused, or a JSON string, or XML text. */
void ks_put_name(Output *out, const char *name);
/* The same into the pool. */
const char *ks_quote(Pool *pool, const Format *format, const char *name);

/* The largest size that the format can hold. */
double ks_largest_number(const Format *format);
/* Writes numbers raw and little-endian, and returns the end. */
char *ks_pack(char *bytes, const double *values, size_t count, const Format *format);

/* Raises the default digits until times from `from` to `to`, at least `least_step` apart, stay
 * apart, and until rounding stays within the room that --reduce or --tolerance left for it. */
bool ks_choose_digits(Output *out, const ks_clip *clip, double from, double to, double least_step);

/* time_column.c */

/* Widens out->time_needs to hold some times of the current clip, which are `least_step` apart or
 * more. It fails if they cannot be spelled as the options ask. */
bool ks_survey_times(Output *out, const double *times, size_t count, double least_step);
/* Sets out->spelled for the current clip, once all times have been surveyed. */
bool ks_start_spelling(Output *out);

#endif
