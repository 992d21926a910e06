/* Tangents and handles into the keys' parts, and whether handles are positions or offsets. */
#include <math.h>

#include "read/roles/binding.h"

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
                            "\"%s\" lacks a number; give all %zu, or none", binding->shaper->name,
                            own->count);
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
    return binding->is_handle && !binding->shaper->is_asked && !ks_is_own_handle(binding->shaper);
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
        flags = ks_add_role_flag(plan, flags, binding->shaper->name,
                                 roles[as_offsets][binding->is_out]);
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
    /* The later slices of a stream keep the reading of its first. */
    const TableChoices *settled = &plan->reader->options->settled;
    const bool are_offsets = settled->are_made ? settled->has_offsets : sums[1] < sums[0];
    plan->reader->document->choices.has_offsets = are_offsets;
    /* The guess gets a note unless the other reading is at least twice as far. */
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

/* Gives a tangent to the rows that have none yet, so the first to be taken wins. */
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

/* Slopes on both sides of a key point the same way, and offsets point apart. So tangents that
 * mostly point apart get a note. */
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
    /* A tangent for both sides comes last, so that it gives way to that of one side. */
    for (const Binding *binding = bindings; binding < bindings + count; binding++)
        if (binding->shaper->role == ROLE_TANGENT)
            take_tangent(plan, binding);
    for (size_t i = 0; i < plan->table->count && plan->time.count == 0; i++)
        if (!close_handles(plan, i))
            return false;
    return true;
}

/* Gives back a shaper's columns of text, such as a handle's "type" among its members. */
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
        if (!ks_bind_shaper(plan, shaper, &bindings[count]))
            return false;
        shaper->is_read = bindings[count].values.count > 0;
        shaper->is_unfit = !shaper->is_read;
        if (shaper->is_read && !check_cells(plan, &bindings[count++]))
            return false;
    }
    /* A shaper that fits nothing becomes values. Had it done so in the loop above, the next shaper
     * could have been matched to it. */
    for (size_t i = 0; i < plan->shaper_count; i++)
        for (size_t k = 0; plan->shapers[i].is_unfit && k < plan->shapers[i].columns.count; k++)
            plan->uses[plan->shapers[i].columns.items[k]] = USE_FREE;
    return bindings && (count == 0 || take_bindings(plan, bindings, count));
}
