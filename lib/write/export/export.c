#include "write/export/export.h"

#include <stdlib.h>

#include "curve/corners.h"

/* Whether a track must be written out to one end of its clip, because what is read back would not
 * go on as it does. Only a whole track in a document keeps its extrapolation. */
static bool spans_clip(const Output *out, const Track *track, size_t side)
{
    const ExportKind *export = out->options->export;
    const GridOptions *asked = &out->options->samples.grid;
    const Outside mode = track->curve->outside[side];
    if (mode == OUTSIDE_HOLD || mode == OUTSIDE_ERROR || mode == OUTSIDE_EMPTY || !track->is_timed)
        return false;
    if (!export || out->format->holds & HOLDS_PICTURE)
        return true;
    const bool keeps_mode =
        export->is_document && out->format->holds & HOLDS_DOCUMENT && !asked->from && !asked->to;
    return export->is_curve && !keeps_mode;
}

bool ks_export_window(Output *out, Export *item)
{
    const GridOptions *asked = &out->options->samples.grid;

    const ks_curve *curve = item->track->curve;
    Window *window = &item->window;
    const List *inserts = &window->inserts;
    if (!ks_asked_range(asked, item->clip, window, out->report) ||
        !ks_check_poles(curve, window->from, window->to, out->report) ||
        !ks_list_moments(out->pool, item->clip, out->options->inserts, &window->inserts,
                         out->report))
        return false;
    for (size_t i = 0; i < inserts->count; i++)
        if (inserts->items[i] < window->from || inserts->items[i] > window->to)
            return FAIL(out->report, 0,
                        "--insert %s is outside the range from %s to %s; give a time within it",
                        ks_show_time(out->report, inserts->items[i]).text,
                        ks_show_time(out->report, window->from).text,
                        ks_show_time(out->report, window->to).text);
    /* A shape's own range trims it. */
    const bool is_trimmed = item->clip->is_shape && item->clip->has_range;
    if (!asked->from && !is_trimmed && !spans_clip(out, item->track, 0))
        window->from = ks_min(ks_start(curve), window->to);
    if (!asked->to && !is_trimmed && !spans_clip(out, item->track, 1))
        window->to = ks_max(ks_end(curve), window->from);
    if (curve->gaps.count > 0 && out->options->export && out->options->export->is_curve)
        ks_note(out->report, 0,
                "keys and polygons cannot be empty, so they hold their value across each gap");
    qsort(inserts->items, inserts->count, sizeof(double), ks_compare_doubles);
    return ks_check_range(item->track, window->from, window->to, out->report);
}

bool ks_approximate_export(Output *out, Export *item, double bound)
{
    const ks_curve *curve = item->track->curve;
    if (!ks_check_bound(curve, bound, out->report))
        return false;
    item->curve =
        ks_approximate(out->pool, curve, &item->window, ROUNDING_ROOM * bound, out->report);
    return item->curve != NULL;
}

/* Where rows name their track, tracks share columns by the bare names of their components. */
static bool name_components(const Exports *exports, const Export *item, Names *names)
{
    Pool *pool = exports->out->pool;
    const Track *track = item->track;
    for (size_t c = 0; c < track->curve->dimension; c++) {
        const char *name = exports->has_tracks ? track->names[c]
                                               : ks_column_name(pool, track->name, track->names[c],
                                                                track->curve->dimension);
        if (!ks_names_claim(pool, names, name, c + 1))
            return false;
    }
    return true;
}

/* Finds the columns of all tracks' components, and for each track which of them it fills. */
static bool share_columns(Exports *exports)
{
    Pool *pool = exports->out->pool;
    Names *shared = &exports->components;
    Names *own = ks_alloc(pool, exports->count, sizeof *own);
    for (size_t i = 0; i < exports->count; i++) {
        if (!own || !name_components(exports, &exports->items[i], &own[i]))
            return false;
        exports->out->report->source = exports->items[i].clip->source;
        if (!exports->has_tracks &&
            !ks_check_same_columns(own[i].items, own[i].count, own->items, own->count,
                                   exports->items->clip, exports->out->report))
            return false;
        for (size_t c = 0; c < own[i].count; c++)
            if (ks_names_add(pool, shared, ks_span(own[i].items[c])) == NOT_FOUND)
                return false;
    }
    for (size_t i = 0; i < exports->count; i++) {
        if (!(exports->items[i].sources = ks_alloc(pool, shared->count, sizeof(size_t))))
            return false;
        for (size_t column = 0; column < shared->count; column++)
            exports->items[i].sources[column] =
                ks_names_find(&own[i], ks_span(shared->items[column]));
    }
    return true;
}

static bool add_names(Pool *pool, Names *names, const char *const *list)
{
    for (; list && *list; list++)
        if (!ks_names_claim(pool, names, *list, names->count + 1))
            return false;
    return true;
}

bool ks_open_export_sheet(Exports *exports, const Heading *heading, Sheet *sheet)
{
    Pool *pool = exports->out->pool;
    const Names *shared = &exports->components;
    Names names = {0};
    if ((heading->endings && shared->count == 0 && !share_columns(exports)) ||
        (exports->has_tracks && !add_names(pool, &names, (const char *const[]){"track", NULL})) ||
        !add_names(pool, &names, heading->before))
        return false;
    for (const char *const *ending = heading->endings; ending && *ending; ending++)
        for (size_t c = 0; c < shared->count; c++) {
            const bool is_special =
                heading->reserved && ks_is_word(shared->items[c], heading->reserved);
            const char *name = is_special
                                   ? ks_print(pool, "%s#%zu", shared->items[c], names.count + 1)
                                   : ks_print(pool, "%s%s", shared->items[c], *ending);
            if (!ks_names_claim(pool, &names, name, names.count + 1))
                return false;
        }
    return add_names(pool, &names, heading->after) &&
           ks_sheet_open(exports->out, names.items, names.count, sheet);
}

bool ks_start_export(const Exports *exports, const Export *item, Sheet *sheet)
{
    Output *out = exports->out;
    if (exports->has_tracks && out->format->raw_bytes)
        return FAIL(
            out->report, 0,
            "raw numbers cannot name their tracks; pick one with --track, or choose a text format");
    out->done = (double)(item - exports->items) / (double)exports->count;
    return !out->has_failed &&
           (item->track != item->clip->tracks || ks_sheet_clip(sheet, item->clip));
}

void ks_start_export_row(const Exports *exports, const Export *item, Sheet *sheet)
{
    if (exports->has_tracks)
        ks_cell_text(sheet, item->track->label);
}

void ks_component_cells(const Exports *exports, const Export *item, const double *values,
                        size_t stride, Sheet *sheet)
{
    for (size_t column = 0; column < exports->components.count; column++)
        if (!values || item->sources[column] == NOT_FOUND)
            ks_cell_blank(sheet);
        else
            ks_cell_value(sheet, values[item->sources[column] * stride]);
}
