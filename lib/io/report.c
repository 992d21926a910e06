#include "io/report.h"

#include <assert.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "number/long_number.h"
#include "number/number.h"

ks_report *ks_report_new(void)
{
    ks_report *report = malloc(sizeof *report);
    return report ? ks_report_begin(report, report) : NULL;
}

const char *ks_report_error(const ks_report *report)
{
    return report ? report->error : "";
}

const char *ks_report_note(const ks_report *report, size_t index)
{
    return report && index < report->note_count && index < MAX_NOTES ? report->notes[index].text
                                                                     : NULL;
}

const char *ks_report_note_kind(const ks_report *report, size_t index)
{
    return ks_report_note(report, index) ? report->notes[index].format : NULL;
}

const char *ks_report_hint(const ks_report *report, size_t index)
{
    return report && index < report->hint_count ? report->hints[index] : NULL;
}

void ks_report_free(ks_report *report)
{
    free(report);
}

ks_report *ks_report_begin(ks_report *report, ks_report *spare)
{
    ks_report *used = report ? report : spare;
    used->status = KS_OK;
    used->source = NULL;
    used->note_count = used->hint_count = used->cut_line = used->cut_lines = 0;
    used->origin = 0;
    used->in_seconds = false;
    used->error[0] = used->guess[0] = '\0';
    return used;
}

ks_status ks_report_end(ks_report *report, bool ok)
{
    if (!ok && report->status == KS_OK)
        ks_error(report, KS_ERROR_MEMORY, 0, "out of memory; raise the limit, or split the input");
    report->source = NULL;
    return report->status;
}

/* Names come from files, so a message could otherwise drive the terminal or span lines. */
static void blank_out_controls(char *text)
{
    const char *end = text + strlen(text);
    while (text < end) {
        const size_t size = ks_utf8_size(text, end);
        if (size == 0 || ks_is_control(text))
            memset(text, '?', size ? size : 1);
        text += size ? size : 1;
    }
}

/* Prints into `room` bytes. A text that is too long loses its middle, since its end has the remedy.
 */
KS_PRINTF(3, 0)
static void print_within(char *text, size_t room, const char *format, va_list arguments)
{
    enum { TAIL_BYTES = 300 };
    va_list again;
    va_copy(again, arguments);
    const int size = vsnprintf(text, room, format, arguments);
    char *whole = size >= (int)room ? malloc((size_t)size + 1) : NULL;
    if (whole) {
        assert(room > TAIL_BYTES + sizeof "...");
        (void)vsnprintf(whole, (size_t)size + 1, format, again);
        char *tail = text + room - TAIL_BYTES - sizeof "...";
        (void)snprintf(tail, TAIL_BYTES + sizeof "...", "...%s", whole + size - TAIL_BYTES);
    }
    free(whole);
    va_end(again);
}

KS_PRINTF(5, 0)
static void compose(char *message, const char *source, size_t line, const char *kind,
                    const char *format, va_list arguments)
{
    int used;
    if (source && line)
        used = snprintf(message, MESSAGE_BYTES, "%.400s:%zu: %s", source, line, kind);
    else if (source)
        used = snprintf(message, MESSAGE_BYTES, "%.400s: %s", source, kind);
    else
        used = snprintf(message, MESSAGE_BYTES, "%s", kind);
    print_within(message + used, MESSAGE_BYTES - (size_t)used, format, arguments);
    blank_out_controls(message);
}

static size_t file_line(const ks_report *report, size_t line)
{
    return line && line >= report->cut_line ? line + report->cut_lines : line;
}

void ks_error(ks_report *report, ks_status status, size_t line, const char *format, ...)
{
    if (!report)
        return;
    va_list arguments;
    va_start(arguments, format);
    report->status = status;
    compose(report->error, status == KS_ERROR_USAGE ? NULL : report->source,
            file_line(report, line), "", format, arguments);
    va_end(arguments);
}

/* Counts another note of a note's kind. The weightier text is the one that stays. */
static void add_to_note(Note *note, const char *text, double weight)
{
    const size_t size = strlen(text);
    if (size == note->size && strncmp(note->text, text, size) == 0)
        return;
    if (weight > note->weight) {
        note->weight = weight;
        note->size = size;
        memcpy(note->text, text, size);
    }
    (void)snprintf(note->text + note->size, MESSAGE_BYTES - note->size, " (and %zu more like it)",
                   ++note->more);
}

static void add_note(ks_report *report, const char *kind, const char *text, double weight)
{
    for (size_t i = 0; i < report->note_count && i < MAX_NOTES; i++)
        if (strcmp(report->notes[i].format, kind) == 0) {
            add_to_note(&report->notes[i], text, weight);
            return;
        }
    if (report->note_count < MAX_NOTES) {
        Note *note = &report->notes[report->note_count++];
        *note = (Note){.format = kind, .weight = weight, .size = strlen(text)};
        memcpy(note->text, text, note->size + 1);
        return;
    }
    /* The last note gives way to a count of those that did not fit. */
    Note *last = &report->notes[MAX_NOTES - 1];
    report->note_count++;
    *last = (Note){.format = ""};
    (void)snprintf(last->text, MESSAGE_BYTES, "note: there are %zu more notes",
                   report->note_count - MAX_NOTES + 1);
}

/* What a note is, apart from its text. */
typedef struct {
    const char *kind;
    double weight;
    size_t line;
    bool is_guess;
} NoteFacts;

KS_PRINTF(3, 0)
static void record_note(ks_report *report, NoteFacts facts, const char *format, va_list arguments)
{
    const size_t line = file_line(report, facts.line);
    char text[MESSAGE_BYTES];
    va_list again;
    va_copy(again, arguments);
    compose(text, report->source, line, "note: ", format, arguments);
    add_note(report, facts.kind, text, facts.weight);
    if (facts.is_guess && !*report->guess)
        compose(report->guess, report->source, line, "under --strict: ", format, again);
    va_end(again);
}

void ks_guess(ks_report *report, size_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record_note(report, (NoteFacts){format, 0, line, true}, format, arguments);
    va_end(arguments);
}

void ks_guess_worst(ks_report *report, const char *kind, double weight, size_t line,
                    const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record_note(report, (NoteFacts){kind, weight, line, true}, format, arguments);
    va_end(arguments);
}

void ks_note(ks_report *report, size_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record_note(report, (NoteFacts){format, 0, line, false}, format, arguments);
    va_end(arguments);
}

static void add_hint(ks_report *report, const char *hint)
{
    for (size_t i = 0; i < report->hint_count; i++)
        if (strcmp(report->hints[i], hint) == 0)
            return;
    if (report->hint_count < MAX_HINTS)
        memcpy(report->hints[report->hint_count++], hint, strlen(hint) + 1);
}

void ks_hint(ks_report *report, const char *format, ...)
{
    char hint[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    compose(hint, report->source, 0, "hint: ", format, arguments);
    va_end(arguments);
    add_hint(report, hint);
}

void ks_report_merge(ks_report *report, const ks_report *other)
{
    for (size_t i = 0; i < other->note_count && i < MAX_NOTES && report->note_count < MAX_NOTES;
         i++) {
        bool is_new = true;
        for (size_t k = 0; k < report->note_count; k++)
            is_new &= strcmp(report->notes[k].format, other->notes[i].format) != 0;
        if (is_new)
            report->notes[report->note_count++] = other->notes[i];
    }
    for (size_t i = 0; i < other->hint_count; i++)
        add_hint(report, other->hints[i]);
    report->status = other->status;
    memcpy(report->error, other->error, sizeof report->error);
}

bool ks_refuse_guesses(ks_report *report, bool is_strict)
{
    if (!is_strict || !*report->guess)
        return true;
    report->status = KS_ERROR_DATA;
    memcpy(report->error, report->guess, sizeof report->error);
    return false;
}

static Shown show(double value, int digits)
{
    Shown shown = {"infinity"};
    if (isfinite(value))
        *ks_write_number(shown.text, value, (NumberFormat){STYLE_DIGITS, digits}) = '\0';
    return shown;
}

Shown ks_show(double value)
{
    return show(value, 15);
}

Shown ks_show_briefly(double value)
{
    return show(value, 4);
}

Shown ks_show_time(const ks_report *report, double t)
{
    Shown shown = {""};
    if (report->origin == 0 || !isfinite(t))
        return ks_show(t);
    *ks_write_from_origin(shown.text, report->origin, t, (NumberFormat){STYLE_DIGITS, 15}) = '\0';
    return shown;
}

Shown ks_show_duration(double duration, bool in_seconds)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"d", 86400}, {"h", 3600}, {"min", 60}};
    for (size_t i = 0; in_seconds && i < sizeof units / sizeof *units; i++) {
        if (duration < units[i].seconds)
            continue;
        Shown shown = ks_show_duration(duration / units[i].seconds, false);
        memcpy(shown.text + strlen(shown.text), units[i].name, strlen(units[i].name) + 1);
        return shown;
    }
    /* A whole number is easier to read than one with an exponent. */
    return duration >= 100 ? ks_show(round(duration)) : show(duration, 3);
}

void ks_listing_add(Listing *listing, const char *word)
{
    enum { ENOUGH = 330 }; /* a list that is this long takes no more words */
    const size_t used = strlen(listing->text);
    const size_t room = sizeof listing->text - used;
    const bool is_full = used >= 3 && strcmp(listing->text + used - 3, "...") == 0;
    if (is_full)
        return;
    const bool fits = used < ENOUGH && strlen(", ") + strlen(word) + sizeof ", ..." <= room;
    (void)snprintf(listing->text + used, room, "%s%s", used ? ", " : "", fits ? word : "...");
}
