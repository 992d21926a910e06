#include "curve/warp.h"

#include "curve/bezier.h"

/* Penner's constant for an overshoot of a tenth. His in-out form enlarges it, to overshoot as
 * far. */
static double back_constant(const Ease *ease)
{
    return ease->mode == EASE_IN_OUT ? 1.70158 * 1.525 : 1.70158;
}

/* n, for the ease that is s^n; otherwise 0. */
static size_t power_of(EaseKind kind)
{
    switch (kind) {
    case EASE_QUAD:
        return 2;
    case EASE_CUBIC:
        return 3;
    case EASE_QUART:
        return 4;
    case EASE_QUINT:
        return 5;
    default:
        return 0;
    }
}

/* The polygon of a polynomial -in form. Returns its degree, or 0 for other eases. */
static size_t in_polygon(const Ease *ease, double b[6])
{
    const size_t power = power_of(ease->kind);
    const bool is_power = power > 0;
    if (!is_power && ease->kind != EASE_BACK && ease->kind != EASE_SMOOTHSTEP)
        return 0;
    const size_t degree = is_power ? power : 3;
    for (size_t j = 0; j <= degree; j++)
        b[j] = j == degree;
    if (!is_power)
        b[2] = ease->kind == EASE_BACK ? -back_constant(ease) / 3 : 1;
    return degree;
}

/* f(1 - s) as 1 - f, which turns an -in form into an -out form and back. */
static Jet mirror(Jet jet)
{
    return (Jet){1 - jet.value, jet.d1, -jet.d2};
}

/* Where a bounce lands, in units of 1 / 2.75. */
static const double landings[] = {1, 2, 2.5};

/* Four parabolas of one curvature, each bounce a quarter as high as the last. */
static Jet bounce_out(double s)
{
    static const double centres[] = {0, 1.5, 2.25, 2.625};
    static const double floors[] = {0, 0.75, 0.9375, 0.984375};
    size_t arc = 0;
    while (arc < 3 && s >= landings[arc] / 2.75)
        arc++;
    const double x = s - centres[arc] / 2.75;
    return (Jet){7.5625 * x * x + floors[arc], 15.125 * x, 15.125};
}

/* The -in form of one of Penner's eases, from which the other two are made. */
static Jet ease_in(const Ease *ease, double s)
{
    const double growth = 6.931471805599453; /* 10 ln 2, the rate of 2^(10 s) */
    double b[6];
    switch (ease->kind) {
    case EASE_SINE: {
        const double w = PI / 2;
        const double cosine = cos(w * s);
        return (Jet){1 - cosine, w * sin(w * s), w * w * cosine};
    }
    case EASE_CIRC: {
        const double root = sqrt((1 - s) * (1 + s));
        return (Jet){1 - root, s / root, 1 / (root * root * root)};
    }
    case EASE_EXPO:
        return ks_jet_scale((Jet){1, growth, growth * growth}, exp2(10 * (s - 1)));
    case EASE_ELASTIC: {
        const double w = 2 * PI / (ease->mode == EASE_IN_OUT ? 0.45 : 0.3);
        const double x = w * (s - 1);
        const Jet swell = ks_jet_scale((Jet){1, growth, growth * growth}, exp2(10 * (s - 1)));
        return ks_jet_multiply(swell, (Jet){cos(x), -w * sin(x), -w * w * cos(x)});
    }
    case EASE_BOUNCE:
        return mirror(bounce_out(1 - s));
    default:
        return ks_bezier_jet(b, in_polygon(ease, b), s, 2);
    }
}

/* dy/dx and its derivative at one parameter of the curve (x, y). */
static Jet slope_at(const double x[4], const double y[4], double v)
{
    const Jet across = ks_bezier_jet(x, 3, v, 2);
    const Jet up = ks_bezier_jet(y, 3, v, 2);
    const double slope = up.d1 / across.d1;
    return (Jet){up.value, slope, (up.d2 - slope * across.d2) / (across.d1 * across.d1)};
}

/* CSS's curve: finds the parameter at which x is s, and gives y there. */
static Jet cubic_bezier(const Ease *ease, double s)
{
    const double x[] = {0, ease->x1, ease->x2, 1};
    const double y[] = {0, ease->y1, ease->y2, 1};
    const double v = ks_bezier_invert(x, 3, s);
    const double inward = v < 0.5 ? 1 : -1;
    Jet jet = slope_at(x, y, v);
    if (isnan(jet.d1)) { /* a handle of no length, as in ease-out: look just inside */
        jet.d1 = slope_at(x, y, v + inward * 0x1p-50).d1;
        jet.d2 = slope_at(x, y, v + inward * 0x1p-10).d2;
    }
    return jet;
}

Jet ks_ease_at(const Ease *ease, double s)
{
    Jet jet;
    if (ease->kind == EASE_NONE)
        return (Jet){s, 1, 0};
    if (ease->kind == EASE_BEZIER) {
        jet = cubic_bezier(ease, s);
    } else if (ease->mode == EASE_IN_OUT) {
        const Jet half = ease_in(ease, s < 0.5 ? 2 * s : 2 - 2 * s);
        jet = (Jet){half.value / 2, half.d1, 2 * half.d2};
        jet = s < 0.5 ? jet : mirror(jet);
    } else {
        jet = ease->mode == EASE_IN ? ease_in(ease, s) : mirror(ease_in(ease, 1 - s));
    }
    if (s == 0 || s == 1) /* expo and elastic miss their ends by a thousandth */
        jet.value = s;
    return jet;
}

bool ks_ease_rises(const Ease *ease)
{
    if (ease->kind == EASE_BEZIER)
        return ease->y1 >= 0 && ease->y1 <= 1 && ease->y2 >= 0 && ease->y2 <= 1;
    return ease->kind != EASE_BACK && ease->kind != EASE_ELASTIC && ease->kind != EASE_BOUNCE;
}

bool ks_ease_has_step(const Ease *ease)
{
    return ease->kind == EASE_EXPO || ease->kind == EASE_ELASTIC;
}

size_t ks_ease_corners(const Ease *ease, double corners[MOST_EASE_CORNERS])
{
    const double size = ease->mode == EASE_IN_OUT ? 0.5 : 1;
    size_t count = 0;
    for (size_t i = 0; ease->kind == EASE_BOUNCE && i < sizeof landings / sizeof *landings; i++) {
        const double before_end = size * (1 - landings[i] / 2.75);
        if (ease->mode != EASE_OUT)
            corners[count++] = before_end;
        if (ease->mode != EASE_IN)
            corners[count++] = 1 - before_end;
    }
    return count;
}

size_t ks_ease_polygons(const Ease *ease, EasePolygon polygons[2])
{
    if (ease->kind == EASE_BEZIER) {
        polygons[0] =
            (EasePolygon){0, 1, 3, true, {0, ease->x1, ease->x2, 1}, {0, ease->y1, ease->y2, 1}};
        return 1;
    }
    double b[6];
    const size_t degree = in_polygon(ease, b);
    const size_t count = ease->mode == EASE_IN_OUT ? 2 : 1;
    const double size = 1 / (double)count;
    for (size_t i = 0; degree && i < count; i++) {
        const bool mirrored = ease->mode == EASE_OUT || i == 1;
        polygons[i] =
            (EasePolygon){.from = (double)i * size, .to = (double)(i + 1) * size, .degree = degree};
        for (size_t j = 0; j <= degree; j++)
            polygons[i].progress[j] = mirrored ? 1 - size * b[degree - j] : size * b[j];
    }
    return degree ? count : 0;
}
