/* --long: a clip as one clip for each of its series, with the same columns. */
#ifndef KS_WRITE_TABLE_SERIES_H
#define KS_WRITE_TABLE_SERIES_H

#include "write/output.h"

/* A clip to be sampled, or one series of it. */
typedef struct {
    ks_clip clip; /* a copy, which owns nothing */
    /* If it is narrowed, the copy has the whole clip's range and grid, and only the rows within
     * its own range are written. */
    bool is_narrowed;
    double range[2];
} Series;

/* The clips themselves, or under --long their series. NULL on failure. */
Series *ks_list_series(const Output *out, ks_clip *const *clips, size_t *count);

#endif
