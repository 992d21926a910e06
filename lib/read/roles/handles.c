/* Tangents and handles: which values they shape, and whether handles are positions or offsets. */
#include <math.h>
#include <string.h>

#include "read/roles/roles.h"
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

/* A shaper, matched to the values that it shapes. */
typedef struct {
    Shaper *shaper;
    ColumnList values;
    Column **columns; /* the shaper's own, one for each of those */
    Column *time;     /* of a handle that has one; otherwise NULL */
    bool is_handle, is_out;
} Binding;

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
        if (other.size == stem.size && memcmp(other.at, stem.at, stem.size) == 0 &&
            !ks_list_column(plan, candidates->items[k], vector))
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

/* Finds the values that a shaper suits. It has one of two `widths` of them; 0 is none. */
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

/* Objects have no order, so a column goes to the value of its own axis, if each has one. */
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
    if (columns->count > binding->values.count) {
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

/* Our own in_handle and out_handle are always positions, with a time. */
static bool is_own_spelling(const Shaper *shaper)
{
    return !shaper->is_asked &&
           (ks_is_word(shaper->name, "in_handle") || ks_is_word(shaper->name, "out_handle"));
}

static bool refuse_width(const Plan *plan, const Shaper *shaper, size_t values)
{
    const Column *first = &plan->table->columns[shaper->columns.items[0]];
    const bool has_time = is_handle_role(shaper->role) && plan->time.count > 0;
    const char *remedy = ks_role_flag(plan, shaper->name, ROLE_NONE);
    return remedy &&
           FAIL(plan->reader->report, ks_first_filled_line(plan->table, first),
                "\"%.60s\" has %zu values, and needs %zu; give %s, or leave it out with %s",
                shaper->name, shaper->columns.count, values + has_time,
                has_time ? "[t, value...]" : "one for each component", remedy);
}

/* Matches a shaper to values. If it suits none, binding->values stays empty. */
static bool bind(Plan *plan, Shaper *shaper, Binding *binding)
{
    const size_t count = shaper->columns.count;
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
    if (is_handle && !shaper->is_asked && (count < 2 || (is_timed && is_own_spelling(shaper))))
        widths[1] = 0;
    if (!is_handle && shaper->is_bare && !plan->is_full_form)
        widths[1] = 0;
    *binding = (Binding){shaper};
    if (!find_values(plan, &candidates, widths, &binding->values))
        return false;
    const bool is_own = plan->is_full_form && (shaper->is_bare || is_own_spelling(shaper) ||
                                               shaper->role == ROLE_TANGENT);
    if (binding->values.count == 0)
        return !(shaper->is_asked || is_own) || refuse_width(plan, shaper, candidates.count);
    binding->is_out = shaper->role == ROLE_OUT || shaper->role == ROLE_OUT_HANDLE ||
                      shaper->role == ROLE_OUT_OFFSET;
    binding->is_handle = is_handle || count > binding->values.count;
    if (binding->is_handle && !is_handle)
        shaper->role = binding->is_out ? ROLE_OUT_HANDLE : ROLE_IN_HANDLE;
    return match_columns(plan, binding);
}

/* A handle is all there or not at all. */
static bool check_cells(const Plan *plan, const Binding *binding)
{
    const ColumnList *own = &binding->shaper->columns;
    Table *table = plan->table;
    for (size_t k = 0; k < own->count; k++) {
        Column *column = &table->columns[own->items[k]];
        if (!ks_check_numbers(plan->reader, table, column))
            return false;
        for (size_t row = 0; binding->is_handle && row < table->rows; row++)
            if (!isnan(column->cells[row]) != !isnan(table->columns[own->items[0]].cells[row]))
                return FAIL(plan->reader->report, ks_table_line(table, row),
                            "\"%.60s\" lacks a number; give all %zu, or none",
                            binding->shaper->name, own->count);
    }
    return true;
}

static const double *key_values(const Plan *plan, const Binding *binding, size_t c)
{
    return plan->table->columns[binding->values.items[c]].cells;
}

/* Adds how far the handles lie from their keys: if they are positions, and if they are offsets. */
static void add_distances(const Plan *plan, const Binding *binding, double sums[2])
{
    for (size_t row = 0; row < plan->table->rows; row++) {
        double distances[2] = {0, 0};
        if (binding->time) {
            distances[0] = binding->time->cells[row] - plan->times.values[row];
            distances[1] = binding->time->cells[row];
        }
        for (size_t c = 0; c < binding->values.count; c++) {
            const double handle = binding->columns[c]->cells[row];
            distances[0] = ks_hypot(distances[0], handle - key_values(plan, binding, c)[row]);
            distances[1] = ks_hypot(distances[1], handle);
        }
        for (size_t i = 0; i < 2 && !isnan(distances[0]); i++)
            sums[i] += distances[i];
    }
}

static bool may_be_offset(const Binding *binding)
{
    return binding->is_handle && !binding->shaper->is_asked && !is_own_spelling(binding->shaper);
}

/* The flags that give the undecided handles one reading. NULL when out of memory. */
static const char *reading_flags(const Plan *plan, const Binding *bindings, size_t count,
                                 bool as_offsets)
{
    static const Role roles[2][2] = {{ROLE_IN_HANDLE, ROLE_OUT_HANDLE},
                                     {ROLE_IN_OFFSET, ROLE_OUT_OFFSET}};
    const char *flags = "";
    for (const Binding *binding = bindings; flags && binding < bindings + count; binding++) {
        if (!may_be_offset(binding))
            continue;
        const char *flag =
            ks_role_flag(plan, binding->shaper->name, roles[as_offsets][binding->is_out]);
        flags = flag ? ks_print(&plan->reader->scratch, "%s%s%s", flags, *flags ? " " : "", flag)
                     : NULL;
    }
    return flags;
}

/* Takes the reading in which the handles are nearer their keys. */
static bool choose_reading(const Plan *plan, const Binding *bindings, size_t count)
{
    static const char *const readings[] = {"positions", "offsets from their keys"};
    double sums[2] = {0, 0};
    for (size_t i = 0; i < count; i++)
        if (may_be_offset(&bindings[i]))
            add_distances(plan, &bindings[i], sums);
    const TableChoices *settled = &plan->reader->options->settled;
    const bool are_offsets = settled->are_made ? settled->has_offsets : sums[1] < sums[0];
    plan->reader->document->choices.has_offsets = are_offsets;
    if (!settled->are_made && sums[!are_offsets] < 2 * sums[are_offsets]) {
        const char *kept = reading_flags(plan, bindings, count, are_offsets);
        const char *other = reading_flags(plan, bindings, count, !are_offsets);
        if (!kept || !other)
            return false;
        ks_guess(plan->reader->report, plan->table->first_line,
                 "the handles are read as %s; %s makes them %s, and %s keeps this",
                 readings[are_offsets], other, readings[!are_offsets], kept);
    }
    for (size_t i = 0; i < count && are_offsets; i++)
        if (may_be_offset(&bindings[i]))
            bindings[i].shaper->role = bindings[i].is_out ? ROLE_OUT_OFFSET : ROLE_IN_OFFSET;
    return true;
}

/* Makes the times of offsets absolute. Large times keep what the sum rounds off. */
static bool add_key_times(const Plan *plan, Column *time)
{
    const Times *keys = &plan->times;
    time->residues = NULL;
    if (keys->residues && !(time->residues = ks_doubles(&plan->reader->scratch, plan->table->rows)))
        return false;
    for (size_t row = 0; row < plan->table->rows; row++) {
        const double offset = time->cells[row];
        time->cells[row] += keys->values[row];
        if (keys->residues && !isnan(offset))
            time->residues[row] =
                keys->residues[row] + ((keys->values[row] - time->cells[row]) + offset);
    }
    return true;
}

static bool take_handle(const Plan *plan, const Binding *binding)
{
    const Role role = binding->shaper->role;
    const bool is_offset = role == ROLE_IN_OFFSET || role == ROLE_OUT_OFFSET;
    if (is_offset && binding->time && !add_key_times(plan, binding->time))
        return false;
    for (size_t c = 0; c < binding->values.count; c++) {
        Shaping *shaping = &plan->shapings[binding->values.items[c]];
        double *cells = binding->columns[c]->cells;
        for (size_t row = 0; is_offset && row < plan->table->rows; row++)
            cells[row] += key_values(plan, binding, c)[row];
        shaping->parts[binding->is_out ? PART_OUT_HANDLE : PART_IN_HANDLE] = cells;
        if (!binding->time)
            continue;
        shaping->handle_times[binding->is_out] = binding->time->cells;
        shaping->handle_residues[binding->is_out] =
            is_offset ? binding->time->residues : ks_column_residues(plan->table, binding->time);
    }
    return true;
}

/* Fills the blanks of *array, which may be absent, from another. */
static void fill_blanks(double **array, double *from, size_t count)
{
    for (size_t i = 0; *array && i < count; i++)
        if (isnan((*array)[i]))
            (*array)[i] = from[i];
    if (!*array)
        *array = from;
}

/* A tangent for both sides gives way to that of one side. */
static void take_tangent(const Plan *plan, const Binding *binding)
{
    const Role role = binding->shaper->role;
    for (size_t c = 0; c < binding->values.count; c++) {
        double **parts = plan->shapings[binding->values.items[c]].parts;
        if (role != ROLE_OUT)
            fill_blanks(&parts[PART_IN], binding->columns[c]->cells, plan->table->rows);
        if (role != ROLE_IN)
            fill_blanks(&parts[PART_OUT], binding->columns[c]->cells, plan->table->rows);
    }
}

/* On a path, a handle that is not given lies on its key. */
static bool close_handles(const Plan *plan, size_t i)
{
    double **parts = plan->shapings[i].parts;
    if (!parts[PART_IN_HANDLE] && !parts[PART_OUT_HANDLE])
        return true;
    for (KeyPart part = PART_IN_HANDLE; part <= PART_OUT_HANDLE; part++) {
        if (!parts[part] && !(parts[part] = ks_blanks(plan->reader->pool, plan->table->rows)))
            return false;
        fill_blanks(&parts[part], plan->table->columns[i].cells, plan->table->rows);
    }
    return true;
}

/* Slopes on both sides of a key point the same way, and offsets point apart. */
static bool note_opposed(const Plan *plan, const Binding *in, const Binding *out)
{
    double agreement = 0;
    if (in->values.count < 2 || in->values.items[0] != out->values.items[0] || in->shaper->is_asked)
        return true;
    for (size_t c = 0; c < in->values.count && c < out->values.count; c++)
        for (size_t row = 0; row < plan->table->rows; row++) {
            const double product = in->columns[c]->cells[row] * out->columns[c]->cells[row];
            agreement += isnan(product) ? 0 : product;
        }
    if (!(agreement < 0) || plan->reader->is_own_export)
        return true;
    const char *flags[] = {ks_role_flag(plan, in->shaper->name, ROLE_IN_OFFSET),
                           ks_role_flag(plan, out->shaper->name, ROLE_OUT_OFFSET),
                           ks_role_flag(plan, in->shaper->name, ROLE_IN)};
    if (!flags[0] || !flags[1] || !flags[2])
        return false;
    ks_guess(plan->reader->report, plan->table->first_line,
             "the tangents are read as slopes, though they point apart as handles do; %s %s makes "
             "them handles, and %s keeps this",
             flags[0], flags[1], flags[2]);
    return true;
}

static bool take_bindings(Plan *plan, const Binding *bindings, size_t count)
{
    if (!(plan->shapings = ks_alloc(&plan->reader->scratch, plan->table->count, sizeof(Shaping))) ||
        !choose_reading(plan, bindings, count))
        return false;
    const Binding *sides[2] = {NULL, NULL};
    for (const Binding *binding = bindings; binding < bindings + count; binding++) {
        if (binding->is_handle && !take_handle(plan, binding))
            return false;
        if (!binding->is_handle && binding->shaper->role != ROLE_TANGENT) {
            take_tangent(plan, binding);
            sides[binding->is_out] = binding;
        }
    }
    if (sides[0] && sides[1] && !note_opposed(plan, sides[0], sides[1]))
        return false;
    for (const Binding *binding = bindings; binding < bindings + count; binding++)
        if (binding->shaper->role == ROLE_TANGENT)
            take_tangent(plan, binding);
    for (size_t i = 0; i < plan->table->count && plan->time.count == 0; i++)
        if (!close_handles(plan, i))
            return false;
    return true;
}

/* Whether a shaper has text, as a handle's type may be among its members. That is given back. */
static void drop_text(Plan *plan, Shaper *shaper)
{
    size_t kept = 0;
    for (size_t k = 0; k < shaper->columns.count; k++) {
        const size_t i = shaper->columns.items[k];
        if (!shaper->is_asked && ks_column_is_text(plan->table, &plan->table->columns[i]))
            plan->uses[i] = USE_FREE;
        else
            shaper->columns.items[kept++] = i;
    }
    shaper->columns.count = kept;
}

bool ks_bind_handles(Plan *plan)
{
    Binding *bindings = ks_alloc(&plan->reader->scratch, plan->shaper_count, sizeof *bindings);
    size_t count = 0;
    for (size_t i = 0; bindings && i < plan->shaper_count; i++) {
        Shaper *shaper = &plan->shapers[i];
        if (!ks_is_slope_role(shaper->role))
            continue;
        drop_text(plan, shaper);
        if (shaper->columns.count == 0)
            continue;
        if (!bind(plan, shaper, &bindings[count]))
            return false;
        shaper->is_read = bindings[count].values.count > 0;
        shaper->is_unfit = !shaper->is_read;
        if (shaper->is_read && !check_cells(plan, &bindings[count++]))
            return false;
    }
    /* Only now, so that one that fits nothing is not taken for the values of the next. */
    for (size_t i = 0; i < plan->shaper_count; i++)
        for (size_t k = 0; plan->shapers[i].is_unfit && k < plan->shapers[i].columns.count; k++)
            plan->uses[plan->shapers[i].columns.items[k]] = USE_FREE;
    return bindings && (count == 0 || take_bindings(plan, bindings, count));
}
