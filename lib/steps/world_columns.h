/* --columns under --world. Without that step, the reader has applied it. */
#ifndef KS_STEPS_WORLD_COLUMNS_H
#define KS_STEPS_WORLD_COLUMNS_H

#include "steps/steps.h"

/* Drops the tracks that have none of the columns, and hides the other columns of the rest. */
bool ks_pick_world_columns(Build *build);

#endif
