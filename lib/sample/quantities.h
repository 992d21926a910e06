/* What -e can list for each row. A quantity is a row of the table in quantities.c. */
#ifndef KS_SAMPLE_QUANTITIES_H
#define KS_SAMPLE_QUANTITIES_H

#include "curve/arc.h"
#include "curve/evaluate.h"
#include "keys/scene.h"
#include "keys/target.h"
#include "maths/rotation.h"
#include "wrap/world.h"

typedef struct Quantity Quantity;

/* One quantity of one track. */
typedef struct {
    const Quantity *quantity;
    const ks_curve *curve;
    const RotationForm *form; /* in which a rotation is shown; NULL for its own components */
    double turn;              /* the unit of angles */
    const Arc *arc; /* where the quantity's `prepare` makes one; a track's channels share it */
    const double *integrals; /* likewise */
    size_t first_own;        /* the segment at which its track starts; see ks_channel_reach */
    const Target *composed;  /* where it is taken from the world's poses; otherwise NULL */
    size_t *columns;         /* for each component, or just one */
    size_t width;            /* how many those are */
} Channel;

/* The columns of a quantity. */
typedef enum {
    WIDTH_SHOWN,      /* for each component, or each number of a rotation's form */
    WIDTH_COMPONENTS, /* for each component */
    WIDTH_AXES,       /* x, y and z */
    WIDTH_ONE,        /* for each track */
    WIDTH_CLIP        /* one in all */
} Width;

struct Quantity {
    const char *name;
    const char
        *suffix; /* of each component's column; or a lone column's name, or the stem of the axes' */
    Width width;
    /* Sets its columns in one row. */
    void (*measure)(const Channel *channel, const Locus *locus, double *row);
    /* The tracks that have it, and what they are called; NULL for all. */
    bool (*suits)(const ks_curve *curve);
    const char *needed;
    unsigned order; /* of the derivative that it is under WIDTH_SHOWN, or that `from_jets` needs */
    /* The same as `measure` from a node's jets in the world, where those say all; otherwise NULL.
     */
    void (*from_jets)(const Channel *channel, const Jet jets[LANES], double *row);
    bool is_sum; /* of all that lies between the curve's start and the row */
    bool is_angle;
    /* Builds what they need; NULL if that is nothing. */
    bool (*prepare)(Pool *pool, Channel *channel, ks_report *report);
    /* Whether, within the curve's range, it is sure to fit a float; NULL for never. */
    bool (*is_safe)(const ks_curve *curve);
    bool needs_rate;   /* it is the row's time in frames */
    bool is_on_curve;  /* a picture shows it on the curve itself */
    bool draws_arrows; /* and does so by arrows on the curve */
};

/* NULL past the last. The first is the default. */
const Quantity *ks_quantity_at(size_t index);
/* Widens a sum's curve to a range of time, if it has no table past its ends. Call it before the
 * channel is prepared. */
bool ks_channel_reach(Pool *pool, Channel *channel, double from, double to, ks_report *report);
void ks_channel_fill(const Channel *channel, const Rows *rows);
/* The same for a composed channel, from the world's poses in those rows. */
void ks_channel_take(const Channel *channel, const WorldPoses *poses, const Rows *rows);

#endif
