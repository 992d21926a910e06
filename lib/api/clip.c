/* A clip's keys into its curves: fit, blend, retime, reduce. */
#include <stdlib.h>

#include "api/api.h"
#include "convert/convert.h"
#include "core/values.h"
#include "curve/segments.h"
#include "wrap/wrap.h"

/* A flag may pass over tracks that it means nothing for, but not over all of them. */
static bool check_taken(const char *type, const Setting *flags, const OptionSet *taken,
                        ks_report *report)
{
    FOR_EACH_OPTION (id)
        if (flags[id].given && ks_option(id)->stage == STAGE_TRACK && !taken->has[id])
            return ks_refuse_option(ks_spline_find(type), id, &flags[id], KS_ERROR_DATA, report);
    return !flags[OPT_SORT].given || taken->has[OPT_SORT] ||
           FAIL(report, 0,
                "--sort needs keys with times, and there are none; name their column with --time");
}

static bool reduce_tracks(ks_clip *clip, const Setting *flags, ks_report *report)
{
    const ReduceTo kind = ks_setting_is(&flags[OPT_REDUCE_TO], REDUCE_TO_LINEAR)
                              ? REDUCE_TO_LINEAR
                              : REDUCE_TO_HERMITE;
    size_t before = 0, after = 0;
    double largest = 0;
    for (Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        Pool scratch = {0};
        double error = 0;
        const ks_curve *curve =
            ks_reduce(&clip->pool, &scratch, track->curve, ROUNDING_ROOM * flags[OPT_REDUCE].number,
                      kind, &error, report);
        ks_pool_free(&scratch);
        before += track->key_count;
        if (!ks_replace_curve(track, curve, ks_option_word(ks_option(OPT_REDUCE_TO), kind)))
            return false;
        after += track->key_count = ks_count_keys(curve);
        largest = ks_max(largest, error);
    }
    ks_note(report, 0, "reduced %zu keys to %zu%s%.60s; the largest error is %s", before, after,
            *clip->name ? " in " : "", clip->name, ks_show_briefly(largest).text);
    return true;
}

static bool fit_tracks(ks_clip *clip, Pool *scratch, const ClipKeys *all, const Setting *flags,
                       ks_report *report)
{
    ClipKeys keys;
    OptionSet taken = {0};
    if (!ks_pick_tracks(scratch, all, flags, &keys, report) ||
        !(clip->tracks = ks_alloc(&clip->pool, keys.track_count, sizeof(Track))))
        return false;
    for (; clip->track_count < keys.track_count; clip->track_count++)
        if (!ks_build_track(&clip->pool, scratch, keys.tracks[clip->track_count], flags,
                            &clip->tracks[clip->track_count], &taken, report))
            return false;
    const char *first_type = clip->tracks->type;
    if (clip->track_count > 1 && !clip->tracks->is_timed && flags[OPT_PARAM].number > 0)
        ks_note(report, 0, "each track sums its own distances, so their keys fall at different t");
    for (const Setting *blend = ks_first_use(flags, OPT_BLEND); blend; blend = blend->next)
        if (!ks_blend_clip(clip, scratch, blend, flags, &taken, report))
            return false;
    return check_taken(first_type, flags, &taken, report);
}

bool ks_build_clip(ks_clip *clip, const ClipKeys *keys, const Setting *flags, ks_report *report)
{
    Pool scratch = {0};
    const bool ok =
        ks_check_curve_flags(flags, report) && fit_tracks(clip, &scratch, keys, flags, report);
    ks_pool_free(&scratch);
    for (size_t i = 0; ok && flags[OPT_CONSTANT_SPEED].given && i < clip->track_count; i++)
        if (!ks_replace_curve(&clip->tracks[i],
                              ks_constant_speed(&clip->pool, clip->tracks[i].curve, report), NULL))
            return false;
    if (!ok || (flags[OPT_REDUCE].given && !reduce_tracks(clip, flags, report)))
        return false;
    ks_clip_measure(clip);
    return true;
}

bool ks_check_one_clip(const ks_document *document, const char *remedy, ks_report *report)
{
    enum { LISTED = 200 }; /* more than a message holds */
    const char *names[LISTED];
    const size_t count = ks_fewer(document->clip_count, LISTED);
    for (size_t i = 0; i < count; i++)
        names[i] = document->clips[i].name;
    return count == 1 || FAIL(report, 0, "there are %zu clips: %s; %s", document->clip_count,
                              ks_list_clips(names, count).text, remedy);
}

static bool fill_clip(ks_clip *clip, const ks_document *document, size_t index,
                      const Setting *flags, ks_report *report)
{
    if (index == KS_ONLY_CLIP &&
        !ks_check_one_clip(document, "pick one with --clip, or write them all with -O DIR", report))
        return false;
    if (index != KS_ONLY_CLIP && index >= document->clip_count)
        return MISUSE(report, "there is no clip %zu; give an index below %zu", index,
                      document->clip_count);
    const ClipKeys *keys = &document->clips[index == KS_ONLY_CLIP ? 0 : index];
    clip->index = keys->index;
    clip->not_seconds = keys->not_seconds;
    clip->is_shape = keys->is_shape;
    return (clip->source = ks_copy_text(&clip->pool, document->source)) &&
           (clip->name = ks_copy_text(&clip->pool, keys->name)) &&
           (!keys->time_name || (clip->time_name = ks_copy_text(&clip->pool, keys->time_name))) &&
           ks_build_clip(clip, keys, flags, report);
}

ks_status ks_clip_new(ks_clip **clip, const ks_document *document, size_t index,
                      const ks_options *options, ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    report->source = document->source;
    *clip = calloc(1, sizeof **clip);
    const ks_status status = ks_report_end(
        report, *clip && fill_clip(*clip, document, index, ks_flags(options), report));
    if (status != KS_OK) {
        ks_clip_free(*clip);
        *clip = NULL;
    }
    return status;
}

const ks_curve *ks_clip_track(const ks_clip *clip, size_t index)
{
    return index < clip->track_count ? clip->tracks[index].curve : NULL;
}

const char *ks_clip_track_name(const ks_clip *clip, size_t index)
{
    return index < clip->track_count ? clip->tracks[index].label : NULL;
}

void ks_clip_free(ks_clip *clip)
{
    if (clip)
        ks_pool_free(&clip->pool);
    free(clip);
}
