#include "read/table/values.h"

#include <string.h>

static void pick(Plan *plan, size_t i)
{
    if (plan->roles[i] == ROLE_VALUE || plan->roles[i] == ROLE_TIME)
        return;
    plan->roles[i] = ROLE_VALUE;
    plan->picked[plan->picked_count++] = i;
}

/* Picks a column that was not asked for by name, unless it holds no plain numbers. */
static void offer(Plan *plan, size_t i, Listing *left_out)
{
    const Column *column = &plan->table->columns[i];
    if (plan->roles[i] == ROLE_POSE)
        pick(plan, i);
    if (plan->roles[i] != ROLE_FREE || column->is_spare)
        return;
    const bool is_clock = ks_column_has_times(column) && !column->first[CELL_POINT].line &&
                          !column->first[CELL_WHOLE].line && !column->first[CELL_MAYBE_POINT].line;
    if (!ks_column_is_text(plan->table, column) && !is_clock) {
        pick(plan, i);
        return;
    }
    plan->roles[i] = ROLE_DROPPED;
    ks_listing_add(left_out, column->name ? column->name : ks_show((double)i + 1).text);
}

static bool pick_spec(Plan *plan, Span spec, Listing *left_out)
{
    const size_t exact = ks_find_exact(plan->table, spec);
    bool found = exact != NOT_FOUND;
    if (found && ks_column_is_empty(plan->table, &plan->table->columns[exact]))
        return ks_refuse_spec(plan, OPT_COLUMNS, spec, "is an empty column");
    if (found)
        pick(plan, exact);
    for (size_t i = 0; exact == NOT_FOUND && i < plan->table->count; i++)
        if (ks_matches_column(plan, spec, i)) {
            offer(plan, i, left_out);
            found = true;
        }
    return found || ks_refuse_spec(plan, OPT_COLUMNS, spec, "matches no column");
}

static bool pick_values(Plan *plan)
{
    const Setting *flag = ks_first_use(plan->reader->flags, OPT_COLUMNS);
    Listing left_out = {""};
    for (size_t i = 0; !flag && i < plan->table->count; i++)
        offer(plan, i, &left_out);
    for (; flag; flag = flag->next) {
        Span list = ks_span(flag->text);
        const bool is_one_name = ks_find_exact(plan->table, list) != NOT_FOUND;
        for (Span spec; ks_next_item(&list, is_one_name ? '\0' : ',', &spec);)
            if (!pick_spec(plan, spec, &left_out))
                return false;
    }
    if (*left_out.text)
        ks_note(plan->reader->report, 0,
                "text is left out: column %s; --columns names those to read", left_out.text);
    return true;
}

static bool mark_given_rotations(Plan *plan)
{
    for (const Setting *flag = ks_first_use(plan->reader->flags, OPT_QUATERNION); flag;
         flag = flag->next) {
        Span list = ks_span(flag->text);
        const char *axis = "xyzw";
        if (ks_span_is(list, "none"))
            continue;
        plan->rotation_count++;
        for (Span spec; ks_next_item(&list, ',', &spec);) {
            size_t i;
            if (!ks_find_one(plan, OPT_QUATERNION, spec, &i))
                return false;
            if (plan->rotations[i] || plan->roles[i] == ROLE_TIME)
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
        if (name && k == BOTH_SIDES && found == NOT_FOUND && traits.have_tangents &&
            !traits.have_accels && !ks_find_named(plan, "d", ks_span(name), "", &found))
            return false;
        const bool is_free =
            found != NOT_FOUND && plan->roles[found] != ROLE_TIME && !plan->rotations[found];
        tangents[k] = is_free ? &plan->table->columns[found] : NULL;
    }
    return true;
}

static bool drop_tangents_from_values(Plan *plan)
{
    size_t kept = 0;
    for (size_t k = 0; k < plan->picked_count; k++) {
        Column *tangents[COMPANIONS];
        if (!find_tangents(plan, plan->picked[k], tangents))
            return false;
        for (size_t side = 0; side < COMPANIONS && plan->roles[plan->picked[k]] == ROLE_VALUE;
             side++)
            if (tangents[side])
                plan->roles[tangents[side] - plan->table->columns] = ROLE_SPECIAL;
    }
    for (size_t k = 0; k < plan->picked_count; k++)
        if (plan->roles[plan->picked[k]] == ROLE_VALUE)
            plan->picked[kept++] = plan->picked[k];
    plan->picked_count = kept;
    return true;
}

/* Takes the free column of this name as special, if it `applies` or is words where they are
 * `wanted`. *special is NULL otherwise. */
static bool take_special(Plan *plan, const char *name, bool applies, bool wants_words,
                         Column **special)
{
    size_t i;
    *special = NULL;
    if (!ks_find_named(plan, "", ks_span(name), "", &i))
        return false;
    if (i == NOT_FOUND || plan->roles[i] != ROLE_FREE)
        return true;
    Column *column = &plan->table->columns[i];
    if (wants_words ? column->first[CELL_WORD].line > 0 : applies) {
        *special = column;
        plan->roles[i] = ROLE_SPECIAL;
    }
    return true;
}

/* Columns that are special only where they apply. */
static bool find_specials(Plan *plan)
{
    const KeyTraits traits = ks_key_traits(plan->reader, &plan->like);
    Column **fields = plan->fields;
    return take_special(plan, "weight", traits.are_controls, false, &fields[KEY_WEIGHT]) &&
           take_special(plan, "segment", traits.are_controls, false, &fields[KEY_SEGMENT]) &&
           take_special(plan, "tension", traits.have_tcb, false, &fields[KEY_TENSION]) &&
           take_special(plan, "continuity", traits.have_tcb, false, &fields[KEY_CONTINUITY]) &&
           take_special(plan, "bias", traits.have_tcb, false, &fields[KEY_BIAS]) &&
           take_special(plan, "interp", false, true, &fields[KEY_INTERP]) &&
           take_special(plan, "ease", false, true, &fields[KEY_EASE]);
}

bool ks_take_component(Plan *plan, size_t k, Component *component)
{
    Reader *reader = plan->reader;
    Table *table = plan->table;
    const size_t i = plan->picked[k];
    Column *column = &table->columns[i];
    Column *tangents[COMPANIONS];
    if (column->name)
        component->name = ks_copy_text(reader->pool, column->name);
    else if (table->has_header)
        component->name = ks_print(reader->pool, "c%zu", i + 1);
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
    return ks_take_tangent(reader, table, tangents[COMING_IN], tangents[BOTH_SIDES],
                           &component->parts[PART_IN]) &&
           ks_take_tangent(reader, table, tangents[GOING_OUT], tangents[BOTH_SIDES],
                           &component->parts[PART_OUT]) &&
           ks_take_tangent(reader, table, tangents[ACCELERATION], NULL,
                           &component->parts[PART_ACCEL]);
}

/* A column that is read as plain numbers, though its name says that it shapes the curve. */
static void note_shaping(const Plan *plan)
{
    Listing names = {""};
    const char *last = "";
    for (size_t k = 0; k < plan->picked_count; k++) {
        const Column *column = &plan->table->columns[plan->picked[k]];
        const char *name =
            column->member && ks_names_shaping(column->member) ? column->member : column->name;
        if (ks_names_shaping(name) && strcmp(name, last) != 0)
            ks_listing_add(&names, last = name);
    }
    if (*names.text)
        ks_note(plan->reader->report, 0,
                "%s is read as plain values, and does not shape the curve; keyspline-formats(5) "
                "has the names that do, and --columns picks the values",
                names.text);
}

/* A pose's columns are values even where --columns leaves them out. */
static bool pick_poses(Plan *plan)
{
    for (const Pose *pose = plan->poses; pose; pose = pose->next)
        for (size_t k = 0; k < pose->columns.count; k++) {
            const size_t i = pose->columns.items[k];
            pick(plan, i);
            if (plan->roles[i] != ROLE_VALUE || plan->rotations[i])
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
    plan->reader->used.has[OPT_COLUMNS] = true;
    if (!ks_take_listed(plan, OPT_TANGENTS, &plan->tangents) ||
        !ks_take_listed(plan, OPT_ACCELS, &plan->accels) || !find_specials(plan) ||
        !pick_values(plan) || !mark_given_rotations(plan) || !drop_tangents_from_values(plan) ||
        !pick_poses(plan) || !check_count(plan, OPT_TANGENTS, &plan->tangents) ||
        !check_count(plan, OPT_ACCELS, &plan->accels))
        return false;
    if (!plan->reader->flags[OPT_COLUMNS].given)
        note_shaping(plan);
    return true;
}
