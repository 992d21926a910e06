#include "wrap/wrap.h"

#include <assert.h>
#include <string.h>

#include "curve/gaps.h"
#include "curve/measure.h"

double ks_segment_anchor(const ks_curve *curve, size_t segment, double u)
{
    if (ks_duration(curve, segment) == 0 && u < 1 && segment > 0)
        segment--;
    return ks_between(curve->breaks[segment], curve->breaks[segment + 1]);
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

bool ks_shared_breaks(Pool *pool, const ks_curve *const *curves, size_t count,
                      const double range[2], List *breaks, ks_report *report)
{
    bool are_shared = count > 0 && ks_start(curves[0]) == range[0] && ks_end(curves[0]) == range[1];
    bool ends_in_jump = range[0] == range[1];
    for (size_t i = 0; i < count; i++) {
        const ks_curve *curve = curves[i];
        are_shared &=
            curve->count == curves[0]->count &&
            memcmp(curve->breaks, curves[0]->breaks, (curve->count + 1) * sizeof(double)) == 0;
        ends_in_jump |= ks_duration(curve, curve->count - 1) == 0 || ks_end(curve) > range[1];
    }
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
    return !ends_in_jump || ks_list_add(pool, breaks, range[1]);
}

/* Adds an empty last segment, if the curve ends in a jump. `breaks` are the curve's. */
static bool keep_last_jump(Pool *pool, ks_curve *curve, List *breaks)
{
    if (!ks_list_add(pool, breaks, breaks->items[breaks->count - 1]))
        return false;
    curve->breaks = breaks->items;
    const size_t last = curve->count++;
    const Locus before = {.segment = last};
    const Locus after = {.segment = last, .fraction = 1};
    if (last > 0 && !ks_loci_differ(curve, &before, &after))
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
    for (size_t i = wrapper->parts ? wrapper->parts(curve, 0, 0, parts) : 0; i-- > 0;) {
        curve->has_steps |= parts[i].curve->has_steps;
        curve->magnitude = ks_max(curve->magnitude, parts[i].curve->magnitude);
    }
    const bool has_jumps = wrapper->follows_segments || keep_last_jump(pool, curve, &breaks);
    return has_jumps && ks_gather_gaps(pool, curve) ? curve : NULL;
}
