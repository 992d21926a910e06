#include "convert/minimax.h"

#include <assert.h>
#include <string.h>

enum { MAX_ROUNDS = 7 };

/* A number for each sample. Loops over these vectorize. */
typedef double Column[MAX_SAMPLES];

/* Each Bernstein polynomial at the samples. */
static void find_basis(const Samples *samples, Column basis[4])
{
    const bool is_line = samples->degree == 1;
    for (size_t i = 0; i < samples->count; i++) {
        const double u = samples->shares[i];
        const double v = 1 - u;
        basis[0][i] = is_line ? v : v * v * v;
        basis[1][i] = is_line ? u : 3 * u * v * v;
        basis[2][i] = is_line ? 0 : 3 * u * u * v;
        basis[3][i] = is_line ? 0 : u * u * u;
    }
}

/* In four sums, so that they need not wait for each other. */
static inline double dot(const double *a, const double *b, size_t count)
{
    double sums[4] = {0};
    size_t i = 0;
    for (; i + 4 <= count; i += 4)
        for (size_t lane = 0; lane < 4; lane++)
            sums[lane] += a[i + lane] * b[i + lane];
    for (; i < count; i++)
        sums[0] += a[i] * b[i];
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

/* Weighted least squares for the points that are free. */
static void least_squares(const Samples *samples, Column basis[4], const double *weights,
                          Polygon *points)
{
    const size_t dimension = samples->dimension;
    const size_t degree = samples->degree;
    const size_t first = samples->has_free_start ? 0 : 1;
    const size_t end = samples->has_free_end ? degree + 1 : degree;
    const size_t count = samples->count;
    double normal[4][4] = {{0}};
    assert(degree <= 3);
    for (size_t c = 0; c < dimension; c++) {
        memset(points[c], 0, 4 * sizeof(double));
        points[c][degree] = samples->has_free_end ? 0 : ks_targets(samples, c)[count - 1];
    }
    for (size_t j = first; j < end; j++) {
        Column weighted;
        for (size_t i = 0; i < count; i++)
            weighted[i] = weights[i] * basis[j][i];
        for (size_t k = j; k <= degree; k++)
            normal[j][k] = normal[k][j] = dot(weighted, basis[k], count);
        for (size_t c = 0; c < dimension; c++)
            points[c][j] = dot(weighted, ks_targets(samples, c), count) -
                           (samples->has_free_end ? 0 : normal[j][degree] * points[c][degree]);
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

/* The fit's distance from each sample. */
static void find_misses(const Samples *samples, Column basis[4], Polygon *points,
                        double *restrict misses)
{
    memset(misses, 0, samples->count * sizeof *misses);
    for (size_t c = 0; c < samples->dimension; c++) {
        const double *b = points[c];
        const double *targets = ks_targets(samples, c);
        for (size_t i = 0; i < samples->count; i++) {
            const double miss = basis[0][i] * b[0] + basis[1][i] * b[1] + basis[2][i] * b[2] +
                                basis[3][i] * b[3] - targets[i];
            misses[i] += miss * miss;
        }
    }
    for (size_t i = 0; i < samples->count; i++)
        misses[i] = sqrt(misses[i]);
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
    Column basis[4];
    Column shares;
    Column misses;
    Miss miss = {0};
    assert(count > 0 && count <= MAX_SAMPLES);
    find_basis(samples, basis);
    for (size_t i = 0; i < count; i++)
        shares[i] = 1 / (double)count;
    for (int round = 0; round < MAX_ROUNDS; round++) {
        const double end_share = shares[count - 1];
        shares[count - 1] /= end_room * end_room;
        least_squares(samples, basis, shares, points);
        shares[count - 1] = end_share;
        find_misses(samples, basis, points, misses);
        miss = (Miss){0, misses[count - 1] /= end_room};
        double mean_square = 0;
        double sum = 0;
        for (size_t i = 0; i < count; i++) {
            miss.worst = ks_max(miss.worst, misses[i]);
            mean_square += shares[i] * misses[i] * misses[i];
            shares[i] *= misses[i] + 1e-3;
            sum += shares[i];
        }
        if (miss.worst < 0.96 || mean_square > 1 || is_fixed)
            break;
        const double scale = 1 / sum;
        for (size_t i = 0; i < count; i++)
            shares[i] *= scale;
    }
    return miss;
}
