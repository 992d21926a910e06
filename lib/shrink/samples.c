/* The times at which a clip's keys may be, and its errors are measured. */
#include "convert/engine.h"
#include "curve/evaluate.h"
#include "curve/sphere.h"
#include "shrink/work.h"

/* How far a curve may bend between two samples, as a share of the bound. */
#define BEND_SHARE 0.04

enum { MOST_HALVINGS = 20, MOST_BONE_SAMPLES = 20000000 };

static bool is_straight(const ks_curve *curve)
{
    return ks_suits_engine(curve) && ks_engine_style(curve) != SEGMENT_CURVE;
}

/* How far the second of three rows is from the middle of the others; for a rotation, the angle. */
static double bend_of(const ks_curve *curve, const double *rows)
{
    const size_t width = curve->dimension;
    const double *last = rows + 2 * width;
    const double sign = curve->is_rotation && ks_dot4(rows, last) < 0 ? -1 : 1;
    double middle[4];
    for (size_t c = 0; c < width; c++)
        middle[c] = (rows[c] + sign * last[c]) / 2;
    if (curve->is_rotation)
        (void)ks_normalize(middle);
    const double side = curve->is_rotation && ks_dot4(middle, rows + width) < 0 ? -1 : 1;
    for (size_t c = 0; c < width; c++)
        middle[c] -= side * rows[width + c];
    return (curve->is_rotation ? 2 : 1) * ks_norm(middle, width);
}

/* Adds the middle of each span in which a curve bends by more than `most`. */
static bool halve_bends(Pool *pool, const ks_curve *curve, double most, Survey *survey)
{
    const size_t count = 2 * survey->times.count - 1;
    const size_t width = curve->dimension;
    double *times = ks_doubles(pool, count * (1 + width));
    if (!times)
        return false;
    double *rows = times + count;
    for (size_t i = 0; i < count; i++)
        times[i] = ks_between(survey->times.items[i / 2], survey->times.items[(i + 1) / 2]);
    ks_evaluate(curve, 0, &(Rows){times, NULL, count, rows, width});
    for (size_t i = 1; i < count; i += 2)
        if (bend_of(curve, rows + (i - 1) * width) > most &&
            !ks_list_add(pool, &survey->times, times[i]))
            return false;
    ks_release(pool, times);
    return ks_close_survey(pool, survey);
}

static bool check_count(const Work *work, const Survey *survey, ks_report *report)
{
    size_t moving = 0;
    for (size_t node = 0; node < work->rig->count; node++)
        moving += work->rig->bones[node].moves;
    return (double)survey->times.count * (double)moving <= MOST_BONE_SAMPLES ||
           FAIL(report, 0,
                "that bound needs more poses of nodes than the limit of %d; give a larger one, or "
                "take a part of the clip with --cut",
                MOST_BONE_SAMPLES);
}

static bool follow_curve(const Work *work, const ks_curve *curve, double leverage, Survey *survey,
                         ks_report *report)
{
    size_t before = 0;
    for (size_t round = 0; round < MOST_HALVINGS && survey->times.count > before; round++) {
        before = survey->times.count;
        if (!halve_bends(work->pool, curve, BEND_SHARE * work->bound / leverage, survey) ||
            !check_count(work, survey, report))
            return false;
    }
    return true;
}

bool ks_plan_samples(const Work *work, Survey *survey, ks_report *report)
{
    const Rig *rig = work->rig;
    if (!ks_survey_rig(work->pool, survey, rig, 0, report) ||
        !ks_close_survey(work->pool, survey) || !check_count(work, survey, report))
        return false;
    for (size_t node = 0; node < rig->count; node++)
        for (Path path = PATH_TRANSLATION; path <= PATH_SCALE; path++) {
            const ks_curve *curve = rig->bones[node].curves[path];
            if (curve && !is_straight(curve) &&
                !follow_curve(work, curve, work->limbs[node].leverage[path], survey, report))
                return false;
        }
    return true;
}

bool ks_take_samples(Work *work, Survey *survey)
{
    if (!ks_close_survey(work->pool, survey))
        return false;
    const List *all = &survey->times;
    double *times = ks_copy_doubles(work->scratch, all->items, all->count);
    if (!times)
        return false;
    work->times = times;
    work->count = all->count;
    if (work->options->store == STORE_TEXT || all->count < 3)
        return true;
    /* The two ends stay as they are, so that they are on the right side of any jump. */
    const double end = times[all->count - 1];
    work->count = 1;
    for (size_t i = 1; i + 1 < all->count; i++) {
        const float t = (float)all->items[i];
        if (t > (float)times[work->count - 1] && t < (float)end)
            times[work->count++] = t;
    }
    times[work->count++] = end;
    return true;
}
