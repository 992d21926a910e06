/* Small tools of the steps on keys. */
#include "fit/fitting.h"

bool ks_keep_rows(Fit *fit, const size_t *rows, size_t count)
{
    return (fit->keys = ks_keys_select(fit->scratch, fit->keys, rows, count)) != NULL;
}

size_t *ks_all_rows(const Fit *fit)
{
    size_t *rows = ks_alloc(fit->scratch, fit->keys->count + 1, sizeof *rows);
    for (size_t i = 0; rows && i < fit->keys->count; i++)
        rows[i] = i;
    return rows;
}

double ks_turns_towards(const Component *component, double angle, double near)
{
    const double apart = near - angle;
    const double turn = component->turn;
    return turn > 0 ? turn * copysign(ceil(fabs(apart) / turn - 0.5), apart) : 0;
}
