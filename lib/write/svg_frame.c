/* A plot's page, axes and legend. */
#include <string.h>

#include "write/svg.h"

/* About, at the page's font size. */
#define LETTER_WIDTH 7.0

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

void ks_svg_open(Output *out, double height, const char *title)
{
    SVG(out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%\" height=\"%\" viewBox=\"0 0 % %\" "
        "role=\"img\" font-family=\"sans-serif\" font-size=\"12\">\n<title>",
        PAGE_WIDTH, height, PAGE_WIDTH, height);
    ks_put_name(out, title);
    ks_put(out, "</"
                "title>\n<style>.page{fill:#fff}.key{fill:#fff}text{fill:#30363d}.grid{stroke:#"
                "e3e6ea}.frame{stroke:#8c959f}\n"
                "@media "
                "(prefers-color-scheme:dark){.page,.key{fill:#14181d}text{fill:#d0d7de}.grid{"
                "stroke:#2b323a}}</style>\n");
    SVG(out, "<rect class=\"page\" fill=\"#fff\" width=\"%\" height=\"%\" rx=\"6\"/>\n", PAGE_WIDTH,
        height);
}

static void widen(double range[2], double span)
{
    const double extra = (span - (range[1] - range[0])) / 2;
    range[0] -= extra;
    range[1] += extra;
}

void ks_svg_fit(Panel *panel, bool equal, double margin)
{
    double spans[2];
    for (size_t axis = 0; axis < 2; axis++) {
        const double *range = panel->ranges[axis], size = ks_max(fabs(range[0]), fabs(range[1]));
        spans[axis] = range[1] - range[0] > 1e-13 * size + 1e-300 ? range[1] - range[0] : 0;
    }
    for (size_t axis = 0; axis < 2; axis++) {
        const double size = fabs(panel->ranges[axis][0]);
        if (spans[axis] > 0)
            continue;
        /* A flat range gets a span from the other axis, or else from its own size. */
        if (equal && spans[1 - axis] > 1e-12 * size)
            spans[axis] = spans[1 - axis] / 100;
        else
            spans[axis] = size > 1e-300 ? size : 1;
    }
    spans[0] *= (equal ? 1.1 : 1.04) + 1.5 * margin / PLOT_WIDTH;
    spans[1] *= 1.14 + margin / 300;
    if (equal) {
        panel->height = round(ks_clamp(PLOT_WIDTH * (spans[1] / spans[0]), 140, 480));
        const double scale = ks_max(spans[0] / PLOT_WIDTH, spans[1] / panel->height);
        spans[0] = scale * PLOT_WIDTH;
        spans[1] = scale * panel->height;
    }
    widen(panel->ranges[0], spans[0]);
    widen(panel->ranges[1], spans[1]);
}

Dot ks_svg_place(const Panel *panel, double across, double up)
{
    const double *x = panel->ranges[0], *y = panel->ranges[1];
    return (Dot){MARGIN_LEFT + PLOT_WIDTH * ((across - x[0]) / (x[1] - x[0])),
                 panel->top + panel->height * ((y[1] - up) / (y[1] - y[0]))};
}

/* 1, 2 or 5 times a power of ten, and at least `least`. */
static double round_step(double least)
{
    const double power = pow(10, floor(log10(least))), ratio = least / power;
    static const double factors[] = {1, 2, 5};
    for (size_t i = 0; i < sizeof factors / sizeof *factors; i++)
        if (ratio <= factors[i])
            return power * factors[i];
    return power * 10;
}

static void draw_ticks(Output *out, const Panel *panel, size_t axis)
{
    const double origin = axis ? 0 : panel->origin;
    const double range[] = {origin + panel->ranges[axis][0], origin + panel->ranges[axis][1]};
    const double span = panel->ranges[axis][1] - panel->ranges[axis][0],
                 size = ks_max(fabs(range[0]), fabs(range[1]));
    /* Enough to tell ticks apart, and to keep epoch seconds out of exponent form. */
    const int digits =
        (int)ks_clamp(ks_max(log10(size / span) + 4, size < 1e12 ? log10(size) + 1 : 0), 6, 15);
    const int widest = size < 1e-3 || size >= 1e12 ? digits + 3 : digits;
    const double step = round_step(
        span * (axis ? 30 / panel->height : (12 + LETTER_WIDTH * 1.15 * widest) / PLOT_WIDTH));
    const double first = ceil(range[0] / step), bottom = panel->top + panel->height;
    for (int i = 0; i < 32 && (first + i) * step <= range[1]; i++) {
        const double value = (first + i) * step;
        const Dot at = ks_svg_place(panel, value - origin, value);
        char label[SHORT_NUMBER_BYTES];
        const size_t letters =
            (size_t)(ks_write_number(label, value, (NumberFormat){STYLE_DIGITS, digits}) - label);
        if (axis)
            SVG(out,
                "<path class=\"grid\" d=\"M% %h%\"/><text x=\"%\" y=\"%\" text-anchor=\"end\" "
                "font-size=\"%\">",
                MARGIN_LEFT, at.y, PLOT_WIDTH, MARGIN_LEFT - 6, at.y + 4,
                ks_min(12, 108 / (double)letters));
        else
            SVG(out,
                "<path class=\"grid\" d=\"M% %v%\"/><text x=\"%\" y=\"%\" text-anchor=\"middle\">",
                at.x, panel->top, panel->height, at.x, bottom + 17);
        ks_put_bytes(out, label, letters);
        ks_put(out, "</text>\n");
    }
}

static void end_label(Output *out, const char *text)
{
    ks_put_name(out, text);
    ks_put(out, "</text>\n");
}

void ks_svg_axes(Output *out, const Panel *panel, const char *title, const char *across,
                 const char *up)
{
    draw_ticks(out, panel, 0);
    draw_ticks(out, panel, 1);
    SVG(out,
        "<rect class=\"frame\" fill=\"none\" x=\"%\" y=\"%\" width=\"%\" height=\"%\"/>\n<text "
        "x=\"%\" y=\"%\" font-weight=\"bold\">",
        MARGIN_LEFT, panel->top, PLOT_WIDTH, panel->height, MARGIN_LEFT, panel->top - 11);
    end_label(out, title);
    SVG(out, "<text x=\"%\" y=\"%\" text-anchor=\"middle\">", MARGIN_LEFT + PLOT_WIDTH / 2.0,
        panel->top + panel->height + 35);
    end_label(out, across);
    SVG(out, "<text transform=\"translate(16 %) rotate(-90)\" text-anchor=\"middle\">",
        panel->top + panel->height / 2);
    end_label(out, up);
}

static double entry_width(const char *name)
{
    return 32 + LETTER_WIDTH * (double)strlen(name);
}

void ks_svg_legend(Output *out, const Panel *panel, const char *const *names, size_t count)
{
    enum { ROOM = 340, MORE = 64 };
    size_t shown = 0;
    double width = 0;
    while (shown < count && (shown == 0 || width + entry_width(names[shown]) <= ROOM))
        width += entry_width(names[shown++]);
    double x = MARGIN_LEFT + PLOT_WIDTH + 10 - width - (shown < count ? MORE : 0);
    for (size_t i = 0; i < shown; i++) {
        SVG(out, "<path d=\"M% %h16\" stroke-width=\"2.5\" stroke=\"", x, panel->top - 15);
        ks_put(out, ks_svg_colour(i));
        SVG(out, "\"/><text x=\"%\" y=\"%\">", x + 20, panel->top - 11);
        end_label(out, names[i]);
        x += entry_width(names[i]);
    }
    if (shown < count)
        SVG(out, "<text x=\"%\" y=\"%\">+% more</text>\n", x, panel->top - 11,
            (double)(count - shown));
}
