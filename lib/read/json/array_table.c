/* A JSON array as a table. Its first elements show the columns, and threads then fill in the
 * chunks. A chunk that holds anything new or wrong is done again, in order, by one thread. */
#include <math.h>
#include <string.h>

#include "base/parallel.h"
#include "read/json/filling.h"

/* Fills a row whose text matched the last parsed one's, so its slots go to the same columns. */
static bool repeat_row(void *context, const Slot *slots, size_t count, size_t index, size_t line)
{
    Filling *filling = context;
    if (count != filling->trail->count)
        return false;
    filling->table->lines[index] = (uint32_t)line;
    for (size_t i = 0; i < count; i++) {
        const Column *column = filling->trail->columns[i];
        if (isnan(slots[i].value) && !ks_put_known_word(column, index, slots[i].text))
            return false;
        column->cells[index] = slots[i].value;
        if (column->residues && fabs(slots[i].value) >= LARGE_TIME)
            column->residues[index] = ks_number_residue(slots[i].text, slots[i].value);
    }
    return true;
}

/* Each thread has its own copy of the filling, for its own trail. */
static void try_chunk(void *context, size_t index, size_t worker)
{
    Filling filling = *(const Filling *)context;
    Trail trail;
    const bool may_repeat = !filling.json->reader->options->shuns_shortcuts;
    const JsonVisitor visitor = {ks_fill_row, may_repeat ? repeat_row : NULL, &filling,
                                 filling.wants_digits};
    (void)worker;
    filling.trail = &trail;
    filling.is_done[index] = ks_json_each(filling.json, &filling.chunks[index], &visitor, NULL);
}

/* Lets threads try the chunks, and then does alone those that they gave up. */
static bool fill_backlog(Filling *filling, const JsonBacklog *backlog)
{
    Reader *reader = filling->json->reader;
    const Table *table = filling->table;
    filling->chunks = filling->json->chunks + backlog->first_chunk;
    if (!(filling->is_done = ks_alloc(&reader->scratch, backlog->chunk_count, sizeof(bool))))
        return false;
    for (size_t c = 0; c < table->count; c++)
        filling->wants_digits |= table->columns[c].residues != NULL;
    filling->is_alone = filling->learns_words = false;
    ks_parallel(reader->options->jobs, backlog->chunk_count, try_chunk, filling);
    filling->is_alone = true;
    for (size_t i = 0; i < backlog->chunk_count; i++) {
        const JsonChunk *chunk = &filling->chunks[i];
        if (filling->is_done[i])
            continue;
        /* The thread may have filled some cells, which would now count as given twice. */
        for (size_t c = 0; c < table->count; c++)
            for (size_t row = chunk->first; row < chunk->first + chunk->count; row++) {
                table->columns[c].cells[row] = NAN;
                if (table->columns[c].codes)
                    table->columns[c].codes[row] = 0;
            }
        if (!ks_json_each(filling->json, chunk, &(JsonVisitor){ks_fill_row, NULL, filling, true},
                          reader->report))
            return false;
    }
    return true;
}

/* Moves each column that came late to the place that a null held for it. */
static void order_columns(const Table *table)
{
    for (size_t i = 1; i < table->count; i++) {
        size_t place = i;
        while (place > 0 && table->columns[place - 1].rank > table->columns[i].rank)
            place--;
        const Column moved = table->columns[i];
        memmove(table->columns + place + 1, table->columns + place, (i - place) * sizeof moved);
        table->columns[place] = moved;
    }
}

static bool fill_table(Filling *filling, const cJSON *array, size_t rows)
{
    Json *json = filling->json;
    Table *table = filling->table;
    filling->is_alone = true;
    filling->learns_words = ks_json_backlog(json, array) && !json->reader->options->shuns_shortcuts;
    *table = (Table){.rows = rows,
                     .room = rows,
                     .lines = ks_indices(json->reader->pool, rows),
                     .first_line = ks_node_line(json->reader, array->child)};
    if (!table->lines || !(filling->root = ks_alloc(&json->reader->scratch, 1, sizeof(Node))))
        return false;
    size_t row = 0;
    for (cJSON *element = array->child; element; element = element->next)
        if (!ks_json_load(json, element, true) ||
            !ks_fill_row(filling, element, row++, ks_node_line(json->reader, element)))
            return false;
    const JsonBacklog *backlog = ks_json_backlog(json, array);
    if (backlog && !fill_backlog(filling, backlog))
        return false;
    order_columns(table);
    table->has_header = filling->root->kind == NODE_OBJECT;
    return true;
}

bool ks_json_table(Json *json, const cJSON *array, Table *table)
{
    const size_t rows = cJSON_IsArray(array) ? ks_json_count(json, array) : 0;
    if (rows == 0) {
        const char *name = array->string ? array->string : "the array";
        return FAIL(json->reader->report, ks_node_line(json->reader, array),
                    "there are no keys: %s is %s; give at least one, in an array", name,
                    cJSON_IsArray(array) ? "empty" : "not an array");
    }
    Reader *reader = json->reader;
    /* Parts are first matched by their places. If some row has moved them, the table is filled
     * again by their labels. */
    Filling filling = {
        .json = json, .table = table, .matches_parts = reader->options->has_full_names};
    bool ok = fill_table(&filling, array, rows);
    if (!ok && filling.has_moved_parts) {
        filling = (Filling){.json = json, .table = table, .matches_parts = true};
        ok = fill_table(&filling, array, rows);
    }
    if (ok && filling.parts)
        ks_note(reader->report, table->first_line,
                "the parts of \"%s\" are named by their places; --full-names calls them by "
                "their own names",
                filling.parts);
    return ok;
}
