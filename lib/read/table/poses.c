/* --euler and --matrix: columns that are a rotation in another form than a quaternion. */

#include <assert.h>
#include <math.h>
#include <string.h>

#include "read/table/plan.h"

static bool add_pose(Plan *plan, OptionId id, const Listed *flag, PoseColumns ***last)
{
    Reader *reader = plan->reader;
    PoseColumns *pose = **last = ks_alloc(reader->pool, 1, sizeof *pose);
    const bool is_euler = id == OPT_EULER;
    if (!pose || !ks_find_list(plan, id, ks_span(flag->subject), &pose->columns))
        return false;
    *last = &pose->next;
    pose->form = (RotationForm){is_euler ? ROTATION_AS_EULER : ROTATION_AS_MATRIX,
                                .turn = reader->options->turn};
    memcpy(pose->form.order, flag->order, sizeof flag->order);
    const size_t count = pose->columns.count;
    const bool is_matrix_size = count == 9 || count == 12 || count == 16;
    const bool has_right_size = is_euler ? count == 3 : is_matrix_size;
    if (!has_right_size)
        return FAIL(reader->report, 0, "--%s '%.60s' names %zu columns; give %s",
                    ks_option(id)->name, flag->text, count,
                    is_euler ? "three" : "9 for a rotation, or 12 or 16 for a pose");
    for (size_t k = 0; k < count; k++) {
        if (plan->uses[pose->columns.items[k]] != USE_FREE)
            return FAIL(
                reader->report, 0,
                "--%s '%.60s' has column %zu, which is empty or has another use; leave it out",
                ks_option(id)->name, flag->text, pose->columns.items[k] + 1);
        plan->uses[pose->columns.items[k]] = USE_HELD;
    }
    return true;
}

bool ks_find_poses(Plan *plan)
{
    PoseColumns **last = &plan->poses;
    for (const Listed *flag = plan->reader->options->eulers; flag; flag = flag->next)
        if (!add_pose(plan, OPT_EULER, flag, &last))
            return false;
    for (const Listed *flag = plan->reader->options->matrices; flag; flag = flag->next)
        if (!add_pose(plan, OPT_MATRIX, flag, &last))
            return false;
    return true;
}

/* Where number k of the rotation is among a pose's columns. A matrix of 12 or 16 has a translation
 * after each three. */
static size_t place_in_pose(const PoseColumns *pose, size_t k)
{
    return pose->columns.count > 9 ? k + k / 3 : k;
}

/* One row's quaternion; NaN if it has none of the numbers. */
static bool convert_row(const Plan *plan, const PoseColumns *pose, size_t row, double q[4])
{
    const size_t width = ks_rotation_width(&pose->form);
    const size_t line = ks_table_line(plan->table, row);
    double cells[16] = {[15] = 1}; /* so a smaller matrix passes the test of the last row */
    double numbers[MOST_ROTATION_NUMBERS] = {0};
    size_t missing = 0;
    for (size_t k = 0; k < pose->columns.count; k++)
        cells[k] = plan->table->columns[pose->columns.items[k]].cells[row];
    for (size_t k = 0; k < width; k++) {
        numbers[k] = cells[place_in_pose(pose, k)];
        missing += isnan(numbers[k]) != 0;
    }
    q[0] = q[1] = q[2] = q[3] = NAN;
    if (missing > 0)
        return missing == width ||
               FAIL(plan->reader->report, line,
                    "this rotation lacks a number; give all %zu, or none", width);
    if (pose->form.kind == ROTATION_AS_EULER) {
        ks_quaternion_of_euler(pose->form.order, numbers, pose->form.turn, q);
        return true;
    }
    if (fabs(cells[12]) + fabs(cells[13]) + fabs(cells[14]) + fabs(cells[15] - 1) > 1e-3)
        return FAIL(plan->reader->report, line,
                    "this matrix's last row is not 0 0 0 1; if it is stored by columns, give "
                    "--matrix the columns row by row");
    return ks_quaternion_of_matrix(numbers, q) <= 2e-3 ||
           FAIL(plan->reader->report, line,
                "this matrix is not rigid: it scales, shears or mirrors; check the order of its "
                "columns, or drop --matrix to read plain numbers");
}

/* A rotation goes the short way from key to key, so angles that spin lose their whole turns. */
static void note_whole_turns(const Plan *plan, const PoseColumns *pose)
{
    const Table *table = plan->table;
    const double turn = pose->form.turn;
    const double nearly_whole = 0.9999 * turn; /* as 6.283 is */
    for (size_t k = 0; k < pose->columns.count; k++) {
        const Column *column = &table->columns[pose->columns.items[k]];
        for (size_t row = 1; row < table->rows; row++) {
            const double from = column->cells[row - 1];
            const double to = column->cells[row];
            const bool spins = fabs(from) >= nearly_whole || fabs(to) >= nearly_whole;
            if (!spins || !(fabs(to - from) >= turn / 2))
                continue;
            Shown place;
            ks_guess(plan->reader->report, ks_table_line(table, row),
                     "%s goes from %s to %s here, but --euler takes the short way and loses whole "
                     "turns; add keys between them, or drop --euler to interpolate plain angles",
                     ks_column_label(table, column, &place), ks_show(from).text, ks_show(to).text);
            return;
        }
    }
}

/* The component that a column became. */
static Component *component_of(const Keys *keys, size_t column)
{
    Component *component = keys->components;
    while (component->place != column + 1) {
        component++;
        assert(component < keys->components + keys->dimension);
    }
    return component;
}

/* Makes four components of a pose's rotation, and takes the values from those that it was in. */
static bool convert_pose(const Plan *plan, PoseColumns *pose, size_t number, const Keys *keys,
                         Component out[4])
{
    Pool *pool = plan->reader->pool;
    const size_t width = ks_rotation_width(&pose->form);
    size_t first = SIZE_MAX;
    if (pose->form.kind == ROTATION_AS_EULER)
        note_whole_turns(plan, pose);
    for (size_t k = 0; k < width; k++) {
        Component *old = component_of(keys, pose->columns.items[place_in_pose(pose, k)]);
        pose->form.names[k] = old->name;
        pose->form.places[k] = old->order;
        first = ks_fewer(first, old->order);
        old->parts[PART_VALUE] = NULL;
    }
    for (size_t k = 0; k < width; k++)
        pose->form.places[k] -= first;
    for (size_t c = 0; c < 4; c++) {
        /* Only the first pose can be plain qx to qw. Others are named after their first column. */
        const char *name = number == 0 ? ks_print(pool, "q%c", "xyzw"[c])
                                       : ks_print(pool, "%s.q%c", pose->form.names[0], "xyzw"[c]);
        out[c] = (Component){name, .order = first, .form = &pose->form, .axis = "xyzw"[c],
                             .parts = {ks_doubles(pool, keys->count)}};
        if (!name || !out[c].parts[PART_VALUE])
            return false;
    }
    for (size_t row = 0; row < keys->count; row++) {
        double q[4];
        if (!convert_row(plan, pose, row, q))
            return false;
        for (size_t c = 0; c < 4; c++)
            out[c].parts[PART_VALUE][row] = q[c];
    }
    return true;
}

bool ks_convert_poses(const Plan *plan, Keys *keys, size_t **rotations)
{
    if (!plan->poses)
        return true;
    /* The quaternions are made behind room for the old components, and then all are packed. Each
     * pose has at least three columns and adds four, so this is room enough. */
    Component *components = ks_alloc(plan->reader->pool, 3 * keys->dimension, sizeof *components);
    size_t *numbers = ks_alloc(&plan->reader->scratch, 3 * keys->dimension, sizeof *numbers);
    if (!components || !numbers)
        return false;
    size_t added = 0;
    for (PoseColumns *pose = plan->poses; pose; pose = pose->next, added += 4)
        if (!convert_pose(plan, pose, added / 4, keys, components + keys->dimension + added))
            return false;
    size_t count = 0;
    for (size_t c = 0; c < keys->dimension + added; c++) {
        const bool is_new = c >= keys->dimension;
        const Component *component = is_new ? &components[c] : &keys->components[c];
        if (!component->parts[PART_VALUE])
            continue;
        numbers[count] =
            is_new ? plan->rotation_count + 1 + (c - keys->dimension) / 4 : (*rotations)[c];
        components[count++] = *component;
    }
    keys->components = components;
    keys->dimension = count;
    *rotations = numbers;
    return true;
}
