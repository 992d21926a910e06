/* A slice on the lines of an input that may have no end. It has the input's first lines, from
 * which its layout is guessed, and its latest ones. Those between them can be cut out. */
#ifndef KS_STREAM_FEED_H
#define KS_STREAM_FEED_H

#include "io/input.h"

typedef struct {
    Pool pool;
    int file;
    char *bytes;
    size_t size, capacity;
    size_t whole; /* the bytes up to the last line end, or all once it has ended */
    bool has_ended;
    bool ends_in_cr;  /* what has come so far did, so an LF that follows is part of that line end */
    bool never_waits; /* it is a regular file */
    size_t cut_line, cut_lines; /* see ks_report */
} Feed;

/* "-" is standard input. Whatever it returns, the caller closes the feed. */
bool ks_feed_open(Feed *feed, const char *path, ks_report *report);
/* Waits for another whole line or the end, and takes a batch of what else has come. */
bool ks_feed_more(Feed *feed, ks_report *report);
/* Cuts out the slice's lines from `first` up to `end`. Each cut starts at the same line. */
void ks_feed_cut(Feed *feed, size_t first, size_t end);
void ks_feed_close(Feed *feed);

#endif
