/* -f path: the first two components as SVG path data. Each track is a subpath. */
#include <float.h>
#include <math.h>

#include "curve/warp.h"
#include "write/writers.h"

/* A weight that makes a quadratic the same curve, once its ends have the weight 1. */
static double middle_weight(const ks_curve *curve, size_t segment)
{
    const double *w = curve->weights + 3 * segment;
    return w[1] / sqrt(w[0] * w[2]);
}

/* SVG has lines, quadratics, cubics and arcs of ellipses. */
static bool fits_svg(const ks_curve *curve)
{
    if (!curve || curve->degree > (curve->weights ? 2 : 3))
        return false;
    for (size_t i = 0; curve->weights && curve->degree == 2 && i < curve->count; i++)
        if (!(middle_weight(curve, i) > 0 && middle_weight(curve, i) <= 1 + 4 * DBL_EPSILON))
            return false;
    return true;
}

static bool prepare(Output *out, Export *item)
{
    const ks_curve *curve = item->track->curve;
    if (!ks_export_window(out, item))
        return false;
    /* A speed or an ease that never turns back does not change a whole path. */
    if (ks_is_whole(curve, &item->window)) {
        ks_curve *shape = ks_alloc(out->pool, 1, sizeof *shape);
        if (!shape)
            return false;
        *shape = *(ks_travelled(curve) ? ks_travelled(curve) : curve);
        bool rises = !shape->wrapper;
        for (size_t i = 0; rises && i < shape->count; i++)
            rises = ks_ease_rises(ks_segment_ease(shape, i));
        if (rises) {
            shape->ease = (Ease){0};
            shape->eases = NULL;
            curve = shape;
        }
    }
    if (!ks_polygons(out->pool, curve, &item->window, &item->curve, out->report))
        return false;
    if (fits_svg(item->curve))
        return true;
    if (out->options->tolerance == 0)
        return FAIL(out->report, 0,
                    "SVG has no exact form for the path of %.60s; give --tolerance E for cubics "
                    "within E of it",
                    item->track->label);
    return ks_approximate_export(out, item, out->options->tolerance);
}

static void put_numbers(Output *out, const char *command, const double *numbers, size_t count)
{
    ks_put(out, command);
    for (size_t i = 0; i < count; i++) {
        ks_put(out, " ");
        ks_put_number(out, numbers[i], out->values);
    }
}

/* A quadratic with a middle weight w = cos a is the arc from -a to a of an ellipse, whose conjugate
 * radii u and v point at its middle and along its chord. Its axes are the eigenvectors of
 * u u' + v v'. */
static void put_arc(Output *out, const double *x, const double *y, double w)
{
    const double reach = w / (1 - w * w);
    const double u[] = {reach * (x[1] - (x[0] + x[2]) / 2), reach * (y[1] - (y[0] + y[2]) / 2)};
    const double v[] = {(x[2] - x[0]) / (2 * sqrt(1 - w * w)),
                        (y[2] - y[0]) / (2 * sqrt(1 - w * w))};
    const double xx = u[0] * u[0] + v[0] * v[0];
    const double yy = u[1] * u[1] + v[1] * v[1];
    const double xy = u[0] * u[1] + v[0] * v[1];
    const double area = u[0] * v[1] - u[1] * v[0];
    const double spread = ks_hypot((xx - yy) / 2, xy);
    const double major = sqrt((xx + yy) / 2 + spread);
    const double noise = 16 * DBL_EPSILON * (xx + yy);
    const double skew = fabs(xy) > noise ? 2 * xy : 0;
    const double tilt = spread > noise ? atan2(skew, xx - yy) * 90 / PI : 0;
    put_numbers(out, " A", (const double[]){major, major > 0 ? fabs(area) / major : 0, tilt}, 3);
    put_numbers(out, area > 0 ? " 0 1" : " 0 0", (const double[]){x[2], y[2]}, 2);
}

static void put_path(Output *out, const Export *item, bool is_first)
{
    static const char *const commands[] = {"", " L", " Q", " C"};
    const ks_curve *curve = item->curve;
    double start[2] = {NAN, NAN};
    double pen[2] = {NAN, NAN};
    for (size_t i = 0; i < curve->count; i++) {
        Polygon x;
        Polygon y;
        double numbers[6];
        const size_t degree = ks_segment_polygon(curve, i, 0, x);
        (void)ks_segment_polygon(curve, i, 1, y);
        if (ks_duration(curve, i) == 0 && i > 0) /* a jump */
            continue;
        if (x[0] != pen[0] || y[0] != pen[1]) {
            start[0] = x[0];
            start[1] = y[0];
            put_numbers(out, is_first && i == 0 ? "M" : " M", start, 2);
        }
        for (size_t j = 1; j <= degree; j++) {
            pen[0] = numbers[2 * j - 2] = x[j];
            pen[1] = numbers[2 * j - 1] = y[j];
        }
        if (curve->weights && degree == 2 && middle_weight(curve, i) < 1 - 4 * DBL_EPSILON)
            put_arc(out, x, y, middle_weight(curve, i));
        else
            put_numbers(out, commands[degree], numbers, 2 * degree);
    }
    if (item->track->curve->outside[1] == OUTSIDE_CYCLE && pen[0] == start[0] && pen[1] == start[1])
        ks_put(out, " Z");
}

bool ks_write_outline(Output *out, ks_clip *const *clips, size_t count)
{
    const ks_clip *clip = clips[0];
    Export *items = ks_alloc(out->pool, clip->track_count, sizeof *items);
    (void)count;
    if (!items || !ks_choose_digits(out, clip, clip->range[0], clip->range[1], INFINITY))
        return false;
    size_t paths = 0;
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        items[paths] = (Export){.clip = clip, .track = track};
        if (track->curve->dimension >= 2 && !track->curve->is_rotation &&
            !prepare(out, &items[paths++]))
            return false;
    }
    if (paths == 0)
        return FAIL(
            out->report, 0,
            "a path needs a track of two components; pick two columns with --columns, or give "
            "--time none if the first column is x");
    if (paths < clip->track_count)
        ks_guess(out->report, 0,
                 "rotations and tracks of one component have no path; --track picks the others");
    for (size_t i = 0; i < paths; i++)
        put_path(out, &items[i], i == 0);
    ks_put(out, "\n");
    return true;
}
