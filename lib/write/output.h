/* Buffered bytes on their way to the caller's sink. The first failure sticks, and later writes do
 * nothing, so writers check once, at the end. */
#ifndef KS_WRITE_OUTPUT_H
#define KS_WRITE_OUTPUT_H

#include "core/number.h"
#include "core/values.h"
#include "curve/clip.h"

typedef struct {
    Pool *pool;
    ks_report *report;
    const Setting *flags;
    ks_sink *sink;
    void *user;
    char *buffer;
    size_t used;
    double done;
    bool has_failed;
    /* Nothing is written, but numbers are checked, so that an overflow is found beforehand. */
    bool is_rehearsal;
    Format format;
    NumberFormat values, times;
} Output;

bool ks_output_open(Output *out);
/* Whether all has gone well. */
bool ks_output_flush(Output *out);

void ks_put_bytes(Output *out, const void *bytes, size_t size);
void ks_put(Output *out, const char *text);
/* As text, or raw under f32 and f64. One that is not finite there is an error. */
void ks_put_number(Output *out, double value, NumberFormat format);
void ks_put_count(Output *out, size_t count);
/* A name, made safe for the format: quoted and defused, or a JSON string, or XML text. */
void ks_put_name(Output *out, const char *name);
/* The same into the pool. */
const char *ks_quote(Pool *pool, Format format, const char *name);

static inline bool ks_is_json(Format format)
{
    return format == FORMAT_JSON || format == FORMAT_JSONL;
}

static inline bool ks_is_binary(Format format)
{
    return format == FORMAT_F32 || format == FORMAT_F64;
}

/* The largest size that the format can hold. */
double ks_largest_number(Format format);
/* Writes numbers raw and little-endian, and returns the end. */
char *ks_pack(char *bytes, const double *values, size_t count, Format format);

/* Raises the default digits until times from `from` to `to`, at least `gap` apart, stay apart, and
 * until rounding stays within the room that --reduce or --tolerance left for it. */
bool ks_choose_digits(Output *out, const ks_clip *clip, double from, double to, double gap);

#endif
