/* What a plot shows: a graph with a panel for each track, or the tracks' paths in one panel. */
#include "write/svg.h"

#include <string.h>

#include "write/writers.h"

enum { MOST_MARKS = 200, PAGE_BUDGET = 6000, LEAST_BUDGET = 400 };

/* One track in a picture. */
typedef struct {
    Export export;         /* its curve is the control polygons, if -e bezier asks for them */
    const ks_curve *drawn; /* polygons of degree 3 or less */
    Panel *panel;
} Figure;

typedef struct {
    Output *out;
    const ks_clip *clip;
    bool is_path, shows_polygons, shows_arrows;
    Figure *figures;
    size_t count, budget;
    List samples; /* the rows that a flag asks for, or some of them */
} Picture;

/* The extent of the first `count` components, from a few samples. */
static double rough_extent(const ks_curve *curve, const Window *window, size_t count)
{
    enum { STEPS = 211 };
    double extent = 0;
    for (size_t first = 0; first < count; first += LANES) {
        Jet start[LANES], jets[LANES];
        ks_curve_jets(curve, window->from, window->from, 0, first, start);
        for (size_t i = 1; i <= STEPS; i++) {
            const double t = ks_lerp(window->from, window->to, (double)i / STEPS);
            ks_curve_jets(curve, t, t, 0, first, jets);
            for (size_t c = 0; c < LANES && first + c < count; c++)
                extent = ks_max(fabs(jets[c].value - start[c].value), extent);
        }
    }
    return ks_max(extent, 1e-6 * curve->magnitude);
}

/* Widens a panel to hold a value of a component. A path shows only the first two. */
static void hold_value(const Picture *picture, Panel *panel, size_t component, double value)
{
    if (!picture->is_path || component < 2)
        ks_include(panel->ranges[picture->is_path ? component : 1], value);
}

static bool draws_polygons(const Picture *picture, const Figure *figure)
{
    return picture->shows_polygons && figure->export.curve->count <= MOST_MARKS;
}

static bool draws_control_points(const Picture *picture, const Figure *figure)
{
    const GridOptions *asked = &picture->out->options->samples.grid;
    const Track *track = figure->export.track;
    return track->control_points.count &&
           (picture->is_path || (track->is_timed && !ks_travelled(track->curve))) && !asked->from &&
           !asked->to;
}

/* Converts a track to what SVG can draw, and widens its panel to hold it. */
static bool prepare_figure(const Picture *picture, Figure *figure)
{
    Output *out = picture->out;
    Export *item = &figure->export;
    const ks_curve *curve = item->track->curve, *exact;
    if (!ks_export_window(out, item))
        return false;
    if (picture->clip->has_range &&
        !ks_asked_window(&out->options->samples.grid, picture->clip, &item->window, out->report))
        return false;
    if (!ks_check_repeats(curve, item->window.from, item->window.to, out->report) ||
        !ks_piece_new(out->pool, curve->dimension, &item->piece) ||
        (picture->shows_polygons && !ks_prepare_bezier(out, item)) ||
        !ks_polygons(out->pool, curve, &item->window, &exact, out->report))
        return false;
    /* A tenth of a pixel is close enough for what SVG has no curve for. */
    const double tolerance =
        rough_extent(curve, &item->window, picture->is_path ? 2 : curve->dimension) / 5000;
    figure->drawn = exact && exact->degree <= 3 && !exact->weights
                        ? exact
                        : ks_approximate(out->pool, curve, &item->window, tolerance, out->report);
    double(*bounds)[2] = ks_alloc(out->pool, curve->dimension, sizeof *bounds);
    if (!figure->drawn || !bounds)
        return false;
    ks_curve untimed = *figure->drawn; /* timing changes no bounds */
    untimed.timing = NULL;
    ks_bounds(&untimed, &(List){untimed.breaks, untimed.count + 1, 0}, bounds);
    for (size_t i = 0; i < 2 * curve->dimension; i++)
        hold_value(picture, figure->panel, i / 2, bounds[i / 2][i % 2]);
    for (size_t cursor = 0, segment;
         draws_polygons(picture, figure) && ks_next_polygon(item, &cursor, &segment);)
        for (size_t i = 0; i < curve->dimension * (item->piece.degree + 1); i++)
            hold_value(picture, figure->panel, i % curve->dimension,
                       item->piece.points[i % curve->dimension][i / curve->dimension]);
    for (size_t i = 0;
         draws_control_points(picture, figure) && i < item->track->control_points.count; i++)
        if (i % (curve->dimension + 1))
            hold_value(picture, figure->panel, i % (curve->dimension + 1) - 1,
                       item->track->control_points.items[i]);
    const List *raw = &item->track->raw_keys;
    for (const double *key = raw->items; raw->count && key < raw->items + raw->count;
         key += curve->dimension + 1)
        for (size_t c = 0;
             c < curve->dimension && !(key[0] < item->window.from || key[0] > item->window.to); c++)
            hold_value(picture, figure->panel, c, key[c + 1]);
    if (picture->shows_polygons && !draws_polygons(picture, figure))
        ks_note(out->report, 0,
                "over %d control polygons are too many to draw; narrow --from and --to",
                MOST_MARKS);
    return true;
}

/* The page's point for the curve at t, and in *heading, its velocity on the page. */
static Dot locate_dot(const Trace *trace, const ks_curve *curve, double t, Dot *heading)
{
    const Panel *panel = trace->panel;
    Jet jets[LANES];
    ks_curve_jets(curve, t, t, 1, trace->up / LANES * LANES, jets);
    const Jet up = jets[trace->up % LANES],
              across = trace->across == NOT_FOUND ? (Jet){t, 1, 0} : jets[trace->across];
    *heading = (Dot){across.d1 / (panel->ranges[0][1] - panel->ranges[0][0]) * PLOT_WIDTH,
                     -up.d1 / (panel->ranges[1][1] - panel->ranges[1][0]) * panel->height};
    return ks_svg_place(panel, across.value, up.value);
}

static void open_group(Output *out, const char *attributes, const Trace *trace)
{
    ks_put(out, "<g ");
    ks_put(out, attributes);
    ks_put(out, "=\"");
    ks_put(out, trace->colour);
    ks_put(out, "\">\n");
}

static void draw_dots(Output *out, const Trace *trace, const ks_curve *curve, const List *times,
                      bool are_keys)
{
    if (times->count == 0 || times->count > MOST_MARKS)
        return;
    open_group(out,
               are_keys ? "class=\"key\" fill=\"#fff\" stroke-width=\"1.5\" stroke"
                        : "class=\"samples\" fill",
               trace);
    for (size_t i = 0; i < times->count; i++) {
        Dot heading;
        const Dot at = locate_dot(trace, curve, times->items[i], &heading);
        SVG(out, "<circle cx=\"%\" cy=\"%\" r=\"%\"/>\n", at.x, at.y,
            are_keys && times->count <= 60 ? 3.5 : 2.5);
    }
    ks_put(out, "</g>\n");
}

/* On a path, the arrows' lengths compare speeds. On a graph, they only show slopes. */
static void draw_arrows(Output *out, const Trace *trace, const ks_curve *curve, const List *times)
{
    const size_t stride = times->count / (MOST_MARKS / 2) + 1;
    double fastest = 0;
    open_group(
        out,
        "class=\"tangents\" fill=\"none\" stroke-width=\"1.2\" stroke-linejoin=\"round\" stroke",
        &(Trace){.colour = trace->across == NOT_FOUND ? trace->colour : ks_svg_colour(1)});
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < times->count; i += stride) {
            Dot heading;
            const Dot at = locate_dot(trace, curve, times->items[i], &heading);
            const double speed = ks_hypot(heading.x, heading.y), x = heading.x / speed,
                         y = heading.y / speed;
            if (!(speed > 0 && isfinite(speed)))
                continue;
            fastest = ks_max(fastest, speed);
            const double length =
                trace->across == NOT_FOUND ? 30 : ks_max(10, 44 * speed / fastest);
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

static bool draw_controls(const Picture *picture, const Figure *figure, const Trace *trace)
{
    Output *out = picture->out;
    const ks_curve *polygons = figure->export.curve;
    const List *points = &figure->export.track->control_points;
    if (!draws_polygons(picture, figure) && !draws_control_points(picture, figure))
        return true;
    Dot *dots = ks_alloc(out->pool, MAX_POINTS + points->count, sizeof *dots);
    if (!dots)
        return false;
    ks_put(out, "<g class=\"polygon\" stroke=\"#8c959f\" fill=\"#8c959f\">\n");
    for (size_t i = 0; draws_polygons(picture, figure) && i < polygons->count; i++)
        if (ks_duration(polygons, i) > 0)
            draw_polygon(out, dots, ks_svg_polygon(trace, polygons, i, dots) + 1);
    const size_t width = polygons->dimension + 1, across = trace->across == NOT_FOUND ? 0 : 1;
    for (size_t i = 0; i < points->count / width; i++)
        dots[i] = ks_svg_place(trace->panel, points->items[width * i + across],
                               points->items[width * i + 1 + trace->up]);
    if (!draws_polygons(picture, figure))
        draw_polygon(out, dots, points->count / width);
    ks_put(out, "</g>\n");
    return true;
}

static void draw_raw_keys(const Picture *picture, const Figure *figure, const Trace *trace)
{
    const Export *item = &figure->export;
    const List *keys = &item->track->raw_keys;
    const size_t width = item->track->curve->dimension + 1;
    if (keys->count == 0)
        return;
    open_group(picture->out, "class=\"raw\" opacity=\"0.4\" fill", trace);
    for (const double *key = keys->items; key < keys->items + keys->count; key += width) {
        const Dot at = ks_svg_place(trace->panel, key[picture->is_path], key[1 + trace->up]);
        if ((key[0] >= item->window.from && key[0] <= item->window.to) ||
            (picture->is_path && isnan(key[0])))
            SVG(picture->out, "<circle cx=\"%\" cy=\"%\" r=\"1.6\"/>", at.x, at.y);
    }
    ks_put(picture->out, "</g>\n");
}

static bool draw_trace(const Picture *picture, const Figure *figure, const Trace *trace)
{
    Output *out = picture->out;
    const Export *item = &figure->export;
    const ks_curve *curve = item->track->curve;
    List keys = {curve->breaks, curve->count + 1, 0}; /* a B-spline's keys are not on it */
    const size_t early =
        ks_count_up_to(keys.items, keys.count, nextafter(item->window.from, -INFINITY));
    keys = (List){keys.items + early,
                  ks_count_up_to(keys.items, keys.count, item->window.to) - early, 0};
    draw_raw_keys(picture, figure, trace);
    if (!draw_controls(picture, figure, trace) ||
        !ks_svg_curve(out, trace, figure->drawn, picture->budget))
        return false;
    if (picture->shows_arrows)
        draw_arrows(out, trace, curve, picture->samples.count ? &picture->samples : &keys);
    draw_dots(out, trace, curve, &picture->samples, false);
    if (keys.count * (curve->dimension + 1) != item->track->raw_keys.count &&
        keys.count * (picture->is_path ? 1 : curve->dimension) <= (size_t)4 * MOST_MARKS)
        draw_dots(out, trace, curve, &keys, true);
    return true;
}

static bool draw_graph(const Picture *picture, const Figure *figure)
{
    const Track *track = figure->export.track;
    const size_t dimension = track->curve->dimension;
    const char *kind = track->curve->is_rotation ? "rotation" : track->type;
    const char *title = *track->name && strcmp(track->name, kind) != 0
                            ? ks_print(picture->out->pool, "%s (%s)", track->name, kind)
                            : kind;
    if (!title)
        return false;
    ks_svg_axes(picture->out, figure->panel, title,
                picture->clip->axis.name ? picture->clip->axis.name : "t",
                dimension == 1 ? track->label : "value");
    ks_svg_legend(picture->out, figure->panel, dimension == 1 ? &track->label : track->names,
                  dimension);
    for (size_t c = 0; c < dimension; c++)
        if (!draw_trace(picture, figure, &(Trace){figure->panel, NOT_FOUND, c, ks_svg_colour(c)}))
            return false;
    return true;
}

static bool draw_paths(const Picture *picture)
{
    const Track *first = picture->figures->export.track;
    const Panel *panel = picture->figures->panel;
    const char **labels = ks_alloc(picture->out->pool, picture->count, sizeof *labels);
    if (!labels)
        return false;
    ks_svg_axes(picture->out, panel, picture->count == 1 ? first->type : picture->clip->name,
                first->names[0], first->names[1]);
    for (size_t i = 0; i < picture->count; i++) {
        labels[i] =
            picture->count > 1 || *first->name ? picture->figures[i].export.track->label : "path";
        if (!draw_trace(picture, &picture->figures[i], &(Trace){panel, 0, 1, ks_svg_colour(i)}))
            return false;
    }
    ks_svg_legend(picture->out, panel, labels, picture->count);
    return true;
}

/* Takes the times to mark, where a flag asks for rows. */
static bool take_samples(Picture *picture)
{
    Output *out = picture->out;
    Grid grid;
    if (out->options->samples.grid.kind == GRID_DEFAULT || picture->shows_polygons)
        return true;
    if (!ks_plan_grid(out->pool, picture->clip, &out->options->samples, &grid, out->report))
        return false;
    const size_t stride = grid.count / (MOST_MARKS + 1) + 1;
    if (stride > 1)
        ks_tell(out->report, 0, "of the %zu samples, one in %zu is drawn", grid.count, stride);
    for (size_t i = 0; i < grid.count; i += stride) {
        double t;
        ks_grid_times(&grid, i, 1, &t);
        if (!ks_list_add(out->pool, &picture->samples, t))
            return false;
    }
    return true;
}

/* A path is of the tracks that have one; a rotation only if nothing else does. */
static bool choose_figures(Picture *picture)
{
    const ks_clip *clip = picture->clip;
    const WriteOptions *options = picture->out->options;
    picture->is_path = options->has_plot ? options->plot == PLOT_PATH
                                         : (clip->is_shape || !clip->tracks->is_timed) &&
                                               clip->tracks->curve->dimension >= 2;
    for (int pass = 0; pass < 2 && picture->count == 0; pass++)
        for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++)
            if (!picture->is_path ||
                (track->curve->dimension >= 2 && track->curve->is_rotation == pass))
                picture->figures[picture->count++].export =
                    (Export){.clip = clip, .track = track, .curve = track->curve};
    if (picture->count == 0)
        return FAIL(picture->out->report, 0,
                    "a path needs a track of two components; use --plot graph");
    if (picture->count < clip->track_count)
        ks_note(picture->out->report, 0,
                "rotations and tracks of one component have no path here; --plot graph shows them");
    return true;
}

bool ks_write_svg(Output *out, ks_clip *const *clips, size_t count)
{
    const SampleOptions *samples = &out->options->samples;
    const ks_clip *clip = clips[0];
    (void)count;
    Picture picture = {.out = out,
                       .clip = clip,
                       .shows_polygons = out->options->export != NULL,
                       .figures = ks_alloc(out->pool, clip->track_count, sizeof(Figure))};
    Panel *panels = ks_alloc(out->pool, clip->track_count, sizeof *panels);
    double height = 0;
    Window window;
    for (size_t i = 0; i < samples->quantity_count; i++)
        picture.shows_arrows |= samples->quantities[i]->draws_arrows;

    if (!picture.figures || !panels || !choose_figures(&picture) || !take_samples(&picture) ||
        !ks_asked_window(&samples->grid, clip, &window, out->report))
        return false;
    const size_t panel_count = picture.is_path ? 1 : picture.count;
    size_t traces = 0;
    for (size_t i = 0; i < picture.count; i++) {
        Figure *figure = &picture.figures[i];
        if (i < panel_count)
            panels[i] = (Panel){0,
                                picture.count > 1 ? 130 : 280,
                                {{picture.is_path ? INFINITY : window.from,
                                  picture.is_path ? -INFINITY : window.to},
                                 {INFINITY, -INFINITY}}};
        figure->panel = &panels[picture.is_path ? 0 : i];
        traces += picture.is_path ? 1 : figure->export.curve->dimension;
        if (!prepare_figure(&picture, figure))
            return false;
    }
    for (Panel *panel = panels; panel < panels + panel_count; panel++) {
        panel->origin = picture.is_path ? 0 : clip->axis.origin;
        ks_svg_fit(panel, picture.is_path, picture.shows_arrows ? 48 : 0);
        if (!isfinite(panel->ranges[0][1] - panel->ranges[0][0]) ||
            !isfinite(panel->ranges[1][1] - panel->ranges[1][0]))
            return FAIL(out->report, 0,
                        "the plot's range overflows; scale the times or values down");
        panel->top = height + MARGIN_TOP;
        height = panel->top + panel->height + MARGIN_BOTTOM;
    }
    picture.budget =
        traces * LEAST_BUDGET < PAGE_BUDGET ? PAGE_BUDGET / (traces + 1) : LEAST_BUDGET;
    const char *slash = strrchr(clip->source, '/');
    const char *file = slash ? slash + 1 : clip->source;
    ks_svg_open(out, height, *clip->name ? clip->name : file);
    for (size_t i = 0; i < panel_count; i++)
        if (!(picture.is_path ? draw_paths(&picture) : draw_graph(&picture, &picture.figures[i])))
            return false;
    ks_put(out, "</svg>\n");
    return true;
}
