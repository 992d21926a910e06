/* The public face of a clip. */
#include <stdlib.h>

#include "api/api.h"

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
    return ks_scene_copy(&clip->pool, &document->scene, &clip->scene) &&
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

ks_status ks_clip_new(ks_clip **clip, const ks_document *document, size_t index,
                      const ks_options *options, ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    *clip = ks_make_clip(document, NULL, index, ks_flags(options), report);
    return ks_report_end(report, *clip != NULL);
}

ks_status ks_clip_take(ks_clip **clip, ks_document *document, size_t index,
                       const ks_options *options, ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    *clip = ks_make_clip(document, &document->pool, index, ks_flags(options), report);
    const ks_status status = ks_report_end(report, *clip != NULL);
    ks_document_free(document);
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

const char *ks_clip_component(const ks_clip *clip, size_t track, size_t index)
{
    const ks_curve *curve = ks_clip_track(clip, track);
    return curve && index < curve->dimension ? clip->tracks[track].names[index] : NULL;
}

size_t ks_clip_key_times(const ks_clip *clip, size_t track, double *times, size_t room)
{
    const List keys = track < clip->track_count ? ks_key_times(&clip->tracks[track]) : (List){0};
    size_t count = 0;
    for (size_t i = 0; i < keys.count; i++) {
        if (i > 0 && keys.items[i] == keys.items[i - 1])
            continue;
        if (count < room)
            times[count] = clip->axis.origin + keys.items[i];
        count++;
    }
    return count;
}

const char *ks_clip_file(const ks_clip *clip, size_t index)
{
    return index < clip->files.count ? clip->files.items[index] : NULL;
}

void ks_clip_free(ks_clip *clip)
{
    if (!clip)
        return;
    ks_model_release(clip->model);
    ks_pool_free(&clip->pool);
    free(clip);
}
