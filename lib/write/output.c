#include "write/output.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "io/report.h"

enum { BUFFER_BYTES = 1 << 16 };

bool ks_output_open(Output *out)
{
    out->format = out->options->format;
    out->offsets = out->times = out->values = out->options->numbers;
    return (out->buffer = ks_resize(out->pool, NULL, BUFFER_BYTES, 1)) != NULL;
}

static void send_bytes(Output *out, const void *bytes, size_t size)
{
    out->has_failed = out->has_failed || !ks_refuse_guesses(out->report, out->options->is_strict);
    if (!out->has_failed && size && out->sink(out->user, bytes, size, out->done) != 0) {
        out->has_failed = true;
        ks_error(out->report, KS_ERROR_IO, 0,
                 "the output could not be written; check where it goes");
    }
}

bool ks_output_flush(Output *out)
{
    send_bytes(out, out->buffer, out->used);
    out->used = 0;
    return !out->has_failed;
}

void ks_put_bytes(Output *out, const void *bytes, size_t size)
{
    if (out->is_rehearsal)
        return;
    if (size > BUFFER_BYTES - out->used)
        ks_output_flush(out);
    if (size > BUFFER_BYTES) {
        send_bytes(out, bytes, size);
    } else {
        memcpy(out->buffer + out->used, bytes, size);
        out->used += size;
    }
}

void ks_put(Output *out, const char *text)
{
    if (text)
        ks_put_bytes(out, text, strlen(text));
}

double ks_largest_number(const Format *format)
{
    return format->raw_bytes == sizeof(float) ? FLT_MAX : DBL_MAX;
}

char *ks_pack(char *bytes, const double *values, size_t count, const Format *format)
{
    const size_t size = format->raw_bytes;
    for (size_t i = 0; i < count && size == sizeof(float); i++)
        memcpy(bytes + i * sizeof(float), &(float){(float)values[i] + 0.0F}, sizeof(float));
    for (size_t i = 0; i < count && size == sizeof(double); i++) /* adding 0 turns -0 into 0 */
        memcpy(bytes + i * sizeof(double), &(double){values[i] + 0.0}, sizeof(double));
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    for (char *number = bytes; number < bytes + count * size; number += size)
        for (size_t k = 0; k < size / 2; k++) {
            const char held = number[k];
            number[k] = number[size - 1 - k];
            number[size - 1 - k] = held;
        }
#endif
    return bytes + count * size;
}

void ks_put_number(Output *out, double value, NumberFormat format)
{
    char text[NUMBER_BYTES];
    if (!(fabs(value) <= ks_largest_number(out->format))) {
        if (!out->has_failed)
            ks_error(out->report, KS_ERROR_DATA, 0,
                     "a result overflows; scale the times or values to a smaller range");
        out->has_failed = true;
    } else if (!out->is_rehearsal) {
        const char *end = out->format->raw_bytes ? ks_pack(text, &value, 1, out->format)
                                                 : ks_write_number(text, value, format);
        ks_put_bytes(out, text, (size_t)(end - text));
    }
}

void ks_output_clip(Output *out, const ks_clip *clip)
{
    out->axis = &clip->axis;
    ks_report_on(out->report, clip);
}

char *ks_write_time(const Output *out, char *text, double t)
{
    const double origin = out->axis->origin;
    if (out->spelled.format)
        return ks_write_spelled(text, &out->spelled, t);
    if (origin != 0 && out->splits_times)
        return ks_write_from_origin(text, origin, t, out->offsets);
    return ks_write_number(text, origin + t, out->times);
}

void ks_put_time(Output *out, double t)
{
    char text[TIME_BYTES];
    if (out->format->raw_bytes || out->is_rehearsal || !isfinite(t))
        ks_put_number(out, out->axis->origin + t, out->times);
    else
        ks_put_bytes(out, text, (size_t)(ks_write_time(out, text, t) - text));
}

void ks_put_count(Output *out, size_t count)
{
    ks_put_number(out, (double)count, (NumberFormat){STYLE_DECIMALS, 0});
}

void ks_put_name(Output *out, const char *name)
{
    if (out->is_rehearsal)
        return;
    Pool pool = {0};
    const char *text = ks_quote(&pool, out->format, name);
    out->has_failed |= !text;
    ks_put(out, text ? text : "");
    ks_pool_free(&pool);
}
