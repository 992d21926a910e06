/* Bytes into keys: the entry to this folder. It finds the format, and calls it. */
#ifndef KS_READ_READER_H
#define KS_READ_READER_H

#include "read/builder.h"

/* Keys that are numbers already: `count` rows of `dimension` values. */
typedef struct {
    const double *times; /* NULL if there are none */
    const double *values;
    size_t count, dimension;
} Arrays;
typedef struct {
    const char *path; /* NULL to read `arrays`, or if that is NULL too, `bytes` */
    const Arrays *arrays;
    Span bytes;
    const char *name; /* for messages */
} ReadRequest;

#define NOT_LINES "--stream reads only tables and JSON Lines, and this is neither; drop it"

/* NULL on failure. */
ks_document *ks_read(const ReadRequest *request, const ReadOptions *options, ks_report *report);

/* The words of --input-format, from 0; NULL after the last. */
const char *ks_input_format_name(size_t index);
/* The options that mean nothing for the format of that index. */
const OptionId *ks_input_format_excludes(size_t index);

#endif
