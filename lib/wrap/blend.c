/* Two curves mixed by a weight that may change along them. */
#include <math.h>

#include "convert/convert.h"
#include "convert/copy.h"
#include "curve/sphere.h"
#include "wrap/wrap.h"

static double share_of_range(const double range[2], double t)
{
    return range[1] > range[0] ? (t - range[0]) / (range[1] - range[0]) : 0;
}

/* The time of the other curve that plays at t. */
static double blend_time(const Blend *mix, double t)
{
    if (mix->range[0] == mix->other_range[0] && mix->range[1] == mix->other_range[1])
        return t;
    return ks_lerp(mix->other_range[0], mix->other_range[1], share_of_range(mix->range, t));
}

static double blend_weight(const Blend *mix, double t)
{
    return ks_lerp(mix->weights[0], mix->weights[1], ks_clamp(share_of_range(mix->range, t), 0, 1));
}

static double cosine_between(const Jet a[4], const Jet b[4])
{
    double cosine = 0;
    for (size_t c = 0; c < 4; c++)
        cosine += a[c].value * b[c].value;
    return cosine;
}

/* The cosine between the two rotations at t, in the pieces that play at `anchor`. */
static double alignment(const Blend *mix, double anchor, double t)
{
    Jet base[LANES];
    Jet other[LANES];
    ks_curve_jets(mix->base, anchor, t, 0, 0, base);
    ks_curve_jets(mix->other, blend_time(mix, anchor), blend_time(mix, t), 0, 0, other);
    return cosine_between(base, other);
}

static void mix_jets(const ks_curve *curve, const Stretch *at, unsigned order, size_t first,
                     Jet out[LANES])
{
    const Blend *mix = curve->state;
    const double anchor = at->anchor;
    const double t0 = at->t0;
    const double t1 = at->t1;
    const double u = at->u;
    Jet base[LANES];
    Jet other[LANES];
    ks_part_jets(mix->base, anchor, t0, t1, u, order, first, base);
    ks_part_jets(mix->other, blend_time(mix, anchor), blend_time(mix, t0), blend_time(mix, t1), u,
                 order, first, other);
    const double w0 = blend_weight(mix, t0);
    const double w1 = blend_weight(mix, t1);
    const bool is_past_end = u < 0 || u > 1; /* where the weight stays as it is */
    const Jet weight = {ks_lerp(w0, w1, ks_clamp(u, 0, 1)), is_past_end ? 0 : w1 - w0, 0};
    if (!curve->is_rotation) {
        for (size_t c = 0; c < LANES; c++) {
            out[c] =
                ks_jet_add(base[c], ks_jet_multiply(weight, ks_jet_subtract(other[c], base[c])));
            /* This form of the value is exact at the weights 0 and 1. */
            out[c].value = ks_lerp(base[c].value, other[c].value, weight.value);
        }
        return;
    }
    double cosine = cosine_between(base, other);
    if (fabs(cosine) < 1e-6 && t1 != t0) /* at a flip, the segment says which side this is */
        cosine = alignment(mix, anchor, anchor);
    if (cosine < 0) /* the other sign is the short way */
        for (size_t c = 0; c < 4; c++)
            other[c] = ks_jet_scale(other[c], -1);
    ks_slerp(base, other, weight, order, out);
}

static void blend_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                       size_t first, Jet out[LANES])
{
    const Stretch at = ks_segment_stretch(curve, segment, u);
    mix_jets(curve, &at, order, first, out);
}

/* The search for the times at which the short way between two rotations changes sides. */
typedef struct {
    Pool *pool;
    const Blend *mix;
    double from, to; /* the interval between breaks that is being searched */
    List *breaks;
} Flips;

/* Halves a part of the interval: to the last bit where the cosine changes sign, and a few times
 * where it is near zero. */
static bool add_flips(const Flips *flips, const double t[2], const double cosines[2], int level)
{
    const bool changes = (cosines[0] < 0) != (cosines[1] < 0);
    const double middle = ks_between(t[0], t[1]);
    const double noise = ks_time_rounding(flips->from, flips->to);
    if (t[1] - t[0] <= noise) {
        const bool is_at_break = t[0] - flips->from <= noise || flips->to - t[1] <= noise;
        return !changes || is_at_break || ks_list_add(flips->pool, flips->breaks, middle);
    }
    const bool may_wave = ks_has_eases(flips->mix->base) || ks_has_eases(flips->mix->other);
    const bool is_clear = ks_min(fabs(cosines[0]), fabs(cosines[1])) > 0.3 && !may_wave;
    if (!changes && level >= (is_clear ? 2 : 7))
        return true;
    const double cosine = alignment(flips->mix, ks_between(flips->from, flips->to), middle);
    return add_flips(flips, (const double[]){t[0], middle}, (const double[]){cosines[0], cosine},
                     level + 1) &&
           add_flips(flips, (const double[]){middle, t[1]}, (const double[]){cosine, cosines[1]},
                     level + 1);
}

/* A blend of rotations jumps where they pass half a turn apart. An interval that is longer than
 * `usual` is halved more often, since the rotations may turn on and on in it. */
static bool add_all_flips(Pool *pool, const Blend *mix, double usual, List *breaks)
{
    enum { MOST_HALVINGS = 12 };
    const size_t count = breaks->count;
    for (size_t i = 0; i + 1 < count; i++) {
        const double t[] = {breaks->items[i], breaks->items[i + 1]};
        const double anchor = ks_between(t[0], t[1]);
        const double cosines[] = {alignment(mix, anchor, t[0]), alignment(mix, anchor, t[1])};
        /* Two that stay half a turn apart differ in sign by rounding alone. */
        const bool is_tied = ks_max(fabs(cosines[0]), fabs(cosines[1])) < 1e-9 &&
                             fabs(alignment(mix, anchor, anchor)) < 1e-9;
        int halvings = 0;
        while (halvings < MOST_HALVINGS && ldexp(usual, halvings) < t[1] - t[0])
            halvings++;
        if (!is_tied && !add_flips(&(Flips){pool, mix, t[0], t[1], breaks}, t, cosines, -halvings))
            return false;
    }
    ks_list_sort_unique(breaks);
    return true;
}

/* The base's times, and those of the other curve that are not one of them to rounding. */
static bool merge_times(Pool *pool, const Blend *mix, double from, double to, AddTimes *add,
                        List *times, ks_report *report)
{
    List others = {0};
    const bool is_moment = mix->range[0] == mix->range[1];
    if (!add(pool, mix->base, from, to, times, report) ||
        (!is_moment &&
         !add(pool, mix->other, blend_time(mix, from), blend_time(mix, to), &others, report)))
        return false;
    ks_list_sort_unique(times);
    const size_t own = times->count;
    const double noise = ks_time_rounding(from, to);
    for (size_t i = 0; i < others.count; i++) {
        const double t = ks_lerp(mix->range[0], mix->range[1],
                                 share_of_range(mix->other_range, others.items[i]));
        const size_t below = ks_count_up_to(times->items, own, t + noise);
        const bool is_new = below > 0 && below < own && t - times->items[below - 1] > noise;
        if (is_new && !ks_list_add(pool, times, t))
            return false;
    }
    ks_list_sort_unique(times);
    return true;
}

static bool blend_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Blend *mix = state;
    if (!merge_times(pool, mix, mix->range[0], mix->range[1], ks_add_breaks, breaks, report))
        return false;
    return !mix->base->is_rotation || add_all_flips(pool, mix, INFINITY, breaks);
}

static bool blend_outer_times(Pool *pool, const ks_curve *curve, double from, double to,
                              AddTimes *add, List *times, ks_report *report)
{
    const Blend *mix = curve->state;
    if (!merge_times(pool, mix, from, to, add, times, report))
        return false;
    const double usual = ks_duration(curve, ks_end_segment(curve, from >= ks_end(curve)));
    return !curve->is_rotation || add_all_flips(pool, mix, usual, times);
}

static size_t blend_parts(const ks_curve *curve, double from, double to, Part parts[MOST_PARTS])
{
    const Blend *mix = curve->state;
    parts[0] = (Part){mix->base, from, to};
    parts[1] = (Part){mix->other, blend_time(mix, from), blend_time(mix, to)};
    return 2;
}

static bool is_polynomial(const Piece *piece)
{
    return !piece->is_uneven && !piece->is_rational;
}

/* piece += weight * (other - piece), with the weight a line from w0 to w1. */
static bool mix_pieces(Piece *piece, Piece *other, double w0, double w1)
{
    const size_t degree = piece->degree > other->degree ? piece->degree : other->degree;
    const bool fades = w0 != w1;
    const size_t mixed = fades ? degree + 1 : degree;
    if (!is_polynomial(piece) || !is_polynomial(other) || mixed > MAX_DEGREE)
        return false;
    ks_piece_elevate(piece, degree);
    ks_piece_elevate(other, degree);
    for (size_t c = 0; c < piece->dimension; c++) {
        double *a = piece->points[c];
        double *b = other->points[c];
        if (fades) {
            ks_bezier_times_line(a, degree, 1 - w0, 1 - w1);
            ks_bezier_times_line(b, degree, w0, w1);
        }
        for (size_t j = 0; j <= mixed; j++)
            a[j] = fades ? a[j] + b[j] : ks_lerp(a[j], b[j], w0);
    }
    ks_piece_reset(piece, piece->t0, piece->t1, mixed);
    return true;
}

static bool blend_polygons(Pool *pool, const ks_curve *curve, const Window *window,
                           const ks_curve **out, ks_report *report)
{
    Blend mix = *(const Blend *)curve->state;
    const Window windows[] = {{mix.range[0], mix.range[1], {0}},
                              {mix.other_range[0], mix.other_range[1], {0}}};
    *out = NULL;
    /* A blend extends its parts at the weight of its end, which is not to extend its polygon. */
    if (ks_is_extended(curve, window))
        return true;
    if (!ks_polygons(pool, mix.base, &windows[0], &mix.base, report) ||
        !ks_polygons(pool, mix.other, &windows[1], &mix.other, report))
        return false;
    if (!mix.base || !mix.other)
        return true;
    const ks_curve *blend = ks_blend(pool, &mix, report); /* for its breaks: eases add some */
    Piece piece;
    Piece other;
    ks_curve *copy = blend ? ks_start_copy(pool, curve, blend->count, &piece) : NULL;
    if (!copy || !ks_piece_new(pool, curve->dimension, &other))
        return false;
    if (!ks_copy_edge(pool, curve, &windows[0], false, &piece, copy))
        return false;
    for (size_t i = 0; i < blend->count; i++) {
        if (ks_duration(blend, i) == 0)
            continue;
        const double t0 = blend->breaks[i];
        const double t1 = blend->breaks[i + 1];
        const double anchor = ks_between(t0, t1);
        const Interval own = ks_interval(mix.base, anchor, t0, t1, 0);
        const Interval mixed = ks_interval(mix.other, blend_time(&mix, anchor),
                                           blend_time(&mix, t0), blend_time(&mix, t1), 0);
        if (!ks_piece_of(&own, t0, t1, &piece) || !ks_piece_of(&mixed, t0, t1, &other) ||
            !mix_pieces(&piece, &other, blend_weight(&mix, t0), blend_weight(&mix, t1)))
            return true;
        if (!ks_curve_append(pool, copy, &piece))
            return false;
    }
    return ks_copy_edge(pool, curve, &windows[0], true, &piece, copy) &&
           ks_finish_copy(copy, out, report);
}

static const Wrapper blend_wrapper = {"a blend of such curves",
                                      blend_breaks,
                                      blend_jets,
                                      blend_polygons,
                                      blend_parts,
                                      .outer_jets = mix_jets,
                                      .outer_times = blend_outer_times};

const ks_curve *ks_blend(Pool *pool, const Blend *blend, ks_report *report)
{
    return ks_wrap(pool, &blend_wrapper, blend, sizeof *blend, blend->base, report);
}
