/* The public face of a clip. */
#include "steps/steps.h"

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

const char *ks_clip_link(const ks_clip *clip, size_t index)
{
    if (!ks_is_kept(clip->model) || clip->world || index >= clip->model->links.count)
        return NULL;
    return clip->model->links.items[index];
}
