/* Which columns hold eases. row_styles.c reads them. */
#include <math.h>
#include <string.h>

#include "read/roles/ease_words.h"
#include "read/roles/roles.h"
#include "read/roles/vocabulary.h"

/* Codes are small whole numbers. */
static bool holds_codes(const Table *table, const Column *column)
{
    for (size_t row = 0; row < table->rows; row++) {
        const double cell = column->cells[row];
        if (!isnan(cell) && (cell != floor(cell) || fabs(cell) > 1000))
            return false;
    }
    return true;
}

/* Under "ease" and "interp", a table's numbers are values unless a flag defines codes. */
static bool may_hold_codes(const Plan *plan, const Shaper *shaper, const Column *column)
{
    const bool is_short = ks_is_word(shaper->name, "ease") || ks_is_word(shaper->name, "interp");
    if (is_short && !plan->is_full_form && !plan->reader->options->ease_words)
        return false;
    /* In a table of two columns, the other is the time, so this one must be the value. */
    return plan->table->count > 2 && holds_codes(plan->table, column);
}

/* Four numbers with an in and an out may be in either order, so they are left to --role. */
static bool has_sides(const Shaper *shaper, const Column *column)
{
    static const char *const sides[] = {"in", "out", "i", "o", NULL};
    return ks_has_word(ks_span(column->name + strlen(shaper->name)), sides);
}

/* Keeps a shaper's words, and its numbers if they are a code or a cubic-bezier. */
static bool keep_ease_columns(Plan *plan, Shaper *shaper)
{
    ColumnList *own = &shaper->columns;
    size_t numbers = 0;
    for (size_t k = 0; k < own->count; k++)
        numbers += !ks_column_has_words(&plan->table->columns[own->items[k]]);
    if (shaper->is_asked)
        return numbers <= 1 || numbers == 4 ||
               FAIL(plan->reader->report, plan->table->first_line,
                    "--role gives an ease %zu numbers in %s; name a word, a code, or the four "
                    "numbers of a cubic-bezier",
                    numbers, shaper->name);
    size_t kept = 0;
    for (size_t k = 0; k < own->count; k++) {
        const Column *column = &plan->table->columns[own->items[k]];
        const bool is_code = own->count == 1 && may_hold_codes(plan, shaper, column);
        if (ks_column_has_words(column) || is_code || (numbers == 4 && !has_sides(shaper, column)))
            own->items[kept++] = own->items[k];
        else
            plan->uses[own->items[k]] = USE_FREE;
    }
    own->count = kept;
    return true;
}

/* Whether a part has a value that an ease could shape. A transition's duration is none. */
static bool has_values(const Plan *plan, Span part)
{
    if (part.size == 0)
        return true;
    for (size_t i = 0; i < plan->table->count; i++) {
        const char *name = plan->table->columns[i].name;
        if (ks_may_be_value(plan, i) && ks_is_in_part(name, part) && !ks_names_duration(name))
            return true;
    }
    return false;
}

/* What the words of a column of text are. */
typedef struct {
    bool are_known;
    bool has_ease; /* one has "ease", or a family and a direction */
} Survey;

static bool survey_words(const Plan *plan, const Column *column, Survey *survey)
{
    enum { MOST_UNKNOWN = 8 };
    Names seen = {0};
    size_t unknown = 0;
    *survey = (Survey){0};
    for (size_t row = 0; row < plan->table->rows && unknown < MOST_UNKNOWN; row++) {
        const size_t known = seen.count;
        Shown room;
        const Span text = ks_column_text(column, row, &room);
        if (text.size > 0 && ks_names_add(&plan->reader->scratch, &seen, text) == NOT_FOUND)
            return false;
        if (seen.count == known)
            continue;
        const EaseWord word = ks_read_ease_word(plan->reader, seen.items[known], false);
        unknown += word.kind != WORD_KNOWN && word.kind != WORD_DIRECTION;
        survey->has_ease |= (word.parts.has_family && word.parts.has_direction) ||
                            (word.style.has_ease && strstr(ks_fold(text).text, "ease"));
    }
    survey->are_known = unknown == 0;
    return true;
}

bool ks_knows_words(const Plan *plan, const Column *column, bool *are_known)
{
    Survey survey = {0};
    const bool ok = !ks_column_has_words(column) || survey_words(plan, column, &survey);
    *are_known = survey.are_known;
    return ok;
}

/* Takes a column of text under any name, if its words can only be eases. */
static bool find_by_words(Plan *plan, size_t i)
{
    const Table *table = plan->table;
    const ReadOptions *options = plan->reader->options;
    Survey survey;
    if (!survey_words(plan, &table->columns[i], &survey))
        return false;
    /* A word at the end of a key's array is likely an ease by its place, so it needs less proof. */
    const bool ends_tuple = !table->has_header && table->columns[i].member && i + 1 == table->count;
    const bool is_wanted = !options->columns && !options->kept;
    const bool is_ease = ends_tuple ? survey.are_known || survey.has_ease
                                    : survey.are_known && survey.has_ease && is_wanted;
    if (!is_ease)
        return true;
    Shaper *shaper = ks_add_shaper(plan, ROLE_EASE, ks_column_spec(plan, i));
    if (!shaper)
        return false;
    const char *dot = strrchr(shaper->name, '.');
    if (dot && has_values(plan, (Span){shaper->name, (size_t)(dot - shaper->name)}))
        shaper->part = (Span){shaper->name, (size_t)(dot - shaper->name)};
    shaper->is_guessed = !ends_tuple;
    shaper->is_read = true;
    plan->uses[i] = USE_SPECIAL;
    if (!ks_list_column(plan, i, &shaper->columns))
        return false;
    const char *kept = ks_role_flag(plan, shaper->name, ROLE_EASE);
    const char *dropped = ks_role_flag(plan, shaper->name, ROLE_NONE);
    if (kept && dropped && shaper->is_guessed)
        ks_guess(plan->reader->report, table->columns[i].first[CELL_WORD].line,
                 "column %s is read as eases, for its words; %s keeps this, and %s leaves it out",
                 shaper->name, kept, dropped);
    return kept && dropped;
}

bool ks_settle_eases(Plan *plan)
{
    for (size_t i = 0; i < plan->shaper_count; i++) {
        Shaper *shaper = &plan->shapers[i];
        if (!ks_is_ease_role(shaper->role))
            continue;
        if (!shaper->is_asked && !has_values(plan, shaper->part))
            ks_release_shaper(plan, shaper);
        if (!keep_ease_columns(plan, shaper))
            return false;
        shaper->is_read = shaper->columns.count > 0;
    }
    for (size_t i = 0; i < plan->table->count; i++)
        if (plan->uses[i] == USE_FREE && ks_column_is_text(plan->table, &plan->table->columns[i]) &&
            !find_by_words(plan, i))
            return false;
    return true;
}
