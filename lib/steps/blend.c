/* --blend: reads another clip, matches its tracks by name, and mixes them in. */
#include <math.h>
#include <string.h>

#include "base/accents.h"
#include "steps/steps.h"
#include "wrap/wrap.h"

static bool is_same_name(const char *a, const char *b)
{
    return ks_same_letters(ks_span(a), ks_span(b));
}

static size_t find_component(const Keys *keys, const char *name, size_t likely)
{
    for (size_t i = 0; i < keys->dimension; i++)
        if (is_same_name(keys->components[(likely + i) % keys->dimension].name, name))
            return (likely + i) % keys->dimension;
    return NOT_FOUND;
}

/* A lone component's name says nothing in a named track, and is all there is in an unnamed one. */
static bool is_twin(const Track *track, const Keys *keys)
{
    if (track->curve->dimension != keys->dimension ||
        track->curve->is_rotation != keys->is_rotation)
        return false;
    if (keys->dimension == 1)
        return is_same_name(track->label, *keys->name ? keys->name : keys->components->name);
    bool same = is_same_name(track->name, keys->name);
    for (size_t c = 0; c < keys->dimension && same; c++)
        same = find_component(keys, track->names[c], c) != NOT_FOUND;
    return same;
}

static bool refuse_mismatch(const ks_clip *clip, Keys *const *twins, const ClipKeys *other,
                            ks_report *report)
{
    const Listing extra = ks_list_tracks(other);
    Listing lacking = {""};
    for (size_t i = 0; i < clip->track_count; i++)
        if (!twins[i])
            ks_listing_add(&lacking, clip->tracks[i].label);
    return FAIL(report, 0,
                "its tracks do not match those of %.100s in name, size or kind: unmatched there "
                "are %.300s, and here %.300s; pick the common ones with --track or --columns",
                clip->source, *lacking.text ? lacking.text : "none",
                *extra.text ? extra.text : "none");
}

/* Moves each of the other clip's tracks to its twin's place. */
static bool match_tracks(const ks_clip *clip, ClipKeys *other, Keys **twins, ks_report *report)
{
    size_t matched = 0;
    for (size_t i = 0; i < clip->track_count; i++)
        for (size_t k = 0; k < other->track_count && !twins[i]; k++) {
            Keys **keys = &other->tracks[(i + k) % other->track_count];
            if (*keys && is_twin(&clip->tracks[i], *keys)) {
                twins[i] = *keys;
                *keys = NULL;
                matched++;
            }
        }
    return (matched == clip->track_count && matched == other->track_count) ||
           refuse_mismatch(clip, twins, other, report);
}

/* Adds whole turns to an angle, so that the blend starts out the short way round. */
static bool turn_towards(Pool *scratch, const ks_curve *curve, size_t c, size_t count,
                         Component *component)
{
    Jet start[LANES];
    ks_segment_jets(curve, 0, 0, 0, c / LANES * LANES, start);
    const double shift =
        component->turn *
        round((start[c % LANES].value - component->parts[PART_VALUE][0]) / component->turn);
    for (double **part = component->parts; part < component->parts + PART_COUNT; part++)
        if (*part && !(*part = ks_copy_doubles(scratch, *part, count)))
            return false;
    for (size_t i = 0; i < count; i++)
        ks_shift_key(component, i, shift);
    return true;
}

static const Keys *line_up(Pool *scratch, const Track *track, const Keys *keys)
{
    Keys *lined = ks_keys_copy(scratch, keys);
    for (size_t c = 0; lined && c < keys->dimension; c++) {
        lined->components[c] =
            keys->components[keys->dimension == 1 ? 0 : find_component(keys, track->names[c], c)];
        if (lined->components[c].turn > 0 &&
            !turn_towards(scratch, track->curve, c, keys->count, &lined->components[c]))
            return NULL;
    }
    return lined;
}

static bool mix_in(Build *build, const ks_document *document, const Setting *blend)
{
    ks_clip *clip = build->clip;
    Pool *scratch = &build->scratch;
    ks_report *report = build->report;
    ClipKeys picked;
    Keys **twins = ks_alloc(scratch, clip->track_count, sizeof(Keys *));
    ks_clip other = {.tracks = ks_alloc(scratch, clip->track_count, sizeof(Track)),
                     .track_count = clip->track_count};
    if (!twins || !other.tracks ||
        !ks_check_one_clip(document, "name one as in --blend W:FILE#CLIP", report) ||
        (document->clips->fault && !FAIL(report, 0, "%s", document->clips->fault)) ||
        !ks_pick_tracks(scratch, document->clips, build->flags, &picked, report) ||
        !match_tracks(clip, &picked, twins, report))
        return false;
    report->origin = document->clips->axis.origin;
    for (size_t i = 0; i < clip->track_count; i++) {
        const Keys *keys = line_up(scratch, &clip->tracks[i], twins[i]);
        if (!keys || !ks_build_track(build, keys, &other.tracks[i]))
            return false;
    }

    other.has_range = document->clips->has_range;
    memcpy(other.range, document->clips->range, sizeof other.range);
    ks_clip_measure(&other);
    Blend mix = {.range = {clip->range[0], clip->range[1]},
                 .other_range = {other.range[0], other.range[1]},
                 .weights = {blend->number, blend->second}};
    for (size_t i = 0; i < clip->track_count; i++) {
        mix.base = clip->tracks[i].curve;
        mix.other = other.tracks[i].curve;
        if (!ks_replace_curve(&clip->tracks[i], ks_blend(&clip->pool, &mix, report), "blend"))
            return false;
    }
    return true;
}

bool ks_blend_clips(Build *build)
{
    bool ok = true;
    for (const Setting *blend = ks_first_use(build->flags, OPT_BLEND); ok && blend;
         blend = blend->next) {
        ks_document *document =
            ks_read_named(&build->scratch, blend, build->flags, false, build->report);
        ok = document &&
             ks_names_add_all(&build->clip->pool, &build->clip->files, &document->files) &&
             mix_in(build, document, blend);
        ks_report_on(build->report, build->clip);
        if (ok)
            ks_clip_measure(build->clip);
        ks_document_free(document);
    }
    return ok;
}
