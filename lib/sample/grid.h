/* The times of the rows. Each follows from its row's index alone. */
#ifndef KS_SAMPLE_GRID_H
#define KS_SAMPLE_GRID_H

#include "convert/convert.h"
#include "core/values.h"
#include "curve/clip.h"

typedef struct {
    size_t count;
    double from, to;    /* the least and greatest time */
    double times, over; /* an even grid: row i is at from + i * times / over */
    size_t per;         /* or with a list, this many rows from each of its times to the next */
    List list, probes;  /* see Rows for the probes */
    bool meets_end;     /* the last row is taken at `to`, if it is not before it */
    double last_shown;  /* and this is the time that it shows */
    double gap;         /* the least distance between different rows; infinite if there is none */
} Grid;

/* Whether a flag chooses the rows. */
bool ks_has_grid(const Setting *flags);
/* --from and --to, with `range` for those that are not given. */
bool ks_flag_window(const Setting *flags, const double range[2], Window *window, ks_report *report);
/* Fails where a range leaves a track that has --extrapolate error. */
bool ks_check_range(const Track *track, double from, double to, ks_report *report);

bool ks_grid_new(Pool *pool, const ks_clip *clip, const Setting *flags, Grid *grid,
                 ks_report *report);
void ks_grid_times(const Grid *grid, size_t first, size_t count, double *times);
/* The least step between different neighbours; infinite if there is none. */
double ks_least_gap(const double *times, size_t count);

/* Times one `spacing` of arc length apart. Sets *meets_end if the last is at the window's end. */
bool ks_space_evenly(Pool *pool, const ks_clip *clip, const Window *window, double spacing,
                     List *times, bool *meets_end, ks_report *report);
/* The whole steps in a span. A last one that falls short by a thousandth of a step counts. */
bool ks_count_steps(double steps, size_t *count, bool *meets_end, ks_report *report);

#endif
