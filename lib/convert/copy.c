#include "convert/copy.h"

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

void ks_piece_holding(const ks_curve *curve, const Locus *locus, double t0, double t1, Piece *piece)
{
    ks_piece_reset(piece, t0, t1, 1);
    piece->form = FORM_HOLD;
    take_point(curve, locus, 0, piece);
    take_point(curve, locus, 1, piece);
}

bool ks_copy_edge(Pool *pool, const ks_curve *curve, const Window *window, bool at_end,
                  Piece *piece, ks_curve *copy)
{
    const double t = at_end ? window->to : window->from;
    const Locus there = ks_locate(curve, t, t, 0);
    const Locus held = {.mode = OUTSIDE_HOLD};
    /* A cut at the first key makes the curve hold another value before its start. */
    if (!at_end && (t != ks_start(curve) || !ks_starts_with_jump(curve)))
        return true;
    ks_piece_reset(piece, t, t, 1);
    take_point(curve, at_end ? &there : &held, 0, piece);
    take_point(curve, &there, 1, piece);
    return ks_curve_append(pool, copy, piece);
}

bool ks_copy_step(Pool *pool, const ks_curve *curve, double *t, double after, Piece *piece,
                  ks_curve *copy)
{
    const double end = ks_step_end(curve, *t, after);
    if (end == *t)
        return true;
    const Locus there = ks_locate(curve, *t, *t, 0);
    ks_piece_holding(curve, &there, *t, end, piece);
    *t = end;
    return ks_curve_append(pool, copy, piece);
}

/* A tail is a hold, or goes on evenly: along a line, or for a rotation along a great circle. */
static void take_tail(const Interval *interval, Piece *piece)
{
    const ks_curve *curve = interval->curve;
    if (interval->from.mode == OUTSIDE_HOLD)
        piece->form = FORM_HOLD;
    else
        piece->form = curve->is_rotation ? FORM_SLERP : FORM_LINE;
    take_point(curve, &interval->from, 0, piece);
    take_point(curve, &interval->to, 1, piece);
}

/* A later cycle is the first one moved or turned as a whole, and so are its control points. */
static void carry_piece_over(const ks_curve *curve, const Locus *locus, Piece *piece)
{
    for (size_t j = 0; j <= piece->degree; j++)
        for (size_t first = 0; first < curve->dimension; first += LANES) {
            Jet point[LANES] = {{0}};
            for (size_t c = 0; c < ks_lanes(curve, first); c++)
                point[c].value = piece->points[first + c][j];
            ks_carry_over(curve, locus, first, point);
            for (size_t c = 0; c < ks_lanes(curve, first); c++)
                piece->points[first + c][j] = point[c].value;
        }
}

bool ks_piece_of(const Interval *interval, double t0, double t1, Piece *piece)
{
    const ks_curve *curve = interval->curve;
    const Locus *locus = &interval->from;
    if (ks_is_on_tail(locus)) {
        ks_piece_reset(piece, t0, t1, 1);
        take_tail(interval, piece);
        return true;
    }
    ks_piece_get(curve, locus->segment, piece);
    /* Keys are read back at unit length, which the ends of a part of an nlerp are not. */
    const bool is_whole = ks_min(locus->fraction, interval->to.fraction) == 0 &&
                          ks_max(locus->fraction, interval->to.fraction) == 1;
    const SegmentKind kind = ks_segment_kind(curve, locus->segment);
    if (kind == KIND_NLERP && !is_whole)
        return false;
    /* Far out, a cubic rotation's components are nowhere near the sphere. */
    if (kind == KIND_NORMALIZED && locus->is_outside && locus->mode == OUTSIDE_EXTEND)
        return false;
    if (ks_is_carried_over(curve, locus))
        carry_piece_over(curve, locus, piece);
    piece->t0 = t0;
    piece->t1 = t1;
    return ks_piece_cut(piece, locus->fraction, interval->to.fraction);
}

ks_curve *ks_start_copy(Pool *pool, const ks_curve *curve, size_t capacity, Piece *piece)
{
    ks_curve *copy =
        ks_curve_alloc(pool, curve->dimension, curve->degree ? curve->degree : 1, capacity + 2);
    if (!copy || !ks_piece_new(pool, curve->dimension, piece))
        return NULL;
    ks_curve_inherit(copy, curve);
    return copy;
}

bool ks_finish_copy(ks_curve *copy, const ks_curve **out, ks_report *report)
{
    *out = copy;
    return ks_curve_measure(copy) ||
           FAIL(report, 0, "the curve overflows in this range; narrow --from and --to");
}
