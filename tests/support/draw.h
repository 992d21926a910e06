/* Seeded combinations of keys and flags, for the tests of what holds where features meet. */
#ifndef TESTS_DRAW_H
#define TESTS_DRAW_H

#include "support.h"

typedef struct {
    uint64_t seed;
    const char *input;
    const char *fit;   /* the flags for the steps up to --cut */
    const char *shape; /* those, and the flags for the steps up to retiming */
    const char *flags; /* all of them */
    const char *name;  /* its seed and flags */
    /* Where --role says what its columns hold: that flag, which is among the others, and the same
     * table with the usual names. Otherwise these are NULL. */
    const char *roles, *usual_input;
    bool is_model;
    double origin;      /* of its times */
    double start, end;  /* its range, less the origin */
    const char *header; /* of its points */
} Draw;

/* A draw that is not yet made. Draws count from 1, or from $KEYSPLINE_FIRST_DRAW. To
 * look into one, give that and KEYSPLINE_DRAWS=1: its input is then left in build/draw. */
Draw before_first_draw(void);
/* False after a few, or as many as $KEYSPLINE_DRAWS says. It passes over those that are rightly
 * refused. */
bool next_draw(Draw *draw);
/* Costly properties are checked on each of the first few draws, and on some of the later ones. */
bool is_thorough(const Draw *draw);

#define FOR_EACH_DRAW(d) for (Draw d = before_first_draw(); next_draw(&(d));)

/* A run that must succeed, unless the combination has no answer, as at a pole. Then its output is
 * NULL. */
Result run_drawn(const Draw *draw, const char *input, const char *flags);
/* The rows of such a run on the draw's input, with exact digits. There may be none. */
Numbers drawn_rows(const Draw *draw, const char *flags, const char *more_flags);

/* Flags for a range at no round times, from `margin` of the draw's before it to as far after. */
const char *drawn_range(const Draw *draw, double margin);
/* The same with `count` rows. */
const char *dense_rows(const Draw *draw, double margin, size_t count);

/* The largest distance between two rows' values, in any component or as the angle of a rotation.
 * `header` names their columns. An empty cell is infinitely far from a full one. */
double points_apart(const char *header, const double *a, const double *b);

const char *pick(uint64_t *seed, const char *const *choices, size_t count);
bool one_in(uint64_t *seed, unsigned count);

#define PICK(seed, ...)                                                                            \
    pick(seed, (const char *const[]){__VA_ARGS__}, COUNT(((const char *const[]){__VA_ARGS__})))

#endif
