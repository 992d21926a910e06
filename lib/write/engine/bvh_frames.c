#include "write/engine/bvh_frames.h"

#include <assert.h>
#include <stddef.h>

#include "curve/evaluate.h"

enum { BLOCK_FRAMES = 64, TRANSFORM_NUMBERS = sizeof(Transform) / sizeof(double) };

static bool check_clip(const ks_clip *clip, const GridOptions *asked, ks_report *report)
{
    const bool is_even = asked->kind == GRID_FPS || asked->kind == GRID_STEP;
    if (!is_even && asked->kind != GRID_DEFAULT)
        return MISUSE(report, "a BVH has frames at an even rate; choose them with --fps or --step");
    if (clip->world)
        return MISUSE(report, "a BVH holds each joint in its parent's space; drop --world");
    if (ks_scene_of(clip->model)->count == 0)
        return FAIL(report, 0,
                    "-f bvh needs a tree of nodes, as glTF and BVH have; write a .glb first, and "
                    "make the BVH from that");
    if (!is_even && !ks_is_bvh_model(clip->model))
        return FAIL(report, 0,
                    "a BVH needs a frame rate, and a glTF has none; add --fps, as in --fps 30");
    return true;
}

static bool plan_times(Output *out, BvhFrames *frames)
{
    SampleOptions options = out->options->samples;
    GridOptions *asked = &options.grid;
    ks_clip played = *frames->clip;
    if (asked->kind == GRID_DEFAULT) {
        asked->kind = GRID_FPS;
        asked->times = played.model->frame_time;
        asked->over = 1;
        /* As under --fps, an end that falls between frames gets one more, which holds its pose. */
        if (asked->endpoint == ENDPOINT_GRID)
            asked->endpoint = ENDPOINT_INCLUDE;
    }
    /* A player starts at 0, even if the first key comes later. */
    if (!asked->from && played.axis.origin == 0)
        played.range[0] = ks_min(played.range[0], 0);
    if (!ks_plan_grid(out->pool, &played, &options, &frames->grid, out->report))
        return false;
    frames->step = frames->grid.times / frames->grid.over;
    return frames->grid.count > 0 ||
           FAIL(out->report, 0, "there are no frames, and a BVH needs one; drop --endpoint");
}

/* Where a part of a node's transform starts, in a frame that is taken as an array of doubles. */
static size_t place_of(const Target *target)
{
    static const size_t offsets[PATH_COUNT] = {[PATH_TRANSLATION] =
                                                   offsetof(Transform, translation),
                                               [PATH_ROTATION] = offsetof(Transform, rotation),
                                               [PATH_SCALE] = offsetof(Transform, scale)};
    return target->node * TRANSFORM_NUMBERS + offsets[target->path] / sizeof(double);
}

static bool place_tracks(Output *out, BvhFrames *frames)
{
    const ks_clip *clip = frames->clip;
    bool has_motion = false;
    frames->columns = ks_alloc(out->pool, clip->track_count, sizeof(size_t *));
    if (!frames->columns)
        return false;
    for (size_t i = 0; i < clip->track_count; i++) {
        const Track *track = &clip->tracks[i];
        const Target *target = ks_track_target(clip, track);
        if (!target->is_in_scene || !ks_is_transform(target->path)) {
            ks_guess(out->report, 0,
                     "%.60s is left out, since a BVH holds only where its joints are; --track "
                     "names the tracks to write",
                     track->label);
            continue;
        }
        frames->columns[i] = ks_alloc(out->pool, track->curve->dimension, sizeof(size_t));
        if (!frames->columns[i])
            return false;
        for (size_t c = 0; c < track->curve->dimension; c++)
            frames->columns[i][c] = place_of(target) + track->drives[c].slot;
        has_motion = true;
    }
    return has_motion || FAIL(out->report, 0,
                              "no node moves in this clip, and a BVH holds nothing else; give "
                              "-f glb or -f three");
}

bool ks_plan_bvh_frames(Output *out, const ks_clip *clip, BvhFrames *frames)
{
    *frames = (BvhFrames){clip, ks_scene_of(clip->model)};
    if (!check_clip(clip, &out->options->samples.grid, out->report) || !place_tracks(out, frames) ||
        !plan_times(out, frames))
        return false;
    const size_t nodes = frames->scene->count;
    frames->room = ks_fewer(frames->grid.count, BLOCK_FRAMES);
    frames->block = ks_alloc(out->pool, frames->room * nodes, sizeof(Transform));
    /* What no track drives stays at rest. */
    for (size_t i = 0; frames->block && i < frames->room * nodes; i++)
        frames->block[i] = frames->scene->nodes[i % nodes].rest;
    return frames->block != NULL;
}

static void sample_block(BvhFrames *frames, size_t first)
{
    double times[BLOCK_FRAMES];
    frames->first = first;
    frames->count = ks_fewer(frames->room, frames->grid.count - first);
    ks_grid_times(&frames->grid, first, frames->count, times);
    for (size_t i = 0; i < frames->clip->track_count; i++) {
        const Rows rows = {.times = times,
                           .count = frames->count,
                           .out = (double *)frames->block,
                           .stride = frames->scene->count * TRANSFORM_NUMBERS,
                           .columns = frames->columns[i],
                           .step = frames->step,
                           .origin = frames->grid.from};
        if (rows.columns)
            ks_evaluate(frames->clip->tracks[i].curve, 0, &rows);
    }
}

const Transform *ks_bvh_frame(BvhFrames *frames, size_t index)
{
    assert(index < frames->grid.count);
    if (index < frames->first || index >= frames->first + frames->count)
        sample_block(frames, index);
    return frames->block + (index - frames->first) * frames->scene->count;
}
