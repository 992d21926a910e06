/* What is done to ordered keys before any type sees them: alignment, the seam and the parameter. */

#include "curve/sphere.h"
#include "fit/fitting.h"

static bool has_own_tangent(const Keys *keys, size_t key)
{
    for (size_t c = 0; c < keys->dimension; c++)
        for (KeyPart part = 0; part < PART_COUNT; part++)
            if (part != PART_VALUE && !isnan(ks_entry(keys->components[c].parts[part], key)))
                return true;
    return false;
}

/* Scales each key to unit length, and gives it the sign that is nearer the last key's. A key with
 * tangents stays as it is, since they would have to change with it. */
static bool align_rotations(const Fit *fit)
{
    const Keys *keys = fit->keys;
    const bool are_controls = ks_traits_of(fit->options->type->kind).are_controls;
    const bool uses_tangents = !fit->options->has_method || fit->options->method == ROTATION_SQUAD;
    double last[4] = {0};
    double q[4];
    bool noted = false;
    for (size_t i = 0; i < keys->count; i++) {
        ks_key_quaternion(keys, i, q);
        const double size = ks_norm(q, 4);
        if (size == 0)
            return FAIL(fit->report, ks_key_line(keys, i),
                        "the quaternion of key %zu%s%.60s is zero, which is no rotation; no turn "
                        "is x, y, z = 0 and w = 1",
                        i + 1, *keys->name ? " of " : "", keys->name);
        const bool is_fixed = uses_tangents && has_own_tangent(keys, i);
        /* Control points are not on the curve, so their lengths are part of its shape. */
        const bool is_scaled = !is_fixed && !are_controls && ks_normalize(q);
        if (is_scaled && fabs(size - 1) > 0.1 && !noted) {
            ks_guess(fit->report, ks_key_line(keys, i),
                     "a quaternion of length %s is scaled to 1; if these are no rotation, give "
                     "--quaternion none",
                     ks_show_briefly(size).text);
            noted = true;
        }
        const double sign = !is_fixed && ks_dot4(last, q) < 0 ? -1 : 1;
        for (size_t c = 0; c < 4; c++)
            keys->components[c].parts[PART_VALUE][i] = last[c] = sign * q[c];
    }
    return true;
}

bool ks_align_values(Fit *fit)
{
    bool changes = fit->keys->is_rotation;
    for (size_t c = 0; c < fit->keys->dimension; c++)
        changes |= fit->keys->components[c].turn > 0;
    if (!changes)
        return true;
    /* The arrays still belong to the document, so they are copied before they are changed. */
    const size_t *rows = ks_all_rows(fit);
    if (!rows || !ks_keep_rows(fit, rows, fit->keys->count))
        return false;
    const Keys *keys = fit->keys;
    if (keys->is_rotation)
        return align_rotations(fit);
    for (size_t c = 0; c < keys->dimension; c++)
        for (size_t i = 1; keys->components[c].turn > 0 && i < keys->count; i++)
            ks_shift_key(&keys->components[c], i,
                         ks_turns_towards(&keys->components[c], ks_values(keys, c)[i],
                                          ks_values(keys, c)[i - 1]));
    return true;
}

/* -1 if the first key of a rotation must be negated to lie beside key `near`. */
static double sign_beside(const Keys *keys, size_t near)
{
    double first[4];
    double other[4];
    if (!keys->is_rotation)
        return 1;
    ks_key_quaternion(keys, 0, first);
    ks_key_quaternion(keys, near, other);
    return ks_dot4(first, other) < 0 ? -1 : 1;
}

/* The first key's value, as the same rotation or angle that lies beside key `near`. */
static double first_value_beside(const Keys *keys, size_t c, size_t near)
{
    const double *x = ks_values(keys, c);
    return sign_beside(keys, near) * x[0] + ks_turns_towards(&keys->components[c], x[0], x[near]);
}

/* The first component in which the last key differs from the first by more than rounding;
 * NOT_FOUND if there is none. */
static size_t find_open_component(const Keys *keys)
{
    const size_t last = keys->count - 1;
    double reach = keys->is_rotation ? 1 : 0;
    for (size_t c = 0; c < keys->dimension; c++)
        for (size_t i = 1; i <= last; i++)
            reach = ks_max(reach, fabs(ks_values(keys, c)[i] - ks_values(keys, c)[0]));
    for (size_t c = 0; c < keys->dimension; c++) {
        const double first = first_value_beside(keys, c, last);
        /* The ends may differ by a float32's rounding of the loop's size, plus a double's of the
         * value. */
        if (fabs(ks_values(keys, c)[last] - first) >
            2 * FLT_EPSILON * reach + 4 * DBL_EPSILON * fabs(first))
            return c;
    }
    return NOT_FOUND;
}

/* Makes the last key the first again: the one that `is_there`, or a new one a period later. */
static bool add_seam(Fit *fit, bool is_there)
{
    const size_t near = fit->keys->count - 1;
    const size_t seam = is_there ? near : near + 1;
    const size_t *rows = ks_all_rows(fit); /* its extra entry is the first key */
    if (!rows || !ks_keep_rows(fit, rows, seam + 1))
        return false;
    const Keys *keys = fit->keys;
    double *values = ks_doubles(fit->scratch, keys->dimension);
    if (!values)
        return false;
    fit->seam_sign = sign_beside(keys, near);
    for (size_t c = 0; c < keys->dimension; c++)
        values[c] = first_value_beside(keys, c, near);
    for (size_t c = 0; c < keys->dimension; c++) {
        double *const *parts = keys->components[c].parts;
        for (KeyPart part = 0; part < PART_COUNT && !is_there; part++)
            if (parts[part])
                parts[part][seam] *= fit->seam_sign;
        ks_shift_key(&keys->components[c], seam, values[c] - parts[PART_VALUE][seam]);
        parts[PART_VALUE][seam] = values[c];
        /* The two ends are one key, so either may give its tangents. */
        if (parts[PART_IN] && isnan(parts[PART_IN][seam]))
            parts[PART_IN][seam] = fit->seam_sign * parts[PART_IN][0];
        if (parts[PART_OUT] && isnan(parts[PART_OUT][0]))
            parts[PART_OUT][0] = fit->seam_sign * parts[PART_OUT][seam];
    }
    if (!is_there && fit->is_timed) {
        keys->fields[KEY_TIME][seam] += fit->options->period;
        if (keys->fields[KEY_IN_TIME])
            keys->fields[KEY_IN_TIME][seam] += fit->options->period;
    }
    return true;
}

bool ks_close_loop(Fit *fit)
{
    const Keys *keys = fit->keys;
    const size_t open = find_open_component(keys);
    const bool ends_meet = open == NOT_FOUND;
    const double *t = keys->fields[KEY_TIME];
    const double period = fit->options->period;
    const size_t last = keys->count - 1;
    if (!t || (ends_meet && period == 0))
        return add_seam(fit, ends_meet);
    if (period == 0)
        return FAIL(
            fit->report, ks_key_line(keys, last),
            "the loop's last key differs from its first: %.60s is %s here, and %s there; repeat "
            "the first key at the end, or give the loop's whole length with --period",
            keys->components[open].name, ks_show(ks_values(keys, open)[last]).text,
            ks_show(ks_values(keys, open)[0]).text);
    const double span = t[last] - t[0];
    const double noise =
        2 * FLT_EPSILON * span + 4 * DBL_EPSILON * (keys->rounded_near + fabs(t[0]));
    /* A longer period leaves time for a new segment back to the start. */
    if (period > span + noise)
        return add_seam(fit, false);
    if (ends_meet && period >= span - noise)
        return add_seam(fit, true);
    return FAIL(fit->report, ks_key_line(keys, last),
                "--period %s leaves no time to return, as the keys span %s; give a longer one",
                ks_show(period).text, ks_show(span).text);
}

/* For a rotation, the angle. */
static double distance(const Keys *keys, size_t from, size_t to)
{
    if (keys->is_rotation) {
        double a[4];
        double b[4];
        double tangent[4];
        ks_key_quaternion(keys, from, a);
        ks_key_quaternion(keys, to, b);
        ks_sphere_log(a, b, tangent);
        return 2 * ks_norm(tangent, 4);
    }
    double sum = 0;
    for (size_t c = 0; c < keys->dimension; c++)
        sum = ks_hypot(sum, ks_values(keys, c)[to] - ks_values(keys, c)[from]);
    return sum;
}

/* Without times, a repeated point would be a step of no length, so only its last copy is kept. */
static bool merge_repeated_points(Fit *fit)
{
    size_t *rows = ks_all_rows(fit);
    size_t count = 0;
    if (!rows)
        return false;
    for (size_t i = 0; i < fit->keys->count; i++)
        if (i + 1 == fit->keys->count || distance(fit->keys, i, i + 1) > 0)
            rows[count++] = i;
    return count == fit->keys->count || ks_keep_rows(fit, rows, count);
}

/* The distance from key i to the next, to a power. The usual powers avoid pow, whose last bit
 * differs between systems. */
static double step_between(const Keys *keys, size_t i, double exponent)
{
    if (exponent == 0)
        return 1;
    const double chord = distance(keys, i, i + 1);
    if (exponent == 1)
        return chord;
    return exponent == 0.5 ? sqrt(chord) : pow(chord, exponent);
}

bool ks_join_ends(Fit *fit)
{
    if (!fit->is_timed && fit->options->exponent > 0 && !merge_repeated_points(fit))
        return false;
    return !fit->options->is_closed || fit->options->knots.count > 0 || ks_close_loop(fit);
}

bool ks_parameterize(Fit *fit)
{
    const double exponent = fit->options->exponent;
    if (fit->is_timed && fit->options->is_by_time)
        return true;
    Keys *keys = fit->keys;
    double *steps = ks_doubles(fit->scratch, keys->count);
    if (!steps)
        return false;
    for (size_t i = 0; i + 1 < keys->count; i++) {
        /* Without times, each step is kept at the key that it leads to, to be summed. */
        steps[i + !fit->is_timed] = step_between(keys, i, exponent);
    }
    if (fit->is_timed) {
        fit->steps = steps;
        return true;
    }
    for (size_t i = 1; i < keys->count; i++)
        steps[i] += steps[i - 1];
    keys->fields[KEY_TIME] = steps;
    return isfinite(steps[keys->count - 1]) ||
           FAIL(fit->report, 0, "the summed chords overflow; scale the values down");
}
