/* Curves as engines play them: float32 keys that are all steps, all lines or all cubics. */
#ifndef KS_CONVERT_ENGINE_H
#define KS_CONVERT_ENGINE_H

#include "convert/convert.h"
#include "curve/segments.h"

/* Whether such keys hold the curve exactly, and if so, of which style. */
bool ks_suits_engine(const ks_curve *curve);
SegmentStyle ks_engine_style(const ks_curve *curve);

typedef struct {
    double bound; /* which holds after rounding */
    bool takes_lines, takes_cubics;
} EngineNeeds;

/* The curve within a bound, in the style that takes the fewest bytes. */
const ks_curve *ks_reduce_for_engine(Pool *pool, Pool *scratch, const ks_curve *curve,
                                     const EngineNeeds *needs, double *error, ks_report *report);

#endif
