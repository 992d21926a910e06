#include "read/table/values.h"

#include <assert.h>

#include "read/roles/roles.h"

static void pick(Plan *plan, size_t i)
{
    if (plan->uses[i] == USE_VALUE || plan->uses[i] == USE_TIME)
        return;
    plan->uses[i] = USE_VALUE;
    plan->picked[plan->picked_count++] = i;
}

/* Picks a column that was not asked for by name, unless it holds no plain numbers. */
static bool offer(Plan *plan, size_t i, ColumnList *left_out)
{
    const Column *column = &plan->table->columns[i];
    if (plan->uses[i] == USE_HELD)
        pick(plan, i);
    if (plan->uses[i] != USE_FREE || column->is_spare)
        return true;
    const bool has_numbers = column->first[CELL_POINT].line || column->first[CELL_WHOLE].line ||
                             column->first[CELL_MAYBE_POINT].line;
    const bool is_clock = ks_column_has_times(column) && !has_numbers;
    /* The full form's "value" is picked whatever it holds, so that a word there gets its error. */
    const bool is_value =
        plan->is_full_form ? ks_is_value_member(column) : ks_may_be_value(plan, i) && !is_clock;
    if (is_value) {
        pick(plan, i);
        return true;
    }
    plan->uses[i] = USE_DROPPED;
    return ks_list_column(plan, i, left_out);
}

/* A column that is named exactly is picked whatever it holds. A glob only offers its matches. */
static bool pick_spec(Plan *plan, Span spec, ColumnList *left_out)
{
    const size_t exact = ks_find_exact(plan->table, spec);
    if (exact != NOT_FOUND) {
        if (ks_column_is_empty(plan->table, &plan->table->columns[exact]))
            return ks_refuse_spec(plan, OPT_COLUMNS, spec, "is an empty column");
        pick(plan, exact);
        return true;
    }
    bool found = false;
    for (size_t i = 0; i < plan->table->count; i++)
        if (ks_matches_column(plan, spec, i)) {
            if (!offer(plan, i, left_out))
                return false;
            found = true;
        }
    return found || ks_refuse_spec(plan, OPT_COLUMNS, spec, "matches no column");
}

static bool pick_values(Plan *plan, ColumnList *left_out)
{
    const Listed *flag = plan->reader->options->columns;
    for (size_t i = 0; !flag && i < plan->table->count; i++)
        if (!offer(plan, i, left_out))
            return false;
    for (; flag; flag = flag->next) {
        Span list = ks_span(flag->text);
        const char separator = ks_item_separator(plan->table, list);
        for (Span spec; ks_next_item(&list, separator, &spec);)
            if (!pick_spec(plan, spec, left_out))
                return false;
    }
    return true;
}

static bool mark_given_rotations(Plan *plan)
{
    for (const Listed *flag = plan->reader->options->quaternions; flag; flag = flag->next) {
        Span list = ks_span(flag->text);
        const char *axis = "xyzw";
        if (ks_span_is(list, "none"))
            continue;
        plan->rotation_count++;
        for (Span spec; ks_next_item(&list, ',', &spec);) {
            size_t i;
            if (!ks_find_one(plan, OPT_QUATERNION, spec, &i))
                return false;
            if (plan->rotations[i] || plan->uses[i] == USE_TIME)
                return ks_refuse_spec(plan, OPT_QUATERNION, spec,
                                      "is the time, or is in a rotation already");
            plan->rotations[i] = plan->rotation_count;
            plan->axes[i] = *axis++;
            pick(plan, i);
        }
    }
    return true;
}

/* The columns that may go with one of values. */
enum { BOTH_SIDES, COMING_IN, GOING_OUT, ACCELERATION, COMPANIONS };

static bool find_tangents(Plan *plan, size_t i, Column *tangents[COMPANIONS])
{
    static const char *const endings[] = {"_tangent", "_in", "_out", "_accel"};
    const char *name = plan->table->columns[i].name;
    const KeyTraits traits = ks_key_traits(plan->reader, &plan->like);
    for (size_t k = 0; k < COMPANIONS; k++) {
        size_t found = NOT_FOUND;
        if (name && (k != ACCELERATION || traits.have_accels) &&
            !ks_find_named(plan, "", ks_span(name), endings[k], &found))
            return false;
        /* dx is as often a value of its own, so it is a tangent only for a type that needs one. */
        const bool may_be_dx = k == BOTH_SIDES && traits.have_tangents && !traits.have_accels;
        if (name && may_be_dx && found == NOT_FOUND) {
            if (!ks_find_named(plan, "d", ks_span(name), "", &found))
                return false;
        }
        const bool is_free = found != NOT_FOUND && plan->uses[found] != USE_TIME &&
                             !plan->rotations[found] && !plan->is_asked[found];
        tangents[k] = is_free ? &plan->table->columns[found] : NULL;
    }
    return true;
}

/* A column such as x_in was picked like any other, before it was known that x is a value. */
static bool drop_tangents_from_values(Plan *plan)
{
    size_t kept = 0;
    for (size_t k = 0; k < plan->picked_count; k++) {
        Column *tangents[COMPANIONS];
        if (!find_tangents(plan, plan->picked[k], tangents))
            return false;
        for (size_t side = 0; side < COMPANIONS && plan->uses[plan->picked[k]] == USE_VALUE; side++)
            if (tangents[side])
                plan->uses[tangents[side] - plan->table->columns] = USE_SPECIAL;
    }
    for (size_t k = 0; k < plan->picked_count; k++)
        if (plan->uses[plan->picked[k]] == USE_VALUE)
            plan->picked[kept++] = plan->picked[k];
    plan->picked_count = kept;
    return true;
}

/* Columns that are special only for the types that read them, or in the full form. */
static bool find_specials(Plan *plan)
{
    const KeyTraits traits = ks_key_traits(plan->reader, &plan->like);
    const struct {
        const char *name;
        KeyField field;
        bool applies;
    } specials[] = {{"weight", KEY_WEIGHT, traits.are_controls},
                    {"segment", KEY_SEGMENT, traits.are_controls},
                    {"tension", KEY_TENSION, traits.have_tcb},
                    {"continuity", KEY_CONTINUITY, traits.have_tcb},
                    {"bias", KEY_BIAS, traits.have_tcb}};
    for (size_t k = 0; k < sizeof specials / sizeof *specials; k++) {
        size_t i;
        if (!ks_find_named(plan, "", ks_span(specials[k].name), "", &i))
            return false;
        if (i != NOT_FOUND && plan->uses[i] == USE_FREE &&
            (specials[k].applies || plan->is_full_form)) {
            plan->fields[specials[k].field] = &plan->table->columns[i];
            plan->uses[i] = USE_SPECIAL;
        }
    }
    return true;
}

/* NULL when out of memory. A column with no name in a table with no header keeps its default. */
static const char *component_name(const Plan *plan, size_t i, const char *otherwise)
{
    const Column *column = &plan->table->columns[i];
    Pool *pool = plan->reader->pool;
    if (plan->is_full_form && ks_is_value_member(column))
        return *column->inner_name ? ks_copy_text(pool, column->inner_name) : "value";
    if (column->name)
        return ks_copy_text(pool, column->name);
    return plan->table->has_header ? ks_print(pool, "c%zu", i + 1) : otherwise;
}

bool ks_take_component(Plan *plan, size_t k, Component *component)
{
    Reader *reader = plan->reader;
    Table *table = plan->table;
    assert(k < plan->picked_count);
    const size_t i = plan->picked[k];
    Column *column = &table->columns[i];
    Column *tangents[COMPANIONS];
    component->name = component_name(plan, i, component->name);
    component->place = i + 1;
    component->order = k;
    component->axis = plan->axes[i];
    component->is_item = column->is_item;
    component->parts[PART_VALUE] = column->cells;
    if (!component->name || !ks_check_numbers(reader, table, column) ||
        !find_tangents(plan, i, tangents))
        return false;
    if (plan->tangents.count > 0)
        tangents[BOTH_SIDES] = &table->columns[plan->tangents.items[k]];
    if (plan->accels.count > 0)
        tangents[ACCELERATION] = &table->columns[plan->accels.items[k]];
    double **parts = component->parts;
    if (!ks_take_tangent(reader, table, tangents[COMING_IN], tangents[BOTH_SIDES],
                         &parts[PART_IN]) ||
        !ks_take_tangent(reader, table, tangents[GOING_OUT], tangents[BOTH_SIDES],
                         &parts[PART_OUT]) ||
        !ks_take_tangent(reader, table, tangents[ACCELERATION], NULL, &parts[PART_ACCEL]))
        return false;
    /* What roles give fills in for the parts that have no column of their own. */
    for (KeyPart part = 0; plan->shapings && part < PART_COUNT; part++)
        if (!parts[part])
            parts[part] = plan->shapings[i].parts[part];
    return true;
}

/* A pose's columns are values even where --columns leaves them out. */
static bool pick_poses(Plan *plan)
{
    for (const PoseColumns *pose = plan->poses; pose; pose = pose->next)
        for (size_t k = 0; k < pose->columns.count; k++) {
            const size_t i = pose->columns.items[k];
            pick(plan, i);
            if (plan->uses[i] != USE_VALUE || plan->rotations[i])
                return FAIL(plan->reader->report, 0,
                            "column %zu of --euler or --matrix has another use too; leave it out, "
                            "or name the time with --time",
                            i + 1);
        }
    return true;
}

static bool check_count(const Plan *plan, OptionId id, const ColumnList *list)
{
    return list->count == 0 || list->count == plan->picked_count ||
           FAIL(plan->reader->report, 0,
                "--%s names %zu columns, and there are %zu of values; give one for each, or pick "
                "the values with --columns",
                ks_option(id)->name, list->count, plan->picked_count);
}

bool ks_find_values(Plan *plan)
{
    ColumnList left_out = {0};
    plan->reader->used.has[OPT_COLUMNS] = true;
    if (!ks_take_listed(plan, OPT_TANGENTS, plan->reader->options->tangents, &plan->tangents) ||
        !ks_take_listed(plan, OPT_ACCELS, plan->reader->options->accels, &plan->accels) ||
        !find_specials(plan) || !ks_bind_handles(plan))
        return false;
    ks_drop_descriptions(plan);
    if (!pick_values(plan, &left_out) || !mark_given_rotations(plan) ||
        !drop_tangents_from_values(plan) || !pick_poses(plan))
        return false;
    return check_count(plan, OPT_TANGENTS, &plan->tangents) &&
           check_count(plan, OPT_ACCELS, &plan->accels) && ks_note_unread_columns(plan, &left_out);
}
