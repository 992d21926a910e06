/* A curve less a straight line in time. A polygon's time is a polygon in the same parameter, so the
 * line is taken from each control point at that point's own time. */
#include <assert.h>

#include "convert/convert.h"
#include "convert/copy.h"
#include "curve/gaps.h"
#include "wrap/edits.h"

typedef struct {
    const ks_curve *curve;
    const double *drift;
} Drifting;

bool ks_only_steps(const ks_curve *curve)
{
    for (size_t i = 0; i < curve->count; i++)
        if (ks_duration(curve, i) > 0 && ks_segment_kind(curve, i) != KIND_HOLD)
            return false;
    return true;
}

static bool drift_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Drifting *own = state;
    (void)pool, (void)report;
    *breaks = (List){own->curve->breaks, own->curve->count + 1, 0};
    return true;
}

static void drift_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                       size_t first, Jet out[LANES])
{
    const Drifting *own = curve->state;
    const Jet share = ks_share_in_segment(curve, segment, u);
    ks_fraction_jets(own->curve, segment, u, order, first, out);
    for (size_t c = 0; c < ks_lanes(curve, first); c++)
        out[c] = ks_jet_subtract(out[c], ks_jet_scale(share, own->drift[first + c]));
}

static void drift_outer_jets(const ks_curve *curve, const Stretch *at, unsigned order, size_t first,
                             Jet out[LANES])
{
    const Drifting *own = curve->state;
    const double from = ks_share_of(curve, at->t0);
    const double to = ks_share_of(curve, at->t1);
    const Jet share = {ks_lerp(from, to, at->u), to - from, 0};
    ks_part_jets(own->curve, at->anchor, at->t0, at->t1, at->u, order, first, out);
    for (size_t c = 0; c < ks_lanes(curve, first); c++)
        out[c] = ks_jet_subtract(out[c], ks_jet_scale(share, own->drift[first + c]));
}

static size_t drift_parts(const ks_curve *curve, double from, double to, Part parts[MOST_PARTS])
{
    const Drifting *own = curve->state;
    parts[0] = (Part){own->curve, from, to};
    return 1;
}

static const Wrapper drift_wrapper = {.description = "what --loop or --in-place takes from it",
                                      .breaks = drift_breaks,
                                      .jets = drift_jets,
                                      .parts = drift_parts,
                                      .outer_jets = drift_outer_jets,
                                      .follows_segments = true};

bool ks_stays_held(const ks_curve *curve, size_t segment)
{
    return ks_form(curve, segment) == FORM_HOLD &&
           ks_is_empty_at(curve, &(Locus){segment, 0.5, .mode = OUTSIDE_EXTEND});
}

/* Moves a piece's points. A hold becomes a line, unless it must stay one. */
static void take_drift(const ks_curve *curve, const double *drift, bool stays_held, Piece *piece)
{
    for (size_t j = 0; j <= piece->degree; j++) {
        const double share = ks_share_of(curve, stays_held ? piece->t0 : ks_piece_time(piece, j));
        for (size_t c = 0; c < piece->dimension; c++)
            piece->points[c][j] -= share * drift[c];
    }
    if (piece->form == FORM_HOLD && !stays_held)
        piece->form = FORM_LINE;
}

/* Sets a piece to a point that has no duration: the curve's last, less all of the drift. Where that
 * is its first but for rounding, it is exactly that. */
static void take_last_point(const ks_curve *curve, const double *drift, Piece *piece)
{
    ks_piece_reset(piece, ks_end(curve), ks_end(curve), 1);
    for (size_t c = 0; c < curve->dimension; c++) {
        const double *points = ks_points(curve, c);
        const double last = points[curve->count * curve->degree];
        const double end = last - points[0] == drift[c] ? points[0] : last - drift[c];
        piece->points[c][0] = piece->points[c][1] = end;
    }
}

static const ks_curve *drift_polygons(Pool *pool, const ks_curve *curve, const double *drift,
                                      ks_report *report)
{
    const bool only_steps = ks_only_steps(curve);
    Piece piece;
    Piece last;
    ks_curve *copy = ks_start_copy(pool, curve, curve->count, &piece);
    if (!copy || !ks_piece_new(pool, curve->dimension, &last))
        return NULL;
    take_last_point(curve, drift, &last);
    for (size_t i = 0; i < curve->count; i++) {
        const bool stays_held = only_steps || ks_stays_held(curve, i);
        const bool arrives = i + 1 == curve->count && ks_form(curve, i) != FORM_HOLD;
        ks_piece_get(curve, i, &piece);
        take_drift(curve, drift, stays_held, &piece);
        for (size_t c = 0; arrives && c < curve->dimension; c++)
            piece.points[c][piece.degree] = last.points[c][0];
        if (!ks_curve_append(pool, copy, &piece))
            return NULL;
    }
    const ks_curve *result;
    if (!ks_curve_append(pool, copy, &last) || !ks_finish_copy(copy, &result, report))
        return NULL;
    return result;
}

const ks_curve *ks_less_drift(Pool *pool, const ks_curve *curve, const double *drift,
                              ks_report *report)
{
    assert(!curve->is_rotation && ks_end(curve) > ks_start(curve));
    const Window whole = ks_whole(curve);
    const ks_curve *polygons;
    if (!ks_polygons(pool, curve, &whole, &polygons, report))
        return NULL;
    /* Weights apply to the values and not to the time, so no moving of points takes a line away. */
    if (polygons && !polygons->weights)
        return drift_polygons(pool, polygons, drift, report);
    const Drifting own = {curve, ks_copy_doubles(pool, drift, curve->dimension)};
    return own.drift ? ks_wrap(pool, &drift_wrapper, &own, sizeof own, curve, report) : NULL;
}
