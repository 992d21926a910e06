/* -e keys as a table, for the curves that a table can hold. */
#include <string.h>

#include "keys/column_names.h"
#include "write/export/key_walk.h"

/* A table knows a rotation only by its columns' names. */
static bool is_named_as_rotation(const Track *track)
{
    const char *const *names = track->names;
    const uint8_t *own = track->curve->axes;
    uint8_t axes[4];
    (void)ks_find_axes(names, axes);
    size_t place = 0;
    while (names[own[0]][place] && names[own[0]][place] == names[own[1]][place])
        place++;
    return memcmp(axes, own, sizeof axes) == 0 && names[own[0]][place] &&
           ks_names_rotation(names[own[0]], place);
}

/* Why a table cannot hold a track's keys; NULL if it can. */
static const char *obstacle(const Export *item, const KeyNeeds *needs)
{
    const char *reason = NULL;
    if (needs->needs_points)
        reason = "has weights or a degree above 3";
    else if (needs->has_handles)
        reason = "has handles";
    else if (item->is_constant_speed)
        reason = "has a constant speed";
    if (item->track->curve->is_rotation &&
        (reason || needs->rotation || !is_named_as_rotation(item->track)))
        return "is a rotation";
    return reason;
}

static bool gather_needs(const Exports *exports, KeyNeeds *all, bool *has_straight)
{
    for (const Export *item = exports->items; item < exports->items + exports->count; item++) {
        const KeyNeeds needs = ks_key_needs(item->curve);

        exports->out->report->source = item->clip->source;
        const char *reason = obstacle(item, &needs);
        if (reason)
            return FAIL(exports->out->report, 0,
                        "a table cannot hold the keys of %.60s, which %s; use -f json",
                        item->track->label, reason);
        all->style = ks_richer_style(needs.style, all->style);
        all->has_eases |= needs.has_eases;
        *has_straight |= needs.has_mixed_styles || needs.style != SEGMENT_CURVE;
    }
    return true;
}

static void word_cell(Sheet *sheet, const char *word)
{
    if (word)
        ks_cell_text(sheet, word);
    else
        ks_cell_blank(sheet);
}

bool ks_write_key_table(Exports *exports)
{
    static const char *const interps[] = {
        [SEGMENT_STEP] = "step", [SEGMENT_LINE] = "linear", [SEGMENT_CURVE] = NULL};
    KeyNeeds needs = {.style = SEGMENT_STEP};
    bool has_interp = false;
    if (!gather_needs(exports, &needs, &has_interp))
        return false;
    const bool has_tangents = needs.style == SEGMENT_CURVE;
    const char *time_name = exports->items->clip->axis.name;
    const char *after[] = {"interp", needs.has_eases ? "ease" : NULL, NULL};
    const Heading heading = {
        (const char *const[]){time_name && ks_time_rank(ks_span(time_name)) >= 0 ? time_name : "t",
                              NULL},
        (const char *const[]){"", has_tangents ? "_in" : NULL, "_out", NULL}, after + !has_interp};
    Sheet sheet;
    if (!ks_open_export_sheet(exports, &heading, &sheet))
        return false;
    for (Export *item = exports->items; item < exports->items + exports->count; item++) {
        KeyWalk key;
        if (!ks_start_export(exports, item, &sheet) ||
            !ks_key_walk_start(exports->out->pool, item, &key))
            return false;
        while (!exports->out->has_failed && ks_next_key(&key)) {
            ks_start_export_row(exports, item, &sheet);
            ks_cell_time(&sheet, key.t);
            ks_component_cells(exports, item, key.value, 1, &sheet);
            for (size_t side = 0; has_tangents && side < 2; side++)
                ks_component_cells(
                    exports, item,
                    key.sides[side].kind == SIDE_NONE ? NULL : key.sides[side].values, 1, &sheet);
            if (has_interp)
                word_cell(&sheet, interps[key.style]);
            if (needs.has_eases)
                word_cell(&sheet, key.ease ? ks_ease_name(key.ease).text : NULL);
        }
    }
    ks_sheet_close(&sheet);
    return true;
}
