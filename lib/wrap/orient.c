/* The rotation that turns an object along a path. It goes by the shape of the path's
 * segments, so an ease that turns back does not turn the object round. */
#include <string.h>

#include "curve/evaluate.h"
#include "curve/warp.h"
#include "wrap/edits.h"
#include "wrap/frames.h"

/* One of the rotation's segments: one of the path's, or a part of that between two jumps. */
typedef struct {
    size_t segment;  /* of the path */
    double from, to; /* fractions of that */
    const Frame *frames;
    size_t count;
} Section;

typedef struct {
    Frames frames;        /* of the path's shape, without any constant speed */
    const ks_curve *path; /* as it is travelled */
    Section *sections;
    size_t count, capacity;
} Oriented;

/* The parameter of the path that a curve travels at a constant speed, at a share of one segment. */
static Jet travelled_parameter(const ks_curve *curve, size_t segment, double share, unsigned order)
{
    const ks_curve *path = ks_travelled(curve);
    Jet x = {share};
    if (share > 0 && share < 1 && ks_duration(curve, segment) > 0)
        curve->wrapper->to_path(curve, segment, &x.value, 1);
    Motion motion;
    if (order == 0 || isnan(ks_path_moving(path, segment, x.value, &motion)))
        return x;
    /* Its rate is the segment's length, which is the curve's own speed, over the path's speed. */
    x.d1 = ks_path_motion(curve, segment, 0.5).speed / motion.speed;
    x.d2 = -motion.along / motion.speed * x.d1 * x.d1;
    return x;
}

/* The u of the path's shape at a fraction of a segment. */
static Jet shape_parameter(const Oriented *own, size_t segment, double fraction, unsigned order)
{
    const ks_curve *shape = own->frames.facing.path;
    if (shape == own->path)
        return ks_warp(shape, segment, fraction);
    const Jet x = travelled_parameter(own->path, segment, fraction, order);
    if (ks_ease_rises(ks_segment_ease(shape, segment))) /* see path.h */
        return x;
    return ks_jet_chain(ks_warp(shape, segment, x.value), x);
}

/* One segment, as a function for the solver. */
typedef struct {
    const Oriented *oriented;
    size_t segment;
} Warped;

static Jet warp_at(const void *context, double fraction)
{
    const Warped *warped = context;
    return shape_parameter(warped->oriented, warped->segment, fraction, 1);
}

static bool add_section(Pool *pool, Oriented *own, const Section *section)
{
    own->sections =
        ks_reserve(pool, own->sections, &own->capacity, own->count + 1, sizeof *section);
    if (own->sections)
        own->sections[own->count++] = *section;
    return own->sections != NULL;
}

/* The rotation may jump where it stops being held, as at a cusp. Exports need a break there. An
 * ease that turns back passes such a place several times, and gets none. */
static bool add_sections(Pool *pool, Oriented *own, size_t segment)
{
    const ks_curve *path = own->frames.facing.path;
    const Frame *end = own->frames.items + own->frames.firsts[segment + 1];
    Section section = {segment, 0, 1, own->frames.items + own->frames.firsts[segment]};
    const bool rises = ks_ease_rises(ks_segment_ease(path, segment));
    for (const Frame *frame = section.frames + 1; rises && frame < end; frame++) {
        if (frame->is_held || !frame[-1].is_held)
            continue;
        section.to = ks_solve(warp_at, &(Warped){own, segment}, frame->from, 0, 1, frame->from);
        section.count = (size_t)(frame - section.frames);
        if (!add_section(pool, own, &section))
            return false;
        section = (Section){segment, section.to, 1, frame};
    }
    section.count = (size_t)(end - section.frames);
    return add_section(pool, own, &section);
}

static bool oriented_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Oriented *own = state;
    const ks_curve *path = own->path;
    (void)report;
    for (const Section *section = own->sections; section < own->sections + own->count; section++) {
        const double *t = path->breaks + section->segment;
        if (!ks_list_add(pool, breaks, ks_lerp(t[0], t[1], section->from)))
            return false;
    }
    return ks_list_add(pool, breaks, ks_end(path));
}

/* The angular velocity by u, as a quaternion with no real part: the tangent's own, and a twist
 * about the tangent. */
static void find_spin(const Frames *frames, const Course *course, double spin[4])
{
    const Facing *facing = &frames->facing;
    double twist = frames->spread * course->speed;
    if (facing->has_up) {
        /* It is the rate of yaw, times the sine of the pitch. */
        const double rise = ks_dot3(course->tangent, facing->up);
        double level[3];
        for (size_t c = 0; c < 3; c++)
            level[c] = course->tangent[c] - rise * facing->up[c];
        twist = rise * ks_dot3(course->turning, facing->up) / ks_dot3(level, level);
    }
    for (size_t c = 0; c < 3; c++)
        spin[c] = course->turning[c] + twist * course->tangent[c];
    spin[3] = 0;
}

/* Its derivative needs the path's third, which no curve gives. So it is the slope of a parabola
 * through three spins near u, all within the segment. */
static void find_spin_rate(const Frames *frames, size_t segment, double u, double rate[4])
{
    const double step = 0x1p-17;
    const double middle = u < 0 || u > 1 ? u : ks_clamp(u, step, 1 - step);
    double spins[3][4] = {{0}};
    for (size_t i = 0; i < 3; i++) {
        Course course;
        if (ks_find_course(&frames->facing, segment, middle + ((double)i - 1) * step, &course))
            find_spin(frames, &course, spins[i]);
    }
    for (size_t c = 0; c < 4; c++) {
        const double bend = (spins[2][c] - 2 * spins[1][c] + spins[0][c]) / (step * step);
        rate[c] = (spins[2][c] - spins[0][c]) / (2 * step) + bend * (u - middle);
    }
}

/* With the spin w, q' = w q / 2, and so q'' = (w' q + w q') / 2. */
static void add_derivatives(const Frames *frames, size_t segment, double u, const Course *course,
                            unsigned order, Jet out[4])
{
    const double rotation[4] = {out[0].value, out[1].value, out[2].value, out[3].value};
    double spin[4];
    double twice_d1[4];
    find_spin(frames, course, spin);
    ks_quaternion_product(spin, rotation, twice_d1);
    for (size_t c = 0; c < 4; c++)
        out[c].d1 = twice_d1[c] / 2;
    if (order < 2)
        return;
    double rate[4];
    double pushed[4];
    double carried[4];
    find_spin_rate(frames, segment, u, rate);
    ks_quaternion_product(rate, rotation, pushed);
    ks_quaternion_product(spin, twice_d1, carried);
    for (size_t c = 0; c < 4; c++)
        out[c].d2 = pushed[c] / 2 + carried[c] / 4;
}

static void oriented_jets(const ks_curve *curve, size_t index, double fraction, unsigned order,
                          size_t first, Jet out[LANES])
{
    const Oriented *own = curve->state;
    const Frames *frames = &own->frames;
    const Section *section = &own->sections[index];
    const size_t segment = section->segment;
    const Jet within = {ks_lerp(section->from, section->to, fraction), section->to - section->from,
                        0};
    Jet u = ks_jet_chain(shape_parameter(own, segment, within.value, order), within);
    /* Rounding must not take it back before the jump that it starts at. */
    if (section->from > 0)
        u.value = ks_max(u.value, section->frames->from);
    const Frame *frame = ks_find_frame(section->frames, section->count, u.value);
    Course course;
    double rotation[4];
    (void)first;
    const bool moves =
        !frame->is_held && ks_find_course(&frames->facing, segment, u.value, &course);
    if (moves)
        ks_frame_rotation(frames, frame, u.value, &course, rotation);
    else
        memcpy(rotation, frame->rotation, sizeof rotation);
    for (size_t c = 0; c < 4; c++)
        out[c] = (Jet){rotation[c] + 0.0, 0, 0}; /* adding 0 turns -0 into 0 */
    if (!moves || order == 0)
        return;
    add_derivatives(frames, segment, u.value, &course, order, out);
    for (size_t c = 0; c < 4; c++)
        if (out[c].d1 != 0 || out[c].d2 != 0) /* a vertical ease leaves a still rotation still */
            out[c] = ks_jet_chain(out[c], u);
}

static void find_point(const ks_curve *curve, size_t index, double fraction, double point[LANES])
{
    Jet jets[LANES];
    oriented_jets(curve, index, fraction, 0, 0, jets);
    for (size_t c = 0; c < LANES; c++)
        point[c] = jets[c].value;
}

/* The course at the parameter x of a cubic, whose axes have these coefficients of its powers. */
static bool find_cubic_course(const Facing *facing, double powers[3][4], double x, Course *course)
{
    double velocity[3];
    double accel[3];
    for (size_t axis = 0; axis < 3; axis++) {
        const double *a = powers[axis];
        velocity[axis] = a[1] + x * (2 * a[2] + 3 * a[3] * x);
        accel[axis] = 2 * a[2] + 6 * a[3] * x;
    }
    return ks_course_of(facing, velocity, accel, course);
}

/* The tuned path, for many rows in one cubic segment, which may be travelled at a constant speed.
 */
static void oriented_points(const ks_curve *curve, size_t index, const double *u, size_t count,
                            double (*out)[LANES])
{
    enum { BATCH = 32 };
    const Oriented *own = curve->state;
    const Frames *frames = &own->frames;
    const Facing *facing = &frames->facing;
    const Section *section = &own->sections[index];
    const size_t segment = section->segment;
    const Frame *frame = section->frames;
    const ks_curve *path = own->path;
    const ks_curve *base = facing->path;
    const bool is_cubic = section->from == 0 && section->to == 1 && ks_has_powers(base, segment);
    double powers[3][4] = {{0}};
    for (size_t axis = 0; is_cubic && axis < 3; axis++)
        if (facing->components[axis] != NOT_FOUND)
            ks_segment_powers(base, segment, facing->components[axis], 0, powers[axis]);
    for (size_t done = 0; done < count; done += BATCH) {
        const size_t used = ks_fewer(BATCH, count - done);
        double x[BATCH];
        Course courses[BATCH];
        bool has_course[BATCH];
        memcpy(x, u + done, used * sizeof *x);
        if (is_cubic && base != path)
            path->wrapper->to_path(path, segment, x, used);
        /* Each stage waits on square roots, so it takes several rows, which can wait together. */
        for (size_t i = 0; i < used; i++)
            has_course[i] = is_cubic && find_cubic_course(facing, powers, x[i], &courses[i]);
        for (size_t i = 0, row = done; i < used; i++, row++) {
            if (x[i] < frame->from || x[i] >= frame->to)
                frame = ks_find_frame(section->frames, section->count, x[i]);
            if (has_course[i] && !frame->is_held)
                ks_frame_rotation(frames, frame, x[i], &courses[i], out[row]);
            else
                find_point(curve, index, u[row], out[row]);
        }
    }
}

static size_t oriented_parts(const ks_curve *curve, double from, double to, Part parts[MOST_PARTS])
{
    const Oriented *own = curve->state;
    parts[0] = (Part){own->path, from, to};
    return 1;
}

static const Wrapper oriented_wrapper = {.description = "a rotation",
                                         .breaks = oriented_breaks,
                                         .jets = oriented_jets,
                                         .parts = oriented_parts,
                                         .follows_segments = true,
                                         .points = oriented_points,
                                         .is_bounded = true};

/* How the rotation goes on past one end, where the path goes on in its own way. */
static Outside outside_of(const ks_curve *path, size_t side)
{
    const Outside mode = path->outside[side];
    if (mode == OUTSIDE_CYCLE_OFFSET)
        return OUTSIDE_CYCLE;
    const double far = side ? INFINITY : -INFINITY;
    const bool goes_straight = ks_locate(path, far, ks_start(path), 0).mode == OUTSIDE_LINEAR;
    return (mode == OUTSIDE_LINEAR || mode == OUTSIDE_EXTEND) && goes_straight ? OUTSIDE_HOLD
                                                                               : mode;
}

/* Whether each segment is a line or a hold, so that the rotation only steps. */
static bool is_straight(const ks_curve *path)
{
    for (size_t i = 0; i < path->count; i++) {
        const SegmentKind kind = ks_segment_kind(path, i);
        if (ks_duration(path, i) > 0 && kind != KIND_LINE && kind != KIND_HOLD)
            return false;
    }
    return true;
}

/* The rotations of a straight path, as keys that step. */
static ks_curve *list_steps(Pool *pool, const Frames *frames, const ks_curve *path,
                            const ks_curve *like)
{
    ks_curve *steps = ks_curve_alloc(pool, 4, 1, path->count);
    if (!steps)
        return NULL;
    ks_curve_inherit(steps, like);
    steps->form = FORM_HOLD;
    steps->count = path->count;
    memcpy(steps->breaks, path->breaks, (path->count + 1) * sizeof(double));
    for (size_t i = 0; i <= path->count; i++) {
        const Frame *frame = &frames->items[frames->firsts[ks_fewer(i, path->count - 1)]];
        for (size_t c = 0; c < 4; c++)
            ks_points(steps, c)[i] = frame->rotation[c] + 0.0;
    }
    return steps;
}

const ks_curve *ks_orient(Pool *pool, const Facing *facing, bool is_loop, bool *has_course,
                          ks_report *report)
{
    const ks_curve *path = facing->path;
    Facing shape = *facing;
    if (ks_travelled(path))
        shape.path = ks_travelled(path);
    Frames frames = {shape};
    if (!ks_list_frames(pool, &frames, is_loop))
        return NULL;
    /* A path that only runs along `up` has no neighbouring value to keep, but still has a course.
     */
    if (!frames.has_course && facing->has_up) {
        frames = (Frames){shape};
        frames.facing.has_up = false;
        if (!ks_list_frames(pool, &frames, false))
            return NULL;
    }
    *has_course = frames.has_course;
    const ks_curve like = {.dimension = 4,
                           .outside = {outside_of(path, 0), outside_of(path, 1)},
                           .gaps = path->gaps,
                           .is_rotation = true,
                           .axes = {0, 1, 2, 3},
                           .magnitude = 1,
                           .jobs = path->jobs};
    if (!frames.has_course || (is_straight(shape.path) && frames.spread == 0))
        return list_steps(pool, &frames, path, &like);
    Oriented own = {frames, path};
    for (size_t segment = 0; segment < path->count; segment++)
        if (!add_sections(pool, &own, segment))
            return NULL;
    ks_curve *curve = ks_wrap(pool, &oriented_wrapper, &own, sizeof own, &like, report);
    if (curve)
        curve->magnitude = 1; /* and not its path's */
    return curve;
}
