#include "io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/parallel.h"
#include "io/report.h"
#include "maths/maths.h"

const char *ks_input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

bool ks_cannot_read(int error, ks_report *report)
{
    const char *cause = "an input error; check the file and its device";
    if (error == ENOENT)
        cause = "no such file; check the path";
    else if (error == EACCES)
        cause = "permission denied; check the file's mode";
    else if (error == EISDIR)
        cause = "it is a folder; name the files in it, as in FOLDER/*";
    ks_error(report, KS_ERROR_IO, 0, "cannot read it: %s", cause);
    return false;
}

static bool too_large(ks_report *report)
{
    return FAIL(report, 0, "the input is over the limit of 2 GiB; split it");
}

/* Whether the input is no JSON or GLB, and ends in a line that is already too long. */
static bool has_endless_line(const Input *input)
{
    const size_t wide_limit = 2 * MAX_LINE_BYTES; /* it may yet turn out to be UTF-16 */
    if (input->size <= wide_limit || memcmp(input->at, "glTF", 4) == 0 ||
        memchr(input->at, '{', 4096) || memchr(input->at, '[', 4096))
        return false;
    const char *tail = input->at + input->size - wide_limit;
    return !memchr(tail, '\n', wide_limit) && !memchr(tail, '\r', wide_limit);
}

enum { SHARE_BYTES = 1 << 22 };

typedef struct {
    int file;
    off_t start;
    char *bytes;
    atomic_bool is_whole;
} Shares;

static void read_share(void *context, size_t index, size_t worker)
{
    Shares *shares = context;
    const size_t offset = index * SHARE_BYTES;
    (void)worker;
    if (pread(shares->file, shares->bytes + offset, SHARE_BYTES, shares->start + (off_t)offset) !=
        SHARE_BYTES)
        atomic_store(&shares->is_whole, false);
}

/* Most of reading a large file is the faults of its buffer, which threads can share. Returns the
 * bytes that were read: whole shares, or on any trouble none, for plain reading to explain. */
static size_t read_ahead(int file, size_t size, size_t jobs, void *bytes)
{
    if (jobs < 2 || size < (size_t)2 * SHARE_BYTES)
        return 0;
    Shares shares = {file, lseek(file, 0, SEEK_CUR), bytes, true};
    const size_t count = size / SHARE_BYTES;
    ks_parallel(jobs, count, read_share, &shares);
    return atomic_load(&shares.is_whole) && lseek(file, (off_t)(count * SHARE_BYTES), SEEK_CUR) >= 0
               ? count * SHARE_BYTES
               : 0;
}

/* Reads to the end, into a buffer that doubles where the size is not known. */
static bool read_all(Pool *pool, int file, size_t jobs, Input *input, ks_report *report)
{
    struct stat status;
    if (fstat(file, &status) != 0)
        return ks_cannot_read(errno, report);
    const bool sized = S_ISREG(status.st_mode) && status.st_size > 0;
    if (sized && (uintmax_t)status.st_size > MAX_INPUT_BYTES)
        return too_large(report);
    size_t capacity = sized ? (size_t)status.st_size + 1 : 65536;
    for (*input = (Input){0};; capacity = ks_fewer(2 * capacity, MAX_INPUT_BYTES + 1)) {
        char *grown = ks_resize(pool, input->at, capacity + INPUT_PADDING, 1);
        if (!grown) {
            ks_error(report, KS_ERROR_MEMORY, 0,
                     "out of memory after %zu MiB of input, of a limit of 2 GiB; split it",
                     input->size >> 20);
            return false;
        }
        if (sized && !input->at)
            input->size = read_ahead(file, capacity - 1, jobs, grown);
        input->at = grown;
        while (input->size < capacity) {
            const ssize_t got = read(file, grown + input->size, capacity - input->size);
            if (got < 0 &&
                errno == EAGAIN) /* whoever shares the descriptor has made it non-blocking */
                (void)poll(&(struct pollfd){file, POLLIN, 0}, 1, -1);
            else if (got < 0 && errno != EINTR)
                return ks_cannot_read(errno, report);
            if (got == 0) {
                memset(grown + input->size, 0, INPUT_PADDING);
                return true;
            }
            input->size += got > 0 ? (size_t)got : 0;
        }
        if (input->size > MAX_INPUT_BYTES)
            return too_large(report);
        if (has_endless_line(input))
            return FAIL(report, 0,
                        "a line is over the limit of 16 MiB; check that this is a table");
    }
}

bool ks_input_read(Pool *pool, const char *path, size_t jobs, Input *input, ks_report *report)
{
    if (strcmp(path, "-") == 0)
        return read_all(pool, STDIN_FILENO, jobs, input, report);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return ks_cannot_read(errno, report);
    const bool ok = read_all(pool, file, jobs, input, report);
    (void)close(file);
    return ok;
}

bool ks_input_copy(Pool *pool, const void *bytes, size_t size, Input *input, ks_report *report)
{
    if (size > MAX_INPUT_BYTES)
        return too_large(report);
    *input = (Input){ks_resize(pool, NULL, size + INPUT_PADDING, 1), size};
    if (!input->at)
        return false;
    if (size)
        memcpy(input->at, bytes, size);
    memset(input->at + size, 0, INPUT_PADDING);
    return true;
}

size_t ks_count_newlines(const char *at, const char *end)
{
    size_t count = 0;
    /* Runs of a fixed size, with a byte for a sum, are what compilers vectorize. */
    for (; end - at >= 128; at += 128) {
        unsigned char in_run = 0;
        for (size_t i = 0; i < 128; i++)
            in_run = (unsigned char)(in_run + (at[i] == '\n'));
        count += in_run;
    }
    for (; at < end; at++)
        count += *at == '\n';
    return count;
}

bool ks_input_once(Once *once, const char *path, Span *bytes, ks_report *report)
{
    struct stat status;
    *bytes = (Span){0};
    if (strcmp(path, "-") != 0 && (stat(path, &status) != 0 || S_ISREG(status.st_mode)))
        return true;
    pthread_mutex_lock(&once->lock);
    report->source = ks_input_name(path);
    once->is_read = once->is_read || ks_input_read(&once->pool, path, 1, &once->input, report);
    const bool is_read = once->is_read;
    *bytes = (Span){once->input.at, once->input.size};
    pthread_mutex_unlock(&once->lock);
    return is_read;
}
