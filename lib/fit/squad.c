/* The controls of squad (Shoemake, 1987). Leaving a key q towards the next at angular velocity m,
 * the control is Exp((h m - Log(next / q)) / 2) q, and arriving is the same in reverse. */
#include <string.h>

#include "curve/sphere.h"
#include "fit/run.h"

/* The whole of the run's segment k as a tangent at one of its keys, pointing into the segment. */
static void chord_at(const Run *run, ptrdiff_t k, size_t end, double q[4], double chord[4])
{
    const size_t i = ks_run_segment(run, k);
    double other[4];
    ks_key_quaternion(run->fit->keys, i + end, q);
    ks_key_quaternion(run->fit->keys, i + 1 - end, other);
    (void)ks_normalize(q);
    (void)ks_normalize(other);
    ks_sphere_log(q, other, chord);
}

/* Twice the tangent from a key to its control. */
static void control_offset(const Run *run, ptrdiff_t k, size_t end, double q[4], double offset[4])
{
    const Keys *keys = run->fit->keys;
    const size_t i = ks_run_segment(run, k);
    double chord[4];
    double twin[4];
    chord_at(run, k, end, q, chord);
    const double inward = (end ? -1 : 1) * (run->t[i + 1] - run->t[i]);
    const KeyPart side = end ? PART_IN : PART_OUT;
    for (size_t c = 0; c < 4; c++)
        offset[c] = inward * ks_entry(keys->components[c].parts[side], i + end);
    /* A given tangent loses its part along q, which would leave the sphere. NaN means that none is
     * given. */
    const double radial = ks_dot4(offset, q);
    if (!isnan(radial)) {
        for (size_t c = 0; c < 4; c++)
            offset[c] -= radial * q[c] + chord[c];
        return;
    }
    const ptrdiff_t beside = end ? k + 1 : k - 1;
    if (!run->is_cyclic && (beside < 0 || beside >= (ptrdiff_t)run->count)) {
        memset(offset, 0, 4 * sizeof *offset);
        return;
    }
    /* No tangent is given, so it is the Catmull-Rom one. At a seam the twin may be -q. */
    chord_at(run, beside, 1 - end, twin, offset);
    const double h = ks_step(run, k);
    const double other = ks_step(run, beside);
    const double sign = ks_dot4(q, twin) < 0 ? -1 : 1;
    for (size_t c = 0; c < 4; c++)
        offset[c] = -(h / (h + other)) * (sign * offset[c] * (h / other) + chord[c]);
}

static bool fill_run(Run *run, ks_curve *curve, void *context)
{
    (void)context;
    for (ptrdiff_t k = 0; k < (ptrdiff_t)run->count; k++)
        for (size_t end = 0; end < 2; end++) {
            double q[4];
            double offset[4];
            double control[4];
            control_offset(run, k, end, q, offset);
            ks_sphere_exp(q, offset, 0.5, control);
            for (size_t c = 0; c < 4; c++) {
                double *points = ks_points(curve, c) + 3 * ks_run_segment(run, k);
                points[1 + end] = control[c] - points[0];
            }
        }
    return true;
}

ks_curve *ks_build_squad(Fit *fit)
{
    ks_curve *curve = ks_start_keyed(fit, 3, FORM_SQUAD);
    if (!curve || !ks_for_each_run(fit, curve, fill_run, NULL))
        return NULL;
    return ks_finish_keyed(fit, curve);
}
