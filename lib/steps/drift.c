/* What --in-place and --loop share: how far a track ends from its start, and taking that away. */
#include "steps/steps.h"
#include "wrap/edits.h"

double *ks_find_drift(Build *build, const ks_curve *curve)
{
    const double *range = build->clip->range;
    double *drift = ks_doubles(&build->scratch, curve->dimension);
    for (size_t first = 0; drift && first < curve->dimension; first += LANES) {
        Jet start[LANES];
        Jet end[LANES];
        ks_curve_jets(curve, range[0], range[0], 0, first, start);
        ks_curve_jets(curve, range[1], range[1], 0, first, end);
        for (size_t c = 0; c < ks_lanes(curve, first); c++)
            drift[first + c] = end[c].value - start[c].value;
    }
    return drift;
}

const ks_curve *ks_over_clip(Build *build, const Track *track)
{
    ks_clip *clip = build->clip;
    return ks_part(&clip->pool, track->curve, clip->range[0], clip->range[1], build->report);
}

bool ks_edit_track(Track *track, const ks_curve *curve)
{
    const List key_times = track->key_times;
    if (!ks_replace_curve(track, curve, NULL))
        return false;
    track->key_times = key_times;
    track->control_points.count = 0;
    return true;
}

bool ks_take_drift(Build *build, Track *track, const double *drift)
{
    const double noise = 4 * DBL_EPSILON * track->curve->magnitude;
    if (ks_norm(drift, track->curve->dimension) <= noise)
        return true;
    const ks_curve *curve = ks_over_clip(build, track);
    return curve &&
           ks_edit_track(track, ks_less_drift(&build->clip->pool, curve, drift, build->report));
}
