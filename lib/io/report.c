#include "io/report.h"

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
    (void)vsnprintf(message + used, MESSAGE_BYTES - (size_t)used, format, arguments);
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

static void add_note(ks_report *report, const char *format, const char *text)
{
    for (size_t i = 0; i < report->note_count && i < MAX_NOTES; i++) {
        Note *note = &report->notes[i];
        if (strcmp(note->format, format) != 0)
            continue;
        if (strlen(text) != note->size || strncmp(note->text, text, note->size) != 0)
            (void)snprintf(note->text + note->size, MESSAGE_BYTES - note->size,
                           " (and %zu more like it)", ++note->more);
        return;
    }
    Note *note =
        &report->notes[report->note_count < MAX_NOTES ? report->note_count : MAX_NOTES - 1];
    *note = (Note){.format = "", .size = strlen(text)};
    if (report->note_count++ < MAX_NOTES) {
        note->format = format;
        memcpy(note->text, text, note->size + 1);
    } else {
        (void)snprintf(note->text, MESSAGE_BYTES, "note: and %zu more notes",
                       report->note_count - MAX_NOTES + 1);
    }
}

KS_PRINTF(3, 0)
static void tell(ks_report *report, size_t line, const char *format, va_list arguments)
{
    char text[MESSAGE_BYTES];
    compose(text, report->source, file_line(report, line), "note: ", format, arguments);
    add_note(report, format, text);
}

void ks_guess(ks_report *report, size_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tell(report, line, format, arguments);
    va_end(arguments);
    if (*report->guess)
        return;
    va_start(arguments, format);
    compose(report->guess, report->source, file_line(report, line), "under --strict: ", format,
            arguments);
    va_end(arguments);
}

void ks_note(ks_report *report, size_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tell(report, line, format, arguments);
    va_end(arguments);
}

void ks_hint(ks_report *report, const char *format, ...)
{
    if (report->hint_count == MAX_HINTS)
        return;
    char *hint = report->hints[report->hint_count];
    va_list arguments;
    va_start(arguments, format);
    compose(hint, report->source, 0, "hint: ", format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < report->hint_count; i++)
        if (strcmp(report->hints[i], hint) == 0)
            return;
    report->hint_count++;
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

void ks_listing_add(Listing *listing, const char *word)
{
    const size_t used = strlen(listing->text);
    const size_t room = sizeof listing->text - used;
    if (room > 72)
        (void)snprintf(listing->text + used, room, "%s%.60s", used ? ", " : "", word);
    else if (strcmp(listing->text + used - 3, "...") != 0)
        (void)snprintf(listing->text + used, room, ", ...");
}
