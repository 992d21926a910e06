/* The quadrature of Clenshaw and Curtis (1960), which yields the length as a polynomial and not
 * only its total. Its nodes include the ends, so no kink can hide between the last node and the
 * edge of a patch. */
#include <string.h>

#include "base/parallel.h"
#include "curve/arc.h"
#include "curve/segment_arc.h"
#include "maths/chebyshev.h"

enum { ORDER = ARC_TERMS - 2, MAX_PATCHES_PER_SEGMENT = 20000 };

/* For each patch, as a share of its segment's length. It bounds the series' last terms, whose
 * integrals are some tens of times smaller, and what the series leaves out is smaller still. */
#define TOLERANCE 1e-10
/* Narrower than this, a patch is measured by chords: many, since the path may turn back in it. */
#define NARROWEST 0x1p-30
#define CHORDS 128

/* cos(k pi / ORDER) */
static double cosine(size_t k)
{
    _Static_assert(ORDER == 12, "the table has the cosines of twelfths");
    k %= (size_t)2 * ORDER;
    k = k > ORDER ? (size_t)2 * ORDER - k : k;
    return k > ORDER / 2 ? -ks_node_cosines[ORDER - k] : ks_node_cosines[k];
}

/* The measuring of one curve. */
typedef struct {
    Pool *pool;
    Arc *arc;
    ks_report *report;
    double transform[ORDER + 1][ORDER + 1]; /* from node values to Chebyshev coefficients */
    size_t segment;
    double tolerance; /* 0 until the segment's first estimate sets it */
    double noise;     /* in the speed */
    double sum, lost; /* Kahan's running total */
} Survey;

/* The speed over one patch. */
typedef struct {
    double x[ORDER + 1];
    Motion motion[ORDER + 1];
    double series[ORDER + 1];
    double fastest;
} Nodes;

/* Takes the speed at the nodes from x0 to x1, and finds its Chebyshev series. */
static void sample_nodes(const Survey *survey, double x0, double x1, Nodes *nodes)
{
    *nodes = (Nodes){0};
    for (size_t k = 0; k <= ORDER; k++) {
        /* The ends move in a hair, to stay on this side of a kink. */
        const double x = ks_lerp(x0, x1, (1 - cosine(k)) / 2);
        nodes->x[k] = ks_clamp(x, x0 + 4 * DBL_EPSILON, x1 - 4 * DBL_EPSILON);
        nodes->motion[k] = ks_path_motion(survey->arc->curve, survey->segment, nodes->x[k]);
        nodes->fastest = ks_max(nodes->fastest, nodes->motion[k].speed);
        for (size_t j = 0; j <= ORDER; j++)
            nodes->series[j] += survey->transform[k][j] * nodes->motion[k].speed;
    }
}

/* Estimates the series' error by its last terms. A path that turns back briefly next to a slow end
 * would leave the nodes smooth, so such an end is also probed just inside. */
static double series_error(const Survey *survey, const Nodes *nodes, double x0, double x1)
{
    double error = fabs(nodes->series[ORDER]) + fabs(nodes->series[ORDER - 1]);
    for (size_t end = 0; end < 2; end++) {
        if (nodes->motion[end * ORDER].speed > 1e-3 * nodes->fastest)
            continue;
        const double share = end ? 1 - 1e-4 : 1e-4;
        const Motion motion =
            ks_path_motion(survey->arc->curve, survey->segment, ks_lerp(x0, x1, share));
        error += fabs(motion.speed - ks_chebyshev_at(nodes->series, ORDER + 1, 2 * share - 1));
    }
    return error;
}

/* Where the speed falls to about zero and has a kink, as at a cusp; NaN if it does not. */
static double find_cusp(const Survey *survey, const Nodes *nodes)
{
    const double margin = 1e-5 * (nodes->x[ORDER] - nodes->x[0]);
    for (size_t k = 0; k < ORDER; k++) {
        const Motion *before = &nodes->motion[k];
        const Motion *after = before + 1;
        /* The speed has a minimum where the path stops slowing down. */
        if (!(before->along < 0 && after->along >= 0) ||
            ks_min(before->speed, after->speed) > 0.25 * nodes->fastest)
            continue;
        double low = nodes->x[k];
        double high = nodes->x[k + 1];
        Motion motion = *after;
        while (high - low > 2 * DBL_EPSILON) {
            const double middle = (low + high) / 2;
            motion = ks_path_motion(survey->arc->curve, survey->segment, middle);
            if (motion.along < 0)
                low = middle;
            else
                high = middle;
            /* The speed cannot fall far enough in what is left, so this is only a slow spot. */
            if (motion.speed - (high - low) * 2 * motion.accel > 1e-3 * nodes->fastest)
                break;
        }
        if (motion.speed <= 1e-3 * nodes->fastest && high > nodes->x[0] + margin &&
            high < nodes->x[ORDER] - margin)
            return high;
    }
    return NAN;
}

/* The integral of the series from y = -1 to 1. */
static double integrate(const double *series)
{
    double total = 0;
    for (size_t j = 0; j <= ORDER; j += 2)
        total += 2 * series[j] / (1 - (double)(j * j));
    return total;
}

/* Its integral from y = -1, by rising powers of y. */
static void find_terms(const double *series, double terms[ARC_TERMS])
{
    double older[ARC_TERMS] = {0, 1};
    double newer[ARC_TERMS] = {1}; /* T(j - 1) and T(j) */
    memset(terms, 0, ARC_TERMS * sizeof *terms);
    for (size_t j = 0; j <= ORDER; j++) {
        double next[ARC_TERMS] = {-older[0]};
        for (size_t power = 0; power <= ORDER; power++) {
            terms[power + 1] += series[j] * newer[power];
            next[power + 1] = 2 * newer[power] - older[power + 1];
        }
        memcpy(older, newer, sizeof older);
        memcpy(newer, next, sizeof newer);
    }
    for (size_t power = ARC_TERMS - 1; power > 0; power--) {
        terms[power] /= (double)power;
        terms[0] += power % 2 ? terms[power] : -terms[power];
    }
}

/* Kahan's summation, since a long curve adds millions of small lengths. The sum is never let
 * fall. */
static bool add_length(Survey *survey, double length)
{
    const double step = ks_distance_scale(survey->arc->curve) * length - survey->lost;
    const double sum = survey->sum + step;
    survey->lost = (sum - survey->sum) - step;
    survey->sum = ks_max(sum, survey->sum);
    return isfinite(sum) ||
           FAIL(survey->report, 0, "the arc length overflows; scale the values down");
}

/* Keeps a patch, unless it has no length. */
static bool add_patch(Survey *survey, Patch *patch, double length)
{
    Arc *arc = survey->arc;
    if (length <= 0)
        return true;
    Patch *patches =
        ks_reserve(survey->pool, arc->patches, &arc->capacity, arc->count + 1, sizeof *patches);
    patch->from = survey->sum;
    if (!patches)
        return false;
    arc->patches = patches;
    if (!add_length(survey, length))
        return false;
    patch->to = survey->sum;
    patches[arc->count++] = *patch;
    return true;
}

static double sum_chords(const ks_curve *curve, size_t segment, double x0, double x1, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += ks_path_chord(curve, segment, ks_lerp(x0, x1, (double)i / (double)count),
                             ks_lerp(x0, x1, (double)(i + 1) / (double)count));
    return sum;
}

/* A first length of the segment, to scale its tolerance. A warp or a weight may make a path all but
 * infinitely fast at a node, which would inflate the quadrature, so chords cap it. */
static double rough_length(const Survey *survey, double quadrature)
{
    const ks_curve *curve = survey->arc->curve;
    if (!curve->wrapper && !curve->weights && !ks_is_warped(curve, survey->segment))
        return quadrature;
    return fmin(quadrature, 10 * sum_chords(curve, survey->segment, 0, 1, ORDER + 1) +
                                DBL_EPSILON * curve->magnitude);
}

/* Covers x0 to x1 with patches: one if its series is good enough, and otherwise it splits, at a
 * cusp if there is one. */
static bool survey_part(Survey *survey, double x0, double x1, size_t *budget)
{
    const ks_curve *curve = survey->arc->curve;
    const double width = x1 - x0;
    Patch patch = {survey->segment, x0, x1, .terms = {0.5, 0.5}};
    if (width < NARROWEST)
        return add_patch(survey, &patch, sum_chords(curve, survey->segment, x0, x1, CHORDS));
    if ((*budget)-- == 0)
        return FAIL(
            survey->report, 0,
            "the arc length does not settle after t = %s; check the values and weights there",
            ks_show_time(survey->report, curve->breaks[survey->segment]).text);
    Nodes nodes;
    sample_nodes(survey, x0, x1, &nodes);
    const double total = integrate(nodes.series);
    if (survey->tolerance == 0)
        survey->tolerance = TOLERANCE * rough_length(survey, total / 2);
    /* Rounding a node's position changes its speed, which no subdivision can mend. */
    double jitter = 0;
    for (size_t k = 0; k <= ORDER; k++)
        jitter += nodes.motion[k].accel;
    const double allowed =
        survey->tolerance +
        width * (survey->noise + ks_min(16 * DBL_EPSILON * jitter, 1e-5 * total));
    double split = nodes.fastest > survey->noise ? find_cusp(survey, &nodes) : NAN;
    if (isnan(split) && !(width * series_error(survey, &nodes, x0, x1) <= allowed))
        split = x0 + width / 2;
    if (!isnan(split))
        return survey_part(survey, x0, split, budget) && survey_part(survey, split, x1, budget);
    find_terms(nodes.series, patch.terms);
    for (size_t power = 0; power < ARC_TERMS; power++)
        patch.terms[power] /= total;
    return add_patch(survey, &patch, total * width / 2);
}

/* How far rounding blurs the speed. Polygons keep their digits; spheres and wrappers do not. */
static double speed_noise(const ks_curve *curve)
{
    return curve->wrapper || curve->is_rotation ? 64 * DBL_EPSILON * curve->magnitude : 0;
}

/* Patches are faster to read than a SegmentArc, so a curve of one block has only patches. */
enum { BLOCK_SEGMENTS = 1024 };

/* Puts each SegmentArc's own length at its end in arc->before. Other segments keep 0 there. */
static void measure_block(void *context, size_t block, size_t worker)
{
    const Arc *arc = context;
    const size_t end = ks_fewer((block + 1) * BLOCK_SEGMENTS, arc->curve->count);
    SegmentArc spans;
    (void)worker;
    for (size_t i = block * BLOCK_SEGMENTS; i < end; i++)
        if (ks_duration(arc->curve, i) > 0 && ks_measure_segment(arc->curve, i, &spans))
            arc->before[i + 1] = ks_segment_arc_length(&spans);
}

const Arc *ks_arc_new(Pool *pool, const ks_curve *curve, ks_report *report)
{
    Arc *arc = ks_alloc(pool, 1, sizeof *arc);
    if (!arc || !(arc->first_patch = ks_alloc(pool, curve->count + 1, sizeof(size_t))) ||
        !(arc->before = ks_doubles(pool, curve->count + 1)))
        return NULL;
    arc->curve = curve;
    if (curve->count > BLOCK_SEGMENTS)
        ks_parallel(curve->jobs, (curve->count - 1) / BLOCK_SEGMENTS + 1, measure_block, arc);
    Survey survey = {.pool = pool, .arc = arc, .report = report, .noise = speed_noise(curve)};
    /* The discrete cosine transform, in which the first and last node, and term, count half. */
    for (size_t k = 0; k <= ORDER; k++)
        for (size_t j = 0; j <= ORDER; j++) {
            const double node_weight = k % ORDER ? 2 : 1;
            const double divisor = j % ORDER ? ORDER : 2 * ORDER;
            survey.transform[k][j] = cosine(j * (ORDER - k)) * node_weight / divisor;
        }
    for (size_t i = 0; i < curve->count; i++) {
        size_t budget = MAX_PATCHES_PER_SEGMENT;
        if (arc->before[i + 1] > 0) {
            if (!add_length(&survey, arc->before[i + 1]))
                return NULL;
        } else if (ks_duration(curve, i) > 0) {
            survey.segment = i;
            survey.tolerance = 0;
            if (!survey_part(&survey, 0, 1, &budget))
                return NULL;
        }
        arc->first_patch[i + 1] = arc->count;
        arc->before[i + 1] = survey.sum;
    }
    return arc;
}
