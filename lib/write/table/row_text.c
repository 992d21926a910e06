/* Blocks of numbers into text, which is where a long run spends its time. Ordinary numbers go
 * through batch.h, where the CPU allows, and the rest to ks_write_number. The bytes are the same.
 */
#include <string.h>

#include "curve/gaps.h"
#include "write/table/digit_batch.h"
#include "write/table/sheet.h"

size_t ks_row_bytes(const Sheet *sheet)
{
    size_t bytes = sheet->out->axis->origin != 0 ? SHORT_NUMBER_BYTES : 0; /* for a long time */
    if (sheet->out->spelled.format)
        bytes += strlen(sheet->out->spelled.format) * TIME_CODE_BYTES / 2;
    for (size_t c = 0; c < sheet->count; c++)
        bytes += sheet->prefixes[c].size +
                 (sheet->prefixes[c].kind == COLUMN_WORD ? sheet->longest_word : 0) +
                 (sheet->out->values.style == STYLE_DECIMALS ? NUMBER_BYTES : 24);
    return bytes;
}

static inline char *write_prefix(char *text, const Prefix *prefix)
{
    if (prefix->size <= PREFIX_PADDING)
        memcpy(text, prefix->text, PREFIX_PADDING);
    else
        memcpy(text, prefix->text, prefix->size);
    return text + prefix->size;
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
    const Prefix *const prefixes = sheet->prefixes;
    const Prefix *const last_prefix = prefixes + sheet->count - 1;
    const Prefix *prefix = prefixes;
    *done = count - count % BATCH;
    for (const double *end = values + *done; values < end; values += BATCH) {
        Batch batch;
        ks_fill_batch(&batch, values, format);
        for (size_t i = 0; i < BATCH; i++, prefix = prefix == last_prefix ? prefixes : prefix + 1) {
            text = write_prefix(text, prefix);
            if (prefix->kind != COLUMN_VALUE && (prefix->kind != COLUMN_TIME || times_differ))
                text = write_cell(sheet, prefix->kind, &values[i], text);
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
        const Prefix *prefix = &sheet->prefixes[column];
        text = write_prefix(text, prefix);
        text = write_cell(sheet, prefix->kind, &values[done], text);
        column = column + 1 < sheet->count ? column + 1 : 0;
    }
    return text;
}
