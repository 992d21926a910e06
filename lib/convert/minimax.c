#include "convert/minimax.h"

#include <assert.h>
#include <string.h>

enum { MAX_ROUNDS = 24 };

/* The Bernstein polynomials. */
static void basis(size_t degree, double u, double out[4])
{
    const double v = 1 - u;
    out[0] = degree == 1 ? v : v * v * v;
    out[1] = degree == 1 ? u : 3 * u * v * v;
    out[2] = degree == 1 ? 0 : 3 * u * u * v;
    out[3] = degree == 1 ? 0 : u * u * u;
}

/* Weighted least squares for the points that are free. */
static void least_squares(const Samples *samples, const double *weights, Polygon *points)
{
    const size_t dimension = samples->dimension;
    const size_t degree = samples->degree;
    const size_t first = samples->has_free_start ? 0 : 1;
    const size_t end = samples->has_free_end ? degree + 1 : degree;
    const double *last = samples->targets + (samples->count - 1) * dimension;
    double normal[4][4] = {{0}};
    assert(degree <= 3);
    for (size_t c = 0; c < dimension; c++) {
        memset(points[c], 0, 4 * sizeof(double));
        points[c][degree] = samples->has_free_end ? 0 : last[c];
    }
    for (size_t i = 0; i < samples->count; i++) {
        double row[4];
        basis(degree, samples->shares[i], row);
        const double pinned = samples->has_free_end ? 0 : row[degree];
        for (size_t j = first; j < end; j++) {
            for (size_t k = first; k < end; k++)
                normal[j][k] += weights[i] * row[j] * row[k];
            for (size_t c = 0; c < dimension; c++)
                points[c][j] +=
                    weights[i] * row[j] * (samples->targets[i * dimension + c] - pinned * last[c]);
        }
    }
    /* Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting. */
    for (size_t j = first; j < end; j++)
        for (size_t k = first; k < end; k++) {
            const double factor = k == j ? 1 - 1 / normal[j][j] : normal[k][j] / normal[j][j];
            for (size_t c = 0; c < dimension; c++)
                points[c][k] -= factor * points[c][j];
            for (size_t m = first; m < end; m++)
                normal[k][m] -= factor * normal[j][m];
        }
}

/* The fit's distance from sample i. */
static double sample_miss(const Samples *samples, Polygon *points, size_t i)
{
    double row[4];
    double square = 0;
    basis(samples->degree, samples->shares[i], row);
    for (size_t c = 0; c < samples->dimension; c++) {
        const double *b = points[c];
        const double miss = row[0] * b[0] + row[1] * b[1] + row[2] * b[2] + row[3] * b[3] -
                            samples->targets[i * samples->dimension + c];
        square += miss * miss;
    }
    return sqrt(square);
}

/* Lawson's algorithm: weighting each sample by its miss leads least squares to the minimax fit.
 * The weighted mean square is a lower bound on that fit's miss, so hopeless fits end early. */
Miss ks_minimax(const Samples *samples, Polygon *points)
{
    /* A key at the very edge of the bound would leave the next segment no room. */
    const double end_room = samples->degree == 1 ? 0.97 : 0.7;
    const size_t count = samples->count;
    const bool is_fixed =
        samples->degree == 1 && !samples->has_free_start && !samples->has_free_end;
    double shares[MAX_SAMPLES] = {0};
    double weights[MAX_SAMPLES] = {0};
    Miss miss = {0};
    for (size_t i = 0; i < count; i++)
        shares[i] = 1 / (double)count;
    for (int round = 0; round < MAX_ROUNDS; round++) {
        memcpy(weights, shares, count * sizeof(double));
        weights[count - 1] /= end_room * end_room;
        least_squares(samples, weights, points);
        double mean_square = 0;
        double sum = 0;
        miss.worst = 0;
        for (size_t i = 0; i < count; i++) {
            const double own = sample_miss(samples, points, i) / (i + 1 == count ? end_room : 1);
            miss = (Miss){ks_max(miss.worst, own), own};
            mean_square += shares[i] * own * own;
            shares[i] *= own + 1e-3;
            sum += shares[i];
        }
        if (miss.worst < 0.96 || mean_square > 1 || is_fixed)
            break;
        for (size_t i = 0; i < count; i++)
            shares[i] /= sum;
    }
    return miss;
}
