/* The times of rows that a clip has of its own. */
#ifndef KS_SAMPLE_LISTS_H
#define KS_SAMPLE_LISTS_H

#include "curve/clip.h"

/* Each adds those within a window; the first two also sort the list. */
bool ks_list_keys(Pool *pool, const ks_clip *clip, const Window *window, List *list);
/* A clip that is from no table has its keys as its rows. */
bool ks_list_table_rows(Pool *pool, const ks_clip *clip, const Window *window, List *list);
bool ks_list_within(Pool *pool, const List *times, const Window *window, List *list);

#endif
