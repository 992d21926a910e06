#include "curve/evaluate.h"

#include <assert.h>
#include <float.h>
#include <math.h>

#include "curve/gaps.h"
#include "curve/sphere.h"

/* How much earlier than a jump at `t` a row may be, and still show it. Many files hold times as
 * float32, so a key meant for a frame may be just after it. The slack is capped at a small share of
 * a step, since at large times a float's rounding would span many rows. */
static double jump_slack(const Rows *rows, double t, double h)
{
    const bool is_float = fabs(t) <= FLT_MAX && (float)t == t;
    const double rounding = FLT_EPSILON * ks_max(fabs(t), fabs(rows->origin));
    return ks_min(rounding, ks_min(rows->step, h) * (is_float ? 1e-2 : 1e-3));
}

/* How far a grid's own arithmetic may put a row from the key that it is meant to be on. */
static double grid_noise(const Rows *rows, double t, double h)
{
    return ks_min(DBL_EPSILON * (fabs(t) + fabs(rows->origin)), jump_slack(rows, t, h));
}

/* Moves a row that is within `slack` of an end of its segment onto that break, in the same cycle.
 */
static Locus onto_nearer_end(const ks_curve *curve, Locus locus, double slack)
{
    const bool is_late = locus.fraction > 0.5;
    const double share = is_late ? 1 - locus.fraction : locus.fraction;
    if (share * ks_duration(curve, locus.segment) > slack)
        return locus;
    const double t = curve->breaks[locus.segment + is_late];
    const Locus key = ks_locate(curve, t, t, locus.segment);
    locus.segment = key.segment;
    locus.fraction = key.fraction;
    return locus;
}

/* Whether a segment is sure to start and end on its own points, which its neighbours share. */
static bool reaches_its_ends(const ks_curve *curve, size_t segment)
{
    const SegmentKind kind = ks_segment_kind(curve, segment);
    return (kind == KIND_LINE || kind == KIND_SLERP) && !ks_is_warped(curve, segment);
}

/* A row that rounding has put just beside a break is on it. */
static Locus onto_break(const ks_curve *curve, const Rows *rows, double t, Locus locus)
{
    const bool before_start = ks_is_on_tail(&locus) && locus.overshoot < 0;
    if (ks_is_on_tail(&locus) && !before_start)
        return locus;
    const double h = before_start ? rows->step : ks_duration(curve, locus.segment);
    const double wait = before_start ? -locus.overshoot : (1 - locus.fraction) * h;
    const double edge = locus.cycles != 0 ? t + wait : curve->breaks[locus.segment + !before_start];
    const double start = curve->breaks[locus.segment];
    if (!locus.is_outside && t - start <= grid_noise(rows, start, h))
        return ks_locate(curve, start, start, locus.segment);
    if (wait <= 0 || wait > jump_slack(rows, edge, h))
        return locus;
    const Locus leaving = ks_locate(curve, edge, edge, locus.segment);
    if (edge - t <= grid_noise(rows, edge, h))
        return leaving;
    /* Within the wider slack, a row is moved only if the curve jumps there. */
    const bool is_inner = !locus.is_outside && !leaving.is_outside;
    if (is_inner && leaving.segment == locus.segment + 1 &&
        reaches_its_ends(curve, locus.segment) && reaches_its_ends(curve, leaving.segment))
        return locus;
    Locus arriving = locus;
    arriving.fraction = !before_start;
    return ks_loci_differ(curve, &arriving, &leaving) ? leaving : locus;
}

static bool is_anchored(const Rows *rows, size_t i)
{
    return rows->anchors && rows->anchors[i] != rows->times[i];
}

static Locus locate_row(const ks_curve *curve, const Rows *rows, size_t i, size_t hint)
{
    const double t = rows->times[i];
    if (is_anchored(rows, i))
        return ks_past_step(curve, ks_locate(curve, rows->anchors[i], t, hint));
    const Locus locus = ks_locate(curve, t, t, hint);
    /* Only an even grid has times that were computed, and not given. */
    if (rows->step == 0)
        return locus;
    /* The end's own time is the curve's, and not that of what follows it. */
    const double end = ks_end(curve);
    if (t > end && t - end <= grid_noise(rows, end, rows->step))
        return ks_locate(curve, end, end, hint);
    if (locus.is_in_parts)
        return locus;
    /* A row that is just inside a gap is on the key at that end. */
    const double h = ks_duration(curve, locus.segment);
    if (!ks_is_on_tail(&locus) && ks_is_gap_segment(curve, locus.segment)) {
        const double key = curve->breaks[locus.segment + (locus.fraction > 0.5)];
        return onto_nearer_end(curve, locus, jump_slack(rows, locus.is_outside ? t : key, h));
    }
    if (locus.reversed)
        return onto_nearer_end(curve, locus, grid_noise(rows, t, h));
    return onto_break(curve, rows, t, locus);
}

static size_t column_of(const Rows *rows, size_t component)
{
    return rows->columns ? rows->columns[component] : component;
}

Locus ks_locate_row(const ks_curve *curve, const Rows *rows, size_t i, size_t hint)
{
    return ks_before_gap(curve, locate_row(curve, rows, i, hint));
}

static bool is_row_empty(const ks_curve *curve, const Rows *rows, size_t i, size_t *hint)
{
    if (is_anchored(rows, i))
        return ks_is_empty_when(curve, rows->anchors[i]);
    const Locus locus = locate_row(curve, rows, i, *hint);
    *hint = locus.segment;
    /* On an even grid, a row that a float32 has left just outside the keys is on them. */
    if (ks_is_on_tail(&locus) && rows->step > 0 &&
        fabs(locus.overshoot) <= jump_slack(rows, rows->times[i] - locus.overshoot, rows->step))
        return false;
    return ks_is_empty_at(curve, &locus);
}

void ks_blank_empties(const ks_curve *curve, const Rows *rows, size_t width)
{
    if (!ks_may_be_empty(curve))
        return;
    size_t hint = 0;
    for (size_t i = 0; i < rows->count; i++) {
        if (!is_row_empty(curve, rows, i, &hint))
            continue;
        for (size_t c = 0; c < width; c++)
            rows->out[i * rows->stride + column_of(rows, c)] = ks_blank();
    }
}

enum { BURST = 256 };

void ks_segment_powers(const ks_curve *curve, size_t segment, size_t component, unsigned order,
                       double a[4])
{
    const double h = ks_duration(curve, segment);
    double b[4] = {0};
    assert(curve->degree <= 3);
    const size_t degree = ks_segment_offsets(curve, segment, component, b);
    a[0] = ks_points(curve, component)[segment * curve->degree];
    a[1] = (double)degree * b[1];
    a[2] = degree == 2 ? b[2] - 2 * b[1] : 0;
    a[3] = 0;
    if (degree == 3) {
        a[2] = 3 * (b[2] - 2 * b[1]);
        a[3] = b[3] - 3 * (b[2] - b[1]);
    }
    for (unsigned taken = 0; taken < order; taken++) {
        a[0] = a[1] / h;
        a[1] = 2 * a[2] / h;
        a[2] = 3 * a[3] / h;
        a[3] = 0;
    }
}

/* Rows at fractions u of one segment of degree 3 or less, by Horner's rule. */
static void cubic_burst(const ks_curve *curve, size_t segment, unsigned order, const double *u,
                        size_t count, const Rows *rows, double *out)
{
    const size_t stride = rows->stride;
    for (size_t c = 0; c < curve->dimension; c++) {
        double a[4];
        double *restrict column = out + column_of(rows, c);
        ks_segment_powers(curve, segment, c, order, a);
        for (size_t i = 0; i < count; i++)
            column[i * stride] = a[0] + u[i] * (a[1] + u[i] * (a[2] + u[i] * a[3]));
    }
}

/* The same for one slerp, whose great circle is found once. */
static void slerp_burst(const ks_curve *curve, size_t segment, const double *u, size_t count,
                        const Rows *rows, double *out)
{
    double ends[2][4];
    double tangent[4];
    for (size_t end = 0; end < 2; end++) {
        for (size_t c = 0; c < 4; c++)
            ends[end][c] = ks_points(curve, c)[(segment + end) * curve->degree];
        (void)ks_normalize(ends[end]);
    }
    ks_sphere_log(ends[0], ends[1], tangent);
    const double angle = ks_norm(tangent, 4);
    const double scale = angle > 0 ? 1 / angle : 0;
    for (size_t i = 0; i < count; i++) {
        const double keep = cos(angle * u[i]);
        const double move = sin(angle * u[i]) * scale;
        for (size_t c = 0; c < 4; c++)
            out[i * rows->stride + column_of(rows, c)] = keep * ends[0][c] + move * tangent[c];
    }
}

/* The same for a wrapping curve that has a tuned path of its own. */
static void wrapper_burst(const ks_curve *curve, size_t segment, const double *u, size_t count,
                          const Rows *rows, double *out)
{
    double points[BURST][LANES];
    assert(curve->dimension <= LANES && count <= BURST);
    curve->wrapper->points(curve, segment, u, count, points);
    for (size_t c = 0; c < curve->dimension; c++) {
        double *column = out + column_of(rows, c);
        for (size_t i = 0; i < count; i++)
            column[i * rows->stride] = points[i][c];
    }
}

/* Whether a segment is simple enough for a cubic's burst, or a slerp's. */
static bool has_burst(const ks_curve *curve, size_t segment, unsigned order)
{
    const SegmentKind kind = ks_segment_kind(curve, segment);
    if (kind == KIND_OTHER || ks_is_warped(curve, segment))
        return false;
    if (ks_is_gap_segment(curve, segment))
        return false;
    if (curve->is_rotation)
        return order == 0 && kind == KIND_SLERP;
    /* Powers of u have larger coefficients than the polygon, which must not overflow. */
    return curve->magnitude < 1e300;
}

bool ks_has_powers(const ks_curve *curve, size_t segment)
{
    return !curve->is_rotation && has_burst(curve, segment, 0);
}

/* The tuned path: fills the rows from `first` that fall well inside one simple segment, and
 * returns how many they are. */
static size_t evaluate_burst(const ks_curve *curve, size_t segment, unsigned order,
                             const Rows *rows, size_t first)
{
    /* At a constant speed the points are those of the path, once u has been mapped onto it. */
    const ks_curve *base = ks_travelled(curve) && order == 0 ? ks_travelled(curve) : curve;
    const bool has_own = base->wrapper && base->wrapper->points && order == 0 &&
                         !ks_is_warped(base, segment) && !ks_is_gap_segment(base, segment);
    if (!has_own && !has_burst(base, segment, order))
        return 0;
    const double start = curve->breaks[segment];
    const double end = curve->breaks[segment + 1];
    const double h = end - start;
    /* Rows that locate_row might move onto a break are left to it, so that both paths agree. */
    const double limit = end - 2 * jump_slack(rows, end, h);
    const double rate = 1 / h;
    const double *times = rows->times + first;
    const size_t most = isfinite(rate) ? ks_fewer(BURST, rows->count - first) : 0;
    double u[BURST];
    size_t count = 0;
    const double after = start + grid_noise(rows, start, h);
    for (; count < most && (times[count] > after || times[count] == start) && times[count] < limit;
         count++) {
        if (rows->anchors && rows->anchors[first + count] != times[count])
            break;
        u[count] = (times[count] - start) * rate;
    }
    if (count == 0)
        return 0;
    if (base != curve)
        curve->wrapper->to_path(curve, segment, u, count);
    double *out = rows->out + first * rows->stride;
    if (has_own)
        wrapper_burst(base, segment, u, count, rows, out);
    else if (base->is_rotation)
        slerp_burst(base, segment, u, count, rows, out);
    else
        cubic_burst(base, segment, order, u, count, rows, out);
    return count;
}

void ks_evaluate(const ks_curve *curve, unsigned order, const Rows *rows)
{
    size_t segment = 0;
    for (size_t i = 0; i < rows->count;) {
        segment = ks_find_segment(curve, rows->times[i], segment);
        const size_t done = evaluate_burst(curve, segment, order, rows, i);
        i += done;
        if (done)
            continue;
        const Locus locus = ks_locate_row(curve, rows, i, segment);
        for (size_t first = 0; first < curve->dimension; first += LANES) {
            Jet jets[LANES];
            ks_locus_jets(curve, &locus, order, first, jets);
            for (size_t c = 0; c < ks_lanes(curve, first); c++)
                rows->out[i * rows->stride + column_of(rows, first + c)] =
                    ks_jet_part(jets[c], order);
        }
        i++;
    }
}
