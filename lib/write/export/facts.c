/* -e joints and -e info. */
#include "curve/arc.h"
#include "keys/subset.h"
#include "write/export/export.h"

bool ks_prepare_joints(Output *out, Export *item)
{
    return ks_window_corners(out->pool, item->curve, &item->window, &item->breaks, out->report);
}

bool ks_write_joints(Exports *exports)
{
    static const char *const names[] = {[JOINT_NONE] = "none",
                                        [JOINT_C0] = "C0",
                                        [JOINT_G1] = "G1",
                                        [JOINT_C1] = "C1",
                                        [JOINT_C2] = "C2"};
    Sheet sheet;
    if (!ks_open_export_sheet(
            exports, &(Heading){(const char *const[]){"t", "continuity", NULL}, NULL, NULL},
            &sheet))
        return false;
    for (const Export *item = exports->items; item < exports->items + exports->count; item++) {
        if (!ks_start_export(exports, item, &sheet))
            return false;
        for (size_t i = 1;
             i + 1 < item->breaks.count && !exports->out->is_rehearsal && !exports->out->has_failed;
             i++) {
            ks_start_export_row(exports, item, &sheet);
            ks_cell_time(&sheet, item->breaks.items[i]);
            ks_cell_text(&sheet, names[ks_joint(item->curve, item->breaks.items + i - 1)]);
        }
    }
    ks_sheet_close(&sheet);
    return true;
}

/* Widens the bounds to hold the curve from one time to another. */
static bool widen_bounds(Output *out, Export *item, double from, double to)
{
    const ks_curve *curve = item->curve;
    double(*own)[2] = ks_alloc(out->pool, curve->dimension, sizeof *own);
    List breaks = {0};
    if (!own || !ks_check_repeats(curve, from, to, out->report) ||
        !ks_window_corners(out->pool, curve, &(Window){from, to, {0}}, &breaks, out->report))
        return false;
    ks_bounds(curve, &breaks, own);
    for (size_t c = 0; c < curve->dimension; c++) {
        ks_include(item->bounds[c], own[c][0]);
        ks_include(item->bounds[c], own[c][1]);
    }
    ks_release(out->pool, breaks.items);
    return true;
}

/* Over many cycles, the extremes lie in the first two, the last two, or those about the curve
 * itself. That does not hold for a rotation that goes on turning. */
static bool find_bounds(Output *out, Export *item)
{
    const ks_curve *curve = item->curve;
    const double from = item->window.from;
    const double to = item->window.to;
    const double reach = 2 * (ks_end(curve) - ks_start(curve));
    const bool turns_on = curve->is_rotation && (curve->outside[0] == OUTSIDE_CYCLE_OFFSET ||
                                                 curve->outside[1] == OUTSIDE_CYCLE_OFFSET);
    const double early =
        ks_repeats(curve, 0) && !turns_on ? ks_clamp(ks_start(curve) - reach, from, to) : from;
    const double late =
        ks_repeats(curve, 1) && !turns_on ? ks_clamp(ks_end(curve) + reach, from, to) : to;
    if (!(item->bounds = ks_alloc(out->pool, curve->dimension, sizeof *item->bounds)))
        return false;
    for (size_t c = 0; c < curve->dimension; c++) {
        item->bounds[c][0] = INFINITY;
        item->bounds[c][1] = -INFINITY;
    }
    return widen_bounds(out, item, early, late) &&
           ((early == from && late == to) ||
            (widen_bounds(out, item, from, ks_min(from + reach, to)) &&
             widen_bounds(out, item, ks_max(to - reach, from), to)));
}

bool ks_prepare_info(Output *out, Export *item)
{
    const ks_curve *curve = item->curve;
    if (!find_bounds(out, item))
        return false;
    Pool pool = {0};
    const Arc *arc = ks_arc_new(&pool, curve, out->report);
    const Locus from = ks_locate(curve, item->window.from, item->window.from, 0);
    const Locus to = ks_locate(curve, item->window.to, item->window.to, 0);
    item->length = arc ? ks_length(arc, &to) - ks_length(arc, &from) : 0;
    ks_pool_free(&pool);
    return arc != NULL;
}

bool ks_write_info(Exports *exports)
{
    static const char *const names[] = {"clip", "track",  "type",      "keys", "from",
                                        "to",   "length", "component", "min",  "max"};
    Sheet sheet;
    if (!ks_sheet_open(exports->out, names, sizeof names / sizeof *names, &sheet))
        return false;
    for (const Export *item = exports->items; item < exports->items + exports->count; item++) {
        const Track *track = item->track;
        if (!ks_start_export(exports, item, &sheet))
            return false;
        for (size_t c = 0; c < track->curve->dimension; c++) {
            if (track->orders[c] == HIDDEN_ORDER)
                continue;
            ks_cell_text(&sheet, *item->clip->name ? item->clip->name
                                                   : ks_show((double)item->clip->index).text);
            ks_cell_text(&sheet, track->label);
            ks_cell_text(&sheet, track->type);
            ks_cell_count(&sheet, track->key_count);
            ks_cell_time(&sheet, item->window.from);
            ks_cell_time(&sheet, item->window.to);
            ks_cell_value(&sheet, item->length);
            ks_cell_text(&sheet, track->names[c]);
            ks_cell_value(&sheet, item->bounds[c][0]);
            ks_cell_value(&sheet, item->bounds[c][1]);
        }
    }
    ks_sheet_close(&sheet);
    return true;
}
