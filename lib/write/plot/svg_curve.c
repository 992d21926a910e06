/* A curve as a path. Few segments are true SVG curves. Many are thinned to a polyline, and if even
 * that is long, the squares of the page that they touch are filled, so the size has a bound. */
#include "write/plot/svg.h"

/* On the page: how far a thinned polyline's points are apart, and the side of a square. */
#define THIN 2.5
#define SQUARE 2.0

static double distance(Dot a, Dot b)
{
    return ks_hypot(a.x - b.x, a.y - b.y);
}

/* A graph shows a jump as a riser; a path just goes on elsewhere. */
static void draw_segments(Output *out, const Trace *trace, const ks_curve *curve)
{
    Dot pen = {NAN, NAN};
    for (size_t i = 0; i < curve->count; i++) {
        Dot d[4];
        const size_t degree = ks_trace_polygon(trace, curve, i, d);
        const bool is_graph = trace->panel->rank == 1;
        if (ks_is_blank_segment(trace->figure, i)) {
            pen = (Dot){NAN, NAN};
            continue;
        }
        if (!(distance(pen, d[0]) < 0.005))
            SVG(out, is_graph && !isnan(pen.x) ? "L% %" : "M% %", d[0].x, d[0].y);
        if (ks_duration(curve, i) == 0 || degree == 1)
            SVG(out, ks_duration(curve, i) > 0 || is_graph ? "L% %" : "M% %", d[degree].x,
                d[degree].y);
        else if (degree == 2)
            SVG(out, "Q% % % %", d[1].x, d[1].y, d[2].x, d[2].y);
        else
            SVG(out, "C% % % % % %", d[1].x, d[1].y, d[2].x, d[2].y, d[3].x, d[3].y);
        pen = d[degree];
    }
}

/* Follows a thinned curve, to count its points, write them, or fill the squares under them. */
typedef struct {
    Output *out; /* NULL while counting */
    size_t count, budget;
    Dot last;
    unsigned char *squares; /* by columns; NULL unless they are being filled */
    size_t columns, rows;
    const Panel *panel;
} Pen;

static void fill_squares(const Pen *pen, Dot from, Dot to)
{
    const size_t steps = (size_t)ks_min(ks_max(fabs(to.x - from.x), fabs(to.y - from.y)) / SQUARE,
                                        pen->panel->width) +
                         1;
    const double left = (from.x - pen->panel->left) / SQUARE;
    const double top = (from.y - pen->panel->top) / SQUARE;
    const double across = (to.x - from.x) / SQUARE / (double)steps;
    const double down = (to.y - from.y) / SQUARE / (double)steps;
    for (size_t i = 1; i <= steps; i++) {
        const double x = left + across * (double)i;
        const double y = top + down * (double)i;
        if (x >= 0 && x < (double)pen->columns && y >= 0 && y < (double)pen->rows)
            pen->squares[(size_t)x * pen->rows + (size_t)y] = 1;
    }
}

static void move_pen(Pen *pen, Dot to, bool is_down, bool is_last)
{
    if (is_down && !is_last && distance(pen->last, to) < THIN)
        return;
    if (pen->squares && is_down)
        fill_squares(pen, pen->last, to);
    else if (pen->out)
        SVG(pen->out, is_down ? "L% %" : "M% %", round(10 * to.x) / 10, round(10 * to.y) / 10);
    pen->last = to;
    pen->count++;
}

static void trace_points(Pen *pen, const Trace *trace, const ks_curve *curve)
{
    for (size_t i = 0; i < curve->count && (pen->squares || pen->count <= pen->budget); i++) {
        Dot d[4];
        double x[4];
        double y[4];
        double length = 0;
        const size_t degree = ks_trace_polygon(trace, curve, i, d);
        for (size_t j = 0; j <= degree; j++) {
            x[j] = d[j].x;
            y[j] = d[j].y;
            length += j ? distance(d[j - 1], d[j]) : 0;
        }
        const bool is_graph = trace->panel->rank == 1;
        const bool lasts = ks_duration(curve, i) > 0;
        const size_t steps = degree == 1 || !lasts ? 1 : (size_t)ks_min(sqrt(length) / 2, 8) + 1;
        move_pen(pen, d[0], i > 0 && (is_graph || distance(pen->last, d[0]) < THIN), false);
        for (size_t step = 1; step <= steps; step++) {
            const double u = (double)step / (double)steps;
            move_pen(pen, (Dot){ks_bezier_value(x, degree, u), ks_bezier_value(y, degree, u)},
                     (lasts || is_graph) && !ks_is_blank_segment(trace->figure, i),
                     i + 1 == curve->count);
        }
    }
}

static bool draw_squares(Output *out, const Trace *trace, const ks_curve *curve)
{
    Pen pen = {.panel = trace->panel,
               .columns = (size_t)(trace->panel->width / SQUARE),
               .rows = (size_t)(trace->panel->height / SQUARE)};
    if (!(pen.squares = ks_alloc(out->pool, pen.columns, pen.rows)))
        return false;
    trace_points(&pen, trace, curve);
    for (size_t x = 0; x < pen.columns; x++) {
        const unsigned char *column = pen.squares + x * pen.rows;
        for (size_t y = 0, end; y < pen.rows; y = end + 1) {
            for (end = y; end < pen.rows && column[end];)
                end++;
            if (end > y)
                SVG(out, "M% %v%", pen.panel->left + SQUARE * ((double)x + 0.5),
                    pen.panel->top + SQUARE * ((double)y + 0.5), SQUARE * (double)(end - y - 1));
        }
    }
    ks_release(out->pool, pen.squares);
    return true;
}

bool ks_svg_curve(Output *out, const Trace *trace, size_t budget)
{
    const ks_curve *curve = trace->figure->drawn;
    ks_put(out,
           trace->is_shadow ? "<path class=\"shadow\" opacity=\"0.22\"" : "<path class=\"curve\"");
    SVG(out,
        " fill=\"none\" stroke-width=\"%\" stroke-linecap=\"round\" stroke-linejoin=\"round\" "
        "stroke=\"",
        curve->count > MOST_MARKS ? 1.4 : 2);
    ks_put(out, ks_svg_colour(trace->colour));
    ks_put(out, "\" d=\"");
    Pen counter = {.budget = 2 * budget};
    if (trace->figure->quantity)
        budget = 0; /* its many short lines are better thinned */
    if (curve->count > budget)
        trace_points(&counter, trace, curve);
    if (curve->count <= budget)
        draw_segments(out, trace, curve);
    else if (counter.count <= counter.budget)
        trace_points(&(Pen){.out = out, .budget = SIZE_MAX}, trace, curve);
    else if (!draw_squares(out, trace, curve))
        return false;
    ks_put(out, "\"/>\n");
    return true;
}
