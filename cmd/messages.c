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

void log_error(Log *log, const char *format, ...)
{
    enum { LINE_BYTES = 2048 };
    char line[LINE_BYTES] = "keyspline: ";
    const size_t lead = strlen(line);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line + lead, LINE_BYTES - lead - 1, format, arguments);
    va_end(arguments);
    size_t size = strlen(line);
    for (unsigned char *at = (unsigned char *)line; *at; at++) { /* paths may hold controls */
        const bool is_c1 = *at == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0;
        if (*at < 0x20 || *at == 0x7F || is_c1)
            memset(at, '?', is_c1 ? 2 : 1);
    }
    line[size++] = '\n';
    char *grown = log ? realloc(log->text, log->size + size + 1) : NULL;
    if (!grown) {
        print_text(line);
        return;
    }
    memcpy(grown + log->size, line, size + 1);
    *log = (Log){grown, log->size + size};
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

int log_report(Log *log, const ks_report *report, ks_status status)
{
    const char *note;
    if (status != KS_OK) {
        log_error(log, "%s", ks_report_error(report));
        return status == KS_ERROR_USAGE ? EXIT_USAGE : EXIT_DATA;
    }
    for (size_t i = 0; !is_quiet && (note = ks_report_note(report, i)) != NULL; i++)
        log_error(log, "%s", note);
    for (size_t i = 0; !is_quiet && (note = ks_report_hint(report, i)) != NULL; i++)
        if (isatty(STDERR_FILENO))
            log_error(log, "%s", note);
    return 0;
}

void print_note(const char *note)
{
    if (!is_quiet)
        print_error("%s", note);
}

void log_close(Log *log, bool keep)
{
    if (log->text && keep)
        print_text(log->text);
    free(log->text);
    *log = (Log){0};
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
