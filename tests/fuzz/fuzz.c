/* libFuzzer's entry: one reader, through fitting and sampling to a writer. READER names the reader,
 * and an input's size picks the job, so that every input is a file of its format as it stands. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/flags.h"

static int count_bytes(void *user, const void *bytes, size_t size, double done)
{
    (void)bytes, (void)done;
    return (*(size_t *)user += size) > 1 << 20;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *reader = getenv("READER");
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
