/* Keys of the full form, from the columns that their members became. */
#include <math.h>
#include <string.h>

#include "read/json/keys.h"

/* What a member of a key holds. */
typedef enum { HOLDS_POINT, HOLDS_HANDLE, HOLDS_NUMBER, HOLDS_WORD } Holds;

typedef enum {
    MEMBER_VALUE,
    MEMBER_TANGENT,
    MEMBER_IN,
    MEMBER_OUT,
    MEMBER_IN_HANDLE,
    MEMBER_OUT_HANDLE,
    MEMBER_WEIGHT,
    MEMBER_SEGMENT,
    MEMBER_TENSION,
    MEMBER_CONTINUITY,
    MEMBER_BIAS,
    MEMBER_INTERP,
    MEMBER_EASE,
    MEMBER_COUNT
} Member;

/* The names of the time follow, only so that a slip in one is noticed. */
static const char *const members[] = {[MEMBER_VALUE] = "value",
                                      [MEMBER_TANGENT] = "tangent",
                                      [MEMBER_IN] = "in",
                                      [MEMBER_OUT] = "out",
                                      [MEMBER_IN_HANDLE] = "in_handle",
                                      [MEMBER_OUT_HANDLE] = "out_handle",
                                      [MEMBER_WEIGHT] = "weight",
                                      [MEMBER_SEGMENT] = "segment",
                                      [MEMBER_TENSION] = "tension",
                                      [MEMBER_CONTINUITY] = "continuity",
                                      [MEMBER_BIAS] = "bias",
                                      [MEMBER_INTERP] = "interp",
                                      [MEMBER_EASE] = "ease",
                                      [MEMBER_COUNT] = "t",
                                      "time",
                                      "frame",
                                      NULL};

static const struct {
    Holds holds;
    KeyField field; /* where a number or a word goes */
} meanings[MEMBER_COUNT] = {
    [MEMBER_VALUE] = {HOLDS_POINT},
    [MEMBER_TANGENT] = {HOLDS_POINT},
    [MEMBER_IN] = {HOLDS_POINT},
    [MEMBER_OUT] = {HOLDS_POINT},
    [MEMBER_IN_HANDLE] = {HOLDS_HANDLE},
    [MEMBER_OUT_HANDLE] = {HOLDS_HANDLE},
    [MEMBER_WEIGHT] = {HOLDS_NUMBER, KEY_WEIGHT},
    [MEMBER_SEGMENT] = {HOLDS_NUMBER, KEY_SEGMENT},
    [MEMBER_TENSION] = {HOLDS_NUMBER, KEY_TENSION},
    [MEMBER_CONTINUITY] = {HOLDS_NUMBER, KEY_CONTINUITY},
    [MEMBER_BIAS] = {HOLDS_NUMBER, KEY_BIAS},
    [MEMBER_INTERP] = {HOLDS_WORD, KEY_INTERP},
    [MEMBER_EASE] = {HOLDS_WORD, KEY_EASE},
};

/* Whether a member, which may be unknown, has a number for each component. */
static bool is_wide(int member)
{
    return member >= 0 && member < MEMBER_COUNT &&
           (meanings[member].holds == HOLDS_POINT || meanings[member].holds == HOLDS_HANDLE);
}

static int member_of(const Column *column)
{
    return ks_find_word(ks_trim(ks_span(column->member)), members);
}

/* Under "keys", any object with a value is one. In a bare array it takes a point, a tangent or a
 * handle to tell, and no other member. */
bool ks_table_has_keys(const Table *table, bool is_declared)
{
    bool has_value = false, has_more = false, has_other = false;
    for (size_t c = 0; table->has_header && c < table->count; c++) {
        const int member = member_of(&table->columns[c]);
        has_value |= member == MEMBER_VALUE;
        has_more |= member == MEMBER_VALUE ? *table->columns[c].rest != '\0' : is_wide(member);
        has_other |= member < 0 && !ks_column_is_text(table, &table->columns[c]) &&
                     !ks_is_near_miss(table->columns[c].member, "tangent");
        has_other |= ks_is_word(table->columns[c].member, "track");
    }
    return has_value && (is_declared || (has_more && !has_other));
}

typedef struct {
    Column **items;
    size_t count, capacity;
} Columns;

typedef struct {
    Reader *reader;
    Table *table;
    Columns of[MEMBER_COUNT];
    Column *time;
    const Column *unread; /* the first member of numbers that is not known */
} Sorted;

static size_t first_filled_line(const Table *table, const Column *column)
{
    size_t row = 0;
    while (row + 1 < table->rows && isnan(column->cells[row]))
        row++;
    return column->first[CELL_WORD].line ? column->first[CELL_WORD].line
                                         : ks_table_line(table, row);
}

/* As ks_time_rank. A member of dates is a time too, if there is no better one. */
static int time_rank(const Sorted *sorted, const Column *column, const char *name)
{
    enum { DATE_RANK = 100 };
    ParsedTime time;
    if (ks_time_rank(ks_span(name)) >= 0)
        return ks_time_rank(ks_span(name));
    return ks_first_time(sorted->reader, sorted->table, column, &time) &&
                   time.spelling.kind == TIME_DATE
               ? DATE_RANK
               : -1;
}

static bool sort_columns(Sorted *sorted)
{
    Reader *reader = sorted->reader;
    const Setting *flag = &reader->flags[OPT_TIME];
    int best_rank = 0;
    Listing unread = {""};
    size_t unread_line = 0;
    for (Column *column = sorted->table->columns;
         column < sorted->table->columns + sorted->table->count; column++) {
        const int member = member_of(column);
        const bool is_named = flag->given && !ks_is_word(flag->text, "none");
        const char *name = column->name ? column->name : "";
        const int rank =
            is_named ? ks_is_word(column->name, flag->text) - 1 : time_rank(sorted, column, name);
        if (rank >= 0 && (!sorted->time || rank < best_rank)) {
            sorted->time = column;
            best_rank = rank;
            reader->used.has[OPT_TIME] = true;
        } else if (member < 0) {
            if (!sorted->unread && !ks_column_is_text(sorted->table, column))
                sorted->unread = column;
            if (!*unread.text)
                unread_line = first_filled_line(sorted->table, column);
            ks_list_unread(&unread, column->member, !ks_column_is_text(sorted->table, column),
                           members);
        } else if (member < MEMBER_COUNT) {
            Columns *own = &sorted->of[member];
            if (!(own->items = ks_reserve(&reader->scratch, own->items, &own->capacity,
                                          own->count + 1, sizeof(Column *))))
                return false;
            if (own->count && strcmp(own->items[0]->member, column->member) != 0)
                return FAIL(reader->report, first_filled_line(sorted->table, column),
                            "\"%.60s\" is spelled \"%.60s\" in other keys; spell them alike",
                            column->member, own->items[0]->member);
            own->items[own->count++] = column;
        }
    }
    ks_note_unread(reader, unread_line, &unread);
    return true;
}

static bool check_counts(const Sorted *sorted)
{
    static const char *const forms[] = {[HOLDS_POINT] = "one for each component",
                                        [HOLDS_HANDLE] = "[t, value...]",
                                        [HOLDS_NUMBER] = "a single one",
                                        [HOLDS_WORD] = "a single one"};
    const size_t dimension = sorted->of[MEMBER_VALUE].count;
    for (Member member = 0; member < MEMBER_COUNT; member++) {
        const Columns *own = &sorted->of[member];
        const Holds holds = meanings[member].holds;
        const size_t needed = is_wide((int)member) ? dimension + (holds == HOLDS_HANDLE) : 1;
        if (own->count && own->count != needed)
            return FAIL(sorted->reader->report, first_filled_line(sorted->table, own->items[0]),
                        "\"%s\" has %zu values, and needs %zu; give %s", members[member],
                        own->count, needed, forms[holds]);
    }
    return true;
}

/* The column of a member for component c: that of the same name, since objects have no order. */
static Column *column_for(const Sorted *sorted, Member member, size_t c)
{
    const Columns *own = &sorted->of[member];
    const char *name = sorted->of[MEMBER_VALUE].items[c]->rest;
    for (size_t i = 0; i < own->count; i++)
        if (strcmp(own->items[(c + i) % own->count]->rest, name) == 0)
            return own->items[(c + i) % own->count];
    return own->count ? own->items[c] : NULL;
}

static bool take_handle(const Sorted *sorted, Member member, Keys *keys)
{
    const bool is_in = member == MEMBER_IN_HANDLE;
    const Columns *own = &sorted->of[member];
    for (size_t i = 0; i < own->count; i++) {
        if (!ks_check_numbers(sorted->reader, sorted->table, own->items[i]))
            return false;
        for (size_t row = 0; row < keys->count; row++)
            if (!isnan(own->items[i]->cells[row]) != !isnan(own->items[0]->cells[row]) ||
                (!isnan(own->items[i]->cells[row]) && !sorted->time))
                return FAIL(sorted->reader->report, ks_key_line(keys, row),
                            "\"%s\" lacks a number, or its key has no time; give \"t\", and the "
                            "handle as [t, value...]",
                            members[member]);
        if (i == 0) {
            keys->fields[is_in ? KEY_IN_TIME : KEY_OUT_TIME] = own->items[0]->cells;
            keys->fields[is_in ? KEY_IN_REST : KEY_OUT_REST] =
                ks_column_rests(sorted->table, own->items[0]);
        } else {
            keys->components[i - 1].parts[is_in ? PART_IN_HANDLE : PART_OUT_HANDLE] =
                own->items[i]->cells;
        }
    }
    return true;
}

static bool take_values(const Sorted *sorted, Keys *keys)
{
    Reader *reader = sorted->reader;
    for (size_t c = 0; c < keys->dimension; c++) {
        Column *column = sorted->of[MEMBER_VALUE].items[c];
        Column *both = column_for(sorted, MEMBER_TANGENT, c);
        Component *component = &keys->components[c];
        component->parts[PART_VALUE] = column->cells;
        component->is_item = column->is_item;
        if ((*column->rest && !(component->name = ks_copy_text(reader->pool, column->rest))) ||
            !ks_check_numbers(reader, sorted->table, column) ||
            !ks_take_tangent(reader, sorted->table, column_for(sorted, MEMBER_IN, c), both,
                             &component->parts[PART_IN]) ||
            !ks_take_tangent(reader, sorted->table, column_for(sorted, MEMBER_OUT, c), both,
                             &component->parts[PART_OUT]))
            return false;
    }
    for (size_t row = 0; row < keys->count; row++) {
        size_t c = 0;
        while (c < keys->dimension && isnan(ks_values(keys, c)[row]))
            c++;
        if (c == keys->dimension)
            return FAIL(reader->report, ks_key_line(keys, row),
                        "key %zu has no \"value\"; give it one, or drop it", row + 1);
    }
    return true;
}

static bool take_fields(const Sorted *sorted, Keys *keys)
{
    for (Member member = 0; member < MEMBER_COUNT; member++) {
        if (is_wide((int)member))
            continue;
        Column *column = sorted->of[member].count ? sorted->of[member].items[0] : NULL;
        if (column && meanings[member].holds == HOLDS_WORD && !column->first[CELL_WORD].line)
            return FAIL(sorted->reader->report, first_filled_line(sorted->table, column),
                        "\"%s\" is not a name; give a string", members[member]);
        if (column && meanings[member].holds == HOLDS_NUMBER &&
            !ks_check_numbers(sorted->reader, sorted->table, column))
            return false;
        keys->fields[meanings[member].field] = column ? column->cells : NULL;
        if (column && meanings[member].holds == HOLDS_WORD &&
            !ks_take_words(sorted->reader, sorted->table, column, keys, meanings[member].field))
            return false;
    }
    return true;
}

Keys *ks_read_keys(Reader *reader, Table *table, const Keys *like, ClipKeys *clip)
{
    Sorted sorted = {.reader = reader, .table = table};
    if (!sort_columns(&sorted) || !check_counts(&sorted))
        return NULL;
    if (sorted.of[MEMBER_VALUE].count == 0) {
        ks_error(reader->report, KS_ERROR_DATA, table->first_line,
                 "--time leaves the keys no value; name another member");
        return NULL;
    }
    if (!sorted.time && sorted.unread && !reader->flags[OPT_TIME].given)
        ks_note(reader->report, table->first_line,
                "the keys have no \"t\", so they are read without times; if \"%.60s\" is the time, "
                "name it with --time",
                sorted.unread->member);
    Keys *keys = ks_table_keys(reader, table, like, sorted.of[MEMBER_VALUE].count);
    const bool ok = keys &&
                    (!sorted.time || ks_take_times(reader, table, sorted.time, clip, keys)) &&
                    take_values(&sorted, keys) && take_handle(&sorted, MEMBER_IN_HANDLE, keys) &&
                    take_handle(&sorted, MEMBER_OUT_HANDLE, keys) && take_fields(&sorted, keys);
    return ok ? keys : NULL;
}
