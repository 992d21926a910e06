#include "write/table/sheet.h"

#include <string.h>

static const char *or_empty(const char *text)
{
    return text ? text : "";
}

/* `start`, and then in JSON the column's name. */
static bool set_prefix(const Sheet *sheet, size_t column, const char *start)
{
    const Output *out = sheet->out;
    const char *name = sheet->names[column];
    /* An object cannot have two members of one name. */
    if ((out->options->has_file_column && strcmp(name, "file") == 0) ||
        (out->options->is_long && strcmp(name, "track") == 0))
        name = ks_print(out->pool, "%s#%zu", name, column + 2);
    if (name)
        name = out->format->text.names_cells ? ks_quote(out->pool, out->format, name) : "";
    if (!start || !name)
        return false;
    const size_t size = strlen(start) + (*name ? strlen(name) + 1 : 0);
    char *text = ks_alloc(out->pool, size + PREFIX_PADDING + 1, 1);
    if (!text)
        return false;
    char *end = stpcpy(text, start);
    if (*name)
        *stpcpy(end, name) = ':';
    sheet->prefixes[column].text = text;
    sheet->prefixes[column].size = size;
    return true;
}

bool ks_sheet_resume(Output *out, const char *const *names, size_t count, Sheet *sheet)
{
    *sheet = (Sheet){.out = out,
                     .names = names,
                     .count = count,
                     .prefixes = ks_alloc(out->pool, count, sizeof(Prefix))};
    const Punctuation *text = &out->format->text;
    out->columns = count;
    for (size_t c = 1; c < count; c++)
        if (!sheet->prefixes || !set_prefix(sheet, c, or_empty(text->separator)))
            return false;
    return sheet->prefixes != NULL;
}

bool ks_sheet_open(Output *out, const char *const *names, size_t count, Sheet *sheet)
{
    const Punctuation *text = &out->format->text;
    if (!ks_sheet_resume(out, names, count, sheet))
        return false;
    ks_put(out, text->opening);
    if (text->header && out->options->has_header) {
        ks_put(out, text->header);
        if (out->options->has_file_column) {
            ks_put(out, "file");
            ks_put(out, text->separator);
        }
        if (out->options->is_long) {
            ks_put(out, "track");
            ks_put(out, text->separator);
        }
        for (size_t c = 0; c < count; c++) {
            ks_put_name(out, names[c]);
            ks_put(out, c + 1 < count ? text->separator : "\n");
        }
    }
    return true;
}

/* Adds a cell that is the same in all of a clip's rows to the text that starts them. */
static const char *add_label(const Output *out, const char *start, const char *column,
                             const char *label)
{
    const Punctuation *text = &out->format->text;
    const char *cell = start ? ks_quote(out->pool, out->format, label) : NULL;
    if (!cell)
        return NULL;
    return text->names_cells ? ks_print(out->pool, "%s\"%s\":%s,", start, column, cell)
                             : ks_print(out->pool, "%s%s%s", start, cell, text->separator);
}

/* Whether a label is a number as JSON spells them, which needs no quotes in any format. */
static bool is_bare_number(const char *word)
{
    const char *digits = word + (*word == '-');
    const char *point = strchr(word, '.');
    double number;
    return ks_span_number(ks_span(word), &number) && ks_is_digit(*digits) &&
           !(*digits == '0' && ks_is_digit(digits[1])) && (!point || ks_is_digit(point[1]));
}

/* The series of one clip share its words, so they are quoted once. */
static bool quote_words(Sheet *sheet, const Names *words)
{
    const Output *out = sheet->out;
    if (words->count == 0 || sheet->unquoted == words->items)
        return true;
    sheet->unquoted = words->items;
    sheet->words = ks_alloc(out->pool, words->count, sizeof(char *));
    for (size_t i = 0; sheet->words && i < words->count; i++) {
        const char *word = words->items[i];
        if (!(sheet->words[i] =
                  is_bare_number(word) ? word : ks_quote(out->pool, out->format, word)))
            return false;
        if (strlen(sheet->words[i]) > sheet->longest_word)
            sheet->longest_word = strlen(sheet->words[i]);
    }
    return sheet->words != NULL;
}

bool ks_sheet_clip(Sheet *sheet, const ks_clip *clip)
{
    const Output *out = sheet->out;
    const Punctuation *text = &out->format->text;
    const char *start =
        ks_print(out->pool, "%s%s", or_empty(text->row_end), or_empty(text->row_start));
    sheet->row_end = strlen(or_empty(text->row_end));
    ks_output_clip(sheet->out, clip);
    if (out->options->has_file_column)
        start = add_label(out, start, "file", clip->source);
    if (clip->series)
        start = add_label(out, start, "track", clip->series);
    return set_prefix(sheet, 0, start) && ks_start_spelling(sheet->out) &&
           quote_words(sheet, &clip->rows.words);
}

void ks_sheet_close(const Sheet *sheet)
{
    const Punctuation *text = &sheet->out->format->text;
    if (sheet->has_rows)
        ks_put(sheet->out, text->last_row_end);
    ks_put(sheet->out, text->closing);
}

static void start_cell(Sheet *sheet)
{
    const Prefix *prefix = &sheet->prefixes[sheet->column];
    const size_t skipped = sheet->has_rows ? 0 : sheet->row_end;
    ks_put_bytes(sheet->out, prefix->text + skipped, prefix->size - skipped);
    sheet->has_rows = true;
    sheet->column = sheet->column + 1 < sheet->count ? sheet->column + 1 : 0;
}

void ks_cell_value(Sheet *sheet, double value)
{
    start_cell(sheet);
    ks_put_number(sheet->out, value, sheet->out->values);
}

void ks_cell_time(Sheet *sheet, double t)
{
    start_cell(sheet);
    ks_put_time(sheet->out, t);
}

void ks_cell_count(Sheet *sheet, size_t count)
{
    start_cell(sheet);
    ks_put_count(sheet->out, count);
}

void ks_cell_text(Sheet *sheet, const char *text)
{
    start_cell(sheet);
    ks_put_name(sheet->out, text);
}

void ks_cell_blank(Sheet *sheet)
{
    start_cell(sheet);
    ks_put(sheet->out, sheet->out->format->text.blank);
}

bool ks_check_same_columns(const char *const *names, size_t count, const char *const *first_names,
                           size_t first_count, const ks_clip *first, ks_report *report)
{
    size_t c = 0;
    while (c < count && c < first_count && strcmp(names[c], first_names[c]) == 0)
        c++;
    return (c == count && c == first_count) ||
           FAIL(report, 0,
                "column %zu is %s here, and %s in %s; pick the same with --columns or "
                "--track, or give each file its own output with -O",
                c + 1, c < count ? names[c] : "missing",
                c < first_count ? first_names[c] : "missing", first->source);
}
