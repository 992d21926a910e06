#include "keys/subset.h"

#include <assert.h>
#include <string.h>

#include "base/accents.h"

bool ks_name_matches(Span pattern, const char *name)
{
    return ks_span_is(pattern, name) || ks_glob_matches(pattern, name) ||
           ks_same_letters(pattern, ks_span(name));
}

bool ks_name_matches_or_leads(Span pattern, const char *name)
{
    return ks_name_matches(pattern, name) ||
           (strncmp(name, pattern.at, pattern.size) == 0 && name[pattern.size] == '.');
}

/* Whether the curve of each component depends on the others, or the file has a list with a number
 * for each. */
static bool must_stay_whole(const Keys *keys)
{
    static const OptionId ties[] = {OPT_CONSTANT_SPEED, OPT_START_TANGENT, OPT_END_TANGENT,
                                    OPT_START_ACCEL, OPT_END_ACCEL};
    for (size_t i = 0; i < sizeof ties / sizeof *ties; i++)
        if (ks_file_setting(keys, ties[i])->given)
            return true;
    return keys->is_rotation || keys->goes_by_length ||
           ks_file_setting(keys, OPT_PARAM)->number > 0;
}

bool ks_drop_hidden(Pool *pool, Keys *keys)
{
    const size_t dimension = keys->dimension;
    if (must_stay_whole(keys))
        return true;
    keys->dimension = 0;
    for (size_t c = 0; c < dimension; c++)
        if (keys->components[c].order != HIDDEN_ORDER)
            keys->components[keys->dimension++] = keys->components[c];
    assert(keys->dimension > 0);
    /* The column of a lone component is called as its track is. */
    if (keys->dimension == 1 && *keys->name)
        keys->name = ks_column_name(pool, keys->name, keys->components->name, dimension);
    return keys->name != NULL;
}

bool ks_start_choice(Pool *pool, size_t count, ColumnChoice *choice)
{
    *choice = (ColumnChoice){ks_alloc(pool, count, sizeof(char *)),
                             ks_alloc(pool, count, sizeof(size_t)), count};
    if (!choice->names || !choice->orders)
        return false;
    for (size_t i = 0; i < count; i++)
        choice->orders[i] = HIDDEN_ORDER;
    return true;
}

/* Returns whether the pattern means any column. */
static bool choose_matches(ColumnChoice *choice, Span pattern)
{
    bool has_match = false;
    for (size_t i = 0; i < choice->count; i++) {
        if (!ks_name_matches_or_leads(pattern, choice->names[i]))
            continue;
        has_match = true;
        /* The orders leave room for a rotation that is shown as a matrix. */
        if (choice->orders[i] == HIDDEN_ORDER)
            choice->orders[i] = MOST_ROTATION_NUMBERS * choice->picked++;
    }
    return has_match;
}

bool ks_choose_columns(ColumnChoice *choice, const char *list, ks_report *report)
{
    Span rest = ks_span(list);
    if (choose_matches(choice, rest)) /* a name may have a comma in it */
        return true;
    for (Span pattern; ks_next_item(&rest, ',', &pattern);) {
        if (choose_matches(choice, pattern))
            continue;
        Listing names = {""};
        for (size_t i = 0; i < choice->count; i++)
            ks_listing_add(&names, choice->names[i]);
        return FAIL(report, 0, "--columns '%.*s' matches no column; give some of %s",
                    ks_excerpt(pattern), pattern.at, names.text);
    }
    return true;
}
