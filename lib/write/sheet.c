#include "write/sheet.h"

#include <string.h>

static const char *separator(Format format)
{
    static const char *const separators[] = {",", "\t", " ", ",", ",", "", ""};
    return separators[format];
}

static bool has_file_column(const Output *out)
{
    return out->flags[OPT_FILE_COLUMN].given;
}

/* `lead`, and then in JSON the column's name. */
static bool set_gap(const Sheet *sheet, size_t column, const char *lead)
{
    const Output *out = sheet->out;
    const char *name =
        ks_is_json(out->format) ? ks_quote(out->pool, out->format, sheet->names[column]) : "";
    const char *text = lead && name ? ks_print(out->pool, "%s%s%s%*s", lead, name, *name ? ":" : "",
                                               GAP_PADDING, "")
                                    : NULL;
    sheet->gaps[column].text = text;
    sheet->gaps[column].size = text ? strlen(text) - GAP_PADDING : 0;
    return text != NULL;
}

bool ks_sheet_open(Output *out, const char *const *names, size_t count, Sheet *sheet)
{
    *sheet = (Sheet){.out = out,
                     .names = names,
                     .count = count,
                     .gaps = ks_alloc(out->pool, count, sizeof(Gap))};
    for (size_t c = 1; c < count; c++)
        if (!sheet->gaps || !set_gap(sheet, c, separator(out->format)))
            return false;
    if (out->format == FORMAT_JSON)
        ks_put(out, "[");
    if (out->format <= FORMAT_PLAIN && !out->flags[OPT_NO_HEADER].given) {
        ks_put(out, out->format == FORMAT_PLAIN ? "# " : "");
        if (has_file_column(out)) {
            ks_put(out, "file");
            ks_put(out, separator(out->format));
        }
        for (size_t c = 0; c < count; c++) {
            ks_put_name(out, names[c]);
            ks_put(out, c + 1 < count ? separator(out->format) : "\n");
        }
    }
    return sheet->gaps != NULL;
}

bool ks_sheet_clip(Sheet *sheet, const ks_clip *clip)
{
    const Output *out = sheet->out;
    const Format format = out->format;
    const char *end = format == FORMAT_JSON    ? "},"
                      : format == FORMAT_JSONL ? "}\n"
                      : ks_is_binary(format)   ? ""
                                               : "\n";
    const char *start = format == FORMAT_JSON ? "\n{" : format == FORMAT_JSONL ? "{" : "";
    const char *file = has_file_column(out) ? ks_quote(out->pool, format, clip->source) : "";
    sheet->row_end = strlen(end);
    out->report->source = clip->source;
    return file && set_gap(sheet, 0,
                           ks_print(out->pool, "%s%s%s%s%s", end, start,
                                    *file && ks_is_json(format) ? "\"file\":" : "", file,
                                    *file ? separator(format) : ""));
}

void ks_sheet_close(const Sheet *sheet)
{
    const Format format = sheet->out->format;
    if (sheet->has_rows && !ks_is_binary(format))
        ks_put(sheet->out, ks_is_json(format) ? "}\n" : "\n");
    if (format == FORMAT_JSON)
        ks_put(sheet->out, "]\n");
}

static void start_cell(Sheet *sheet)
{
    const Gap *gap = &sheet->gaps[sheet->column];
    const size_t skipped = sheet->has_rows ? 0 : sheet->row_end;
    ks_put_bytes(sheet->out, gap->text + skipped, gap->size - skipped);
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
    ks_put_number(sheet->out, t, sheet->out->times);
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
    ks_put(sheet->out, ks_is_json(sheet->out->format)       ? "null"
                       : sheet->out->format == FORMAT_PLAIN ? "NA"
                                                            : "");
}

bool ks_check_same_columns(const char *const *names, size_t count, const char *const *first_names,
                           size_t first_count, const ks_clip *first, ks_report *report)
{
    size_t c = 0;
    while (c < count && c < first_count && strcmp(names[c], first_names[c]) == 0)
        c++;
    return (c == count && c == first_count) ||
           FAIL(report, 0,
                "column %zu is %.60s here, and %.60s in %.200s; pick the same with --columns or "
                "--track, or give each file its own output with -O",
                c + 1, c < count ? names[c] : "missing",
                c < first_count ? first_names[c] : "missing", first->source);
}
