/* -e bezier and -e coefficients. */
#include "write/export/export.h"

/* The cursor is 0 before the first point, i + 1 at segment i, and count + 1 at the last point. */
bool ks_next_polygon(Export *item, size_t *cursor, size_t *segment)
{
    const ks_curve *curve = item->curve;
    for (size_t at; (at = (*cursor)++) <= curve->count + 1;) {
        const bool is_edge = at == 0 || at > curve->count;
        *segment = at ? at - 1 : 0;
        if (is_edge ? !ks_has_edge_jump(curve, at > 0) : ks_duration(curve, *segment) == 0)
            continue;
        if (!is_edge) {
            ks_piece_get(curve, *segment, &item->piece);
            return true;
        }
        ks_piece_reset(&item->piece, curve->breaks[*segment], curve->breaks[*segment], 0);
        for (size_t c = 0; c < curve->dimension; c++)
            item->piece.points[c][0] = ks_points(curve, c)[*segment * curve->degree];
        return true;
    }
    return false;
}

/* Whether a converted curve is of a form that the export can hold. */
typedef bool Suits(const ks_curve *curve);

/* Why a curve has no exact form. `polygons` is what it has instead, or NULL. */
static const char *obstacle(const ks_curve *curve, const ks_curve *polygons)
{
    if (polygons)
        return polygons->timing ? "handles or an ease that bend time" : "weights";
    if (curve->is_rotation)
        return "a rotation";
    return curve->wrapper ? curve->wrapper->description : "its easing or extrapolation";
}

/* Converts a track to polygons that suit the export, or else approximates it if that is allowed. */
static bool prepare_polygons(Output *out, Export *item, Suits *suits)
{
    const Track *track = item->track;
    const WriteOptions *options = out->options;
    const GridOptions *asked = &options->samples.grid;
    const Window *window = &item->window;
    const ks_curve *curve = track->curve;
    if (track->polygon && window->from >= ks_start(curve) && window->to <= ks_end(curve))
        curve = track->polygon;
    if (ks_travelled(curve) && options->tolerance == 0 && !options->asks_even_speed &&
        window->inserts.count == 0 && !asked->from && !asked->to) {
        ks_guess(out->report, 0,
                 "the polygons have the path, but not its constant speed; --tolerance gives both");
        curve = ks_travelled(curve);
    }
    if (!ks_polygons(out->pool, curve, window, &item->curve, out->report))
        return false;
    if (item->curve && suits(item->curve))
        return true;
    if (options->tolerance == 0)
        return FAIL(out->report, 0,
                    "%.60s has no exact form for -e %s, because of %s; give --tolerance E to come "
                    "within E of it, or use -e keys",
                    *track->name ? track->name : "the curve", options->export->name,
                    obstacle(curve, item->curve));
    return ks_approximate_export(out, item, options->tolerance);
}

static bool any_polygons(const ks_curve *curve)
{
    return curve->wrapper == NULL;
}

static bool is_evenly_timed(const ks_curve *curve)
{
    for (size_t i = 0; i < curve->count; i++)
        if (ks_segment_timing(curve, i))
            return false;
    return true;
}

static bool is_polynomial(const ks_curve *curve)
{
    return !curve->weights && is_evenly_timed(curve);
}

bool ks_prepare_bezier(Output *out, Export *item)
{
    return prepare_polygons(out, item, any_polygons);
}

bool ks_prepare_coefficients(Output *out, Export *item)
{
    return prepare_polygons(out, item, is_polynomial);
}

/* An ease that steps at the very end of an approximation takes that step within a sliver of time,
 * as one at its start does. The sliver is the last segment, which was empty. */
static bool spread_last_step(Pool *pool, Export *item)
{
    const ks_curve *curve = item->curve;
    const size_t last = curve->count - 1;
    if (!item->track->curve->has_steps || last == 0 || ks_duration(curve, last) > 0)
        return true;
    ks_curve *spread = ks_alloc(pool, 1, sizeof *spread);
    double *breaks = ks_copy_doubles(pool, curve->breaks, curve->count + 1);
    if (!spread || !breaks)
        return false;
    breaks[last] = ks_max(breaks[last] - ks_sliver(curve, breaks[last]),
                          ks_between(breaks[last - 1], breaks[last]));
    *spread = *curve;
    spread->breaks = breaks;
    item->curve = spread;
    return true;
}

bool ks_prepare_bspline(Output *out, Export *item)
{
    if (!prepare_polygons(out, item, is_evenly_timed))
        return false;
    if (out->options->tolerance > 0 && !spread_last_step(out->pool, item))
        return false;
    if (ks_has_edge_jump(item->curve, false) || ks_has_edge_jump(item->curve, true))
        return FAIL(out->report, 0,
                    "%.60s is a single point or jumps at its very end, which no B-spline can; use "
                    "-e keys or -e bezier, or narrow --from and --to",
                    *item->track->name ? item->track->name : "the curve");
    return ks_to_bspline(out->pool, item->curve, &item->window.inserts, &item->spline, out->report);
}

bool ks_write_bezier(Exports *exports)
{
    const bool has_time = exports->out->options->samples.has_time;
    bool is_rational = false;
    for (size_t i = 0; i < exports->count; i++)
        is_rational |= exports->items[i].curve->weights != NULL;
    const Heading heading = {(const char *const[]){"segment", has_time ? "t" : NULL, NULL},
                             (const char *const[]){"", NULL},
                             (const char *const[]){is_rational ? "weight" : NULL, NULL},
                             .reserved = "weight"};
    Sheet sheet;
    if (!ks_open_export_sheet(exports, &heading, &sheet))
        return false;
    for (Export *item = exports->items; item < exports->items + exports->count; item++) {
        const Piece *piece = &item->piece;
        if (!ks_start_export(exports, item, &sheet))
            return false;
        for (size_t cursor = 0, segment, number = 0;
             !exports->out->has_failed && ks_next_polygon(item, &cursor, &segment); number++)
            for (size_t j = 0; j <= piece->degree; j++) {
                ks_start_export_row(exports, item, &sheet);
                ks_cell_count(&sheet, number);
                if (has_time)
                    ks_cell_time(&sheet, ks_piece_time(piece, j));
                ks_component_cells(exports, item, ks_piece_point(piece, j), MAX_POINTS, &sheet);
                if (is_rational)
                    ks_cell_value(&sheet, piece->is_rational ? piece->weights[j] : 1);
            }
    }
    ks_sheet_close(&sheet);
    return true;
}

bool ks_write_coefficients(Exports *exports)
{
    const Heading heading = {(const char *const[]){"segment", "t0", "t1", "power", NULL},
                             (const char *const[]){"", NULL}, NULL};
    Sheet sheet;
    if (!ks_open_export_sheet(exports, &heading, &sheet))
        return false;
    for (Export *item = exports->items; item < exports->items + exports->count; item++) {
        const Piece *piece = &item->piece;
        if (!ks_start_export(exports, item, &sheet))
            return false;
        for (size_t cursor = 0, segment, number = 0;
             !exports->out->has_failed && ks_next_polygon(item, &cursor, &segment); number++) {
            for (size_t c = 0; c < piece->dimension && piece->degree > 0; c++) {
                const double start = piece->points[c][0];
                ks_bezier_to_powers(piece->points[c],
                                    ks_segment_offsets(item->curve, segment, c, piece->points[c]));
                piece->points[c][0] = start;
            }
            for (size_t power = 0; power <= piece->degree; power++) {
                ks_start_export_row(exports, item, &sheet);
                ks_cell_count(&sheet, number);
                ks_cell_time(&sheet, piece->t0);
                ks_cell_time(&sheet, piece->t1);
                ks_cell_count(&sheet, power);
                ks_component_cells(exports, item, ks_piece_point(piece, power), MAX_POINTS, &sheet);
            }
        }
    }
    ks_sheet_close(&sheet);
    return true;
}
