/* Cubics through four points of a curve, halved until they are close enough. They need no
 * derivatives, so a vertical ease is no special case. */
#include "convert/convert.h"
#include "convert/copy.h"
#include "curve/gaps.h"
#include "curve/path.h"

typedef struct {
    Pool *pool;
    const ks_curve *curve;
    ks_curve *result;
    Piece piece;
    double tolerance;
    double anchor, shortest; /* of the interval between breaks that is being worked on */
    size_t slivers;          /* its pieces that are hardly longer than that */
    size_t hint;
    ks_report *report;
} Approximation;

bool ks_check_bound(const ks_curve *curve, double bound, ks_report *report)
{
    const double least = 4096 * DBL_EPSILON * curve->magnitude;
    return bound >= least ||
           FAIL(report, 0,
                "a bound of %s is lost in the rounding of values near %s; give at least %s",
                ks_show(bound).text, ks_show_briefly(curve->magnitude).text,
                ks_show_briefly(1.01 * least).text);
}

/* The cubic through the curve's points at 0, 1/3, 2/3 and 1 of an interval. */
static void interpolate(const Interval *interval, Piece *piece)
{
    for (size_t first = 0; first < piece->dimension; first += LANES) {
        Jet at[4][LANES];
        for (size_t j = 0; j < 4; j++)
            ks_interval_jets(interval, (double)j / 3, 0, first, at[j]);
        for (size_t c = 0; c < ks_lanes(interval->curve, first); c++) {
            double *b = piece->points[first + c];
            const double start = at[0][c].value;
            const double third = at[1][c].value - start;
            const double two_thirds = at[2][c].value - start;
            const double end = at[3][c].value - start;
            b[0] = start;
            b[1] = start + (18 * third - 9 * two_thirds + 2 * end) / 6;
            b[2] = start + (18 * two_thirds - 9 * third - 5 * end) / 6;
            b[3] = at[3][c].value;
        }
    }
}

/* Where the curve goes on along a line from an end of the piece, gives the piece that line's slope,
 * so that the cubics go on as the curve does. */
static void keep_end_slope(const ks_curve *curve, size_t side, Piece *piece)
{
    const double edge = side ? ks_end(curve) : ks_start(curve);
    if (edge != (side ? piece->t1 : piece->t0))
        return;
    const Locus tail = ks_locate(curve, side ? INFINITY : -INFINITY, edge, 0);
    const double inward = (side ? piece->t0 - piece->t1 : piece->t1 - piece->t0) / 3;
    for (size_t first = 0; tail.mode == OUTSIDE_LINEAR && first < curve->dimension;
         first += LANES) {
        Jet jets[LANES];
        ks_locus_jets(curve, &tail, 1, first, jets);
        for (size_t c = 0; c < ks_lanes(curve, first); c++) {
            double *b = piece->points[first + c];
            if (isfinite(jets[c].d1))
                b[1 + side] = b[3 * side] + inward * jets[c].d1;
        }
    }
}

/* The largest miss at some test points, which crowd the ends because eases are rough there. */
static double largest_miss(const Interval *interval, const Piece *piece)
{
    static const double shares[] = {0.5,  0.13, 0.87, 0.23, 0.77, 0.42,    0.58,
                                    0.05, 0.95, 0.01, 0.99, 1e-6, 1 - 1e-6};
    double worst = 0;
    for (size_t i = 0; i < sizeof shares / sizeof *shares; i++) {
        double miss = 0;
        for (size_t first = 0; first < piece->dimension; first += LANES) {
            Jet jets[LANES];
            ks_interval_jets(interval, shares[i], 0, first, jets);
            for (size_t c = 0; c < ks_lanes(interval->curve, first); c++)
                miss = ks_hypot(miss, jets[c].value -
                                          ks_bezier_value(piece->points[first + c], 3, shares[i]));
        }
        if (isnan(miss))
            return INFINITY;
        worst = ks_max(worst, miss);
    }
    return ks_distance_scale(interval->curve) * worst;
}

static double chord_of(const Piece *cubic)
{
    double chord = 0;
    for (size_t c = 0; c < cubic->dimension; c++)
        chord = ks_hypot(chord, cubic->points[c][3] - cubic->points[c][0]);
    return chord;
}

/* How much of a miss comes from rounding the time, which matters where the curve is all but
 * vertical. */
static double time_noise(const Approximation *work, double duration)
{
    return chord_of(&work->piece) * ks_min(work->shortest / duration, 1) / 8;
}

/* A piece that is too short to halve is a line, as at a vertical handle. If it goes a long way, the
 * curve jumps within a segment, as an object does that turns round at a cusp; then it is a hold. So
 * is an ease's step at the very end, whose slope would otherwise go on. */
static void close_sliver(const ks_curve *curve, Piece *piece)
{
    const bool is_last_step = curve->has_steps && piece->t1 == ks_end(curve);
    const bool jumps = is_last_step || chord_of(piece) > 0.01 * curve->magnitude;
    for (size_t c = 0; c < piece->dimension; c++)
        piece->points[c][1] = piece->points[c][jumps ? 0 : 3];
    piece->degree = 1;
}

/* Halves at least `levels` times, for an interval that may wave between the test points. */
static bool cover(Approximation *work, double t0, double t1, int levels)
{
    Interval interval = ks_interval(work->curve, work->anchor, t0, t1, work->hint);
    interval.from = ks_past_step(work->curve, interval.from);
    interval.to = ks_past_step(work->curve, interval.to);
    const double middle = ks_between(t0, t1);
    Piece *piece = &work->piece;
    work->hint = interval.from.segment;
    ks_piece_reset(piece, t0, t1, 3);
    interpolate(&interval, piece);
    keep_end_slope(work->curve, 0, piece);
    keep_end_slope(work->curve, 1, piece);
    const double error = largest_miss(&interval, piece);
    if (isinf(error))
        return FAIL(work->report, 0, "the curve overflows after t = %s; narrow --from and --to",
                    ks_show_time(work->report, t0).text);
    if (work->result->count >= MAX_SEGMENTS)
        return FAIL(work->report, 0,
                    "the bound needs more than the limit of %zu segments; give a larger one",
                    MAX_SEGMENTS);
    /* A jump or a vertical takes some hundreds. Rounding that exceeds the bound takes no end. */
    if (t1 - t0 < 0x1p20 * work->shortest && ++work->slivers > 100000)
        return FAIL(work->report, 0,
                    "the curve is too abrupt near t = %s for this bound; give a larger --tolerance",
                    ks_show_time(work->report, t0).text);
    /* Half of the tolerance is kept back for what lies between the test points. */
    if (levels > 0 || error > work->tolerance / 2 + time_noise(work, t1 - t0)) {
        if (middle > t0 && t1 - t0 > work->shortest)
            return cover(work, t0, middle, levels - 1) && cover(work, middle, t1, levels - 1);
        close_sliver(work->curve, piece);
    }
    return ks_curve_append(work->pool, work->result, piece);
}

/* How often to halve a segment whatever its test points say. */
static int least_levels(const ks_curve *curve, size_t segment)
{
    const EaseKind ease = ks_segment_ease(curve, segment)->kind;
    return ease == EASE_ELASTIC || (curve->wrapper && curve->has_steps) || curve->degree > 12 ? 3
                                                                                              : 0;
}

const ks_curve *ks_approximate(Pool *pool, const ks_curve *curve, const Window *window,
                               double tolerance, ks_report *report)
{
    Approximation work = {.pool = pool, .curve = curve, .report = report};
    List breaks = {0};
    if (!ks_check_repeats(curve, window->from, window->to, report) ||
        !ks_window_corners(pool, curve, window, &breaks, report) ||
        !ks_piece_new(pool, curve->dimension, &work.piece) ||
        !(work.result = ks_curve_alloc(pool, curve->dimension, 3, breaks.count + 2)))
        return NULL;
    ks_curve_inherit(work.result, curve);
    work.result->is_rotation = false;
    work.tolerance = ks_max(tolerance, 128 * DBL_EPSILON * curve->magnitude);
    if (!ks_copy_edge(pool, curve, window, false, &work.piece, work.result))
        return NULL;
    for (size_t i = 0; i + 1 < breaks.count; i++) {
        double t0 = breaks.items[i];
        const double t1 = breaks.items[i + 1];
        if (!ks_copy_step(pool, curve, &t0, t1, &work.piece, work.result))
            return NULL;
        work.anchor = ks_between(t0, t1);
        work.slivers = 0;
        const Locus locus = ks_locate(curve, work.anchor, t0, work.hint);
        work.shortest = 64 * DBL_EPSILON * ks_max(t1 - t0, ks_duration(curve, locus.segment));
        if (!cover(&work, t0, t1, ks_is_on_tail(&locus) ? 0 : least_levels(curve, locus.segment)))
            return NULL;
    }
    if (!ks_copy_edge(pool, curve, window, true, &work.piece, work.result) ||
        !ks_list_gaps(pool, curve, window->from, window->to, &work.result->gaps, report))
        return NULL;
    (void)ks_curve_measure(work.result);
    return work.result;
}

const ks_curve *ks_cubics(Pool *pool, const ks_curve *curve, const Window *window, double tolerance,
                          double *error, ks_report *report)
{
    const ks_curve *exact;
    *error = 0;
    if (!ks_polygons(pool, curve, window, &exact, report))
        return NULL;
    if (exact && ks_curve_is_plain(exact) && exact->degree <= 3)
        return exact;
    *error = tolerance;
    return ks_approximate(pool, curve, window, tolerance, report);
}
