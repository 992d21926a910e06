/* Drawing a plot: its page and axes, and its curves. */
#ifndef KS_WRITE_SVG_H
#define KS_WRITE_SVG_H

#include "write/export.h"

enum { PAGE_WIDTH = 720, MARGIN_LEFT = 76, MARGIN_RIGHT = 24, MARGIN_TOP = 36, MARGIN_BOTTOM = 46 };
enum { PLOT_WIDTH = PAGE_WIDTH - MARGIN_LEFT - MARGIN_RIGHT };

/* A point on the page. */
typedef struct {
    double x, y;
} Dot;

typedef struct {
    double top, height;  /* of the area inside the axes */
    double ranges[2][2]; /* what it shows across, and up */
    double origin;       /* is added to the labels across */
} Panel;

/* Writes `text`, with each % replaced by the next of the lengths. */
void ks_svg(Output *out, const char *text, const double *lengths, size_t count);
#define SVG(out, text, ...)                                                                        \
    ks_svg(out, text, (const double[]){__VA_ARGS__},                                               \
           sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

const char *ks_svg_colour(size_t index);
/* The page has its own background, so it reads on any other, and a dark form for dark ones. */
void ks_svg_open(Output *out, double height, const char *title);
/* Pads a panel's ranges, by more where arrows of length `margin` need room. With `equal`, it sets
 * the height too, so that both axes have one scale. */
void ks_svg_fit(Panel *panel, bool equal, double margin);
void ks_svg_axes(Output *out, const Panel *panel, const char *title, const char *across,
                 const char *up);
void ks_svg_legend(Output *out, const Panel *panel, const char *const *names, size_t count);
Dot ks_svg_place(const Panel *panel, double across, double up);

/* One drawn line: a component of a curve against time or against another. */
typedef struct {
    const Panel *panel;
    size_t across, up; /* components; `across` is NOT_FOUND for time */
    const char *colour;
} Trace;

/* The page's points for a segment's polygon. Returns its degree. */
size_t ks_svg_polygon(const Trace *trace, const ks_curve *curve, size_t segment, Dot *dots);
/* Draws polygons of degree 3 or less, in about `budget` path commands. */
bool ks_svg_curve(Output *out, const Trace *trace, const ks_curve *curve, size_t budget);

#endif
