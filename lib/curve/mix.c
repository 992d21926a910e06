#include "curve/mix.h"

#include "curve/measure.h"
#include "curve/sphere.h"

static double share_of_range(const double range[2], double t)
{
    return range[1] > range[0] ? (t - range[0]) / (range[1] - range[0]) : 0;
}

double ks_blend_time(const Mix *mix, double t)
{
    if (mix->range[0] == mix->other_range[0] && mix->range[1] == mix->other_range[1])
        return t;
    return ks_lerp(mix->other_range[0], mix->other_range[1], share_of_range(mix->range, t));
}

double ks_blend_weight(const Mix *mix, double t)
{
    return ks_lerp(mix->weights[0], mix->weights[1], ks_clamp(share_of_range(mix->range, t), 0, 1));
}

/* A time that picks the pieces which play in a segment. Each part has only one there. */
static double segment_probe(const ks_curve *curve, size_t segment, double u)
{
    if (ks_duration(curve, segment) == 0 && u < 1 && segment > 0)
        segment--;
    return ks_between(curve->breaks[segment], curve->breaks[segment + 1]);
}

/* A part's jets at u, with derivatives by u, where it plays from t0 to t1. */
static void part_jets(const ks_curve *part, double probe, double t0, double t1, double u,
                      unsigned order, size_t first, Jet out[LANES])
{
    const double t = ks_lerp(t0, t1, u), h = t1 - t0;
    if (u < 0 || u > 1) {
        ks_curve_jets(part, t, t, order, first, out);
    } else {
        const Stretch stretch = ks_stretch(part, probe, t0, t1, 0);
        ks_stretch_jets(&stretch, u, order, first, out);
    }
    for (size_t c = 0; c < LANES; c++)
        out[c] = (Jet){out[c].value, out[c].d1 * h, out[c].d2 * h * h};
}

static void blend_shape(const ks_curve *curve, size_t segment, double u, unsigned order,
                        size_t first, Jet out[LANES])
{
    const Mix *mix = curve->mix;
    const double t0 = curve->breaks[segment], t1 = curve->breaks[segment + 1],
                 probe = segment_probe(curve, segment, u);
    Jet base[LANES], other[LANES];
    part_jets(mix->base, probe, t0, t1, u, order, first, base);
    part_jets(mix->other, ks_blend_time(mix, probe), ks_blend_time(mix, t0), ks_blend_time(mix, t1),
              u, order, first, other);
    const double w0 = ks_blend_weight(mix, t0), w1 = ks_blend_weight(mix, t1);
    const Jet weight = {ks_lerp(w0, w1, ks_clamp(u, 0, 1)), u < 0 || u > 1 ? 0 : w1 - w0, 0};
    if (!curve->is_rotation) {
        for (size_t c = 0; c < LANES; c++) {
            out[c] =
                ks_jet_add(base[c], ks_jet_multiply(weight, ks_jet_subtract(other[c], base[c])));
            out[c].value = ks_lerp(base[c].value, other[c].value, weight.value);
        }
        return;
    }
    double cosine = 0;
    for (size_t c = 0; c < 4; c++)
        cosine += base[c].value * other[c].value;
    for (size_t c = 0; c < 4 && cosine < 0; c++)
        other[c] = ks_jet_scale(other[c], -1);
    ks_slerp(base, other, weight, order, out);
}

static void stack_shape(const ks_curve *curve, size_t segment, double u, unsigned order,
                        size_t first, Jet out[LANES])
{
    const Slice *slice = &curve->mix->slices[first / LANES];
    part_jets(slice->curve, segment_probe(curve, segment, u), curve->breaks[segment],
              curve->breaks[segment + 1], u, order, slice->first, out);
    for (size_t c = 0; c < LANES; c++)
        out[c] = ks_jet_scale(out[c], slice->curve->is_rotation ? 2 : 1);
}

/* Takes over sorted `breaks`. An empty last segment is added where the curve ends in a jump. */
static ks_curve *wrap(Pool *pool, const Mix *mix, ShapeFunction *shape, const ks_curve *like,
                      size_t dimension, List *breaks)
{
    ks_curve *curve = ks_alloc(pool, 1, sizeof *curve);
    Mix *kept = ks_alloc(pool, 1, sizeof *kept);
    if (!curve || !kept || !ks_list_add(pool, breaks, breaks->items[breaks->count - 1]))
        return NULL;
    *kept = *mix;
    *curve = (ks_curve){.dimension = dimension,
                        .count = breaks->count - 1,
                        .breaks = breaks->items,
                        .shape = shape,
                        .mix = kept};
    ks_curve_inherit(curve, like);
    const Locus before = {.segment = curve->count - 1},
                after = {.segment = curve->count - 1, .fraction = 1};
    if (curve->count > 1 && !ks_loci_differ(curve, &before, &after))
        curve->count--;
    return curve;
}

const ks_curve *ks_blend(Pool *pool, const Mix *mix, ks_report *report)
{
    List breaks = {0}, others = {0};
    if (!ks_add_breaks(pool, mix->base, mix->range[0], mix->range[1], &breaks, report) ||
        !ks_add_breaks(pool, mix->other, mix->other_range[0], mix->other_range[1], &others, report))
        return NULL;
    ks_list_sort_unique(&breaks);
    const size_t own = breaks.count;
    const double noise = 4 * DBL_EPSILON * (fabs(mix->range[0]) + fabs(mix->range[1]));
    for (size_t i = 0; i < others.count; i++) {
        const double t = ks_lerp(mix->range[0], mix->range[1],
                                 share_of_range(mix->other_range, others.items[i]));
        const size_t below = ks_count_up_to(breaks.items, own, t + noise);
        if ((below == 0 || t - breaks.items[below - 1] > noise) && !ks_list_add(pool, &breaks, t))
            return NULL;
    }
    ks_list_sort_unique(&breaks);
    ks_curve *curve = wrap(pool, mix, blend_shape, mix->base, mix->base->dimension, &breaks);
    if (curve)
        curve->magnitude = ks_max(mix->base->magnitude, mix->other->magnitude);
    return curve;
}

const ks_curve *ks_stack(Pool *pool, const ks_curve *const *curves, size_t count, double from,
                         double to, ks_report *report)
{
    size_t slice_count = 0, capacity = 0;
    Mix mix = {0};
    List breaks = {0};
    ks_curve like = {0};
    for (size_t i = 0; i < count; i++) {
        for (size_t first = 0; first < curves[i]->dimension; first += LANES) {
            if (!(mix.slices =
                      ks_reserve(pool, mix.slices, &capacity, slice_count + 1, sizeof(Slice))))
                return NULL;
            mix.slices[slice_count++] = (Slice){curves[i], first};
        }
        like.magnitude = ks_max(like.magnitude, curves[i]->magnitude);
        if (!ks_add_breaks(pool, curves[i], from, to, &breaks, report))
            return NULL;
    }
    ks_list_sort_unique(&breaks);
    return breaks.count ? wrap(pool, &mix, stack_shape, &like, slice_count * LANES, &breaks) : NULL;
}
