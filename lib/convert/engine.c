#include "convert/engine.h"

#include <float.h>
#include <math.h>

SegmentStyle ks_engine_style(const ks_curve *curve)
{
    SegmentStyle style = SEGMENT_STEP;
    for (size_t i = ks_next_lasting(curve, 0); i < curve->count;
         i = ks_next_lasting(curve, i + 1)) {
        const bool is_nlerp = ks_segment_kind(curve, i) == KIND_NLERP;
        style = ks_richer_style(style, is_nlerp ? SEGMENT_CURVE : ks_segment_style(curve, i));
    }
    return style;
}

bool ks_suits_engine(const ks_curve *curve)
{
    if (ks_segment_kind(curve, 0) == KIND_OTHER)
        return false;
    /* An engine's cubics are by components, so a slerp has no place among them. */
    const bool is_cubic = ks_engine_style(curve) == SEGMENT_CURVE;
    for (size_t i = ks_next_lasting(curve, 0); i < curve->count;
         i = ks_next_lasting(curve, i + 1)) {
        const SegmentKind kind = ks_segment_kind(curve, i);
        if (ks_is_warped(curve, i) || kind == KIND_SQUAD || (is_cubic && kind == KIND_SLERP))
            return false;
    }
    return true;
}

/* The floats that its keys take. A step among lines or cubics needs a second key for its jump. */
static size_t count_floats(const ks_curve *curve)
{
    const SegmentStyle style = ks_engine_style(curve);
    const size_t keys = style == SEGMENT_STEP ? ks_count_keys(curve) : curve->count + 1;
    return keys * (1 + curve->dimension * (style == SEGMENT_CURVE ? 3 : 1));
}

const ks_curve *ks_reduce_for_engine(Pool *pool, Pool *scratch, const ks_curve *curve,
                                     const EngineNeeds *needs, double *error, ks_report *report)
{
    const double rounding = 2 * FLT_EPSILON * curve->magnitude * sqrt((double)curve->dimension);
    if (needs->bound < 2 * rounding) {
        ks_error(
            report, KS_ERROR_DATA, 0,
            "a bound of %s is lost in the rounding of float32 values near %s; give at least %s",
            ks_show_briefly(needs->bound).text, ks_show_briefly(curve->magnitude).text,
            ks_show_briefly(2.1 * rounding).text);
        return NULL;
    }
    const bool is_cubic = !curve->wrapper && ks_engine_style(curve) == SEGMENT_CURVE;
    const bool may_stay =
        ks_suits_engine(curve) && (is_cubic ? needs->takes_cubics : needs->takes_lines);
    const ks_curve *best = may_stay ? curve : NULL;
    *error = 0;
    for (int cubics = 0; cubics < 2; cubics++) {
        if (cubics ? !needs->takes_cubics : !needs->takes_lines && needs->takes_cubics)
            continue;

        double own;
        const ks_curve *tried =
            ks_reduce(pool, scratch, curve,
                      &(ReduceOptions){needs->bound - rounding,
                                       cubics ? REDUCE_TO_HERMITE : REDUCE_TO_LINEAR, true},
                      &own, report);
        if (!tried)
            return NULL;
        if (!best || count_floats(tried) < count_floats(best)) {
            best = tried;
            *error = own;
        }
    }
    return best;
}
