/* The times of the rows. Each follows from its row's index alone. */
#ifndef KS_SAMPLE_GRID_H
#define KS_SAMPLE_GRID_H

#include "convert/convert.h"
#include "curve/clip.h"

/* Times in a flag. */
typedef struct {
    const Moment *items;
    size_t count;
} Moments;

/* A part of an even grid whose end is not yet known. */
typedef struct {
    double from; /* of the whole grid */
    double to;   /* its rows are before this time, unless it is the last */
    size_t done; /* the rows of earlier parts */
    bool is_last;
} GridPart;

/* Where rows are asked for. */
typedef struct {
    GridKind kind;
    size_t count;         /* of the rows, or of those in each segment */
    double times, over;   /* the step is times / over */
    const Moment *step;   /* in place of those, for --step */
    double distance;      /* the spacing, or the tolerance */
    const char *along;    /* the columns in which the spacing is measured; NULL for all */
    const char *equation; /* of --where, whose value is `level` */
    double level;
    const List *roots; /* its times and their anchors, once they are found */
    Moments list;
    bool is_list_a_table;    /* its file had several rows and columns */
    const Moment *from, *to; /* NULL for the clip's own */
    Endpoint endpoint;
    const double *within; /* a range outside which rows are left out; NULL for none */
    const GridPart *part; /* in place of `from` and `to`; NULL for a whole grid */
} GridOptions;
typedef struct {
    size_t count;
    size_t skipped;     /* the rows of an even grid that come before the first */
    double from, to;    /* the least and greatest time */
    double times, over; /* an even grid: row i is at from + i * times / over */
    size_t per;         /* or with a list, this many rows from each of its times to the next */
    List list, anchors; /* see Rows for the anchors */
    bool meets_end;     /* the last row is taken at `to`, if it is not before it */
    double last_shown;  /* and this is the time that it shows */
    double least_step;  /* the least distance between different rows; infinite if there is none */
} Grid;

/* A flag's times on a clip's axis. */
bool ks_list_moments(Pool *pool, const ks_clip *clip, Moments moments, List *times,
                     ks_report *report);
/* The range that is asked for, with the clip's own for the ends that are not given. */
bool ks_asked_range(const GridOptions *options, const ks_clip *clip, Window *window,
                    ks_report *report);
/* The same, but it fails if any of the clip's tracks has a pole there. */
bool ks_asked_window(const GridOptions *options, const ks_clip *clip, Window *window,
                     ks_report *report);
/* Fails where a range leaves a track that has --extrapolate error. */
bool ks_check_range(const Track *track, double from, double to, ks_report *report);

/* Plans the rows of a clip. */
bool ks_grid_new(Pool *pool, const ks_clip *clip, const GridOptions *options, Grid *grid,
                 ks_report *report);
/* The times of `count` rows from row `first`. */
void ks_grid_times(const Grid *grid, size_t first, size_t count, double *times);

#endif
