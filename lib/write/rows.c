/* Blocks of numbers into text, which is where a long run spends its time. Ordinary numbers go
 * through batch.h, where the CPU allows, and the rest to ks_write_number. The bytes are the same.
 */
#include <string.h>

#include "curve/gaps.h"
#include "write/batch.h"
#include "write/sheet.h"

size_t ks_row_bytes(const Sheet *sheet)
{
    size_t bytes = sheet->out->axis->origin != 0 ? SHORT_NUMBER_BYTES : 0; /* for a long time */
    if (sheet->out->spelled.format)
        bytes += strlen(sheet->out->spelled.format) * TIME_CODE_BYTES / 2;
    for (size_t c = 0; c < sheet->count; c++)
        bytes += sheet->leads[c].size +
                 (sheet->leads[c].kind == COLUMN_WORD ? sheet->longest_word : 0) +
                 (sheet->out->values.style == STYLE_DECIMALS ? NUMBER_BYTES : 24);
    return bytes;
}

static inline char *write_lead(char *text, const Lead *lead)
{
    if (lead->size <= LEAD_PADDING)
        memcpy(text, lead->text, LEAD_PADDING);
    else
        memcpy(text, lead->text, lead->size);
    return text + lead->size;
}

static char *write_cell(const Sheet *sheet, ColumnKind kind, const double *value, char *text)
{
    const Output *out = sheet->out;
    if (ks_is_blank(value))
        return stpcpy(text, out->format->text.blank ? out->format->text.blank : "");
    if (kind == COLUMN_TIME)
        return ks_write_time(out, text, *value);
    if (kind == COLUMN_WORD)
        return stpcpy(text, sheet->words[(size_t)*value]);
    const bool is_whole = kind == COLUMN_FRAME && *value == floor(*value) && fabs(*value) < 0x1p63;
    return ks_write_number(text, *value,
                           is_whole ? (NumberFormat){STYLE_DECIMALS, 0} : out->values);
}

#ifdef HAS_VECTOR_PATH

/* Formats whole batches, and moves *done past them. */
VECTOR static char *format_batches(const Sheet *sheet, const double *values, size_t count,
                                   size_t *done, char *text)
{
    const NumberFormat format = sheet->out->values;
    const NumberFormat times = sheet->out->times;
    const bool is_fixed = format.style == STYLE_DECIMALS;
    const bool times_differ = sheet->out->axis->origin != 0 || sheet->out->spelled.format ||
                              times.style != format.style || times.count != format.count;
    const Lead *const leads = sheet->leads;
    const Lead *const last_lead = leads + sheet->count - 1;
    const Lead *lead = leads;
    *done = count - count % BATCH;
    for (const double *end = values + *done; values < end; values += BATCH) {
        Batch batch;
        ks_fill_batch(&batch, values, format);
        for (size_t i = 0; i < BATCH; i++, lead = lead == last_lead ? leads : lead + 1) {
            text = write_lead(text, lead);
            if (lead->kind != COLUMN_VALUE && (lead->kind != COLUMN_TIME || times_differ))
                text = write_cell(sheet, lead->kind, &values[i], text);
            else if (batch.decimals[i] < 0)
                text = ks_write_number(text, values[i], format);
            else if (format.style == STYLE_EXACT)
                text = ks_write_exact_digits(text, &batch, i, values[i] < 0);
            else
                text = ks_write_digits(text, batch.digits[i], batch.decimals[i], values[i] < 0,
                                       is_fixed);
        }
    }
    return text;
}

#endif

char *ks_format_rows(const Sheet *sheet, const double *values, size_t rows, bool has_blanks,
                     char *text)
{
    const Output *out = sheet->out;
    const size_t count = rows * sheet->count;
    size_t done = 0;
    if (out->format->raw_bytes)
        return ks_pack(text, values, count, out->format);
#ifdef HAS_VECTOR_PATH
    if (!has_blanks && out->options->may_vectorize && ks_can_batch(out->values))
        text = format_batches(sheet, values, count, &done, text);
#else
    (void)has_blanks;
#endif
    for (size_t column = done % sheet->count; done < count; done++) {
        const Lead *lead = &sheet->leads[column];
        text = write_lead(text, lead);
        text = write_cell(sheet, lead->kind, &values[done], text);
        column = column + 1 < sheet->count ? column + 1 : 0;
    }
    return text;
}
