/* -f npy: raw rows after the header of NumPy's format 1.0, which must give their count. */
#include <stdio.h>

#include "write/writers.h"

static int count_bytes(void *user, const void *bytes, size_t size, double done)
{
    (void)bytes;
    (void)done;
    *(size_t *)user += size;
    return 0;
}

/* An export finds its count of rows only by writing them, so it does that twice. */
static bool count_rows(Output *out, ks_clip *const *clips, size_t count, size_t shape[2])
{
    if (!out->options->export)
        return ks_count_samples(out, clips, count, shape);
    size_t bytes = 0;
    Output counter = *out;
    counter.sink = count_bytes;
    counter.user = &bytes;
    if (!ks_write_exports(&counter, clips, count) || !ks_output_flush(&counter))
        return false;
    shape[1] = counter.columns;
    shape[0] = bytes / sizeof(double) / (shape[1] ? shape[1] : 1);
    return true;
}

bool ks_write_npy(Output *out, ks_clip *const *clips, size_t count)
{
    enum { LEAD_BYTES = 10, TEXT_BYTES = 128 - LEAD_BYTES };
    size_t shape[2];
    char fields[TEXT_BYTES - 1];
    char text[TEXT_BYTES + 1];
    if (!count_rows(out, clips, count, shape))
        return false;
    (void)snprintf(fields, sizeof fields,
                   "{'descr': '<f8', 'fortran_order': False, 'shape': (%zu, %zu), }", shape[0],
                   shape[1]);
    (void)snprintf(text, sizeof text, "%-*s\n", TEXT_BYTES - 1, fields);
    ks_put_bytes(out, (const unsigned char[]){0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, TEXT_BYTES, 0},
                 LEAD_BYTES);
    ks_put(out, text);
    return out->options->export ? ks_write_exports(out, clips, count)
                                : ks_write_samples(out, clips, count);
}
