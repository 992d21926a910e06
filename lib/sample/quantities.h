/* What -e can list for each row. A quantity is a row of the table in quantities.c. */
#ifndef KS_SAMPLE_QUANTITIES_H
#define KS_SAMPLE_QUANTITIES_H

#include "curve/arc.h"
#include "curve/evaluate.h"

typedef struct Quantity Quantity;

/* One quantity of one track. */
typedef struct {
    const Quantity *quantity;
    const ks_curve *curve;
    const Arc *arc;  /* where the quantity's `prepare` makes one; a track's channels share it */
    size_t *columns; /* for each component, or just one */
    size_t width;    /* how many those are */
} Channel;

/* The columns of a quantity: one for each component, for each track, or for the whole clip. */
typedef enum { WIDTH_COMPONENTS, WIDTH_ONE, WIDTH_CLIP } Width;

struct Quantity {
    const char *name;
    const char *suffix; /* of each component's column; a lone column is called by the name */
    Width width;
    /* It has one of these two, which set its columns in a block of rows, or in one row. */
    void (*fill)(const Channel *channel, const Rows *rows);
    void (*measure)(const Channel *channel, const Locus *locus, double *row);
    /* Builds what they need; NULL if that is nothing. */
    bool (*prepare)(Pool *pool, Channel *channel, ks_report *report);
    /* Whether, within the curve's range, it is sure to fit a float; NULL for never. */
    bool (*is_safe)(const ks_curve *curve);
    bool needs_rate;   /* it is the row's time in frames */
    bool is_drawn;     /* a picture can show it */
    bool draws_arrows; /* and does so by arrows on the curve */
};

/* NULL past the last. The first is the default. */
const Quantity *ks_quantity_at(size_t index);
void ks_channel_fill(const Channel *channel, const Rows *rows);

#endif
