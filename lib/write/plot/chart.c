/* A plot in text. Each letter stands for a cell of the page that is twice as high as it is wide. */
#include <stdio.h>
#include <string.h>

#include "write/plot/plot.h"
#include "write/writers.h"

enum { CELL_WIDTH = LETTER_WIDTH, CELL_HEIGHT = 2 * LETTER_WIDTH, LABEL_LETTERS = 9 };

typedef struct {
    char *cells; /* by rows, and one more row for the ticks' labels */
    size_t columns, rows;
} Canvas;

static char mark_of(const Trace *trace)
{
    static const char marks[] = "*o+x#@%=";
    return marks[trace->colour % (sizeof marks - 1)];
}

static size_t cell_at(double length, double cell, size_t count)
{
    return length > 0 ? (size_t)ks_min(length / cell, (double)count - 1) : 0;
}

static void draw_trace(const Canvas *canvas, const Trace *trace)
{
    const ks_curve *curve = trace->figure->drawn;
    for (size_t i = 0; i < curve->count; i++) {
        Dot dots[4];
        double x[4];
        double y[4];
        double length = 0;
        const size_t degree = ks_trace_polygon(trace, curve, i, dots);
        if (ks_is_blank_segment(trace->figure, i))
            continue;
        for (size_t j = 0; j <= degree; j++) {
            x[j] = dots[j].x;
            y[j] = dots[j].y;
            length +=
                j ? ks_hypot((x[j] - x[j - 1]) / CELL_WIDTH, (y[j] - y[j - 1]) / CELL_HEIGHT) : 0;
        }
        const size_t steps = ks_duration(curve, i) > 0 ? cell_at(length, 1, 4096) + 1 : 1;
        for (size_t step = 0; step <= steps; step++) {
            const double u = (double)step / (double)steps;
            const size_t row = cell_at(ks_bezier_value(y, degree, u), CELL_HEIGHT, canvas->rows);
            const size_t column =
                cell_at(ks_bezier_value(x, degree, u), CELL_WIDTH, canvas->columns);
            canvas->cells[row * canvas->columns + column] = mark_of(trace);
        }
    }
}

/* Writes a label, a rule and a row of cells, with no spaces at the end. */
static void put_row(Output *out, const char *label, const char *rule, const char *cells,
                    size_t count)
{
    char lead[128];
    while (count > 0 && cells[count - 1] == ' ')
        count--;
    (void)snprintf(lead, sizeof lead, "%*s%s", LABEL_LETTERS, label, rule);
    ks_put(out, lead);
    ks_put_bytes(out, cells, count);
    ks_put(out, "\n");
}

/* Names come from files, and must not drive the terminal. */
static void put_text(Output *out, const char *text)
{
    for (const char *end = text + strlen(text); text < end;) {
        const size_t size = ks_utf8_size(text, end);
        const bool is_safe = size > 0 && !ks_is_control(text);
        ks_put_bytes(out, is_safe ? text : "?", is_safe ? size : 1);
        text += size ? size : 1;
    }
}

static void put_heading(const Plot *plot, const Panel *panel)
{
    ks_put(plot->out, "\n");
    put_text(plot->out, panel->title);
    size_t used = strlen(panel->title);
    for (const Trace *trace = plot->traces; trace < plot->traces + plot->trace_count; trace++) {
        if (trace->panel != panel)
            continue;
        const size_t size = 5 + strlen(trace->label);
        const bool wraps = used + size > plot->out->options->width;
        used = wraps ? size : used + size;
        ks_put(plot->out, wraps ? "\n   " : "   ");
        ks_put(plot->out, (const char[]){mark_of(trace), ' ', '\0'});
        put_text(plot->out, trace->label);
    }
    ks_put(plot->out, "\n");
}

static void put_axis(const Plot *plot, const Panel *panel, const Canvas *canvas)
{
    Tick ticks[MOST_TICKS];
    const size_t count = panel->rank == 3 ? 0 : ks_list_ticks(plot, panel, 0, ticks);
    char *rule = memset(canvas->cells, '-', canvas->columns);
    char *labels = canvas->cells + canvas->rows * canvas->columns;
    for (size_t i = 0, free_from = 0; i < count; i++) {
        const size_t column =
            cell_at(ks_place(panel, ticks[i].value, 0).x, CELL_WIDTH, canvas->columns);
        const size_t size = ks_fewer(strlen(ticks[i].label), canvas->columns);
        const size_t start = ks_fewer(column - ks_fewer(column, size / 2), canvas->columns - size);
        rule[column] = '+';
        if (start >= free_from) {
            memcpy(labels + start, ticks[i].label, size);
            free_from = start + size + 1;
        }
    }
    put_row(plot->out, "", " +", rule, canvas->columns);
    if (count > 0)
        put_row(plot->out, "", "  ", labels, canvas->columns);
}

static bool put_panel(const Plot *plot, const Panel *panel)
{
    Canvas canvas = {NULL, (size_t)(panel->width / CELL_WIDTH),
                     (size_t)ceil(panel->height / CELL_HEIGHT)};
    if (!(canvas.cells = ks_alloc(plot->out->pool, canvas.rows + 1, canvas.columns)))
        return false;
    memset(canvas.cells, ' ', (canvas.rows + 1) * canvas.columns);
    for (const Trace *trace = plot->traces; trace < plot->traces + plot->trace_count; trace++)
        if (trace->panel == panel)
            draw_trace(&canvas, trace);
    Tick ticks[MOST_TICKS];
    const size_t count = panel->rank == 3 ? 0 : ks_list_ticks(plot, panel, 1, ticks);
    put_heading(plot, panel);
    for (size_t row = 0; row < canvas.rows; row++) {
        const char *label = "";
        for (size_t i = 0; i < count; i++)
            if (cell_at(ks_place(panel, 0, ticks[i].value).y, CELL_HEIGHT, canvas.rows) == row)
                label = ticks[i].label;
        put_row(plot->out, label, " |", canvas.cells + row * canvas.columns, canvas.columns);
    }
    put_axis(plot, panel, &canvas);
    return true;
}

/* What the axes are: the time's name, or a path's components. */
static bool put_caption(const Plot *plot)
{
    const Panel *panel = plot->panels;
    const char *across = ks_across_label(plot, panel);
    if (!across)
        return false;
    const char *const *names = panel->first->figure->names;
    put_text(plot->out, plot->title);
    if (panel->rank == 3) {
        const char *const ways[] = {" to the right, ",
                                    panel->comes_nearer ? " nearer, " : " away, ", " up"};
        ks_put(plot->out, " (");
        for (size_t way = RIGHT; way <= UP; way++) {
            put_text(plot->out, names[panel->axes[way]]);
            ks_put(plot->out, ways[way]);
        }
    } else {
        ks_put(plot->out, " (across: ");
        put_text(plot->out, across);
    }
    if (panel->rank == 2) {
        ks_put(plot->out, ", ");
        put_text(plot->out, names[1]);
        ks_put(plot->out, " up");
    }
    ks_put(plot->out, ")\n");
    return true;
}

bool ks_write_chart(Output *out, ks_clip *const *clips, size_t count)
{
    Plot plot;
    if (!ks_plan_plot(out, clips, count, &plot))
        return false;
    for (Panel *panel = plot.panels; panel < plot.panels + plot.panel_count; panel++) {
        panel->width = (double)(out->options->width - LABEL_LETTERS - 2) * CELL_WIDTH;
        panel->height = (plot.panel_count > 1 ? 9.0 : 16.0) * CELL_HEIGHT;
        if (!ks_fit_panel(panel, 0, out->report))
            return false;
    }
    bool ok = put_caption(&plot);
    for (size_t i = 0; ok && i < plot.panel_count; i++)
        ok = put_panel(&plot, &plot.panels[i]);
    return ok;
}
