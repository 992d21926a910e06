/* --reduce. For an engine's file, each track takes the kind of keys that is the fewest bytes. */
#include "convert/engine.h"
#include "curve/segments.h"
#include "flags/write_options.h"
#include "options/values.h"
#include "steps/steps.h"

static const ks_curve *reduce_curve(Build *build, const Format *format, const ks_curve *curve,
                                    ReduceTo *kind, double *error)
{
    const Setting *asked = &build->flags[OPT_REDUCE_TO];
    const double bound = ROUNDING_ROOM * build->flags[OPT_REDUCE].number;
    Pool scratch = {0};
    *kind = ks_setting_is(asked, REDUCE_TO_LINEAR) ? REDUCE_TO_LINEAR : REDUCE_TO_HERMITE;
    const ks_curve *result = NULL;
    if (format->holds & HOLDS_ANIMATION) {
        const EngineNeeds needs = {bound, !asked->given || *kind == REDUCE_TO_LINEAR,
                                   (!asked->given || *kind == REDUCE_TO_HERMITE) &&
                                       (format->has_cubic_rotations || !curve->is_rotation)};
        result =
            ks_reduce_for_engine(&build->clip->pool, &scratch, curve, &needs, error, build->report);
        *kind = result && ks_engine_style(result) != SEGMENT_CURVE ? REDUCE_TO_LINEAR
                                                                   : REDUCE_TO_HERMITE;
    } else {
        result = ks_reduce(&build->clip->pool, &scratch, curve, &(ReduceOptions){bound, *kind},
                           error, build->report);
    }
    ks_pool_free(&scratch);
    return result;
}

bool ks_reduce_tracks(Build *build)
{
    ks_clip *clip = build->clip;
    const Format *format = ks_write_options(build->flags).format;
    size_t before = 0;
    size_t after = 0;
    double largest = 0;
    for (Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        const List raw_keys = track->raw_keys;
        double error = 0;
        ReduceTo kind;
        const ks_curve *curve = reduce_curve(build, format, track->curve, &kind, &error);
        before += track->key_count;
        if (!ks_replace_curve(track, curve, ks_option_word(ks_option(OPT_REDUCE_TO), kind)))
            return false;
        track->raw_keys = raw_keys;
        track->key_count = ks_count_keys(curve);
        after += track->key_count;
        largest = ks_max(largest, error);
    }
    ks_note(build->report, 0, "reduced %zu keys to %zu%s%.60s; the largest error is %s", before,
            after, *clip->name ? " in " : "", clip->name, ks_show_briefly(largest).text);
    return true;
}
