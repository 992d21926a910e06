/* With an `up`, the rotation follows from the tangent alone, and the table only keeps its sign, and
 * its value through a pause.
 *
 * With none, it is the rotation-minimizing frame (Bishop, 1975), whose angular velocity has no part
 * along the tangent T. The shortest turn from a fixed tangent A to T has the part
 *
 *     -A . (T x T') / (1 + A . T),
 *
 * so the frame is that turn, with a twist that is the integral of the opposite. */
#include "wrap/frames.h"

#include <assert.h>
#include <string.h>

#include "curve/sphere.h"
#include "maths/rotation.h"

/* The rate of twist is a polynomial through Lobatto's points, and is checked at two more. */
enum { CHECKS = 2, SAMPLES = LOBATTO_POINTS + CHECKS };
static const double check_shares[CHECKS] = {0.33, 0.94};
/* What a check may miss by, in radians over the interval. The twist itself is some five times
 * closer, and at the interval's end, where errors would add up, it is exact to degree 7. */
#define TWIST_TOLERANCE 1e-7
/* The cosine of the most that a tangent may turn in one interval, or a quaternion. */
#define LEAST_COSINE 0.7
/* Halving ends at a cusp, or where a direction is all rounding. */
#define SHORTEST_INTERVAL 0x1p-26
enum { MOST_FRAMES_IN_SEGMENT = 2048 };

typedef struct {
    Pool *pool;
    Frames *frames;
    size_t segment;
    double rotation[4], tangent[3]; /* the latest; at first, those of an object at rest */
    double first_tangent[3];
} Walk;

const Frame *ks_find_frame(const Frame *first, size_t count, double u)
{
    size_t low = 0;
    size_t high = count;
    assert(count > 0);
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (first[middle].from <= u)
            low = middle;
        else
            high = middle;
    }
    return &first[low];
}

/* Gives a quaternion the sign that is nearer to another. Past a cusp, or where the path has run
 * along `up`, the two are exactly half a turn apart, and rounding would choose anew in each row. So
 * the other is first turned a little, about an axis that is of no use to any object. */
static void align(const double near[4], double rotation[4])
{
    static const double nudge[4] = {0.00101, 0.00057, 0.00029, 1};
    double nudged[4];
    ks_quaternion_product(near, nudge, nudged);
    if (ks_dot4(nudged, rotation) >= 0)
        return;
    for (size_t c = 0; c < 4; c++)
        rotation[c] = -rotation[c];
}

/* Turns a rotation that faces along one tangent, the shortest way, to face along another, and
 * twists it about that. */
static void swing(const double rotation[4], const double from[3], const double to[3], double twist,
                  double swung[4])
{
    double turn[4];
    ks_shortest_turn(from, to, twist, turn);
    ks_quaternion_product(turn, rotation, swung);
}

void ks_frame_rotation(const Frames *frames, const Frame *frame, double u, const Course *course,
                       double rotation[4])
{
    const Facing *facing = &frames->facing;
    if (facing->has_up) {
        ks_upright_turn(facing, course->tangent, rotation);
        align(frame->rotation, rotation);
        return;
    }
    const double y = ks_clamp((u - frame->from) / (frame->to - frame->from), 0, 1);
    double angle = 0;
    for (size_t power = TWIST_TERMS; power-- > 0;)
        angle = (angle + frame->twist[power]) * y;
    swing(frame->rotation, frame->tangent, course->tangent, angle, rotation);
}

/* Sets a frame's start: the latest rotation, turned to a tangent that may be round a corner. */
static void start_frame(const Walk *walk, const double tangent[3], Frame *frame)
{
    const Facing *facing = &walk->frames->facing;
    if (facing->has_up)
        ks_upright_turn(facing, tangent, frame->rotation);
    else
        swing(walk->rotation, walk->tangent, tangent, 0, frame->rotation);
    (void)ks_normalize(frame->rotation);
    align(walk->rotation, frame->rotation);
    memcpy(frame->tangent, tangent, sizeof frame->tangent);
}

/* The coefficients of 1, y, y^2 ... of the polynomial through Lobatto's points, by Newton's divided
 * differences. It works in place. */
static void interpolate(double terms[LOBATTO_POINTS])
{
    for (size_t level = 1; level < LOBATTO_POINTS; level++)
        for (size_t i = LOBATTO_POINTS - 1; i >= level; i--)
            terms[i] =
                (terms[i] - terms[i - 1]) / (ks_lobatto[i].node - ks_lobatto[i - level].node);
    for (size_t level = LOBATTO_POINTS - 1; level-- > 0;)
        for (size_t i = level; i + 1 < LOBATTO_POINTS; i++)
            terms[i] -= ks_lobatto[level].node * terms[i + 1];
}

/* Sets a frame's twist, and says whether it is close enough. */
static bool fit_twist(const Frames *frames, const Course courses[SAMPLES], Frame *frame)
{
    _Static_assert((int)TWIST_TERMS == (int)LOBATTO_POINTS, "each point gives a term");
    double rates[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++) {
        const double cosine = ks_dot3(frame->tangent, courses[i].tangent);
        if (cosine < LEAST_COSINE)
            return false;
        const double rate = ks_dot3(frame->tangent, courses[i].turning) / (1 + cosine);
        rates[i] = (rate + frames->spread * courses[i].speed) * (frame->to - frame->from);
    }
    interpolate(rates);
    for (size_t i = 0; i < CHECKS; i++) {
        double rate = 0;
        for (size_t power = LOBATTO_POINTS; power-- > 0;)
            rate = rate * check_shares[i] + rates[power];
        if (fabs(rate - rates[LOBATTO_POINTS + i]) > TWIST_TOLERANCE)
            return false;
    }
    for (size_t power = 0; power < TWIST_TERMS; power++)
        frame->twist[power] = rates[power] / (double)(power + 1);
    return true;
}

/* Whether an upright object stays so near a frame's start that its sign is plain. */
static bool stays_near(const Frames *frames, const Course courses[LOBATTO_POINTS],
                       const Frame *frame)
{
    for (size_t i = 1; i < LOBATTO_POINTS; i++) {
        double rotation[4];
        ks_upright_turn(&frames->facing, courses[i].tangent, rotation);
        if (fabs(ks_dot4(rotation, frame->rotation)) < LEAST_COSINE)
            return false;
    }
    return true;
}

/* The frames before the path first has a course take its first rotation. */
static void note_first_course(Walk *walk, const Frame *frame)
{
    Frames *frames = walk->frames;
    frames->has_course = true;
    memcpy(walk->first_tangent, frame->tangent, sizeof frame->tangent);
    for (Frame *early = frames->items; early < frames->items + frames->count; early++) {
        memcpy(early->rotation, frame->rotation, sizeof frame->rotation);
        memcpy(early->tangent, frame->tangent, sizeof frame->tangent);
    }
}

/* Adds a frame. `last` is the course at its end; NULL if there is none. */
static bool add_frame(Walk *walk, const Frame *frame, const Course *last)
{
    Frames *frames = walk->frames;
    frames->items =
        ks_reserve(walk->pool, frames->items, &frames->capacity, frames->count + 1, sizeof *frame);
    if (!frames->items)
        return false;
    frames->items[frames->count++] = *frame;
    memcpy(walk->rotation, frame->rotation, sizeof frame->rotation);
    memcpy(walk->tangent, last ? last->tangent : frame->tangent, sizeof frame->tangent);
    if (last)
        ks_frame_rotation(frames, frame, frame->to, last, walk->rotation);
    return true;
}

static Frame held_frame(const Walk *walk, double from, double to)
{
    Frame frame = {from, to, .is_held = true};
    memcpy(frame.rotation, walk->rotation, sizeof frame.rotation);
    memcpy(frame.tangent, walk->tangent, sizeof frame.tangent);
    return frame;
}

/* Adds the frames of an interval, by halving it until each is simple. */
static bool cover(Walk *walk, double from, double to)
{
    Frames *frames = walk->frames;
    const size_t samples = frames->facing.has_up ? LOBATTO_POINTS : SAMPLES;
    Course courses[SAMPLES];
    bool has[SAMPLES];
    size_t found = 0;
    for (size_t i = 0; i < samples; i++) {
        const double y = i < LOBATTO_POINTS ? ks_lobatto[i].node : check_shares[i - LOBATTO_POINTS];
        has[i] = ks_find_course(&frames->facing, walk->segment, ks_lerp(from, to, y), &courses[i]);
        found += has[i];
    }
    const Frame held = held_frame(walk, from, to);
    if (found == 0)
        return add_frame(walk, &held, NULL);
    Frame frame = held;
    frame.is_held = false;
    if (has[0])
        start_frame(walk, courses[0].tangent, &frame);
    bool is_simple = found == samples;
    if (is_simple)
        is_simple = frames->facing.has_up ? stays_near(frames, courses, &frame)
                                          : fit_twist(frames, courses, &frame);
    if (!is_simple && to - from <= SHORTEST_INTERVAL)
        return add_frame(walk, &held, NULL);
    const bool may_halve = frames->count - frames->firsts[walk->segment] < MOST_FRAMES_IN_SEGMENT;
    if (!is_simple && may_halve)
        return cover(walk, from, (from + to) / 2) && cover(walk, (from + to) / 2, to);
    if (has[0] && !frames->has_course)
        note_first_course(walk, &frame);
    return add_frame(walk, &frame, has[LOBATTO_POINTS - 1] ? &courses[LOBATTO_POINTS - 1] : NULL);
}

static bool walk_path(Pool *pool, Frames *frames, Walk *walk)
{
    const ks_curve *path = frames->facing.path;
    *walk = (Walk){pool, frames, .rotation = {0, 0, 0, 1}};
    memcpy(walk->tangent, frames->facing.forward, sizeof walk->tangent);
    frames->count = 0;
    frames->has_course = false;
    for (; walk->segment < path->count; walk->segment++) {
        frames->firsts[walk->segment] = frames->count;
        /* A jump is no move. */
        const Frame held = held_frame(walk, 0, 1);
        if (!(ks_duration(path, walk->segment) > 0 ? cover(walk, 0, 1)
                                                   : add_frame(walk, &held, NULL)))
            return false;
    }
    frames->firsts[path->count] = frames->count;
    return true;
}

/* The twist that brings the end of a walk round a loop back to its first rotation. */
static double twist_left(const Walk *walk)
{
    double end[4];
    double left[4];
    swing(walk->rotation, walk->tangent, walk->first_tangent, 0, end);
    ks_quaternion_product((const double[]){-end[0], -end[1], -end[2], end[3]},
                          walk->frames->items[0].rotation, left);
    return remainder(2 * atan2(ks_dot3(left, walk->frames->facing.forward), left[3]), 2 * PI);
}

/* The length of the path in its three components, by Lobatto's rule on each frame. */
static double path_length(const Frames *frames)
{
    const ks_curve *path = frames->facing.path;
    double length = 0;
    for (size_t segment = 0; segment < path->count; segment++)
        for (size_t k = frames->firsts[segment];
             k < frames->firsts[segment + 1] && ks_duration(path, segment) > 0; k++)
            for (size_t i = 0; i < LOBATTO_POINTS; i++) {
                const Frame *frame = &frames->items[k];
                const double u = ks_lerp(frame->from, frame->to, ks_lobatto[i].node);
                Course course;
                if (ks_find_course(&frames->facing, segment, u, &course))
                    length += ks_lobatto[i].weight * (frame->to - frame->from) * course.speed;
            }
    return length;
}

bool ks_list_frames(Pool *pool, Frames *frames, bool is_loop)
{
    /* The second walk round a loop has frames that suit its speed too, so its length is closer, and
     * a third closes what that leaves. */
    enum { CORRECTIONS = 2 };
    Walk walk;
    frames->firsts = ks_alloc(pool, frames->facing.path->count + 1, sizeof *frames->firsts);
    if (!frames->firsts || !walk_path(pool, frames, &walk))
        return false;
    if (!is_loop || frames->facing.has_up || !frames->has_course)
        return true;
    for (size_t i = 0; i < CORRECTIONS && fabs(twist_left(&walk)) > TWIST_TOLERANCE / 100; i++) {
        frames->spread += twist_left(&walk) / path_length(frames);
        if (!walk_path(pool, frames, &walk))
            return false;
    }
    return true;
}
