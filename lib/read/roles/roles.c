/* Which columns have which role: those that --role names, and then those that their names do. */
#include "read/roles/roles.h"

#include <string.h>

#include "options/values.h"
#include "read/roles/vocabulary.h"

Shaper *ks_add_shaper(Plan *plan, Role role, const char *name)
{
    if (!name ||
        !(plan->shapers = ks_reserve(&plan->reader->scratch, plan->shapers, &plan->shaper_capacity,
                                     plan->shaper_count + 1, sizeof(Shaper))))
        return NULL;
    plan->shapers[plan->shaper_count] = (Shaper){role, name, ks_span("")};
    return &plan->shapers[plan->shaper_count++];
}

void ks_release_shaper(Plan *plan, Shaper *shaper)
{
    for (size_t k = 0; k < shaper->columns.count; k++)
        if (plan->uses[shaper->columns.items[k]] == USE_SPECIAL)
            plan->uses[shaper->columns.items[k]] = USE_FREE;
    shaper->columns.count = 0;
}

Shaper *ks_find_shaper(const Plan *plan, Role role)
{
    for (size_t i = 0; i < plan->shaper_count; i++)
        if (plan->shapers[i].role == role && plan->shapers[i].columns.count > 0)
            return &plan->shapers[i];
    return NULL;
}

bool ks_may_be_value(const Plan *plan, size_t i)
{
    const Column *column = &plan->table->columns[i];
    if (plan->uses[i] != USE_FREE)
        return plan->uses[i] == USE_HELD || plan->uses[i] == USE_VALUE;
    if (column->is_spare || ks_column_is_text(plan->table, column))
        return false;
    return !plan->is_full_form || ks_is_value_member(column);
}

const char *ks_column_spec(const Plan *plan, size_t i)
{
    const char *name = plan->table->columns[i].name;
    /* A comma would split a name, and a number would be taken for a place. */
    double number;
    if (name && *name && !strchr(name, ',') && !ks_span_number(ks_span(name), &number))
        return name;
    return ks_print(&plan->reader->scratch, "%zu", i + 1);
}

const char *ks_role_flag(const Plan *plan, const char *name, Role role)
{
    Pool *scratch = &plan->reader->scratch;
    const char *word = ks_option_word(ks_option(OPT_ROLE), role);
    const char *value =
        name ? ks_shell_word(scratch, ks_print(scratch, "%s=%s", name, word)) : NULL;
    return value ? ks_print(scratch, "--role %s", value) : NULL;
}

const char *ks_add_role_flag(const Plan *plan, const char *flags, const char *name, Role role)
{
    const char *flag = ks_role_flag(plan, name, role);
    if (!flag)
        return NULL;
    return ks_print(&plan->reader->scratch, "%s%s%s", flags, *flags ? " " : "", flag);
}

/* Whether the keys are of the full form, in which only "value" holds values. In a track, any keys
 * with a "value" are. In a bare array that could be one column among others, so there must also be
 * a vector value, a tangent or a handle, and no unknown member of numbers. */
static bool is_full_form(const Plan *plan)
{
    static const char *const wide[] = {"tangent", "in", "out", "in_handle", "out_handle", NULL};
    static const char *const narrow[] = {"weight", "segment", "tension", "continuity",
                                         "bias",   "interp",  "ease",    "t",
                                         "time",   "frame",   NULL};
    const Table *table = plan->table;
    bool has_value = false, has_wide = false, has_other = false;
    for (const Column *column = table->columns; column < table->columns + table->count; column++) {
        if (!table->has_header || !column->member || !column->inner_name)
            return false;
        const Span member = ks_trim(ks_span(column->member));
        if (ks_is_value_member(column)) {
            has_value = true;
            has_wide |= *column->inner_name != '\0';
        } else if (ks_find_word(member, wide) >= 0) {
            has_wide = true;
        } else if (ks_find_word(member, narrow) < 0) {
            has_other |=
                ks_span_is(member, "track") ||
                !(ks_column_is_text(table, column) || ks_is_near_miss(column->member, "tangent"));
        }
    }
    return has_value && (plan->context->is_in_track || (has_wide && !has_other));
}

/* The part that a role's column belongs to: the longest start of its name, up to a dot, that some
 * column of values shares. */
static Span find_part(const Plan *plan, const char *name)
{
    for (size_t size = name ? strlen(name) : 0; size-- > 1;)
        for (size_t i = 0; name[size] == '.' && i < plan->table->count; i++)
            if (ks_may_be_value(plan, i) &&
                ks_is_in_part(plan->table->columns[i].name, (Span){name, size}))
                return (Span){name, size};
    return ks_span("");
}

/* The columns of one use of --role are a shaper in each part that they lie in. */
static bool add_asked_shapers(Plan *plan, const Listed *flag, const ColumnList *columns)
{
    const size_t first = plan->shaper_count;
    for (size_t k = 0; k < columns->count; k++) {
        const Span part = find_part(plan, plan->table->columns[columns->items[k]].name);
        size_t own = first;
        while (own < plan->shaper_count && !ks_same_span(plan->shapers[own].part, part))
            own++;
        if (own == plan->shaper_count && !ks_add_shaper(plan, flag->role, flag->subject))
            return false;
        Shaper *shaper = &plan->shapers[own];
        shaper->part = part;
        shaper->is_asked = true;
        if (!ks_list_column(plan, columns->items[k], &shaper->columns))
            return false;
    }
    return true;
}

/* Takes a column for --role. Of two roles for one column the last counts, so it leaves any earlier
 * shaper. */
static void take_asked(Plan *plan, Role role, size_t i)
{
    for (Shaper *other = plan->shapers; other && other < plan->shapers + plan->shaper_count;
         other++) {
        size_t kept = 0;
        for (size_t k = 0; k < other->columns.count; k++)
            if (other->columns.items[k] != i)
                other->columns.items[kept++] = other->columns.items[k];
        other->columns.count = kept;
    }
    plan->is_asked[i] = true;
    plan->uses[i] = role == ROLE_VALUE ? USE_HELD : USE_SPECIAL;
}

bool ks_find_asked_roles(Plan *plan)
{
    Reader *reader = plan->reader;
    plan->is_full_form = is_full_form(plan);
    for (const Listed *flag = reader->options->roles; flag; flag = flag->next) {
        const Role role = flag->role;
        ColumnList columns = {0};
        Span unmatched = {0};
        if (!ks_find_members(plan, ks_span(flag->subject), &columns, &unmatched))
            return false;
        if (unmatched.at && !plan->context->is_one_of_several && !reader->options->wants_only_times)
            return ks_refuse_spec(plan, OPT_ROLE, unmatched, "matches no column");
        reader->used.has[OPT_ROLE] |= columns.count > 0;
        for (size_t k = 0; k < columns.count; k++)
            take_asked(plan, role, columns.items[k]);
        if (role != ROLE_VALUE && role != ROLE_NONE && !add_asked_shapers(plan, flag, &columns))
            return false;
    }
    return true;
}

/* Whether a flag names a column, as itself and not by a glob. */
static bool flag_names(const Plan *plan, const Listed *uses, size_t i)
{
    for (const Listed *flag = uses; flag; flag = flag->next) {
        Span list = ks_span(flag->text);
        for (Span spec; ks_next_item(&list, ',', &spec);)
            if (ks_find_exact(plan->table, spec) == i)
                return true;
    }
    return false;
}

/* Whether a name's role is for another step to find, or a flag has given its column a use. */
static bool is_spoken_for(const Plan *plan, size_t i, const RoleName *found)
{
    const char *name = plan->table->columns[i].name;
    /* values.c finds x_tangent, x_in and x_out beside x. */
    const bool is_companion = found->part_size > 0 && name[found->part_size] == '_' &&
                              (found->is_bare || ks_is_word(name + found->part_size, "_tangent"));
    if (is_companion && !name[found->stem_size])
        return true;
    const ReadOptions *options = plan->reader->options;
    if (options->time && flag_names(plan, &(Listed){options->time}, i))
        return true;
    return flag_names(plan, options->columns, i) || flag_names(plan, options->tangents, i) ||
           flag_names(plan, options->accels, i);
}

static bool add_named(Plan *plan, size_t i, const RoleName *found)
{
    const char *name = plan->table->columns[i].name;
    const Span stem = {name, found->stem_size};
    size_t own = plan->shaper_count;
    /* A member's columns are nearly always together, so the search starts at the latest. */
    while (own > 0 &&
           (plan->shapers[own - 1].is_asked || !ks_span_is(stem, plan->shapers[own - 1].name)))
        own--;
    Shaper *shaper;
    if (own > 0)
        shaper = &plan->shapers[own - 1];
    else
        shaper = ks_add_shaper(plan, found->role, ks_copy_span(&plan->reader->scratch, stem));
    if (!shaper)
        return false;
    if (plan->table->columns[i].member && !ks_same_span(stem, ks_span(shaper->name)))
        return FAIL(plan->reader->report,
                    ks_first_filled_line(plan->table, &plan->table->columns[i]),
                    "\"%.*s\" is spelled \"%s\" in other keys; spell them alike", ks_excerpt(stem),
                    name, shaper->name);
    shaper->part = (Span){name, found->part_size};
    shaper->is_bare = found->is_bare;
    plan->uses[i] = USE_SPECIAL;
    return ks_list_column(plan, i, &shaper->columns);
}

/* Whether a shaper is a JSON array, or has a column for a time. */
static bool may_hold_time(const Plan *plan, const Shaper *shaper)
{
    for (size_t k = 0; k < shaper->columns.count; k++) {
        const Column *column = &plan->table->columns[shaper->columns.items[k]];
        if (column->is_item || ks_is_time_axis(ks_span(column->name + strlen(shaper->name))))
            return true;
    }
    return false;
}

/* Whether a shaper that was found by its name is to be believed. A log may have columns called "in"
 * or "co" too, so such short names count only with others that go with them. */
static bool is_likely(const Plan *plan, const Shaper *shaper)
{
    const size_t count = shaper->columns.count;
    if (shaper->role == ROLE_POINT)
        return count > 1 && shaper->part.size == 0;
    if (!shaper->is_bare)
        return true;
    if (shaper->role == ROLE_IN || shaper->role == ROLE_OUT)
        return plan->is_full_form || (count > 1 && may_hold_time(plan, shaper));
    return count > 1 &&
           ks_find_shaper(plan, shaper->role == ROLE_IN_HANDLE ? ROLE_OUT_HANDLE : ROLE_IN_HANDLE);
}

bool ks_find_named_roles(Plan *plan)
{
    for (size_t i = 0; i < plan->table->count; i++) {
        RoleName found;
        if (plan->uses[i] != USE_FREE || !ks_role_of_name(plan->table->columns[i].name, &found))
            continue;
        if (!is_spoken_for(plan, i, &found) && !add_named(plan, i, &found))
            return false;
    }
    for (size_t i = 0; i < plan->shaper_count; i++)
        if (!plan->shapers[i].is_asked && !is_likely(plan, &plan->shapers[i]))
            ks_release_shaper(plan, &plan->shapers[i]);
    /* A point that no flag named is a "co", which only Blender writes. */
    plan->is_blender =
        ks_find_shaper(plan, ROLE_POINT) && !ks_find_shaper(plan, ROLE_POINT)->is_asked;
    return true;
}
