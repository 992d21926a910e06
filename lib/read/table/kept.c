/* A table's rows as such: their times for --at rows, and their labels for --keep. */

#include <math.h>

#include "read/table/plan.h"

/* Makes a column's cells indices into words that all the kept columns share. They are stored as
 * doubles, because they travel beside the values: in keys, and then in blocks of samples. */
static bool take_labels(const Plan *plan, const Column *column, Names *words, Component *component)
{
    Pool *pool = plan->reader->pool;
    Shown room;
    double *cells = component->parts[PART_VALUE] = ks_blanks(pool, plan->table->rows);
    if (!cells ||
        !(component->name = ks_copy_text(pool, ks_column_label(plan->table, column, &room))))
        return false;
    for (size_t row = 0; row < plan->table->rows; row++) {
        const Span text = ks_undefuse(ks_column_text(column, row, &room));
        const size_t word = text.size ? ks_names_add(pool, words, text) : 0;
        if (word == NOT_FOUND)
            return false;
        if (text.size)
            cells[row] = (double)word;
    }
    return true;
}

/* Gives the clip one series' rows. Those without times are timed by their numbers. */
static bool add_rows(Reader *reader, Keys *rows, void *context)
{
    ClipKeys *clip = context;
    if (!rows->fields[KEY_TIME]) {
        if (!(rows->fields[KEY_TIME] = ks_doubles(reader->pool, rows->count)))
            return false;
        for (size_t i = 0; i < rows->count; i++)
            rows->fields[KEY_TIME][i] = (double)i;
    }
    if (!(clip->rows = ks_reserve(reader->pool, clip->rows, &clip->row_set_capacity,
                                  clip->row_set_count + 1, sizeof(Keys *))))
        return false;
    clip->rows[clip->row_set_count++] = rows;
    return true;
}

bool ks_take_rows(Plan *plan, const Keys *keys, const Labels *groups, ClipKeys *clip)
{
    Reader *reader = plan->reader;
    if (plan->kept.count == 0 && !reader->options->wants_rows && !reader->options->wants_only_times)
        return true;
    if (!keys->fields[KEY_TIME] && !ks_counts_rows(reader, keys))
        return plan->kept.count == 0 || FAIL(reader->report, 0,
                                             "--keep needs the rows' times, and there are none; "
                                             "name their column with --time");
    /* A row with no value makes no key, but is still a row. */
    for (size_t row = 0; row < keys->count; row++) {
        size_t c = 0;
        while (c < keys->dimension && isnan(ks_values(keys, c)[row]))
            c++;
        clip->idle_rows += c == keys->dimension;
    }
    Keys *rows = ks_table_keys(reader, plan->table, &(Keys){.name = ""}, plan->kept.count);
    Names words = {0};
    if (!rows)
        return false;
    for (size_t k = 0; k < plan->kept.count; k++)
        if (!take_labels(plan, &plan->table->columns[plan->kept.items[k]], &words,
                         &rows->components[k]))
            return false;
    rows->words = words.items;
    rows->word_count = words.count;
    rows->fields[KEY_TIME] = keys->fields[KEY_TIME];
    rows->fields[KEY_TIME_RESIDUE] = keys->fields[KEY_TIME_RESIDUE];
    return groups ? ks_for_each_series(reader, rows, groups->series, groups->names, add_rows, clip)
                  : add_rows(reader, rows, clip);
}
