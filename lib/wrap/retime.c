/* A curve played faster, later or backwards. Polygons stay polygons; any other curve is wrapped. */
#include "convert/convert.h"
#include "convert/copy.h"
#include "wrap/wrap.h"

/* Multiplying first keeps round times round. */
static double map_time(const double from[2], const double to[2], double t)
{
    if (t == from[1])
        return to[1];
    const double span = from[1] - from[0];
    const double new_span = to[1] - to[0];
    if (fabs(span) == fabs(new_span) || span == 0)
        return to[0] + (span == new_span ? t - from[0] : from[0] - t);
    return to[0] + (t - from[0]) * new_span / span;
}

double ks_retimed(const Retiming *retiming, double t)
{
    return map_time(retiming->from, retiming->to, t);
}

double ks_unretimed(const Retiming *retiming, double t)
{
    return map_time(retiming->to, retiming->from, t);
}

static bool is_backwards(const Retiming *retiming)
{
    return retiming->from[1] < retiming->from[0];
}

/* Rising times, retimed and still rising. */
static double *retime_list(Pool *pool, const double *times, size_t count, const Retiming *retiming)
{
    double *mapped = ks_doubles(pool, count);
    for (size_t i = 0; mapped && i < count; i++) {
        mapped[i] = ks_retimed(retiming, times[is_backwards(retiming) ? count - 1 - i : i]);
        mapped[i] = i > 0 ? ks_max(mapped[i], mapped[i - 1]) : mapped[i];
    }
    return mapped;
}

/* 1 - ease(1 - s). */
static Ease mirror_ease(Ease ease)
{
    if (ease.kind == EASE_BEZIER)
        return (Ease){ease.kind, ease.mode, 1 - ease.x2, 1 - ease.y2, 1 - ease.x1, 1 - ease.y1};
    if (ease.kind != EASE_NONE && ease.kind != EASE_SMOOTHSTEP && ease.mode != EASE_IN_OUT)
        ease.mode = ease.mode == EASE_IN ? EASE_OUT : EASE_IN;
    return ease;
}

static void reverse(double *b, size_t degree)
{
    for (size_t j = 0; 2 * j < degree; j++) {
        const double held = b[j];
        b[j] = b[degree - j];
        b[degree - j] = held;
    }
}

/* The polygons in reverse, between `breaks`. */
static ks_curve *reverse_polygons(Pool *pool, const ks_curve *curve, const double *breaks)
{
    Piece piece;
    ks_curve *copy = ks_start_copy(pool, curve, curve->count, &piece);
    for (size_t i = 0; copy && i < curve->count; i++) {
        ks_piece_get(curve, curve->count - 1 - i, &piece);
        piece.t0 = breaks[i];
        piece.t1 = breaks[i + 1];
        piece.ease = mirror_ease(piece.ease);
        for (size_t c = 0; c < piece.dimension; c++)
            reverse(piece.points[c], piece.degree);
        reverse(piece.weights, piece.degree);
        reverse(piece.timing, piece.degree);
        for (size_t j = 0; piece.is_uneven && j <= piece.degree; j++)
            piece.timing[j] = 1 - piece.timing[j];
        if (!ks_curve_append(pool, copy, &piece))
            return NULL;
    }
    if (copy)
        (void)ks_curve_measure(copy);
    return copy;
}

typedef struct {
    const ks_curve *curve;
    Retiming retiming;
} Retimed;

static bool retimed_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Retimed *own = state;
    const size_t count = own->curve->count + 1;
    (void)report;
    *breaks = (List){retime_list(pool, own->curve->breaks, count, &own->retiming), count, count};
    return breaks->items != NULL;
}

static void retimed_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                         size_t first, Jet out[LANES])
{
    const Retimed *own = curve->state;
    const bool backwards = is_backwards(&own->retiming);
    ks_fraction_jets(own->curve, backwards ? curve->count - 1 - segment : segment,
                     backwards ? 1 - u : u, order, first, out);
    for (size_t c = 0; backwards && c < LANES; c++)
        out[c].d1 = -out[c].d1;
}

static size_t retimed_parts(const ks_curve *curve, double from, double to, Part parts[MOST_PARTS])
{
    const Retimed *own = curve->state;
    parts[0] =
        (Part){own->curve, ks_unretimed(&own->retiming, from), ks_unretimed(&own->retiming, to)};
    return 1;
}

static bool retimed_polygons(Pool *pool, const ks_curve *curve, const Window *window,
                             const ks_curve **out, ks_report *report)
{
    const Retimed *own = curve->state;
    const Window whole = ks_whole(own->curve);
    *out = NULL;
    if (ks_is_extended(curve, window))
        return true;
    return ks_polygons(pool, own->curve, &whole, out, report) &&
           (!*out || (*out = ks_retime(pool, *out, &own->retiming, report)));
}

static const Wrapper retimed_wrapper = {"how it was made before it was retimed",
                                        retimed_breaks,
                                        retimed_jets,
                                        retimed_polygons,
                                        retimed_parts,
                                        .follows_segments = true};

static ks_curve *retime_polygons(Pool *pool, const ks_curve *curve, const Retiming *retiming)
{
    double *breaks = retime_list(pool, curve->breaks, curve->count + 1, retiming);
    double *gaps = retime_list(pool, curve->gaps.items, curve->gaps.count, retiming);
    if (!breaks || !gaps)
        return NULL;
    ks_curve *copy = is_backwards(retiming) ? reverse_polygons(pool, curve, breaks)
                                            : ks_alloc(pool, 1, sizeof *copy);
    if (copy && !is_backwards(retiming)) {
        *copy = *curve;
        copy->breaks = breaks;
    }
    if (copy)
        copy->gaps.items = gaps;
    return copy;
}

const ks_curve *ks_retime(Pool *pool, const ks_curve *curve, const Retiming *retiming,
                          ks_report *report)
{
    if (ks_travelled(curve)) {
        const ks_curve *path = ks_retime(pool, ks_travelled(curve), retiming, report);
        return path ? ks_constant_speed(pool, path, report) : NULL;
    }
    ks_curve *result = curve->wrapper
                           ? ks_wrap(pool, &retimed_wrapper, &(Retimed){curve, *retiming},
                                     sizeof(Retimed), curve, report)
                           : retime_polygons(pool, curve, retiming);
    if (result && is_backwards(retiming)) {
        result->outside[0] = curve->outside[1];
        result->outside[1] = curve->outside[0];
    }
    return result;
}
