/* What a value of one curve does to the points that its bone carries. */
#include "curve/sphere.h"
#include "shrink/work.h"

static const Probes *probes_at(const Judge *judge, size_t sample)
{
    return &judge->limb->probes[judge->limb->is_rigid ? 0 : sample];
}

/* How far each probe is from where it should be, in bounds. Floats are enough for that, once the
 * poses have been subtracted. */
static inline void find_moves(const Judge *judge, size_t sample, const Pose *pose, Probes *moves)
{
    const Pose *wanted = &judge->wanted[sample];
    const Probes *probes = probes_at(judge, sample);
    const double per_bound = 1 / judge->work->bound;
    for (size_t row = 0; row < 3; row++) {
        float m[3];
        for (size_t c = 0; c < 3; c++)
            m[c] = (float)((pose->matrix[3 * row + c] - wanted->matrix[3 * row + c]) * per_bound);
        const float shift =
            (float)((pose->translation[row] - wanted->translation[row]) * per_bound);
        for (size_t k = 0; k < PROBE_COUNT; k++)
            moves->at[row][k] =
                shift + m[0] * probes->at[0][k] + m[1] * probes->at[1][k] + m[2] * probes->at[2][k];
    }
}

static inline double largest_square(const Probes *moves)
{
    enum { GROUP = 4 };
    float largest[GROUP] = {0};
    for (size_t first = 0; first < PROBE_COUNT; first += GROUP)
        for (size_t k = 0; k < GROUP; k++) {
            const float x = moves->at[0][first + k];
            const float y = moves->at[1][first + k];
            const float z = moves->at[2][first + k];
            const float square = x * x + y * y + z * z;
            largest[k] = largest[k] > square ? largest[k] : square;
        }
    return ks_max(ks_max(largest[0], largest[1]), ks_max(largest[2], largest[3]));
}

static double squared_distance(const Judge *judge, size_t sample, const double *value)
{
    Transform transform = judge->transforms[sample];
    Pose pose;
    Probes moves;
    if (judge->path == PATH_ROTATION)
        memcpy(transform.rotation, value, sizeof transform.rotation);
    else
        memcpy(ks_transform_part(&transform, judge->path), value, sizeof transform.scale);
    ks_place_bone(&judge->parents[sample], &transform, &pose);
    find_moves(judge, sample, &pose, &moves);
    return largest_square(&moves);
}

double ks_miss(const Judge *judge, size_t sample, const double *value)
{
    return squared_distance(judge, sample, value) / judge->limits[sample];
}

/* Gives a rotation's row the sign that is nearer to the row before. */
static void keep_side(double *q)
{
    if (ks_dot4(q, q - 4) < 0)
        for (size_t c = 0; c < 4; c++)
            q[c] = -q[c];
}

static bool are_alike(const double *a, const double *b, size_t width, double sign)
{
    double change[4];
    for (size_t c = 0; c < width; c++)
        change[c] = a[c] - sign * b[c];
    return ks_norm(change, width) <= 4 * FLT_EPSILON * ks_norm(a, width);
}

void ks_open_judge(Judge *judge, double most)
{
    const size_t width = judge->width;
    const size_t count = judge->work->count;
    const double share = judge->limb->shares[judge->path];

    for (size_t i = 0; i < count; i++) {
        double *ideal = judge->ideals + i * width;
        memcpy(ideal, ks_transform_part(&judge->transforms[i], judge->path),
               width * sizeof(double));
        const double used = squared_distance(judge, i, ideal);
        if (judge->path == PATH_ROTATION && i > 0)
            keep_side(ideal);
        /* Where the curves above have taken all the room, a little is made, and the last
         * measurement decides. */
        judge->limits[i] = used + share * ks_max(most * most - used, 1e-3 * most * most);
    }
    const double *last = judge->ideals + (count - 1) * width;
    judge->ends_meet = are_alike(judge->ideals, last, width, 1) ||
                       (judge->path == PATH_ROTATION && are_alike(judge->ideals, last, width, -1));
}
