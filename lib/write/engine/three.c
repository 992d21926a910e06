/* -f three: an AnimationClip's JSON, or an array of them. */
#include <string.h>

#include "write/engine/bake.h"
#include "write/writers.h"

static void put_float(Output *out, const char *lead, float number)
{
    char text[NUMBER_BYTES];
    ks_put(out, lead);
    ks_put_bytes(out, text, (size_t)(ks_write_float(text, number) - text));
}

/* Each component of each key has a handle on each side, a third of the way to its neighbour. */
static void put_handles(Output *out, const EngineKeys *keys, bool is_out)
{
    ks_put(out, is_out ? "], \"outTangents\": " : "],\n \"settings\": {\"inTangents\": ");
    for (size_t i = 0; i < keys->count; i++)
        for (size_t c = 0; c < keys->dimension; c++) {
            const size_t other = is_out ? ks_fewer(i + 1, keys->count - 1) : i - (i > 0);
            const double reach = ((double)keys->times[other] - keys->times[i]) / 3;
            const double slope = (is_out ? keys->out : keys->in)[i * keys->dimension + c];
            ks_put(out, i + c ? "," : "[");
            ks_put_number(out, keys->times[i] + reach, (NumberFormat){STYLE_DIGITS, 9});
            ks_put(out, ",");
            ks_put_number(out, keys->values[i * keys->dimension + c] + slope * reach,
                          (NumberFormat){STYLE_DIGITS, 9});
        }
}

static bool put_track(Output *out, const Target *target, const EngineKeys *keys)
{
    static const char *const properties[PATH_COUNT] = {[PATH_TRANSLATION] = ".position",
                                                       [PATH_ROTATION] = ".quaternion",
                                                       [PATH_SCALE] = ".scale",
                                                       [PATH_WEIGHTS] = ".morphTargetInfluences"};
    static const char *const interpolations[] = {
        [SEGMENT_STEP] = "2300", [SEGMENT_LINE] = "2301", [SEGMENT_CURVE] = "2303"};
    const char *property = properties[target->path];
    char *name = ks_print(out->pool, "%s%s%s", property || strchr(target->name, '.') ? "" : ".",
                          target->name, property ? property : "");
    if (!name)
        return false;
    const char *type = keys->dimension > 1 && target->path != PATH_WEIGHTS ? "vector" : "number";
    ks_put(out, "{\"name\": ");
    ks_put_name(out, name);
    ks_put(out, ", \"type\": ");
    ks_put_name(out, target->path == PATH_ROTATION ? "quaternion" : type);
    ks_put(out, ", \"interpolation\": ");
    ks_put(out, interpolations[keys->style]);
    for (size_t i = 0; i < keys->count; i++)
        put_float(out, i ? "," : ",\n \"times\": [", keys->times[i]);
    for (size_t i = 0; i < keys->count; i++)
        for (size_t c = 0; c < keys->dimension; c++)
            put_float(out, i + c ? "," : "],\n \"values\": [",
                      keys->values[i * keys->dimension + c]);
    for (int is_out = 0; keys->style == SEGMENT_CURVE && is_out < 2; is_out++)
        put_handles(out, keys, is_out);
    ks_put(out, keys->style == SEGMENT_CURVE ? "]}}" : "]}");
    return true;
}

static bool put_clip(Output *out, const EngineClip *clip)
{
    float duration = 0;
    for (size_t i = 0; i < clip->count; i++) {
        const EngineKeys *keys = &clip->channels[i].keys;
        duration = fmaxf(duration, keys->times[keys->count - 1]);
    }
    ks_put(out, "{\"name\": ");
    ks_put_name(out, *clip->name ? clip->name : "clip");
    put_float(out, ", \"duration\": ", duration);
    for (size_t i = 0; i < clip->count; i++) {
        ks_put(out, i ? ",\n" : ", \"tracks\": [\n");
        if (!put_track(out, &clip->channels[i].source.target, &clip->channels[i].keys))
            return false;
    }
    ks_put(out, "]}");
    return true;
}

bool ks_write_three(Output *out, ks_clip *const *clips, size_t count)
{
    Bake bake;
    if (!ks_open_bake(out, clips, count, &bake) || !ks_fill_bake(&bake))
        return false;
    ks_put(out, count > 1 ? "[" : "");
    for (size_t i = 0; i < count; i++) {
        ks_put(out, i ? ",\n" : "");
        if (!put_clip(out, &bake.clips[i]))
            return false;
    }
    ks_put(out, count > 1 ? "]\n" : "\n");
    return true;
}
