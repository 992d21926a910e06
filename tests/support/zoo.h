/* One seeded curve of every kind, for the tests of what holds for all curves. */
#ifndef TESTS_ZOO_H
#define TESTS_ZOO_H

#include "support.h"

enum {
    INEXACT = 1, /* it has no exact polygons */
    PACED = 2,   /* it has no exact B-spline */
    ROTATION = 4,
    JUMPS = 8,
    UNTIMED = 16,
    ROUGH = 32 /* it has kinks or vertical tangents inside its segments */
};

typedef struct {
    const char *input, *flags;
    unsigned traits;
    double start, end;
    const char *name; /* for messages */
} Specimen;

/* False after the last. The values are within about 10 of 0. */
bool specimen_at(size_t index, uint64_t seed, Specimen *specimen);

#define FOR_EACH_SPECIMEN(s)                                                                       \
    for (size_t zoo_index = 0; specimen_at(zoo_index / 2, 1 + zoo_index % 2, &(s)); zoo_index++)

/* A specimen's flags, and more. */
const char *with(const Specimen *specimen, const char *flags);

/* A table of `count` keys of x and y, with times if `timed`; each number is scaled as given. */
const char *random_keys(uint64_t seed, size_t count, bool timed, double time_scale,
                        double value_scale);

/* Keys of f at times i, of which every `burst`th is followed by one a billionth later. */
const char *keys_of(double (*f)(double t, double period), double period, size_t count,
                    size_t burst);

/* The distance between two rows from their second columns on; between rotations, the angle. */
double row_distance(const double *a, const double *b, size_t columns, bool is_rotation);

#endif
