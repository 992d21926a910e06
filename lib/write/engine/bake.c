#include "write/engine/bake.h"

#include "base/parallel.h"
#include "time/moment.h"

/* How near a rotation's keys come to its angles, in radians, unless a flag says. */
#define ANGLES_BOUND 1e-4

static bool list_channels(Pool *pool, const ks_clip *clip, EngineClip *listed)
{
    Properties properties = {0};
    if (!ks_list_properties(pool, clip, &properties))
        return false;
    *listed =
        (EngineClip){clip, clip->name, ks_alloc(pool, properties.count, sizeof(EngineChannel)),
                     properties.count};
    for (size_t i = 0; listed->channels && i < properties.count; i++)
        listed->channels[i].source = properties.items[i];
    ks_release(pool, properties.items);
    return listed->channels != NULL;
}

bool ks_open_bake(Output *out, ks_clip *const *clips, size_t count, Bake *bake)
{
    *bake = (Bake){out, ks_alloc(out->pool, count, sizeof(EngineClip)), count, NULL,
                   *ks_scene_of(clips[0]->model)};
    for (size_t i = 0; bake->clips && i < count; i++)
        if (!list_channels(out->pool, clips[i], &bake->clips[i]))
            return false;
    return bake->clips != NULL;
}

/* A sampling flag gives the times of the keys. They must rise. */
static bool plan_rows(Output *out, EngineClip *clip)
{
    Grid *grid = ks_alloc(out->pool, 1, sizeof *grid);
    if (!grid || !ks_plan_grid(out->pool, clip->clip, &out->options->samples, grid, out->report))
        return false;
    if (out->options->samples.grid.kind == GRID_LIST) {
        ks_list_sort_unique(&grid->list);
        grid->count = grid->list.count;
    }
    if (grid->count == 0)
        return FAIL(out->report, 0, "there are no rows, and a track needs a key; ask for some");
    clip->grid = grid;
    ks_grid_times(grid, 0, 1, &clip->window.from);
    ks_grid_times(grid, grid->count - 1, 1, &clip->window.to);
    return true;
}

/* Settles the part of a clip that is written, and gives its notes. */
static bool plan_clip(Output *out, EngineClip *clip)
{
    const GridOptions *asked = &out->options->samples.grid;
    const bool is_sampled = asked->kind != GRID_DEFAULT && asked->kind != GRID_TOLERANCE;
    ks_report *report = out->report;
    ks_output_clip(out, clip->clip);
    if (!ks_need_seconds(&clip->clip->axis, "an engine's clip", report))
        return false;
    if (is_sampled ? !plan_rows(out, clip)
                   : !ks_asked_window(asked, clip->clip, &clip->window, report))
        return false;
    for (size_t i = 0; i < clip->count; i++) {
        const Track *track = clip->channels[i].source.track;
        if (!ks_check_range(track, clip->window.from, clip->window.to, report))
            return false;
        if (track->guesses_w)
            ks_guess(report, 0, GUESSED_W, track->names[3]);
        if (track->curve->gaps.count > 0)
            ks_note(report, 0,
                    "an engine's keys cannot be empty, so they hold their value across each gap");
    }
    return true;
}

static bool is_as_read(const Bake *bake, const Baker *baker, const EngineChannel *channel)
{
    const Track *track = channel->source.track;
    const bool is_own = bake->model && baker->clip->model == bake->model;
    if (!is_own || !track->is_as_read || channel->curve != track->curve)
        return false;
    const Window window = ks_written_window(baker, channel->curve);
    return ks_is_whole(channel->curve, &window) && !ks_is_sampled(baker, channel->curve);
}

/* How near a channel's keys must come to its curve, if they cannot be exact. */
static double bound_of(const Baker *baker, const Property *property)
{
    if (baker->options->tolerance > 0)
        return baker->options->tolerance;
    return *property->target.order ? ANGLES_BOUND : INFINITY;
}

static bool bake_clip(const Bake *bake, EngineClip *clip, Pool *pool, ks_report *report)
{
    const Baker baker = {pool, report, bake->out->options, clip->clip, clip->window, clip->grid};
    const double range[2] = {clip->window.from, clip->window.to};
    ks_report_on(report, clip->clip);
    for (size_t i = 0; i < clip->count; i++) {
        EngineChannel *channel = &clip->channels[i];
        if (!(channel->curve = ks_property_curve(pool, &channel->source, range, report)))
            return false;
        channel->is_as_read = is_as_read(bake, &baker, channel);
    }
    if (ks_awaits_reducing(clip->clip))
        return ks_reduce_channels(bake, &baker, clip);
    for (EngineChannel *channel = clip->channels; channel < clip->channels + clip->count;
         channel++) {
        const double bound = bound_of(&baker, &channel->source);
        if (!channel->is_as_read &&
            !ks_bake_keys(&baker, &channel->source, channel->curve, bound, &channel->keys))
            return false;
    }
    return true;
}

/* What one thread has. */
typedef struct {
    Pool pool;
    ks_report report;
    size_t failed; /* its first clip that failed, whose error the report has; or NOT_FOUND */
} Worker;

typedef struct {
    const Bake *bake;
    Worker *workers;
} Crew;

static void bake_task(void *context, size_t index, size_t number)
{
    const Crew *crew = context;
    Worker *worker = &crew->workers[number];
    if (worker->failed == NOT_FOUND &&
        !bake_clip(crew->bake, &crew->bake->clips[index], &worker->pool, &worker->report))
        worker->failed = index;
}

/* The error is that of the first clip that fails, whatever the number of threads. */
static bool bake_clips(const Bake *bake)
{
    Output *out = bake->out;
    const size_t jobs = ks_fewer(out->options->jobs, bake->count);
    Crew crew = {bake, ks_alloc(out->pool, jobs, sizeof(Worker))};
    if (!crew.workers)
        return false;
    for (size_t i = 0; i < jobs; i++)
        crew.workers[i].failed = NOT_FOUND;
    ks_parallel(jobs, bake->count, bake_task, &crew);
    const Worker *first = crew.workers;
    for (Worker *worker = crew.workers; worker < crew.workers + jobs; worker++) {
        ks_pool_adopt(out->pool, &worker->pool);
        if (worker->failed < first->failed)
            first = worker;
    }
    if (first->failed != NOT_FOUND)
        ks_report_merge(out->report, &first->report);
    return first->failed == NOT_FOUND;
}

bool ks_fill_bake(Bake *bake)
{
    for (size_t i = 0; i < bake->count; i++)
        if (bake->clips[i].count > 0 && !plan_clip(bake->out, &bake->clips[i]))
            return false;
    return bake_clips(bake) && ks_finish_reducing(bake);
}
