/* --speed, --duration and --start: one change of time for all of a clip's tracks. */
#include <math.h>

#include "steps/steps.h"
#include "time/moment.h"
#include "wrap/wrap.h"

bool ks_move_start(Build *build, const Moment *given, double *start)
{
    ks_clip *clip = build->clip;
    TimeAxis *axis = &clip->axis;
    Moment moment = *given;
    Spelling spelling = {0};
    if (!ks_moment_number(axis, clip->range[0], &moment, &spelling, build->report))
        return false;
    const bool leaves_dates = axis->spelling.kind == TIME_DATE && spelling.kind == TIME_NUMBER &&
                              fabs(moment.value) < LARGE_TIME;
    if (leaves_dates || (axis->spelling.kind != TIME_DATE && spelling.kind == TIME_DATE)) {
        axis->spelling = spelling;
        axis->midnight = 0;
        axis->own_name = NULL;
    }
    axis->origin =
        fabs(moment.value) >= LARGE_TIME && fabs(moment.value) <= 0x1p63 ? floor(moment.value) : 0;
    axis->is_long &= axis->origin != 0;
    axis->is_fine &= axis->origin != 0;
    *start = ks_axis_offset(axis, moment.value, moment.residue);
    ks_report_on(build->report, clip);
    return true;
}

static bool retime_track(Pool *pool, Track *track, const Retiming *retiming, ks_report *report)
{
    const size_t width = track->curve->dimension + 1;
    if (retiming->from[0] == retiming->to[0] && retiming->from[1] == retiming->to[1])
        return true;
    track->is_composed = track->is_as_read = false;
    for (size_t i = 0; i < track->key_times.count; i++)
        track->key_times.items[i] = ks_retimed(retiming, track->key_times.items[i]);
    ks_list_sort_unique(&track->key_times);
    for (size_t i = 0; i < track->control_points.count; i += width)
        track->control_points.items[i] = ks_retimed(retiming, track->control_points.items[i]);
    for (size_t i = 0; i < track->raw_keys.count; i += width)
        track->raw_keys.items[i] = ks_retimed(retiming, track->raw_keys.items[i]);
    return (track->curve = ks_retime(pool, track->curve, retiming, report)) &&
           (!track->polygon ||
            (track->polygon = ks_retime(pool, track->polygon, retiming, report)));
}

bool ks_retime_tracks(Build *build, const Retiming *retiming)
{
    ks_clip *clip = build->clip;
    clip->range[0] = retiming->to[0];
    clip->range[1] = retiming->to[1];
    for (size_t i = 0; i < clip->track_count; i++)
        if (!retime_track(&clip->pool, &clip->tracks[i], retiming, build->report))
            return false;
    return true;
}

/* Those who give --start with --from or --to often mean the keys' own times, and get only a hold.
 */
static bool note_missed_range(const Build *build)
{
    const ks_clip *clip = build->clip;
    const Setting *flags = build->flags;
    const Moment *asked[] = {flags[OPT_FROM].moments, flags[OPT_TO].moments};
    const double slack = FLT_EPSILON * (clip->range[1] - clip->range[0]);
    if (!flags[OPT_START].given || flags[OPT_STREAM].given || flags[OPT_CUT].given)
        return true;
    for (size_t i = 0; i < 2; i++) {
        double t = clip->range[i];
        if (asked[i] && !ks_moment_offset(&clip->axis, clip->range[0], asked[i], &t, build->report))
            return false;
        const bool is_late = t > clip->range[1] + slack;
        const bool is_outside = is_late || t < clip->range[0] - slack;
        if (!is_outside || clip->tracks->curve->outside[is_late] != OUTSIDE_HOLD)
            continue;
        ks_note(build->report, 0,
                "--from and --to are times after --start, when the keys run from %s to %s; for a "
                "part by the keys' own times, give --cut %s..%s in their place",
                ks_show_time(build->report, clip->range[0]).text,
                ks_show_time(build->report, clip->range[1]).text, asked[0] ? asked[0]->text : "",
                asked[1] ? asked[1]->text : "");
        break;
    }
    return true;
}

bool ks_retime_clip(Build *build)
{
    const Setting *flags = build->flags;
    ks_clip *clip = build->clip;
    if (clip->rows.is_retimed ||
        (!flags[OPT_SPEED].given && !flags[OPT_DURATION].given && !flags[OPT_START].given))
        return true;
    const double speed = flags[OPT_SPEED].given ? flags[OPT_SPEED].number : 1;
    const double span = clip->range[1] - clip->range[0];
    double length = span / fabs(speed);
    double start = clip->range[0];
    if ((flags[OPT_DURATION].given &&
         !ks_moment_duration(&clip->axis, flags[OPT_DURATION].moments, &length, build->report)) ||
        (flags[OPT_START].given && !ks_move_start(build, flags[OPT_START].moments, &start)))
        return false;
    if (span == 0 && length > 0)
        return FAIL(
            build->report, 0,
            "the clip is one moment, which no speed makes longer; drop --duration, and give --to");
    if (!isfinite((start + length) * span) || (span > 0 && start + length == start))
        return FAIL(build->report, 0,
                    "a length of %s does not fit times near %s; give another --speed, --duration "
                    "or --start",
                    ks_show_briefly(length).text, ks_show_time(build->report, start).text);
    const Retiming retiming =
        ks_retiming(clip->range[speed < 0], clip->range[speed > 0], start, length);
    clip->rows.is_retimed = true;
    clip->rows.retiming = retiming;
    return ks_retime_tracks(build, &retiming) && note_missed_range(build);
}
