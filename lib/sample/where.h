/* --where: the times at which a column has a value. */
#ifndef KS_SAMPLE_WHERE_H
#define KS_SAMPLE_WHERE_H

#include "sample/columns.h"
#include "sample/grid.h"

/* Lists the times in roots[0], in order, and their anchors in roots[1]. */
bool ks_find_where(Pool *pool, const ks_clip *clip, const GridOptions *options,
                   const ShowOptions *show, List roots[2], ks_report *report);

#endif
