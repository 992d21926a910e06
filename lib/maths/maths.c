#include "maths/maths.h"

const struct LobattoPoint ks_lobatto[LOBATTO_POINTS] = {{0, 9.0 / 180},
                                                        {0.17267316464601143, 49.0 / 180},
                                                        {0.5, 64.0 / 180},
                                                        {0.82732683535398857, 49.0 / 180},
                                                        {1, 9.0 / 180}};

double ks_norm(const double *vector, size_t count)
{
    /* The plain sum serves unless it nears the ends of a double's range. Then it is scaled. */
    double sum = 0;
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        sum += vector[i] * vector[i];
    if ((sum > 1e-280 && sum < 1e280) || isnan(sum))
        return sqrt(sum);
    for (size_t i = 0; i < count; i++)
        largest = ks_max(largest, fabs(vector[i]));
    if (largest == 0 || isinf(largest))
        return largest;
    sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += (vector[i] / largest) * (vector[i] / largest);
    return largest * sqrt(sum);
}

double ks_hypot(double a, double b)
{
    return a == 0 ? fabs(b) : ks_norm((const double[]){a, b}, 2);
}

double ks_solve(Function *function, const void *context, double target, double low, double high,
                double guess)
{
    double x = ks_clamp(guess, low, high);
    double last_step = high - low;
    double older_step = last_step;
    for (int round = 0; round < 200; round++) {
        const Jet at = function(context, x);
        const double miss = at.value - target;
        if (miss == 0)
            break;
        if (miss < 0)
            low = x;
        else
            high = x;
        double next = x - miss / at.d1;
        if (isfinite(at.d1) && fabs(next - x) <= 2 * DBL_EPSILON * fabs(x))
            return ks_clamp(next, low, high);
        if (!(next > low && next < high) || fabs(next - x) > older_step / 2)
            next = low + (high - low) / 2;
        if (next <= low || next >= high)
            break;
        older_step = last_step;
        last_step = fabs(next - x);
        x = next;
    }
    return x;
}

double ks_least_step(const double *times, size_t count)
{
    double least_step = INFINITY;
    for (size_t i = 1; i < count; i++)
        if (times[i] != times[i - 1])
            least_step = ks_min(least_step, fabs(times[i] - times[i - 1]));
    return least_step;
}

double ks_tidy_time(double t, double rounding)
{
    const bool is_binary = fabs(t) <= FLT_MAX && (float)t == t;
    if (is_binary || !isfinite(t))
        return t;
    /* The decimals tried are at least a hundred roundings apart, so that few times are near one by
     * chance. Up to 1e22, a power of ten is exact. */
    double scale = 1;
    while (scale < 1e22 && 1000 * scale * rounding <= 1)
        scale *= 10;
    const double decimal = round(t * scale) / scale;
    return fabs(decimal - t) <= rounding ? decimal : t;
}
