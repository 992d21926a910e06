#include "keys/origin.h"

#include <math.h>

#include "maths/maths.h"

/* The fields that are times, each with the field of its residues. */
static const KeyField time_fields[][2] = {
    {KEY_TIME, KEY_TIME_RESIDUE}, {KEY_IN_TIME, KEY_IN_RESIDUE}, {KEY_OUT_TIME, KEY_OUT_RESIDUE}};
enum { TIME_FIELDS = sizeof time_fields / sizeof *time_fields };

/* A track's times: its keys', or else its knots. `items` is NULL if it has neither. */
static List times_of(const Keys *keys, const double **residues)
{
    const Setting *knots = ks_file_setting(keys, OPT_KNOTS);
    *residues = keys->fields[KEY_TIME] ? keys->fields[KEY_TIME_RESIDUE] : knots->residues;
    return keys->fields[KEY_TIME] ? (List){keys->fields[KEY_TIME], keys->count, 0} : knots->list;
}

/* Finds the range of the clip's times, and how many digits they have. False unless all of them are
 * large. */
static bool survey_times(ClipKeys *clip, double range[2])
{
    TimeAxis *axis = &clip->axis;
    for (size_t k = 0; ks_timed_keys(clip, k) && (k < clip->track_count || clip->track_count == 0);
         k++) {
        const double *residues;
        const List times = times_of(ks_timed_keys(clip, k), &residues);
        if (times.count == 0)
            return false;
        for (size_t i = 0; i < times.count; i++) {
            const double t = times.items[i];
            if (!(fabs(t) >= LARGE_TIME && fabs(t) <= 0x1p63))
                return false;
            const double residue = residues ? residues[i] : 0;
            ks_include(range, t);
            axis->is_long = axis->is_long || !ks_fits_digits(t, residue, 12);
            /* A fine time has digits that printing its double alone would not give back. Past
             * 2^53 that holds even for a stamp that happens to be a double. */
            if (residues && fabs(t) >= 0x1p53)
                axis->is_fine = true;
            if (residue != 0 && !axis->is_fine)
                axis->is_fine = !ks_fits_digits(t, residue, 16);
        }
    }
    return ks_timed_keys(clip, 0) != NULL;
}

/* Replaces times by their offsets from origin[0] + origin[1]. Tracks may share arrays, so this
 * makes a new one. */
static bool shift_times(Pool *pool, double **times, const double *residues, size_t count,
                        const double origin[2])
{
    if (!*times)
        return true;
    double *offsets = ks_doubles(pool, count);
    /* The large parts cancel first, so that the small ones are not rounded away. */
    for (size_t i = 0; offsets && i < count; i++)
        offsets[i] = (((*times)[i] - origin[0]) - origin[1]) + (residues ? residues[i] : 0);
    *times = offsets;
    return offsets != NULL;
}

static bool shift_track(Pool *pool, Keys *keys, const double origin[2])
{
    Setting knots = *ks_file_setting(keys, OPT_KNOTS);
    for (size_t i = 0; i < TIME_FIELDS; i++)
        if (!shift_times(pool, &keys->fields[time_fields[i][0]], keys->fields[time_fields[i][1]],
                         keys->count, origin))
            return false;
    return !knots.given ||
           (shift_times(pool, &knots.list.items, knots.residues, knots.list.count, origin) &&
            ks_keys_put(pool, keys, OPT_KNOTS, &knots));
}

bool ks_choose_origin(Pool *pool, ClipKeys *clip, double unit, ks_report *report)
{
    TimeAxis *axis = &clip->axis;
    double range[2] = {INFINITY, -INFINITY};
    const bool is_large = survey_times(clip, range) && range[0] * range[1] > 0;
    const double span = range[1] - range[0];
    /* Offsets gain little unless they are far smaller than the times. */
    if (is_large && unit > 0 && span <= fabs(range[0]) / (axis->is_fine ? 2 : 64))
        axis->origin = floor(range[0] / unit);
    if (axis->is_fine && axis->is_long && span > 0x1p53)
        ks_note(report, 0, "the times span more than 2^53, so their last digits are rounded");
    /* The product may not fit a double; fma gives what it leaves out, exactly. */
    const double product = axis->origin * unit;
    const double origin[2] = {product, fma(axis->origin, unit, -product)};
    for (size_t k = 0; ks_timed_keys(clip, k); k++) {
        Keys *keys = ks_timed_keys(clip, k);
        if (axis->origin != 0 && !shift_track(pool, keys, origin))
            return false;
        keys->rounded_near = axis->is_fine ? 0 : fabs(axis->origin);
        /* The residues are now in the offsets, or else too small to matter. */
        for (size_t i = 0; i < TIME_FIELDS; i++)
            keys->fields[time_fields[i][1]] = NULL;
    }
    return true;
}
