/* Which traces share a panel. In one clip, those of a figure do, while their scales are alike. Of
 * several clips, the traces of the same column do, so that they lie over each other. */
#include <string.h>

#include "write/plot/plot.h"

enum { MOST_PANELS = 60, MOST_TRACES = 4 };

/* A trace keeps at least this share of its panel's height. */
#define LEAST_SHARE 0.125

static Panel *add_panel(Plot *plot, const Trace *first, size_t rank)
{
    if (plot->panel_count == MOST_PANELS)
        return NULL;
    Panel *panel = &plot->panels[plot->panel_count++];
    *panel = (Panel){first->figure->title,
                     .ranges = {{plot->window.from, plot->window.to}, {INFINITY, -INFINITY}},
                     .box = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}, {INFINITY, -INFINITY}},
                     .rank = rank,
                     .axes = {0, 1, 2},
                     .least_span = INFINITY,
                     .first = first};
    return panel;
}

/* 0 for a component that is still but for rounding. */
static double span_of(const double range[2])
{
    const double span = range[1] - range[0];
    return span > 4 * FLT_EPSILON * ks_min(fabs(range[0]), 1) ? span : 0;
}

static bool is_like_scale(const Panel *panel, const double bounds[2])
{
    const double span = span_of(bounds);
    const double least = span > 0 ? ks_min(span, panel->least_span) : panel->least_span;
    const double all =
        ks_max(panel->ranges[1][1], bounds[1]) - ks_min(panel->ranges[1][0], bounds[0]);
    return panel->trace_count < MOST_TRACES && least >= LEAST_SHARE * all;
}

static bool is_only_column(const Plot *plot, const Figure *figure)
{
    const bool is_first = figure == plot->figures || figure[-1].clip != figure->clip;
    const bool is_last =
        figure + 1 == plot->figures + plot->figure_count || figure[1].clip != figure->clip;
    return is_first && is_last && figure->drawn->dimension == 1;
}

/* Files of one column each are compared whatever they call it. */
static bool is_same_column(const Plot *plot, const Trace *a, const Trace *b)
{
    return (is_only_column(plot, a->figure) && is_only_column(plot, b->figure)) ||
           (strcmp(a->figure->export.track->name, b->figure->export.track->name) == 0 &&
            strcmp(a->figure->names[a->component], b->figure->names[b->component]) == 0);
}

/* NULL if there is no room for another. */
static Panel *find_panel(Plot *plot, const Trace *trace)
{
    const Figure *figure = trace->figure;
    const bool is_rotation = !figure->quantity && figure->export.track->curve->is_rotation;
    for (Panel *panel = plot->panels; panel < plot->panels + plot->panel_count; panel++)
        if (plot->clip_count > 1
                ? is_same_column(plot, panel->first, trace)
                : panel->first->figure == figure &&
                      (is_rotation || is_like_scale(panel, figure->bounds[trace->component])))
            return panel;
    return add_panel(plot, trace, 1);
}

/* What tells a clip from the others: its file, its type, its parameter, or several of these. */
static const char *clip_label(const Plot *plot, const Figure *figure)
{
    const ks_clip *clip = figure->export.clip;
    const Track *track = figure->export.track;
    const char *param = clip->tracks->param;
    bool has_files = false;
    bool has_types = false;
    bool has_params = false;
    for (size_t i = 0; i < plot->clip_count; i++) {
        const ks_clip *other = plot->clips[i];
        const bool is_same_file = strcmp(other->source, clip->source) == 0;
        const bool has_other_param =
            param && other->tracks->param && strcmp(param, other->tracks->param) != 0;
        has_files |= !is_same_file;
        has_params |= has_other_param;
        has_types |= is_same_file && other != clip && !has_other_param;
    }
    return ks_print(plot->out->pool, "%s%s%s%s%s", has_files ? ks_file_name(clip) : "",
                    has_files && has_types ? " " : "", has_types ? track->type : "",
                    has_params && (has_files || has_types) ? " " : "", has_params ? param : "");
}

/* False when out of memory. A trace that gets no panel is left out. */
static bool add_graph(Plot *plot, const Figure *figure, size_t component)
{
    Trace *trace = &plot->traces[plot->trace_count];
    const double *bounds = figure->bounds[component];
    *trace = (Trace){figure, .component = component, .label = figure->names[component]};
    Panel *panel = trace->panel = find_panel(plot, trace);
    if (!panel) {
        ks_guess(plot->out->report, 0,
                 "only the first %d panels are drawn; pick some with --track or --columns",
                 MOST_PANELS);
        return true;
    }
    plot->trace_count++;
    trace->colour = panel->trace_count++;
    ks_include(panel->ranges[1], bounds[0]);
    ks_include(panel->ranges[1], bounds[1]);
    if (span_of(bounds) > 0)
        panel->least_span = ks_min(panel->least_span, span_of(bounds));
    if (plot->clip_count == 1) {
        /* A vector's component has its own colour, in whatever panel. */
        trace->colour = figure->drawn->dimension <= MOST_TRACES ? component : trace->colour;
        return true;
    }
    const Track *track = figure->export.track;
    trace->colour = figure->clip;
    if (panel->first == trace)
        panel->title = figure->quantity
                           ? trace->label
                           : ks_column_name(plot->out->pool, track->name, track->names[component],
                                            track->curve->dimension);
    return panel->title && (trace->label = clip_label(plot, figure));
}

/* Picks how a path of three components is seen. It is turned, and never mirrored. */
static void choose_view(const Plot *plot, Panel *panel)
{
    /* Only glTF and BVH have a model, and both have y up. */
    const size_t up = plot->clips[0]->model ? 1 : 2;
    const size_t level = up == 1 ? 2 : 1; /* the other axis of the floor, beside x */
    const bool is_long = span_of(panel->box[level]) > 1.5 * span_of(panel->box[0]);
    panel->axes[RIGHT] = is_long ? level : 0;
    panel->axes[AWAY] = is_long ? 0 : level;
    panel->axes[UP] = up;
    /* Right, away and up are right-handed, as x, y and z are in that cyclic order. */
    panel->comes_nearer = panel->axes[AWAY] != (panel->axes[RIGHT] + 1) % 3;
}

static bool add_paths(Plot *plot)
{
    plot->traces[0].figure = plot->figures;
    Panel *panel = add_panel(plot, plot->traces, 3);
    for (const Figure *figure = plot->figures; panel && figure < plot->figures + plot->figure_count;
         figure++) {
        const Track *track = figure->export.track;
        const char *label = plot->figure_count > 1 || *track->name ? track->label : "path";
        if (plot->clip_count > 1 && !(label = clip_label(plot, figure)))
            return false;
        plot->traces[plot->trace_count++] = (Trace){figure, panel, 0, panel->trace_count++, label};
        panel->rank = figure->drawn->dimension == 3 ? panel->rank : 2;
        if (figure->drawn->dimension > 3)
            ks_note(plot->out->report, 0,
                    "the path is of %.60s and %.60s only; --columns picks two or three others, and "
                    "--plot graph shows all",
                    figure->names[0], figure->names[1]);
        for (size_t c = 0; c < panel->rank; c++) {
            ks_include(panel->box[c], figure->bounds[c][0]);
            ks_include(panel->box[c], figure->bounds[c][1]);
        }
        if (plot->figure_count > 1)
            panel->title = "";
    }
    if (panel && panel->rank == 3 && span_of(panel->box[2]) == 0)
        panel->rank = 2;
    if (panel && panel->rank == 3)
        choose_view(plot, panel);
    return true;
}

bool ks_plan_panels(Plot *plot)
{
    size_t most = 0;
    for (size_t i = 0; i < plot->figure_count; i++)
        most += plot->figures[i].drawn->dimension;
    plot->traces = ks_alloc(plot->out->pool, most, sizeof(Trace));
    plot->panels = ks_alloc(plot->out->pool, MOST_PANELS, sizeof(Panel));
    if (!plot->traces || !plot->panels)
        return false;
    if (plot->is_path)
        return add_paths(plot);
    for (const Figure *figure = plot->figures; figure < plot->figures + plot->figure_count;
         figure++)
        for (size_t c = 0; c < figure->drawn->dimension; c++)
            if (!add_graph(plot, figure, c))
                return false;
    /* In a grid, a table's names need the room more than its type does. */
    for (Panel *panel = plot->panels;
         plot->panel_count > 3 && panel < plot->panels + plot->panel_count; panel++)
        if (panel->title == panel->first->figure->export.track->type)
            panel->title = "";
    return true;
}
