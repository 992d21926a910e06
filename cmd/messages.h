/* Everything that goes to stderr: errors, notes, and the line of progress that they displace. */
#ifndef CMD_MESSAGES_H
#define CMD_MESSAGES_H

#include <stdbool.h>

#include "digest.h"
#include "keyspline.h"

/* Lines that are held back until their turn. Ready when zeroed. */
typedef struct {
    char *text;
    size_t size;
    Digest *digest; /* if it is not NULL, notes and hints go there, and only errors stay here */
} Log;

void silence_notes(void);

/* With a NULL log, these print at once. */
void log_error(Log *log, const char *format, ...) __attribute__((format(printf, 2, 3)));
void log_write_error(Log *log, const char *path, int error);
/* The notes of a call that succeeded, or else its error alone. Returns the status to exit with. */
int log_report(Log *log, const ks_report *report, ks_status status);
/* Like notes have equal `kind`s. */
void log_note(Log *log, const char *kind, const char *note);
void print_note(const char *note);
/* Only a terminal gets these. */
void print_hint(const char *hint);
/* Prints each kind of note once, with a count of the others. */
void print_digest(const Digest *digest);
/* Prints the log, or with `keep` false, only drops it. */
void log_close(Log *log, bool keep);

#define print_error(...) log_error(NULL, __VA_ARGS__)
#define print_write_error(path, error) log_write_error(NULL, path, error)
#define print_report(report, status) log_report(NULL, report, status)
/* Says so, and returns the status to exit with. */
int out_of_memory(void);

/* After a second, and only on a terminal, a line shows the last step that was set. */
void progress_start(void);
/* `done` is from 0 to 1, or negative where it is not known. `step` is a literal. */
void progress_set(const char *step, double done);
void progress_stop(void);

#endif
