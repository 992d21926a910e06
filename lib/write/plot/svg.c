/* A plot as SVG: each trace, with the keys, samples, polygons and arrows that mark it. */
#include "write/plot/svg.h"

#include "write/writers.h"

enum { PAGE_BUDGET = 6000, LEAST_BUDGET = 400 };

/* The page's point for the track at t, and in *heading, its velocity on the page. */
static Dot locate_dot(const Trace *trace, double t, Dot *heading)
{
    const Panel *panel = trace->panel;
    const Figure *figure = trace->figure;
    const size_t lane = trace->component % LANES;
    Jet jets[LANES];
    double point[3] = {0};
    double slope[3] = {0};
    ks_curve_jets(figure->quantity ? figure->drawn : figure->export.track->curve, t, t, 1,
                  trace->component - lane, jets);
    for (size_t c = 0; c < panel->rank; c++) {
        point[c] = jets[lane + c].value;
        slope[c] = jets[lane + c].d1;
    }
    const Dot velocity = panel->rank == 1 ? (Dot){1, slope[0]} : ks_project(panel, slope);
    *heading = (Dot){velocity.x / (panel->ranges[0][1] - panel->ranges[0][0]) * panel->width,
                     -velocity.y / (panel->ranges[1][1] - panel->ranges[1][0]) * panel->height};
    return ks_trace_dot(trace, t, point);
}

static void open_group(Output *out, const char *attributes, size_t colour)
{
    ks_put(out, "<g ");
    ks_put(out, attributes);
    ks_put(out, "=\"");
    ks_put(out, ks_svg_colour(colour));
    ks_put(out, "\">\n");
}

/* Keys' marks must not hide the curve. One that is close to the last is left off, and so are all
 * where they are many more than the panel has room for. */
static void draw_dots(Output *out, const Trace *trace, const List *times, bool are_keys)
{
    const double room = trace->panel->width / (double)times->count;
    if (times->count == 0 || (are_keys && room * (double)trace->panel->rank < 8))
        return;
    open_group(out,
               are_keys ? "class=\"key\" fill=\"#fff\" stroke-width=\"1.5\" stroke"
                        : "class=\"samples\" fill",
               trace->colour);
    const double least_gap = trace->panel->rank == 1 ? 6 : 14;
    Dot last = {0, 0};
    for (size_t i = 0; i < times->count; i++) {
        Dot heading;
        const Dot at = locate_dot(trace, times->items[i], &heading);
        const bool is_end = i == 0 || i + 1 == times->count;
        if (are_keys && !is_end && ks_hypot(at.x - last.x, at.y - last.y) < least_gap)
            continue;
        last = at;
        SVG(out, "<circle cx=\"%\" cy=\"%\" r=\"%\"/>\n", at.x, at.y,
            are_keys && room > 25 ? 3.5 : 2.2);
    }
    ks_put(out, "</g>\n");
}

/* On a path, the arrows' lengths compare speeds. On a graph, they only show slopes. */
static void draw_arrows(Output *out, const Trace *trace, const List *times)
{
    const size_t stride = times->count / (MOST_MARKS / 2) + 1;
    const bool is_graph = trace->panel->rank == 1;
    double fastest = 0;
    open_group(
        out,
        "class=\"tangents\" fill=\"none\" stroke-width=\"1.2\" stroke-linejoin=\"round\" stroke",
        trace->colour + !is_graph);
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < times->count; i += stride) {
            Dot heading;
            const Dot at = locate_dot(trace, times->items[i], &heading);
            const double speed = ks_hypot(heading.x, heading.y);
            if (!(speed > 0 && isfinite(speed)))
                continue;
            const double x = heading.x / speed;
            const double y = heading.y / speed;
            fastest = ks_max(fastest, speed);
            const double length = is_graph ? 30 : ks_max(10, 44 * speed / fastest);
            if (pass == 1)
                SVG(out, "<path d=\"M% %l% %m% %l% %l% %\"/>\n", at.x, at.y, length * x, length * y,
                    -7 * x + 3 * y, -7 * y - 3 * x, 7 * x - 3 * y, 7 * y + 3 * x, -7 * x - 3 * y,
                    -7 * y + 3 * x);
        }
    ks_put(out, "</g>\n");
}

static void draw_polygon(Output *out, const Dot *dots, size_t count)
{
    ks_put(out, "<path fill=\"none\" stroke-dasharray=\"4 3\" d=\"");
    for (size_t j = 0; j < count; j++)
        SVG(out, j ? "L% %" : "M% %", dots[j].x, dots[j].y);
    ks_put(out, "\"/>");
    for (size_t j = 0; j < count; j++)
        SVG(out, "<rect x=\"%\" y=\"%\" width=\"4\" height=\"4\"/>", dots[j].x - 2, dots[j].y - 2);
    ks_put(out, "\n");
}

static bool draw_controls(Output *out, const Trace *trace)
{
    const Figure *figure = trace->figure;
    const ks_curve *polygons = figure->export.curve;
    const List *points = &figure->export.track->control_points;
    const size_t width = polygons->dimension + 1;
    if (!figure->shows_polygons && !figure->shows_control_points)
        return true;
    Dot *dots = ks_alloc(out->pool, MAX_POINTS + points->count, sizeof *dots);
    if (!dots)
        return false;
    ks_put(out, "<g class=\"polygon\" stroke=\"#8c959f\" fill=\"#8c959f\">\n");
    for (size_t i = 0; figure->shows_polygons && i < polygons->count; i++)
        if (ks_duration(polygons, i) > 0)
            draw_polygon(out, dots, ks_trace_polygon(trace, polygons, i, dots) + 1);
    for (size_t i = 0; i < points->count / width; i++)
        dots[i] = ks_trace_dot(trace, points->items[width * i],
                               &points->items[width * i + 1 + trace->component]);
    if (!figure->shows_polygons)
        draw_polygon(out, dots, points->count / width);
    ks_put(out, "</g>\n");
    return true;
}

/* The keys as they were before smoothing or reducing. */
static void draw_raw_keys(Output *out, const Trace *trace)
{
    const Export *item = &trace->figure->export;
    const List *keys = &item->track->raw_keys;
    if (keys->count == 0 || trace->figure->quantity)
        return;
    open_group(out, "class=\"raw\" opacity=\"0.4\" fill", trace->colour);
    for (const double *key = keys->items; key < keys->items + keys->count;
         key += item->track->curve->dimension + 1) {
        const Dot at = ks_trace_dot(trace, key[0], key + 1 + trace->component);
        if ((key[0] >= item->window.from && key[0] <= item->window.to) ||
            (trace->panel->rank > 1 && isnan(key[0])))
            SVG(out, "<circle cx=\"%\" cy=\"%\" r=\"1.6\"/>", at.x, at.y);
    }
    ks_put(out, "</g>\n");
}

static bool draw_trace(const Plot *plot, const Trace *trace, size_t budget)
{
    Output *out = plot->out;
    const Figure *figure = trace->figure;
    const Window *window = &figure->export.window;
    const Track *track = figure->export.track;
    const ks_curve *curve = track->curve;
    /* A B-spline's keys are not on it, so the breaks stand for them. */
    const size_t early =
        ks_count_up_to(curve->breaks, curve->count + 1, nextafter(window->from, -INFINITY));
    const List keys = {curve->breaks + early,
                       ks_count_up_to(curve->breaks, curve->count + 1, window->to) - early, 0};
    Trace shadow = *trace;
    shadow.is_shadow = true;
    draw_raw_keys(out, trace);
    if ((trace->panel->rank == 3 && !ks_svg_curve(out, &shadow, budget)) ||
        !draw_controls(out, trace) || !ks_svg_curve(out, trace, budget))
        return false;
    if (plot->shows_arrows && !figure->quantity)
        draw_arrows(out, trace, figure->samples.count ? &figure->samples : &keys);
    draw_dots(out, trace, &figure->samples, false);
    if (!figure->quantity && keys.count * (curve->dimension + 1) != track->raw_keys.count)
        draw_dots(out, trace, &keys, true);
    return true;
}

bool ks_write_svg(Output *out, ks_clip *const *clips, size_t count)
{
    Plot plot;
    if (!ks_plan_plot(out, clips, count, &plot) || !ks_svg_open(&plot))
        return false;
    const size_t share = PAGE_BUDGET / (plot.trace_count + 1);
    for (size_t i = 0; i < plot.panel_count; i++)
        ks_svg_frame(&plot, &plot.panels[i]);
    for (size_t i = 0; i < plot.trace_count; i++)
        if (!draw_trace(&plot, &plot.traces[i], share > LEAST_BUDGET ? share : LEAST_BUDGET))
            return false;
    ks_put(out, "</svg>\n");
    return true;
}
