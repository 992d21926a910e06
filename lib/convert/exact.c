/* Exact conversions: a window of a curve, and its eases as polygons. */
#include <string.h>

#include "convert/convert.h"
#include "convert/copy.h"
#include "curve/corners.h"
#include "curve/gaps.h"
#include "curve/path.h"
#include "curve/warp.h"

static bool add_inserts(Pool *pool, const Window *window, List *times)
{
    for (size_t i = 0; i < window->inserts.count; i++) {
        const double t = window->inserts.items[i];
        if (t > window->from && t < window->to && !ks_list_add(pool, times, t))
            return false;
    }
    ks_list_sort_unique(times);
    return true;
}

/* Where a rotation goes on turning past one end, adds a break at each quarter turn or less, since a
 * slerp takes the short way between its keys. */
static bool add_quarter_turns(Pool *pool, const ks_curve *curve, const Window *window, size_t side,
                              List *breaks, ks_report *report)
{
    const double from = side ? ks_max(window->from, ks_end(curve)) : window->from;
    const double to = side ? window->to : ks_min(window->to, ks_start(curve));
    if (!curve->is_rotation || from >= to || ks_repeats(curve, side))
        return true;
    const Locus edge = ks_locate(curve, ks_between(from, to), side ? from : to, 0);
    const double parts = ceil(ks_speed(curve, &edge) * (to - from) / (PI / 2));
    if (parts > MAX_SEGMENTS)
        return FAIL(report, 0,
                    "the range has more than the limit of %zu segments; narrow --from and --to",
                    MAX_SEGMENTS);
    for (size_t i = 1; (double)i < parts; i++)
        if (!ks_list_add(pool, breaks, ks_lerp(from, to, (double)i / parts)))
            return false;
    return true;
}

/* The curve's breaks in the window, and the window's own, sorted. */
static bool window_breaks(Pool *pool, const ks_curve *curve, const Window *window, List *breaks,
                          ks_report *report)
{
    return ks_add_breaks(pool, curve, window->from, window->to, breaks, report) &&
           add_quarter_turns(pool, curve, window, 0, breaks, report) &&
           add_quarter_turns(pool, curve, window, 1, breaks, report) &&
           add_inserts(pool, window, breaks);
}

bool ks_window_corners(Pool *pool, const ks_curve *curve, const Window *window, List *times,
                       ks_report *report)
{
    return ks_add_corners(pool, curve, window->from, window->to, times, report) &&
           add_inserts(pool, window, times);
}

bool ks_cut(Pool *pool, const ks_curve *curve, const Window *window, const ks_curve **out,
            ks_report *report)
{
    *out = NULL;
    if (curve->wrapper)
        return true;
    if (ks_is_whole(curve, window)) {
        *out = curve;
        return true;
    }
    List breaks = {0};
    Piece piece;
    ks_curve *copy = window_breaks(pool, curve, window, &breaks, report)
                         ? ks_start_copy(pool, curve, breaks.count, &piece)
                         : NULL;
    if (!copy || !ks_copy_edge(pool, curve, window, false, &piece, copy))
        return false;
    const double *t = breaks.items;
    for (size_t i = 0, hint = 0; i + 1 < breaks.count; i++) {
        const Interval interval =
            ks_interval(curve, ks_between(t[i], t[i + 1]), t[i], t[i + 1], hint);
        hint = interval.from.segment;
        if (!ks_piece_of(&interval, t[i], t[i + 1], &piece))
            return true;
        if (!ks_curve_append(pool, copy, &piece))
            return false;
    }
    if (!ks_copy_edge(pool, curve, window, true, &piece, copy))
        return false;
    /* A piece is larger than most tracks, and a model has thousands of those. */
    ks_release(pool, piece.points);
    ks_release(pool, breaks.items);
    return ks_list_gaps(pool, curve, window->from, window->to, &copy->gaps, report) &&
           ks_finish_copy(copy, out, report);
}

/* A polynomial of a polynomial ease is a polynomial. False if its degree is too high. */
static bool compose(const Piece *piece, const EasePolygon *ease, Piece *eased)
{
    const size_t degree = piece->degree * ease->degree;
    if (piece->is_uneven || piece->is_rational || degree > MAX_DEGREE)
        return false;
    ks_piece_reset(eased, ks_lerp(piece->t0, piece->t1, ease->from),
                   ks_lerp(piece->t0, piece->t1, ease->to), degree);
    for (size_t c = 0; c < piece->dimension; c++) {
        const double *b = piece->points[c];
        ks_bezier_compose(b, piece->degree, ease->progress, ease->degree, eased->points[c]);
        eased->points[c][degree] = ks_bezier_value(b, piece->degree, ease->progress[ease->degree]);
    }
    eased->is_uneven = ease->is_uneven;
    memcpy(eased->timing, ease->timing, sizeof ease->timing);
    ks_bezier_elevate(eased->timing, ease->degree, degree);
    return true;
}

/* Sets *out to the curve with each ease made part of its polygon; NULL if one cannot be. */
static bool remove_eases(Pool *pool, const ks_curve *curve, const ks_curve **out, ks_report *report)
{
    *out = ks_has_eases(curve) ? NULL : curve;
    if (*out)
        return true;
    Piece piece;
    Piece eased;
    ks_curve *copy = ks_start_copy(pool, curve, curve->count, &piece);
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
    /* An eased end goes on along a line, and so must the polygon that it has become. */
    for (size_t side = 0; side < 2; side++)
        if (curve->outside[side] == OUTSIDE_EXTEND &&
            ks_is_warped(curve, side ? curve->count - 1 : 0))
            copy->outside[side] = OUTSIDE_LINEAR;
    return ks_finish_copy(copy, out, report);
}

bool ks_polygons(Pool *pool, const ks_curve *curve, const Window *window, const ks_curve **out,
                 ks_report *report)
{
    *out = NULL;
    if (curve->is_rotation || (curve->wrapper && !curve->wrapper->polygons))
        return true;
    if (curve->wrapper && !curve->wrapper->polygons(pool, curve, window, &curve, report))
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
