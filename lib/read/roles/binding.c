#include "read/roles/binding.h"

#include <assert.h>
#include <string.h>

#include "read/roles/vocabulary.h"

static bool is_handle_role(Role role)
{
    return role == ROLE_IN_HANDLE || role == ROLE_OUT_HANDLE || role == ROLE_IN_OFFSET ||
           role == ROLE_OUT_OFFSET;
}

bool ks_is_slope_role(Role role)
{
    return role == ROLE_IN || role == ROLE_OUT || role == ROLE_TANGENT || is_handle_role(role);
}

static const char *name_of(const Plan *plan, size_t column)
{
    const char *name = plan->table->columns[column].name;
    return name ? name : "";
}

/* Lists the candidates whose names differ from that of one only in the axis. */
static bool list_vector(const Plan *plan, const ColumnList *candidates, size_t one,
                        ColumnList *vector)
{
    const Span stem = ks_name_stem(name_of(plan, one));
    vector->count = 0;
    for (size_t k = 0; k < candidates->count; k++) {
        const Span other = ks_name_stem(name_of(plan, candidates->items[k]));
        if (ks_same_span(other, stem) && !ks_list_column(plan, candidates->items[k], vector))
            return false;
    }
    return true;
}

/* Sets *found to the first vector of a width among the candidates: one that is named as a key's
 * place usually is, or with `is_any`, the only one. It is left empty if there is none. */
static bool find_vector(const Plan *plan, const ColumnList *candidates, size_t width, bool is_any,
                        ColumnList *found)
{
    static const char *const places[] = {"",      "value",  "v",  "position", "pos",         "p",
                                         "point", "anchor", "co", "location", "translation", NULL};
    ColumnList vector = {0};
    for (size_t k = 0; k < candidates->count && width > 0; k++) {
        const size_t one = candidates->items[k];
        if (!is_any && ks_find_folded(ks_name_stem(name_of(plan, one)), places) < 0)
            continue;
        if (!list_vector(plan, candidates, one, &vector))
            return false;
        if (vector.count != width || vector.items[0] != one)
            continue;
        if (found->count > 0) { /* a second one, so nothing tells which is meant */
            found->count = 0;
            return true;
        }
        *found = vector;
        vector = (ColumnList){0};
        if (!is_any)
            return true;
    }
    return true;
}

/* Finds the values that a shaper suits, which number one of two `widths`; a width of 0 is none. It
 * prefers a vector with a usual name, then all the candidates, then the only vector of that
 * width. */
static bool find_values(const Plan *plan, const ColumnList *candidates, const size_t widths[2],
                        ColumnList *values)
{
    for (size_t w = 0; w < 2 && values->count == 0; w++)
        if (!find_vector(plan, candidates, widths[w], false, values))
            return false;
    if (values->count == 0 && (candidates->count == widths[0] || candidates->count == widths[1]))
        *values = *candidates;
    for (size_t w = 0; w < 2 && values->count == 0; w++)
        if (!find_vector(plan, candidates, widths[w], true, values))
            return false;
    return true;
}

/* What a column's name has after its last dot, or else its axis. */
static Span inner_name(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot ? ks_span(dot + 1) : ks_name_axis(name);
}

static bool is_time_column(const Plan *plan, size_t column)
{
    const char *name = name_of(plan, column);
    RoleName found;
    return ks_is_time_axis(ks_role_of_name(name, &found) ? ks_span(name + found.stem_size)
                                                         : inner_name(name));
}

/* A JSON object's members have no order, so each column goes to the value of its own axis. Unless
 * every value finds exactly one, they go by their places. */
static void match_axes(const Plan *plan, Binding *binding, const size_t *own)
{
    const size_t count = binding->values.count;
    size_t matched = 0;
    for (size_t c = 0; c < count; c++) {
        const Span axis = inner_name(name_of(plan, binding->values.items[c]));
        const Folded wanted = ks_fold(axis);
        size_t matches = 0;
        for (size_t k = 0; k < count && axis.size > 0; k++)
            if (strcmp(ks_fold(inner_name(name_of(plan, own[k]))).text, wanted.text) == 0) {
                binding->columns[c] = &plan->table->columns[own[k]];
                matches++;
            }
        matched += matches == 1;
    }
    for (size_t c = 0; c < count && matched < count; c++)
        binding->columns[c] = &plan->table->columns[own[c]];
}

/* Takes a handle's time from among its columns, and matches the others to the values. */
static bool match_columns(const Plan *plan, Binding *binding)
{
    const ColumnList *columns = &binding->shaper->columns;
    size_t *own = ks_alloc(&plan->reader->scratch, columns->count, sizeof *own);
    if (!own ||
        !(binding->columns = ks_alloc(&plan->reader->scratch, columns->count, sizeof(Column *))))
        return false;
    size_t time = NOT_FOUND;
    /* One column too many is the time: the one that is named so, or else the first. */
    if (columns->count > binding->values.count) {
        assert(columns->count == binding->values.count + 1);
        time = 0;
        for (size_t k = 0; k < columns->count; k++)
            if (is_time_column(plan, columns->items[k]))
                time = k;
        binding->time = &plan->table->columns[columns->items[time]];
    }
    for (size_t k = 0, count = 0; k < columns->count; k++)
        if (k != time)
            own[count++] = columns->items[k];
    match_axes(plan, binding, own);
    return true;
}

bool ks_is_own_handle(const Shaper *shaper)
{
    return !shaper->is_asked &&
           (ks_is_word(shaper->name, "in_handle") || ks_is_word(shaper->name, "out_handle"));
}

static bool refuse_width(const Plan *plan, const Shaper *shaper, size_t values)
{
    const Column *first = &plan->table->columns[shaper->columns.items[0]];
    const bool has_time = is_handle_role(shaper->role) && plan->time.count > 0;
    const char *remedy = ks_role_flag(plan, shaper->name, ROLE_NONE);
    return remedy && FAIL(plan->reader->report, ks_first_filled_line(plan->table, first),
                          "\"%s\" has %zu values, and needs %zu; give %s, or leave it out with %s",
                          shaper->name, shaper->columns.count, values + has_time,
                          has_time ? "[t, value...]" : "one for each component", remedy);
}

bool ks_bind_shaper(Plan *plan, Shaper *shaper, Binding *binding)
{
    const size_t count = shaper->columns.count;
    assert(count > 0);
    const bool is_timed = plan->time.count > 0;
    ColumnList candidates = {0};
    for (size_t i = 0; i < plan->table->count; i++)
        if (ks_may_be_value(plan, i) && ks_is_in_part(plan->table->columns[i].name, shaper->part) &&
            !ks_list_column(plan, i, &candidates))
            return false;
    /* How many values it could shape with a time of its own, and without one. */
    size_t widths[2] = {0, count};
    const bool is_handle = is_handle_role(shaper->role);
    if (is_timed && (is_handle || shaper->is_bare))
        widths[0] = count - 1;
    const bool needs_time = count < 2 || (is_timed && ks_is_own_handle(shaper));
    if (is_handle && !shaper->is_asked && needs_time)
        widths[1] = 0;
    /* Outside the full form, a bare "in" or "out" is too vague to be taken for a slope. */
    if (!is_handle && shaper->is_bare && !plan->is_full_form)
        widths[1] = 0;
    *binding = (Binding){shaper};
    if (!find_values(plan, &candidates, widths, &binding->values))
        return false;
    const bool is_own = plan->is_full_form && (shaper->is_bare || ks_is_own_handle(shaper) ||
                                               shaper->role == ROLE_TANGENT);
    /* A misfit is an error only where the role is certain, and not guessed from a name. */
    if (binding->values.count == 0)
        return !(shaper->is_asked || is_own) || refuse_width(plan, shaper, candidates.count);
    binding->is_out = shaper->role == ROLE_OUT || shaper->role == ROLE_OUT_HANDLE ||
                      shaper->role == ROLE_OUT_OFFSET;
    /* A bare "in" or "out" that has a time is a handle, and not a slope. */
    binding->is_handle = is_handle || count > binding->values.count;
    if (binding->is_handle && !is_handle)
        shaper->role = binding->is_out ? ROLE_OUT_HANDLE : ROLE_IN_HANDLE;
    return match_columns(plan, binding);
}
