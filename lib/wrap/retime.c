/* A curve played faster, later or backwards. Polygons stay polygons; any other curve is wrapped. */
#include "convert/convert.h"
#include "convert/copy.h"
#include "curve/gaps.h"
#include "wrap/wrap.h"

static double map_time(const double from[2], const double to[2], double t)
{
    if (t == from[0] || t == from[1])
        return t == from[1] ? to[1] : to[0];
    if (from[0] == to[0] && from[1] == to[1])
        return t;
    const double span = from[1] - from[0];
    const double new_span = to[1] - to[0];
    const bool keeps_pace = fabs(span) == fabs(new_span) || span == 0;
    double since = t - from[0];
    if (keeps_pace)
        since = span == new_span ? since : -since;
    else
        since = since * new_span / span; /* multiplying first keeps round times round */
    const double stretch = keeps_pace ? 1 : fabs(new_span / span);
    return ks_tidy_time(to[0] + since,
                        stretch * ks_time_rounding(t, from[0]) + ks_time_rounding(to[0], since));
}

Retiming ks_retiming(double first, double last, double start, double length)
{
    if (start == ks_min(first, last) && length == fabs(last - first))
        return (Retiming){{first, last}, {start, ks_max(first, last)}};
    /* The end is made as round as any other new time. */
    const double stretch = first != last ? length / fabs(last - first) : 0;
    const double rounding =
        stretch * ks_time_rounding(first, last) + ks_time_rounding(start, length);
    const double end = ks_tidy_time(start + length, rounding);
    return (Retiming){{first, last}, {start, end > start ? end : start + length}};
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
        if (i > 0) /* rounding must not make them fall */
            mapped[i] = ks_max(mapped[i], mapped[i - 1]);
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

/* Played backwards, a curve that starts with a gap ends in a jump to its first key. */
static bool gains_last_jump(const ks_curve *curve, const Retiming *retiming)
{
    return is_backwards(retiming) && ks_is_gap_segment(curve, 0);
}

/* A segment played backwards, from t0 to t1. */
static void take_reversed(const ks_curve *curve, size_t segment, double t0, double t1, Piece *piece)
{
    if (ks_is_gap_segment(curve, segment)) {
        const Locus held = ks_held_backwards(curve, segment);
        ks_piece_holding(curve, &held, t0, t1, piece);
        return;
    }
    ks_piece_get(curve, segment, piece);
    piece->t0 = t0;
    piece->t1 = t1;
    piece->ease = mirror_ease(piece->ease);
    for (size_t c = 0; c < piece->dimension; c++)
        reverse(piece->points[c], piece->degree);
    reverse(piece->weights, piece->degree);
    reverse(piece->timing, piece->degree);
    for (size_t j = 0; piece->is_uneven && j <= piece->degree; j++)
        piece->timing[j] = 1 - piece->timing[j];
}

/* The same polygons, between `breaks`. */
static ks_curve *move_polygons(Pool *pool, const ks_curve *curve, double *breaks)
{
    ks_curve *copy = ks_alloc(pool, 1, sizeof *copy);
    if (!copy)
        return NULL;
    *copy = *curve;
    copy->breaks = breaks;
    return copy;
}

/* The polygons in reverse, between `breaks`. */
static ks_curve *reverse_polygons(Pool *pool, const ks_curve *curve, const double *breaks)
{
    Piece piece;
    ks_curve *copy = ks_start_copy(pool, curve, curve->count, &piece);
    if (!copy)
        return NULL;
    for (size_t i = 0; i < curve->count; i++) {
        take_reversed(curve, curve->count - 1 - i, breaks[i], breaks[i + 1], &piece);
        if (!ks_curve_append(pool, copy, &piece))
            return NULL;
    }
    if (ks_is_gap_segment(curve, 0)) {
        const double end = breaks[curve->count];
        ks_piece_holding(curve, &(Locus){.mode = OUTSIDE_HOLD}, end, end, &piece);
        if (!ks_curve_append(pool, copy, &piece))
            return NULL;
    }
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
    if (!breaks->items)
        return false;
    return !gains_last_jump(own->curve, &own->retiming) ||
           ks_list_add(pool, breaks, breaks->items[count - 1]);
}

static void retimed_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                         size_t first, Jet out[LANES])
{
    const Retimed *own = curve->state;
    const ks_curve *inner = own->curve;
    if (!is_backwards(&own->retiming)) {
        ks_fraction_jets(inner, segment, u, order, first, out);
        return;
    }
    if (segment == inner->count) { /* the jump that it gained */
        ks_locus_jets(inner, &(Locus){.mode = OUTSIDE_HOLD}, 0, first, out);
        return;
    }
    const size_t mirrored = inner->count - 1 - segment;
    if (u >= 0 && u <= 1 && ks_is_gap_segment(inner, mirrored)) {
        const Locus held = ks_held_backwards(inner, mirrored);
        ks_locus_jets(inner, &held, 0, first, out);
        return;
    }
    ks_fraction_jets(inner, mirrored, 1 - u, order, first, out);
    for (size_t c = 0; c < LANES; c++)
        out[c].d1 = -out[c].d1;
}

static void retimed_outer_jets(const ks_curve *curve, const Stretch *at, unsigned order,
                               size_t first, Jet out[LANES])
{
    const Retimed *own = curve->state;
    const Retiming *retiming = &own->retiming;
    ks_part_jets(own->curve, ks_unretimed(retiming, at->anchor), ks_unretimed(retiming, at->t0),
                 ks_unretimed(retiming, at->t1), at->u, order, first, out);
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
    const ks_curve *polygons;
    if (!ks_polygons(pool, own->curve, &whole, &polygons, report))
        return false;
    if (!polygons)
        return true;
    *out = ks_retime(pool, polygons, &own->retiming, report);
    return *out != NULL;
}

static const Wrapper retimed_wrapper = {"how it was made before it was retimed",
                                        retimed_breaks,
                                        retimed_jets,
                                        retimed_polygons,
                                        retimed_parts,
                                        .outer_jets = retimed_outer_jets,

                                        .follows_segments = true};

static ks_curve *retime_polygons(Pool *pool, const ks_curve *curve, const Retiming *retiming)
{
    double *breaks = retime_list(pool, curve->breaks, curve->count + 1, retiming);
    double *gaps = retime_list(pool, curve->gaps.items, curve->gaps.count, retiming);
    if (!breaks || !gaps)
        return NULL;
    ks_curve *copy = is_backwards(retiming) ? reverse_polygons(pool, curve, breaks)
                                            : move_polygons(pool, curve, breaks);
    if (copy)
        copy->gaps.items = gaps;
    return copy;
}

const ks_curve *ks_retime(Pool *pool, const ks_curve *curve, const Retiming *retiming,
                          ks_report *report)
{
    /* Played backwards, a gap holds still, which may change the length of a path. */
    if (ks_travelled(curve) && curve->gaps.count == 0) {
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
