/* The columns of a quantity: which tracks have it, what they are called, and their order. */
#ifndef KS_SAMPLE_COLUMNS_H
#define KS_SAMPLE_COLUMNS_H

#include "curve/clip.h"
#include "sample/quantities.h"

#define HIDDEN_COLUMN SIZE_MAX

/* How rotations and angles are shown. */
typedef struct {
    bool has_form;      /* every rotation takes it, and not the one that its file had */
    RotationForm form;  /* its `turn` is always set */
    bool hides_columns; /* those of HIDDEN_ORDER get no name, and HIDDEN_COLUMN as their place */
} ShowOptions;

/* One track's channel, which has no width if the track lacks the quantity. Its columns are not set.
 */
bool ks_plan_channel(Pool *pool, const Track *track, const Quantity *quantity,
                     const ShowOptions *show, Channel *channel);
/* Fills in a channel for each track, and adds the names of their columns. The channels are not yet
 * prepared. */
bool ks_plan_columns(Pool *pool, const ks_clip *clip, const Quantity *quantity,
                     const ShowOptions *show, Channel *channels, Names *names);
/* Puts all hidden columns of some channels in one `place`. Returns whether there were any. */
bool ks_place_hidden(const Channel *channels, size_t count, size_t place);
/* Prepares a track's channel, with a note if it depends on a guess. */
bool ks_prepare_channel(Pool *pool, const Track *track, Channel *channel, ks_report *report);

#endif
