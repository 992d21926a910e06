/* Puts keys in the order of their times, and settles those at one time. */
#include <math.h>

#include "curve/sphere.h"
#include "fit/fitting.h"

static bool same_entry(const double *array, size_t a, size_t b)
{
    return !array || array[a] == array[b] || (isnan(array[a]) && isnan(array[b]));
}

/* Whether two keys differ in nothing that shapes the curve. */
static bool same_key(const Keys *keys, size_t a, size_t b)
{
    bool same = same_entry(keys->fields[KEY_WEIGHT], a, b) &&
                same_entry(keys->fields[KEY_IN_TIME], a, b) &&
                same_entry(keys->fields[KEY_OUT_TIME], a, b);
    for (size_t c = 0; c < keys->dimension && same; c++)
        for (KeyPart part = 0; part < PART_COUNT; part++)
            same &= same_entry(keys->components[c].parts[part], a, b);
    return same;
}

/* Makes key `first` the mean of those from it up to `end`. Rotations and angles are first brought
 * to its side. */
static void average_keys(const Keys *keys, size_t first, size_t end)
{
    for (size_t i = first + 1; i < end; i++) {
        double mean[4] = {0};
        double q[4] = {0};
        if (keys->is_rotation) {
            ks_key_quaternion(keys, first, mean);
            ks_key_quaternion(keys, i, q);
        }
        const double sign = ks_dot4(mean, q) < 0 ? -1 : 1;
        for (size_t c = 0; c < keys->dimension; c++) {
            double *x = keys->components[c].parts[PART_VALUE];
            const double turns = ks_turns_towards(&keys->components[c], x[i], x[first]);
            /* A running mean, so that x[first] is always on the side that later keys are brought
             * to. */
            x[first] += (sign * x[i] + turns - x[first]) / (double)(i - first + 1);
        }
    }
}

/* Keeps one key at each time. */
static bool merge_duplicates(Fit *fit, size_t *rows)
{
    /* The first copy puts the keys in order, and makes their arrays ours to change. */
    if (!ks_keep_rows(fit, rows, fit->keys->count))
        return false;
    const Keys *keys = fit->keys;
    const double *t = keys->fields[KEY_TIME];
    size_t count = 0;
    for (size_t first = 0, end; first < keys->count; first = end) {
        for (end = first + 1; end < keys->count && t[end] == t[first];)
            end++;
        if (fit->options->duplicates == DUPLICATES_MEAN)
            average_keys(keys, first, end);
        rows[count++] = fit->options->duplicates == DUPLICATES_LAST ? end - 1 : first;
    }
    if (!ks_keep_rows(fit, rows, count))
        return false;
    /* A mean of unit quaternions is shorter than 1. */
    for (size_t i = 0;
         keys->is_rotation && fit->options->duplicates == DUPLICATES_MEAN && i < count; i++) {
        double q[4];
        ks_key_quaternion(fit->keys, i, q);
        (void)ks_normalize(q);
        for (size_t c = 0; c < 4; c++)
            fit->keys->components[c].parts[PART_VALUE][i] = q[c];
    }
    return true;
}

/* Merges a key that is repeated, and leaves two different ones at one time as a cut. */
static bool keep_cuts(Fit *fit, size_t *rows)
{
    const Keys *keys = fit->keys;
    const double *t = keys->fields[KEY_TIME];
    size_t count = 1;
    size_t cuts = 0;
    size_t first_cut = 0;
    for (size_t i = 1; i < keys->count; i++) {
        const size_t key = rows[i];
        const size_t last = rows[count - 1];
        const bool is_same_time = t[key] == t[last];
        if (is_same_time && same_key(keys, key, last)) {
            rows[count - 1] = key;
            continue;
        }
        if (is_same_time && count > 1 && t[rows[count - 2]] == t[key])
            return FAIL(
                fit->report, ks_key_line(keys, key),
                "this is the third key at time %s; merge them with --duplicates first, last or "
                "mean, or if %s",
                ks_show_time(fit->report, t[key]).text,
                keys->series ? "this series is several, add a second column to --group"
                             : "the rows are several series, name their column with --group");
        if (is_same_time && cuts == 0)
            first_cut = key;
        cuts += is_same_time;
        rows[count++] = key;
    }
    if (cuts > 0 && !fit->options->has_duplicates_rule)
        ks_guess(fit->report, ks_key_line(keys, first_cut),
                 "two keys at time %s make a cut%s%s; each side is fitted alone, unless "
                 "--duplicates merges them",
                 ks_show_time(fit->report, t[first_cut]).text, cuts > 1 ? ", the first of " : "",
                 cuts > 1 ? ks_show((double)cuts).text : "");
    return ks_keep_rows(fit, rows, count);
}

bool ks_order_keys(Fit *fit)
{
    const Keys *keys = fit->keys;
    const double *t = keys->fields[KEY_TIME];
    size_t rising = 1;
    while (t && rising < keys->count && t[rising] > t[rising - 1])
        rising++;
    if (!t || rising >= keys->count)
        return true;
    size_t *rows =
        fit->options->may_sort ? ks_sorted_order(fit->scratch, t, keys->count) : ks_all_rows(fit);
    if (!rows)
        return false;
    for (size_t i = 1; i < keys->count; i++)
        if (t[rows[i]] < t[rows[i - 1]])
            return FAIL(fit->report, ks_key_line(keys, rows[i]),
                        "the time falls from %s to %s; mend it, or give --sort if the rows are "
                        "only out of order, %s, or --time none if these are not times",
                        ks_show_time(fit->report, t[rows[i - 1]]).text,
                        ks_show_time(fit->report, t[rows[i]]).text,
                        keys->series ? "a second column to --group if this series is several"
                                     : "--group COL if they are several series");
    return fit->options->duplicates == DUPLICATES_CUT ? keep_cuts(fit, rows)
                                                      : merge_duplicates(fit, rows);
}
