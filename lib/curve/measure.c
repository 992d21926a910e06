#include "curve/measure.h"

#include <assert.h>
#include <float.h>
#include <math.h>

#include "curve/gaps.h"
#include "curve/path.h"
#include "curve/sphere.h"

Interval ks_interval(const ks_curve *curve, double anchor, double from, double to, size_t hint)
{
    const Locus start = ks_locate(curve, anchor, from, hint);
    if (start.reversed && ks_is_empty_when(curve, anchor)) {
        const Locus held = ks_held_backwards(curve, start.segment);
        return (Interval){curve, held, held};
    }
    return (Interval){curve, start, ks_locate(curve, anchor, to, start.segment)};
}

/* The interval between two neighbouring breaks, whose ends are the limits from within it. */
static Interval open_interval(const ks_curve *curve, double from, double to, size_t hint)
{
    const Interval closed = ks_interval(curve, ks_between(from, to), from, to, hint);
    return (Interval){curve, ks_past_step(curve, closed.from), ks_past_step(curve, closed.to)};
}

void ks_interval_jets(const Interval *interval, double share, unsigned order, size_t first,
                      Jet out[LANES])
{
    Locus locus = interval->from;
    locus.fraction = ks_lerp(locus.fraction, interval->to.fraction, share);
    locus.overshoot = ks_lerp(locus.overshoot, interval->to.overshoot, share);
    if (share > 0 && share < 1) /* rounding must not put it on a key */
        locus = ks_past_step(interval->curve, locus);
    ks_locus_jets(interval->curve, &locus, order, first, out);
}

/* Whether the limit at t from the side of `anchor` is not the value at t. */
static bool limit_differs(const ks_curve *curve, double anchor, double t)
{
    const Locus limit = ks_past_step(curve, ks_locate(curve, anchor, t, 0));
    const Locus there = ks_locate(curve, t, t, limit.segment);
    return ks_loci_differ(curve, &limit, &there);
}

bool ks_jumps_at(const ks_curve *curve, double before, double t)
{
    return limit_differs(curve, ks_between(before, t), t);
}

bool ks_jumps_after(const ks_curve *curve, double t, double after)
{
    return limit_differs(curve, ks_between(t, after), t);
}

bool ks_starts_with_jump(const ks_curve *curve)
{
    if (ks_duration(curve, 0) > 0)
        return false;
    const Locus held = {.mode = OUTSIDE_HOLD};
    const Locus first = ks_locate(curve, ks_start(curve), ks_start(curve), 0);
    return ks_loci_differ(curve, &held, &first);
}

double ks_sliver(const ks_curve *curve, double t)
{
    return 64 * DBL_EPSILON * (fabs(t) + ks_end(curve) - ks_start(curve));
}

double ks_step_end(const ks_curve *curve, double t, double after)
{
    const double soon = t + ks_sliver(curve, t);
    return curve->has_steps && soon < after && ks_jumps_after(curve, t, after) ? soon : t;
}

/* How much of a derivative may be rounding: that of doubles, or of a file with 12 digits. The
 * acceleration counts for no more than the curve's size, since at a corner it has no bound. */
static double derivative_noise(Jet jet, double far_value, double h, double magnitude,
                               unsigned order)
{
    const double bend = ks_min(fabs(jet.d2) * h / 6 * h, 16 * magnitude);
    const double extent = fabs(jet.value - far_value) + fabs(jet.d1) * h + bend;
    const double noise = (1e-8 * extent + 64 * DBL_EPSILON * fabs(jet.value)) / h;
    return order == 1 ? noise : 4 * noise / h;
}

/* Where two intervals meet within a segment, moves their ends apart, to either side of a corner. */
static void part_ends(Interval *left, Interval *right)
{
    const double fraction = left->to.fraction;
    if (left->to.segment != right->from.segment || fraction != right->from.fraction ||
        fraction < 1e-9 || fraction > 1 - 1e-9)
        return;
    const double hair = left->to.reversed ? -0x1p-36 : 0x1p-36;
    left->to.fraction -= hair;
    right->from.fraction += hair;
}

/* The highest order, up to 2, to which both sides agree. */
static unsigned matching_order(const Interval *left, const Interval *right, const double breaks[3])
{
    unsigned matched = 2;
    for (size_t first = 0; first < left->curve->dimension; first += LANES) {
        Jet start[LANES];
        Jet in[LANES];
        Jet out[LANES];
        Jet end[LANES];
        ks_interval_jets(left, 0, 0, first, start);
        ks_interval_jets(left, 1, 2, first, in);
        ks_interval_jets(right, 0, 2, first, out);
        ks_interval_jets(right, 1, 0, first, end);
        for (size_t c = 0; c < LANES; c++)
            for (unsigned order = 1; order <= matched; order++) {
                const double noise = derivative_noise(in[c], start[c].value, breaks[1] - breaks[0],
                                                      left->curve->magnitude, order) +
                                     derivative_noise(out[c], end[c].value, breaks[2] - breaks[1],
                                                      left->curve->magnitude, order);
                const double apart = fabs(ks_jet_part(in[c], order) - ks_jet_part(out[c], order));
                if (!(apart <= noise) || isinf(noise))
                    matched = order - 1;
            }
    }
    return matched;
}

/* Whether the path leaves the second locus in the direction in which it reaches the first. */
static bool directions_agree(const ks_curve *curve, const Locus sides[2])
{
    double x[2];
    double speed[2];
    double apart = 0;
    for (size_t side = 0; side < 2; side++) {
        const Locus *locus = &sides[side];
        Motion motion;
        x[side] =
            ks_path_moving(curve, locus->segment,
                           ks_path_parameter(curve, locus->segment, locus->fraction), &motion);
        speed[side] = locus->reversed ? -motion.speed : motion.speed;
        if (isnan(x[side]) || locus->mode == OUTSIDE_HOLD)
            return false;
    }
    for (size_t first = 0; first < curve->dimension; first += LANES) {
        Jet in[LANES];
        Jet out[LANES];
        ks_path_jets(curve, sides[0].segment, x[0], 1, first, in);
        ks_path_jets(curve, sides[1].segment, x[1], 1, first, out);
        for (size_t c = 0; c < LANES; c++)
            apart = ks_hypot(apart, in[c].d1 / speed[0] - out[c].d1 / speed[1]);
    }
    return apart <= 1e-7;
}

Joint ks_joint(const ks_curve *curve, const double breaks[3])
{
    Interval left = open_interval(curve, breaks[0], breaks[1], 0);
    Interval right = open_interval(curve, breaks[1], breaks[2], left.to.segment);
    if (ks_loci_differ(curve, &left.to, &right.from) ||
        (curve->has_steps && ks_jumps_at(curve, breaks[0], breaks[1])))
        return JOINT_NONE;
    part_ends(&left, &right);
    const unsigned matched = matching_order(&left, &right, breaks);
    if (matched > 0)
        return matched == 2 ? JOINT_C2 : JOINT_C1;
    /* One component is read as a graph, where a change of slope is a corner. */
    return curve->dimension > 1 && directions_agree(curve, (const Locus[]){left.to, right.from})
               ? JOINT_G1
               : JOINT_C0;
}

double ks_kink(const ks_curve *curve, const double breaks[3])
{
    Interval left = open_interval(curve, breaks[0], breaks[1], 0);
    Interval right = open_interval(curve, breaks[1], breaks[2], left.to.segment);
    double kink = 0;
    part_ends(&left, &right);
    for (size_t first = 0; first < curve->dimension; first += LANES) {
        Jet in[LANES];
        Jet out[LANES];
        ks_interval_jets(&left, 1, 1, first, in);
        ks_interval_jets(&right, 0, 1, first, out);
        for (size_t c = 0; c < LANES; c++)
            kink = ks_hypot(kink, out[c].d1 - in[c].d1);
    }
    return ks_distance_scale(curve) * kink;
}

/* Bisects for the turning point between two shares whose slopes differ in sign. */
static double turning_value(const Interval *interval, size_t first, size_t lane, double low,
                            double high, bool rising)
{
    /* The value can change by no more than its slope over what is left. */
    const double span = ks_duration(interval->curve, interval->from.segment) *
                            fabs(interval->to.fraction - interval->from.fraction) +
                        fabs(interval->to.overshoot - interval->from.overshoot);
    Jet jets[LANES];
    do {
        const double middle = (low + high) / 2;
        ks_interval_jets(interval, middle, 1, first, jets);
        if ((jets[lane].d1 > 0) == rising)
            low = middle;
        else
            high = middle;
    } while (high - low > 4 * DBL_EPSILON && !(fabs(jets[lane].d1) * span * (high - low) <=
                                               DBL_EPSILON * fabs(jets[lane].value) / 4));
    return jets[lane].value;
}

/* For a segment that is no polynomial: takes close samples, and a turning point wherever the slope
 * changes sign between two. */
static void search_bounds(const Interval *interval, double (*ranges)[2])
{
    enum { STEPS = 64 };
    for (size_t first = 0; first < interval->curve->dimension; first += LANES) {
        Jet last[LANES] = {{0}};
        Jet jets[LANES];
        for (size_t step = 0; step <= STEPS; step++) {
            const double share = (double)step / STEPS;
            ks_interval_jets(interval, share, 1, first, jets);
            for (size_t c = 0; c < ks_lanes(interval->curve, first); c++) {
                ks_include(ranges[first + c], jets[c].value);
                if (step > 0 && (last[c].d1 > 0) != (jets[c].d1 > 0))
                    ks_include(ranges[first + c],
                               turning_value(interval, first, c, share - 1.0 / STEPS, share,
                                             last[c].d1 > 0));
                last[c] = jets[c];
            }
        }
    }
}

/* For a plain polynomial, whose hull closes in on its range. */
static void polygon_bounds(const Interval *interval, double (*ranges)[2])
{
    const ks_curve *curve = interval->curve;
    const size_t segment = interval->from.segment;
    for (size_t c = 0; c < curve->dimension; c++) {
        double b[MAX_POINTS];
        const size_t degree = ks_segment_polygon(curve, segment, c, b);
        ks_bezier_cut(b, degree, interval->from.fraction, interval->to.fraction);
        ks_bezier_range(b, degree, ranges[c]);
    }
}

/* Whether a slerp or squad is sure to stay within the ranges. Its points are sums of its controls
 * with weights from 0, which add up to between 1 and the secant of their spread about a centre. */
static bool is_sphere_within(const Interval *interval, double (*ranges)[2])
{
    const ks_curve *curve = interval->curve;
    const size_t segment = interval->from.segment;
    const SegmentKind kind = ks_segment_kind(curve, segment);
    if (kind != KIND_SQUAD && kind != KIND_SLERP)
        return false;
    if (interval->from.is_outside || ks_is_warped(curve, segment))
        return false;
    double controls[4][4];
    double centre[4];
    double nearest = 1;
    for (size_t j = 0; j < 4; j++)
        ks_unit_point(curve, segment, kind == KIND_SQUAD ? j : j / 2 * curve->degree, controls[j]);
    for (size_t c = 0; c < 4; c++)
        centre[c] = controls[0][c] + controls[3][c];
    (void)ks_normalize(centre);
    for (size_t j = 0; j < 4; j++)
        nearest = ks_min(nearest, ks_dot4(centre, controls[j]));
    bool is_within = nearest > 0;
    for (size_t j = 0; j < 4; j++)
        for (size_t c = 0; is_within && c < 4; c++)
            is_within = ks_min(controls[j][c], controls[j][c] / nearest) >= ranges[c][0] &&
                        ks_max(controls[j][c], controls[j][c] / nearest) <= ranges[c][1];
    return is_within;
}

static void include_point(const ks_curve *curve, double t, double (*ranges)[2])
{
    for (size_t first = 0; first < curve->dimension; first += LANES) {
        Jet jets[LANES];
        ks_curve_jets(curve, t, t, 0, first, jets);
        for (size_t c = 0; c < ks_lanes(curve, first); c++)
            ks_include(ranges[first + c], jets[c].value);
    }
}

static void include_interval(const ks_curve *curve, double from, double to, size_t hint,
                             double (*ranges)[2])
{
    const Interval interval = ks_interval(curve, ks_between(from, to), from, to, hint);
    if (is_sphere_within(&interval, ranges))
        return;
    if (ks_curve_is_plain(curve) && !interval.from.is_outside)
        polygon_bounds(&interval, ranges);
    else
        search_bounds(&interval, ranges);
    /* An ease with a step nears a value that it never has, which bounds it too. */
    if (curve->has_steps) {
        const Interval open = open_interval(curve, from, to, hint);
        search_bounds(&open, ranges);
    }
}

void ks_bounds(const ks_curve *curve, const List *breaks, double (*ranges)[2])
{
    assert(breaks->count > 0);
    const double *t = breaks->items;
    const size_t last = breaks->count - 1;
    for (size_t c = 0; c < curve->dimension; c++) {
        ranges[c][0] = INFINITY;
        ranges[c][1] = -INFINITY;
    }
    /* A rotation's keys come first, so that few of its segments need a search. A key between two
     * gaps is in no segment that counts. */
    const bool takes_keys = curve->is_rotation || ks_may_be_empty(curve);
    for (size_t i = takes_keys ? 0 : last; i <= last; i++)
        if (!ks_is_empty_when(curve, t[i]))
            include_point(curve, t[i], ranges);
    for (size_t i = 0; i < last; i++)
        if (!ks_is_empty_when(curve, ks_between(t[i], t[i + 1])))
            include_interval(curve, t[i], t[i + 1], i, ranges);
    /* A range that is all empty has the value that is held there. */
    if (ranges[0][0] > ranges[0][1])
        include_point(curve, t[last], ranges);
}
