/* Bytes from a file, and the one place where they become text. */
#ifndef KS_IO_INPUT_H
#define KS_IO_INPUT_H

#include <pthread.h>

#include "base/text.h"
#include "io/report.h"

/* Zero bytes that follow every input, so that scanners may look ahead. */
enum { INPUT_PADDING = 64 };

/* Its bytes belong to a pool. */
typedef struct {
    char *at;
    size_t size;
} Input;

/* What messages call a path: "-" is <stdin>. */
const char *ks_input_name(const char *path);
/* Words an errno, and is false. */
bool ks_cannot_read(int error, ks_report *report);
/* Reads a whole file, or for "-" standard input. Up to `jobs` threads share a large one. */
bool ks_input_read(Pool *pool, const char *path, size_t jobs, Input *input, ks_report *report);
/* The same from memory. */
bool ks_input_copy(Pool *pool, const void *bytes, size_t size, Input *input, ks_report *report);

/* The bytes of a pipe, which can be read only once, for all who ask. */
typedef struct Once {
    pthread_mutex_t lock;
    Pool pool;
    Input input;
    bool is_read;
} Once;

/* Gives the bytes of a pipe or of standard input. For a regular file, bytes->at is NULL. */
bool ks_input_once(Once *once, const char *path, Span *bytes, ks_report *report);

/* Turns UTF-8, UTF-16 or Windows-1252 into UTF-8 with \n line ends, no byte-order mark and no
 * Markdown fence. Lines keep their numbers. */
bool ks_input_decode(Pool *pool, Input *input, ks_report *report);

size_t ks_count_newlines(const char *at, const char *end);

#endif
