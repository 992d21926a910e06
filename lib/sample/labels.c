#include "sample/labels.h"

#include <math.h>

#include "curve/gaps.h"
#include "wrap/wrap.h"

static bool take_numbers(Pool *pool, const Names *words, KeptColumns *kept, ks_report *report)
{
    double *numbers = ks_doubles(pool, words->count);
    for (size_t i = 0; numbers && i < words->count; i++)
        if (!ks_span_number(ks_span(words->items[i]), &numbers[i]))
            return FAIL(report, 0,
                        "raw numbers cannot hold the label '%.60s'; choose a text format, or "
                        "--keep only numbers",
                        words->items[i]);
    kept->numbers = numbers;
    return numbers != NULL;
}

bool ks_plan_kept(Pool *pool, const ks_clip *clip, bool are_numbers, Names *names,
                  KeptColumns *kept, ks_report *report)
{
    const TableRows *rows = &clip->rows;
    *kept = (KeptColumns){rows, names->count};
    for (const RowSet *set = rows->sets; rows->count > 0 && set < rows->sets + rows->count; set++)
        for (size_t c = 0; c < rows->columns.count; c++) {
            const char *name = ks_column_name(pool, set->series && !clip->series ? set->series : "",
                                              rows->columns.items[c], 2);
            if (!ks_names_claim(pool, names, name, names->count + 1))
                return false;
        }
    return !are_numbers || take_numbers(pool, &rows->words, kept, report);
}

void ks_fill_kept(const KeptColumns *kept, const Rows *rows)
{
    const TableRows *table = kept->rows;
    const size_t width = table->columns.count;
    for (size_t k = 0; width > 0 && k < table->count; k++) {
        const RowSet *set = &table->sets[k];
        const List *times = &set->times;
        /* A row that rounding has put just before one of the table's is on it. */
        const double noise = ks_time_rounding(times->items[0], times->items[times->count - 1]);
        for (size_t i = 0; i < rows->count; i++) {
            const double t =
                table->is_retimed ? ks_unretimed(&table->retiming, rows->times[i]) : rows->times[i];
            const size_t reached = ks_count_up_to(times->items, times->count, t + noise);
            double *cells = rows->out + i * rows->stride + kept->first_column + k * width;
            for (size_t c = 0; c < width; c++) {
                const double word = set->cells[c][reached > 0 ? reached - 1 : 0];
                if (isnan(word))
                    cells[c] = ks_blank();
                else
                    cells[c] = kept->numbers ? kept->numbers[(size_t)word] : word;
            }
        }
    }
}
