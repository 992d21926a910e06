/* Drawing a plot as SVG: its page and axes, its curves, and the marks on them. */
#ifndef KS_WRITE_PLOT_SVG_H
#define KS_WRITE_PLOT_SVG_H

#include "write/plot/plot.h"

/* Writes `text`, with each % replaced by the next of the lengths. */
void ks_svg(Output *out, const char *text, const double *lengths, size_t count);
#define SVG(out, text, ...)                                                                        \
    ks_svg(out, text, (const double[]){__VA_ARGS__},                                               \
           sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

const char *ks_svg_colour(size_t index);
/* Places the panels in a grid, and starts a page that holds them. The page has its own background,
 * so it reads on any other, and a dark form for dark ones. */
bool ks_svg_open(Plot *plot);
/* A panel's axes, title and legend. */
void ks_svg_frame(const Plot *plot, const Panel *panel);
/* Draws a trace's curve, in about `budget` path commands. */
bool ks_svg_curve(Output *out, const Trace *trace, size_t budget);

#endif
