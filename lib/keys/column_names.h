/* What the name of a column or a member says that it holds. */
#ifndef KS_KEYS_COLUMN_NAMES_H
#define KS_KEYS_COLUMN_NAMES_H

#include <stdint.h>

#include "base/text.h"

/* How strongly a name says "time": 0 is best, and -1 is not at all. */
int ks_time_rank(Span name);
enum { FRAME_RANK = 5 };
/* The same for the names that are a time only in a column that rises. */
int ks_weak_time_rank(Span name);
/* Whether a name is that of a frame's number, such as frameIndex. */
bool ks_names_frame_number(Span name);
/* Whether it is that, or says that a time column counts frames. */
bool ks_names_frames(Span name);
/* Whether a name is that of a share of the whole time, such as offset or percent. */
bool ks_names_progress(Span name);
/* Whether a time column's name or unit says frames or fractions of a second. */
bool ks_names_other_unit(Span name);

/* Whether a name says that it shapes a curve, as a handle or an ease does. */
bool ks_names_shaping(const char *name);

/* Whether a name says a length of time. */
bool ks_names_duration(const char *name);
/* Whether a name, without the character at `place`, says "rotation". */
bool ks_names_rotation(const char *name, size_t place);
/* Whether a name is qx, qy, qz or qw, bare or after a prefix such as "head." */
bool ks_names_plain_quaternion(const char *name);
/* Finds which of four names are x, y, z and w. False, with w last, if they do not say. */
bool ks_find_axes(const char *const names[4], uint8_t axes[4]);

#endif
