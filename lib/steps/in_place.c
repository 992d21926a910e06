/* --in-place: takes the travel out of a clip, and leaves its sway and bob. */
#include "steps/steps.h"

static bool is_translation(const ks_clip *clip, const Track *track, size_t component)
{
    return ks_target_of(&clip->targets, track->drives[component])->path == PATH_TRANSLATION;
}

static bool has_translation(const ks_clip *clip, const Track *track)
{
    for (size_t c = 0; c < track->curve->dimension; c++)
        if (is_translation(clip, track, c))
            return true;
    return false;
}

bool ks_keep_in_place(Build *build)
{
    ks_clip *clip = build->clip;
    /* With no tree of nodes, nothing is above any translation. */
    const bool has_tree = ks_scene_of(clip->model)->count > 0;
    const bool *is_travel = ks_find_travel(build);
    if (!is_travel)
        return false;
    bool has_found = false;
    for (size_t i = 0; i < clip->track_count; i++) {
        Track *track = &clip->tracks[i];
        if (has_tree ? !is_travel[i] : !has_translation(clip, track))
            continue;
        has_found = true;
        double *drift = ks_find_drift(build, track->curve);
        if (!drift)
            return false;
        for (size_t c = 0; c < track->curve->dimension; c++)
            if (!is_translation(clip, track, c))
                drift[c] = 0;
        if (!ks_take_drift(build, track, drift))
            return false;
    }
    return has_found || has_tree ||
           FAIL(build->report, 0,
                "--in-place needs a position, such as the columns x and y, and there is none; "
                "--loop takes the drift out of any track");
}
