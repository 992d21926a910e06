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

/* One clip on its way into another. */
typedef struct {
    Build *build;
    const ClipKeys *all; /* of the other clip */
    const Scene *scene;  /* likewise */
    ClipKeys picked;     /* its tracks that have not yet found a twin; NULL where they have */
    Keys **twins;        /* for each of the clip's own tracks; NULL where the other lacks it */
} Mixing;

/* The node of the other scene at which one of the clip's own tracks rests; NULL if none. */
static const SceneNode *rest_there(const Mixing *mixing, const Track *track)
{
    return ks_rest_node(mixing->scene, ks_track_target(mixing->build->clip, track));
}

/* The same for one of the other clip's tracks, in the clip's own scene. */
static const SceneNode *rest_here(const Mixing *mixing, const Keys *keys)
{
    return ks_rest_node(ks_scene_of(mixing->build->clip->model),
                        ks_target_of(&mixing->all->targets, keys->components->drive));
}

/* Picks the other clip's tracks. --track may name one that it lacks, so while they are picked it
 * has a stand-in, with no keys, for each track that can rest there. */
static bool pick_others(Mixing *mixing)
{
    Build *build = mixing->build;
    const ks_clip *clip = build->clip;
    Pool *scratch = &build->scratch;
    ClipKeys all = {.name = mixing->all->name};
    Names names = {0};
    for (size_t i = 0; i < mixing->all->track_count; i++)
        if (!ks_clip_keys_add(scratch, &all, mixing->all->tracks[i]) ||
            ks_names_add(scratch, &names, ks_span(all.tracks[i]->name)) == NOT_FOUND)
            return false;
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        const bool is_lacking = ks_names_find(&names, ks_span(track->name)) == NOT_FOUND;
        if (is_lacking && rest_there(mixing, track) &&
            !ks_clip_keys_add(scratch, &all,
                              ks_keys_new(scratch, track->name, 0, track->curve->dimension)))
            return false;
    }
    ClipKeys *picked = &mixing->picked;
    if (!ks_pick_tracks(scratch, &all, build->flags, picked, build->report))
        return false;
    while (picked->track_count > 0 && picked->tracks[picked->track_count - 1]->count == 0)
        picked->track_count--;
    return true;
}

/* Moves each of the other clip's tracks to its twin's place. */
static void match_tracks(Mixing *mixing)
{
    const ks_clip *clip = mixing->build->clip;
    const ClipKeys *other = &mixing->picked;
    for (size_t i = 0; i < clip->track_count; i++)
        for (size_t k = 0; k < other->track_count && !mixing->twins[i]; k++) {
            Keys **keys = &other->tracks[(i + k) % other->track_count];
            if (*keys && is_twin(&clip->tracks[i], *keys)) {
                mixing->twins[i] = *keys;
                *keys = NULL;
            }
        }
}

/* Whether the clip has a track for the same property as some keys, though it is not their twin: a
 * mesh may have other morph targets in the other file. */
static bool has_rival(const Mixing *mixing, const Keys *keys)
{
    const ks_clip *clip = mixing->build->clip;
    const Target *target = ks_target_of(&mixing->all->targets, keys->components->drive);
    for (size_t i = 0; i < clip->track_count; i++) {
        const Target *own = ks_track_target(clip, &clip->tracks[i]);
        if (own->path == target->path && is_same_name(own->name, target->name))
            return true;
    }
    return false;
}

/* Fails if a track has neither a twin nor a rest pose to be mixed with. */
static bool check_matches(const Mixing *mixing)
{
    Build *build = mixing->build;
    const ks_clip *clip = build->clip;
    Listing lacking = {""};
    for (size_t i = 0; i < clip->track_count; i++)
        if (!mixing->twins[i] && !rest_there(mixing, &clip->tracks[i]))
            ks_listing_add(&lacking, clip->tracks[i].label);
    ClipKeys unmatched = {.name = ""};
    for (size_t i = 0; i < mixing->picked.track_count; i++) {
        Keys *keys = mixing->picked.tracks[i];
        if (keys && (!rest_here(mixing, keys) || has_rival(mixing, keys)) &&
            !ks_clip_keys_add(&build->scratch, &unmatched, keys))
            return false;
    }
    if (!*lacking.text && unmatched.track_count == 0)
        return true;
    const Listing extra = ks_list_tracks(&unmatched);
    return FAIL(build->report, 0,
                "its tracks do not match those of %.100s in name, size or kind: unmatched there "
                "are %.300s, and here %.300s; pick the common ones with --track or --columns",
                clip->source, *lacking.text ? lacking.text : "none",
                *extra.text ? extra.text : "none");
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

/* Gives the clip a track like one that only the other has, at its own rest pose. */
static bool add_resting_track(const Mixing *mixing, const Keys *keys, const Track *like)
{
    ks_clip *clip = mixing->build->clip;
    const SceneNode *node = rest_here(mixing, keys);
    const Path path = ks_target_of(&mixing->all->targets, keys->components->drive)->path;
    const Target target = {path,
                           keys->dimension,
                           node->name,
                           true,
                           (size_t)(node - ks_scene_of(clip->model)->nodes),
                           .channel = NOT_FOUND};
    const uint32_t number = ks_add_target(&clip->pool, &clip->targets, &target);
    Drive *drives = ks_alloc(&clip->pool, keys->dimension, sizeof *drives);
    if (!number || !drives)
        return false;
    for (uint32_t c = 0; c < keys->dimension; c++)
        drives[c] = (Drive){number, c};
    Track *track = &clip->tracks[clip->track_count++];
    *track = *like;
    track->drives = drives;
    track->curve = ks_rest_curve(&clip->pool, node, path, like->curve, clip->range[0]);
    return track->curve != NULL;
}

/* Fits the other clip's tracks, each in the place of the one that it is mixed into. A place whose
 * track it lacks is left empty. */
static bool fit_others(const Mixing *mixing, Track *others)
{
    Build *build = mixing->build;
    ks_clip *clip = build->clip;
    for (size_t i = 0; i < clip->track_count; i++) {
        if (!mixing->twins[i])
            continue;
        const Keys *keys = line_up(&build->scratch, &clip->tracks[i], mixing->twins[i]);
        if (!keys || !ks_build_track(build, keys, &others[i]))
            return false;
    }
    for (size_t i = 0; i < mixing->picked.track_count; i++) {
        const Keys *keys = mixing->picked.tracks[i];
        Track *other = &others[clip->track_count];
        if (keys &&
            (!ks_build_track(build, keys, other) || !add_resting_track(mixing, keys, other)))
            return false;
    }
    return true;
}

/* The range of the other clip: its format's, or else that of its tracks. */
static void measure_others(const Mixing *mixing, const Track *others, double range[2])
{
    memcpy(range, mixing->all->range, sizeof mixing->all->range);
    double keyed[2] = {INFINITY, -INFINITY};
    for (size_t i = 0; i < mixing->build->clip->track_count; i++) {
        if (!others[i].curve)
            continue;
        ks_include(keyed, ks_start(others[i].curve));
        ks_include(keyed, ks_end(others[i].curve));
    }
    if (!mixing->all->has_range && keyed[0] <= keyed[1])
        memcpy(range, keyed, sizeof keyed);
}

static bool mix_tracks(const Mixing *mixing, const Track *others, const Setting *blend)
{
    ks_clip *clip = mixing->build->clip;
    Blend mix = {.range = {clip->range[0], clip->range[1]},
                 .weights = {blend->number, blend->second}};
    measure_others(mixing, others, mix.other_range);
    for (size_t i = 0; i < clip->track_count; i++) {
        Track *track = &clip->tracks[i];
        mix.base = track->curve;
        mix.other = others[i].curve;
        if (!mix.other)
            mix.other =
                ks_rest_curve(&clip->pool, rest_there(mixing, track),
                              ks_track_target(clip, track)->path, mix.base, mix.other_range[0]);
        if (!mix.other ||
            !ks_replace_curve(track, ks_blend(&clip->pool, &mix, mixing->build->report), "blend"))
            return false;
    }
    return true;
}

static bool mix_in(Build *build, const ks_document *document, const Setting *blend)
{
    ks_clip *clip = build->clip;
    ks_report *report = build->report;
    if (!ks_check_one_clip(document, "name one as in --blend W:FILE#CLIP", report))
        return false;
    if (document->clips->fault)
        return FAIL(report, 0, "%s", document->clips->fault);
    Mixing mixing = {build, document->clips, ks_scene_of(document->model),
                     .twins = ks_alloc(&build->scratch, clip->track_count, sizeof(Keys *))};
    if (!mixing.twins || !pick_others(&mixing))
        return false;
    match_tracks(&mixing);
    if (!check_matches(&mixing))
        return false;
    const size_t most = clip->track_count + mixing.picked.track_count;
    Track *others = ks_alloc(&build->scratch, most, sizeof *others);
    Track *tracks = ks_resize(&clip->pool, clip->tracks, most, sizeof *tracks);
    if (!tracks)
        return false;
    clip->tracks = tracks;
    report->origin = document->clips->axis.origin;
    return others && fit_others(&mixing, others) && mix_tracks(&mixing, others, blend);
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
