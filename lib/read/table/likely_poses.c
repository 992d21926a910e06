/* Columns that are read as plain numbers, though they are the matrix of a rotation or a pose. */
#include <math.h>

#include "read/table/plan.h"

/* How a matrix is laid out in neighbouring columns. */
typedef struct {
    size_t count;       /* of its numbers */
    size_t down, along; /* how many columns on the next row's number is, and the next in its row */
} MatrixLayout;

static bool are_free_numbers(const Plan *plan, size_t first, size_t count)
{
    for (size_t i = first; i < first + count; i++)
        if (plan->uses[i] != USE_FREE || plan->is_asked[i] ||
            ks_column_has_words(&plan->table->columns[i]))
            return false;
    return true;
}

static bool is_rigid(const Column *columns, const MatrixLayout *layout, size_t row)
{
    double rotation[9];
    double q[4];
    for (size_t k = 0; k < 9; k++) {
        rotation[k] = columns[k / 3 * layout->down + k % 3 * layout->along].cells[row];
        if (!(fabs(rotation[k]) < 1.01))
            return false;
    }
    /* The last row of a whole pose is 0 0 0 1. */
    for (size_t k = 0; layout->count == 16 && k < 4; k++)
        if (columns[3 * layout->down + k * layout->along].cells[row] != (k == 3 ? 1 : 0))
            return false;
    return ks_quaternion_of_matrix(rotation, q) <= 2e-3;
}

static bool is_matrix(const Plan *plan, size_t first, const MatrixLayout *layout)
{
    const Table *table = plan->table;
    if (first + layout->count > table->count || !are_free_numbers(plan, first, layout->count))
        return false;
    for (size_t row = 0; row < table->rows; row++)
        if (!is_rigid(table->columns + first, layout, row))
            return false;
    return true;
}

/* The places of a matrix's columns, row by row. NULL when out of memory. */
static const char *list_places(Pool *pool, size_t first, const MatrixLayout *layout)
{
    if (layout->along == 1)
        return ks_print(pool, "%zu-%zu", first + 1, first + layout->count);
    const char *list = "";
    for (size_t k = 0; list && k < layout->count; k++)
        list = ks_print(pool, "%s%s%zu", list, k ? "," : "",
                        first + 1 + k / 4 * layout->down + k % 4 * layout->along);
    return list;
}

bool ks_find_likely_pose(Plan *plan)
{
    /* The larger come first, as they hold smaller ones. OpenGL stores a pose by columns. */
    static const MatrixLayout layouts[] = {{16, 4, 1}, {16, 1, 4}, {12, 4, 1}, {9, 3, 1}};
    Reader *reader = plan->reader;
    if (plan->poses || plan->is_full_form || reader->options->columns)
        return true;
    for (size_t k = 0; k < sizeof layouts / sizeof *layouts; k++)
        for (size_t first = 0; first < plan->table->count; first++) {
            if (!is_matrix(plan, first, &layouts[k]))
                continue;
            plan->likely_pose_start = first;
            if (!(plan->likely_pose = list_places(&reader->scratch, first, &layouts[k])))
                return false;
            const size_t last = first + layouts[k].count;
            ks_guess(reader->report, 0,
                     "columns %zu to %zu are a rigid matrix, but are read as plain numbers; "
                     "--matrix %s keeps it rigid between keys, and --role %zu-%zu=value keeps this",
                     first + 1, last, plan->likely_pose, first + 1, last);
            return true;
        }
    return true;
}
