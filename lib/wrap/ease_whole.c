/* A curve under one ease from its start to its end. Its breaks are the times at which the ease
 * reaches those of the curve, which one that turns back does more than once. */
#include "curve/corners.h"
#include "curve/warp.h"
#include "wrap/edits.h"

/* The ease is searched in steps so short that it hardly turns within one. */
enum { STEPS = 1024 };

typedef struct {
    const ks_curve *curve;
    Ease ease;
} Eased;

/* The curve's time that plays at a share of its duration, with derivatives by that share. */
static Jet eased_time(const Eased *own, double share)
{
    const double start = ks_start(own->curve);
    const double end = ks_end(own->curve);
    const Jet eased = ks_ease_at(&own->ease, share);
    Jet time = ks_jet_scale(eased, end - start);
    time.value = ks_lerp(start, end, eased.value);
    return time;
}

/* One step of the search, as a function that rises. */
typedef struct {
    const Eased *eased;
    double sign;
} Step;

static Jet rising_time(const void *context, double share)
{
    const Step *step = context;
    return ks_jet_scale(eased_time(step->eased, share), step->sign);
}

/* Adds the times between two shares at which the ease passes one of the `inner` breaks. */
static bool add_passes(Pool *pool, const Eased *own, const List *inner, double from, double to,
                       List *breaks)
{
    const double early = eased_time(own, from).value;
    const double late = eased_time(own, to).value;
    const Step step = {own, late < early ? -1 : 1};
    const size_t end = ks_count_up_to(inner->items, inner->count, ks_max(early, late));
    for (size_t i = ks_count_up_to(inner->items, inner->count, ks_min(early, late)); i < end; i++) {
        const double goal = inner->items[i];
        const double guess = ks_lerp(from, to, (goal - early) / (late - early));
        double share = goal == early ? from : to;
        if (goal != early && goal != late)
            share = ks_solve(rising_time, &step, step.sign * goal, from, to, guess);
        if (!ks_list_add(pool, breaks, ks_lerp(ks_start(own->curve), ks_end(own->curve), share)))
            return false;
    }
    return true;
}

static bool eased_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Eased *own = state;
    const double start = ks_start(own->curve);
    const double end = ks_end(own->curve);
    double reach[2] = {start, end};
    for (size_t i = 0; i <= STEPS; i++)
        ks_include(reach, eased_time(own, (double)i / STEPS).value);
    List inner = {0};
    if (!ks_add_corners(pool, own->curve, reach[0], reach[1], &inner, report))
        return false;
    ks_list_sort_unique(&inner);
    for (size_t i = 0; i < STEPS; i++)
        if (!add_passes(pool, own, &inner, (double)i / STEPS, (double)(i + 1) / STEPS, breaks))
            return false;
    double corners[MOST_EASE_CORNERS];
    for (size_t i = ks_ease_corners(&own->ease, corners); i-- > 0;)
        if (!ks_list_add(pool, breaks, ks_lerp(start, end, corners[i])))
            return false;
    if (!ks_list_add(pool, breaks, start) || !ks_list_add(pool, breaks, end))
        return false;
    ks_list_sort_unique(breaks);
    return true;
}

static void eased_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                       size_t first, Jet out[LANES])
{
    const Eased *own = curve->state;
    Jet share = ks_share_in_segment(curve, segment, u);
    /* An ease may step at its very end, which rounding must not bring forward. */
    if (u < 1 && share.value == 1)
        share.value = 1 - DBL_EPSILON / 2;
    const Jet time = ks_jet_chain(eased_time(own, share.value), share);
    /* At a break, the middle of the segment says which side of it is meant. */
    double anchor = time.value;
    if (u == 0 || u == 1)
        anchor = eased_time(own, ks_share_of(curve, ks_segment_anchor(curve, segment, u))).value;
    ks_curve_jets(own->curve, anchor, time.value, order, first, out);
    for (size_t c = 0; order > 0 && c < LANES; c++)
        out[c] = ks_jet_chain(out[c], time);
}

static const Wrapper eased_wrapper = {
    .description = "the ease of its whole path", .breaks = eased_breaks, .jets = eased_jets};

const ks_curve *ks_ease_whole(Pool *pool, const ks_curve *curve, const Ease *ease,
                              ks_report *report)
{
    if (ease->kind == EASE_NONE || ks_start(curve) == ks_end(curve))
        return curve;
    /* An ease that overshoots goes straight on past an end, or round a loop. */
    ks_curve *inner = ks_alloc(pool, 1, sizeof *inner);
    if (!inner)
        return NULL;
    *inner = *curve;
    for (size_t side = 0; side < 2; side++)
        if (curve->outside[side] != OUTSIDE_CYCLE || !(curve->is_rotation || ks_ends_meet(curve)))
            inner->outside[side] = OUTSIDE_LINEAR;
    const Eased own = {inner, *ease};
    ks_curve *eased = ks_wrap(pool, &eased_wrapper, &own, sizeof own, curve, report);
    if (!eased)
        return NULL;
    eased->has_steps |= ks_ease_has_step(ease);
    for (size_t side = 0; side < 2; side++) /* an ease has no meaning outside its range */
        if (eased->outside[side] == OUTSIDE_EXTEND)
            eased->outside[side] = OUTSIDE_LINEAR;
    return eased;
}
