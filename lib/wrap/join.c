/* A rotation whose four components are curves of their own, normalized. */
#include "curve/sphere.h"
#include "wrap/wrap.h"

typedef struct {
    const ks_curve *parts[4];
} Join;

static bool join_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Join *join = state;
    return ks_shared_breaks(pool, join->parts, 4,
                            (const double[]){ks_start(join->parts[0]), ks_end(join->parts[0])},
                            breaks, report);
}

static void join_jets(const ks_curve *curve, size_t segment, double u, unsigned order, size_t first,
                      Jet out[LANES])
{
    const Join *join = curve->state;
    for (size_t c = 0; c < 4; c++) {
        Jet own[LANES];
        ks_part_jets(join->parts[c], ks_segment_anchor(curve, segment, u), curve->breaks[segment],
                     curve->breaks[segment + 1], u, order, first, own);
        out[c] = own[0];
    }
    if (!ks_normalize_jets(out))
        out[curve->axes[3]].value = 1;
}

static size_t join_parts(const ks_curve *curve, double from, double to, Part parts[MOST_PARTS])
{
    const Join *join = curve->state;
    for (size_t c = 0; c < 4; c++)
        parts[c] = (Part){join->parts[c], from, to};
    return 4;
}

static const Wrapper join_wrapper = {"a rotation", join_breaks, join_jets, .parts = join_parts,
                                     .follows_segments = true};

const ks_curve *ks_join_rotation(Pool *pool, const ks_curve *const parts[4], const ks_curve *like,
                                 ks_report *report)
{
    return ks_wrap(pool, &join_wrapper, &(Join){{parts[0], parts[1], parts[2], parts[3]}},
                   sizeof(Join), like, report);
}
