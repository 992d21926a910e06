/* Flags into the typed options of reading. */
#ifndef KS_FLAGS_READ_OPTIONS_H
#define KS_FLAGS_READ_OPTIONS_H

#include "read/reader.h"

/* What a caller wants of a file, beside what the flags say. See ReadOptions. */
typedef struct {
    bool any_clip, wants_only_times, needs_lines;
    const TableChoices *settled; /* may be NULL */
} ReadPurpose;

/* Reads by the flags. NULL on failure. */
ks_document *ks_read_with_flags(const ReadRequest *request, const Setting *flags,
                                const ReadPurpose *purpose, ks_report *report);

#endif
