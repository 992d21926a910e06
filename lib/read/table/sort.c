/* Sorts a table's rows. */
#include <string.h>

#include "read/table/table.h"

/* Puts an array of items of some size, which may be absent, in an order. */
static bool reorder(Pool *scratch, void *items, size_t size, const size_t *order, size_t count)
{
    if (!items)
        return true;
    char *copy = ks_alloc(scratch, count, size);
    if (!copy)
        return false;
    memcpy(copy, items, count * size);
    for (size_t i = 0; i < count; i++)
        memcpy((char *)items + i * size, copy + order[i] * size, size);
    ks_release(scratch, copy);
    return true;
}

bool ks_table_sort(Reader *reader, Table *table, const Column *by)
{
    Pool *scratch = &reader->scratch;
    const size_t *order = ks_sorted_order(scratch, by->cells, table->rows);
    bool ok = order && reorder(scratch, table->lines, sizeof *table->lines, order, table->rows);
    for (Column *column = table->columns; ok && column < table->columns + table->count; column++)
        ok = reorder(scratch, column->cells, sizeof(double), order, table->rows) &&
             reorder(scratch, column->codes, 1, order, table->rows) &&
             reorder(scratch, column->residues, sizeof(double), order, table->rows) &&
             reorder(scratch, column->texts, sizeof(Span), order, table->rows);
    return ok;
}
