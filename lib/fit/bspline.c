/* B-splines and NURBS: their knots, and then one polygon for each span. */
#include "curve/bspline.h"

#include "fit/fitting.h"

/* The keys from one cut to the next. */
typedef struct {
    Fit *fit;
    ks_curve *curve;
    Piece piece;
    size_t first, count, degree;
    bool is_loop;
    const double *t;
    const double *params; /* what the knots are averaged from */
} Side;

/* The time at a parameter. They differ only where --param shapes timed keys. */
static double time_at(const Side *side, double param)
{
    if (side->params == side->t)
        return param;
    const size_t k = ks_count_up_to(side->params, side->count, param);
    if (param <= side->params[0] || k == side->count)
        return side->t[param <= side->params[0] ? 0 : k - 1];
    return ks_lerp(side->t[k - 1], side->t[k],
                   (param - side->params[k - 1]) / (side->params[k] - side->params[k - 1]));
}

/* The whole laps of a loop of `count` keys before key `key`, which may be negative. */
static ptrdiff_t laps_before(ptrdiff_t key, ptrdiff_t count)
{
    return (ptrdiff_t)floor((double)key / (double)count);
}

/* A column's entry for a key that may lie beyond the side's ends. */
static double entry_beyond(const Side *side, const double *column, ptrdiff_t key, bool is_weight)
{
    const ptrdiff_t last = (ptrdiff_t)side->count - 1;
    if (!side->is_loop)
        return column[key < 0 ? 0 : ks_fewer((size_t)key, (size_t)last)];
    const ptrdiff_t laps = laps_before(key, last);
    const double entry = column[key - laps * last];
    if (is_weight)
        return entry;
    if (side->fit->keys->is_rotation)
        return laps % 2 ? side->fit->seam_sign * entry : entry;
    /* The seam is the first key again, except that an angle may have gained turns. */
    return entry + (double)laps * (column[last] - column[0]);
}

/* Appends the spans from `from` to `to`. Point j is the side's key j + shift, which wraps in a
 * loop and otherwise repeats the ends. */
static bool add_spans(Side *side, const double *knots, size_t count, ptrdiff_t shift, double from,
                      double to)
{
    const Fit *fit = side->fit;
    const Keys *keys = fit->keys;
    const double **columns = ks_alloc(fit->scratch, keys->dimension + 1, sizeof *columns);
    if (!columns)
        return false;
    for (size_t c = 0; c <= keys->dimension; c++) {
        const double *own = c < keys->dimension ? ks_values(keys, c) : keys->fields[KEY_WEIGHT];
        columns[c] = own ? own + side->first : NULL;
        if (!own || (shift == 0 && count == side->count))
            continue;
        double *copy = ks_doubles(fit->scratch, count);
        if (!copy)
            return false;
        for (ptrdiff_t j = 0; j < (ptrdiff_t)count; j++)
            copy[j] = entry_beyond(side, columns[c], j + shift, c == keys->dimension);
        columns[c] = copy;
    }
    const BSpline spline = {keys->dimension, side->degree, count,
                            knots,           columns,      columns[keys->dimension]};

    for (size_t span = side->degree; span < count; span++) {
        const double start = ks_max(knots[span], from), end = ks_min(knots[span + 1], to);
        if (end <= start)
            continue;
        ks_bspline_piece(&spline, span, start, end, &side->piece);
        side->piece.t0 = time_at(side, start);
        side->piece.t1 = time_at(side, end);
        side->piece.ease = fit->options->ease;
        if (!ks_curve_append(fit->pool, side->curve, &side->piece))
            return false;
    }
    return true;
}

static bool add_given_knots(Side *side)
{
    const Fit *fit = side->fit;
    const List *knots = &fit->options->knots;
    const size_t count = side->count, degree = side->degree;
    if (fit->is_timed)
        return FAIL(fit->report, 0,
                    "there are both key times and knots; drop the knots, or give --time none");
    if (knots->count != count + degree + 1)
        return FAIL(fit->report, 0,
                    "there are %zu knots, and %zu points of degree %zu need %zu; mend the knots, "
                    "or give --degree",
                    knots->count, count, degree, count + degree + 1);
    for (size_t i = 1, repeats = 1; i < knots->count; i++) {
        const double knot = knots->items[i], before = knots->items[i - 1];
        if (knot < before)
            return FAIL(fit->report, 0,
                        "knot %zu falls from %s to %s; put the knots in rising order", i + 1,
                        ks_show(before).text, ks_show(knot).text);
        repeats = knot == before ? repeats + 1 : 1;
        if (repeats > degree + 1 && (i + 1 == knots->count || knots->items[i + 1] != knot))
            return FAIL(fit->report, 0,
                        "the knot %s is there %zu times, and degree %zu allows %zu; drop some",
                        ks_show(knot).text, repeats, degree, degree + 1);
    }
    if (knots->items[degree] == knots->items[count])
        return FAIL(fit->report, 0,
                    "knots %zu to %zu are equal, which leaves the curve no range; spread them",
                    degree + 1, count + 1);
    return add_spans(side, knots->items, count, 0, knots->items[degree], knots->items[count]);
}

static bool add_unit_knots(Side *side)
{
    const End *ends = side->fit->options->ends;
    const size_t degree = side->degree;
    const size_t head = ends[0].boundary == BOUNDARY_DUPLICATE ? degree - 1 : 0,
                 tail = ends[1].boundary == BOUNDARY_DUPLICATE ? degree - 1 : 0;
    const size_t count = side->is_loop ? side->count - 1 + degree : side->count + head + tail;
    const double end = (double)(count - degree);
    double *knots = ks_doubles(side->fit->scratch, count + degree + 1);
    if (!knots)
        return false;
    for (size_t i = 0; i <= count + degree; i++) {
        const double knot = (double)i - (double)degree;
        const bool is_clamped = !side->is_loop && ends[knot > 0].boundary == BOUNDARY_CLAMPED;
        knots[i] = is_clamped ? ks_clamp(knot, 0, end) : knot;
    }
    return add_spans(side, knots, count, -(ptrdiff_t)(side->is_loop ? degree / 2 : head), 0, end);
}

/* Each knot is the mean of `degree` successive parameters (de Boor's averaging). */
static bool add_averaged_knots(Side *side)
{
    const ptrdiff_t degree = (ptrdiff_t)side->degree, last = (ptrdiff_t)side->count - 1;
    const ptrdiff_t shift = side->is_loop ? -degree : 0, count = last + 1 - 2 * shift;
    const double from = side->params[0], to = side->params[last];
    double *knots = ks_doubles(side->fit->scratch, (size_t)(count + degree + 1));
    if (!knots)
        return false;
    for (ptrdiff_t i = 0; i <= count + degree; i++) {
        if (!side->is_loop && (i <= degree || i >= count)) {
            knots[i] = i <= degree ? from : to;
            continue;
        }
        double sum = 0;
        for (ptrdiff_t key = i + shift - degree; key < i + shift; key++) {
            const ptrdiff_t laps = laps_before(key, last), wrapped = key - laps * last;
            sum += side->params[wrapped] - from + (double)laps * (to - from);
        }
        knots[i] = from + sum / (double)degree;
    }
    return add_spans(side, knots, (size_t)count, shift, from, to);
}

static bool add_still(Side *side)
{
    ks_piece_reset(&side->piece, side->t[0], side->t[side->count - 1], 1);
    for (size_t c = 0; c < side->piece.dimension; c++)
        side->piece.points[c][0] = side->piece.points[c][1] =
            ks_values(side->fit->keys, c)[side->first];
    return ks_curve_append(side->fit->pool, side->curve, &side->piece);
}

static bool settle_degree(Side *side)
{
    const Fit *fit = side->fit;

    const size_t points = side->count - side->is_loop, most = points - 1;

    const bool repeats_points = side->is_loop ||
                                fit->options->ends[0].boundary == BOUNDARY_DUPLICATE ||
                                fit->options->ends[1].boundary == BOUNDARY_DUPLICATE;
    side->degree = fit->options->degree ? fit->options->degree : ks_fewer(3, most);
    if (fit->options->is_full_degree)
        side->degree = most;
    if (side->degree > MAX_DEGREE)
        return FAIL(
            fit->report, 0,
            "%zu points in one curve are over the limit of degree %zu; give a lower --degree",
            points, MAX_DEGREE);
    if (side->degree <= most || repeats_points)
        return true;
    if (side->count == fit->keys->count && most > 0)
        return FAIL(
            fit->report, 0,
            "degree %zu needs %zu points, and there are %zu; add points, or give a lower --degree",
            side->degree, side->degree + 1, points);
    side->degree = most;
    return true;
}

static bool add_side(Side *side)
{
    const Fit *fit = side->fit;
    side->params = side->t = fit->keys->fields[KEY_TIME] + side->first;
    side->is_loop = fit->options->is_closed && side->count == fit->keys->count && side->count > 1 &&
                    fit->options->knots.count == 0;
    if (fit->steps) {
        double *params = ks_doubles(fit->scratch, side->count);
        if (!params)
            return false;
        for (size_t k = 1; k < side->count; k++)
            params[k] = params[k - 1] + fit->steps[side->first + k - 1];
        side->params = params;
    }
    if (!settle_degree(side))
        return false;
    if (side->degree == 0 || side->params[side->count - 1] == side->params[0])
        return add_still(side);
    if (fit->options->knots.count > 0)
        return add_given_knots(side);
    if (!fit->is_timed && fit->options->exponent == 0)
        return add_unit_knots(side);
    if (fit->options->ends[0].boundary != BOUNDARY_CLAMPED ||
        fit->options->ends[1].boundary != BOUNDARY_CLAMPED)
        return FAIL(fit->report, 0,
                    "--boundary %s needs knots one unit apart, and those from times or --param are "
                    "clamped; drop it, or give --time none and -p uniform",
                    fit->options->boundary_text);
    return add_averaged_knots(side);
}

ks_curve *ks_build_bspline(Fit *fit)
{
    const Keys *keys = fit->keys;
    const double *t = keys->fields[KEY_TIME];
    if (keys->fields[KEY_INTERP] || keys->fields[KEY_EASE]) {
        ks_error(fit->report, KS_ERROR_DATA, 0,
                 "a B-spline's points start no segments, so they take no interp or ease; drop "
                 "those, or give --ease");
        return NULL;
    }
    Side side = {
        .fit = fit,
        .curve = ks_curve_alloc(fit->pool, keys->dimension, 1, keys->count + 2 * MAX_DEGREE + 2)};
    if (!side.curve || !ks_piece_new(fit->scratch, keys->dimension, &side.piece))
        return NULL;
    for (; side.first < keys->count; side.first += side.count) {
        side.count = 1;
        while (side.first + side.count < keys->count &&
               (!fit->is_timed || t[side.first + side.count] > t[side.first + side.count - 1]))
            side.count++;
        if (!add_side(&side))
            return NULL;
    }
    return side.curve;
}
