/* --reduce. An engine's file is reduced as it is written, where all of a model's clips are known.
 */
#include "convert/convert.h"
#include "curve/segments.h"
#include "flags/write_options.h"
#include "shrink/shrink.h"
#include "shrink/tally.h"
#include "steps/steps.h"

static bool take_keys(Track *track, const ks_curve *curve, ReduceTo kind, Tally *tally)
{
    const List raw_keys = track->raw_keys;
    tally->before += track->key_count;
    if (!ks_replace_curve(track, curve, ks_option_word(ks_option(OPT_REDUCE_TO), kind)))
        return false;
    track->raw_keys = raw_keys;
    track->key_count = ks_count_keys(curve);
    tally->after += track->key_count;
    return true;
}

static bool reduce_alone(Build *build, const Allowance *allowance, Track *track, Tally *tally)
{
    ks_clip *clip = build->clip;
    if (ks_track_target(clip, track)->is_discrete)
        return true;
    const double bound = ks_allowed(&clip->pool, allowance, track->curve);
    if (isnan(bound))
        return false;
    const ReduceOptions options = {ROUNDING_ROOM * bound,
                                   allowance->takes_cubics ? REDUCE_TO_HERMITE : REDUCE_TO_LINEAR};
    Pool scratch = {0};
    double error = 0;
    const ks_curve *curve =
        ks_reduce(&clip->pool, &scratch, track->curve, &options, &error, build->report);
    ks_pool_free(&scratch);
    clip->bound = ks_min(clip->bound, bound);
    ks_tally_error(tally, allowance, bound, error);
    return take_keys(track, curve, options.kind, tally);
}

/* Gives a track the keys that were found for its bone. They go on as it did. */
static bool take_shrunk(Pool *pool, Track *track, const Shrunk *keys, Tally *tally)
{
    ks_curve *curve = ks_alloc(pool, 1, sizeof *curve);
    if (!curve)
        return false;
    *curve = *keys->curve;
    for (size_t side = 0; side < 2 && keys->count > 1; side++)
        curve->outside[side] = track->curve->outside[side];
    return take_keys(track, curve, REDUCE_TO_LINEAR, tally);
}

/* Reduces each track alone, but for those that `shrunk` has keys for. It may be NULL. */
static bool reduce_tracks(Build *build, const Allowance *allowance, const ShrunkBone *shrunk,
                          Tally *tally)
{
    ks_clip *clip = build->clip;
    for (Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        const Target *target = ks_track_target(clip, track);
        const bool is_bone = shrunk && target->is_in_scene && ks_is_transform(target->path) &&
                             track->curve->dimension == target->width;
        if (is_bone
                ? !take_shrunk(&clip->pool, track, &shrunk[target->node].paths[target->path], tally)
                : !reduce_alone(build, allowance, track, tally))
            return false;
    }
    return true;
}

static bool reduce_skeleton(Build *build, const Allowance *allowance, Tally *tally)
{
    ks_clip *clip = build->clip;
    Rig before;
    Rig after;
    if (!ks_rig_of_clip(&clip->pool, clip, &before, build->report))
        return false;
    if (!allowance->is_share)
        return reduce_tracks(build, allowance, NULL, tally) &&
               ks_rig_of_clip(&clip->pool, clip, &after, build->report) &&
               ks_tally_scene(tally, &(RigPair){&before, &after}, clip->range, build->report);
    if (!ks_check_scene_allowance(allowance, build->report))
        return false;
    const ShrinkOptions options = {allowance->bound, {clip->range[0], clip->range[1]}, STORE_TEXT};
    const ShrunkBone *shrunk =
        ks_shrink(&clip->pool, &before, &options, &tally->in_scene, build->report);
    tally->has_scene = true;
    clip->bound = allowance->bound * ks_min(before.size, 1);
    return shrunk && reduce_tracks(build, allowance, shrunk, tally);
}

static bool has_own_keys(const Format *format)
{
    return format->holds & HOLDS_ANIMATION && !(format->lacks & OUTPUT_TOLERANCE);
}

/* Whether an engine's writer can choose the keys. Under a sampling flag, its rows are the keys. */
static bool suits_the_writer(const ks_clip *clip, const WriteOptions *options)
{
    const GridKind grid = options->samples.grid.kind;
    /* Tracks in the world lose their scene on the way to the writer. */
    const bool needs_scene = clip->allowance.is_share && clip->world;
    return (grid == GRID_DEFAULT || grid == GRID_TOLERANCE) && !needs_scene;
}

bool ks_reduce_tracks(Build *build)
{
    ks_clip *clip = build->clip;
    const Allowance allowance = ks_allowance(build->flags);
    const WriteOptions options = ks_write_options(build->flags);
    const bool is_for_engine = has_own_keys(options.format);
    Tally tally = {0};
    if (is_for_engine)
        clip->allowance = allowance;
    if (is_for_engine && suits_the_writer(clip, &options))
        return true;
    clip->bound = INFINITY;
    if (ks_has_rig(clip) ? !reduce_skeleton(build, &allowance, &tally)
                         : !reduce_tracks(build, &allowance, NULL, &tally))
        return false;
    if (is_for_engine)
        clip->tally = tally;
    else
        ks_note_tally(build->report, &tally, &allowance, clip->name);
    return true;
}
