/* Options from a string, for the tests and the fuzzers. */
#ifndef TESTS_FLAGS_H
#define TESTS_FLAGS_H

#include "keyspline.h"

/* Sets each word of "spline=pchip closed fps=30". */
ks_status set_flags(ks_options *options, const char *flags, ks_report *report);

/* Reads bytes, builds their only clip and writes it, as the command would. */
ks_status process(const void *bytes, size_t size, const char *flags, ks_sink *sink, void *user,
                  ks_report *report, char *notes, size_t room);

/* Flags that between them reach every writer and every way of fitting; NULL after the last. */
const char *job_at(size_t index);

#endif
