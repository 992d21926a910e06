/* Seeded combinations of keys and flags, for the tests of what holds where features meet. */
#ifndef TESTS_DRAW_H
#define TESTS_DRAW_H

#include "support.h"

typedef struct {
    const char *input, *flags;
    const char *name; /* enough to run it again */
    bool is_rotation;
    double origin;     /* of its times */
    double start, end; /* its range, less the origin */
} Draw;

/* False for a combination that has a pole, and is rightly refused. */
bool draw_combination(uint64_t seed, Draw *draw);

/* How many to draw: a few, or as many as $KEYSPLINE_DRAWS says. */
uint64_t draw_count(void);

#define FOR_EACH_DRAW(d)                                                                           \
    for (uint64_t draw_seed = 1; draw_seed <= draw_count(); draw_seed++)                           \
        if (draw_combination(draw_seed, &(d)))

/* Flags for `count` rows at no round times, from `margin` of the range before it to as far after.
 */
const char *dense_rows(const Draw *draw, double margin, size_t count);

#endif
