/* The steps from a clip's keys to its curves, in the order that keyspline(1) gives. */
#include "steps/steps.h"

#include <stdlib.h>

#include "curve/corners.h"
#include "flags/contradictions.h"
#include "flags/spline_options.h"
#include "steps/world_columns.h"

static bool pick_tracks(Build *build)
{
    const ClipKeys all = build->keys;
    return ks_pick_tracks(&build->scratch, &all, build->flags, &build->keys, build->report);
}

static bool fit_tracks(Build *build)
{
    ks_clip *clip = build->clip;
    const ClipKeys *keys = &build->keys;
    if (!(clip->tracks = ks_alloc(&clip->pool, keys->track_count, sizeof(Track))))
        return false;
    for (; clip->track_count < keys->track_count; clip->track_count++)
        if (!ks_build_track(build, keys->tracks[clip->track_count],
                            &clip->tracks[clip->track_count]))
            return false;
    build->first_type = clip->tracks->type;
    if (clip->track_count > 1 && !clip->tracks->is_timed && build->flags[OPT_PARAM].number > 0)
        ks_note(build->report, 0,
                "each track sums its own distances, so their keys fall at different t");
    return true;
}

/* A flag may pass over tracks that it means nothing for, but not over all of them. */
static bool check_taken(Build *build)
{
    const Setting *flags = build->flags;
    const bool is_cubic = ks_spline_type(ks_spline_kind(build->first_type))->is_pulled_taut;
    if (flags[OPT_TENSION].given && !build->taken.has[OPT_TENSION] && is_cubic &&
        !flags[OPT_SPLINE].given)
        return FAIL(build->report, 0,
                    "--tension means nothing for --spline cubic where that is only the default; "
                    "give -s cubic for a spline under tension, or -s catmull-rom or -s tcb");
    FOR_EACH_OPTION (id)
        if (flags[id].given && ks_option(id)->stage == STAGE_TRACK && !build->taken.has[id])
            return ks_refuse_option(ks_spline_type(ks_spline_kind(build->first_type)), id,
                                    &flags[id], KS_ERROR_DATA, build->report);
    return !flags[OPT_SORT].given || build->taken.has[OPT_SORT] ||
           FAIL(build->report, 0,
                "--sort needs keys with times, and there are none; name their column with --time");
}

static bool check_poles(Build *build)
{
    const ks_clip *clip = build->clip;
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++)
        if (!ks_check_poles(track->curve, clip->range[0], clip->range[1], build->report))
            return false;
    return true;
}

/* Retiming the parts of a world is retiming the world, and lets it keep its tuned path. */
static bool retime_early(Build *build)
{
    const bool must_wait = build->flags[OPT_CONSTANT_SPEED].given || build->flags[OPT_ORIENT].given;
    return must_wait || ks_retime_clip(build);
}

/* The public functions see only a curve, so each carries its clip's origin. */
static bool stamp_origin(Build *build)
{
    ks_clip *clip = build->clip;
    for (size_t i = 0; clip->axis.origin != 0 && i < clip->track_count; i++) {
        ks_curve *copy = ks_alloc(&clip->pool, 1, sizeof *copy);
        if (!copy)
            return false;
        *copy = *clip->tracks[i].curve;
        copy->origin = clip->axis.origin;
        clip->tracks[i].curve = copy;
    }
    return true;
}

static const struct {
    bool (*run)(Build *build);
    OptionId option; /* it runs only if this is given; OPT_NONE for always */
} clip_steps[] = {
    {pick_tracks, OPT_NONE},
    {fit_tracks, OPT_NONE},
    {ks_blend_clips, OPT_BLEND},
    {check_taken, OPT_NONE},
    {check_poles, OPT_NONE},
    {ks_cut_clip, OPT_CUT},
    {ks_keep_in_place, OPT_IN_PLACE},
    {ks_loop_clip, OPT_LOOP},
    {retime_early, OPT_WORLD},
    {ks_compose_world, OPT_WORLD},
    {ks_even_out_speeds, OPT_CONSTANT_SPEED},
    {ks_orient_paths, OPT_ORIENT},
    {ks_ease_paths, OPT_CONSTANT_SPEED},
    {ks_retime_clip, OPT_NONE},
    {ks_pick_world_columns, OPT_WORLD},
    {ks_reduce_tracks, OPT_REDUCE},
    {ks_join_angle_tracks, OPT_ROTATION_OUT},
    {ks_keep_table_rows, OPT_NONE},
    {ks_read_like, OPT_LIKE},
    {stamp_origin, OPT_NONE},
};

/* Copies a name that may be NULL, since the clip outlives its document. */
static bool keep_name(Pool *pool, const char **name)
{
    return !*name || (*name = ks_copy_text(pool, *name)) != NULL;
}

bool ks_build_clip(ks_clip *clip, const ClipKeys *keys, Pool *spent, const Setting *flags,
                   ks_report *report)
{
    Build build = {.spent = spent,
                   .clip = clip,
                   .all_keys = keys,
                   .keys = *keys,
                   .flags = flags,
                   .report = report};
    clip->axis = keys->axis;
    clip->has_range = keys->has_range;
    clip->range[0] = keys->range[0];
    clip->range[1] = keys->range[1];
    /* Timecode in a flag is at the keys' own rate, or else at that of the rows. */
    const Setting *rate = flags[OPT_TIME_UNIT].given && flags[OPT_TIME_UNIT].word_count == 0
                              ? &flags[OPT_TIME_UNIT]
                              : &flags[OPT_FPS];
    if (clip->axis.spelling.frames == 0) {
        clip->axis.spelling.frames = rate->number;
        clip->axis.spelling.seconds = rate->second;
    }
    ks_report_on(report, clip);
    /* Where all clips are listed or checked, one with nothing in it is no fault. */
    const bool is_passed_over =
        keys->track_count == 0 &&
        ((ks_is_kept(clip->model) && !flags[OPT_WORLD].given) || flags[OPT_CHECK].given ||
         ks_is_word(flags[OPT_EMIT].text, "info"));
    if (is_passed_over && keys->index != NOT_FOUND) /* which is a model with no clips at all */
        ks_note(report, 0, "clip %.60s has no track with numbers",
                *keys->name ? keys->name : ks_show((double)keys->index).text);
    bool ok = ks_check_curve_flags(flags, report) && keep_name(&clip->pool, &clip->axis.name) &&
              keep_name(&clip->pool, &clip->axis.own_name);
    for (size_t i = 0; ok && !is_passed_over && i < sizeof clip_steps / sizeof *clip_steps; i++) {
        if (clip_steps[i].option != OPT_NONE && !flags[clip_steps[i].option].given)
            continue;
        ok = clip_steps[i].run(&build);
        if (ok && clip->track_count > 0) { /* once there are curves, the keys have served */
            ks_pool_free(&build.scratch);
            ks_clip_measure(clip);
        }
    }
    ks_pool_free(&build.scratch);
    return ok && ks_refuse_guesses(report, flags[OPT_STRICT].given);
}

static bool fill_clip(ks_clip *clip, const ks_document *document, Pool *spent, size_t index,
                      const Setting *flags, ks_report *report)
{
    if (index == KS_ONLY_CLIP &&
        !ks_check_one_clip(document, "pick one with --clip, or write them all with -O DIR", report))
        return false;
    if (index != KS_ONLY_CLIP && index >= document->clip_count)
        return MISUSE(report, "there is no clip %zu; give an index below %zu", index,
                      document->clip_count);
    const ClipKeys *keys = &document->clips[index == KS_ONLY_CLIP ? 0 : index];
    if (keys->fault) {
        report->source = NULL; /* the fault has it */
        return FAIL(report, 0, "%s", keys->fault);
    }
    clip->index = keys->index;
    clip->is_shape = keys->is_shape;
    clip->model = ks_model_share(document->model);
    return ks_copy_targets(&clip->pool, &keys->targets, &clip->targets) &&
           (clip->source = ks_copy_text(&clip->pool, document->source)) &&
           (clip->name = ks_copy_text(&clip->pool, keys->name)) &&
           ks_names_add_all(&clip->pool, &clip->files, &document->files) &&
           ks_build_clip(clip, keys, spent, flags, report);
}

ks_clip *ks_make_clip(const ks_document *document, Pool *spent, size_t index, const Setting *flags,
                      ks_report *report)
{
    ks_clip *clip = calloc(1, sizeof *clip);
    report->source = document->source;
    if (clip && fill_clip(clip, document, spent, index, flags, report))
        return clip;
    report->source = document->source; /* in place of the clip's copy, which is freed */
    ks_clip_free(clip);
    return NULL;
}

void ks_clip_free(ks_clip *clip)
{
    if (!clip)
        return;
    ks_model_release(clip->model);
    ks_pool_free(&clip->pool);
    free(clip);
}
