/* The one curve form: breaks, and a Bezier polygon for each segment between them.
 *
 * Within a segment, time becomes a fraction, the fraction is warped (by an ease, and then by the
 * inverse of the timing) into the parameter u, and u gives the shape's point. A jump is a segment
 * of no duration, or the end of a hold. A curve that ends in a jump ends in such an empty segment.
 */
#ifndef KS_CURVE_CURVE_H
#define KS_CURVE_CURVE_H

#include <stdint.h>

#include "curve/bezier.h"
#include "io/report.h"
#include "options/choices.h"
#include "options/ease.h"

/* Components are evaluated this many at a time, so no evaluation needs scratch memory. */
enum { LANES = 4 };

/* How a segment reads its polygon. Rotations normalize what the first three give. */
typedef enum {
    FORM_POLYGON,
    FORM_LINE, /* only its ends */
    FORM_HOLD, /* only its start */
    FORM_SLERP,
    FORM_SQUAD /* its inner points are squad's controls */
} Form;

/* A range of time, which may reach outside a curve, and breaks to add within it. */
typedef struct {
    double from, to;
    List inserts;
} Window;

/* A curve that another wraps, and the times of it that play at two of the other's. */
typedef struct {
    const ks_curve *curve;
    double from, to;
} Part;

enum { MOST_PARTS = 4 };

/* The share u of the way from t0 to t1, in the pieces that play at `anchor`. */
typedef struct {
    double anchor, t0, t1, u;
} Stretch;

/* Adds a curve's breaks, or its corners too, from one time to another. */
typedef bool AddTimes(Pool *pool, const ks_curve *curve, double from, double to, List *times,
                      ks_report *report);

/* The time of a wrapping curve, which plays a part from `from` to `to`, at the part's time t. */
static inline double ks_outer_time(const Part *part, double from, double to, double t)
{
    if (part->from == from && part->to == to)
        return t;
    if (part->from == part->to)
        return from;
    return ks_lerp(from, to, (t - part->from) / (part->to - part->from));
}

/* The rounding of such a time, which has that of the part's own. */
static inline double ks_part_rounding(const Part *part, double from, double to)
{
    const double stretch = part->from != part->to ? fabs((to - from) / (part->to - part->from)) : 0;
    return ks_time_rounding(from, to) + stretch * ks_time_rounding(part->from, part->to);
}

/* What a curve that wraps others does in place of polygons. The kinds are in wrap/. */
typedef struct {
    const char *description; /* completes "it has no exact form, because of" */
    /* Lists its breaks in order, for a state. */
    bool (*breaks)(Pool *pool, const void *state, List *breaks, ks_report *report);
    /* As ks_shape_jets. */
    void (*jets)(const ks_curve *curve, size_t segment, double u, unsigned order, size_t first,
                 Jet out[LANES]);
    /* Sets *out to polygons that are the curve, and go on as it does over the window; NULL if
     * there are none. A kind that never has any leaves this out. */
    bool (*polygons)(Pool *pool, const ks_curve *curve, const Window *window, const ks_curve **out,
                     ks_report *report);
    /* Lists the curves that play from one time to another, each at an even rate, and returns how
     * many. The kind then has their corners, steps and poles. */
    size_t (*parts)(const ks_curve *curve, double from, double to, Part parts[MOST_PARTS]);
    /* Adds the times within its segments at which it may have corners of its own. */
    bool (*corners)(Pool *pool, const ks_curve *curve, List *times);
    bool follows_segments; /* its segments are another curve's, the empty ones too */
    /* Only for a kind that travels another curve's segments at a constant speed: that curve, and
     * the change of some of a segment's u into the parameters of its path. */
    const ks_curve *(*path)(const ks_curve *curve);
    void (*to_path)(const ks_curve *curve, size_t segment, double *u, size_t count);
    /* Only for a kind that, under `extend`, goes on past its ends as its parts do, with their jumps
     * and gaps: its jets there, with derivatives by u. */
    void (*outer_jets)(const ks_curve *curve, const Stretch *at, unsigned order, size_t first,
                       Jet out[LANES]);
    /* Its times in a range there, if they are more than those that `add` gives for its parts. */
    bool (*outer_times)(Pool *pool, const ks_curve *curve, double from, double to, AddTimes *add,
                        List *times, ks_report *report);
    /* A tuned path for a kind of at most LANES components: its points at some u of one segment. */
    void (*points)(const ks_curve *curve, size_t segment, const double *u, size_t count,
                   double (*out)[LANES]);
    bool is_bounded; /* its points are finite, whatever it wraps */
} Wrapper;

struct ks_curve {
    size_t dimension;
    size_t count;       /* of segments, at least 1 */
    double *breaks;     /* count + 1, never falling */
    Outside outside[2]; /* before the start, and after the end */
    List gaps;          /* pairs of times, in order, strictly between which it has no value */
    bool has_steps;     /* an ease starts or ends a little off its key, as expo and elastic do */
    bool wraps_weights; /* some curve that it is made of is rational */
    bool is_rotation;
    uint8_t axes[4];  /* the components that are a rotation's x, y, z and w */
    double magnitude; /* about the largest size of a component */

    size_t degree, capacity;
    /* For each component, capacity * degree + 1 numbers. Segments share their ends. The inner
     * points are offsets from their segment's start, so tangents keep their digits far from 0. */
    double *points;
    double *weights; /* degree + 1 for each segment; NULL if not rational */
    /* degree + 1 for each segment: its control points' times, as fractions of it. A segment whose
     * points are evenly spaced has all 0 here, and if every segment's are, this is NULL. */
    double *timing;
    Form form;
    uint8_t *forms; /* for each segment; NULL if all have `form` */
    Ease ease;
    Ease *eases; /* likewise */

    const Wrapper *wrapper; /* NULL for polygons */
    const void *state;      /* the wrapper's own */

    size_t jobs;   /* the threads that may share work on all of a long curve; 0 is 1 */
    double origin; /* of its clip's time axis; only the public functions add it */
    Pool pool;     /* what a curve from ks_curve_new owns */
};

/* Room for `capacity` segments, and none in use. */
ks_curve *ks_curve_alloc(Pool *pool, size_t dimension, size_t degree, size_t capacity);
/* Copies what holds for a whole curve: the kind of its values, and its extrapolation. */
void ks_curve_inherit(ks_curve *curve, const ks_curve *from);
/* Sets the magnitude and `has_steps`. False if a number has overflowed. */
bool ks_curve_measure(ks_curve *curve);
/* No wrapper, rotation, weights or warp: each component is a polynomial in t. */
bool ks_curve_is_plain(const ks_curve *curve);

/* The curve whose path this one travels at a constant speed; NULL if it is no such curve. */
static inline const ks_curve *ks_travelled(const ks_curve *curve)
{
    return curve->wrapper && curve->wrapper->path ? curve->wrapper->path(curve) : NULL;
}
/* See Wrapper. Any other curve has no parts. */
static inline size_t ks_list_parts(const ks_curve *curve, double from, double to,
                                   Part parts[MOST_PARTS])
{
    return curve->wrapper && curve->wrapper->parts ? curve->wrapper->parts(curve, from, to, parts)
                                                   : 0;
}

/* Whether it goes on as its parts do before its start (side 0), or after its end (side 1). */
static inline bool ks_goes_on_in_parts(const ks_curve *curve, size_t side)
{
    return curve->outside[side] == OUTSIDE_EXTEND && curve->wrapper && curve->wrapper->outer_jets &&
           curve->breaks[curve->count] > curve->breaks[0];
}

/* One component's points; segment i starts at index i * degree. */
static inline double *ks_points(const ks_curve *curve, size_t component)
{
    return curve->points + component * (curve->capacity * curve->degree + 1);
}

static inline double ks_start(const ks_curve *curve)
{
    return curve->breaks[0];
}

static inline double ks_end(const ks_curve *curve)
{
    return curve->breaks[curve->count];
}
static inline double ks_duration(const ks_curve *curve, size_t segment)
{
    return curve->breaks[segment + 1] - curve->breaks[segment];
}

/* How many components there are in the group that starts at `first`. */
static inline size_t ks_lanes(const ks_curve *curve, size_t first)
{
    return ks_fewer(LANES, curve->dimension - first);
}

static inline Form ks_form(const ks_curve *curve, size_t segment)
{
    return curve->forms ? (Form)curve->forms[segment] : curve->form;
}

/* What a segment is, as a function of u. */
typedef enum {
    KIND_HOLD,
    KIND_LINE,
    KIND_CUBIC, /* a polynomial of degree 3 or less in each component */
    KIND_SLERP,
    KIND_NLERP,
    KIND_SQUAD,
    KIND_NORMALIZED, /* a rotation whose components are such polynomials, scaled to unit length */
    KIND_OTHER       /* wrapped, rational, or of a higher degree */
} SegmentKind;

static inline SegmentKind ks_segment_kind(const ks_curve *curve, size_t segment)
{
    if (curve->wrapper || curve->weights || curve->degree > 3)
        return KIND_OTHER;
    switch (ks_form(curve, segment)) {
    case FORM_HOLD:
        return KIND_HOLD;
    case FORM_SLERP:
        return KIND_SLERP;
    case FORM_SQUAD:
        return KIND_SQUAD;
    case FORM_LINE:
        return curve->is_rotation ? KIND_NLERP : KIND_LINE;
    default:
        return curve->is_rotation ? KIND_NORMALIZED : KIND_CUBIC;
    }
}

static inline const Ease *ks_segment_ease(const ks_curve *curve, size_t segment)
{
    return curve->eases ? &curve->eases[segment] : &curve->ease;
}

static inline bool ks_has_eases(const ks_curve *curve)
{
    return curve->eases || curve->ease.kind != EASE_NONE;
}

/* NULL where the timing is even. */
static inline const double *ks_segment_timing(const ks_curve *curve, size_t segment)
{
    const double *timing = curve->timing ? curve->timing + segment * (curve->degree + 1) : NULL;
    return timing && timing[curve->degree] != 0 ? timing : NULL;
}

/* Whether u is other than the fraction. */
static inline bool ks_is_warped(const ks_curve *curve, size_t segment)
{
    return ks_form(curve, segment) != FORM_HOLD &&
           (ks_segment_ease(curve, segment)->kind != EASE_NONE ||
            ks_segment_timing(curve, segment));
}

/* One component's polygon, less its first point, as the segment's form reads it. Returns its
 * degree, which is 1 for a line or a hold. */
static inline size_t ks_segment_offsets(const ks_curve *curve, size_t segment, size_t component,
                                        double *offsets)
{
    const double *points = ks_points(curve, component) + segment * curve->degree;
    const Form form = ks_form(curve, segment);
    const size_t degree = form == FORM_POLYGON || form == FORM_SQUAD ? curve->degree : 1;
    offsets[0] = 0;
    if (degree == 3) { /* as a loop, it would become a call */
        offsets[1] = points[1];
        offsets[2] = points[2];
    } else {
        for (size_t j = 1; j < degree; j++)
            offsets[j] = points[j];
    }
    offsets[degree] = form == FORM_HOLD ? 0 : points[curve->degree] - points[0];
    return degree;
}

/* The same with its first point added back, and its exact last one. */
size_t ks_segment_polygon(const ks_curve *curve, size_t segment, size_t component, double *b);

/* Control point j of a rotation's segment, on the sphere. */
void ks_unit_point(const ks_curve *curve, size_t segment, size_t j, double q[4]);

/* Whether a time is within one of the curve's own gaps, by more than rounding. See gaps.h. */
bool ks_is_in_gap(const ks_curve *curve, double t);

static inline bool ks_is_gap_segment(const ks_curve *curve, size_t segment)
{
    return curve->gaps.count > 0 &&
           ks_is_in_gap(curve, curve->breaks[segment] + ks_duration(curve, segment) / 2);
}

/* The first segment that has a duration (side 0), or the last; an empty one if there is none. */
size_t ks_end_segment(const ks_curve *curve, size_t side);

/* Each of these gives components `first` and on. Derivatives above `order` may be left 0. */

/* The shape at u, with derivatives by u. */
void ks_shape_jets(const ks_curve *curve, size_t segment, double u, unsigned order, size_t first,
                   Jet out[LANES]);
/* The curve at a fraction of a segment, with derivatives by that fraction. */
void ks_fraction_jets(const ks_curve *curve, size_t segment, double fraction, unsigned order,
                      size_t first, Jet out[LANES]);
/* The same, with derivatives by t. */
void ks_segment_jets(const ks_curve *curve, size_t segment, double fraction, unsigned order,
                     size_t first, Jet out[LANES]);

/* u as a function of the fraction. */
Jet ks_warp(const ks_curve *curve, size_t segment, double fraction);

#endif
