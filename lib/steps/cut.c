/* --cut: a part of a clip, moved to start at 0. Several make as many clips of a document's one. */
#include <float.h>
#include <string.h>

#include "curve/segments.h"
#include "flags/contradictions.h"
#include "options/values.h"
#include "sample/grid.h"
#include "steps/steps.h"
#include "time/moment.h"
#include "wrap/edits.h"

bool ks_list_cuts(ks_document *document, const Setting *flags, ks_report *report)
{
    const Setting *first = ks_first_use(flags, OPT_CUT);
    if (!ks_check_cuts(flags, report))
        return false;
    /* A lone cut with no name is made in each clip. */
    if (!first || !strchr(first->text, '=') || document->clip_count == 0)
        return true;
    if (!ks_check_one_clip(document, "pick the one to --cut with --clip", report))
        return false;
    size_t count = 0;
    for (const Setting *cut = first; cut; cut = cut->next)
        count++;
    ClipKeys *clips = ks_alloc(&document->pool, count, sizeof *clips);
    if (!clips)
        return false;
    ClipKeys *clip = clips;
    for (const Setting *cut = first; cut; cut = cut->next, clip++) {
        *clip = *document->clips;
        if (!(clip->name = ks_copy_span(&document->pool, ks_before_equals(cut->text))))
            return false;
    }
    document->clips = clips;
    document->clip_count = count;
    return true;
}

/* The --cut that is meant for the clip: the one with its name, or a lone one with none. */
static const Setting *find_cut(const Build *build)
{
    const Span name = ks_span(build->all_keys->name);
    for (const Setting *cut = ks_first_use(build->flags, OPT_CUT); cut; cut = cut->next)
        if (ks_same_span(ks_before_equals(cut->text), name))
            return cut;
    const Setting *first = &build->flags[OPT_CUT];
    return first->next ? NULL : first;
}

/* The key's time that t stands for, or t itself. Many files hold times as float32, so the key of
 * frame 10 is a hair from 10/24, and a cut there would leave a sliver of a segment. */
static double snap_to_key(const ks_clip *clip, double t)
{
    double nearest = INFINITY;
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        const size_t segment = ks_find_segment(track->curve, t, 0);
        const double most = 1e-2 * ks_duration(track->curve, segment);
        for (size_t end = 0; end < 2; end++) {
            const double key = track->curve->breaks[segment + end];
            const bool is_float = fabs(key) <= FLT_MAX && (float)key == key;
            const double noise = is_float ? FLT_EPSILON * fabs(key) : ks_time_rounding(key, t);
            if (fabs(key - t) <= ks_min(noise, most) && fabs(key - t) < fabs(nearest - t))
                nearest = key;
        }
    }
    return isfinite(nearest) ? nearest : t;
}

/* Whether some track has more than a hold before its start (side 0), or after its end. */
static bool goes_on(const ks_clip *clip, size_t side)
{
    for (size_t i = 0; i < clip->track_count; i++)
        if (clip->tracks[i].curve->outside[side] != OUTSIDE_HOLD)
            return true;
    return false;
}

/* Whether a part has nothing of the clip, or only touches one end of it. */
static bool misses_clip(const ks_clip *clip, const double keyed[2], const double part[2])
{
    const double start = ks_min(keyed[0], clip->range[0]);
    const double end = ks_max(keyed[1], clip->range[1]);
    const bool may_touch = start == end || part[0] == part[1];
    const bool is_early = may_touch ? part[1] < start : part[1] <= start;
    const bool is_late = may_touch ? part[0] > end : part[0] >= end;
    return part[0] > part[1] || (is_early && !goes_on(clip, 0)) || (is_late && !goes_on(clip, 1));
}

/* Sets the build's `cut`. */
static bool find_part(Build *build, const Setting *cut, const double keyed[2])
{
    const ks_clip *clip = build->clip;
    ks_report *report = build->report;
    double *part = build->cut;
    for (size_t side = 0; side < 2; side++) {
        part[side] = clip->range[side];
        if (!cut->moments[side].text)
            continue;
        if (!ks_moment_offset(&clip->axis, clip->range[0], &cut->moments[side], &part[side],
                              report))
            return false;
        part[side] = snap_to_key(clip, part[side]);
    }
    if (part[0] > part[1] && cut->moments[0].text && cut->moments[1].text)
        return MISUSE(report, BACKWARD_CUT, cut->text);
    const char *name = strchr(cut->text, '=') ? "" : build->all_keys->name;
    if (misses_clip(clip, keyed, part))
        return FAIL(report, 0,
                    "--cut %s is outside the keys%s%.60s, which run from %s to %s; give times "
                    "between those",
                    cut->text, *name ? " of " : "", name, ks_show_time(report, clip->range[0]).text,
                    ks_show_time(report, clip->range[1]).text);
    return isfinite(part[1] - part[0]) ||
           FAIL(report, 0, "the length of --cut %s overflows; give times that are nearer",
                cut->text);
}

/* Keeps the rows of a list, each of `width` numbers, whose first number is a time in the part. */
static void keep_within(List *list, size_t width, const double part[2])
{
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i += width) {
        if (list->items[i] < part[0] || list->items[i] > part[1])
            continue;
        memmove(list->items + kept, list->items + i, width * sizeof(double));
        kept += width;
    }
    list->count = kept;
}

static bool cut_track(Build *build, Track *track, const double keyed[2])
{
    const double *part = build->cut;
    const ks_curve *whole = track->curve;
    double window[2] = {part[0], part[1]};
    if (!ks_check_range(track, part[0], part[1], build->report))
        return false;
    /* A track that holds needs no keys beyond its own, as long as some track spans the part. */
    if (whole->outside[0] == OUTSIDE_HOLD && part[0] >= keyed[0])
        window[0] = ks_clamp(ks_start(whole), part[0], part[1]);
    if (whole->outside[1] == OUTSIDE_HOLD && part[1] <= keyed[1])
        window[1] = ks_clamp(ks_end(whole), window[0], part[1]);
    const ks_curve *curve = ks_part(&build->clip->pool, whole, window[0], window[1], build->report);
    if (!curve || curve == whole)
        return curve != NULL;
    track->curve = curve;
    track->polygon = NULL;
    track->is_as_read = false;
    track->key_count = curve->wrapper ? curve->count + 1 : ks_count_keys(curve);
    keep_within(&track->key_times, 1, part);
    keep_within(&track->control_points, curve->dimension + 1, part);
    keep_within(&track->raw_keys, curve->dimension + 1, part);
    return true;
}

bool ks_cut_clip(Build *build)
{
    ks_clip *clip = build->clip;
    const Setting *cut = find_cut(build);
    if (!cut)
        return MISUSE(build->report, "the document has no clip for each --cut; read it with the "
                                     "options that its clips are built with");
    double keyed[2] = {INFINITY, -INFINITY};
    for (size_t i = 0; i < clip->track_count; i++) {
        ks_include(keyed, ks_start(clip->tracks[i].curve));
        ks_include(keyed, ks_end(clip->tracks[i].curve));
    }
    if (!find_part(build, cut, keyed))
        return false;
    for (size_t i = 0; i < clip->track_count; i++)
        if (!cut_track(build, &clip->tracks[i], keyed))
            return false;
    double start;
    const double length = build->cut[1] - build->cut[0];
    const Retiming to_zero = ks_retiming(build->cut[0], build->cut[1], 0, length);
    clip->has_range = false; /* the tracks now span it */
    return ks_move_start(build, &(Moment){"0"}, &start) && ks_retime_tracks(build, &to_zero);
}
