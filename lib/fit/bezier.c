/* A chain of Bezier polygons: by a `segment` column, or of one degree with shared ends. */
#include <assert.h>

#include "curve/piece.h"
#include "fit/fitting.h"

typedef struct {
    Fit *fit;
    ks_curve *curve;
    Piece piece;
} Chain;

/* Whether a polynomial's slope is nowhere negative, beyond rounding. */
static bool never_falls(const double *b, size_t degree)
{
    Polygon slopes;
    double range[2] = {0, (double)degree};
    for (size_t j = 0; j < degree; j++)
        slopes[j] = b[j + 1] - b[j];
    ks_bezier_range(slopes, degree - 1, range);
    return range[0] > -1e-9;
}

/* Gives the piece its points' times, or without any, one unit from where the chain ends. */
static bool time_piece(Chain *chain, size_t first, size_t count)
{
    const Keys *keys = chain->fit->keys;
    const double *t = keys->fields[KEY_TIME];
    Piece *piece = &chain->piece;
    const double reached = ks_end(chain->curve);
    if (!t) {
        piece->t0 = reached;
        piece->t1 = reached + (count > 1);
        return true;
    }
    if (chain->curve->count > 0 && t[first] != reached)
        return FAIL(chain->fit->report, ks_key_line(keys, first),
                    "this segment starts at %s, and the last ended at %s; make them equal, or give "
                    "--time none",
                    ks_show_time(chain->fit->report, t[first]).text,
                    ks_show_time(chain->fit->report, reached).text);
    ks_piece_set_times(piece, count > 1 ? t + first : (const double[]){t[first], t[first]},
                       keys->rounded_near);
    if (piece->t1 >= piece->t0 && (!piece->is_uneven || never_falls(piece->timing, piece->degree)))
        return true;
    size_t falling = first + 1;
    while (falling + 1 < first + count && t[falling] >= t[falling - 1])
        falling++;
    return FAIL(chain->fit->report, ks_key_line(keys, falling),
                "time runs backwards in this segment; keep its points' times between those of its "
                "ends, or give --time none");
}

/* Appends the polygon of `count` points from `first`. One point is a jump to it. */
static bool add_segment(Chain *chain, size_t first, size_t count)
{
    const Fit *fit = chain->fit;
    const Keys *keys = fit->keys;
    Piece *piece = &chain->piece;
    if (count > MAX_POINTS)
        return FAIL(fit->report, ks_key_line(keys, first),
                    "a segment of %zu points is over the limit of degree %zu; split it, or give a "
                    "lower --degree",
                    count, MAX_DEGREE);
    const size_t degree = count > 1 ? count - 1 : 1;
    ks_piece_reset(piece, 0, 0, degree);
    piece->is_rational = keys->fields[KEY_WEIGHT] != NULL;
    for (size_t j = 0; j <= degree; j++) {
        const size_t key = first + ks_fewer(j, count - 1);
        piece->weights[j] = ks_entry(keys->fields[KEY_WEIGHT], key);
        for (size_t c = 0; c < keys->dimension; c++)
            piece->points[c][j] = ks_values(keys, c)[key];
    }
    piece->ease = fit->options->ease;
    if (!time_piece(chain, first, count) || !ks_key_style(fit, first, &piece->form, &piece->ease))
        return false;
    if (piece->form != FORM_POLYGON) {
        for (size_t c = 0; c < keys->dimension; c++)
            piece->points[c][1] = piece->points[c][piece->form == FORM_HOLD ? 0 : degree];
        piece->degree = 1;
        piece->is_uneven = piece->is_rational = false;
    }
    /* A hold never reaches its last point, so at the end of the chain a jump must. */
    const bool ends_held = piece->form == FORM_HOLD && first + count == keys->count && count > 1;
    return ks_curve_append(fit->pool, chain->curve, piece) &&
           (!ends_held || add_segment(chain, keys->count - 1, 1));
}

/* A polygon for each group of points that have one number in the `segment` column. */
static bool add_listed_segments(Chain *chain, size_t count)
{
    const Keys *keys = chain->fit->keys;
    const double *segments = keys->fields[KEY_SEGMENT];
    for (size_t first = 0, next; first < count; first = next) {
        if (isnan(segments[first]))
            return FAIL(chain->fit->report, ks_key_line(keys, first),
                        "this point has no segment; give each its segment's number");
        for (next = first + 1; next < count && segments[next] == segments[first];)
            next++;
        if (!add_segment(chain, first, next - first))
            return false;
    }
    const size_t degree = chain->fit->options->degree;
    return degree == 0 || degree == chain->curve->degree ||
           FAIL(chain->fit->report, 0,
                "--degree is %zu, and the segment column makes it %zu; drop --degree", degree,
                chain->curve->degree);
}

/* Joins the chain's end to the seam, which is a copy of the first key. It is a cubic that keeps the
 * tangents of both, or a line in a chain of lines. */
static bool add_closing_segment(Chain *chain)
{
    const Keys *keys = chain->fit->keys;
    const ks_curve *curve = chain->curve;
    const size_t seam = keys->count - 1;
    assert(curve->count > 0);
    const double t0 = ks_end(curve);
    const double t1 = chain->fit->is_timed ? keys->fields[KEY_TIME][seam] : t0 + 1;
    Piece *piece = &chain->piece;
    ks_piece_reset(piece, t0, t1, curve->degree == 1 ? 1 : 3);
    for (size_t first = 0; first < keys->dimension; first += LANES) {
        Jet from[LANES];
        Jet to[LANES];
        ks_segment_jets(curve, curve->count - 1, 1, 1, first, from);
        ks_segment_jets(curve, 0, 0, 1, first, to);
        for (size_t c = 0; c < ks_lanes(curve, first); c++) {
            double *b = piece->points[first + c];
            b[0] = from[c].value;
            b[3] = ks_values(keys, first + c)[seam];
            b[2] = b[3] - chain->fit->seam_sign * to[c].d1 * (t1 - t0) / 3;
            b[1] = piece->degree == 1 ? b[3] : b[0] + from[c].d1 * (t1 - t0) / 3;
        }
    }
    return ks_curve_append(chain->fit->pool, chain->curve, piece);
}

static bool add_segments(Chain *chain)
{
    Fit *fit = chain->fit;
    const size_t given = fit->keys->count;
    if (fit->options->is_closed && !ks_close_loop(fit))
        return false;
    const size_t count = fit->keys->count;
    size_t degree = fit->options->degree ? fit->options->degree : 3;
    if (fit->options->is_full_degree || (fit->options->degree == 0 && given <= 2))
        degree = count - 1;
    const bool is_listed = fit->keys->fields[KEY_SEGMENT] != NULL;
    if (count == 1)
        return add_segment(chain, 0, 1);
    /* Closing the loop may have added a key. If the last polygon lacks just one point, that key
     * completes it. Otherwise it gets a segment of its own. */
    const size_t used = is_listed || (count - 1) % degree != 0 ? given : count;
    if (!is_listed && ((used - 1) % degree != 0 || used == 1)) {
        const size_t fewer = (given - 1) / degree * degree + 1;
        return FAIL(fit->report, 0,
                    "%zu points make no chain of degree %zu, which needs %zu or %zu; add or drop "
                    "points, or give another --degree, or --degree all",
                    given, degree, fewer, fewer + degree);
    }
    if (is_listed && !add_listed_segments(chain, used))
        return false;
    for (size_t first = 0; !is_listed && first + 1 < used; first += degree)
        if (!add_segment(chain, first, degree + 1))
            return false;
    return used == count || add_closing_segment(chain);
}

ks_curve *ks_build_bezier(Fit *fit)
{
    Chain chain = {.fit = fit, .curve = ks_curve_alloc(fit->pool, fit->keys->dimension, 1, 2)};
    if (!chain.curve || !ks_piece_new(fit->scratch, fit->keys->dimension, &chain.piece))
        return NULL;
    return add_segments(&chain) ? chain.curve : NULL;
}
