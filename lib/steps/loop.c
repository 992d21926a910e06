/* --loop: makes each track but the travel end as it starts. */
#include "steps/steps.h"
#include "wrap/edits.h"

/* A whole turn of a component that is an angle; otherwise 0. */
static double turn_of(const ks_clip *clip, const Track *track, size_t component)
{
    if (*ks_target_of(&clip->targets, track->drives[component])->order)
        return 360;
    return track->turns ? track->turns[component] : 0;
}

static bool loop_values(Build *build, Track *track)
{
    const ks_clip *clip = build->clip;
    double *drift = ks_find_drift(build, track->curve);
    if (!drift)
        return false;
    for (size_t c = 0; c < track->curve->dimension; c++) {
        /* A wheel that ends whole turns from its start has already closed its loop. */
        const double turn = turn_of(clip, track, c);
        if (turn > 0)
            drift[c] = remainder(drift[c], turn);
        if (ks_target_of(&clip->targets, track->drives[c])->is_discrete)
            drift[c] = 0;
    }
    return ks_take_drift(build, track, drift);
}

/* Whether a rotation is the same at both ends of a range, but for its sign and rounding. */
static bool ends_meet(const ks_curve *curve, const double range[2])
{
    Jet start[LANES];
    Jet end[LANES];
    double apart = 0;
    double apart_negated = 0;
    ks_curve_jets(curve, range[0], range[0], 0, 0, start);
    ks_curve_jets(curve, range[1], range[1], 0, 0, end);
    for (size_t c = 0; c < 4; c++) {
        apart = ks_max(apart, fabs(end[c].value - start[c].value));
        apart_negated = ks_max(apart_negated, fabs(end[c].value + start[c].value));
    }
    return ks_min(apart, apart_negated) <= 4 * DBL_EPSILON;
}

static bool loop_rotation(Build *build, Track *track)
{
    if (ends_meet(track->curve, build->clip->range))
        return true;
    const ks_curve *curve = ks_over_clip(build, track);
    return curve &&
           ks_edit_track(track, ks_close_rotation(&build->clip->pool, curve, build->report));
}

bool ks_loop_clip(Build *build)
{
    ks_clip *clip = build->clip;
    const bool *is_travel = ks_find_travel(build);
    if (!is_travel)
        return false;
    for (size_t i = 0; i < clip->track_count; i++) {
        Track *track = &clip->tracks[i];
        if (is_travel[i] || ks_only_steps(track->curve))
            continue;
        if (!(track->curve->is_rotation ? loop_rotation(build, track) : loop_values(build, track)))
            return false;
    }
    return true;
}
