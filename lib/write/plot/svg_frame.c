/* A plot's page, axes and legend. */
#include <stdio.h>
#include <string.h>

#include "write/plot/svg.h"

enum { MARGIN_LEFT = 76, MARGIN_RIGHT = 24, MARGIN_TOP = 30, MARGIN_BOTTOM = 26 };
enum { TITLE_HEIGHT = 28, LABEL_HEIGHT = 20, WIDE_CELL = 720, NARROW_CELL = 400 };

void ks_svg(Output *out, const char *text, const double *lengths, size_t count)
{
    for (const char *mark; count-- && (mark = strchr(text, '%')) != NULL; text = mark + 1) {
        ks_put_bytes(out, text, (size_t)(mark - text));
        const double length = *lengths++;
        ks_put_number(out, isnan(length) ? 0 : round(100 * ks_clamp(length, -1e7, 1e7)) / 100,
                      (NumberFormat){STYLE_DIGITS, 10});
    }
    ks_put(out, text);
}

/* Mid tones, which have contrast on white and on near black. */
const char *ks_svg_colour(size_t index)
{
    static const char *const colours[] = {"#2f7ed8", "#e06c1f", "#1f9e6e", "#c74f9e",
                                          "#8b6fd6", "#b58900", "#1a9cb0", "#d9534f"};
    return colours[index % (sizeof colours / sizeof *colours)];
}

static void end_label(Output *out, const char *text)
{
    ks_put_name(out, text);
    ks_put(out, "</text>\n");
}

/* Gives each panel its place and its ranges, and finds the size of the page. */
static bool place_panels(Plot *plot, Dot *page)
{
    const size_t count = plot->panel_count;
    const size_t columns = count <= 3 ? 1 : (size_t)ks_clamp(round(sqrt((double)count / 2)), 2, 5);
    const double cell = columns == 1 ? WIDE_CELL : NARROW_CELL;
    *page = (Dot){cell * (double)columns, TITLE_HEIGHT};
    for (size_t i = 0; i < count; i++) {
        Panel *panel = &plot->panels[i];
        panel->left = cell * (double)(i % columns) + MARGIN_LEFT;
        panel->top = i % columns ? panel[-1].top : page->y + MARGIN_TOP;
        panel->width = cell - MARGIN_LEFT - MARGIN_RIGHT;
        panel->height = count > 1 ? 120 : 280;
        if (plot->is_path)
            panel->height = 480;
        if (!ks_fit_panel(panel, plot->shows_arrows ? 48 : 0, plot->out->report))
            return false;
        page->y = panel->top + panel->height + MARGIN_BOTTOM;
    }
    page->y += LABEL_HEIGHT;
    return true;
}

bool ks_svg_open(Plot *plot)
{
    Output *out = plot->out;
    Dot page;
    const char *across = place_panels(plot, &page) ? ks_across_label(plot, plot->panels) : NULL;
    if (!across)
        return false;
    SVG(out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%\" height=\"%\" viewBox=\"0 0 % %\" "
        "role=\"img\" font-family=\"sans-serif\" font-size=\"12\">\n<title>",
        page.x, page.y, page.x, page.y);
    ks_put_name(out, plot->title);
    ks_put(out, "</title>\n<style>.page,.key{fill:#fff}text{fill:#30363d}");
    ks_put(out, ".grid{stroke:#e3e6ea}.frame{stroke:#8c959f}\n@media (prefers-color-scheme:dark)");
    ks_put(out, "{.page,.key{fill:#14181d}text{fill:#d0d7de}.grid{stroke:#2b323a}}</style>\n");
    SVG(out, "<rect class=\"page\" fill=\"#fff\" width=\"%\" height=\"%\" rx=\"6\"/>\n", page.x,
        page.y);
    ks_put(out, "<text x=\"16\" y=\"23\" font-size=\"15\" font-weight=\"bold\">");
    end_label(out, plot->title);
    SVG(out, "<text x=\"%\" y=\"%\" text-anchor=\"middle\">",
        (page.x + MARGIN_LEFT - MARGIN_RIGHT) / 2, page.y - 10);
    end_label(out, plot->panels->rank == 3 ? "" : across);
    return true;
}

static void draw_axes(const Plot *plot, const Panel *panel)
{
    Output *out = plot->out;
    Tick ticks[MOST_TICKS];
    for (size_t i = 0, count = ks_list_ticks(plot, panel, 0, ticks); i < count; i++) {
        const double x = ks_place(panel, ticks[i].value, 0).x;
        SVG(out, "<path class=\"grid\" d=\"M% %v%\"/>", x, panel->top, panel->height);
        SVG(out, "<text x=\"%\" y=\"%\" text-anchor=\"middle\">", x,
            panel->top + panel->height + 17);
        end_label(out, ticks[i].label);
    }
    for (size_t i = 0, count = ks_list_ticks(plot, panel, 1, ticks); i < count; i++) {
        const double y = ks_place(panel, 0, ticks[i].value).y;
        SVG(out, "<path class=\"grid\" d=\"M% %h%\"/>", panel->left, y, panel->width);
        SVG(out, "<text x=\"%\" y=\"%\" text-anchor=\"end\" font-size=\"%\">", panel->left - 6,
            y + 4, ks_min(12, 108 / (double)strlen(ticks[i].label)));
        end_label(out, ticks[i].label);
    }
    SVG(out, "<rect class=\"frame\" fill=\"none\" x=\"%\" y=\"%\" width=\"%\" height=\"%\"/>\n",
        panel->left, panel->top, panel->width, panel->height);
    if (panel->rank == 2) {
        SVG(out, "<text transform=\"translate(16 %) rotate(-90)\" text-anchor=\"middle\">",
            panel->top + panel->height / 2);
        end_label(out, panel->first->figure->names[1]);
    }
}

static Dot box_corner(const Panel *panel, size_t corner)
{
    const Dot at = ks_project_corner(panel, corner);
    return ks_place(panel, at.x, at.y);
}

/* An end of a range, or 0 where it differs from that only by a float's rounding. */
static double tidy_end(const double range[2], size_t side)
{
    const bool is_zero = fabs(range[side]) < FLT_EPSILON * (range[1] - range[0]);
    return is_zero ? 0 : range[side];
}

/* Names the component that goes one way, with its range, beside the middle of an edge. */
static void label_edge(Output *out, const Panel *panel, size_t way, Dot middle)
{
    static const Dot offsets[] = {[RIGHT] = {-8, 16}, [AWAY] = {10, 14}, [UP] = {-8, 4}};
    const char *name = panel->first->figure->names[panel->axes[way]];
    const double *range = panel->box[panel->axes[way]];
    char ends[192];
    (void)snprintf(ends, sizeof ends, ": %s to %s", ks_show_briefly(tidy_end(range, 0)).text,
                   ks_show_briefly(tidy_end(range, 1)).text);
    const double width = LETTER_WIDTH * (double)(strlen(name) + strlen(ends));
    Dot at = {middle.x + offsets[way].x, middle.y + offsets[way].y};

    /* A label that would run off the page moves in, and down to clear the box. */
    const double excess = at.x + width - (panel->left + panel->width + MARGIN_RIGHT);
    if (way == AWAY && excess > 0)
        at = (Dot){at.x - excess, at.y + 14};
    if (way != AWAY)
        at.x = ks_max(at.x, width);
    SVG(out, "<text x=\"%\" y=\"%\" text-anchor=", at.x, at.y);
    ks_put(out, way == AWAY ? "\"start\">" : "\"end\">");
    ks_put_name(out, name);
    end_label(out, ends);
}

/* The box around a 3-D path. One edge along each axis is labelled with its range. */
static void draw_box(Output *out, const Panel *panel)
{
    static const size_t labelled_corners[] = {[RIGHT] = 0, [AWAY] = 1, [UP] = 0};
    for (size_t way = RIGHT; way <= UP; way++)
        for (size_t corner = 0, bit = (size_t)1 << way; corner < 8; corner++) {
            if (corner & bit)
                continue;
            const Dot from = box_corner(panel, corner);
            const Dot to = box_corner(panel, corner | bit);
            const bool is_labelled = corner == labelled_corners[way];
            SVG(out,
                is_labelled ? "<path class=\"frame\" d=\"M% %L% %\"/>"
                            : "<path class=\"grid\" d=\"M% %L% %\"/>",
                from.x, from.y, to.x, to.y);
            if (is_labelled)
                label_edge(out, panel, way, (Dot){(from.x + to.x) / 2, (from.y + to.y) / 2});
        }
}

static double entry_width(const Trace *trace)
{
    return 26 + 0.9 * LETTER_WIDTH * (double)strlen(trace->label);
}

/* It stands above the panel, in the room that the title leaves, and shrinks to fit that. */
static void draw_legend(const Plot *plot, const Panel *panel, double room)
{
    enum { MORE = 56 };
    const double least_scale = 0.62;
    const Trace *end = plot->traces + plot->trace_count;
    double width = 0;
    size_t shown = 0;
    for (const Trace *trace = plot->traces; trace < end; trace++)
        if (trace->panel == panel) {
            if (shown > 0 && (width + entry_width(trace)) * least_scale > room)
                break;
            width += entry_width(trace);
            shown++;
        }
    const size_t hidden = panel->trace_count - shown;
    width += hidden ? MORE : 0;
    SVG(plot->out, "<g transform=\"translate(% %) scale(%)\" font-size=\"11\">",
        panel->left + panel->width + 6, panel->top - 8, ks_clamp(room / width, 0.5, 1));
    double x = -width;
    for (const Trace *trace = plot->traces; trace < end && shown > 0; trace++)
        if (trace->panel == panel) {
            SVG(plot->out, "<path d=\"M% -4h13\" stroke-width=\"2.5\" stroke=\"", x);
            ks_put(plot->out, ks_svg_colour(trace->colour));
            SVG(plot->out, "\"/><text x=\"%\">", x + 17);
            end_label(plot->out, trace->label);
            x += entry_width(trace);
            shown--;
        }
    if (hidden)
        SVG(plot->out, "<text x=\"%\">+% more</text>", x, (double)hidden);
    ks_put(plot->out, "</g>\n");
}

/* Whether the title is the name of the panel's first trace, perhaps with its type. */
static bool is_titled(const Panel *panel)
{
    const size_t size = strlen(panel->first->label);
    return strncmp(panel->title, panel->first->label, size) == 0 && strchr(" ", panel->title[size]);
}

void ks_svg_frame(const Plot *plot, const Panel *panel)
{
    enum { LEAST_LEGEND = 90 };
    const double width = panel->width + MARGIN_LEFT / 2.0;
    const double wanted = 1.05 * LETTER_WIDTH * (double)strlen(panel->title) + 12;
    const bool needs_legend = panel->trace_count > 1 || !is_titled(panel);
    const double taken = ks_min(wanted, width - (needs_legend ? LEAST_LEGEND : 0));
    if (panel->rank == 3)
        draw_box(plot->out, panel);
    else
        draw_axes(plot, panel);
    SVG(plot->out, "<text x=\"%\" y=\"%\" font-weight=\"bold\" font-size=\"%\">",
        panel->left - MARGIN_LEFT / 2.0, panel->top - 8, 12 * taken / wanted);
    end_label(plot->out, panel->title);
    if (needs_legend)
        draw_legend(plot, panel, width - taken);
}
