/* -f three: an AnimationClip's JSON, or an array of them. */
#include <string.h>

#include "write/engine/channels.h"
#include "write/writers.h"

/* The fewest digits that give a float back. */
static void put_float(Output *out, const char *lead, float number)
{
    int digits = 6;
    for (double back = NAN; digits < 9; digits++) {
        char text[NUMBER_BYTES];
        *ks_write_number(text, number, (NumberFormat){STYLE_DIGITS, digits}) = '\0';
        if (ks_span_number(ks_span(text), &back) && (float)back == number)
            break;
    }
    ks_put(out, lead);
    ks_put_number(out, number, (NumberFormat){STYLE_DIGITS, digits});
}

/* Each component of each key has a handle on each side, a third of the way to its neighbour. */
static void put_handles(Output *out, const EngineChannel *channel, const EngineKeys *keys,
                        bool is_out)
{
    ks_put(out, is_out ? "], \"outTangents\": " : "],\n \"settings\": {\"inTangents\": ");
    for (size_t i = 0; i < keys->count; i++)
        for (size_t c = 0; c < channel->count; c++) {
            const size_t other = is_out ? ks_fewer(i + 1, keys->count - 1) : i - (i > 0);
            const double reach = ((double)keys->times[other] - keys->times[i]) / 3;
            const double slope =
                ks_channel_number(channel, keys, is_out ? keys->out : keys->in, i, c);
            ks_put(out, i + c ? "," : "[");
            ks_put_number(out, keys->times[i] + reach, (NumberFormat){STYLE_DIGITS, 9});
            ks_put(out, ",");
            ks_put_number(out, ks_channel_number(channel, keys, keys->values, i, c) + slope * reach,
                          (NumberFormat){STYLE_DIGITS, 9});
        }
}

static bool put_track(Output *out, const EngineChannel *channel, const EngineKeys *keys)
{
    static const char *const properties[PATH_COUNT] = {[PATH_TRANSLATION] = ".position",
                                                       [PATH_ROTATION] = ".quaternion",
                                                       [PATH_SCALE] = ".scale",
                                                       [PATH_WEIGHTS] = ".morphTargetInfluences"};
    static const char *const interpolations[] = {
        [SEGMENT_STEP] = "2300", [SEGMENT_LINE] = "2301", [SEGMENT_CURVE] = "2303"};
    const char *property = properties[channel->path];
    char *name = ks_print(out->pool, "%s%s%s", property || strchr(channel->name, '.') ? "" : ".",
                          channel->name, property ? property : "");
    if (!name)
        return false;
    const char *type = channel->count > 1 && channel->path != PATH_WEIGHTS ? "vector" : "number";
    ks_put(out, "{\"name\": ");
    ks_put_name(out, name);
    ks_put(out, ", \"type\": ");
    ks_put_name(out, channel->path == PATH_ROTATION ? "quaternion" : type);
    ks_put(out, ", \"interpolation\": ");
    ks_put(out, interpolations[keys->style]);
    for (size_t i = 0; i < keys->count; i++)
        put_float(out, i ? "," : ",\n \"times\": [", keys->times[i]);
    for (size_t i = 0; i < keys->count; i++)
        for (size_t c = 0; c < channel->count; c++)
            put_float(out, i + c ? "," : "],\n \"values\": [",
                      ks_channel_number(channel, keys, keys->values, i, c));
    for (int is_out = 0; keys->style == SEGMENT_CURVE && is_out < 2; is_out++)
        put_handles(out, channel, keys, is_out);
    ks_put(out, keys->style == SEGMENT_CURVE ? "]}}" : "]}");
    return true;
}

static bool put_clip(Output *out, const ks_clip *clip, const EngineKeys *keys)
{
    EngineChannels channels = {0};
    float duration = 0;
    for (size_t i = 0; i < clip->track_count; i++)
        duration = fmaxf(duration, keys[i].times[keys[i].count - 1]);
    if (!ks_find_channels(out->pool, clip, &channels))
        return false;
    ks_put(out, "{\"name\": ");
    ks_put_name(out, *clip->name ? clip->name : "clip");
    put_float(out, ", \"duration\": ", duration);
    for (size_t i = 0; i < channels.count; i++) {
        ks_put(out, i ? ",\n" : ", \"tracks\": [\n");
        if (!put_track(out, &channels.items[i], &keys[channels.items[i].track]))
            return false;
    }
    ks_put(out, "]}");
    return true;
}

bool ks_write_three(Output *out, ks_clip *const *clips, size_t count)
{
    const EngineKeys **keys = ks_alloc(out->pool, count, sizeof(EngineKeys *));
    for (size_t i = 0; keys && i < count; i++)
        if (!(keys[i] = ks_engine_keys(out, clips[i], NULL)))
            return false;
    ks_put(out, keys && count > 1 ? "[" : "");
    for (size_t i = 0; keys && i < count; i++) {
        ks_put(out, i ? ",\n" : "");
        if (!put_clip(out, clips[i], keys[i]))
            return false;
    }
    ks_put(out, count > 1 ? "]\n" : "\n");
    return keys != NULL;
}
