/* Key reduction. From each key, the next is as late as a minimax fit allows. Its time, its value
 * and the tangents between are all free, which is what saves keys over dropping points. The first
 * and last key, and both sides of a jump, stay on the curve. */
#include <string.h>

#include "convert/convert.h"
#include "convert/copy.h"
#include "convert/deviation.h"
#include "curve/sphere.h"

enum { MIN_SAMPLES = 16, MAX_SAMPLES = 128, MAX_ROUNDS = 24 };

typedef struct {
    const ks_curve *cubics;
    bool is_rotation;
    size_t degree;
    double bound;
    double start, limit; /* of the segment being fitted, and of the part between jumps */
    bool wants_exact;    /* only a segment that ends on the curve, and barely leaves it, will do */
    double *origin;      /* the value at `start` */
    double *targets;     /* MAX_SAMPLES rows, relative to the origin, in units of the bound */
    size_t count, hint;
    double shares[MAX_SAMPLES];
    Piece piece;
    double deviation; /* of `piece` */
} Reduction;

/* Whether the segments are slerps, which are fitted in the tangent space of their start. */
static bool fits_arcs(const Reduction *work)
{
    return work->is_rotation && work->degree == 1;
}

/* Samples crowd the ends, as a minimax error does. The last is the end. */
static void take_samples(Reduction *work, double end)
{
    const size_t dimension = work->cubics->dimension,
                 first = ks_find_segment(work->cubics, work->start, work->hint);
    const size_t spanned = ks_find_segment(work->cubics, end, first) - first;
    work->hint = first;
    work->count = ks_fewer(MAX_SAMPLES, MIN_SAMPLES + 2 * spanned);
    for (size_t i = 0, hint = first; i < work->count; i++) {
        const double even = (double)(i + 1) / (double)work->count;
        double *target = work->targets + i * dimension, point[4];
        work->shares[i] = (even + even * even * (3 - 2 * even)) / 2;
        ks_cubics_point(work->cubics, ks_lerp(work->start, end, work->shares[i]), true, &hint,
                        target);
        if (fits_arcs(work)) { /* slerp is a line in the tangent space of its start */
            memcpy(point, target, sizeof point);
            ks_sphere_log(work->origin, point, target);
        }
        for (size_t c = 0; c < dimension; c++)
            target[c] = (target[c] - (fits_arcs(work) ? 0 : work->origin[c])) / work->bound;
    }
}

/* The Bernstein polynomials of the points after the first. */
static void basis(size_t degree, double u, double out[3])
{
    out[0] = degree == 1 ? u : 3 * u * (1 - u) * (1 - u);
    out[1] = degree == 1 ? 0 : 3 * u * u * (1 - u);
    out[2] = degree == 1 ? 0 : u * u * u;
}

/* Weighted least squares for the first `free` points after the start, into piece.points. The
 * points that are not free are the last sample. */
static void least_squares(Reduction *work, size_t free, const double *weights)
{
    const size_t dimension = work->cubics->dimension, degree = work->degree;
    const double *last = work->targets + (work->count - 1) * dimension;
    double normal[3][3] = {{0}};
    for (size_t c = 0; c < dimension; c++) {
        memset(work->piece.points[c], 0, 4 * sizeof(double));
        work->piece.points[c][degree] = free < degree ? last[c] : 0;
    }
    for (size_t i = 0; i < work->count; i++) {
        double row[3];
        basis(degree, work->shares[i], row);
        for (size_t j = 0; j < free; j++) {
            for (size_t k = 0; k < free; k++)
                normal[j][k] += weights[i] * row[j] * row[k];
            for (size_t c = 0; c < dimension; c++)
                work->piece.points[c][j + 1] += weights[i] * row[j] *
                                                (work->targets[i * dimension + c] -
                                                 (free < degree ? row[degree - 1] * last[c] : 0));
        }
    }
    /* Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting. */
    for (size_t j = 0; j < free; j++)
        for (size_t k = 0; k < free; k++) {
            const double factor = k == j ? 1 - 1 / normal[j][j] : normal[k][j] / normal[j][j];
            for (size_t c = 0; c < dimension; c++)
                work->piece.points[c][k + 1] -= factor * work->piece.points[c][j + 1];
            for (size_t m = 0; m < free; m++)
                normal[k][m] -= factor * normal[j][m];
        }
}

/* The fit's distance from sample i, in units of the bound. */
static double sample_miss(const Reduction *work, size_t i)
{
    const size_t dimension = work->cubics->dimension;
    double row[3], square = 0;
    basis(work->degree, work->shares[i], row);
    for (size_t c = 0; c < dimension; c++) {
        const double *b = work->piece.points[c];
        const double miss =
            row[0] * b[1] + row[1] * b[2] + row[2] * b[3] - work->targets[i * dimension + c];
        square += miss * miss;
    }
    return sqrt(square);
}

/* Lawson's algorithm: weighting each sample by its miss leads least squares to the minimax fit.
 * The weighted mean square is a lower bound on that fit's miss, so hopeless fits end early. */
static bool minimax(Reduction *work, size_t free)
{
    /* A key at the very edge of the bound would leave the next segment no room. */
    const double end_room = work->degree == 1 ? 0.97 : 0.7;
    double shares[MAX_SAMPLES] = {0}, weights[MAX_SAMPLES] = {0}, worst = 0, miss = 0;
    for (size_t i = 0; i < work->count; i++)
        shares[i] = 1 / (double)work->count;
    for (int round = 0; round < MAX_ROUNDS; round++) {
        memcpy(weights, shares, work->count * sizeof(double));
        weights[work->count - 1] /= end_room * end_room;
        least_squares(work, free, weights);
        double mean_square = 0, sum = 0;
        worst = 0;
        for (size_t i = 0; i < work->count; i++) {
            miss = sample_miss(work, i) / (i + 1 == work->count ? end_room : 1);
            worst = ks_max(worst, miss);
            mean_square += shares[i] * miss * miss;
            sum += shares[i] *= miss + 1e-3;
        }
        if (worst < 0.96 || mean_square > 1 || free == 0)
            break;
        for (size_t i = 0; i < work->count; i++)
            shares[i] /= sum;
    }
    /* Normalizing a rotation removes a part of the miss, so ks_deviation must judge that. */
    return miss <= 1 && (worst <= 1 || work->is_rotation);
}

/* From the fit's units to the piece's own. */
static void place_piece(Reduction *work, double end, bool pinned)
{
    Piece *piece = &work->piece;
    const size_t degree = work->degree;
    double *last = work->targets, tangent[4];
    ks_piece_reset(piece, work->start, end, degree);
    for (size_t c = 0; c < piece->dimension; c++) {
        if (fits_arcs(work))
            tangent[c] = piece->points[c][1] * work->bound;
        for (size_t j = 0; j <= degree; j++)
            piece->points[c][j] = work->origin[c] + piece->points[c][j] * work->bound;
        last[c] = piece->points[c][degree];
    }
    size_t hint = work->hint;
    if (pinned)
        ks_cubics_point(work->cubics, end, true, &hint, last);
    else if (fits_arcs(work))
        ks_sphere_exp(work->origin, tangent, 1, last);
    if (work->is_rotation)
        (void)ks_normalize(last);
    for (size_t c = 0; c < piece->dimension; c++)
        piece->points[c][degree] = last[c];
    piece->form = fits_arcs(work) ? FORM_SLERP : FORM_POLYGON;
}

/* Fits one segment from the start to `end` into work->piece, and says whether it is in bounds. */
static bool fits(void *context, double end)
{
    Reduction *work = context;
    const bool pinned = end == work->limit || work->wants_exact;
    take_samples(work, end);
    const bool promising = minimax(work, work->degree - pinned);
    place_piece(work, end, pinned);
    /* Keys more than half a turn apart would be read back the other way round. */
    const bool too_far =
        work->is_rotation && ks_dot4(work->origin, work->targets) < (fits_arcs(work) ? 0.01 : -0.7);
    work->deviation = promising && !too_far
                          ? ks_deviation(work->cubics, &work->piece, work->is_rotation, work->bound)
                          : INFINITY;
    return work->deviation <= (work->wants_exact ? 0.01 : 1);
}

/* Where the curve is itself one segment up to a break shortly before `end`, as a line is up to a
 * corner, the key belongs on that break and not as far past it as the bound allows. */
static double prefer_exact_end(Reduction *work, double end)
{
    const ks_curve *cubics = work->cubics;
    size_t good = ks_find_segment(cubics, ks_lerp(work->start, end, 0.75), 0) + 1;
    size_t bad = ks_find_segment(cubics, end, good) + 1;
    work->wants_exact = end < work->limit && good < bad;
    if (!work->wants_exact || !(work->wants_exact = fits(work, cubics->breaks[good])))
        return end;
    while (bad - good > 1) {
        const size_t middle = good + (bad - good) / 2;
        *(fits(work, cubics->breaks[middle]) ? &good : &bad) = middle;
    }
    return cubics->breaks[good];
}

/* Appends the segments from work->start to work->limit, between which the curve has no jump. */
static bool reduce_part(Pool *pool, Reduction *work, ks_curve *result, double *largest_deviation,
                        ks_report *report)
{
    ks_cubics_point(work->cubics, work->start, false, &work->hint, work->origin);
    if (work->is_rotation)
        (void)ks_normalize(work->origin);
    for (double guess = work->limit - work->start; work->start < work->limit;) {
        work->wants_exact = false;
        const double end =
            prefer_exact_end(work, ks_longest(fits, work, work->start, work->limit, guess));
        const bool has_no_inside = end == nextafter(work->start, end);
        if ((!fits(work, end) && !has_no_inside) || result->count >= MAX_SEGMENTS)
            return FAIL(report, 0, "--reduce cannot meet its bound after t = %s; give a larger one",
                        ks_show_time(report, work->start).text);
        if (work->deviation <= 1)
            *largest_deviation = ks_max(*largest_deviation, work->deviation);
        for (size_t c = 0; c < result->dimension; c++)
            work->origin[c] = work->piece.points[c][work->degree];
        if (!ks_curve_append(pool, result, &work->piece))
            return false;
        guess = end - work->start;
        work->start = end;
    }
    return true;
}

/* Whether the curve's own keys are of the kind asked for. */
static bool is_of_kind(const ks_curve *curve, size_t degree)
{
    ks_curve unrotated = *curve;
    unrotated.is_rotation = false;
    const Form form = ks_form(curve, 0);
    return ks_curve_is_plain(&unrotated) && curve->degree == degree && form != FORM_SQUAD &&
           !(curve->is_rotation && form == FORM_LINE);
}

const ks_curve *ks_reduce(Pool *pool, Pool *scratch, const ks_curve *curve, double bound,
                          ReduceTo kind, double *error, ks_report *report)
{
    const Window whole = ks_whole(curve);
    double slack;
    Reduction work = {.is_rotation = curve->is_rotation,
                      .degree = kind == REDUCE_TO_LINEAR ? 1 : 3,
                      .start = whole.from};
    if (!ks_check_bound(curve, bound, report) ||
        !(work.cubics = ks_cubics(scratch, curve, &whole, bound / 64, &slack, report)))
        return NULL;
    /* Between unit quaternions, a chord of 2 sin(a / 4) is a turn of a. */
    work.bound = curve->is_rotation ? 2 * sin(ks_min(bound - 1.5 * slack, PI) / 4) : bound - slack;
    work.origin = ks_doubles(scratch, curve->dimension);
    work.targets = ks_alloc(scratch, MAX_SAMPLES, curve->dimension * sizeof(double));
    ks_curve *result = ks_curve_alloc(pool, curve->dimension, work.degree, 16);
    if (!work.origin || !work.targets || !result ||
        !ks_piece_new(scratch, curve->dimension, &work.piece))
        return NULL;
    ks_curve_inherit(result, curve);
    if (!ks_copy_edge(pool, curve, &whole, false, &work.piece, result))
        return NULL;
    double largest_deviation = 0;
    for (size_t i = 1; i <= curve->count; i++) {
        work.limit = curve->breaks[i];
        const bool ends_part =
            work.limit == whole.to || ks_jumps_at(curve, curve->breaks[i - 1], work.limit);
        if (ks_duration(curve, i - 1) > 0 && ends_part &&
            !reduce_part(pool, &work, result, &largest_deviation, report))
            return NULL;
    }
    if (!ks_copy_edge(pool, curve, &whole, true, &work.piece, result))
        return NULL;
    (void)ks_curve_measure(result);
    const bool keep_own = result->count >= curve->count && is_of_kind(curve, work.degree);
    const double chord = largest_deviation * work.bound;
    const double distance = curve->is_rotation ? 4 * asin(chord / 2) : chord;
    *error = keep_own ? 0 : slack + distance;
    return keep_own ? curve : result;
}
