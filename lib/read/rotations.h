/* Finds the rotations among a track's components, by their names and lengths. */
#ifndef KS_READ_ROTATIONS_H
#define KS_READ_ROTATIONS_H

#include "read/builder.h"

/* `rotations` is as for ks_add_tracks, and comes in with those that flags have named. `is_table`
 * says that --quaternion can name the others. */
bool ks_find_rotations(Reader *reader, const Keys *keys, bool is_table, size_t *rotations);

#endif
