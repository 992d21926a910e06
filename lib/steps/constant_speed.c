/* --constant-speed, and the ease of the whole path that --ease is beside it. */
#include "flags/write_options.h"
#include "steps/steps.h"
#include "wrap/edits.h"

bool ks_even_out_speeds(Build *build)
{
    ks_clip *clip = build->clip;
    ks_report *report = build->report;
    const Setting *along = &build->flags[OPT_ALONG];
    const Arc *guide = NULL;
    if (along->given) {
        const ks_curve *path =
            ks_path_along(&clip->pool, clip, along->text, clip->range[0], clip->range[1], report);
        if (!path || !(guide = ks_arc_new(&clip->pool, path, report)))
            return false;
        if (ks_arc_total(guide) == 0)
            return FAIL(
                report, 0,
                "--along '%.60s' never moves, so it has no speed to even out; name other columns",
                along->text);
    } else if (clip->track_count > 1) {
        const char *first = ks_shell_word(&clip->pool, *clip->tracks->name ? clip->tracks->name
                                                                           : clip->tracks->label);
        if (!first)
            return false;
        ks_guess(report, 0,
                 "each track moves evenly along its own path, so they drift apart; --along %s "
                 "retimes them all by that one",
                 first);
    }
    for (Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        const ks_curve *curve = guide ? ks_follow(&clip->pool, track->curve, guide, report)
                                      : ks_constant_speed(&clip->pool, track->curve, report);
        if (!ks_replace_curve(track, curve, NULL))
            return false;
    }
    return true;
}

bool ks_ease_paths(Build *build)
{
    ks_clip *clip = build->clip;
    const Setting *flag = &build->flags[OPT_EASE];
    Ease ease;
    if (!flag->given || !ks_ease_parse(ks_span(flag->text), &ease))
        return true;
    /* The outline of a whole path has no times, and stays exact without the ease. */
    const bool is_whole = !build->flags[OPT_FROM].given && !build->flags[OPT_TO].given;
    if (is_whole && ks_write_options(build->flags).format->holds & HOLDS_OUTLINE)
        return true;
    for (Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++)
        if (!ks_replace_curve(track, ks_ease_whole(&clip->pool, track->curve, &ease, build->report),
                              NULL))
            return false;
    return true;
}
