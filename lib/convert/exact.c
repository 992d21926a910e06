#include <string.h>

#include "convert/convert.h"
#include "curve/mix.h"
#include "curve/warp.h"

bool ks_window_breaks(Pool *pool, const ks_curve *curve, const Window *window, List *breaks,
                      ks_report *report)
{
    if (!ks_add_breaks(pool, curve, window->from, window->to, breaks, report))
        return false;
    for (size_t i = 0; i < window->inserts.count; i++) {
        const double t = window->inserts.items[i];
        if (t > window->from && t < window->to && !ks_list_add(pool, breaks, t))
            return false;
    }
    ks_list_sort_unique(breaks);
    return true;
}

/* Sets point j of a piece to the curve's point at a locus. */
static void take_point(const ks_curve *curve, const Locus *locus, size_t j, Piece *piece)
{
    for (size_t first = 0; first < curve->dimension; first += LANES) {
        Jet jets[LANES];
        ks_locus_jets(curve, locus, 0, first, jets);
        for (size_t c = 0; c < ks_lanes(curve, first); c++)
            piece->points[first + c][j] = jets[c].value;
    }
}

bool ks_copy_edge(Pool *pool, const ks_curve *curve, const Window *window, bool at_end,
                  Piece *piece, ks_curve *copy)
{
    const double t = at_end ? window->to : window->from;
    const Locus there = ks_locate(curve, t, t, 0), held = {.mode = OUTSIDE_HOLD};
    /* A cut at the first key makes the curve hold another value before its start. */
    if (!at_end && (t != ks_curve_start(curve) || ks_duration(curve, 0) > 0 ||
                    !ks_loci_differ(curve, &held, &there)))
        return true;
    ks_piece_reset(piece, t, t, 1);
    take_point(curve, at_end ? &there : &held, 0, piece);
    take_point(curve, &there, 1, piece);
    return ks_curve_append(pool, copy, piece);
}

/* The polygon of a stretch. False if it has none. */
static bool piece_of(const Stretch *stretch, double t0, double t1, Piece *piece)
{
    const ks_curve *curve = stretch->curve;
    const Locus *locus = &stretch->from;
    if (ks_is_on_tail(locus)) {
        ks_piece_reset(piece, t0, t1, 1);
        piece->form = locus->mode == OUTSIDE_HOLD ? FORM_HOLD : FORM_LINE;
        take_point(curve, locus, 0, piece);
        take_point(curve, &stretch->to, 1, piece);
        return !curve->is_rotation || locus->mode == OUTSIDE_HOLD;
    }
    ks_piece_get(curve, locus->segment, piece);
    const bool is_whole = locus->fraction == 0 && stretch->to.fraction == 1;
    /* Keys are read back at unit length, which the ends of a part of an nlerp are not. */
    if (curve->is_rotation && (locus->is_outside || (piece->form == FORM_LINE && !is_whole)))
        return false;
    for (size_t c = 0; locus->mode == OUTSIDE_CYCLE_OFFSET && c < curve->dimension; c++) {
        const double *points = ks_points(curve, c);
        for (size_t j = 0; j <= piece->degree; j++)
            piece->points[c][j] +=
                locus->cycles * (points[curve->count * curve->degree] - points[0]);
    }
    piece->t0 = t0;
    piece->t1 = t1;
    return ks_piece_cut(piece, locus->fraction, stretch->to.fraction);
}

/* An empty curve to append to, and a piece to do it with. */
static ks_curve *start_copy(Pool *pool, const ks_curve *curve, size_t capacity, Piece *piece)
{
    ks_curve *copy =
        ks_curve_alloc(pool, curve->dimension, curve->degree ? curve->degree : 1, capacity + 2);
    if (!copy || !ks_piece_new(pool, curve->dimension, piece))
        return NULL;
    ks_curve_inherit(copy, curve);
    return copy;
}

static bool finish_copy(ks_curve *copy, const ks_curve **out, ks_report *report)
{
    *out = copy;
    return ks_curve_measure(copy) ||
           FAIL(report, 0, "the curve overflows in this range; narrow --from and --to");
}

bool ks_cut(Pool *pool, const ks_curve *curve, const Window *window, const ks_curve **out,
            ks_report *report)
{
    *out = NULL;
    if (curve->shape)
        return true;
    if (ks_is_whole(curve, window)) {
        *out = curve;
        return true;
    }
    List breaks = {0};
    Piece piece;
    ks_curve *copy = ks_window_breaks(pool, curve, window, &breaks, report)
                         ? start_copy(pool, curve, breaks.count, &piece)
                         : NULL;
    if (!copy || !ks_copy_edge(pool, curve, window, false, &piece, copy))
        return false;
    const double *t = breaks.items;
    for (size_t i = 0, hint = 0; i + 1 < breaks.count; i++) {
        const Stretch stretch = ks_stretch(curve, ks_between(t[i], t[i + 1]), t[i], t[i + 1], hint);
        hint = stretch.from.segment;
        if (!piece_of(&stretch, t[i], t[i + 1], &piece))
            return true;
        if (!ks_curve_append(pool, copy, &piece))
            return false;
    }
    return ks_copy_edge(pool, curve, window, true, &piece, copy) && finish_copy(copy, out, report);
}

/* A polynomial of a polynomial ease is a polynomial. False if its degree is too high. */
static bool compose(const Piece *piece, const EasePolygon *ease, Piece *eased)
{
    const size_t degree = piece->degree * ease->degree;
    if (piece->is_paced || piece->is_rational || degree > MAX_DEGREE)
        return false;
    ks_piece_reset(eased, ks_lerp(piece->t0, piece->t1, ease->from),
                   ks_lerp(piece->t0, piece->t1, ease->to), degree);
    for (size_t c = 0; c < piece->dimension; c++) {
        const double *b = piece->points[c];
        ks_bezier_compose(b, piece->degree, ease->progress, ease->degree, eased->points[c]);
        eased->points[c][degree] = ks_bezier_value(b, piece->degree, ease->progress[ease->degree]);
    }
    eased->is_paced = ease->is_paced;
    memcpy(eased->pace, ease->pace, sizeof ease->pace);
    ks_bezier_elevate(eased->pace, ease->degree, degree);
    return true;
}

static bool remove_eases(Pool *pool, const ks_curve *curve, const ks_curve **out, ks_report *report)
{
    *out = ks_has_eases(curve) ? NULL : curve;
    if (*out)
        return true;
    Piece piece, eased;
    ks_curve *copy = start_copy(pool, curve, curve->count, &piece);
    if (!copy || !ks_piece_new(pool, curve->dimension, &eased))
        return false;
    for (size_t i = 0; i < curve->count; i++) {
        ks_piece_get(curve, i, &piece);
        if (piece.ease.kind == EASE_NONE || piece.t0 == piece.t1) {
            piece.ease = (Ease){0};
            if (!ks_curve_append(pool, copy, &piece))
                return false;
            continue;
        }
        EasePolygon parts[2];
        const size_t count = ks_ease_polygons(&piece.ease, parts);
        if (count == 0)
            return true;
        for (size_t part = 0; part < count; part++) {
            if (!compose(&piece, &parts[part], &eased))
                return true;
            if (!ks_curve_append(pool, copy, &eased))
                return false;
        }
    }
    return finish_copy(copy, out, report);
}

/* piece += weight * (other - piece), with the weight a line from w0 to w1. */
static bool mix_pieces(Piece *piece, Piece *other, double w0, double w1)
{
    const size_t degree = piece->degree > other->degree ? piece->degree : other->degree;
    const size_t mixed = degree + (w0 != w1);
    if (piece->is_paced || piece->is_rational || other->is_paced || other->is_rational ||
        mixed > MAX_DEGREE)
        return false;
    ks_piece_elevate(piece, degree);
    ks_piece_elevate(other, degree);
    for (size_t c = 0; c < piece->dimension; c++) {
        double *a = piece->points[c], *b = other->points[c];
        if (mixed > degree) {
            ks_bezier_times_line(a, degree, 1 - w0, 1 - w1);
            ks_bezier_times_line(b, degree, w0, w1);
        }
        for (size_t j = 0; j <= mixed; j++)
            a[j] = mixed > degree ? a[j] + b[j] : ks_lerp(a[j], b[j], w0);
    }
    ks_piece_reset(piece, piece->t0, piece->t1, mixed);
    return true;
}

static bool blend_polygons(Pool *pool, const ks_curve *curve, const ks_curve **out,
                           ks_report *report)
{
    Mix mix = *curve->mix;
    const Window windows[] = {{mix.range[0], mix.range[1], {0}},
                              {mix.other_range[0], mix.other_range[1], {0}}};
    *out = NULL;
    if (!ks_polygons(pool, mix.base, &windows[0], &mix.base, report) ||
        !ks_polygons(pool, mix.other, &windows[1], &mix.other, report))
        return false;
    if (!mix.base || !mix.other)
        return true;
    const ks_curve *blend = ks_blend(pool, &mix, report); /* for its breaks: eases add some */
    Piece piece, other;
    ks_curve *copy = blend ? start_copy(pool, curve, blend->count, &piece) : NULL;
    if (!copy || !ks_piece_new(pool, curve->dimension, &other))
        return false;
    for (size_t i = 0; i < blend->count && ks_duration(blend, i) > 0; i++) {
        const double t0 = blend->breaks[i], t1 = blend->breaks[i + 1], probe = ks_between(t0, t1);
        const Stretch own = ks_stretch(mix.base, probe, t0, t1, 0);
        const Stretch mixed = ks_stretch(mix.other, ks_blend_time(&mix, probe),
                                         ks_blend_time(&mix, t0), ks_blend_time(&mix, t1), 0);
        if (!piece_of(&own, t0, t1, &piece) || !piece_of(&mixed, t0, t1, &other) ||
            !mix_pieces(&piece, &other, ks_blend_weight(&mix, t0), ks_blend_weight(&mix, t1)))
            return true;
        if (!ks_curve_append(pool, copy, &piece))
            return false;
    }
    return ks_copy_edge(pool, curve, &windows[0], true, &piece, copy) &&
           finish_copy(copy, out, report);
}

bool ks_polygons(Pool *pool, const ks_curve *curve, const Window *window, const ks_curve **out,
                 ks_report *report)
{
    *out = NULL;
    /* A blend extends its parts at the weight of its end, which is not to extend its polygon. */
    const bool is_extended =
        (window->from < ks_curve_start(curve) && curve->outside[0] == OUTSIDE_EXTEND) ||
        (window->to > ks_curve_end(curve) && curve->outside[1] == OUTSIDE_EXTEND);
    if (curve->is_rotation || curve->arc || (curve->mix && is_extended))
        return true;
    if (curve->mix && !blend_polygons(pool, curve, &curve, report))
        return false;
    /* Cutting first leaves out eases that have no polygon; cutting last can split those that do. */
    const ks_curve *cut = NULL;
    if (curve && !ks_cut(pool, curve, window, &cut, report))
        return false;
    if (cut)
        return remove_eases(pool, cut, out, report);
    if (curve && !remove_eases(pool, curve, &curve, report))
        return false;
    return !curve || ks_cut(pool, curve, window, out, report);
}
