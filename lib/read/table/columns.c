/* What each column of a table means. */
#include <math.h>
#include <string.h>

#include "core/number.h"
#include "read/table/table.h"

typedef enum { ROLE_FREE, ROLE_DROPPED, ROLE_TIME, ROLE_SPECIAL, ROLE_VALUE } Role;

typedef struct {
    Reader *reader;
    Table *table;
    const Keys *like;
    Role *roles;
    Names lower_names; /* in lower case */
    size_t *by_name;   /* the first column with each of those */
    size_t *picked, picked_count;
    size_t *rotations; /* for each column; see ks_add_tracks */
    size_t rotation_count;
    Column *fields[KEY_FIELD_COUNT]; /* the special columns; NULL where there is none */
    Column *group;                   /* names each row's track; NULL if there is none */
} Plan;

static bool index_names(Plan *plan)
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
        const size_t known = plan->lower_names.count,
                     index = lower ? ks_names_add(scratch, &plan->lower_names, ks_span(lower))
                                   : NOT_FOUND;
        if (index == NOT_FOUND)
            return false;
        if (index == known)
            plan->by_name[index] = i;
    }
    return true;
}

/* Sets *found to the column named by the three parts, in any case, or to NOT_FOUND. */
static bool find_named(Plan *plan, const char *before, Span name, const char *after, size_t *found)
{
    char *whole = ks_lower_case(
        ks_print(&plan->reader->scratch, "%s%.*s%s", before, (int)name.size, name.at, after));
    if (!whole)
        return false;
    const size_t index = ks_names_find(&plan->lower_names, ks_span(whole));
    *found = index == NOT_FOUND || plan->roles[plan->by_name[index]] == ROLE_DROPPED
                 ? NOT_FOUND
                 : plan->by_name[index];
    ks_release(&plan->reader->scratch, whole);
    return true;
}

/* The column that a user means by a name or a number; NOT_FOUND if there is none. */
static size_t find_exact(const Table *table, Span spec)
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

static bool refuse_spec(const Plan *plan, OptionId id, Span spec, const char *problem)
{
    Listing names = {""};
    for (size_t i = 0; i < plan->table->count; i++)
        if (plan->table->columns[i].name)
            ks_listing_add(&names, plan->table->columns[i].name);
    return FAIL(plan->reader->report, 0, "--%s '%.*s' %s; give a number from 1 to %zu%s%s",
                ks_option(id)->name, ks_excerpt(spec), spec.at, problem, plan->table->count,
                *names.text ? ", or one of " : "", names.text);
}

static bool matches_glob(const Plan *plan, Span spec, size_t i)
{
    return plan->roles[i] != ROLE_DROPPED && plan->table->columns[i].name &&
           ks_glob_matches(spec, plan->table->columns[i].name);
}

static bool find_one(const Plan *plan, OptionId id, Span spec, size_t *found)
{
    size_t matches = (*found = find_exact(plan->table, spec)) != NOT_FOUND;
    for (size_t i = matches ? plan->table->count : 0; i < plan->table->count; i++)
        if (matches_glob(plan, spec, i)) {
            *found = i;
            matches++;
        }
    return matches == 1 ||
           refuse_spec(plan, id, spec, matches ? "matches several columns" : "matches no column");
}

/* What pandas and R write before the data: whole numbers under no name. */
static bool is_index(const Table *table)
{
    const Column *column = table->columns;
    if (!table->has_header || table->count < 2 ||
        (column->name && !ks_is_word(column->name, "Unnamed: 0")) || ks_column_has_times(column))
        return false;
    for (size_t row = 0; row < table->rows; row++)
        if (column->cells[row] != floor(column->cells[row]))
            return false;
    return true;
}

static size_t default_time(const Plan *plan)
{
    const Table *table = plan->table;
    size_t best = NOT_FOUND, first = NOT_FOUND, numeric = 0;
    int best_rank = 0;
    for (size_t i = 0; i < table->count; i++) {
        const Column *column = &table->columns[i];
        /* Clock times come after the names for seconds, and before frames. */
        const int named = column->name ? ks_time_rank(ks_span(column->name)) : -1;
        const int unnamed = ks_column_has_times(column) ? 2 * FRAME_RANK - 1 : -1;
        const int rank = named >= 0 ? 2 * named : unnamed;
        if (rank >= 0 && (best == NOT_FOUND || rank < best_rank)) {
            best = i;
            best_rank = rank;
        }
        if (plan->roles[i] != ROLE_DROPPED && !ks_column_is_text(table, column) && numeric++ == 0)
            first = i;
    }
    const Setting *param = ks_track_setting(plan->reader, plan->like, OPT_PARAM);
    const bool is_shape = param->given ? !ks_setting_is(param, PARAM_TIME)
                                       : ks_key_traits(plan->reader, plan->like).are_controls;
    return best == NOT_FOUND && !table->has_header && numeric >= 2 && !is_shape ? first : best;
}

static bool find_time(const Plan *plan, size_t *time)
{
    const Setting *flag = &plan->reader->flags[OPT_TIME];
    if (flag->given && !ks_is_word(flag->text, "none"))
        return find_one(plan, OPT_TIME, ks_span(flag->text), time);
    /* Under --time none, a column that is named as time is dropped, and an unnamed one is a value.
     */
    *time = flag->given && !plan->table->has_header ? NOT_FOUND : default_time(plan);
    return true;
}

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
    if (plan->roles[i] != ROLE_FREE)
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
    const size_t exact = find_exact(plan->table, spec);
    bool found = exact != NOT_FOUND;
    if (found && ks_column_is_empty(plan->table, &plan->table->columns[exact]))
        return refuse_spec(plan, OPT_COLUMNS, spec, "is an empty column");
    if (found)
        pick(plan, exact);
    for (size_t i = 0; exact == NOT_FOUND && i < plan->table->count; i++)
        if (matches_glob(plan, spec, i)) {
            offer(plan, i, left_out);
            found = true;
        }
    return found || refuse_spec(plan, OPT_COLUMNS, spec, "matches no column");
}

static bool pick_values(Plan *plan)
{
    const Setting *flag = ks_first_use(plan->reader->flags, OPT_COLUMNS);
    Listing left_out = {""};
    for (size_t i = 0; !flag && i < plan->table->count; i++)
        offer(plan, i, &left_out);
    for (; flag; flag = flag->next) {
        Span list = ks_span(flag->text);
        const bool is_one_name = find_exact(plan->table, list) != NOT_FOUND;
        for (Span spec; ks_next_item(&list, is_one_name ? '\0' : ',', &spec);)
            if (!pick_spec(plan, spec, &left_out))
                return false;
    }
    if (*left_out.text)
        ks_note(plan->reader->report, 0, "text is left out: column %s", left_out.text);
    return true;
}

static bool mark_given_rotations(Plan *plan)
{
    for (const Setting *flag = ks_first_use(plan->reader->flags, OPT_QUATERNION); flag;
         flag = flag->next) {
        Span list = ks_span(flag->text);
        plan->rotation_count++;
        for (Span spec; ks_next_item(&list, ',', &spec);) {
            size_t i;
            if (!find_one(plan, OPT_QUATERNION, spec, &i))
                return false;
            if (plan->rotations[i] || plan->roles[i] == ROLE_TIME)
                return refuse_spec(plan, OPT_QUATERNION, spec,
                                   "is the time, or is in a rotation already");
            plan->rotations[i] = plan->rotation_count;
            pick(plan, i);
        }
    }
    return true;
}

/* qx qy qz qw, bare or after one prefix such as "head." */
static bool mark_named_rotations(Plan *plan)
{
    static const char *const endings[] = {"qx", "qy", "qz", "qw"};
    for (size_t k = 0; k < plan->picked_count; k++) {
        const char *name = plan->table->columns[plan->picked[k]].name;
        const size_t size = name ? strlen(name) : 0;
        if (size < 2 || !ks_is_word(name + size - 2, "qx") ||
            (size > 2 && !strchr("._ ", name[size - 3])))
            continue;
        size_t found[4], count = 0;
        for (size_t axis = 0; axis < 4; axis++) {
            if (!find_named(plan, "", (Span){name, size - 2}, endings[axis], &found[axis]))
                return false;
            count += found[axis] != NOT_FOUND && plan->roles[found[axis]] == ROLE_VALUE &&
                     !plan->rotations[found[axis]];
        }
        plan->rotation_count += count == 4;
        for (size_t axis = 0; count == 4 && axis < 4; axis++)
            plan->rotations[found[axis]] = plan->rotation_count;
    }
    return true;
}

/* A column's tangent columns: for both sides, coming in, and going out. */
static bool find_tangents(Plan *plan, size_t i, Column *tangents[3])
{
    static const char *const endings[] = {"_tangent", "_in", "_out"};
    const char *name = plan->table->columns[i].name;
    for (size_t k = 0; k < 3; k++) {
        size_t found = NOT_FOUND;
        if (name && !find_named(plan, "", ks_span(name), endings[k], &found))
            return false;
        if (name && k == 0 && found == NOT_FOUND &&
            ks_key_traits(plan->reader, plan->like).have_tangents &&
            !find_named(plan, "d", ks_span(name), "", &found))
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
        Column *tangents[3];
        if (!find_tangents(plan, plan->picked[k], tangents))
            return false;
        for (size_t side = 0; side < 3 && plan->roles[plan->picked[k]] == ROLE_VALUE; side++)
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
    if (!find_named(plan, "", ks_span(name), "", &i))
        return false;
    if (i == NOT_FOUND || plan->roles[i] != ROLE_FREE)
        return true;
    Column *column = &plan->table->columns[i];
    if (wants_words ? column->holds_words && ks_column_is_text(plan->table, column) : applies) {
        *special = column;
        plan->roles[i] = ROLE_SPECIAL;
    } else if (strcmp(name, "segment") == 0 && !plan->reader->flags[OPT_COLUMNS].given) {
        ks_note(plan->reader->report, 0,
                "the segment column is read as a value; -s bezier reads these rows as control "
                "polygons");
    }
    return true;
}

/* Columns that are special only where they apply. */
static bool find_specials(Plan *plan)
{
    const KeyTraits traits = ks_key_traits(plan->reader, plan->like);
    Column **fields = plan->fields;
    return take_special(plan, "weight", traits.are_controls, false, &fields[KEY_WEIGHT]) &&
           take_special(plan, "segment", traits.are_controls, false, &fields[KEY_SEGMENT]) &&
           take_special(plan, "tension", traits.have_tcb, false, &fields[KEY_TENSION]) &&
           take_special(plan, "continuity", traits.have_tcb, false, &fields[KEY_CONTINUITY]) &&
           take_special(plan, "bias", traits.have_tcb, false, &fields[KEY_BIAS]) &&
           take_special(plan, "interp", false, true, &fields[KEY_INTERP]) &&
           take_special(plan, "ease", false, true, &fields[KEY_EASE]) &&
           take_special(plan, "track", false, true, &plan->group);
}

static bool take_component(Plan *plan, size_t k, Component *component)
{
    Reader *reader = plan->reader;
    Table *table = plan->table;
    const size_t i = plan->picked[k];
    Column *column = &table->columns[i], *tangents[3];
    if (column->name)
        component->name = ks_copy_text(reader->pool, column->name);
    else if (table->has_header)
        component->name = ks_print(reader->pool, "c%zu", i + 1);
    component->place = i + 1;
    component->order = k;
    component->parts[PART_VALUE] = column->cells;
    return component->name && ks_check_numbers(reader, table, column) &&
           find_tangents(plan, i, tangents) &&
           ks_take_tangent(reader, table, tangents[1], tangents[0], &component->parts[PART_IN]) &&
           ks_take_tangent(reader, table, tangents[2], tangents[0], &component->parts[PART_OUT]);
}

static void note_rising_column(const Plan *plan)
{
    const Table *table = plan->table;
    size_t first = 0, row = 1;
    while (plan->roles[first] != ROLE_VALUE)
        first++;
    const Column *column = &table->columns[first];
    while (row < table->rows && column->cells[row] > column->cells[row - 1])
        row++;
    if (row == table->rows && row > 1 && plan->picked_count > 1 &&
        !plan->reader->flags[OPT_TIME].given)
        ks_note(plan->reader->report, 0,
                "the keys are read without times, though column %.60s rises; --time %zu makes it "
                "the time, and --time none says that it is not",
                column->name ? column->name : ks_show((double)first + 1).text, first + 1);
}

static bool add_planned(Plan *plan, size_t time, ClipKeys *clip)
{
    Reader *reader = plan->reader;
    Table *table = plan->table;
    if (plan->picked_count == 0)
        return FAIL(reader->report, 0,
                    "there is no column of values%s; add one, or see --columns and --time",
                    time == NOT_FOUND ? "" : " beside the time");
    Keys *keys = ks_table_keys(reader, table, plan->like, plan->picked_count);
    size_t *rotations = ks_alloc(&reader->scratch, plan->picked_count, sizeof *rotations);
    const bool is_timed = time != NOT_FOUND && !ks_is_word(reader->flags[OPT_TIME].text, "none");
    if (!keys || !rotations ||
        (is_timed && !ks_take_times(reader, table, &table->columns[time], clip, keys)))
        return false;
    for (size_t k = 0; k < plan->picked_count; k++) {
        rotations[k] = plan->rotations[plan->picked[k]];
        if (!take_component(plan, k, &keys->components[k]))
            return false;
    }
    for (KeyField field = 0; field < KEY_FIELD_COUNT; field++) {
        Column *column = plan->fields[field];
        if (!column || plan->roles[column - table->columns] != ROLE_SPECIAL)
            continue;
        if (!column->holds_words && !ks_check_numbers(reader, table, column))
            return false;
        keys->fields[field] = column->cells;
    }
    if (time == NOT_FOUND)
        note_rising_column(plan);
    if (!plan->group)
        return ks_add_tracks(reader, clip, keys, rotations);
    return ks_add_named_tracks(reader, clip, keys, rotations, plan->group->cells);
}

bool ks_table_tracks(Reader *reader, Table *table, const Keys *like, ClipKeys *clip)
{
    const size_t count = table->count;
    Plan plan = {.reader = reader,
                 .table = table,
                 .like = like,
                 .roles = ks_alloc(&reader->scratch, count, sizeof(Role)),
                 .by_name = ks_alloc(&reader->scratch, count, sizeof(size_t)),
                 .picked = ks_alloc(&reader->scratch, count, sizeof(size_t)),
                 .rotations = ks_alloc(&reader->scratch, count, sizeof(size_t))};
    if (!plan.roles || !plan.by_name || !plan.picked || !plan.rotations || !index_names(&plan))
        return false;
    reader->used.has[OPT_TIME] = reader->used.has[OPT_COLUMNS] = true;
    reader->used.has[OPT_QUATERNION] = true;
    for (size_t i = 0; i < count; i++)
        if (ks_column_is_empty(table, &table->columns[i]) || (i == 0 && is_index(table)))
            plan.roles[i] = ROLE_DROPPED;
    size_t time;
    if (!find_time(&plan, &time))
        return false;
    if (time != NOT_FOUND)
        plan.roles[time] = ROLE_TIME;
    return find_specials(&plan) && pick_values(&plan) && mark_given_rotations(&plan) &&
           drop_tangents_from_values(&plan) && mark_named_rotations(&plan) &&
           add_planned(&plan, time, clip);
}
