#include "curve/locate.h"

#include <float.h>
#include <math.h>

#include "curve/sphere.h"

size_t ks_find_segment(const ks_curve *curve, double t, size_t hint)
{
    const double *breaks = curve->breaks;
    /* Rows mostly come in order, so they are in the last row's segment or the next. */
    for (size_t i = hint; i < curve->count && i < hint + 2; i++)
        if (breaks[i] <= t && t < breaks[i + 1])
            return i;
    const size_t started = ks_count_up_to(breaks, curve->count, t);
    return started ? started - 1 : 0;
}

/* Whether an extrapolation plays the curve again. One of no duration cannot. */
bool ks_repeats(const ks_curve *curve, size_t side)
{
    const Outside mode = curve->outside[side];
    return (mode == OUTSIDE_CYCLE || mode == OUTSIDE_CYCLE_OFFSET || mode == OUTSIDE_PING_PONG) &&
           ks_end(curve) > ks_start(curve);
}

/* Any error in this grows with each cycle. */
static double period_of(const ks_curve *curve)
{
    const double start = ks_start(curve);
    const double end = ks_end(curve);
    return start == 0 ? end : ks_tidy_time(end - start, ks_time_rounding(start, end));
}

/* Sets the segment and fraction. `noise` is the error of t, within which it is at a break. */
static void place(const ks_curve *curve, double anchor, double t, double noise, size_t hint,
                  Locus *locus)
{
    const size_t i = locus->segment = ks_find_segment(curve, anchor, hint);
    const double since = t - curve->breaks[i];
    const double h = ks_duration(curve, i);
    if (h - since <= noise || h == 0)
        locus->fraction = 1;
    else
        locus->fraction = since <= noise ? 0 : since / h;
}

/* Takes the whole periods off a time, and places what is left. */
static Locus locate_in_cycle(const ks_curve *curve, Outside mode, double anchor, double t,
                             size_t hint)
{
    const double start = ks_start(curve);
    const double end = ks_end(curve);
    const double period = period_of(curve);
    const double noise = ks_time_rounding(ks_max(fabs(t), fabs(end)), start);
    Locus locus = {
        .is_outside = true, .mode = mode, .cycles = floor((anchor - start + noise) / period)};
    const double shift = locus.cycles * period;
    locus.reversed = mode == OUTSIDE_PING_PONG && fmod(locus.cycles, 2) != 0;
    if (locus.reversed)
        place(curve, end - (anchor - shift - start) + noise, end - (t - shift - start), noise, hint,
              &locus);
    else
        place(curve, anchor - shift + noise, t - shift, noise, hint, &locus);
    return locus;
}

/* The fraction is of the nearest segment that has a duration, for those who go by the path. */
static Locus locate_in_parts(const ks_curve *curve, size_t side, double anchor, double t)
{
    const size_t i = ks_end_segment(curve, side);
    const double overshoot = t - curve->breaks[i + side];
    return (Locus){.segment = i,
                   .fraction = (double)side + overshoot / ks_duration(curve, i),
                   .is_outside = true,
                   .mode = OUTSIDE_EXTEND,
                   .overshoot = overshoot,
                   .is_in_parts = true,
                   .anchor = anchor};
}

Locus ks_locate(const ks_curve *curve, double anchor, double t, size_t hint)
{
    const bool after = anchor > ks_end(curve);
    Locus locus = {.mode = OUTSIDE_EXTEND};
    if (!after && anchor >= ks_start(curve)) {
        place(curve, anchor, t, 0, hint, &locus);
        return locus;
    }
    const Outside mode = curve->outside[after];
    if (ks_repeats(curve, after))
        return locate_in_cycle(curve, mode, anchor, t, hint);
    if (ks_goes_on_in_parts(curve, after))
        return locate_in_parts(curve, after, anchor, t);
    const size_t i = after ? curve->count - 1 : 0;
    const double h = ks_duration(curve, i);
    locus = (Locus){.segment = i,
                    .fraction = after,
                    .is_outside = true,
                    .mode = OUTSIDE_HOLD,
                    .overshoot = t - curve->breaks[i + after]};
    /* A key that a gap cuts off from the others has no slope to go on with. */
    if (curve->gaps.count > 0 && ks_is_gap_segment(curve, ks_end_segment(curve, after)))
        return locus;
    /* A warp is defined only within its segment, so there is no polynomial to extend. */
    if (mode == OUTSIDE_EXTEND && h > 0 && !ks_travelled(curve) && !ks_is_warped(curve, i)) {
        locus.mode = mode;
        locus.fraction += locus.overshoot / h;
    } else if (mode == OUTSIDE_EXTEND || mode == OUTSIDE_LINEAR) {
        locus.mode = OUTSIDE_LINEAR;
    }
    return locus;
}

Locus ks_past_step(const ks_curve *curve, Locus locus)
{
    if (!curve->has_steps || ks_is_on_tail(&locus) || ks_duration(curve, locus.segment) == 0)
        return locus;
    if (locus.fraction == 0)
        locus.fraction = DBL_EPSILON / 2;
    if (locus.fraction == 1)
        locus.fraction = 1 - DBL_EPSILON / 2;
    return locus;
}

/* Goes on at the end's velocity; for a rotation, at its angular velocity. */
static void continue_straight(const ks_curve *curve, double overshoot, Jet out[LANES])
{
    if (!curve->is_rotation) {
        for (size_t c = 0; c < LANES; c++)
            out[c] =
                (Jet){out[c].value + (overshoot != 0 ? overshoot * out[c].d1 : 0), out[c].d1, 0};
        return;
    }
    const double rate = ks_norm((const double[]){out[0].d1, out[1].d1, out[2].d1, out[3].d1}, 4);
    const double cosine = cos(rate * overshoot);
    const double sine = sin(rate * overshoot);
    for (size_t c = 0; c < 4; c++) {
        const double value = cosine * out[c].value + (rate > 0 ? sine * out[c].d1 / rate : 0);
        out[c] =
            (Jet){value, cosine * out[c].d1 - rate * sine * out[c].value, -rate * rate * value};
    }
}

void ks_carry_over(const ks_curve *curve, const Locus *locus, size_t first, Jet out[LANES])
{
    Jet start[LANES];
    Jet end[LANES];
    double from[LANES];
    double to[LANES];
    ks_segment_jets(curve, 0, 0, 0, first, start);
    ks_segment_jets(curve, curve->count - 1, 1, 0, first, end);
    for (size_t c = 0; c < LANES; c++) {
        from[c] = start[c].value;
        to[c] = end[c].value;
    }
    if (!curve->is_rotation)
        for (size_t c = 0; c < LANES; c++)
            out[c].value += locus->cycles * (to[c] - from[c]);
    else if (locus->mode == OUTSIDE_CYCLE_OFFSET)
        ks_turn_repeatedly(from, to, locus->cycles, curve->axes, out);
    else if (ks_dot4(from, to) < 0 && fmod(locus->cycles, 2) != 0)
        for (size_t c = 0; c < LANES; c++)
            out[c] = ks_jet_scale(out[c], -1);
}

static void jets_in_parts(const ks_curve *curve, const Locus *locus, unsigned order, size_t first,
                          Jet out[LANES])
{
    const bool after = locus->anchor > ks_end(curve);
    const double t = (after ? ks_end(curve) : ks_start(curve)) + locus->overshoot;
    /* The stretch only gives the derivatives their unit. It leads away from the keys. */
    const double reach = ks_end(curve) - ks_start(curve) + fabs(t);
    const Stretch at = {locus->anchor, t, after ? t + reach : t - reach, 0};
    const double h = at.t1 - at.t0;
    curve->wrapper->outer_jets(curve, &at, order, first, out);
    for (size_t c = 0; c < LANES; c++)
        out[c] = (Jet){out[c].value, out[c].d1 / h, out[c].d2 / h / h};
}

void ks_locus_jets(const ks_curve *curve, const Locus *locus, unsigned order, size_t first,
                   Jet out[LANES])
{
    const Outside mode = locus->mode;
    if (mode == OUTSIDE_HOLD)
        order = 0;
    if (mode == OUTSIDE_LINEAR)
        order = 1;
    if (locus->is_in_parts)
        jets_in_parts(curve, locus, order, first, out);
    else
        ks_segment_jets(curve, locus->segment, locus->fraction, order, first, out);
    if (mode == OUTSIDE_LINEAR)
        continue_straight(curve, locus->overshoot, out);
    if (ks_is_carried_over(curve, locus))
        ks_carry_over(curve, locus, first, out);
    for (size_t c = 0; c < LANES; c++) {
        if (order == 0)
            out[c].d1 = out[c].d2 = 0;
        if (locus->reversed)
            out[c].d1 = -out[c].d1;
    }
}

void ks_curve_jets(const ks_curve *curve, double anchor, double t, unsigned order, size_t first,
                   Jet out[LANES])
{
    const Locus locus = ks_locate(curve, anchor, t, 0);
    ks_locus_jets(curve, &locus, order, first, out);
}

bool ks_loci_differ(const ks_curve *curve, const Locus *a, const Locus *b)
{
    for (size_t first = 0; first < curve->dimension; first += LANES) {
        Jet here[LANES];
        Jet there[LANES];
        ks_locus_jets(curve, a, 0, first, here);
        ks_locus_jets(curve, b, 0, first, there);
        for (size_t c = 0; c < LANES; c++)
            if (fabs(here[c].value - there[c].value) >
                16 * DBL_EPSILON * (curve->magnitude + fabs(here[c].value)))
                return true;
    }
    return false;
}

/* Adds the breaks of one cycle, where 0 is the curve itself. Two cycles share the break between
 * them, which is added by the one that is nearer to 0. */
static bool add_cycle(Pool *pool, const ks_curve *curve, double cycle, double from, double to,
                      List *breaks)
{
    const double start = ks_start(curve);
    const double end = ks_end(curve);
    const bool reversed = curve->outside[cycle > 0] == OUTSIDE_PING_PONG && fmod(cycle, 2) != 0;
    const double shift = cycle * period_of(curve);
    for (size_t i = cycle > 0; i <= curve->count - (cycle < 0); i++) {
        const double own =
            reversed ? start + (end - curve->breaks[curve->count - i]) : curve->breaks[i];
        const double t = own + shift;
        const double noise = cycle != 0 ? ks_time_rounding(ks_max(fabs(t), fabs(end)), start) : 0;
        const bool is_seam_again = cycle != 0 && own == (cycle > 0 ? start : end);
        if (t - from > noise && to - t > noise && !is_seam_again && !ks_list_add(pool, breaks, t))
            return false;
    }
    return true;
}

/* Adds what `add` gives for each part, in the wrapping curve's own time. */
static bool add_times_of_parts(Pool *pool, const ks_curve *curve, double from, double to,
                               AddTimes *add, List *times, ks_report *report)
{
    if (curve->wrapper->outer_times)
        return curve->wrapper->outer_times(pool, curve, from, to, add, times, report);
    Part parts[MOST_PARTS];
    const size_t count = ks_list_parts(curve, from, to, parts);
    for (const Part *part = parts; part < parts + count; part++) {
        const size_t before = times->count;
        if (!add(pool, part->curve, ks_min(part->from, part->to), ks_max(part->from, part->to),
                 times, report))
            return false;
        for (size_t i = before; i < times->count; i++)
            times->items[i] = ks_outer_time(part, from, to, times->items[i]);
    }
    return true;
}

bool ks_add_outer_times(Pool *pool, const ks_curve *curve, double from, double to, AddTimes *add,
                        List *times, ks_report *report)
{
    for (size_t side = 0; side < 2; side++) {
        const double start = side ? ks_max(from, ks_end(curve)) : from;
        const double end = side ? to : ks_min(to, ks_start(curve));
        if (!ks_goes_on_in_parts(curve, side) || start >= end)
            continue;
        List own = {0};
        if (!add_times_of_parts(pool, curve, start, end, add, &own, report))
            return false;
        ks_list_sort_unique(&own);
        /* Parts may have one break at times that differ by rounding. */
        double last = start;
        const double noise = ks_time_rounding(ks_max(fabs(start), fabs(end)), ks_start(curve));
        for (size_t i = 0; i < own.count; i++) {
            if (own.items[i] - last <= noise || end - own.items[i] <= noise)
                continue;
            last = own.items[i];
            if (!ks_list_add(pool, times, last))
                return false;
        }
    }
    return true;
}

bool ks_add_breaks(Pool *pool, const ks_curve *curve, double from, double to, List *breaks,
                   ks_report *report)
{
    const double start = ks_start(curve);
    const double period = ks_end(curve) - start;
    double first = period > 0 ? floor((from - start) / period) : 0;
    double last = period > 0 ? ceil((to - start) / period) - 1 : 0;
    if (!ks_repeats(curve, 0)) {
        first = ks_max(first, 0);
        last = ks_max(last, 0);
    }
    if (!ks_repeats(curve, 1)) {
        first = ks_min(first, 0);
        last = ks_min(last, 0);
    }
    const double cycles = last - first + 1;
    if (!(cycles <= 1 || cycles * (double)curve->count <= MAX_SEGMENTS) || !isfinite(to - from))
        return FAIL(report, 0,
                    "the range has more than the limit of %zu segments; narrow --from and --to",
                    MAX_SEGMENTS);
    for (size_t i = 0; (double)i < cycles; i++)
        if (!add_cycle(pool, curve, first + (double)i, from, to, breaks))
            return false;
    return ks_add_outer_times(pool, curve, from, to, ks_add_breaks, breaks, report) &&
           ks_list_add(pool, breaks, from) && ks_list_add(pool, breaks, to);
}

bool ks_check_repeats(const ks_curve *curve, double from, double to, ks_report *report)
{
    const double early = ks_repeats(curve, 0) ? ks_min(to, ks_start(curve)) - from : 0;
    const double late = ks_repeats(curve, 1) ? to - ks_max(from, ks_end(curve)) : 0;
    const double periods = (ks_max(early, 0) + ks_max(late, 0)) / (ks_end(curve) - ks_start(curve));
    return !(periods > 8 && periods * (double)curve->count > MAX_REPEATS) ||
           FAIL(report, 0,
                "the range repeats the curve %s times, over the limit of %d repeated segments; "
                "narrow --from and --to",
                ks_show_briefly(periods).text, MAX_REPEATS);
}
