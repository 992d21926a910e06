#include "curve/curve.h"

#include <assert.h>
#include <string.h>

#include "curve/sphere.h"
#include "curve/warp.h"
#include "maths/rotation.h"

ks_curve *ks_curve_alloc(Pool *pool, size_t dimension, size_t degree, size_t capacity)
{
    assert(dimension > 0 && degree > 0 && degree <= MAX_DEGREE);
    ks_curve *curve = ks_alloc(pool, 1, sizeof *curve);
    if (!curve)
        return NULL;
    curve->dimension = dimension;
    curve->degree = degree;
    curve->capacity = capacity;
    curve->breaks = ks_doubles(pool, capacity + 1);
    curve->points = ks_alloc(pool, capacity * degree + 1, dimension * sizeof(double));
    return curve->breaks && curve->points ? curve : NULL;
}

void ks_curve_inherit(ks_curve *curve, const ks_curve *from)
{
    memcpy(curve->outside, from->outside, sizeof curve->outside);
    memcpy(curve->axes, from->axes, sizeof curve->axes);
    curve->is_rotation = from->is_rotation;
    curve->gaps = from->gaps;
    curve->jobs = from->jobs;
    curve->magnitude = from->magnitude;
}

/* A number's bits without its sign. As integers these have the order of the sizes, with NaN the
 * largest, so one maximum finds both the magnitude and any overflow. */
static uint64_t size_bits(const double *number)
{
    uint64_t bits;
    memcpy(&bits, number, sizeof bits);
    return bits << 1 >> 1;
}

bool ks_curve_measure(ks_curve *curve)
{
    _Static_assert(sizeof(double) == sizeof(uint64_t), "sizes are compared as their bits");
    assert(!curve->wrapper && curve->count <= curve->capacity);
    uint64_t largest = 0;
    for (size_t c = 0; c < curve->dimension; c++) {
        const double *points = ks_points(curve, c);
        for (size_t i = 0; i <= curve->count * curve->degree; i++)
            largest = size_bits(&points[i]) > largest ? size_bits(&points[i]) : largest;
    }
    memcpy(&curve->magnitude, &largest, sizeof largest);
    curve->has_steps = false;
    for (size_t i = 0; i < (curve->eases ? curve->count : 1); i++)
        curve->has_steps |= ks_ease_has_step(ks_segment_ease(curve, i));
    return isfinite(curve->magnitude) && isfinite(ks_end(curve) - ks_start(curve));
}

bool ks_curve_is_plain(const ks_curve *curve)
{
    const bool is_polynomial = !curve->wrapper && !curve->is_rotation && !curve->weights;
    return is_polynomial && !curve->timing && !ks_has_eases(curve);
}

size_t ks_segment_polygon(const ks_curve *curve, size_t segment, size_t component, double *b)
{
    const double *points = ks_points(curve, component) + segment * curve->degree;
    const size_t degree = ks_segment_offsets(curve, segment, component, b);
    for (size_t j = 0; j < degree; j++)
        b[j] += points[0];
    b[degree] = points[ks_form(curve, segment) == FORM_HOLD ? 0 : curve->degree];
    return degree;
}

/* One component at u. A rational polygon is its weighted one over that of its weights. */
static Jet polygon_jet(const ks_curve *curve, size_t segment, size_t component, double u,
                       unsigned order)
{
    const double *points = ks_points(curve, component) + segment * curve->degree;
    double b[MAX_POINTS];
    const size_t degree = ks_segment_offsets(curve, segment, component, b);
    Jet jet;
    if (curve->weights && degree == curve->degree) {
        const double *weights = curve->weights + segment * (degree + 1);
        for (size_t j = 0; j <= degree; j++)
            b[j] *= weights[j];
        jet = ks_jet_divide(ks_bezier_jet(b, degree, u, order),
                            ks_bezier_jet(weights, degree, u, order));
    } else {
        jet = ks_bezier_jet(b, degree, u, order);
    }
    /* At its end a segment gives the stored point, which start plus offset might miss by rounding.
     */
    if (u == 1 && ks_form(curve, segment) != FORM_HOLD)
        jet.value = points[curve->degree];
    else
        jet.value = points[0] + jet.value;
    return jet;
}

void ks_unit_point(const ks_curve *curve, size_t segment, size_t j, double q[4])
{
    for (size_t c = 0; c < 4; c++) {
        const double *points = ks_points(curve, c) + segment * curve->degree;
        q[c] = j == 0 || j == curve->degree ? points[j] : points[0] + points[j];
    }
    (void)ks_normalize(q);
}

/* Control point j of a rotation's segment, on the sphere. */
static void unit_point(const ks_curve *curve, size_t segment, size_t j, Jet out[4])
{
    double q[4];
    ks_unit_point(curve, segment, j, q);
    for (size_t c = 0; c < 4; c++)
        out[c] = (Jet){q[c], 0, 0};
}

/* Slerp (Shoemake, 1985), or his squad: slerp(slerp(keys), slerp(controls), 2u(1 - u)). */
static void spherical_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                           Jet out[4])
{
    const bool is_squad = ks_form(curve, segment) == FORM_SQUAD;
    Jet from[4];
    Jet to[4];
    Jet outer[4];
    Jet inner[4];
    unit_point(curve, segment, 0, from);
    unit_point(curve, segment, curve->degree, to);
    ks_slerp(from, to, (Jet){u, 1, 0}, order, is_squad ? outer : out);
    if (!is_squad)
        return;
    unit_point(curve, segment, 1, from);
    unit_point(curve, segment, 2, to);
    ks_slerp(from, to, (Jet){u, 1, 0}, order, inner);
    ks_slerp(outer, inner, (Jet){2 * u * (1 - u), 2 - 4 * u, -4}, order, out);
}

void ks_shape_jets(const ks_curve *curve, size_t segment, double u, unsigned order, size_t first,
                   Jet out[LANES])
{
    if (curve->wrapper) {
        curve->wrapper->jets(curve, segment, u, order, first, out);
    } else if (ks_form(curve, segment) == FORM_SLERP || ks_form(curve, segment) == FORM_SQUAD) {
        spherical_jets(curve, segment, u, order, out);
    } else {
        for (size_t c = 0; c < LANES; c++)
            out[c] = first + c < curve->dimension ? polygon_jet(curve, segment, first + c, u, order)
                                                  : (Jet){0};
        if (curve->is_rotation && !ks_normalize_jets(out))
            unit_point(curve, segment, 0, out); /* the path from q to -q can pass through zero */
    }
}

Jet ks_warp(const ks_curve *curve, size_t segment, double fraction)
{
    if (!ks_is_warped(curve, segment))
        return (Jet){fraction, 1, 0};
    const Jet eased = ks_ease_at(ks_segment_ease(curve, segment), fraction);
    const double *timing = ks_segment_timing(curve, segment);
    if (!timing || eased.value < 0 || eased.value > 1)
        return eased;
    const double u = ks_bezier_invert(timing, curve->degree, eased.value);
    const Jet time = ks_bezier_jet(timing, curve->degree, u, 2);
    /* The derivatives of an inverse function: 1 / t', and -t'' / t'^3. */
    const double rate = 1 / time.d1;
    return ks_jet_chain((Jet){u, rate, -time.d2 * rate * rate * rate}, eased);
}

/* Fills `shape` by u, and `out` by the fraction. Returns the warp. */
static Jet warped_jets(const ks_curve *curve, size_t segment, double fraction, unsigned order,
                       size_t first, Jet out[LANES], Jet shape[LANES])
{
    const Jet warp = ks_warp(curve, segment, fraction);
    ks_shape_jets(curve, segment, warp.value, order, first, shape);
    for (size_t c = 0; c < LANES; c++)
        out[c] = order ? ks_jet_chain(shape[c], warp) : (Jet){shape[c].value, 0, 0};
    return warp;
}

void ks_fraction_jets(const ks_curve *curve, size_t segment, double fraction, unsigned order,
                      size_t first, Jet out[LANES])
{
    if (!ks_is_warped(curve, segment)) {
        ks_shape_jets(curve, segment, fraction, order, first, out);
        return;
    }
    Jet shape[LANES];
    Jet near[LANES];
    Jet farther[LANES];
    Jet unused[LANES];
    const Jet warp = warped_jets(curve, segment, fraction, order, first, out, shape);
    if (order == 0 || isfinite(warp.d1))
        return;
    /* The warp is vertical. Where the shape stands still too, as at a handle of no length, the
     * tangent has a finite limit, which is taken just inside. */
    const double inward = fraction < 0.5 ? 1 : -1;
    warped_jets(curve, segment, fraction + inward * 0x1p-52, order, first, near, unused);
    warped_jets(curve, segment, fraction + inward * 0x1p-20, order, first, farther, unused);
    for (size_t c = 0; c < LANES; c++)
        if (shape[c].d1 == 0 || isnan(warp.d1))
            out[c] = (Jet){shape[c].value, near[c].d1, farther[c].d2};
}

bool ks_is_in_gap(const ks_curve *curve, double t)
{
    const double noise = ks_time_rounding(ks_start(curve), ks_end(curve));
    const size_t passed = ks_count_up_to(curve->gaps.items, curve->gaps.count, t);
    /* The gaps' ends come in pairs, so t is in a gap after an odd number of them. */
    return passed % 2 == 1 && t - curve->gaps.items[passed - 1] > noise &&
           curve->gaps.items[passed] - t > noise;
}

size_t ks_end_segment(const ks_curve *curve, size_t side)
{
    size_t first = 0;
    size_t last = curve->count - 1;
    while (side == 0 && first < last && ks_duration(curve, first) == 0)
        first++;
    while (side == 1 && last > first && ks_duration(curve, last) == 0)
        last--;
    return side ? last : first;
}

/* Turns a rotation's jets so that they pass through another point, at the same angular velocity. */
static void move_rotation(const uint8_t axes[4], const Jet point[4], Jet jets[4])
{
    Jet own[4];
    Jet undo[4];
    Jet goal[4];
    Jet turn[4];
    Jet moved[4];
    for (size_t c = 0; c < 4; c++) {
        own[c] = jets[axes[c]];
        undo[c] = (Jet){c < 3 ? -own[c].value : own[c].value, 0, 0};
        goal[c] = (Jet){point[axes[c]].value, 0, 0};
    }
    ks_quaternion_product_jets(undo, goal, turn);
    ks_quaternion_product_jets(own, turn, moved);
    for (size_t c = 0; c < 4; c++)
        jets[axes[c]] = moved[c];
}

/* An empty segment has no derivatives of its own. At an end, it borrows the nearest ones. */
static void empty_segment_jets(const ks_curve *curve, size_t segment, double fraction,
                               unsigned order, size_t first, Jet out[LANES])
{
    const bool at_end = segment + 1 == curve->count;
    const size_t lender =
        order > 0 && (at_end || segment == 0) ? ks_end_segment(curve, at_end) : segment;
    Jet lent[LANES] = {{0}};
    if (ks_duration(curve, lender) > 0)
        ks_segment_jets(curve, lender, at_end, order, first, lent);
    ks_shape_jets(curve, segment, fraction < 1 ? 0 : 1, 0, first, out);
    if (curve->is_rotation && order > 0)
        move_rotation(curve->axes, out, lent);
    for (size_t c = 0; c < LANES; c++)
        out[c] = (Jet){out[c].value, lent[c].d1, lent[c].d2};
}

void ks_segment_jets(const ks_curve *curve, size_t segment, double fraction, unsigned order,
                     size_t first, Jet out[LANES])
{
    const double h = ks_duration(curve, segment);
    if (h == 0) {
        empty_segment_jets(curve, segment, fraction, order, first, out);
        return;
    }
    ks_fraction_jets(curve, segment, fraction, order, first, out);
    for (size_t c = 0; order > 0 && c < LANES; c++)
        out[c] = (Jet){out[c].value, out[c].d1 / h, out[c].d2 / h / h};
}
