#include "destination.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "access.h"
#include "inputs.h"
#include "terminal.h"

typedef struct Destination {
    const char *path; /* NULL for stdout */
    int file;         /* -1 until the first byte, so bad input touches nothing */
    int error;
    Log *notes;                    /* NULL in a batch, which shows its own progress and messages */
    char target[PATH_MAX];         /* the path, with links followed */
    char temporary[PATH_MAX + 64]; /* "" unless one is open */
    const ks_report *live;         /* of a stream, whose notes come while it is written */
    size_t notes_shown, hints_shown;
    bool is_terminal;
    Terminal terminal;
    struct Destination *next;
} Destination;

/* The temporary files that exist, once no thread is changing one. */
static struct {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    size_t changing;
    bool is_ending;
    Destination *first;
    long process;
    atomic_uint serial;
    sigset_t signals;
} unfinished = {.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};

/* Comes before making, renaming or removing one. The lock is not held while the system does that,
 * or a batch's threads would spend their time waking each other. */
static void begin_change(void)
{
    pthread_mutex_lock(&unfinished.lock);
    while (unfinished.is_ending)
        pthread_cond_wait(&unfinished.changed, &unfinished.lock);
    unfinished.changing++;
    pthread_mutex_unlock(&unfinished.lock);
}

static void end_change(Destination *to, bool exists)
{
    pthread_mutex_lock(&unfinished.lock);
    Destination **link = &unfinished.first;
    while (*link && *link != to)
        link = &(*link)->next;
    /* `link` is the place of `to` in the list, or else the list's end. */
    *link = exists ? to : to->next;
    unfinished.changing--;
    pthread_cond_broadcast(&unfinished.changed);
    pthread_mutex_unlock(&unfinished.lock);
}

static void *await_signal(void *unused)
{
    int number;
    while (sigwait(&unfinished.signals, &number) != 0)
        continue;
    pthread_mutex_lock(&unfinished.lock);
    unfinished.is_ending = true;
    while (unfinished.changing > 0)
        pthread_cond_wait(&unfinished.changed, &unfinished.lock);
    for (const Destination *file = unfinished.first; file; file = file->next)
        (void)unlink(file->temporary);
    pthread_sigmask(SIG_UNBLOCK, &unfinished.signals, NULL);
    (void)raise(number);
    return unused;
}

void guard_unfinished_files(void)
{
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU};
    (void)signal(SIGPIPE, SIG_IGN); /* it would end the run past the guard */
    unfinished.process = (long)getpid();
    sigemptyset(&unfinished.signals);
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        struct sigaction action;
        if (sigaction(fatal[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&unfinished.signals, fatal[i]);
    }
    pthread_t thread;
    pthread_sigmask(SIG_BLOCK, &unfinished.signals, NULL);
    if (pthread_create(&thread, NULL, await_signal, NULL) == 0)
        pthread_detach(thread);
    else
        pthread_sigmask(SIG_UNBLOCK, &unfinished.signals, NULL);
}

static size_t folder_size(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

/* The descriptor that a path names, as /dev/fd/1 does; -1 if it names none of this process. */
static int descriptor_at(const char *path)
{
    static const char *const folders[] = {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"};
    const char *name = path + folder_size(path);
    char folder[PATH_MAX];
    char real[PATH_MAX];
    if (!*name || strspn(name, "0123456789") != strlen(name) || strlen(name) > 9)
        return -1;
    (void)snprintf(folder, sizeof folder, "%.*s.", (int)folder_size(path), path);
    if (!realpath(folder, real))
        return -1;
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++)
        if (realpath(folders[i], folder) && strcmp(folder, real) == 0)
            return (int)strtol(name, NULL, 10);
    return -1;
}

/* Follows links to a descriptor, or to the name that is to be replaced, which need not exist.
 * Returns an errno, or 0. */
static int follow_links(char target[PATH_MAX])
{
    enum { MOST_LINKS = 40 };
    for (int links = 0; links < MOST_LINKS; links++) {
        char next[PATH_MAX];
        const ssize_t size = descriptor_at(target) < 0 ? readlink(target, next, sizeof next) : 0;
        if (size <= 0)
            return 0;
        const size_t kept = next[0] == '/' ? 0 : folder_size(target);
        if (kept + (size_t)size >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(target + kept, next, (size_t)size);
        target[kept + (size_t)size] = '\0';
    }
    return ELOOP;
}

static int open_temporary(Destination *to, const struct stat *old)
{
    int error;
    if (old && access(to->target, W_OK) != 0)
        return errno;
    begin_change();
    do {
        (void)snprintf(to->temporary, sizeof to->temporary, "%.*s.keyspline-%ld-%u",
                       (int)folder_size(to->target), to->target, unfinished.process,
                       atomic_fetch_add(&unfinished.serial, 1));
        to->file = open(to->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old ? 0600 : 0666);
        error = to->file < 0 ? errno : 0;
    } while (error == EEXIST);
    if (error)
        to->temporary[0] = '\0';
    end_change(to, !error);
    return error || !old ? error : copy_access(to->file, to->target, old);
}

static int open_destination(Destination *to)
{
    struct stat old;
    if (!to->path) {
        to->file = STDOUT_FILENO;
        return 0;
    }
    if (snprintf(to->target, PATH_MAX, "%s", to->path) >= PATH_MAX)
        return ENAMETOOLONG;
    bool exists = lstat(to->path, &old) == 0;
    if (exists && S_ISLNK(old.st_mode)) {
        const int error = follow_links(to->target);
        if (error)
            return error;
        exists = stat(to->path, &old) == 0;
    }
    /* Opening a descriptor's file again would lose its place in that file, and its >>. */
    const int descriptor = descriptor_at(to->target);
    if (descriptor < 0 && (!exists || S_ISREG(old.st_mode)))
        return open_temporary(to, exists ? &old : NULL);
    to->file = descriptor >= 0 ? fcntl(descriptor, F_DUPFD_CLOEXEC, 0)
                               : open(to->path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    return to->file < 0 ? errno : 0;
}

static void prepare_stream(Destination *to, double done)
{
    if (to->notes)
        log_close(to->notes, true);
    to->is_terminal = !to->temporary[0] && isatty(to->file);
    /* Rows on the terminal show progress themselves. */
    if (to->notes && to->is_terminal)
        progress_stop();
#ifdef F_SETPIPE_SZ
    if (done < 1) /* a larger pipe wakes its reader less often */
        (void)fcntl(to->file, F_SETPIPE_SZ, 1 << 20);
#else
    (void)done;
#endif
}

static void show_live_notes(Destination *to)
{
    while (ks_report_note(to->live, to->notes_shown))
        print_note(ks_report_note(to->live, to->notes_shown++));
    while (ks_report_hint(to->live, to->hints_shown))
        print_hint(ks_report_hint(to->live, to->hints_shown++));
}

static void write_all(Destination *to, const unsigned char *bytes, size_t size)
{
    while (size > 0 && !to->error) {
        const ssize_t written = write(to->file, bytes, size);
        if (written >= 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (errno == EAGAIN) {
            (void)poll(&(struct pollfd){to->file, POLLOUT, 0}, 1, -1);
        } else if (errno != EINTR) {
            to->error = errno;
        }
    }
}

static void write_to_terminal(Destination *to, const unsigned char *bytes, size_t size)
{
    unsigned char copy[4096];
    for (size_t done = 0; done < size; done += sizeof copy) {
        const size_t part = size - done < sizeof copy ? size - done : sizeof copy;
        memcpy(copy, bytes + done, part);
        make_harmless(&to->terminal, copy, part);
        write_all(to, copy, part);
    }
}

static Terminal terminal_for(const Command *command)
{
    const char *format = ks_options_format(command->options);
    return (Terminal){.has_csv_quotes = strcmp(format, "csv") == 0 || strcmp(format, "tsv") == 0};
}

static int take_bytes(void *user, const void *bytes, size_t size, double done)
{
    Destination *to = user;
    show_live_notes(to);
    if (to->file < 0 && (to->error = open_destination(to)) == 0)
        prepare_stream(to, done);
    if (to->is_terminal)
        write_to_terminal(to, bytes, size);
    else
        write_all(to, bytes, size);
    if (to->notes)
        progress_set("writing", done);
    return to->error;
}

/* Puts a finished temporary file in its place, or removes one that is not. */
static void close_destination(Destination *to, bool is_whole)
{
    if (to->file >= 0 && close(to->file) != 0 && errno != EINTR && !to->error)
        to->error = errno;
    if (!to->temporary[0])
        return;
    begin_change();
    if (is_whole && !to->error && rename(to->temporary, to->target) != 0)
        to->error = errno;
    if (!is_whole || to->error)
        (void)unlink(to->temporary);
    end_change(to, false);
}

/* Returns the status to exit with. */
static int finish(Destination *to, ks_status status, const ks_report *report, Log *log)
{
    if (status == KS_OK && to->file < 0)
        (void)take_bytes(to, "", 0, 1);
    close_destination(to, status == KS_OK || status == KS_DIFFERENT);
    if (to->notes)
        log_close(to->notes, false);
    if (to->error == EPIPE) /* the reader has all that it wants */
        return 0;
    if (to->error) {
        log_write_error(log, to->path ? to->path : "<stdout>", to->error);
        return EXIT_DATA;
    }
    if (!to->live || status != KS_OK)
        return log_report(log, report, status);
    show_live_notes(to);
    return 0;
}

/* Notes the files that a model names and does not embed, if its new place cannot reach them. */
static void note_lost_links(const ks_clip *clip, const char *output, Log *log)
{
    const char *link;
    for (size_t i = 0; (link = ks_clip_link(clip, i)) != NULL; i++) {
        char path[PATH_MAX];
        const size_t folder = output && *link != '/' ? folder_size(output) : 0;
        (void)snprintf(path, sizeof path, "%.*s%s", (int)folder, output ? output : "", link);
        if (access(path, F_OK) == 0)
            continue;
        char note[2 * PATH_MAX];
        (void)snprintf(note, sizeof note,
                       "%s: note: an extension names %s, which is not beside the output; copy it "
                       "there",
                       output ? output : "<stdout>", link);
        log_note(log, "a lost link", note);
    }
}

int write_clips(const Command *command, ks_clip *const *clips, size_t count, const char *path,
                ks_report *report, Log *log)
{
    for (size_t i = 0; path && i < count; i++) {
        const char *input = clip_input_at(clips[i], path);
        if (input) {
            if (!command->folder) /* the error is the run's one message */
                log_close(log, false);
            log_error(log, "the output %s would replace the input %s; give it another name", path,
                      input);
            return EXIT_USAGE;
        }
    }
    Destination to = {.path = path,
                      .file = -1,
                      .notes = command->folder ? NULL : log,
                      .terminal = terminal_for(command)};
    const ks_status status = ks_write(clips, count, command->options, take_bytes, &to, report);
    const int exit_status = finish(&to, status, report, log);
    if (exit_status == 0)
        note_lost_links(clips[0], path, log);
    return exit_status;
}

int write_stream(const Command *command, const char *path)
{
    Destination to = {
        .path = path, .file = -1, .live = command->report, .terminal = terminal_for(command)};
    const ks_status status =
        ks_stream(command->files[0], command->options, take_bytes, &to, command->report);
    return finish(&to, status, command->report, NULL);
}
