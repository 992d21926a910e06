/* A rotation that ends as it starts: q becomes q exp(s log(q(end)^-1 q(start))), where the share s
 * goes evenly from 0 to 1. Polygons get that at their keys, with its tangents, and keep their form.
 * Any other curve gets it at every time. */
#include <assert.h>

#include "convert/copy.h"
#include "curve/segments.h"
#include "curve/sphere.h"
#include "wrap/edits.h"

/* Quaternions in this file are in the order x, y, z, w. */
typedef struct {
    const ks_curve *curve;
    double axis[3], half_angle; /* of the whole turn, which is the short way round */
} Closing;

static const double *unit_turn(const Closing *closing, double share, double turn[4])
{
    const double sine = sin(share * closing->half_angle);
    for (size_t c = 0; c < 3; c++)
        turn[c] = sine * closing->axis[c];
    turn[3] = cos(share * closing->half_angle);
    return turn;
}

/* The turn at a share, with derivatives. */
static void turn_jets(const Closing *closing, Jet share, Jet turn[4])
{
    const Jet angle = ks_jet_scale(share, closing->half_angle);
    const double sine = sin(angle.value);
    const double cosine = cos(angle.value);
    for (size_t c = 0; c < 3; c++)
        turn[c] = ks_jet_scale(ks_jet_chain((Jet){sine, cosine, -sine}, angle), closing->axis[c]);
    turn[3] = ks_jet_chain((Jet){cosine, -sine, -cosine}, angle);
}

/* Turns jets that are in the curve's own order. */
static void turn_by_share(const Closing *closing, Jet share, Jet q[4])
{
    const uint8_t *axes = closing->curve->axes;
    const Jet ordered[] = {q[axes[0]], q[axes[1]], q[axes[2]], q[axes[3]]};
    Jet turn[4];
    Jet turned[4];
    turn_jets(closing, share, turn);
    ks_quaternion_product_jets(ordered, turn, turned);
    for (size_t c = 0; c < 4; c++)
        q[axes[c]] = turned[c];
}

static bool closing_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Closing *closing = state;
    (void)pool, (void)report;
    *breaks = (List){closing->curve->breaks, closing->curve->count + 1, 0};
    return true;
}

static void closing_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                         size_t first, Jet out[LANES])
{
    const Closing *closing = curve->state;
    ks_fraction_jets(closing->curve, segment, u, order, first, out);
    turn_by_share(closing, ks_share_in_segment(curve, segment, u), out);
}

static size_t closing_parts(const ks_curve *curve, double from, double to, Part parts[MOST_PARTS])
{
    const Closing *closing = curve->state;
    parts[0] = (Part){closing->curve, from, to};
    return 1;
}

static const Wrapper closing_wrapper = {.description = "a rotation",
                                        .breaks = closing_breaks,
                                        .jets = closing_jets,
                                        .parts = closing_parts,
                                        .follows_segments = true};

static void get_point(const Piece *piece, size_t j, double q[4])
{
    for (size_t c = 0; c < 4; c++)
        q[c] = piece->points[c][j];
}

static void set_point(Piece *piece, size_t j, const double q[4])
{
    for (size_t c = 0; c < 4; c++)
        piece->points[c][j] = q[c];
}

/* Multiplies point j by a turn. */
static void turn_point(const uint8_t axes[4], const double turn[4], size_t j, Piece *piece)
{
    double q[4];
    double turned[4];
    for (size_t c = 0; c < 4; c++)
        q[c] = piece->points[axes[c]][j];
    ks_quaternion_product(q, turn, turned);
    for (size_t c = 0; c < 4; c++)
        piece->points[axes[c]][j] = turned[c];
}

/* A cubic's inner point is its key plus a third of the tangent, which the product rule gives. */
static void turn_cubic(const Closing *closing, Piece *piece)
{
    for (size_t end = 0; end < 2; end++) {
        const size_t key = 3 * end;
        const size_t inner = 1 + end;
        const double share = ks_share_of(closing->curve, ks_piece_time(piece, key));
        const double reach = ks_share_of(closing->curve, ks_piece_time(piece, inner)) - share;
        Jet q[4];
        for (size_t c = 0; c < 4; c++)
            q[c] = (Jet){piece->points[c][key], piece->points[c][inner] - piece->points[c][key], 0};
        turn_by_share(closing, (Jet){share, reach, 0}, q);
        for (size_t c = 0; c < 4; c++) {
            piece->points[c][key] = q[c].value;
            piece->points[c][inner] = q[c].value + q[c].d1;
        }
    }
}

/* Into its segment, a squad leaves a key with the tangent log(other key) + 2 log(control). So the
 * turned tangents give the controls. */
static void turn_squad(const Closing *closing, size_t segment, Piece *piece)
{
    double keys[2][4];
    double inward[2][4];
    for (size_t end = 0; end < 2; end++) {
        Jet q[LANES];
        ks_shape_jets(closing->curve, segment, (double)end, 1, 0, q);
        turn_by_share(closing, ks_share_in_segment(closing->curve, segment, (double)end), q);
        for (size_t c = 0; c < 4; c++) {
            keys[end][c] = q[c].value;
            inward[end][c] = end ? -q[c].d1 : q[c].d1;
        }
    }
    for (size_t end = 0; end < 2; end++) {
        double tangent[4];
        double control[4];
        ks_sphere_log(keys[end], keys[!end], tangent);
        for (size_t c = 0; c < 4; c++)
            tangent[c] = inward[end][c] - tangent[c];
        ks_sphere_exp(keys[end], tangent, 0.5, control);
        set_point(piece, 3 * end, keys[end]);
        set_point(piece, 1 + end, control);
    }
}

/* The work on a curve of polygons. */
typedef struct {
    const Closing *closing;
    bool is_cubic;  /* it has segments that go by components, among which no slerp can be written */
    double sign;    /* -1 where the keys are negated, so that each slerp goes the short way */
    double t;       /* of the latest key that was turned */
    double turn[4]; /* there */
} Turning;

/* Neighbouring segments share a key, whose turn is found once. */
static const double *turn_at(Turning *turning, double t)
{
    if (t == turning->t)
        return turning->turn;
    turning->t = t;
    return unit_turn(turning->closing, ks_share_of(turning->closing->curve, t), turning->turn);
}

static void negate_points(Piece *piece, size_t first)
{
    for (size_t c = 0; c < 4; c++)
        for (size_t j = first; j <= piece->degree; j++)
            piece->points[c][j] = -piece->points[c][j];
}

static void turn_piece(Turning *turning, size_t segment, Piece *piece)
{
    const ks_curve *curve = turning->closing->curve;
    /* A hold must now turn. */
    if (piece->form == FORM_HOLD && !ks_stays_held(curve, segment)) {
        piece->form = turning->is_cubic ? FORM_POLYGON : FORM_SLERP;
        ks_piece_elevate(piece, turning->is_cubic ? 3 : 1);
    }
    if (piece->form == FORM_SQUAD && piece->t1 > piece->t0) {
        turn_squad(turning->closing, segment, piece);
    } else if (piece->degree == 3) {
        turn_cubic(turning->closing, piece);
    } else {
        const double end = piece->form == FORM_HOLD ? piece->t0 : piece->t1;
        turn_point(curve->axes, turn_at(turning, piece->t0), 0, piece);
        turn_point(curve->axes, turn_at(turning, end), 1, piece);
    }
    if (turning->sign < 0)
        negate_points(piece, 0);
    double ends[2][4];
    get_point(piece, 0, ends[0]);
    get_point(piece, piece->degree, ends[1]);
    if (piece->degree == 1 && ks_dot4(ends[0], ends[1]) < 0) {
        negate_points(piece, 1);
        turning->sign = -turning->sign;
    }
}

/* The last key is now the first but for its sign and rounding, and this makes it exactly that. A
 * cut in a cubic leaves a key of another length, which shapes its segment and so must stay. */
static void meet_ends(ks_curve *curve)
{
    double first[4];
    double last[4];
    for (size_t c = 0; c < 4; c++) {
        first[c] = ks_points(curve, c)[ks_next_lasting(curve, 0) * curve->degree];
        last[c] = ks_points(curve, c)[curve->count * curve->degree];
    }
    if (fabs(ks_dot4(first, first) - ks_dot4(last, last)) > 8 * FLT_EPSILON)
        return;
    const double sign = ks_dot4(first, last) < 0 ? -1 : 1;
    for (size_t c = 0; c < 4; c++)
        ks_points(curve, c)[curve->count * curve->degree] = sign * first[c];
}

static const ks_curve *close_polygons(Pool *pool, const Closing *closing, ks_report *report)
{
    const ks_curve *curve = closing->curve;
    Turning turning = {closing, .sign = 1, .t = NAN};
    for (size_t i = 0; i < curve->count && curve->degree == 3; i++)
        turning.is_cubic |=
            ks_duration(curve, i) > 0 && ks_segment_kind(curve, i) == KIND_NORMALIZED;
    Piece piece;
    ks_curve *copy = ks_start_copy(pool, curve, curve->count, &piece);
    if (!copy)
        return NULL;
    for (size_t i = 0; i < curve->count; i++) {
        ks_piece_get(curve, i, &piece);
        turn_piece(&turning, i, &piece);
        if (!ks_curve_append(pool, copy, &piece))
            return NULL;
    }
    ks_release(pool, piece.points);
    meet_ends(copy);
    const ks_curve *result;
    return ks_finish_copy(copy, &result, report) ? result : NULL;
}

static Closing find_closing(const ks_curve *curve)
{
    Jet first[LANES];
    Jet last[LANES];
    double start[4];
    double undo[4];
    double turn[4];
    ks_segment_jets(curve, ks_next_lasting(curve, 0), 0, 0, 0, first);
    ks_segment_jets(curve, curve->count - 1, 1, 0, 0, last);
    for (size_t c = 0; c < 4; c++) {
        start[c] = first[curve->axes[c]].value;
        undo[c] = c < 3 ? -last[curve->axes[c]].value : last[curve->axes[c]].value;
    }
    ks_quaternion_product(undo, start, turn);
    const double sine = ks_norm(turn, 3);
    Closing closing = {curve, .half_angle = atan2(sine, fabs(turn[3]))};
    for (size_t c = 0; c < 3 && sine > 0; c++)
        closing.axis[c] = (turn[3] < 0 ? -turn[c] : turn[c]) / sine;
    return closing;
}

const ks_curve *ks_close_rotation(Pool *pool, const ks_curve *curve, ks_report *report)
{
    assert(curve->is_rotation && ks_end(curve) > ks_start(curve));
    const Closing closing = find_closing(curve);
    if (ks_segment_kind(curve, 0) == KIND_OTHER || curve->degree == 2)
        return ks_wrap(pool, &closing_wrapper, &closing, sizeof closing, curve, report);
    return close_polygons(pool, &closing, report);
}
