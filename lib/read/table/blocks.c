/* Blocks of rows between blank lines, which GNU spline and gnuplot take as data sets. */
#include "read/table/plan.h"

/* Whether the time falls at the start of some block, and nowhere else. */
static bool times_start_again(const Plan *plan)
{
    const double *blocks = plan->table->blocks;
    bool has_restart = false;
    for (size_t row = 1; row < plan->table->rows; row++) {
        if (ks_time_between(&plan->times, row - 1, row) >= 0)
            continue;
        if (blocks[row] == blocks[row - 1])
            return false;
        has_restart = true;
    }
    return has_restart;
}

bool ks_find_blocks(Plan *plan)
{
    const ReadOptions *options = plan->reader->options;
    if (!plan->table->blocks || options->group || options->may_sort || !times_start_again(plan))
        return true;
    if (options->needs_lines)
        return FAIL(plan->reader->report, 0,
                    "the blocks between blank lines are series, one after another, so they cannot "
                    "be streamed; drop --stream");
    if (!(plan->group = ks_alloc(&plan->reader->scratch, 1, sizeof(Column))))
        return false;
    plan->group->cells = plan->table->blocks;
    return true;
}
