#include "read/table/plan.h"

#include <math.h>
#include <string.h>

#include "number/number.h"

bool ks_index_names(Plan *plan)
{
    Pool *scratch = &plan->reader->scratch;
    Names taken = {0};
    for (size_t i = 0; i < plan->table->count; i++) {
        Column *column = &plan->table->columns[i];
        if (!column->name)
            continue;
        if (!(column->name = ks_names_claim(scratch, &taken, column->name, i + 1)))
            return false;
        const char *lower = ks_lower_case(ks_copy_text(scratch, column->name));
        const size_t known = plan->lower_names.count;
        const size_t index =
            lower ? ks_names_add(scratch, &plan->lower_names, ks_span(lower)) : NOT_FOUND;
        if (index == NOT_FOUND)
            return false;
        if (index == known)
            plan->by_name[index] = i;
    }
    return true;
}

bool ks_find_named(Plan *plan, const char *before, Span name, const char *after, size_t *found)
{
    char *whole = ks_lower_case(
        ks_print(&plan->reader->scratch, "%s%.*s%s", before, (int)name.size, name.at, after));
    if (!whole)
        return false;
    const size_t index = ks_names_find(&plan->lower_names, ks_span(whole));
    *found = NOT_FOUND;
    if (index != NOT_FOUND && plan->uses[plan->by_name[index]] != USE_DROPPED)
        *found = plan->by_name[index];
    ks_release(&plan->reader->scratch, whole);
    return true;
}

/* A name as it is spelled comes first, since a column may be called "2". Then comes a place, and
 * last a name in another letter case. */
size_t ks_find_exact(const Table *table, Span spec)
{
    for (size_t i = 0; i < table->count; i++) {
        const char *name = table->columns[i].name;
        if (name && strncmp(name, spec.at, spec.size) == 0 && !name[spec.size])
            return i;
    }
    double number;
    if (ks_span_number(spec, &number) && number >= 1 && number <= (double)table->count &&
        number == floor(number))
        return (size_t)number - 1;
    for (size_t i = 0; i < table->count; i++)
        if (table->columns[i].name && ks_span_is(spec, table->columns[i].name))
            return i;
    return NOT_FOUND;
}

bool ks_refuse_spec(const Plan *plan, OptionId id, Span spec, const char *problem)
{
    Listing names = {""};
    for (size_t i = 0; i < plan->table->count; i++)
        if (plan->table->columns[i].name)
            ks_listing_add(&names, plan->table->columns[i].name);
    return FAIL(plan->reader->report, 0, "--%s '%.*s' %s; give a number from 1 to %zu%s%s",
                ks_option(id)->name, ks_excerpt(spec), spec.at, problem, plan->table->count,
                *names.text ? ", or one of " : "", names.text);
}

char ks_item_separator(const Table *table, Span list)
{
    return ks_find_exact(table, list) == NOT_FOUND ? ',' : '\0';
}

bool ks_matches_column(const Plan *plan, Span spec, size_t i)
{
    return plan->uses[i] != USE_DROPPED && plan->table->columns[i].name &&
           ks_glob_matches(spec, plan->table->columns[i].name);
}

bool ks_find_one(const Plan *plan, OptionId id, Span spec, size_t *found)
{
    *found = ks_find_exact(plan->table, spec);
    if (*found != NOT_FOUND)
        return true;
    size_t matches = 0;
    for (size_t i = 0; i < plan->table->count; i++)
        if (ks_matches_column(plan, spec, i)) {
            *found = i;
            matches++;
        }
    return matches == 1 ||
           ks_refuse_spec(plan, id, spec,
                          matches ? "matches several columns" : "matches no column");
}

bool ks_list_column(const Plan *plan, size_t i, ColumnList *list)
{
    for (size_t k = 0; k < list->count; k++)
        if (list->items[k] == i)
            return true;
    if (!(list->items = ks_reserve(&plan->reader->scratch, list->items, &list->capacity,
                                   list->count + 1, sizeof(size_t))))
        return false;
    list->items[list->count++] = i;
    return true;
}

/* Sets the first and last column of one that is named, or of a range. */
static bool find_range(const Table *table, Span spec, size_t range[2])
{
    const char *dash = spec.size ? memchr(spec.at, '-', spec.size) : NULL;
    range[0] = range[1] = ks_find_exact(table, spec);
    if (range[0] == NOT_FOUND && dash && ks_is_digit(*spec.at)) {
        range[0] = ks_find_exact(table, (Span){spec.at, (size_t)(dash - spec.at)});
        range[1] = ks_find_exact(table, (Span){dash + 1, (size_t)(spec.at + spec.size - dash - 1)});
    }
    return range[0] <= range[1] && range[1] != NOT_FOUND;
}

/* Adds the columns that one item of a list means, and sets *has_match. */
static bool add_matches(const Plan *plan, Span spec, ColumnList *found, bool *has_match)
{
    size_t range[2];
    const bool is_range = find_range(plan->table, spec, range);
    *has_match = false;
    for (size_t i = 0; i < plan->table->count; i++) {
        const bool is_match =
            is_range ? i >= range[0] && i <= range[1] : ks_matches_column(plan, spec, i);
        *has_match |= is_match;
        if (is_match && !ks_list_column(plan, i, found))
            return false;
    }
    return true;
}

bool ks_find_list(const Plan *plan, OptionId id, Span list, ColumnList *found)
{
    const char separator = ks_item_separator(plan->table, list);
    plan->reader->used.has[id] = true;
    for (Span spec; ks_next_item(&list, separator, &spec);) {
        bool has_match;
        if (!add_matches(plan, spec, found, &has_match))
            return false;
        if (!has_match)
            return ks_refuse_spec(plan, id, spec, "matches no column");
    }
    return true;
}

bool ks_find_members(const Plan *plan, Span list, ColumnList *found, Span *unmatched)
{
    /* What to put before and after a name, until some column matches: nothing; a member's columns;
     * an axis; and then the same within parts. */
    static const char *const around[][2] = {{"", ""},           {"", ".*"}, {"", "[_ ][xyzwXYZW]"},
                                            {"", "[xyzwXYZW]"}, {"*.", ""}, {"*.", ".*"}};
    const char separator = ks_item_separator(plan->table, list);
    for (Span spec; ks_next_item(&list, separator, &spec);) {
        bool has_match = false;
        for (size_t i = 0; i < sizeof around / sizeof *around && !has_match; i++) {
            const char *glob = ks_print(&plan->reader->scratch, "%s%.*s%s", around[i][0],
                                        (int)spec.size, spec.at, around[i][1]);
            if (!glob || !add_matches(plan, ks_span(glob), found, &has_match))
                return false;
        }
        if (!has_match && !unmatched->at)
            *unmatched = spec;
    }
    return true;
}

bool ks_take_listed(Plan *plan, OptionId id, const Listed *uses, ColumnList *found)
{
    for (const Listed *flag = uses; flag; flag = flag->next)
        if (!ks_find_list(plan, id, ks_span(flag->text), found))
            return false;
    for (size_t k = 0; k < found->count; k++)
        if (plan->uses[found->items[k]] == USE_FREE)
            plan->uses[found->items[k]] = USE_SPECIAL;
    return true;
}
