#include "stream/feed.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/limits.h"
#include "io/report.h"

/* A batch's text, keys and curves should fit a core's cache. */
enum { BATCH_BYTES = 1 << 20 };

bool ks_feed_open(Feed *feed, const char *path, ks_report *report)
{
    *feed =
        (Feed){.file = strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC)};
    struct stat status;
    if (feed->file < 0 || fstat(feed->file, &status) != 0)
        return ks_cannot_read(errno, report);
    feed->never_waits = S_ISREG(status.st_mode);
    return true;
}

static bool has_input(const Feed *feed, int milliseconds)
{
    return poll(&(struct pollfd){feed->file, POLLIN, 0}, 1, milliseconds) > 0;
}

/* Turns CR LF, and a lone CR, into LF in `size` new bytes. Returns how many are left. */
static size_t unify_line_ends(Feed *feed, char *bytes, size_t size)
{
    if (!feed->ends_in_cr && !memchr(bytes, '\r', size))
        return size;
    size_t kept = 0;
    for (size_t i = 0; i < size; i++) {
        const char byte = bytes[i];
        if (byte == '\r')
            bytes[kept++] = '\n';
        else if (byte != '\n' || !feed->ends_in_cr)
            bytes[kept++] = byte;
        feed->ends_in_cr = byte == '\r';
    }
    return kept;
}

/* Reads once, up to a size of `goal` or more. */
static bool read_some(Feed *feed, size_t goal, ks_report *report)
{
    const size_t room = goal > feed->size ? goal - feed->size : BATCH_BYTES;
    if (!(feed->bytes =
              ks_reserve(&feed->pool, feed->bytes, &feed->capacity, feed->size + room, 1)))
        return false;
    const ssize_t got = read(feed->file, feed->bytes + feed->size, room);
    if (got < 0 && errno == EAGAIN)
        (void)has_input(feed, -1);
    if (got < 0)
        return errno == EAGAIN || errno == EINTR || ks_cannot_read(errno, report);
    const size_t added = unify_line_ends(feed, feed->bytes + feed->size, (size_t)got);
    const char *line_end = memrchr(feed->bytes + feed->size, '\n', added);
    feed->size += added;
    feed->has_ended = got == 0;
    if (line_end)
        feed->whole = (size_t)(line_end + 1 - feed->bytes);
    else if (feed->has_ended)
        feed->whole = feed->size;
    return feed->size - feed->whole <= MAX_LINE_BYTES ||
           FAIL(report, 0, "a line is over the limit of 16 MiB; check that this is a table");
}

/* Whether to read again: until there is a new whole line, and then while more is at hand. */
static bool wants_more(const Feed *feed, size_t whole_before, size_t goal)
{
    if (feed->has_ended)
        return false;
    return feed->whole == whole_before || (feed->size < goal && has_input(feed, 0));
}

bool ks_feed_more(Feed *feed, ks_report *report)
{
    const size_t before = feed->whole;
    /* A slice that could not be cut is read again, so it grows by doubling. */
    const size_t goal = feed->size + (feed->size > BATCH_BYTES ? feed->size : BATCH_BYTES);
    while (wants_more(feed, before, goal))
        if (!read_some(feed, goal, report))
            return false;
    const size_t opening = feed->size < 64 ? feed->size : 64;
    if (opening >= 2 && memchr(feed->bytes, '\0', opening))
        return FAIL(report, 0,
                    "--stream reads neither UTF-16 nor binary files; drop it, or pipe text through "
                    "iconv -f UTF-16");
    return true;
}

/* The offset that is some lines after another. */
static size_t skip_lines(const Feed *feed, size_t offset, size_t lines)
{
    enum { STRIDE = 4096 };
    /* Whole strides are passed first, since counting is quicker than a byte at a time. */
    for (; offset + STRIDE < feed->whole; offset += STRIDE) {
        const size_t passed =
            ks_count_newlines(feed->bytes + offset, feed->bytes + offset + STRIDE);
        if (passed >= lines)
            break;
        lines -= passed;
    }
    for (; lines > 0 && offset < feed->whole; offset++)
        lines -= feed->bytes[offset] == '\n';
    return offset;
}

void ks_feed_cut(Feed *feed, size_t first, size_t end)
{
    const size_t from = skip_lines(feed, 0, first - 1);
    const size_t to = skip_lines(feed, from, end - first);
    memmove(feed->bytes + from, feed->bytes + to, feed->size - to);
    feed->size -= to - from;
    feed->whole -= to - from;
    feed->cut_line = first;
    feed->cut_lines += end - first;
}

void ks_feed_close(Feed *feed)
{
    if (feed->file > STDIN_FILENO)
        (void)close(feed->file);
    ks_pool_free(&feed->pool);
}
