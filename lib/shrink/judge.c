/* What a value of one curve does to the points that its bone carries. */
#include "curve/sphere.h"
#include "shrink/work.h"

static const Probes *probes_at(const Judge *judge, size_t sample)
{
    return &judge->limb->probes[judge->limb->is_rigid ? 0 : sample];
}

/* The largest square of a probe's distance from its place. `change` is the difference of the poses,
 * in bounds, for which floats are enough. Its last column is the translation's. */
static inline double largest_square(const Probes *probes, float change[3][4])
{
    enum { GROUP = 4 };
    float largest[GROUP] = {0};
    for (size_t first = 0; first < PROBE_COUNT; first += GROUP)
        for (size_t k = 0; k < GROUP; k++) {
            const float x = probes->at[0][first + k];
            const float y = probes->at[1][first + k];
            const float z = probes->at[2][first + k];
            const float a = change[0][0] * x + change[0][1] * y + change[0][2] * z + change[0][3];
            const float b = change[1][0] * x + change[1][1] * y + change[1][2] * z + change[1][3];
            const float c = change[2][0] * x + change[2][1] * y + change[2][2] * z + change[2][3];
            const float square = a * a + b * b + c * c;
            largest[k] = largest[k] > square ? largest[k] : square;
        }
    return ks_max(ks_max(largest[0], largest[1]), ks_max(largest[2], largest[3]));
}

/* Most of the time is spent here. */
static double squared_distance(const Judge *judge, size_t sample, const double *value)
{
    const Transform *own = &judge->transforms[sample];
    const Affine *wanted = &judge->wanted[sample];
    const Path path = judge->path;
    const Affine placed = ks_place_parts(
        &judge->parents[sample], path == PATH_TRANSLATION ? value : own->translation,
        path == PATH_ROTATION ? value : own->rotation, path == PATH_SCALE ? value : own->scale);
    float change[3][4];
    for (size_t row = 0; row < 3; row++)
        for (size_t c = 0; c < 4; c++)
            change[row][c] = (float)((placed.m[row][c] - wanted->m[row][c]) * judge->per_bound);
    return largest_square(probes_at(judge, sample), change);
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
    judge->per_bound = 1 / judge->work->bound;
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
