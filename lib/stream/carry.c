#include "stream/carry.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <string.h>

#include "curve/clip.h"
#include "curve/locate.h"

enum { HEAD_ROWS = 256 };

static double key_time(const Keys *keys, size_t key)
{
    assert(keys->fields[KEY_TIME]);
    return keys->fields[KEY_TIME][key];
}

static void drop_keys_before(Keys *keys, size_t line)
{
    size_t count = 0;
    while (count < keys->count && ks_key_line(keys, count) < line)
        count++;
    for (KeyField field = 0; field < KEY_FIELD_COUNT; field++)
        if (keys->fields[field])
            keys->fields[field] += count;
    for (KeyIndex index = 0; index < KEY_INDEX_COUNT; index++)
        if (keys->indices[index])
            keys->indices[index] += count;
    for (Component *own = keys->components; own < keys->components + keys->dimension; own++)
        for (KeyPart part = 0; part < PART_COUNT; part++)
            if (own->parts[part])
                own->parts[part] += count;
    keys->first_line += count;
    keys->count -= count;
}

/* Tracks may share their arrays of times, so this makes new ones. */
static bool shift_times(Pool *pool, Keys *keys, double shift)
{
    static const KeyField fields[] = {KEY_TIME, KEY_IN_TIME, KEY_OUT_TIME};
    for (size_t k = 0; shift != 0 && k < sizeof fields / sizeof *fields; k++) {
        double **times = &keys->fields[fields[k]];
        if (*times && !(*times = ks_copy_doubles(pool, *times, keys->count)))
            return false;
        for (size_t i = 0; *times && i < keys->count; i++)
            (*times)[i] += shift;
    }
    return true;
}

/* Keys without times count their rows. */
static bool give_times(Pool *pool, Keys *keys, const Setting *flags, ks_report *report)
{
    if (keys->fields[KEY_TIME])
        return true;
    if (flags[OPT_PARAM].number > 0)
        return FAIL(
            report, 0,
            "--stream cannot sum the distances of keys that have no times; drop it, or --param");
    if (!(keys->fields[KEY_TIME] = ks_doubles(pool, keys->count)))
        return false;
    for (size_t i = 0; i < keys->count; i++)
        keys->fields[KEY_TIME][i] = (double)i;
    return true;
}

static size_t count_rotations(const ClipKeys *keys)
{
    size_t count = 0;
    for (size_t i = 0; i < keys->track_count; i++)
        count += keys->tracks[i]->is_rotation;
    return count;
}

/* How much of a `missed` time may have been in the lines that are cut: any sum of durations, whole
 * days of a clock, or whole rows of a count. */
static double time_in_cut_lines(const ClipKeys *keys, double missed)
{
    const double day = ks_day_length(&keys->axis.spelling);
    if (keys->sums_times)
        return missed;
    if (day > 0)
        return day * round(missed / day);
    const bool counts_rows = keys->axis.spelling.kind == TIME_NUMBER && !keys->axis.name;
    return counts_rows ? round(missed) : 0;
}

/* Finds what puts a slice's times on the stream's axis. The key that it shares with the slice
 * before shows whether its rows were read in the same way. */
static bool find_shift(const Carry *carry, const ClipKeys *keys, double *shift, ks_report *report)
{
    double missed = NAN;
    *shift =
        (keys->axis.origin - carry->axis.origin) + (keys->axis.midnight - carry->axis.midnight);
    for (size_t i = 0; i < keys->track_count; i++)
        if (keys->tracks[i]->count > 0 && ks_key_line(keys->tracks[i], 0) == carry->head_end)
            missed = carry->joint_time - (key_time(keys->tracks[i], 0) + *shift);
    const double slipped = time_in_cut_lines(keys, missed);
    *shift += slipped;
    const bool is_same_time =
        fabs(missed - slipped) <=
        4 * DBL_EPSILON *
            (fabs(carry->joint_time) + fabs(keys->axis.origin) + fabs(carry->axis.origin));
    if (!is_same_time)
        return FAIL(report, carry->head_end,
                    "the times after this line disagree with the first ones, which --stream goes "
                    "by; say how they are read with --time and --time-in");
    return count_rotations(keys) == carry->rotations ||
           FAIL(report, carry->head_end,
                "the rows after this line disagree with the first ones, which --stream goes by, on "
                "what is a rotation; give --quaternion, or --quaternion none");
}

static double retimed(const Carry *carry, const ks_clip *clip, const Setting *flags, double t)
{
    const double speed = flags[OPT_SPEED].given ? flags[OPT_SPEED].number : 1;
    return clip->rows.is_retimed ? clip->range[0] + (t - carry->start) / speed : t;
}

/* The last slice's value of a track's component at a time; NaN if it had no such component. */
static double last_value(const ks_clip *last, const char *name, const char *component, double t)
{
    for (const Track *track = last->tracks; track < last->tracks + last->track_count; track++) {
        if (strcmp(track->name, name) != 0)
            continue;
        for (size_t c = 0; c < track->curve->dimension; c++) {
            if (strcmp(track->names[c], component) != 0)
                continue;
            Jet jets[LANES];
            ks_curve_jets(track->curve, t, t, 0, c - c % LANES, jets);
            return jets[c % LANES].value;
        }
    }
    return NAN;
}

/* Gives a track's first key the last slice's value, whose turn or sign the others then follow.
 * That key is too far back to shape a row. Its duplicates get the value too, so that merging them
 * gives it back. */
static void align_first_key(const Carry *carry, const Keys *keys, const Setting *flags)
{
    const double first = key_time(keys, 0);
    const double t = retimed(carry, carry->last, flags, first);
    for (const Component *own = keys->components; own < keys->components + keys->dimension; own++) {
        const double value = last_value(carry->last, keys->name, own->name, t);
        for (size_t key = 0; !isnan(value) && key < keys->count && key_time(keys, key) == first;
             key++)
            own->parts[PART_VALUE][key] = value;
    }
}

static bool join_last_slice(const Carry *carry, Pool *pool, ClipKeys *keys, const Setting *flags,
                            ks_report *report)
{
    double shift;
    for (size_t i = 0; ks_timed_keys(keys, i); i++)
        drop_keys_before(ks_timed_keys(keys, i), carry->head_end);
    if (!find_shift(carry, keys, &shift, report))
        return false;
    for (size_t i = 0; ks_timed_keys(keys, i); i++)
        if (!shift_times(pool, ks_timed_keys(keys, i), shift))
            return false;
    keys->axis.origin = carry->axis.origin;
    keys->axis.midnight = carry->axis.midnight;
    for (size_t i = 0; i < keys->track_count; i++)
        if (keys->tracks[i]->is_rotation || flags[OPT_ANGLE].given)
            align_first_key(carry, keys->tracks[i], flags);
    return true;
}

bool ks_continue_keys(Carry *carry, ks_document *document, const Setting *flags, ks_report *report)
{
    ClipKeys *keys = document->clips;
    for (size_t i = 0; ks_timed_keys(keys, i); i++)
        if (!give_times(&document->pool, ks_timed_keys(keys, i), flags, report))
            return false;
    if (carry->head_end && !join_last_slice(carry, &document->pool, keys, flags, report))
        return false;
    double range[2] = {INFINITY, -INFINITY};
    for (size_t i = 0; i < keys->track_count; i++) {
        ks_include(range, key_time(keys->tracks[i], 0));
        ks_include(range, key_time(keys->tracks[i], keys->tracks[i]->count - 1));
    }
    /* Retiming is about the start of the whole stream. */
    keys->has_range = carry->head_end > 0;
    keys->range[0] = carry->start = keys->has_range ? carry->start : range[0];
    keys->range[1] = range[1];
    return true;
}

/* The first key of the time that is `steps` different times before a key's; NOT_FOUND if none is.
 */
static size_t step_back(const Keys *keys, size_t key, size_t steps)
{
    for (; key > 0; key--) {
        const bool starts_its_time = key_time(keys, key - 1) != key_time(keys, key);
        if (!starts_its_time)
            continue;
        if (steps == 0)
            return key;
        steps--;
    }
    return steps == 0 ? 0 : NOT_FOUND;
}

/* The same as ks_settled_time, before retiming. */
static double settled_key_time(const ClipKeys *keys, size_t lookahead)
{
    double settled = INFINITY;
    for (size_t i = 0; i < keys->track_count; i++) {
        const Keys *own = keys->tracks[i];
        const size_t key = step_back(own, own->count - 1, lookahead - 1);

        settled = ks_min(settled, key == NOT_FOUND || key == 0 ? -INFINITY : key_time(own, key));
    }
    return settled;
}

double ks_settled_time(const Carry *carry, const ClipKeys *keys, const ks_clip *clip,
                       const Setting *flags, size_t lookahead)
{
    return retimed(carry, clip, flags, settled_key_time(keys, lookahead));
}

size_t ks_plan_cut(Carry *carry, const ClipKeys *keys, size_t lookahead)
{
    const double settled = settled_key_time(keys, lookahead);
    size_t line = NOT_FOUND;
    size_t head_end = 0;
    double time = 0;
    for (size_t i = 0; i < keys->track_count; i++) {
        const Keys *own = keys->tracks[i];
        const size_t passed = ks_count_up_to(own->fields[KEY_TIME], own->count, settled);
        const size_t key = passed > 0 ? step_back(own, passed - 1, lookahead + 3) : NOT_FOUND;
        if (key == NOT_FOUND)
            return 0;
        if (ks_key_line(own, 0) + HEAD_ROWS > head_end)
            head_end = ks_key_line(own, 0) + HEAD_ROWS;
        if (ks_key_line(own, key) < line) {
            line = ks_key_line(own, key);
            time = key_time(own, key);
        }
    }
    if (line <= (carry->head_end ? carry->head_end : head_end))
        return 0;
    if (!carry->head_end) {
        carry->head_end = head_end;
        carry->axis = (TimeAxis){.origin = keys->axis.origin, .midnight = keys->axis.midnight};
        carry->rotations = count_rotations(keys);
    }
    carry->joint_time = time;
    return line;
}
