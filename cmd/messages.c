#include "messages.h"

#include <errno.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "options.h"

static bool is_quiet;

static struct {
    pthread_mutex_t lock; /* also keeps lines whole */
    pthread_cond_t stopped;
    pthread_t thread;
    bool is_running, is_shown;
    const char *step;
    double done;
} progress = {.lock = PTHREAD_MUTEX_INITIALIZER, .stopped = PTHREAD_COND_INITIALIZER};

void silence_notes(void)
{
    is_quiet = true;
}

static void print_text(const char *text)
{
    pthread_mutex_lock(&progress.lock);
    if (progress.is_shown)
        (void)fputs("\r\033[K", stderr);
    progress.is_shown = false;
    if (*text)
        (void)fputs(text, stderr);
    pthread_mutex_unlock(&progress.lock);
}

/* A path may hold control characters, which must not drive the terminal. */
static void blank_out_controls(char *text)
{
    for (unsigned char *at = (unsigned char *)text; *at; at++) {
        const bool is_c1 = at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0;
        if (is_c1)
            at[1] = '?';
        if (is_c1 || *at < 0x20 || *at == 0x7F)
            *at = '?';
    }
}

void log_error(Log *log, const char *format, ...)
{
    enum { LINE_BYTES = 1 << 14 };
    char line[LINE_BYTES] = "keyspline: ";
    const size_t lead = strlen(line);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line + lead, LINE_BYTES - lead - 1, format, arguments);
    va_end(arguments);
    blank_out_controls(line);
    size_t size = strlen(line);
    line[size++] = '\n';
    /* With no log, or no memory for it, the line is printed at once. */
    char *grown = log ? realloc(log->text, log->size + size + 1) : NULL;
    if (!grown) {
        print_text(line);
        return;
    }
    memcpy(grown + log->size, line, size + 1);
    log->text = grown;
    log->size += size;
}

static const char *remedy_for(int error)
{
    switch (error) {
    case ENOSPC:
    case EDQUOT:
        return "free some space";
    case EFBIG:
        return "raise the file size limit, or write fewer rows";
    case ENOENT:
        return "create its folder first";
    case EISDIR:
        return "name a file, or give -O for a folder";
    default:
        return "check the path and its permissions";
    }
}

void log_write_error(Log *log, const char *path, int error)
{
    log_error(log, "%s: cannot write it: %s; %s", path, strerror(error), remedy_for(error));
}

void log_note(Log *log, const char *kind, const char *note)
{
    if (is_quiet)
        return;
    const bool is_digested = log && log->digest && digest_add(log->digest, kind, note);
    if (!is_digested)
        log_error(log, "%s", note);
}

/* A hint's kind is its text, without the file's name. */
static const char *hint_kind(const char *hint)
{
    const char *text = strstr(hint, "hint: ");
    return text ? text : hint;
}

int log_report(Log *log, const ks_report *report, ks_status status)
{
    const char *text;
    if (status != KS_OK) {
        log_error(log, "%s", ks_report_error(report));
        return status == KS_ERROR_USAGE ? EXIT_USAGE : EXIT_DATA;
    }
    for (size_t i = 0; (text = ks_report_note(report, i)) != NULL; i++)
        log_note(log, ks_report_note_kind(report, i), text);
    for (size_t i = 0; (text = ks_report_hint(report, i)) != NULL && isatty(STDERR_FILENO); i++)
        log_note(log, hint_kind(text), text);
    return 0;
}

void print_note(const char *note)
{
    if (!is_quiet)
        print_error("%s", note);
}

void print_hint(const char *hint)
{
    if (isatty(STDERR_FILENO))
        print_note(hint);
}

void print_digest(const Digest *digest)
{
    for (size_t i = 0; i < digest->count; i++) {
        const DigestEntry *entry = &digest->entries[i];
        if (entry->files > 1)
            print_error("%s (the first of %zu files with such a note)", entry->text, entry->files);
        else if (entry->notes > 1)
            print_error("%s (and %zu more like it)", entry->text, entry->notes - 1);
        else
            print_error("%s", entry->text);
    }
}

void log_close(Log *log, bool keep)
{
    if (log->text && keep)
        print_text(log->text);
    free(log->text);
    log->text = NULL;
    log->size = 0;
}

int out_of_memory(void)
{
    print_error("out of memory; raise the limit, or split the work");
    return EXIT_DATA;
}

static void *show_progress(void *unused)
{
    struct timespec next;
    clock_gettime(CLOCK_REALTIME, &next);
    pthread_mutex_lock(&progress.lock);
    for (unsigned seconds = 1; progress.is_running; seconds++) {
        next.tv_sec++;
        while (progress.is_running &&
               pthread_cond_timedwait(&progress.stopped, &progress.lock, &next) == 0)
            continue;
        if (!progress.is_running || !progress.step)
            continue;
        char share[16] = "";
        if (progress.done >= 0)
            (void)snprintf(share, sizeof share, " %.0f%%", 100 * progress.done);
        (void)fprintf(stderr, "\r\033[Kkeyspline: %s%s, %u s", progress.step, share, seconds);
        progress.is_shown = true;
    }
    pthread_mutex_unlock(&progress.lock);
    return unused;
}

static bool has_thread;

void progress_start(void)
{
    progress.is_running = !is_quiet && isatty(STDERR_FILENO);
    has_thread =
        progress.is_running && pthread_create(&progress.thread, NULL, show_progress, NULL) == 0;
}

void progress_set(const char *step, double done)
{
    if (!has_thread)
        return;
    pthread_mutex_lock(&progress.lock);
    progress.step = step;
    progress.done = done;
    pthread_mutex_unlock(&progress.lock);
}

void progress_stop(void)
{
    if (!has_thread)
        return;
    pthread_mutex_lock(&progress.lock);
    progress.is_running = has_thread = false;
    pthread_cond_signal(&progress.stopped);
    pthread_mutex_unlock(&progress.lock);
    pthread_join(progress.thread, NULL);
    print_text("");
}
