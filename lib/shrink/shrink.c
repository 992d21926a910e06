/* The bones are taken from the root down. Each curve in turn gets the cheapest keys that keep the
 * points below it within a limit, with the new keys above it playing. So the errors are the true
 * ones in the scene, and what one curve leaves of the bound goes to those below it.
 *
 * That is judged at samples, and by a few probes for each bone. The result is then measured in
 * full, between the samples too, and where it fails the clip is done again with less room. */
#include "shrink/work.h"

/* The share of the bound that the first try uses at its samples. */
#define FIRST_SHARE 0.985
/* The share of the bound that the last measurement allows. The rest is for its own precision, for
 * the curves that were taken to be at rest, and for players' rounding. */
#define CHECKED_SHARE 0.99

enum { MOST_TRIES = 12 };

/* The poses of the bones above the one that is in hand, by depth. */
typedef struct {
    Affine *wanted, *played;
} Level;

typedef struct {
    Work *work;
    double most; /* the share of the bound that this try uses */
    Level *levels;
    Judge judge;
    Trial trials[2];
    Bench bench;
    ShrunkBone *results;
} Pass;

static bool equip(Pass *pass)
{
    Pool *pool = pass->work->scratch;
    const size_t count = pass->work->count;
    pass->judge = (Judge){pass->work, .transforms = ks_alloc(pool, count, sizeof(Transform)),
                          .limits = ks_doubles(pool, count), .ideals = ks_doubles(pool, 4 * count)};
    pass->bench =
        (Bench){ks_doubles(pool, 4 * count), ks_doubles(pool, count), ks_doubles(pool, count),
                ks_doubles(pool, count),     ks_doubles(pool, count), ks_doubles(pool, 4 * count)};
    pass->levels = ks_alloc(pool, pass->work->rig->count + 1, sizeof(Level));
    for (Trial *trial = pass->trials; trial < pass->trials + 2; trial++) {
        *trial = (Trial){0, ks_alloc(pool, count, sizeof(size_t)), ks_doubles(pool, 4 * count),
                         ks_indices(pool, 4 * count)};
        if (!trial->samples || !trial->values || !trial->words)
            return false;
    }
    const Bench *bench = &pass->bench;
    const bool has_bench = bench->played && bench->misses && bench->weights && bench->diagonal &&
                           bench->beside && bench->sums;
    return has_bench && pass->levels && pass->judge.transforms && pass->judge.limits &&
           pass->judge.ideals;
}

static bool open_level(const Work *work, Level *level)
{
    if (!level->wanted &&
        (level->wanted = ks_resize(work->scratch, NULL, 2 * work->count, sizeof(Affine))))
        level->played = level->wanted + work->count;
    return level->wanted != NULL;
}

/* Sets the level above a bone whose parent does not move. */
static void hold_level(const Work *work, const Bone *bone, const Level *level)
{
    const Affine rest = ks_rest_of(work->rig, bone->parent);
    for (size_t i = 0; i < work->count; i++)
        level->wanted[i] = level->played[i] = rest;
}

static bool shrink_bone(Pass *pass, size_t node)
{
    Work *work = pass->work;
    const Bone *bone = &work->rig->bones[node];
    const Limb *limb = &work->limbs[node];
    Level *above = &pass->levels[bone->depth];
    Level *own = above + 1;
    Judge *judge = &pass->judge;
    if (!open_level(work, above) || !open_level(work, own))
        return false;
    if (bone->parent == NOT_FOUND || !work->rig->bones[bone->parent].moves)
        hold_level(work, bone, above);
    for (size_t i = 0; i < work->count; i++) {
        judge->transforms[i] = limb->transforms ? limb->transforms[i] : bone->rest;
        own->wanted[i] = ks_place_transform(&above->wanted[i], &judge->transforms[i]);
    }
    judge->limb = limb;
    judge->parents = above->played;
    judge->wanted = own->wanted;
    for (Path path = PATH_TRANSLATION; path <= PATH_SCALE; path++) {
        if (!bone->curves[path])
            continue;
        judge->path = path;
        judge->width = ks_path_width(path);
        work->waiting -= limb->is_lively[path];
        ks_open_judge(judge, pass->most);
        if (!ks_choose_keys(work, judge, bone, pass->trials, &pass->bench,
                            &pass->results[node].paths[path]))
            return false;
    }
    for (size_t i = 0; i < work->count; i++)
        own->played[i] = ks_place_transform(&above->played[i], &judge->transforms[i]);
    return true;
}

static const ks_curve *curve_of(Pool *pool, const Shrunk *keys, Path path)
{
    const size_t width = ks_path_width(path);
    /* A lone key is a segment of no duration, and so is the last of some steps. */
    const size_t count = keys->count == 1 || keys->is_step ? keys->count : keys->count - 1;
    ks_curve *curve = ks_curve_alloc(pool, width, 1, count);
    if (!curve)
        return NULL;
    curve->count = count;
    curve->is_rotation = path == PATH_ROTATION;
    curve->form = curve->is_rotation ? FORM_SLERP : FORM_LINE;
    if (keys->is_step)
        curve->form = FORM_HOLD;
    for (size_t i = 0; i <= count; i++) {
        const size_t key = ks_fewer(i, keys->count - 1);
        curve->breaks[i] = keys->times[key];
        for (size_t c = 0; c < width; c++)
            ks_points(curve, c)[i] = keys->values[key * width + c];
    }
    for (uint8_t c = 0; c < 4; c++)
        curve->axes[c] = c;
    (void)ks_curve_measure(curve);
    return curve;
}

/* Measures a try in full. */
static bool check(const Work *work, const Survey *survey, ShrunkBone *results, Peak *peak)
{
    const Rig *rig = work->rig;
    Driver *drivers = ks_alloc(work->scratch, 3 * rig->count, sizeof *drivers);
    size_t count = 0;
    for (size_t node = 0; drivers && node < rig->count; node++)
        for (Path path = PATH_TRANSLATION; path <= PATH_SCALE; path++) {
            Shrunk *keys = &results[node].paths[path];
            if (keys->count > 0 && !(keys->curve = curve_of(work->pool, keys, path)))
                return false;
            drivers[count++] = (Driver){node, path, keys->curve};
        }
    Rig shrunk;
    *peak = (Peak){0.005, CHECKED_SHARE * work->bound};
    return drivers && ks_rig_with(work->scratch, rig, drivers, count, &shrunk) &&
           ks_surveyed_distance(work->scratch, &(RigPair){rig, &shrunk}, survey, peak);
}

/* One try. The times at which it fails become samples for the next. */
static bool try_clip(Work *work, Survey *survey, double most, ShrunkBone *results, Peak *peak)
{
    const Rig *rig = work->rig;
    Pass pass = {work, most, .results = results};
    work->sets = NULL;
    work->set_count = work->set_capacity = work->waiting = 0;
    if (!ks_take_samples(work, survey) || !ks_sample_limbs(work) || !ks_offer_even_sets(work) ||
        !equip(&pass))
        return false;
    for (size_t i = 0; i < rig->count; i++) {
        const size_t node = rig->order[i];
        if (rig->bones[node].moves && work->limbs[node].is_seen && !shrink_bone(&pass, node))
            return false;
    }
    if (!check(work, survey, results, peak))
        return false;
    for (size_t i = 0; i < peak->above.count; i++)
        if (!ks_list_add(work->pool, &survey->times, peak->above.items[i]))
            return false;
    return true;
}

/* A curve that got no keys is at rest. It gets one, for the files that cannot do without it. */
static bool key_rest(Pool *pool, const Bone *bone, Path path, double t, Shrunk *keys)
{
    Transform rest = bone->rest;
    const size_t width = ks_path_width(path);
    *keys = (Shrunk){1, ks_doubles(pool, 2 * (1 + width)), .is_at_rest = true};
    if (!keys->times)
        return false;
    keys->times[0] = t;
    keys->values = memcpy(keys->times + 2, ks_transform_part(&rest, path), width * sizeof(double));
    return (keys->curve = curve_of(pool, keys, path)) != NULL;
}

/* Holds a curve's last value until time t, by one more key. */
static bool hold_until(Pool *pool, Shrunk *keys, Path path, double t)
{
    const size_t width = ks_path_width(path);
    const size_t end = keys->count * width;
    memcpy(keys->values + end, keys->values + end - width, width * sizeof(double));
    if (keys->words)
        memcpy(keys->words + end, keys->words + end - width, width * sizeof(uint32_t));
    keys->times[keys->count++] = t;
    return (keys->curve = curve_of(pool, keys, path)) != NULL;
}

/* Gives every curve keys, and sees to it that the clip keeps its length. */
static bool finish(Pool *pool, const Rig *rig, const double range[2], ShrunkBone *results)
{
    Shrunk *longest = NULL;
    Path its_path = PATH_NONE;
    double end = -INFINITY;
    bool is_whole = false; /* some cubics reach the end */
    for (size_t node = 0; node < rig->count; node++)
        for (Path path = PATH_TRANSLATION; path <= PATH_SCALE; path++) {
            Shrunk *keys = &results[node].paths[path];
            if (!rig->bones[node].curves[path])
                continue;
            is_whole |= keys->is_cubic && ks_end(keys->curve) >= range[1];
            if (keys->is_cubic)
                continue;
            if (keys->count == 0 && !key_rest(pool, &rig->bones[node], path, range[0], keys))
                return false;
            const double own_end = keys->times[keys->count - 1];
            /* Of two that are as long, one that has to be written anyway is the better. */
            if (!longest || own_end > end || (longest->is_at_rest && !keys->is_at_rest)) {
                longest = keys;
                its_path = path;
                end = own_end;
            }
        }
    if (!longest || is_whole)
        return true;
    longest->is_at_rest = false;
    return end >= range[1] || hold_until(pool, longest, its_path, range[1]);
}

/* A copy of a rig without the curves that never leave their rest, and its limbs. */
static bool open_work(Work *work, const Rig *rig, Rig *lively)
{
    Driver *drivers = ks_alloc(work->pool, 3 * rig->count, sizeof *drivers);
    Rig weighed = {ks_alloc(work->pool, rig->count, sizeof(Bone)), rig->order, rig->count};
    work->limbs = ks_alloc(work->pool, rig->count, sizeof(Limb));
    if (!drivers || !weighed.bones || !work->limbs)
        return false;
    memcpy(weighed.bones, rig->bones, rig->count * sizeof(Bone));
    if (!ks_weigh_limbs(work->pool, &weighed, work->bound, work->limbs))
        return false;
    size_t count = 0;
    for (size_t node = 0; node < rig->count; node++)
        for (Path path = PATH_TRANSLATION; path <= PATH_SCALE; path++)
            drivers[count++] = (Driver){node, path, weighed.bones[node].curves[path]};
    ks_release(work->pool, weighed.bones);
    work->rig = lively;
    return ks_rig_with(work->pool, rig, drivers, count, lively);
}

ShrunkBone *ks_shrink(Pool *pool, const Rig *rig, const ShrinkOptions *options, double *error,
                      ks_report *report)
{
    Pool scratch = {0};
    Rig lively;
    Work work = {pool, &scratch, .options = options, .bound = options->share * rig->size};
    Survey survey = {{options->range[0], options->range[1]}};
    ShrunkBone *results = ks_alloc(pool, rig->count, sizeof *results);
    if (!results || !open_work(&work, rig, &lively) || !ks_plan_samples(&work, &survey, report))
        return NULL;
    double most = FIRST_SHARE;
    for (size_t tries = 0; tries < MOST_TRIES; tries++) {
        Peak peak;
        const bool ok = try_clip(&work, &survey, most, results, &peak);
        ks_pool_free(&scratch);
        if (!ok)
            return NULL;
        *error = peak.distance / rig->size;

        if (peak.distance <= peak.bound)
            return finish(pool, rig, options->range, results) ? results : NULL;
        /* The new samples mostly do it, so little room is given up at first. */
        most *= 1 - 0.005 * (double)((tries + 1) * (tries + 1));
    }
    ks_error(report, KS_ERROR_DATA, 0,
             "a bound of %s%% of the size is lost in the rounding of the keys; give at least %s%%",
             ks_show_briefly(100 * options->share).text, ks_show_briefly(150 * *error).text);
    return NULL;
}
