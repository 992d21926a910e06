/* libFuzzer's entry: one reader, through fitting and sampling to a writer. READER names the reader,
 * and an input's size picks the job, so that every input is a file of its format as it stands. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "meshopt/meshopt.h"
#include "support/flags.h"

static int count_bytes(void *user, const void *bytes, size_t size, double done)
{
    (void)bytes, (void)done;
    return (*(size_t *)user += size) > 1 << 20;
}

/* Aborts unless these elements come back whole from their own stream. */
static void round_trip(const unsigned char *elements, size_t count, size_t stride)
{
    unsigned char *stream = malloc(ks_meshopt_bound(count, stride));
    unsigned char *back = malloc(count * stride);
    if (!stream || !back)
        abort();
    const size_t size = ks_meshopt_encode(stream, elements, count, stride);
    if (!ks_meshopt_decode(back, count, stride, stream, size) ||
        memcmp(back, elements, count * stride) != 0)
        abort();
    free(stream);
    free(back);
}

/* The meshopt codecs alone. An input is a count in two bytes, a stride less 1, and a stream. */
static void fuzz_meshopt(const uint8_t *data, size_t size)
{
    enum { PREFIX = 3 };
    if (size < PREFIX)
        return;
    const size_t count = data[0] + (size_t)256 * data[1];
    const size_t stride = (size_t)data[2] + 1;
    const uint8_t *stream = data + PREFIX;
    size -= PREFIX;
    const bool is_indices = (stride == 2 || stride == 4) &&
                            ks_meshopt_decode_indices(NULL, count, stride, stream, size);
    const bool is_attributes =
        ks_meshopt_takes_stride(stride) && ks_meshopt_decode(NULL, count, stride, stream, size);
    if (count == 0 || (!is_indices && !is_attributes))
        return;
    /* What passed the check must decode. */
    unsigned char *elements = malloc(count * stride);
    if (!elements ||
        (is_indices && !ks_meshopt_decode_indices(elements, count, stride, stream, size)))
        abort();
    if (is_attributes) {
        if (!ks_meshopt_decode(elements, count, stride, stream, size))
            abort();
        round_trip(elements, count, stride);
    }
    const MeshoptFilter filter = (MeshoptFilter)(size % (FILTER_COLOR + 1));
    if (ks_meshopt_filter_suits(filter, stride))
        ks_meshopt_unfilter(filter, elements, count, stride);
    free(elements);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *reader = getenv("READER");
    if (reader && strcmp(reader, "meshopt") == 0) {
        fuzz_meshopt(data, size);
        return 0;
    }
    size_t jobs = 1;
    size_t written = 0;
    while (job_at(jobs))
        jobs++;
    char flags[256];
    const char *format = !reader                        ? "json"
                         : strcmp(reader, "nurbs") != 0 ? reader
                         : size / jobs % 2              ? "geomdl"
                                                        : "tinyspline";
    (void)snprintf(flags, sizeof flags, "input-format=%s %s", format, job_at(size % jobs));
    ks_report *report = ks_report_new();
    const ks_status status = process(data, size, flags, count_bytes, &written, report, NULL, 0);
    /* A failure is bad data, found before any output, or this sink's refusal. */
    if (status != KS_OK &&
        (status == KS_ERROR_IO ? written == 0 : status != KS_ERROR_DATA || written > 0)) {
        (void)fprintf(stderr, "%s: status %d after %zu bytes: %s\n", flags, status, written,
                      ks_report_error(report));
        abort();
    }
    ks_report_free(report);
    return 0;
}
