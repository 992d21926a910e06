#include "wrap/wrap.h"

#include <assert.h>
#include <string.h>

#include "curve/gaps.h"
#include "curve/measure.h"

double ks_segment_anchor(const ks_curve *curve, size_t segment, double u)
{
    /* An empty segment starts at the end of what plays before it. */
    while (u < 1 && segment > 0 && ks_duration(curve, segment) == 0)
        segment--;
    if (u < 1 && ks_duration(curve, segment) == 0)
        return ks_start(curve) - ldexp(ks_sliver(curve, ks_start(curve)), 10);
    return ks_between(curve->breaks[segment], curve->breaks[segment + 1]);
}

Stretch ks_segment_stretch(const ks_curve *curve, size_t segment, double u)
{
    return (Stretch){ks_segment_anchor(curve, segment, u), curve->breaks[segment],
                     curve->breaks[segment + 1], u};
}

void ks_part_jets(const ks_curve *part, double anchor, double t0, double t1, double u,
                  unsigned order, size_t first, Jet out[LANES])
{
    const double t = ks_lerp(t0, t1, u);
    const double h = t1 - t0;
    if (u < 0 || u > 1) {
        ks_curve_jets(part, t, t, order, first, out);
    } else {
        const Interval interval = ks_interval(part, anchor, t0, t1, 0);
        ks_interval_jets(&interval, u, order, first, out);
    }
    for (size_t c = 0; c < LANES; c++)
        out[c] = (Jet){out[c].value, out[c].d1 * h, out[c].d2 * h * h};
}

static bool have_same_breaks(const ks_curve *a, const ks_curve *b)
{
    return a->count == b->count &&
           (a->breaks == b->breaks ||
            memcmp(a->breaks, b->breaks, (a->count + 1) * sizeof(double)) == 0);
}

/* Makes sorted breaks begin with an empty segment, if a part does so at its time `start`. */
static bool keep_first_jump(Pool *pool, const ks_curve *part, double start, List *breaks)
{
    const bool has_one = breaks->count > 1 && breaks->items[1] == breaks->items[0];
    if (has_one || ks_start(part) != start || ks_duration(part, 0) > 0)
        return true;
    /* The value before such a jump shows only where the part goes on from it. */
    if (part->outside[0] == OUTSIDE_CYCLE || part->outside[0] == OUTSIDE_PING_PONG)
        return true;
    if (!ks_list_add(pool, breaks, 0))
        return false;
    memmove(breaks->items + 1, breaks->items, (breaks->count - 1) * sizeof(double));
    return true;
}

/* Whether a part may have another value at the last of some breaks than it comes there with. */
static bool may_jump_last(const ks_curve *part, const List *breaks)
{
    const double end = breaks->items[breaks->count - 1];
    if (breaks->count == 1 || ks_end(part) > end || ks_duration(part, part->count - 1) == 0)
        return true;
    return ks_end(part) < end && ks_jumps_at(part, breaks->items[breaks->count - 2], end);
}

bool ks_shared_breaks(Pool *pool, const ks_curve *const *curves, size_t count,
                      const double range[2], List *breaks, ks_report *report)
{
    bool are_shared = count > 0 && ks_start(curves[0]) == range[0] && ks_end(curves[0]) == range[1];
    for (size_t i = 1; i < count; i++)
        are_shared &= have_same_breaks(curves[i], curves[0]);
    if (are_shared) {
        *breaks = (List){curves[0]->breaks, curves[0]->count + 1, 0};
        return true;
    }
    for (size_t i = 0; i < count; i++)
        if (!ks_add_breaks(pool, curves[i], range[0], range[1], breaks, report))
            return false;
    if (!ks_list_add(pool, breaks, range[0]) || !ks_list_add(pool, breaks, range[1]))
        return false;
    ks_list_sort_unique(breaks);
    bool ends_in_jump = breaks->count == 1;
    for (size_t i = 0; i < count; i++)
        ends_in_jump |= may_jump_last(curves[i], breaks);
    if (ends_in_jump && !ks_list_add(pool, breaks, range[1]))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!keep_first_jump(pool, curves[i], range[0], breaks))
            return false;
    return true;
}

/* Adds an empty segment at each end at which the curve jumps. `breaks` are the curve's. */
static bool keep_end_jumps(Pool *pool, ks_curve *curve, List *breaks)
{
    Part parts[MOST_PARTS];
    const bool is_moment = curve->count == 0;
    const size_t count =
        is_moment ? 0 : ks_list_parts(curve, ks_start(curve), ks_end(curve), parts);
    for (size_t i = 0; i < count; i++)
        if (!keep_first_jump(pool, parts[i].curve, parts[i].from, breaks))
            return false;
    if (!ks_list_add(pool, breaks, breaks->items[breaks->count - 1]))
        return false;
    curve->breaks = breaks->items;
    curve->count = breaks->count - 1;
    const Locus before = {.segment = curve->count - 1};
    const Locus after = {.segment = curve->count - 1, .fraction = 1};
    if (!is_moment && !ks_loci_differ(curve, &before, &after))
        curve->count--;
    return true;
}

ks_curve *ks_wrap(Pool *pool, const Wrapper *wrapper, const void *state, size_t state_size,
                  const ks_curve *like, ks_report *report)
{
    List breaks = {0};
    ks_curve *curve = ks_alloc(pool, 1, sizeof *curve);
    void *kept = ks_alloc(pool, 1, state_size);
    if (!curve || !kept || !wrapper->breaks(pool, state, &breaks, report))
        return NULL;
    assert(breaks.count > 0);
    *curve = (ks_curve){.dimension = like->dimension,
                        .count = breaks.count - 1,
                        .breaks = breaks.items,
                        .wrapper = wrapper,
                        .state = memcpy(kept, state, state_size)};
    ks_curve_inherit(curve, like);
    curve->has_steps = like->has_steps;
    Part parts[MOST_PARTS];
    const size_t part_count = ks_list_parts(curve, 0, 0, parts);
    for (size_t i = 0; i < part_count; i++) {
        curve->wraps_weights |= parts[i].curve->weights || parts[i].curve->wraps_weights;
        curve->has_steps |= parts[i].curve->has_steps;
        curve->magnitude = ks_max(curve->magnitude, parts[i].curve->magnitude);
    }
    const bool has_jumps = wrapper->follows_segments || keep_end_jumps(pool, curve, &breaks);
    return has_jumps && ks_gather_gaps(pool, curve) ? curve : NULL;
}
