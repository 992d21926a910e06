/* A vector whose numbers are components of other curves, each with keys at times of its own. */
#include "wrap/vector.h"

#include <assert.h>

#include "convert/convert.h"
#include "convert/copy.h"
#include "convert/engine.h"

/* Whether a curve keeps the value that it has at one end. */
static bool holds(const ks_curve *curve, size_t side)
{
    if (curve->outside[side] == OUTSIDE_HOLD)
        return side == 1 || !ks_starts_with_jump(curve);
    return curve->outside[side] == OUTSIDE_EMPTY;
}

/* Whether a slot has a curve that no earlier slot has. */
static bool is_new_curve(const VectorPlan *plan, size_t slot)
{
    for (size_t i = 0; i < slot; i++)
        if (plan->slots[i].curve == plan->slots[slot].curve)
            return false;
    return plan->slots[slot].curve != NULL;
}

static bool vector_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const VectorPlan *plan = state;
    for (size_t i = 0; i < plan->width; i++)
        if (is_new_curve(plan, i) && !ks_add_breaks(pool, plan->slots[i].curve, plan->range[0],
                                                    plan->range[1], breaks, report))
            return false;
    ks_list_sort_unique(breaks);
    return true;
}

static void vector_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                        size_t first, Jet out[LANES])
{
    const VectorPlan *plan = curve->state;
    const double anchor = ks_segment_anchor(curve, segment, u);
    for (size_t c = 0; c < LANES; c++)
        out[c] = (Jet){0};
    for (size_t c = 0; c < ks_lanes(curve, first); c++) {
        const VectorSlot *slot = &plan->slots[first + c];
        const size_t lane = slot->component % LANES;
        Jet own[LANES];
        own[lane] = (Jet){slot->still};
        if (slot->curve)
            ks_part_jets(slot->curve, anchor, curve->breaks[segment], curve->breaks[segment + 1], u,
                         order, slot->component - lane, own);
        out[c] = ks_jet_scale(own[lane], plan->unit);
    }
}

static size_t vector_parts(const ks_curve *curve, double from, double to, Part parts[MOST_PARTS])
{
    const VectorPlan *plan = curve->state;
    size_t count = 0;
    for (size_t i = 0; i < plan->width && count < MOST_PARTS; i++)
        if (is_new_curve(plan, i))
            parts[count++] = (Part){plan->slots[i].curve, from, to};
    return count;
}

/* The vector on its way into polygons. */
typedef struct {
    const VectorPlan *plan;
    const ks_curve **exact; /* for each slot, its curve as polygons; NULL for a constant */
    List breaks;            /* of them all */
    SegmentStyle style;     /* that holds them all */
} Joining;

/* Turns each slot's curve into steps, lines or cubics. *is_exact says whether all have such. */
static bool convert_slots(Pool *pool, Joining *joining, const Window *window, bool *is_exact,
                          ks_report *report)
{
    *is_exact = false;
    for (size_t i = 0; i < joining->plan->width; i++) {
        const ks_curve *curve = joining->plan->slots[i].curve;
        const ks_curve **exact = &joining->exact[i];
        if (!curve)
            continue;
        if (!ks_polygons(pool, curve, window, exact, report))
            return false;
        if (!*exact || (*exact)->is_rotation || !ks_suits_engine(*exact))
            return true;
        if (!ks_add_breaks(pool, *exact, window->from, window->to, &joining->breaks, report))
            return false;
        joining->style = ks_richer_style(joining->style, ks_engine_style(*exact));
    }
    ks_list_sort_unique(&joining->breaks);
    *is_exact = true;
    return true;
}

/* Sets a piece to the vector between two neighbouring breaks, or at one time. */
static void join_pieces(const Joining *joining, double t0, double t1, Piece *piece)
{
    static const Form forms[] = {
        [SEGMENT_STEP] = FORM_HOLD, [SEGMENT_LINE] = FORM_LINE, [SEGMENT_CURVE] = FORM_POLYGON};
    const VectorPlan *plan = joining->plan;
    const size_t degree = joining->style == SEGMENT_CURVE ? 3 : 1;
    ks_piece_reset(piece, t0, t1, degree);
    piece->form = forms[joining->style];
    for (size_t i = 0; i < plan->width; i++) {
        const VectorSlot *slot = &plan->slots[i];
        Jet ends[2] = {{slot->still}, {slot->still}};
        const size_t lane = slot->component % LANES;
        for (size_t end = 0; slot->curve && end < 2; end++) {
            Jet own[LANES];
            ks_part_jets(joining->exact[i], ks_between(t0, t1), t0, t1, (double)end, 1,
                         slot->component - lane, own);
            ends[end] = own[lane];
        }
        /* A cubic's inner control points are a third of its tangents from its ends. */
        double *points = piece->points[i];
        points[0] = plan->unit * ends[0].value;
        points[1] = plan->unit * (ends[0].value + ends[0].d1 / 3);
        points[2] = plan->unit * (ends[1].value - ends[1].d1 / 3);
        points[degree] = plan->unit * ends[1].value;
    }
}

static bool vector_polygons(Pool *pool, const ks_curve *curve, const Window *window,
                            const ks_curve **out, ks_report *report)
{
    const VectorPlan *plan = curve->state;
    Joining joining = {plan, ks_alloc(pool, plan->width, sizeof(ks_curve *))};
    bool is_exact;
    *out = NULL;
    if (!joining.exact || !convert_slots(pool, &joining, window, &is_exact, report))
        return false;
    if (!is_exact)
        return true;
    const double *t = joining.breaks.items;
    const size_t last = joining.breaks.count - 1;
    Piece piece;
    ks_curve *copy = ks_curve_alloc(pool, plan->width, 1, last + 2);
    if (!copy || !ks_piece_new(pool, plan->width, &piece))
        return false;
    /* The last piece has no duration. It adds a jump at the very end, if there is one. */
    for (size_t i = 0; i <= last; i++) {
        join_pieces(&joining, t[i], t[ks_fewer(i + 1, last)], &piece);
        if (!ks_curve_append(pool, copy, &piece))
            return false;
    }
    return ks_finish_copy(copy, out, report);
}

static const Wrapper vector_wrapper = {"a vector of several tracks", vector_breaks, vector_jets,
                                       vector_polygons, vector_parts};

const ks_curve *ks_join_vector(Pool *pool, const VectorPlan *plan, ks_report *report)
{
    VectorPlan own = {plan->slots, plan->width, plan->unit, {INFINITY, -INFINITY}};
    ks_curve like = {.dimension = plan->width, .outside = {OUTSIDE_HOLD, OUTSIDE_HOLD}};
    for (const VectorSlot *slot = plan->slots; slot < plan->slots + plan->width; slot++) {
        const ks_curve *curve = slot->curve;
        like.magnitude = ks_max(like.magnitude, curve ? curve->magnitude : fabs(slot->still));
        for (size_t side = 0; curve && side < 2; side++) {
            ks_include(own.range, side ? ks_end(curve) : ks_start(curve));
            if (holds(curve, side))
                continue;
            /* Extending the vector's end lets each of its curves go on in its own way. */
            like.outside[side] = OUTSIDE_EXTEND;
            ks_include(own.range, plan->range[side]);
        }
    }
    assert(own.range[0] <= own.range[1]);
    ks_curve *vector = ks_wrap(pool, &vector_wrapper, &own, sizeof own, &like, report);
    if (vector)
        vector->magnitude = like.magnitude * fabs(plan->unit);
    return vector;
}
