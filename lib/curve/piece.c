#include "curve/piece.h"

#include <assert.h>
#include <string.h>

#include "curve/sphere.h"

bool ks_piece_new(Pool *pool, size_t dimension, Piece *piece)
{
    *piece = (Piece){.dimension = dimension, .points = ks_alloc(pool, dimension, sizeof(Polygon))};
    return piece->points != NULL;
}

void ks_piece_reset(Piece *piece, double t0, double t1, size_t degree)
{
    piece->t0 = t0;
    piece->t1 = t1;
    piece->degree = degree;
    piece->is_rational = piece->is_uneven = false;
    piece->form = FORM_POLYGON;
    piece->ease = (Ease){0};
}

void ks_piece_get(const ks_curve *curve, size_t segment, Piece *piece)
{
    const Form form = ks_form(curve, segment);
    size_t degree = 0;
    for (size_t c = 0; c < curve->dimension; c++)
        degree = ks_segment_polygon(curve, segment, c, piece->points[c]);
    ks_piece_reset(piece, curve->breaks[segment], curve->breaks[segment + 1], degree);
    piece->form = form;
    if (form != FORM_HOLD)
        piece->ease = *ks_segment_ease(curve, segment);
    const double *timing = ks_segment_timing(curve, segment);
    piece->is_uneven = form == FORM_POLYGON && timing;
    piece->is_rational = form == FORM_POLYGON && curve->weights;
    if (piece->is_uneven)
        memcpy(piece->timing, timing, (degree + 1) * sizeof(double));
    if (piece->is_rational)
        memcpy(piece->weights, curve->weights + segment * (degree + 1),
               (degree + 1) * sizeof(double));
}

/* A rational polygon is cut and elevated in homogeneous coordinates, about its first point. */
static void change_polygons(Piece *piece, double u0, double u1, size_t degree)
{
    Polygon weights;
    memcpy(weights, piece->weights, sizeof weights);
    if (piece->is_rational) {
        ks_bezier_cut(piece->weights, piece->degree, u0, u1);
        ks_bezier_elevate(piece->weights, piece->degree, degree);
    }
    for (size_t c = 0; c < piece->dimension; c++) {
        double *b = piece->points[c];
        const double origin = b[0];
        const double last = b[piece->degree];
        for (size_t j = 0; piece->is_rational && j <= piece->degree; j++)
            b[j] = (b[j] - origin) * weights[j];
        ks_bezier_cut(b, piece->degree, u0, u1);
        ks_bezier_elevate(b, piece->degree, degree);
        for (size_t j = 0; piece->is_rational && j <= degree; j++)
            b[j] = origin + b[j] / piece->weights[j];
        if (u1 == 1)
            b[degree] = last;
    }
    if (piece->is_uneven) {
        ks_bezier_cut(piece->timing, piece->degree, u0, u1);
        ks_bezier_elevate(piece->timing, piece->degree, degree);
    }
    piece->degree = degree;
}

/* Keeps the part of a slerp between two fractions. False if that turns so far that it would be read
 * back the other way round. */
static bool cut_arc(Piece *piece, double from, double to)
{
    double ends[2][4];
    double tangent[4];
    double cut[2][4];
    for (size_t end = 0; end < 2; end++) {
        for (size_t c = 0; c < 4; c++)
            ends[end][c] = piece->points[c][end];
        (void)ks_normalize(ends[end]);
    }
    ks_sphere_log(ends[0], ends[1], tangent);
    ks_sphere_exp(ends[0], tangent, from, cut[0]);
    ks_sphere_exp(ends[0], tangent, to, cut[1]);
    for (size_t c = 0; c < 4; c++) {
        piece->points[c][0] = cut[0][c];
        piece->points[c][1] = cut[1][c];
    }
    return fabs(to - from) <= 1 || fabs(to - from) * ks_norm(tangent, 4) < PI / 2;
}

bool ks_piece_cut(Piece *piece, double from, double to)
{
    if ((from == 0 && to == 1) || piece->form == FORM_HOLD)
        return true;
    if (piece->ease.kind != EASE_NONE || piece->form == FORM_SQUAD)
        return false;
    if (piece->form == FORM_SLERP)
        return cut_arc(piece, from, to);
    const size_t degree = piece->degree;
    if (piece->is_uneven)
        change_polygons(piece, ks_bezier_invert(piece->timing, degree, from),
                        ks_bezier_invert(piece->timing, degree, to), degree);
    else
        change_polygons(piece, from, to, degree);
    const double first = piece->timing[0];
    const double span = piece->timing[degree] - first;
    piece->is_uneven &= span != 0;
    for (size_t j = 0; piece->is_uneven && j <= degree; j++)
        piece->timing[j] = (piece->timing[j] - first) / span;
    for (size_t j = 0; piece->is_rational && j <= degree; j++)
        if (!(piece->weights[j] > 0))
            return false;
    return true;
}

void ks_piece_elevate(Piece *piece, size_t degree)
{
    if (degree > piece->degree)
        change_polygons(piece, 0, 1, degree);
}

double ks_piece_time(const Piece *piece, size_t j)
{
    if (j == 0)
        return piece->t0;
    return ks_lerp(piece->t0, piece->t1,
                   piece->is_uneven ? piece->timing[j] : (double)j / (double)piece->degree);
}

void ks_piece_set_times(Piece *piece, const double *times, double rounded_near)
{
    const size_t degree = piece->degree;
    const double h = times[degree] - times[0];
    const double size = rounded_near + ks_max(fabs(times[0]), fabs(times[degree]));
    /* Times that were written with 12 digits are off by this much, though never by much of the
     * segment. */
    const double noise = ks_max(2 * DBL_EPSILON * size, ks_min(1e-11 * size, 1e-7 * h));
    piece->t0 = times[0];
    piece->t1 = times[degree];
    piece->is_uneven = false;
    for (size_t j = 0; j <= degree && h > 0; j++) {
        piece->timing[j] = (times[j] - times[0]) / h;
        piece->is_uneven |= fabs(piece->timing[j] - (double)j / (double)degree) * h > noise;
    }
}

/* Gives a curve an array with `size` bytes for each segment, the first time that it needs one. */
static void *segment_array(Pool *pool, const ks_curve *curve, void *array, size_t size)
{
    return array ? array : ks_alloc(pool, curve->capacity, size);
}

/* Keeps what a piece has beside its points. The curve gets each array when it first needs it. */
static bool store_extras(Pool *pool, ks_curve *curve, const Piece *piece)
{
    const size_t i = curve->count;
    const size_t width = curve->degree + 1;
    const size_t row = width * sizeof(double);
    if (piece->is_rational || curve->weights) {
        /* When the first weights come, all the segments before get weights of 1. */
        const size_t first = curve->weights ? i * width : 0;
        if (!(curve->weights = segment_array(pool, curve, curve->weights, row)))
            return false;
        for (size_t j = first; j < (i + 1) * width; j++)
            curve->weights[j] =
                piece->is_rational && j >= i * width ? piece->weights[j - i * width] : 1;
    }
    if (piece->is_uneven) {
        if (!(curve->timing = segment_array(pool, curve, curve->timing, row)))
            return false;
        memcpy(curve->timing + i * width, piece->timing, row);
    }
    if (piece->form != FORM_POLYGON) {
        if (!(curve->forms = segment_array(pool, curve, curve->forms, 1)))
            return false;
        curve->forms[i] = (uint8_t)piece->form;
    }
    if (piece->ease.kind != EASE_NONE) {
        if (!(curve->eases = segment_array(pool, curve, curve->eases, sizeof(Ease))))
            return false;
        curve->eases[i] = piece->ease;
    }
    return true;
}

/* Adds a piece of the curve's degree, for which there is room, from where the curve ends. */
static bool store(Pool *pool, ks_curve *curve, const Piece *piece)
{
    const size_t i = curve->count;
    const size_t degree = curve->degree;
    assert(i < curve->capacity && piece->degree == degree);
    if (i == 0)
        curve->breaks[0] = piece->t0;
    curve->breaks[i + 1] = piece->t1;
    for (size_t c = 0; c < curve->dimension; c++) {
        double *points = ks_points(curve, c) + i * degree;
        const double *b = piece->points[c];
        if (i == 0)
            points[0] = b[0];
        for (size_t j = 1; j < degree; j++)
            points[j] = b[j] - b[0];
        points[degree] = b[degree];
    }
    if (!store_extras(pool, curve, piece))
        return false;
    curve->count++;
    return true;
}

/* Moves the curve to arrays of a new capacity and degree. */
static bool rebuild(Pool *pool, ks_curve *curve, size_t capacity, size_t degree)
{
    ks_curve *grown = ks_curve_alloc(pool, curve->dimension, degree, capacity);
    Piece piece;
    if (!grown || !ks_piece_new(pool, curve->dimension, &piece))
        return false;
    ks_curve_inherit(grown, curve);
    for (size_t i = 0; i < curve->count; i++) {
        ks_piece_get(curve, i, &piece);
        ks_piece_elevate(&piece, degree);
        if (!store(pool, grown, &piece))
            return false;
    }
    void *old[] = {curve->breaks, curve->points, curve->weights, curve->timing,
                   curve->forms,  curve->eases,  piece.points,   grown};
    *curve = *grown;
    for (size_t i = 0; i < sizeof old / sizeof *old; i++)
        ks_release(pool, old[i]);
    return true;
}

/* Whether control point j is away from the curve's end by more than cutting can account for. */
static bool is_apart(const ks_curve *curve, const Piece *piece, size_t j)
{
    for (size_t c = 0; c < curve->dimension; c++) {
        const double *last = ks_points(curve, c) + (curve->count - 1) * curve->degree;
        const double apart = fabs(piece->points[c][j] - last[curve->degree]);
        if (apart == 0)
            continue;
        double size = fabs(last[0]);
        for (size_t k = 0; k <= piece->degree; k++)
            size = ks_max(size, fabs(piece->points[c][k]));
        if (!(apart <= 32 * DBL_EPSILON * (curve->is_rotation ? 1 : size)))
            return true;
    }
    return false;
}

/* Adds an empty segment to a piece's point j, unless the curve already ends there. */
static bool jump(Pool *pool, ks_curve *curve, const Piece *piece, size_t j)
{
    const size_t i = curve->count;
    const size_t degree = curve->degree;
    if (!is_apart(curve, piece, j))
        return true;
    for (size_t c = 0; c < curve->dimension; c++)
        ks_points(curve, c)[(i + 1) * degree] = piece->points[c][j];
    curve->breaks[i + 1] = curve->breaks[i];
    if (!store_extras(pool, curve, &(Piece){0}))
        return false;
    curve->count++;
    return true;
}

bool ks_curve_append(Pool *pool, ks_curve *curve, Piece *piece)
{
    /* A piece may take two segments: a jump, and itself. */
    const bool is_full = curve->count + 2 > curve->capacity;
    const size_t degree = piece->degree > curve->degree ? piece->degree : curve->degree;
    if ((is_full || degree > curve->degree) &&
        !rebuild(pool, curve, is_full ? 2 * curve->capacity + 8 : curve->capacity, degree))
        return false;
    ks_piece_elevate(piece, degree);
    if (curve->count > 0 && piece->t0 == piece->t1)
        return jump(pool, curve, piece, degree);
    return (curve->count == 0 || jump(pool, curve, piece, 0)) && store(pool, curve, piece);
}
