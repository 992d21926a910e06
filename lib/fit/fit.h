/* Keys into a curve: the entry to this folder. */
#ifndef KS_FIT_FIT_H
#define KS_FIT_FIT_H

#include "curve/clip.h"
#include "fit/fitting.h"

/* Fits one track. What the track keeps is allocated in `pool`, and the rest in `scratch`. */
bool ks_fit_track(Pool *pool, Pool *scratch, const Keys *keys, const FitOptions *options,
                  Track *track, ks_report *report);

#endif
