/* Where a curve's points are on the page. */
#include "curve/gaps.h"
#include "write/plot/plot.h"

/* A parallel projection, seen from 30 degrees round and 25 above. */
Dot ks_project(const Panel *panel, const double *point)
{
    if (panel->rank == 2)
        return (Dot){point[0], point[1]};
    const double right = point[panel->axes[RIGHT]];
    const double away = panel->comes_nearer ? -point[panel->axes[AWAY]] : point[panel->axes[AWAY]];
    const double up = point[panel->axes[UP]];
    const double depth = -0.5 * right + 0.866 * away;
    return (Dot){0.866 * right + 0.5 * away, 0.423 * depth + 0.906 * up};
}

Dot ks_project_corner(const Panel *panel, size_t corner)
{
    double point[3] = {0};
    for (size_t way = RIGHT; way <= UP; way++) {
        const size_t component = panel->axes[way];
        const bool is_on_that_side = (corner >> way) % 2 == 1;
        const bool is_reversed = way == AWAY && panel->comes_nearer;
        point[component] = panel->box[component][is_on_that_side != is_reversed];
    }
    return ks_project(panel, point);
}

static void hold_box(Panel *panel)
{
    for (size_t axis = 0; axis < 2; axis++) {
        panel->ranges[axis][0] = INFINITY;
        panel->ranges[axis][1] = -INFINITY;
    }
    for (size_t corner = 0; corner < 8; corner++) {
        const Dot at = ks_project_corner(panel, corner);
        ks_include(panel->ranges[0], at.x);
        ks_include(panel->ranges[1], at.y);
    }
}

static void widen(double range[2], double span)
{
    const double extra = (span - (range[1] - range[0])) / 2;
    range[0] -= extra;
    range[1] += extra;
}

bool ks_fit_panel(Panel *panel, double margin, ks_report *report)
{
    const bool is_path = panel->rank > 1;
    double spans[2];
    if (is_path)
        hold_box(panel);
    for (size_t axis = 0; axis < 2; axis++) {
        const double *range = panel->ranges[axis];
        const double size = ks_max(fabs(range[0]), fabs(range[1]));
        spans[axis] = range[1] - range[0] > 1e-13 * size + 1e-300 ? range[1] - range[0] : 0;
    }
    for (size_t axis = 0; axis < 2; axis++) {
        const double size = fabs(panel->ranges[axis][0]);
        /* A flat range gets a span from the other axis, or else from its own size. */
        if (spans[axis] == 0 && is_path && spans[1 - axis] > 1e-12 * size)
            spans[axis] = spans[1 - axis] / 100;
        else if (spans[axis] == 0)
            spans[axis] = size > 1e-300 ? size : 1;
    }
    spans[0] *= (is_path ? 1.1 : 1.04) + 1.5 * margin / panel->width;
    spans[0] *= panel->rank == 3 ? 1.2 : 1; /* for the labels beside its box */
    spans[1] *= 1.14 + margin / 300;
    if (is_path) {
        panel->height = round(ks_clamp(panel->width * (spans[1] / spans[0]), 144, panel->height));
        const double scale = ks_max(spans[0] / panel->width, spans[1] / panel->height);
        spans[0] = scale * panel->width;
        spans[1] = scale * panel->height;
    }
    widen(panel->ranges[0], spans[0]);
    widen(panel->ranges[1], spans[1]);
    return (isfinite(panel->ranges[0][1] - panel->ranges[0][0]) &&
            isfinite(panel->ranges[1][1] - panel->ranges[1][0])) ||
           FAIL(report, 0, "the plot's range overflows; scale the times or values down");
}

Dot ks_place(const Panel *panel, double across, double up)
{
    const double *x = panel->ranges[0];
    const double *y = panel->ranges[1];
    return (Dot){panel->left + panel->width * ((across - x[0]) / (x[1] - x[0])),
                 panel->top + panel->height * ((y[1] - up) / (y[1] - y[0]))};
}

Dot ks_trace_dot(const Trace *trace, double t, const double *point)
{
    const Panel *panel = trace->panel;
    if (panel->rank == 1)
        return ks_place(panel, t + trace->figure->shift, point[0]);
    double seen[3] = {point[0], point[1], panel->rank == 3 ? point[2] : 0};
    if (trace->is_shadow)
        seen[panel->axes[UP]] = panel->box[panel->axes[UP]][0];
    const Dot at = ks_project(panel, seen);
    return ks_place(panel, at.x, at.y);
}

size_t ks_trace_polygon(const Trace *trace, const ks_curve *curve, size_t segment, Dot *dots)
{
    const double *timing = ks_segment_timing(curve, segment);
    Polygon polygons[3];
    size_t degree = 0;
    for (size_t c = 0; c < trace->panel->rank; c++)
        degree = ks_segment_polygon(curve, segment, trace->component + c, polygons[c]);
    for (size_t j = 0; j <= degree; j++) {
        const double share =
            timing && degree == curve->degree ? timing[j] : (double)j / (double)degree;
        double point[3] = {0};
        for (size_t c = 0; c < trace->panel->rank; c++)
            point[c] = polygons[c][j];
        dots[j] = ks_trace_dot(trace, curve->breaks[segment] + share * ks_duration(curve, segment),
                               point);
    }
    return degree;
}

bool ks_is_blank_segment(const Figure *figure, size_t segment)
{
    const ks_curve *curve = figure->export.track->curve;
    if (!ks_may_be_empty(curve))
        return false;
    /* The jump at the end of a gap goes with the gap. */
    if (segment > 0 && ks_duration(figure->drawn, segment) == 0)
        segment--;
    const double t = ks_between(figure->drawn->breaks[segment], figure->drawn->breaks[segment + 1]);
    const Locus locus = ks_locate(curve, t, t, segment);
    return ks_is_empty_at(curve, &locus);
}
