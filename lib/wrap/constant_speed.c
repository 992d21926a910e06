/* A curve that travels another's path evenly, or that follows one which does. Its segment is the
 * same segment of that path, with u the share of that segment's length. */
#include "curve/arc.h"
#include "curve/corners.h"
#include "curve/gaps.h"
#include "wrap/wrap.h"

static const ks_curve *travelled_curve(const ks_curve *curve)
{
    const Arc *arc = curve->state;
    return arc->curve;
}

/* Each break comes at its share of the whole length. */
static bool even_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Arc *arc = state;
    const ks_curve *path = arc->curve;
    (void)report;
    *breaks = (List){ks_doubles(pool, path->count + 1), path->count + 1, path->count + 1};
    for (size_t i = 0; breaks->items && i <= path->count; i++) {
        const double t =
            ks_lerp(ks_start(path), ks_end(path), ks_length_before(arc, i) / ks_arc_total(arc));
        breaks->items[i] = i > 0 ? ks_max(t, breaks->items[i - 1]) : t;
    }
    return breaks->items != NULL;
}

/* Turns shares of a segment's length into the parameters of its path. */
static void to_path(const ks_curve *curve, size_t segment, double *u, size_t count)
{
    ks_arc_invert(curve->state, segment, u, count);
}

/* The path's parameter at u. */
static double parameter_at(const Arc *arc, size_t segment, double u)
{
    const double from = ks_length_before(arc, segment);
    const double to = ks_length_before(arc, segment + 1);
    if (u <= 0 || u >= 1 || to <= from)
        return u;
    double x = u;
    ks_arc_invert(arc, segment, &x, 1);
    return ks_past_step(arc->curve, (Locus){segment, x, .mode = OUTSIDE_EXTEND}).fraction;
}

/* At a constant speed, all of the acceleration is across the path. */
static void even_jets(const ks_curve *curve, size_t segment, double u, unsigned order, size_t first,
                      Jet out[LANES])
{
    const Arc *arc = curve->state;
    const double from = ks_length_before(arc, segment);
    const double to = ks_length_before(arc, segment + 1);
    const double x = parameter_at(arc, segment, u);
    ks_path_jets(arc->curve, segment, x, 0, first, out);
    Motion motion = {0};
    const double near = order > 0 ? ks_path_moving(arc->curve, segment, x, &motion) : NAN;
    if (order == 0 || isnan(near))
        return;
    Jet path[LANES];
    ks_path_jets(arc->curve, segment, near, 2, first, path);
    const double rate = (to - from) / ks_distance_scale(curve) / motion.speed;
    for (size_t c = 0; c < LANES; c++)
        out[c] = (Jet){out[c].value, path[c].d1 * rate, ks_across(path[c], &motion) * rate * rate};
}

/* Where the path stops and turns, a constant speed makes a corner. Patches end at such cusps. */
static bool even_corners(Pool *pool, const ks_curve *curve, List *times)
{
    const Arc *arc = curve->state;
    const double hair = 0x1p-24;
    for (size_t i = 0; i < arc->count; i++) {
        const Patch *patch = &arc->patches[i];
        if (patch->x0 < 0x1p-16 || patch->x0 > 1 - 0x1p-16)
            continue;
        double turn = 0;
        for (size_t first = 0; first < curve->dimension; first += LANES) {
            Jet in[LANES];
            Jet out[LANES];
            ks_path_jets(arc->curve, patch->segment, patch->x0 - hair, 1, first, in);
            ks_path_jets(arc->curve, patch->segment, patch->x0 + hair, 1, first, out);
            for (size_t c = 0; c < LANES; c++)
                turn += in[c].d1 * out[c].d1;
        }
        const double share = patch->from / ks_arc_total(arc);
        if (turn < 0 && !ks_list_add(pool, times, ks_lerp(ks_start(curve), ks_end(curve), share)))
            return false;
    }
    return true;
}

static const Wrapper constant_speed_wrapper = {"a constant speed",
                                               even_breaks,
                                               even_jets,
                                               .corners = even_corners,
                                               .follows_segments = true,
                                               .path = travelled_curve,
                                               .to_path = to_path};

const ks_curve *ks_constant_speed(Pool *pool, const ks_curve *curve, ks_report *report)
{
    const Arc *arc = ks_check_poles(curve, ks_start(curve), ks_end(curve), report)
                         ? ks_arc_new(pool, curve, report)
                         : NULL;
    if (!arc)
        return NULL;
    if (ks_arc_total(arc) == 0) /* it never moves */
        return curve;
    return ks_wrap(pool, &constant_speed_wrapper, arc, sizeof *arc, curve, report);
}

static bool own_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Arc *arc = state;
    (void)pool, (void)report;
    *breaks = (List){arc->curve->breaks, arc->curve->count + 1, 0};
    return true;
}

/* An ease that overshoots goes on along a line, but waits at the ends of a curved path. */
static void eased_path_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                            size_t first, Jet out[LANES])
{
    const Arc *arc = curve->state;
    if (ks_form(arc->curve, segment) != FORM_POLYGON || ks_duration(curve, segment) == 0) {
        ks_shape_jets(arc->curve, segment, u, order, first, out);
        return;
    }
    even_jets(curve, segment, ks_clamp(u, 0, 1), order, first, out);
    for (size_t c = 0; (u < 0 || u > 1) && c < LANES; c++)
        out[c] = (Jet){out[c].value};
}

static const Wrapper eased_path_wrapper = {"its motion path", own_breaks, eased_path_jets,
                                           .follows_segments = true};

const ks_curve *ks_even_segments(Pool *pool, const ks_curve *curve, ks_report *report)
{
    ks_curve *path = ks_alloc(pool, 1, sizeof *path);
    if (!path)
        return NULL;
    *path = *curve;
    path->ease = (Ease){0};
    path->eases = NULL;
    const Arc *arc = ks_arc_new(pool, path, report);
    ks_curve *even =
        arc ? ks_wrap(pool, &eased_path_wrapper, arc, sizeof *arc, curve, report) : NULL;
    if (even) {
        even->ease = curve->ease;
        even->eases = curve->eases;
        even->gaps = curve->gaps;
    }
    return even;
}

/* It starts with the guide, which is all that even_breaks and even_corners read. */
typedef struct {
    Arc guide;
    const ks_curve *curve;
} Follower;

static void follower_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                          size_t first, Jet out[LANES])
{
    const Follower *follower = curve->state;
    const Arc *arc = &follower->guide;
    const double *t = arc->curve->breaks + segment;
    const double anchor = ks_segment_anchor(arc->curve, segment, u);
    const double x = parameter_at(arc, segment, u);
    ks_part_jets(follower->curve, anchor, t[0], t[1], x, 0, first, out);
    Motion motion = {0};
    const double near = order > 0 ? ks_path_moving(arc->curve, segment, x, &motion) : NAN;
    if (isnan(near))
        return;
    Jet own[LANES];
    ks_part_jets(follower->curve, anchor, t[0], t[1], near, order, first, own);
    const double rate =
        (ks_length_before(arc, segment + 1) - ks_length_before(arc, segment)) / motion.speed;
    for (size_t c = 0; c < LANES; c++)
        out[c] = (Jet){out[c].value, own[c].d1 * rate, ks_across(own[c], &motion) * rate * rate};
}

static const Wrapper follower_wrapper = {"a constant speed", even_breaks, follower_jets,
                                         .corners = even_corners, .follows_segments = true};

/* A gap's ends are breaks of the guide, and move as those do. */
static bool follow_gaps(Pool *pool, const ks_curve *curve, const ks_curve *guide, ks_curve *result,
                        ks_report *report)
{
    List gaps;
    if (!ks_list_gaps(pool, curve, ks_start(guide), ks_end(guide), &gaps, report))
        return false;
    for (size_t i = 0; i < gaps.count; i++)
        if (isfinite(gaps.items[i]))
            gaps.items[i] =
                result->breaks[ks_count_up_to(guide->breaks, guide->count + 1, gaps.items[i]) - 1];
    result->gaps = gaps;
    return true;
}

const ks_curve *ks_follow(Pool *pool, const ks_curve *curve, const Arc *guide, ks_report *report)
{
    ks_curve *result = ks_wrap(pool, &follower_wrapper, &(Follower){*guide, curve},
                               sizeof(Follower), curve, report);
    for (size_t side = 0; result && side < 2; side++)
        if (result->outside[side] == OUTSIDE_EXTEND)
            result->outside[side] = OUTSIDE_LINEAR;
    return result && follow_gaps(pool, curve, guide->curve, result, report) ? result : NULL;
}
