/* 1,000 3-D keys to 10,000,000 points, in blocks, by a cursor and through GSL, on one thread.
 * Prints the seconds of each for several alternating rounds, after checking that they agree. */
#include <gsl/gsl_spline.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

#include "keyspline.h"

enum { KEYS = 1000, DIMENSION = 3, POINTS = 10000000, BLOCK = 1000, ROUNDS = 7 };

static double key_times[KEYS], values[KEYS][DIMENSION], columns[DIMENSION][KEYS];
static double times[BLOCK], ours[BLOCK][DIMENSION], theirs[BLOCK][DIMENSION];
static gsl_spline *splines[DIMENSION];
static gsl_interp_accel *accelerator;
static ks_curve *curve;
static ks_cursor *cursor;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void set_times(int first)
{
    const double step = key_times[KEYS - 1] / POINTS;
    for (int i = 0; i < BLOCK; i++)
        times[i] = (first + i) * step;
}

static void sample_ours(void)
{
    ks_curve_sample(curve, 0, times, BLOCK, ours[0]);
}

static void sample_by_cursor(void)
{
    for (int i = 0; i < BLOCK; i++)
        ks_cursor_sample(cursor, times[i], ours[i]);
}

static void sample_theirs(void)
{
    for (int i = 0; i < BLOCK; i++)
        for (int c = 0; c < DIMENSION; c++)
            theirs[i][c] = gsl_spline_eval(splines[c], times[i], accelerator);
}

static double seconds_of(void (*sample)(void))
{
    const double start = now();
    for (int first = 0; first < POINTS; first += BLOCK) {
        set_times(first);
        sample();
    }
    return now() - start;
}

static double largest_difference(void (*sample)(void))
{
    double largest = 0;
    for (int first = 0; first < POINTS; first += BLOCK) {
        set_times(first);
        sample();
        sample_theirs();
        for (int i = 0; i < BLOCK; i++)
            for (int c = 0; c < DIMENSION; c++)
                if (!(fabs(ours[i][c] - theirs[i][c]) <= largest))
                    largest = isnan(ours[i][c]) ? INFINITY : fabs(ours[i][c] - theirs[i][c]);
    }
    return largest;
}

int main(void)
{
    for (int i = 0; i < KEYS; i++) {
        key_times[i] = i + 0.4 * sin(i);
        for (int c = 0; c < DIMENSION; c++)
            values[i][c] = columns[c][i] = 10 * sin(i * (1.7 + c));
    }
    accelerator = gsl_interp_accel_alloc();
    for (int c = 0; c < DIMENSION; c++) {
        splines[c] = gsl_spline_alloc(gsl_interp_cspline, KEYS);
        gsl_spline_init(splines[c], key_times, columns[c], KEYS);
    }
    if (ks_curve_new(&curve, key_times, values[0], KEYS, DIMENSION, NULL, NULL) != KS_OK ||
        ks_cursor_new(&cursor, curve, "points", NULL, NULL) != KS_OK ||
        largest_difference(sample_ours) > 1e-11 || largest_difference(sample_by_cursor) > 1e-11) {
        (void)fprintf(stderr, "the library and GSL disagree\n");
        return 1;
    }
    for (int round = 0; round < ROUNDS; round++) {
        const double own = seconds_of(sample_ours);
        const double single = seconds_of(sample_by_cursor);
        (void)printf("%g %g %g\n", own, single, seconds_of(sample_theirs));
    }
    ks_cursor_free(cursor);
    ks_curve_free(curve);
    return 0;
}
