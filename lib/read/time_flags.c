#include "read/time_flags.h"

#include <math.h>
#include <stdlib.h>

#include "keys/origin.h"

/* Tracks may share arrays, so this makes a new one. */
static bool rescale(Pool *pool, double **array, size_t count, double times, double over)
{
    if (!*array)
        return true;
    double *scaled = ks_doubles(pool, count);
    for (size_t i = 0; scaled && i < count; i++)
        scaled[i] = (*array)[i] * times / over;
    *array = scaled;
    return scaled != NULL;
}

/* Converts what the file says of an option whose unit has time in it, such as a tangent. */
static bool convert_setting(Reader *reader, const TimeUnit *unit, Keys *keys, OptionId id)
{
    const double units = unit->units;
    const double seconds = unit->seconds;
    const int power = ks_option(id)->time_power;
    Setting setting = *ks_file_setting(keys, id);
    if (!setting.given || power == 0)
        return true;
    const double times = power > 0 ? seconds : units;
    const double over = power > 0 ? units : seconds;
    for (int i = 0; i < abs(power); i++) {
        setting.number = setting.number * times / over;
        if (!rescale(reader->pool, &setting.list.items, setting.list.count, times, over))
            return false;
    }
    return ks_keys_put(reader->pool, keys, id, &setting);
}

static bool convert_times(Reader *reader, const TimeUnit *unit, Keys *keys)
{
    const double units = unit->units;
    const double seconds = unit->seconds;
    Pool *pool = reader->pool;

    if (!keys->fields[KEY_TIME])
        return FAIL(
            reader->report, 0,
            "--time-unit needs key times, and there are none; name their column with --time");
    bool ok = rescale(pool, &keys->fields[KEY_TIME], keys->count, seconds, units) &&
              rescale(pool, &keys->fields[KEY_IN_TIME], keys->count, seconds, units) &&
              rescale(pool, &keys->fields[KEY_OUT_TIME], keys->count, seconds, units);
    for (size_t c = 0; c < keys->dimension; c++) {
        double **parts = keys->components[c].parts;
        ok = ok && rescale(pool, &parts[PART_IN], keys->count, units, seconds) &&
             rescale(pool, &parts[PART_OUT], keys->count, units, seconds) &&
             rescale(pool, &parts[PART_ACCEL], keys->count, units * units, seconds * seconds);
    }
    FOR_EACH_OPTION (id)
        ok = ok && convert_setting(reader, unit, keys, id);
    return ok;
}

/* The file's units in one of the origin's. It is 0 where there can be no origin: a second is no
 * whole number of frames, or --knots gives times of its own. */
static double origin_unit(const Reader *reader, const TimeUnit *unit)
{
    if (reader->options->has_knots)
        return 0;
    if (unit->units == 0)
        return 1;
    return unit->seconds == 1 && unit->units == floor(unit->units) ? unit->units : 0;
}

/* Whether a clip's times have no name, and are whole numbers, as frames are. */
static bool may_count_frames(const ClipKeys *clip)
{
    for (size_t i = 0; i < clip->track_count; i++) {
        const double *t = clip->tracks[i]->fields[KEY_TIME];
        for (size_t key = 0; key < clip->tracks[i]->count; key++)
            if (!t || t[key] != floor(t[key]))
                return false;
    }
    return !clip->axis.name;
}

/* What turns a clip's times into seconds: the flag, or where they are needed, its file's rate. Its
 * units are 0 if nothing does. */
static TimeUnit find_unit(const Reader *reader, const ClipKeys *clip)
{
    if (clip->in_seconds)
        return (TimeUnit){0};
    if (reader->options->time_unit.text)
        return reader->options->time_unit;
    if (!reader->options->needs_seconds || clip->frame_rate == 0 || reader->options->drops_times)
        return (TimeUnit){0};
    if (clip->axis.name && ks_names_frames(ks_span(clip->axis.name)))
        return (TimeUnit){clip->frame_rate, 1};
    if (!may_count_frames(clip))
        return (TimeUnit){0};
    ks_guess(reader->report, 0,
             "the times are read as frames at the file's rate; --time-unit %sfps keeps this, and "
             "--time-unit s makes them seconds",
             ks_show(clip->frame_rate).text);
    return (TimeUnit){clip->frame_rate, 1};
}

/* Plain times are seconds to --fps. Where that puts very many rows between keys, they are more
 * likely milliseconds or less. */
static void doubt_seconds(const Reader *reader, const ClipKeys *clip)
{
    enum { TOO_MANY_ROWS = 10000 };
    static const char *const seconds[] = {"s", "sec", "secs", "seconds", NULL};
    const char *name = clip->axis.name;
    if ((name && ks_has_word(ks_span(name), seconds)))
        return;
    double step = INFINITY; /* the least of the tracks' mean steps */
    for (size_t i = 0; i < clip->track_count; i++) {
        const double *t = clip->tracks[i]->fields[KEY_TIME];
        const size_t last = clip->tracks[i]->count - 1;
        if (t && last > 0)
            step = fmin(step, fabs(t[last] - t[0]) / (double)last);
    }
    const double rows = step * reader->options->rows_per_unit;
    if (isfinite(rows) && rows >= TOO_MANY_ROWS)
        ks_guess(reader->report, 0,
                 "the times are read as seconds, so --fps puts %s rows between keys; --time-unit "
                 "ms, us or ns says what they are, and --time-unit s keeps this",
                 ks_show(round(rows)).text);
}

bool ks_apply_time_flags(Reader *reader, ClipKeys *clip)
{
    const bool drops_times = reader->options->drops_times;
    const TimeUnit unit = find_unit(reader, clip);
    const bool converts = unit.units > 0;
    for (size_t i = 0; i < clip->track_count; i++) {
        Keys *keys = clip->tracks[i];
        if (drops_times && (keys->fields[KEY_IN_TIME] || keys->fields[KEY_OUT_TIME]))
            return FAIL(
                reader->report, 0,
                "handles are positions in time, so they need the keys' times; drop --time none");
        if (drops_times) {
            keys->fields[KEY_TIME] = NULL;
            clip->axis.spelling = (Spelling){0};
            if (!ks_keys_put(reader->pool, keys, OPT_PERIOD, &(Setting){0}))
                return false;
        }
    }
    if (!ks_choose_origin(reader->pool, clip, origin_unit(reader, &unit), reader->report))
        return false;
    clip->has_range &= !drops_times;
    for (size_t side = 0; side < 2; side++) {
        if (converts)
            clip->range[side] *= unit.seconds / unit.units;
        clip->range[side] -= clip->axis.origin;
    }
    for (size_t i = 0; converts && ks_timed_keys(clip, i); i++)
        if (!convert_times(reader, &unit, ks_timed_keys(clip, i)))
            return false;
    if (drops_times || converts) {
        clip->axis.name = NULL;
        clip->axis.not_seconds = false;
        reader->used.has[OPT_TIME_UNIT] = true;
        reader->used.has[OPT_TIME] |= drops_times;
    }
    clip->axis.in_seconds = clip->in_seconds || converts || reader->options->has_words_of_time;
    if (!clip->in_seconds && !converts)
        doubt_seconds(reader, clip);
    return true;
}
