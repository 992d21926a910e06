/* What a plot shows, whatever draws it. Each track and quantity is a figure. A figure gives traces,
 * which are the lines on the page, and traces of like scale share a panel. Lengths are in pixels.
 */
#ifndef KS_WRITE_PLOT_PLOT_H
#define KS_WRITE_PLOT_PLOT_H

#include "write/export/export.h"

enum { MOST_MARKS = 200, LETTER_WIDTH = 7 };

/* A point on the page. */
typedef struct {
    double x, y;
} Dot;

typedef struct {
    Export export;            /* its curve is the control polygons, if -e bezier asks for them */
    size_t clip;              /* its index */
    const Quantity *quantity; /* NULL for the track's own points */
    const char *title;
    const char *const *names; /* of the components of `drawn` */
    const ks_curve *drawn;    /* polygons of degree 3 or less */
    double (*bounds)[2];      /* of each of those, with its marks */
    double shift;             /* from its clip's times to the first clip's */
    List samples;             /* the rows that a flag asks for, or some of them */
    bool shows_polygons, shows_control_points;
} Figure;

/* The directions in which a path of three components is seen. */
enum { RIGHT, AWAY, UP };

typedef struct {
    const char *title;
    double left, top, width, height; /* of the area inside the axes */
    double ranges[2][2];             /* what it shows across, and up */
    double box[3][2];                /* of a path: the bounds of its components */
    size_t rank;                     /* 1 for a graph; for a path, 2 or 3 */
    size_t axes[3];                  /* at rank 3, the components that go RIGHT, AWAY and UP */
    bool comes_nearer;               /* the one that goes AWAY grows toward the viewer */
    size_t trace_count;
    double least_span; /* of its traces that move; infinite if none does */
    const struct Trace *first;
} Panel;

/* One component against time, or a path of as many components as its panel's rank. */
typedef struct Trace {
    const Figure *figure;
    Panel *panel;
    size_t component; /* its first */
    size_t colour;    /* counts within its panel */
    const char *label;
    bool is_shadow; /* of a 3-D path, on the floor of its box */
} Trace;

typedef struct {
    Output *out;
    ks_clip *const *clips;
    size_t clip_count;
    const char *title;
    bool is_path, shows_arrows;
    Window window; /* of all the clips, in the first one's times */
    Figure *figures;
    size_t figure_count, figure_capacity;
    Trace *traces;
    size_t trace_count;
    Panel *panels;
    size_t panel_count;
} Plot;

/* figures.c and panels.c. The first plans all but the panels' places, and calls the second. */
bool ks_plan_plot(Output *out, ks_clip *const *clips, size_t count, Plot *plot);
bool ks_plan_panels(Plot *plot);

/* geometry.c */

/* Pads the ranges of a panel that has its size, by more where marks of length `margin` need room.
 * A path's axes get one scale, and its panel may get lower. */
bool ks_fit_panel(Panel *panel, double margin, ks_report *report);
/* The place of coordinates on a panel's two axes. */
Dot ks_place(const Panel *panel, double across, double up);
/* A path's point as such coordinates. */
Dot ks_project(const Panel *panel, const double *point);
/* Likewise a corner of a path's box. Bit RIGHT, AWAY or UP says that it is on that side. */
Dot ks_project_corner(const Panel *panel, size_t corner);
/* The place of a trace's components at a time. */
Dot ks_trace_dot(const Trace *trace, double t, const double *point);
/* The page's points for a segment's polygon. Returns its degree. */
size_t ks_trace_polygon(const Trace *trace, const ks_curve *curve, size_t segment, Dot *dots);
/* Whether a segment of what is drawn lies where the track has no value. */
bool ks_is_blank_segment(const Figure *figure, size_t segment);

/* ticks.c */

enum { MOST_TICKS = 32 };

typedef struct {
    double value;
    char label[96];
} Tick;

/* Fills in the ticks across (axis 0) or up, and returns how many they are. */
size_t ks_list_ticks(const Plot *plot, const Panel *panel, size_t axis, Tick ticks[MOST_TICKS]);
/* What a panel's axis across is called, with a date that its ticks leave out. */
const char *ks_across_label(const Plot *plot, const Panel *panel);

#endif
