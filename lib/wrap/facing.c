#include "wrap/facing.h"

#include "base/names.h"

/* Below this share of what it is measured by, a vector has lost half its digits to rounding. */
#define FAINT 0x1p-27

static void cross(const double a[3], const double b[3], double out[3])
{
    out[0] = a[1] * b[2] - a[2] * b[1];
    out[1] = a[2] * b[0] - a[0] * b[2];
    out[2] = a[0] * b[1] - a[1] * b[0];
}

/* For vectors that are not far from unit length. */
static void normalize(double *vector, size_t count)
{
    double sum = 0;
    for (size_t c = 0; c < count; c++)
        sum += vector[c] * vector[c];
    const double scale = 1 / sqrt(sum);
    for (size_t c = 0; c < count; c++)
        vector[c] *= scale;
}

/* The path's velocity and acceleration by u. */
static void find_derivatives(const Facing *facing, size_t segment, double u, double velocity[3],
                             double accel[3])
{
    Jet jets[LANES];
    size_t loaded = NOT_FOUND;
    for (size_t axis = 0; axis < 3; axis++) {
        const size_t component = facing->components[axis];
        velocity[axis] = accel[axis] = 0;
        if (component == NOT_FOUND)
            continue;
        const size_t lane = component % LANES;
        if (component - lane != loaded) {
            loaded = component - lane;
            ks_shape_jets(facing->path, segment, u, 2, loaded, jets);
        }
        velocity[axis] = jets[lane].d1;
        accel[axis] = jets[lane].d2;
    }
}

bool ks_course_of(const Facing *facing, const double velocity[3], const double accel[3],
                  Course *course)
{
    course->speed = sqrt(ks_dot3(velocity, velocity));
    if (!(course->speed > 1e-140 && course->speed < 1e140)) /* its square has lost digits */
        course->speed = ks_norm(velocity, 3);
    if (!(course->speed > 64 * DBL_EPSILON * facing->path->magnitude) || isinf(course->speed))
        return false;
    const double scale = 1 / course->speed;
    const double change[3] = {accel[0] * scale, accel[1] * scale, accel[2] * scale};
    for (size_t c = 0; c < 3; c++)
        course->tangent[c] = velocity[c] * scale;
    /* Next to a stop, the velocity is as much rounding as direction. */
    if (!(ks_dot3(change, change) < 1 / (FAINT * FAINT)))
        return false;
    cross(course->tangent, change, course->turning);
    if (!facing->has_up)
        return true;
    double level[3];
    cross(course->tangent, facing->up, level);
    return ks_dot3(level, level) > FAINT * FAINT;
}

bool ks_find_course(const Facing *facing, size_t segment, double u, Course *course)
{
    /* A limit is taken just ahead, or at the end of a segment just behind. The flatter the stop,
     * the further off its direction shows. */
    static const double nudges[] = {0, 0x1p-24, 0x1p-18, 0x1p-12, 0x1p-6};
    for (size_t i = 0; i < sizeof nudges / sizeof *nudges; i++) {
        const double near = u + nudges[i] > 1 ? u - nudges[i] : u + nudges[i];
        double velocity[3];
        double accel[3];
        find_derivatives(facing, segment, near, velocity, accel);
        if (ks_course_of(facing, velocity, accel, course))
            return true;
    }
    return false;
}

/* The part of a unit axis that is across a unit vector. It is not of unit length. */
static void take_across(const double axis[3], const double vector[3], double across[3])
{
    const double along = ks_dot3(axis, vector);
    for (size_t c = 0; c < 3; c++)
        across[c] = axis[c] - along * vector[c];
}

void ks_shortest_turn(const double from[3], const double to[3], double twist, double turn[4])
{
    static const double y[3] = {0, 1, 0};
    static const double z[3] = {0, 0, 1};
    /* With the sum s of the two, the turn is (from x s, |s|^2 / 2) / |s|, which keeps its digits
     * near half a turn. A twist by 2a is cos(a) of that, and sin(a) of the half turn about s. */
    const double sum[3] = {from[0] + to[0], from[1] + to[1], from[2] + to[2]};
    const double square = ks_dot3(sum, sum);
    if (square < FAINT * FAINT) {
        take_across(fabs(from[2]) < 0.9 ? z : y, from, turn);
        turn[3] = 0;
        normalize(turn, 4);
        return;
    }
    const double scale = 1 / sqrt(square);
    const double cosine = cos(twist / 2) * scale;
    const double sine = sin(twist / 2) * scale;
    double axis[3];
    cross(from, sum, axis);
    for (size_t c = 0; c < 3; c++)
        turn[c] = cosine * axis[c] + sine * sum[c];
    turn[3] = cosine * square / 2;
}

void ks_upright_turn(const Facing *facing, const double tangent[3], double turn[4])
{
    /* It yaws about `up`, to the tangent's level part, and then pitches to the tangent. */
    double side[3];
    cross(facing->up, facing->forward, side);
    const double ahead = ks_dot3(tangent, facing->forward);
    const double aside = ks_dot3(tangent, side);
    const double level = sqrt(ahead * ahead + aside * aside);
    /* These are in the ratio of the sine and the cosine of half of each angle. */
    const double yaw_sine = ahead >= 0 ? aside : level - ahead;
    const double yaw_cosine = ahead >= 0 ? level + ahead : aside;
    const double pitch_sine = ks_dot3(tangent, facing->up);
    const double pitch_cosine = 1 + level;
    for (size_t c = 0; c < 3; c++)
        turn[c] = yaw_sine * pitch_cosine * facing->up[c] - yaw_cosine * pitch_sine * side[c] +
                  yaw_sine * pitch_sine * facing->forward[c];
    turn[3] = yaw_cosine * pitch_cosine;
    normalize(turn, 4);
}
