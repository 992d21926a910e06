/* A curve's segments as keys, for -e keys. */
#ifndef KS_WRITE_EXPORT_KEY_WALK_H
#define KS_WRITE_EXPORT_KEY_WALK_H

#include "write/export/export.h"

/* What a curve's keys need. */
typedef struct {
    SegmentStyle style; /* the richest of its segments' */
    bool has_mixed_styles, has_handles, has_eases;
    bool needs_points;    /* keys cannot hold its degree or weights */
    const char *rotation; /* the method that it must name, or NULL */
} KeyNeeds;

KeyNeeds ks_key_needs(const ks_curve *curve);

/* One side of a key. */
typedef struct {
    enum { SIDE_NONE, SIDE_TANGENT, SIDE_HANDLE } kind;
    double time; /* of a handle */
    double *values;
} KeySide;

/* A walk over the keys of an export's curve. */
typedef struct {
    Export *item;
    size_t at;     /* the next break */
    size_t before; /* the segment that ends there, or NOT_FOUND */
    /* The key. */
    double t, *value;
    KeySide sides[2]; /* in and out */
    bool starts_segment;
    SegmentStyle style; /* and the ease, of that segment */
    const Ease *ease;   /* NULL if it has none */
} KeyWalk;

bool ks_key_walk_start(Pool *pool, Export *item, KeyWalk *walk);
/* False after the last key. */
bool ks_next_key(KeyWalk *walk);

/* -e keys as a table. */
bool ks_write_key_table(Exports *exports);

#endif
