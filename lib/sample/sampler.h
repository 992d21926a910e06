/* The wide table of a clip's samples, a block of rows at a time. */
#ifndef KS_SAMPLE_SAMPLER_H
#define KS_SAMPLE_SAMPLER_H

#include "base/names.h"
#include "options/settings.h"
#include "sample/columns.h"
#include "sample/grid.h"
#include "sample/labels.h"
#include "wrap/world.h"

/* What to sample, and where. */
typedef struct {
    GridOptions grid;
    const Quantity *quantities[MAX_WORDS];
    size_t quantity_count;
    ShowOptions show;
    bool has_time;
    bool is_smoothed;
    bool names_time_as_keys; /* its column has the name that dates had in their file */
    bool are_labels_numbers;
} SampleOptions;

/* Immutable once it is built. */
typedef struct {
    Grid grid;
    bool has_time; /* in column 0 */
    Names names;   /* of the columns */
    Channel *channels;
    size_t channel_count;
    size_t frame_column; /* NOT_FOUND if there is none */
    double origin;       /* of the clip's times */
    KeptColumns kept;
    const struct World *world; /* NULL unless some channel needs its poses */
    unsigned world_order;      /* the highest derivative of those that is needed */
    size_t scratch_per_row;    /* the doubles that filling needs */
    bool has_hidden;           /* some channels have numbers that are not shown; see ShowOptions */
    bool is_safe;              /* no number can come near overflow, even as a float */
} Sampler;

bool ks_sampler_new(Pool *pool, const ks_clip *clip, const SampleOptions *options, Sampler *sampler,
                    ks_report *report);
/* Only the rows' times. */
bool ks_plan_grid(Pool *pool, const ks_clip *clip, const SampleOptions *options, Grid *grid,
                  ks_report *report);
/* Fills `count` rows from row `first`, and leaves their times at the start of `times`, which is its
 * scratch. */
void ks_sampler_fill(const Sampler *sampler, size_t first, size_t count, double *times,
                     double *rows);

#endif
