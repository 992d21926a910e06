/* Polygons to a B-spline. A break where k derivatives agree is a knot degree - k times, and each
 * de Boor point is the blossom of a segment at that point's knots. */
#include <string.h>

#include "convert/convert.h"

/* The components are those of the curve times the weight, and then the weight. */
static void homogeneous_polygon(const ks_curve *curve, size_t segment, size_t component, double *b)
{
    const size_t degree = curve->degree;
    const Form form = ks_form(curve, segment);
    if (component < curve->dimension) {
        const double *points = ks_points(curve, component) + segment * degree;
        ks_bezier_elevate(b, ks_segment_offsets(curve, segment, component, b), degree);
        for (size_t j = 0; j < degree; j++)
            b[j] += points[0];
        b[degree] = points[form == FORM_HOLD ? 0 : degree];
    }
    for (size_t j = 0; curve->weights && j <= degree; j++) {
        const double weight = form == FORM_POLYGON ? curve->weights[segment * (degree + 1) + j] : 1;
        b[j] = component < curve->dimension ? b[j] * weight : weight;
    }
}

/* What a coefficient may be off by, after a fit or a trip through 12 digits. */
static double polygon_noise(const double *b, size_t degree)
{
    double extent = 0;
    for (size_t j = 1; j <= degree; j++)
        extent = ks_max(extent, fabs(b[j] - b[0]));
    return 1e-11 * extent + 8 * DBL_EPSILON * fabs(b[0]);
}

/* How many of the value and its derivatives agree between two segments, up to `most`. */
static size_t agreement(const ks_curve *curve, size_t left, size_t right, size_t most)
{
    const size_t degree = curve->degree;
    const double shorter = ks_min(ks_duration(curve, left), ks_duration(curve, right));
    for (size_t c = 0; c < curve->dimension + (curve->weights != NULL); c++) {
        Polygon a = {0};
        Polygon b = {0};
        homogeneous_polygon(curve, left, c, a);
        homogeneous_polygon(curve, right, c, b);
        double scales[] = {1, 1};
        double noises[] = {polygon_noise(a, degree), polygon_noise(b, degree)};
        for (size_t k = 0; k < most; k++) {
            if (fabs(a[degree - k] * scales[0] - b[0] * scales[1]) >
                noises[0] * scales[0] + noises[1] * scales[1])
                most = k;
            for (size_t j = 0; j + k < degree; j++) {
                a[j] = a[j + 1] - a[j];
                b[j] = b[j + 1] - b[j];
            }
            for (size_t side = 0; side < 2; side++) {
                scales[side] *= shorter / ks_duration(curve, side ? right : left);
                noises[side] *= 2;
            }
        }
    }
    return most;
}

static bool repeat_knot(Pool *pool, List *knots, double t, size_t times)
{
    while (times--)
        if (!ks_list_add(pool, knots, t))
            return false;
    return true;
}

/* Each break is a knot as often as its derivatives, up to `most_agreeing` of them, fail to agree.
 */
static bool find_knots(Pool *pool, const ks_curve *curve, const List *inserts, size_t most_agreeing,
                       List *knots, ks_report *report)
{
    const size_t full = curve->degree + 1;
    size_t left = SIZE_MAX;
    for (size_t i = 0; i < curve->count; i++) {
        if (ks_duration(curve, i) == 0)
            continue;
        const double t = curve->breaks[i];
        size_t times = full;
        if (left != SIZE_MAX) {
            times -= agreement(curve, left, i, most_agreeing);
            const size_t asked =
                ks_count_up_to(inserts->items, inserts->count, t) -
                ks_count_up_to(inserts->items, inserts->count, nextafter(t, -INFINITY));
            if (times + asked > full && most_agreeing == full)
                return FAIL(report, 0,
                            "--insert would repeat the knot %s %zu times, and degree %zu allows "
                            "%zu; insert it fewer times",
                            ks_show_time(report, t).text, times + asked, curve->degree, full);
            times = ks_fewer(times + asked, full);
        }
        if (!repeat_knot(pool, knots, t, times))
            return false;
        left = i;
    }
    return repeat_knot(pool, knots, ks_end(curve), full);
}

/* Of the segments that point j bears on, the one whose blossom magnifies rounding least. Its
 * arguments go to `arguments`. */
static size_t steadiest_segment(const ks_curve *curve, const double *knots, size_t *first,
                                double *arguments)
{
    const size_t degree = curve->degree;
    size_t best = *first = ks_find_segment(curve, knots[0], *first);
    double least = INFINITY;
    for (size_t i = *first; i < curve->count && curve->breaks[i] < knots[degree + 1]; i++) {
        double growth = 1;
        for (size_t k = 0; k < degree; k++) {
            const double u = (knots[k + 1] - curve->breaks[i]) / ks_duration(curve, i);
            growth *= fabs(u) + fabs(1 - u);
        }
        if (growth < least) {
            least = growth;
            best = i;
        }
    }
    for (size_t k = 0; k < degree; k++)
        arguments[k] = (knots[k + 1] - curve->breaks[best]) / ks_duration(curve, best);
    return best;
}

/* The de Boor points for the spline's knots. */
static bool find_points(Pool *pool, const ks_curve *curve, BSpline *spline)
{
    const size_t count = spline->count;
    const size_t dimension = curve->dimension;
    double *points = ks_alloc(pool, count, (dimension + 1) * sizeof(double));
    if (!points || !(spline->points = ks_alloc(pool, dimension, sizeof(double *))))
        return false;
    double *weights = points + dimension * count;
    spline->weights = curve->weights ? weights : NULL;
    for (size_t c = 0; c < dimension; c++)
        spline->points[c] = points + c * count;
    for (size_t j = 0, hint = 0; j < count; j++) {
        Polygon arguments;
        Polygon b;
        const size_t segment = steadiest_segment(curve, spline->knots + j, &hint, arguments);
        for (size_t c = 0; c < dimension + (curve->weights != NULL); c++) {
            homogeneous_polygon(curve, segment, c, b);
            points[c * count + j] = ks_bezier_blossom(b, curve->degree, arguments);
        }
        for (size_t c = 0; curve->weights && c < dimension; c++)
            points[c * count + j] /= weights[j];
    }
    return true;
}

/* Whether the B-spline gives the polygons back. */
static bool reproduces(const ks_curve *curve, const BSpline *spline, Piece *own, Piece *back)
{
    for (size_t j = 0; spline->weights && j < spline->count; j++)
        if (!(spline->weights[j] > 0))
            return false;
    for (size_t i = 0, span = 0; i < curve->count; i++) {
        if (ks_duration(curve, i) == 0)
            continue;
        while (spline->knots[span + 1] <= curve->breaks[i])
            span++;
        ks_piece_get(curve, i, own);
        ks_piece_elevate(own, curve->degree);
        ks_bspline_piece(spline, span, own->t0, own->t1, back);
        for (size_t c = 0; c < curve->dimension; c++) {
            const double allowed = 10 * polygon_noise(own->points[c], curve->degree) +
                                   256 * DBL_EPSILON * curve->magnitude;
            for (size_t j = 0; j <= curve->degree; j++)
                if (!(fabs(own->points[c][j] - back->points[c][j]) <= allowed))
                    return false;
        }
    }
    return true;
}

bool ks_to_bspline(Pool *pool, const ks_curve *curve, const List *inserts, BSpline *spline,
                   ks_report *report)
{
    Piece own;
    Piece back;
    if (!ks_piece_new(pool, curve->dimension, &own) || !ks_piece_new(pool, curve->dimension, &back))
        return false;
    /* Removing knots magnifies rounding, the more so the higher the degree. Where that would change
     * the curve, fewer are removed. The last try keeps the polygons themselves, which is exact. */
    const size_t degree = curve->degree;
    const size_t tries[] = {degree + 1, degree, (degree + 1) / 2, 1};
    for (size_t i = 0; i < sizeof tries / sizeof *tries; i++) {
        List knots = {0};
        if (!find_knots(pool, curve, inserts, tries[i], &knots, report))
            return false;
        *spline =
            (BSpline){curve->dimension, degree, knots.count - degree - 1, knots.items, NULL, NULL};
        if (!find_points(pool, curve, spline))
            return false;
        if (reproduces(curve, spline, &own, &back)) {
            if (i > 1)
                ks_note(report, 0,
                        "some knots are repeated more than the curve needs, because rounding would "
                        "change it otherwise");
            break;
        }
    }
    return true;
}
