/* B-splines and NURBS: their knots, and then one polygon for each span. */
#include <assert.h>
#include <math.h>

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
} Section;

/* The time at a parameter. They differ only where --param shapes timed keys. */
static double time_at(const Section *section, double param)
{
    if (section->params == section->t)
        return param;
    const size_t k = ks_count_up_to(section->params, section->count, param);
    if (param <= section->params[0])
        return section->t[0];
    if (k == section->count)
        return section->t[k - 1];
    return ks_lerp(section->t[k - 1], section->t[k],
                   (param - section->params[k - 1]) /
                       (section->params[k] - section->params[k - 1]));
}

/* The whole laps of a loop of `count` keys before key `key`, which may be negative. */
static ptrdiff_t laps_before(ptrdiff_t key, ptrdiff_t count)
{
    return (ptrdiff_t)floor((double)key / (double)count);
}

/* A column's entry for a key that may lie beyond the section's ends. */
static double entry_beyond(const Section *section, const double *column, ptrdiff_t key,
                           bool is_weight)
{
    const ptrdiff_t last = (ptrdiff_t)section->count - 1;
    if (!section->is_loop)
        return column[key < 0 ? 0 : ks_fewer((size_t)key, (size_t)last)];
    assert(last > 0);
    const ptrdiff_t laps = laps_before(key, last);
    const double entry = column[key - laps * last];
    if (is_weight)
        return entry;
    if (section->fit->keys->is_rotation)
        return laps % 2 ? section->fit->seam_sign * entry : entry;
    /* The seam is the first key again, except that an angle may have gained turns. */
    return entry + (double)laps * (column[last] - column[0]);
}

/* Appends the spans from `from` to `to`. Point j is the section's key j + shift, which wraps in a
 * loop and otherwise repeats the ends. */
static bool add_spans(Section *section, const double *knots, size_t count, ptrdiff_t shift,
                      double from, double to)
{
    const Fit *fit = section->fit;
    const Keys *keys = fit->keys;
    const double **columns = ks_alloc(fit->scratch, keys->dimension + 1, sizeof *columns);
    if (!columns)
        return false;
    /* The weights are one more column. A column is copied only if it must wrap or repeat. */
    for (size_t c = 0; c <= keys->dimension; c++) {
        const double *own = c < keys->dimension ? ks_values(keys, c) : keys->fields[KEY_WEIGHT];
        columns[c] = own ? own + section->first : NULL;
        if (!own || (shift == 0 && count == section->count))
            continue;
        double *copy = ks_doubles(fit->scratch, count);
        if (!copy)
            return false;
        for (ptrdiff_t j = 0; j < (ptrdiff_t)count; j++)
            copy[j] = entry_beyond(section, columns[c], j + shift, c == keys->dimension);
        columns[c] = copy;
    }
    const BSpline spline = {keys->dimension, section->degree, count,
                            knots,           columns,         columns[keys->dimension]};

    for (size_t span = section->degree; span < count; span++) {
        const double start = ks_max(knots[span], from);
        const double end = ks_min(knots[span + 1], to);
        if (end <= start)
            continue;
        ks_bspline_piece(&spline, span, start, end, &section->piece);
        section->piece.t0 = time_at(section, start);
        section->piece.t1 = time_at(section, end);
        section->piece.ease = fit->options->ease;
        if (!ks_curve_append(fit->pool, section->curve, &section->piece))
            return false;
    }
    return true;
}

static bool add_given_knots(Section *section)
{
    const Fit *fit = section->fit;
    const List *knots = &fit->options->knots;
    const size_t count = section->count;
    const size_t degree = section->degree;
    if (fit->is_timed)
        return FAIL(fit->report, 0,
                    "there are both key times and knots; drop the knots, or give --time none");
    if (knots->count != count + degree + 1)
        return FAIL(fit->report, 0,
                    "there are %zu knots, and %zu points of degree %zu need %zu; mend the knots, "
                    "or give --degree",
                    knots->count, count, degree, count + degree + 1);
    for (size_t i = 1, repeats = 1; i < knots->count; i++) {
        const double knot = knots->items[i];
        const double before = knots->items[i - 1];
        if (knot < before)
            return FAIL(fit->report, 0,
                        "knot %zu falls from %s to %s; put the knots in rising order", i + 1,
                        ks_show_time(fit->report, before).text,
                        ks_show_time(fit->report, knot).text);
        repeats = knot == before ? repeats + 1 : 1;
        if (repeats > degree + 1 && (i + 1 == knots->count || knots->items[i + 1] != knot))
            return FAIL(fit->report, 0,
                        "the knot %s is there %zu times, and degree %zu allows %zu; drop some",
                        ks_show_time(fit->report, knot).text, repeats, degree, degree + 1);
    }
    if (knots->items[degree] == knots->items[count])
        return FAIL(fit->report, 0,
                    "knots %zu to %zu are equal, which leaves the curve no range; spread them",
                    degree + 1, count + 1);
    return add_spans(section, knots->items, count, 0, knots->items[degree], knots->items[count]);
}

/* Knots one unit apart. A duplicate end repeats its point, and a clamped one its knot. */
static bool add_unit_knots(Section *section)
{
    const End *ends = section->fit->options->ends;
    const size_t degree = section->degree;
    const size_t head = ends[0].boundary == BOUNDARY_DUPLICATE ? degree - 1 : 0;
    const size_t tail = ends[1].boundary == BOUNDARY_DUPLICATE ? degree - 1 : 0;
    const size_t count =
        section->is_loop ? section->count - 1 + degree : section->count + head + tail;
    const double end = (double)(count - degree);
    double *knots = ks_doubles(section->fit->scratch, count + degree + 1);
    if (!knots)
        return false;
    for (size_t i = 0; i <= count + degree; i++) {
        const double knot = (double)i - (double)degree;
        const bool is_clamped = !section->is_loop && ends[knot > 0].boundary == BOUNDARY_CLAMPED;
        knots[i] = is_clamped ? ks_clamp(knot, 0, end) : knot;
    }
    return add_spans(section, knots, count, -(ptrdiff_t)(section->is_loop ? degree / 2 : head), 0,
                     end);
}

/* Each knot is the mean of `degree` successive parameters (de Boor, A Practical Guide to Splines,
 * 1978), so that each point pulls hardest near its own time. A loop goes on for `degree` keys past
 * both ends. */
static bool add_averaged_knots(Section *section)
{
    const ptrdiff_t degree = (ptrdiff_t)section->degree;
    const ptrdiff_t last = (ptrdiff_t)section->count - 1;
    const ptrdiff_t shift = section->is_loop ? -degree : 0;
    const ptrdiff_t count = last + 1 - 2 * shift;
    const double from = section->params[0];
    const double to = section->params[last];
    double *knots = ks_doubles(section->fit->scratch, (size_t)(count + degree + 1));
    if (!knots)
        return false;
    for (ptrdiff_t i = 0; i <= count + degree; i++) {
        if (!section->is_loop && (i <= degree || i >= count)) {
            knots[i] = i <= degree ? from : to;
            continue;
        }
        double sum = 0;
        for (ptrdiff_t key = i + shift - degree; key < i + shift; key++) {
            const ptrdiff_t laps = laps_before(key, last);
            const ptrdiff_t wrapped = key - laps * last;
            sum += section->params[wrapped] - from + (double)laps * (to - from);
        }
        knots[i] = from + sum / (double)degree;
    }
    return add_spans(section, knots, (size_t)count, shift, from, to);
}

/* A section with no extent is its one point. */
static bool add_still(Section *section)
{
    ks_piece_reset(&section->piece, section->t[0], section->t[section->count - 1], 1);
    for (size_t c = 0; c < section->piece.dimension; c++)
        section->piece.points[c][0] = section->piece.points[c][1] =
            ks_values(section->fit->keys, c)[section->first];
    return ks_curve_append(section->fit->pool, section->curve, &section->piece);
}

/* Holds the last section's end across a gap before this one. */
static bool add_gap(Section *section)
{
    const Keys *keys = section->fit->keys;
    if (section->first == 0 || !ks_is_gap(section->fit, section->first - 1))
        return true;
    const size_t key = section->first - 1;
    ks_piece_reset(&section->piece, keys->fields[KEY_TIME][key], keys->fields[KEY_TIME][key + 1],
                   1);
    section->piece.form = FORM_HOLD;
    for (size_t c = 0; c < keys->dimension; c++)
        section->piece.points[c][0] = section->piece.points[c][1] = ks_values(keys, c)[key];
    return ks_curve_append(section->fit->pool, section->curve, &section->piece);
}

/* The degree that is asked for, or between cuts the highest that the points allow. */
static bool settle_degree(Section *section)
{
    const Fit *fit = section->fit;

    const size_t points = section->count - section->is_loop;
    const size_t most = points - 1;

    const bool repeats_points = section->is_loop ||
                                fit->options->ends[0].boundary == BOUNDARY_DUPLICATE ||
                                fit->options->ends[1].boundary == BOUNDARY_DUPLICATE;
    section->degree = fit->options->degree ? fit->options->degree : ks_fewer(3, most);
    if (fit->options->is_full_degree)
        section->degree = most;
    if (section->degree > MAX_DEGREE)
        return FAIL(
            fit->report, 0,
            "%zu points in one curve are over the limit of degree %zu; give a lower --degree",
            points, MAX_DEGREE);
    if (section->degree <= most || repeats_points)
        return true;
    if (section->count == fit->keys->count && most > 0)
        return FAIL(
            fit->report, 0,
            "degree %zu needs %zu points, and there are %zu; add points, or give a lower --degree",
            section->degree, section->degree + 1, points);
    /* A short section between cuts gets a lower degree, and no error. */
    section->degree = most;
    return true;
}

static bool add_section(Section *section)
{
    const Fit *fit = section->fit;
    section->params = section->t = fit->keys->fields[KEY_TIME] + section->first;
    section->is_loop = fit->options->is_closed && section->count == fit->keys->count &&
                       section->count > 1 && fit->options->knots.count == 0;
    if (fit->steps) {
        double *params = ks_doubles(fit->scratch, section->count);
        if (!params)
            return false;
        for (size_t k = 1; k < section->count; k++)
            params[k] = params[k - 1] + fit->steps[section->first + k - 1];
        section->params = params;
    }
    if (!settle_degree(section))
        return false;
    if (section->degree == 0 || section->params[section->count - 1] == section->params[0])
        return add_still(section);
    if (fit->options->knots.count > 0)
        return add_given_knots(section);
    if (!fit->is_timed && fit->options->exponent == 0)
        return add_unit_knots(section);
    if (fit->options->ends[0].boundary != BOUNDARY_CLAMPED ||
        fit->options->ends[1].boundary != BOUNDARY_CLAMPED)
        return FAIL(fit->report, 0,
                    "--boundary %s needs knots one unit apart, and those from times or --param are "
                    "clamped; drop it, or give --time none and -p uniform",
                    fit->options->boundary_text);
    return add_averaged_knots(section);
}

ks_curve *ks_build_bspline(Fit *fit)
{
    const Keys *keys = fit->keys;
    if (ks_keys_have_modes(keys) || ks_keys_have_eases(keys)) {
        ks_error(fit->report, KS_ERROR_DATA, 0,
                 "a B-spline's points start no segments, so they take no interp or ease; drop "
                 "those, or give --ease");
        return NULL;
    }
    Section section = {
        .fit = fit,
        .curve = ks_curve_alloc(fit->pool, keys->dimension, 1, keys->count + 2 * MAX_DEGREE + 2)};
    if (!section.curve || !ks_piece_new(fit->scratch, keys->dimension, &section.piece))
        return NULL;
    for (; section.first < keys->count; section.first += section.count) {
        section.count = 1;
        while (section.first + section.count < keys->count &&
               (!fit->is_timed || !ks_ends_run(fit, section.first + section.count - 1)))
            section.count++;
        if (!add_gap(&section) || !add_section(&section))
            return NULL;
    }
    return section.curve;
}
