#include "shrink/tally.h"

#include "curve/measure.h"

/* An error in the scene shows plainly from this share of the size. */
#define VISIBLE_SHARE 0.01

double ks_allowed(Pool *pool, const Allowance *allowance, const ks_curve *curve)
{
    if (curve->is_rotation)
        return allowance->angle;
    if (!allowance->is_share)
        return allowance->bound;
    double(*ranges)[2] = ks_alloc(pool, curve->dimension, sizeof *ranges);
    if (!ranges)
        return NAN;
    ks_bounds(curve, &(List){curve->breaks, curve->count + 1, 0}, ranges);
    double diagonal = 0;
    for (size_t c = 0; c < curve->dimension; c++)
        diagonal = ks_hypot(diagonal, ranges[c][1] - ranges[c][0]);
    ks_release(pool, ranges);
    if (diagonal > 0)
        return allowance->bound * diagonal;
    /* A constant is two keys under any bound. */
    return curve->magnitude > 0 ? 1e-3 * curve->magnitude : 1;
}

void ks_tally_error(Tally *tally, const Allowance *allowance, double bound, double error)
{
    tally->error =
        ks_max(tally->error, allowance->is_share ? error / bound * allowance->bound : error);
}

bool ks_tally_scene(Tally *tally, const RigPair *pair, const double range[2], ks_report *report)
{
    Peak peak = {0.005};
    if (!ks_scene_distance(pair, range, &peak, report))
        return false;
    tally->has_scene = true;
    tally->in_scene = ks_max(tally->in_scene, peak.distance / pair->own->size);
    return true;
}

void ks_add_tally(Tally *tally, const Tally *other)
{
    tally->before += other->before;
    tally->after += other->after;
    tally->error = ks_max(tally->error, other->error);
    tally->in_scene = ks_max(tally->in_scene, other->in_scene);
    tally->has_scene |= other->has_scene;
}

void ks_note_tally(ks_report *report, const Tally *tally, const Allowance *allowance,
                   const char *clip)
{
    char start[160];
    (void)snprintf(start, sizeof start, "reduced %zu keys to %zu%s%.60s", tally->before,
                   tally->after, *clip ? " in " : "", clip);
    const Shown in_scene = ks_show_briefly(100 * tally->in_scene);
    const Shown error = ks_show_briefly(tally->error);
    if (allowance->is_share && tally->has_scene)
        ks_note(report, 0, "%s; the largest error in the scene is %s%% of the model's size", start,
                in_scene.text);
    else if (allowance->is_share)
        ks_note(report, 0, "%s; the largest error is %s%% of its track's size", start,
                ks_show_briefly(100 * tally->error).text);
    else if (!tally->has_scene)
        ks_note(report, 0, "%s; the largest error is %s", start, error.text);
    else if (tally->in_scene <= VISIBLE_SHARE)
        ks_note(report, 0, "%s; the largest error is %s, and in the scene %s%% of the model's size",
                start, error.text, in_scene.text);
    else
        ks_guess(report, 0,
                 "%s; the largest error is %s, but in the scene it is %s%% of the model's size; "
                 "--reduce 0.1%% bounds what is seen",
                 start, error.text, in_scene.text);
}

bool ks_check_scene_allowance(const Allowance *allowance, ks_report *report)
{
    return allowance->takes_lines ||
           FAIL(
               report, 0,
               "a share of a skeleton's size cannot be held by cubic keys alone; drop --reduce-to");
}
