/* The labels that say which series each row belongs to. */
#include <assert.h>
#include <string.h>

#include "base/accents.h"
#include "read/table/plan.h"

/* The labels so far. Unicode can spell an accented letter in two ways, which look the same, so
 * several spellings may mean one series. */
typedef struct {
    Names spellings; /* as they are in the file */
    Names letters;   /* the same with their accents split, one for each series */
    size_t *series;  /* of each spelling */
    size_t series_capacity, name_capacity;
} LabelSet;

/* Finds the series of a new spelling. A series is named by the first spelling that it has. */
static bool add_spelling(Pool *scratch, LabelSet *set, size_t spelling, Span text, Labels *labels)
{
    const Span split = ks_split_accents(scratch, text);
    if (!split.at)
        return false;
    const size_t series = ks_names_add(scratch, &set->letters, split);
    if (series == NOT_FOUND)
        return false;
    assert(series <= labels->count);
    set->series =
        ks_reserve(scratch, set->series, &set->series_capacity, spelling + 1, sizeof(size_t));
    labels->names =
        ks_reserve(scratch, labels->names, &set->name_capacity, set->letters.count, sizeof(char *));
    if (!set->series || !labels->names)
        return false;
    set->series[spelling] = series;
    if (series == labels->count)
        labels->names[labels->count++] = set->spellings.items[spelling];
    return true;
}

bool ks_read_labels(Reader *reader, const Table *table, const Column *column, size_t most,
                    Labels *labels)
{
    Pool *scratch = &reader->scratch;
    LabelSet set = {0};
    *labels = (Labels){ks_alloc(scratch, table->rows, sizeof(size_t))};
    if (!labels->series)
        return false;
    for (size_t row = 0; row < table->rows && labels->count <= most; row++) {
        Shown room;
        const Span text = ks_undefuse(ks_column_text(column, row, &room));
        if (text.size == 0) {
            labels->series[row] = NOT_FOUND;
            continue;
        }
        const size_t known = set.spellings.count;
        const size_t spelling = ks_names_add(scratch, &set.spellings, text);
        if (spelling == NOT_FOUND)
            return false;
        if (spelling == known && !add_spelling(scratch, &set, spelling, text, labels))
            return false;
        assert(set.series);
        labels->series[row] = set.series[spelling];
    }
    return true;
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
        /* The set keeps one copy of each label, which all its rows point to. */
        const size_t index = ks_names_add(scratch, &labels, (Span){text, (size_t)(end - text)});
        if (index == NOT_FOUND)
            return NULL;
        joined->texts[row] = (Span){labels.items[index], (size_t)(end - text)};
    }
    return joined;
}
