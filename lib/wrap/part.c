/* A part of a curve. Where no polygons can hold it, as within a bounce or a squad, it is a window
 * on the whole curve. */
#include <assert.h>

#include "convert/convert.h"
#include "wrap/edits.h"

static bool part_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Part *part = state;
    if (!ks_add_breaks(pool, part->curve, part->from, part->to, breaks, report))
        return false;
    ks_list_sort_unique(breaks);
    return true;
}

static void part_jets(const ks_curve *curve, size_t segment, double u, unsigned order, size_t first,
                      Jet out[LANES])
{
    const Part *part = curve->state;
    ks_part_jets(part->curve, ks_segment_anchor(curve, segment, u), curve->breaks[segment],
                 curve->breaks[segment + 1], u, order, first, out);
}

static void part_outer_jets(const ks_curve *curve, const Stretch *at, unsigned order, size_t first,
                            Jet out[LANES])
{
    const Part *part = curve->state;
    ks_part_jets(part->curve, at->anchor, at->t0, at->t1, at->u, order, first, out);
}

static size_t part_parts(const ks_curve *curve, double from, double to, Part parts[MOST_PARTS])
{
    const Part *part = curve->state;
    parts[0] = (Part){part->curve, from, to};
    return 1;
}

static const Wrapper part_wrapper = {.description = "where --cut meets it, or how it was made",
                                     .breaks = part_breaks,
                                     .jets = part_jets,
                                     .parts = part_parts,
                                     .outer_jets = part_outer_jets};

const ks_curve *ks_part(Pool *pool, const ks_curve *curve, double from, double to,
                        ks_report *report)
{
    assert(from <= to);
    const Window window = {from, to, {0}};
    if (ks_is_whole(curve, &window))
        return curve;
    const ks_curve *exact;
    if (!ks_cut(pool, curve, &window, &exact, report))
        return NULL;
    if (!exact && !ks_polygons(pool, curve, &window, &exact, report))
        return NULL;
    if (exact)
        return exact;
    const Part part = {curve, from, to};
    return ks_wrap(pool, &part_wrapper, &part, sizeof part, curve, report);
}
