/* Errors and notes. Every message reads "what is wrong; what to do". */
#ifndef KS_IO_REPORT_H
#define KS_IO_REPORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#include "base/text.h"
#include "keyspline.h"

enum { MESSAGE_BYTES = 2048, MAX_NOTES = 12, MAX_HINTS = 3 };

/* Notes with one format are one note, which counts the others. */
typedef struct {
    const char *format;
    size_t more;
    double weight; /* see ks_guess_worst */
    size_t size;   /* of its text, without that count */
    char text[MESSAGE_BYTES];
} Note;

struct ks_report {
    ks_status status;
    const char *source; /* the file being worked on, during a call */
    double origin;      /* of its times */
    bool in_seconds;    /* those are known to be seconds */
    size_t cut_line,
        cut_lines;     /* so many lines of the file are missing before that line of the text */
    size_t note_count; /* including those that did not fit */
    char error[MESSAGE_BYTES];
    char guess[MESSAGE_BYTES]; /* the first ks_guess, worded as an error; "" if there is none */
    Note notes[MAX_NOTES];
    size_t hint_count;
    char hints[MAX_HINTS][MESSAGE_BYTES];
};

/* Starts a public call: clears the caller's report, or `spare` if there is none. */
ks_report *ks_report_begin(ks_report *report, ks_report *spare);
/* Ends a public call. A failure that left no message ran out of memory. */
ks_status ks_report_end(ks_report *report, bool ok);

/* Records "SOURCE:LINE: message". Line 0 is left out, and so is the source of a usage error.
 * A NULL report records nothing, for attempts that will be repeated if they fail. */
void ks_error(ks_report *report, ks_status status, size_t line, const char *format, ...)
    KS_PRINTF(4, 5);
/* A note of a guess, or of something that is left out. It names the flag that decides. */
void ks_guess(ks_report *report, size_t line, const char *format, ...) KS_PRINTF(3, 4);
/* The same where only the worst case is worth telling. Of the guesses of one `kind`, the one with
 * the greatest weight is kept, whatever their formats. */
void ks_guess_worst(ks_report *report, const char *kind, double weight, size_t line,
                    const char *format, ...) KS_PRINTF(5, 6);
/* A note that only reports, and which --strict lets pass. */
void ks_note(ks_report *report, size_t line, const char *format, ...) KS_PRINTF(3, 4);
/* A line for a person at a terminal. Those that do not fit are dropped. */
void ks_hint(ks_report *report, const char *format, ...) KS_PRINTF(2, 3);
/* Takes over another report's error, and those of its notes and hints that are new. */
void ks_report_merge(ks_report *report, const ks_report *other);
/* If `is_strict`, fails with the first guess. */
bool ks_refuse_guesses(ks_report *report, bool is_strict);

/* Expressions that record an error and are false. */
#define FAIL(report, line, ...) (ks_error(report, KS_ERROR_DATA, line, __VA_ARGS__), false)
#define MISUSE(report, ...) (ks_error(report, KS_ERROR_USAGE, 0, __VA_ARGS__), false)

/* A number for a message, whatever the locale: ks_show(x).text. */
typedef struct {
    char text[80];
} Shown;

Shown ks_show(double value);
Shown ks_show_briefly(double value);
/* A curve's time as its file has it, with the report's origin added. */
Shown ks_show_time(const ks_report *report, double t);
/* A length of time for a remedy, to three digits. Long ones get a unit if they are `in_seconds`,
 * as in 3d. */
Shown ks_show_duration(double duration, bool in_seconds);

/* A list of words for a message, which ends in "..." when it is full. No word is cut short. */
typedef struct {
    char text[1000];
} Listing;

void ks_listing_add(Listing *listing, const char *word);

#endif
