#include "read/time_flags.h"

#include <stdlib.h>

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
static bool convert_setting(Reader *reader, Keys *keys, OptionId id)
{
    const double units = reader->flags[OPT_TIME_UNIT].number;
    const double seconds = reader->flags[OPT_TIME_UNIT].second;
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

static bool convert_times(Reader *reader, Keys *keys)
{
    const double units = reader->flags[OPT_TIME_UNIT].number,
                 seconds = reader->flags[OPT_TIME_UNIT].second;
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
             rescale(pool, &parts[PART_OUT], keys->count, units, seconds);
    }
    FOR_EACH_OPTION (id)
        ok = ok && convert_setting(reader, keys, id);
    return ok;
}

bool ks_apply_time_flags(Reader *reader, ClipKeys *clip)
{
    const bool drops_times = ks_is_word(reader->flags[OPT_TIME].text, "none");
    const bool converts = reader->flags[OPT_TIME_UNIT].given && !clip->in_seconds;
    for (size_t i = 0; i < clip->track_count; i++) {
        Keys *keys = clip->tracks[i];
        if (drops_times && (keys->fields[KEY_IN_TIME] || keys->fields[KEY_OUT_TIME]))
            return FAIL(
                reader->report, 0,
                "handles are positions in time, so they need the keys' times; drop --time none");
        if (drops_times) {
            keys->fields[KEY_TIME] = NULL;
            if (!ks_keys_put(reader->pool, keys, OPT_PERIOD, &(Setting){0}))
                return false;
        }
        if (converts && !convert_times(reader, keys))
            return false;
    }
    if (drops_times || converts) {
        clip->time_name = NULL;
        clip->not_seconds = false;
        reader->used.has[OPT_TIME_UNIT] = true;
        reader->used.has[OPT_TIME] |= drops_times;
    }
    return true;
}
