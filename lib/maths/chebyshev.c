#include "maths/chebyshev.h"

#include <assert.h>
#include <string.h>

void ks_chebyshev_start(Chebyshev *rule)
{
    for (size_t k = 0; k < SERIES_TERMS; k++) {
        const double angle = PI * ((double)k + 0.5) / SERIES_TERMS;
        rule->nodes[k] = cos(angle);
        for (size_t j = 0; j < SERIES_TERMS; j++)
            rule->transform[k][j] = cos((double)j * angle) * (j ? 2 : 1) / SERIES_TERMS;
    }
}

void ks_chebyshev_series(const Chebyshev *rule, const double values[SERIES_TERMS],
                         double series[SERIES_TERMS])
{
    memset(series, 0, SERIES_TERMS * sizeof *series);
    for (size_t k = 0; k < SERIES_TERMS; k++)
        for (size_t j = 0; j < SERIES_TERMS; j++)
            series[j] += rule->transform[k][j] * values[k];
}

double ks_chebyshev_at(const double *series, size_t count, double y)
{
    assert(count > 0);
    double newer = 0;
    double older = 0;
    for (size_t j = count - 1; j > 0; j--) {
        const double next = series[j] + 2 * y * newer - older;
        older = newer;
        newer = next;
    }
    return series[0] + y * newer - older;
}

/* Finds the roots of the series' slope. The slope has at most one root between two of its own
 * turns, so those are found first, in the same way, and then each root by bisection. */
static size_t find_turns(const double *series, size_t count, double *turns)
{
    if (count < 3)
        return 0;
    double slope[SERIES_TERMS + 1] = {0};
    double stops[SERIES_TERMS + 1] = {-1};
    for (size_t j = count - 1; j > 0; j--)
        slope[j - 1] = slope[j + 1] + 2 * (double)j * series[j];
    slope[0] /= 2;
    const size_t pieces = find_turns(slope, count - 1, stops + 1) + 1;
    size_t found = 0;
    stops[pieces] = 1;
    for (size_t i = 0; i < pieces; i++) {
        double low = stops[i];
        double high = stops[i + 1];
        const bool starts_falling = ks_chebyshev_at(slope, count - 1, low) < 0;
        if (starts_falling == (ks_chebyshev_at(slope, count - 1, high) < 0))
            continue;
        while (high - low > 2 * DBL_EPSILON) {
            const double middle = (low + high) / 2;
            if ((ks_chebyshev_at(slope, count - 1, middle) < 0) == starts_falling)
                low = middle;
            else
                high = middle;
        }
        turns[found++] = (low + high) / 2;
    }
    return found;
}

size_t ks_chebyshev_turns(const double series[SERIES_TERMS], double noise,
                          double turns[SERIES_TERMS])
{
    size_t count = SERIES_TERMS;
    while (count > 0 && fabs(series[count - 1]) <= noise)
        count--;
    return find_turns(series, count, turns);
}
