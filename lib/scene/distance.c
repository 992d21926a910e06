#include "scene/distance.h"

#include "curve/evaluate.h"

/* Times are measured this many at once. */
enum { BLOCK = 32 };

typedef struct {
    const CurvePair *pair;
    double *own, *other; /* a block of rows each */
} CurveGauge;

/* The angle between two unit quaternions, which is exact for small ones too. */
static double angle_between(const ks_curve *a, const double *p, const ks_curve *b, const double *q)
{
    double difference[4];
    double sum[4];
    for (size_t c = 0; c < 4; c++) {
        difference[c] = p[a->axes[c]] - q[b->axes[c]];
        sum[c] = p[a->axes[c]] + q[b->axes[c]];
    }
    const double near = ks_norm(difference, 4);
    const double far = ks_norm(sum, 4);
    return 4 * atan2(ks_min(near, far), ks_max(near, far));
}

static void gauge_curves(void *context, const double *times, size_t count, double *distances)
{
    const CurveGauge *gauge = context;
    const CurvePair *pair = gauge->pair;
    const size_t width = pair->own->dimension;
    for (size_t first = 0; first < count; first += BLOCK) {
        const size_t rows = ks_fewer(BLOCK, count - first);
        double earlier[BLOCK];
        for (size_t i = 0; i < rows; i++)
            earlier[i] = times[first + i] - pair->shift;
        ks_evaluate(pair->own, 0, &(Rows){times + first, NULL, rows, gauge->own, width});
        ks_evaluate(pair->other, 0, &(Rows){earlier, NULL, rows, gauge->other, width});
        for (size_t i = 0; i < rows; i++) {
            double *own = gauge->own + i * width;
            const double *other = gauge->other + i * width;
            if (pair->own->is_rotation) {
                distances[first + i] = angle_between(pair->own, own, pair->other, other);
                continue;
            }
            for (size_t c = 0; c < width; c++)
                own[c] -= other[pair->components ? pair->components[c] : c];
            distances[first + i] = ks_norm(own, width);
        }
    }
}

bool ks_curve_distance(const CurvePair *pair, const double range[2], Peak *peak, ks_report *report)
{
    Pool pool = {0};
    Survey survey = {{range[0], range[1]}};
    CurveGauge gauge = {pair, ks_doubles(&pool, BLOCK * pair->own->dimension),
                        ks_doubles(&pool, BLOCK * pair->own->dimension)};
    peak->bound = INFINITY;
    const bool ok =
        gauge.own && gauge.other && ks_survey_curve(&pool, &survey, pair->own, 0, report) &&
        ks_survey_curve(&pool, &survey, pair->other, pair->shift, report) &&
        ks_close_survey(&pool, &survey) && ks_find_peak(&pool, &survey, gauge_curves, &gauge, peak);
    ks_pool_free(&pool);
    return ok;
}

bool ks_survey_rig(Pool *pool, Survey *survey, const Rig *rig, double shift, ks_report *report)
{
    for (const Bone *bone = rig->bones; bone < rig->bones + rig->count; bone++)
        for (Path path = PATH_TRANSLATION; path <= PATH_SCALE; path++)
            if (bone->curves[path] &&
                !ks_survey_curve(pool, survey, bone->curves[path], shift, report))
                return false;
    return true;
}

/* A rig's poses over a block of times. */
typedef struct {
    const Rig *rig;
    Affine **poses; /* for each node and then the scene: a block, or one for all if it is still */
} Stand;

static bool moves(const Rig *rig, size_t node)
{
    return node < rig->count && rig->bones[node].moves;
}

static bool open_stand(Pool *pool, const Rig *rig, Stand *stand)
{
    *stand = (Stand){rig, ks_alloc(pool, rig->count + 1, sizeof(Affine *))};
    for (size_t node = 0; stand->poses && node <= rig->count; node++) {
        if (!(stand->poses[node] =
                  ks_resize(pool, NULL, moves(rig, node) ? BLOCK : 1, sizeof(Affine))))
            return false;
        *stand->poses[node] = ks_rest_of(rig, node < rig->count ? node : NOT_FOUND);
    }
    return stand->poses != NULL;
}

static const Affine *pose_at(const Stand *stand, size_t node, size_t row)
{
    return &stand->poses[ks_fewer(node, stand->rig->count)][moves(stand->rig, node) ? row : 0];
}

static void play(const Stand *stand, const double *times, size_t count)
{
    for (size_t i = 0; i < stand->rig->count; i++) {
        const size_t node = stand->rig->order[i];
        const Bone *bone = &stand->rig->bones[node];
        if (!bone->moves)
            continue;
        Transform transforms[BLOCK];
        ks_play_bone(bone, times, count, transforms);
        for (size_t row = 0; row < count; row++)
            stand->poses[node][row] =
                ks_place_transform(pose_at(stand, bone->parent, row), &transforms[row]);
    }
}

/* The square of the largest distance of a bone's points between two poses, in sizes. */
static double squared_distance(const Bone *bone, const Affine *a, const Affine *b, double per_size)
{
    double change[3][4];
    for (size_t row = 0; row < 3; row++)
        for (size_t c = 0; c < 4; c++)
            change[row][c] = (a->m[row][c] - b->m[row][c]) * per_size;
    double largest = 0;
    for (size_t k = 0; k < bone->point_count; k++) {
        const double *p = bone->points[k];
        double square = 0;
#pragma GCC unroll 3
        for (size_t row = 0; row < 3; row++) {
            const double d = change[row][0] * p[0] + change[row][1] * p[1] + change[row][2] * p[2] +
                             change[row][3];
            square += d * d;
        }
        largest = ks_max(largest, square);
    }
    return largest;
}

typedef struct {
    const RigPair *pair;
    Stand own, other;
} SceneGauge;

static void gauge_block(const SceneGauge *gauge, const double *times, size_t count,
                        double *distances)
{
    const RigPair *pair = gauge->pair;
    const Rig *rig = pair->own;
    double earlier[BLOCK];
    for (size_t row = 0; row < count; row++) {
        earlier[row] = times[row] - pair->shift;
        distances[row] = 0;
    }
    play(&gauge->own, times, count);
    play(&gauge->other, earlier, count);
    for (size_t node = 0; node < rig->count; node++) {
        const size_t twin = pair->twins ? pair->twins[node] : node;
        const Bone *bone = &rig->bones[node];
        for (size_t row = 0; bone->point_count > 0 && twin != NOT_FOUND && row < count; row++)
            distances[row] = ks_max(
                distances[row], squared_distance(bone, pose_at(&gauge->own, node, row),
                                                 pose_at(&gauge->other, twin, row), 1 / rig->size));
    }
    for (size_t row = 0; row < count; row++)
        distances[row] = rig->size * sqrt(distances[row]);
}

static void gauge_scene(void *context, const double *times, size_t count, double *distances)
{
    for (size_t first = 0; first < count; first += BLOCK)
        gauge_block(context, times + first, ks_fewer(BLOCK, count - first), distances + first);
}

bool ks_surveyed_distance(Pool *pool, const RigPair *pair, const Survey *survey, Peak *peak)
{
    SceneGauge gauge = {pair};
    return open_stand(pool, pair->own, &gauge.own) && open_stand(pool, pair->other, &gauge.other) &&
           ks_find_peak(pool, survey, gauge_scene, &gauge, peak);
}

bool ks_scene_distance(const RigPair *pair, const double range[2], Peak *peak, ks_report *report)
{
    Pool pool = {0};
    Survey survey = {{range[0], range[1]}};
    peak->bound = INFINITY;
    const bool ok = ks_survey_rig(&pool, &survey, pair->own, 0, report) &&
                    ks_survey_rig(&pool, &survey, pair->other, pair->shift, report) &&
                    ks_close_survey(&pool, &survey) &&
                    ks_surveyed_distance(&pool, pair, &survey, peak);
    ks_pool_free(&pool);
    return ok;
}
