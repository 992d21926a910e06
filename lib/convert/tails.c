#include "convert/tails.h"

#include "convert/deviation.h"
#include "curve/locate.h"

/* A line at the end's own velocity, from the end inwards, as long as a part of the bound allows. */
static void take_line(const EndGoal *goal, size_t side, size_t segment, Piece *piece)
{
    const ks_curve *curve = goal->curve;
    const double edge = curve->breaks[segment + side];
    for (int halvings = 2; halvings < 40; halvings++) {
        const double inner = edge + ldexp(ks_duration(curve, segment), -halvings) * (side ? -1 : 1);
        ks_piece_reset(piece, ks_min(edge, inner), ks_max(edge, inner), 1);
        piece->form = curve->is_rotation ? FORM_SLERP : FORM_LINE;
        for (size_t j = 0; j < 2; j++)
            for (size_t first = 0; first < curve->dimension; first += LANES) {
                const Locus locus = {segment, (double)side, true, OUTSIDE_LINEAR,
                                     j == side ? 0 : inner - edge};
                Jet jets[LANES];
                ks_locus_jets(curve, &locus, 0, first, jets);
                for (size_t c = 0; c < ks_lanes(curve, first); c++)
                    piece->points[first + c][j] = jets[c].value;
            }
        if (inner == edge ||
            ks_deviation(goal->cubics, 0, piece, curve->is_rotation, goal->bound) <= 0.5)
            return;
    }
    piece->t0 = piece->t1 = edge;
}

void ks_tail_piece(const EndGoal *goal, size_t side, Piece *piece, ks_report *report)
{
    const ks_curve *curve = goal->curve;
    const double edge = side ? ks_end(curve) : ks_start(curve);
    const Outside mode = ks_locate(curve, side ? INFINITY : -INFINITY, edge, 0).mode;
    ks_piece_reset(piece, edge, edge, 1);
    if ((mode != OUTSIDE_LINEAR && mode != OUTSIDE_EXTEND) || ks_start(curve) == ks_end(curve))
        return;
    size_t segment = side ? curve->count - 1 : 0;
    while (ks_duration(curve, segment) == 0)
        segment = side ? segment - 1 : segment + 1;
    const Form form = ks_form(curve, segment);
    const bool is_straight = !curve->wrapper && !ks_is_warped(curve, segment) &&
                             form != FORM_POLYGON && form != FORM_SQUAD &&
                             !(curve->is_rotation && form == FORM_LINE);
    const bool is_polygon = !curve->wrapper && !curve->is_rotation;
    if (is_straight || (is_polygon && mode == OUTSIDE_EXTEND) ||
        (goal->cubics == curve && goal->degree == 3))
        ks_piece_get(curve, segment, piece);
    else
        take_line(goal, side, segment, piece);
    const bool is_lost = mode == OUTSIDE_EXTEND && !is_straight && !is_polygon;
    if (is_lost || piece->t0 == piece->t1)
        ks_guess(report, 0,
                 "no keys go on past the ends as this curve does, so --reduce holds only between "
                 "them; --extrapolate hold settles it");
    else if (piece->degree > goal->degree)
        ks_note(report, 0,
                "the end segments are kept whole, since --extrapolate extend goes on with them");
}
