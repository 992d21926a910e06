#include "sample/lists.h"

#include "wrap/wrap.h"

static bool add_within(Pool *pool, const List *times, const Retiming *retiming,
                       const Window *window, List *list)
{
    for (size_t i = 0; i < times->count; i++) {
        const double t = retiming ? ks_retimed(retiming, times->items[i]) : times->items[i];
        if (t >= window->from && t <= window->to && !ks_list_add(pool, list, t))
            return false;
    }
    return true;
}

bool ks_list_within(Pool *pool, const List *times, const Window *window, List *list)
{
    return add_within(pool, times, NULL, window, list);
}

bool ks_list_keys(Pool *pool, const ks_clip *clip, const Window *window, List *list)
{
    for (size_t i = 0; i < clip->track_count; i++) {
        const List times = ks_key_times(&clip->tracks[i]);
        if (!add_within(pool, &times, NULL, window, list))
            return false;
    }
    ks_list_sort_unique(list);
    return true;
}

bool ks_list_table_rows(Pool *pool, const ks_clip *clip, const Window *window, List *list)
{
    const TableRows *rows = &clip->rows;
    if (rows->count == 0)
        return ks_list_keys(pool, clip, window, list);
    for (size_t i = 0; i < rows->count; i++)
        if (!add_within(pool, &rows->sets[i].times, rows->is_retimed ? &rows->retiming : NULL,
                        window, list))
            return false;
    ks_list_sort_unique(list);
    return true;
}
