/* The labels that say which series each row belongs to. */
#include <string.h>

#include "base/accents.h"
#include "read/table/plan.h"

bool ks_read_labels(Reader *reader, const Table *table, const Column *column, size_t most,
                    Labels *labels)
{
    Pool *scratch = &reader->scratch;
    Names spellings = {0}; /* as they are in the file */
    Names letters = {0};   /* the same with their accents split */
    List series = {0};     /* of each spelling */
    size_t capacity = 0;
    *labels = (Labels){ks_blanks(scratch, table->rows)};
    for (size_t row = 0; labels->series && row < table->rows && labels->count <= most; row++) {
        Shown room;
        const Span text = ks_undefuse(ks_column_text(column, row, &room));
        if (text.size == 0)
            continue;
        const size_t spelling = ks_names_add(scratch, &spellings, text);
        if (spelling == NOT_FOUND)
            return false;
        if (spelling >= series.count) {
            const Span split = ks_split_accents(scratch, text);
            const size_t index = split.at ? ks_names_add(scratch, &letters, split) : NOT_FOUND;
            if (index == NOT_FOUND || !ks_list_add(scratch, &series, (double)index) ||
                !(labels->names =
                      ks_reserve(scratch, labels->names, &capacity, letters.count, sizeof(char *))))
                return false;
            if (index == labels->count)
                labels->names[labels->count++] = spellings.items[spelling];
        }
        labels->series[row] = series.items[spelling];
    }
    return labels->series != NULL;
}

Column *ks_join_labels(Reader *reader, const Table *table, const Column *first,
                       const Column *second)
{
    Pool *scratch = &reader->scratch;
    Column *joined = ks_alloc(scratch, 1, sizeof *joined);
    Names labels = {0};
    char *text = NULL;
    size_t capacity = 0;
    if (!joined || !(joined->texts = ks_alloc(scratch, table->rows, sizeof(Span))))
        return NULL;
    joined->first[CELL_WORD].line = table->first_line;
    for (size_t row = 0; row < table->rows; row++) {
        Shown rooms[2];
        const Span a = ks_undefuse(ks_column_text(first, row, &rooms[0]));
        const Span b = ks_undefuse(ks_column_text(second, row, &rooms[1]));
        if (!(text = ks_reserve(scratch, text, &capacity, a.size + b.size + 1, 1)))
            return NULL;
        char *end = mempcpy(text, a.at, a.size);
        if (a.size > 0 && b.size > 0)
            *end++ = '.';
        end = mempcpy(end, b.at, b.size);
        const size_t index = ks_names_add(scratch, &labels, (Span){text, (size_t)(end - text)});
        if (index == NOT_FOUND)
            return NULL;
        joined->texts[row] = (Span){labels.items[index], (size_t)(end - text)};
    }
    return joined;
}
