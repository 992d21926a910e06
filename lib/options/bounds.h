/* Bounds on an error, as --reduce and --tolerance spell them: E, E,A or P%. */
#ifndef KS_OPTIONS_BOUNDS_H
#define KS_OPTIONS_BOUNDS_H

#include "options/values.h"

/* What --reduce allows. */
typedef struct {
    double bound;  /* 0 if nothing is to be reduced */
    double angle;  /* the bound of a rotation */
    bool is_share; /* `bound` is a share of a size */
    bool takes_lines, takes_cubics;
} Allowance;

/* What it has done. Ready when zeroed. */
typedef struct {
    size_t before, after; /* keys */
    double error;    /* the largest of a track that was bound alone, in the allowance's terms */
    double in_scene; /* the largest distance of a watched point, as a share of the size */
    bool has_scene;
} Tally;

/* Whether a setting of those two is P%. Its number is then P / 100. */
bool ks_is_share(const Setting *setting);
Allowance ks_allowance(const Setting *flags);

#endif
