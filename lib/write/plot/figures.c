/* From clips to figures: which tracks and quantities are shown, as curves that a page can hold. */
#include <string.h>

#include "write/plot/plot.h"

/* The extent of the first `count` components, from a few samples. */
static double rough_extent(const ks_curve *curve, const Window *window, size_t count)
{
    enum { STEPS = 211 };
    double extent = 0;
    for (size_t first = 0; first < count; first += LANES) {
        Jet start[LANES];
        Jet jets[LANES];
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

/* Widens a figure's bounds to hold some marks, each of which is a time and a point. */
static void hold_marks(Figure *figure, const List *marks, bool only_in_window)
{
    const size_t dimension = figure->drawn->dimension;
    const Window *window = &figure->export.window;
    for (size_t i = 0; i < marks->count; i += dimension + 1) {
        const double *mark = marks->items + i;
        const bool is_outside = only_in_window && (mark[0] < window->from || mark[0] > window->to);
        for (size_t c = 0; c < dimension && !is_outside; c++)
            ks_include(figure->bounds[c], mark[c + 1]);
    }
}

static bool find_bounds(Pool *pool, Figure *figure)
{
    if (!figure->drawn ||
        !(figure->bounds = ks_alloc(pool, figure->drawn->dimension, sizeof *figure->bounds)))
        return false;
    ks_curve untimed = *figure->drawn; /* timing changes no bounds */
    untimed.timing = NULL;
    ks_bounds(&untimed, &(List){untimed.breaks, untimed.count + 1, 0}, figure->bounds);
    return true;
}

/* Makes the figure of a track's own points, with its marks. */
static bool draw_points(const Plot *plot, Figure *figure)
{
    Output *out = plot->out;
    Export *item = &figure->export;
    const GridOptions *asked = &out->options->samples.grid;
    const Track *track = item->track;
    const ks_curve *curve = track->curve;
    const ks_curve *exact;
    if (!ks_piece_new(out->pool, curve->dimension, &item->piece) ||
        (out->options->export && !ks_prepare_bezier(out, item)) ||
        !ks_polygons(out->pool, curve, &item->window, &exact, out->report))
        return false;
    /* A tenth of a pixel is close enough for what SVG has no curve for. */
    const double tolerance =
        rough_extent(curve, &item->window,
                     plot->is_path ? ks_fewer(3, curve->dimension) : curve->dimension) /
        5000;
    figure->drawn = exact && exact->degree <= 3 && !exact->weights
                        ? exact
                        : ks_approximate(out->pool, curve, &item->window, tolerance, out->report);
    if (!find_bounds(out->pool, figure))
        return false;
    figure->names = curve->dimension == 1 ? &track->label : track->names;
    figure->shows_polygons = out->options->export && item->curve->count <= MOST_MARKS;
    figure->shows_control_points = track->control_points.count && !asked->from && !asked->to &&
                                   (plot->is_path || (track->is_timed && !ks_travelled(curve)));
    for (size_t cursor = 0, segment;
         figure->shows_polygons && ks_next_polygon(item, &cursor, &segment);)
        for (size_t c = 0; c < curve->dimension; c++)
            for (size_t j = 0; j <= item->piece.degree; j++)
                ks_include(figure->bounds[c], item->piece.points[c][j]);
    if (figure->shows_control_points)
        hold_marks(figure, &track->control_points, false);
    hold_marks(figure, &track->raw_keys, true);
    if (out->options->export && !figure->shows_polygons)
        ks_guess(out->report, 0,
                 "over %d control polygons are too many to draw; narrow --from and --to",
                 MOST_MARKS);
    const char *kind = curve->is_rotation ? "rotation" : track->type;
    figure->title = *track->name ? track->name : kind;
    if (*track->name && item->clip->track_count <= 3 && plot->clip_count == 1 &&
        !strstr(track->name, kind))
        figure->title = ks_print(out->pool, "%s (%s)", track->name, kind);
    return figure->title != NULL;
}

/* Makes the figure of another quantity: lines between close samples of it. `drawn` stays NULL for a
 * track that lacks the quantity. */
static bool draw_quantity(Output *out, Figure *figure)
{
    enum { LEAST_STEPS = 1000, MOST_STEPS = 40000 };
    const Export *item = &figure->export;
    ks_clip alone = *item->clip;
    Track unnamed = *item->track; /* the title has its name */
    Channel channel;
    Names names = {0};
    unnamed.name = "";
    alone.tracks = &unnamed;
    alone.track_count = 1;
    if (!ks_plan_columns(out->pool, &alone, figure->quantity, &out->options->samples.show, &channel,
                         &names))
        return false;
    if (channel.width == 0)
        return true;
    const size_t steps = ks_fewer(LEAST_STEPS + 4 * item->curve->count, MOST_STEPS);
    ks_curve *lines = ks_curve_alloc(out->pool, channel.width, 1, steps);
    double *row = ks_doubles(out->pool, channel.width);
    if (!lines || !row || !ks_prepare_channel(out->pool, item->track, &channel, out->report))
        return false;
    lines->count = steps;
    for (size_t i = 0; i <= steps; i++) {
        lines->breaks[i] = ks_lerp(item->window.from, item->window.to, (double)i / (double)steps);
        ks_channel_fill(&channel, &(Rows){.times = &lines->breaks[i],
                                          .count = 1,
                                          .out = row,
                                          .columns = channel.columns});
        for (size_t c = 0; c < channel.width;
             c++) { /* where it has no bound, the line stays level */
            double *points = ks_points(lines, c);
            points[i] = isfinite(row[c]) ? row[c] : points[i - (i > 0)];
        }
    }
    figure->drawn = lines;
    figure->names = names.items;
    figure->title = *item->track->name
                        ? ks_print(out->pool, "%s: %s", item->track->name, figure->quantity->name)
                        : figure->quantity->name;
    return figure->title && find_bounds(out->pool, figure);
}

static bool add_figure(Plot *plot, Figure figure)
{
    Output *out = plot->out;
    Export *item = &figure.export;
    if (!ks_export_window(out, item) ||
        (item->clip->has_range &&
         !ks_asked_range(&out->options->samples.grid, item->clip, &item->window, out->report)) ||
        !ks_check_repeats(item->curve, item->window.from, item->window.to, out->report) ||
        !(figure.quantity ? draw_quantity(out, &figure) : draw_points(plot, &figure)) ||
        !(plot->figures = ks_reserve(out->pool, plot->figures, &plot->figure_capacity,
                                     plot->figure_count + 1, sizeof figure)))
        return false;
    plot->figures[plot->figure_count] = figure;
    plot->figure_count += figure.drawn != NULL;
    return true;
}

/* Takes the times to mark, where a flag asks for rows. */
static bool take_samples(Output *out, const ks_clip *clip, List *samples)
{
    Grid grid;
    if (out->options->samples.grid.kind == GRID_DEFAULT || out->options->export)
        return true;
    if (!ks_plan_grid(out->pool, clip, &out->options->samples, &grid, out->report))
        return false;
    const size_t stride = grid.count / (MOST_MARKS + 1) + 1;
    if (stride > 1)
        ks_note(out->report, 0, "of the %zu samples, one in %zu is drawn", grid.count, stride);
    for (size_t i = 0; i < grid.count; i += stride) {
        double t;
        ks_grid_times(&grid, i, 1, &t);
        if (!ks_list_add(out->pool, samples, t))
            return false;
    }
    return true;
}

/* A path is of the tracks that have one; a rotation only if nothing else does. */
static bool add_paths(Plot *plot, Figure like)
{
    const ks_clip *clip = like.export.clip;
    const size_t before = plot->figure_count;
    for (int pass = 0; pass < 2 && plot->figure_count == before; pass++)
        for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
            like.export = (Export){.clip = clip, .track = track, .curve = track->curve};
            if (track->curve->dimension >= 2 && track->curve->is_rotation == pass &&
                !add_figure(plot, like))
                return false;
        }
    if (plot->figure_count == before)
        return FAIL(plot->out->report, 0,
                    "a path needs a track of two components; use --plot graph");
    if (plot->figure_count - before < clip->track_count)
        ks_guess(
            plot->out->report, 0,
            "rotations and tracks of one component have no path here; --plot graph shows them");
    return true;
}

static bool add_graphs(Plot *plot, Figure like, const Quantity *quantity)
{
    const ks_clip *clip = like.export.clip;
    const size_t before = plot->figure_count;
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        /* Angles and matrices are sampled, as any other quantity is. */
        const bool has_form =
            track->curve->is_rotation && (plot->out->options->samples.show.has_form || track->form);
        like.quantity =
            !quantity && has_form && !plot->out->options->export ? ks_quantity_at(0) : quantity;
        like.export = (Export){.clip = clip, .track = track, .curve = track->curve};
        if (!add_figure(plot, like))
            return false;
    }
    return !quantity || plot->figure_count > before ||
           FAIL(plot->out->report, 0, "--emit %s needs %s, and there is none; drop it",
                quantity->name, quantity->needed);
}

static bool add_clip(Plot *plot, size_t index, bool shows_points)
{
    Output *out = plot->out;
    const SampleOptions *samples = &out->options->samples;
    const ks_clip *clip = plot->clips[index];
    const TimeAxis *axis = &plot->clips[0]->axis;
    Figure like = {.export.clip = clip,
                   .clip = index,
                   .shift =
                       (clip->axis.origin - axis->origin) + (clip->axis.midnight - axis->midnight)};
    Window window;
    ks_output_clip(out, clip);
    if (!take_samples(out, clip, &like.samples) ||
        !ks_asked_window(&samples->grid, clip, &window, out->report))
        return false;
    plot->window.from = ks_min(plot->window.from, window.from + like.shift);
    plot->window.to = ks_max(plot->window.to, window.to + like.shift);
    if (plot->is_path)
        return add_paths(plot, like);
    bool ok = !shows_points || add_graphs(plot, like, NULL);
    for (size_t q = 0; ok && q < samples->quantity_count; q++)
        ok = samples->quantities[q] == ks_quantity_at(0) ||
             add_graphs(plot, like, samples->quantities[q]);
    return ok;
}

/* The files, and a lone clip's name. */
static const char *find_title(const Plot *plot)
{
    Listing files = {""};
    for (size_t i = 0; i < plot->clip_count; i++)
        if (i == 0 || strcmp(plot->clips[i]->source, plot->clips[i - 1]->source) != 0)
            ks_listing_add(&files, ks_file_name(plot->clips[i]));
    const char *name = plot->clip_count == 1 ? plot->clips[0]->name : "";
    return ks_print(plot->out->pool, "%s%s%.100s", files.text, *name ? ": " : "", name);
}

bool ks_plan_plot(Output *out, ks_clip *const *clips, size_t count, Plot *plot)
{
    const WriteOptions *options = out->options;
    const ks_clip *first = clips[0];
    const char *graphed = NULL; /* a quantity that only a graph can show */
    bool shows_points = options->export != NULL;
    *plot = (Plot){out, clips, count, .window = {INFINITY, -INFINITY, {0}}};
    for (size_t i = 0; i < options->samples.quantity_count; i++) {
        const Quantity *quantity = options->samples.quantities[i];
        plot->shows_arrows |= quantity->draws_arrows;
        shows_points |= quantity->is_on_curve;
        graphed = quantity->is_on_curve ? graphed : quantity->name;
    }
    const bool is_shape =
        (first->is_shape || !first->tracks->is_timed) && first->tracks->curve->dimension >= 2;
    plot->is_path = options->has_plot ? options->plot == PLOT_PATH : is_shape && !graphed;
    if (plot->is_path && graphed)
        return MISUSE(out->report, "--emit %s does not go with --plot path; drop one of them",
                      graphed);
    for (size_t i = 0; i < count; i++)
        if (!add_clip(plot, i, shows_points))
            return false;
    return (plot->title = find_title(plot)) && ks_plan_panels(plot);
}
