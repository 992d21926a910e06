/* What --reduce allows each track, and the note on what it did. */
#ifndef KS_SHRINK_TALLY_H
#define KS_SHRINK_TALLY_H

#include "options/bounds.h"
#include "scene/distance.h"

/* The bound of a curve that is reduced alone. It is NaN when out of memory. */
double ks_allowed(Pool *pool, const Allowance *allowance, const ks_curve *curve);
/* Takes account of such a curve's error. */
void ks_tally_error(Tally *tally, const Allowance *allowance, double bound, double error);
/* Takes account of how far the scene moves when a rig gets other curves. */
bool ks_tally_scene(Tally *tally, const RigPair *pair, const double range[2], ks_report *report);
void ks_add_tally(Tally *tally, const Tally *other);
/* `clip` is "" for a model, or a clip with no name. */
void ks_note_tally(ks_report *report, const Tally *tally, const Allowance *allowance,
                   const char *clip);
/* Fails unless an allowance of a share suits a skeleton. */
bool ks_check_scene_allowance(const Allowance *allowance, ks_report *report);

#endif
