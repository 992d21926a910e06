/* -e joints and -e info. */
#include "curve/arc.h"
#include "write/export.h"

bool ks_prepare_joints(Output *out, Export *item)
{
    return ks_window_breaks(out->pool, item->curve, &item->window, &item->breaks, out->report);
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

bool ks_prepare_info(Output *out, Export *item)
{
    const ks_curve *curve = item->curve;
    if (!ks_prepare_joints(out, item) ||
        !(item->bounds = ks_alloc(out->pool, curve->dimension, sizeof *item->bounds)))
        return false;
    ks_bounds(curve, &item->breaks, item->bounds);
    Pool pool = {0};
    const Arc *arc = ks_arc_new(&pool, curve, out->report);
    const Locus from = ks_locate(curve, item->window.from, item->window.from, 0),
                to = ks_locate(curve, item->window.to, item->window.to, 0);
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
