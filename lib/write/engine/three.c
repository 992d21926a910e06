/* -f three: an AnimationClip's JSON, or an array of them. */
#include "write/engine/bake.h"
#include "write/engine/three_names.h"
#include "write/engine/three_uuid.h"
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

static void put_track(Output *out, const char *name, const char *type, const EngineKeys *keys)
{
    static const char *const interpolations[] = {
        [SEGMENT_STEP] = "2300", [SEGMENT_LINE] = "2301", [SEGMENT_CURVE] = "2303"};
    ks_put(out, "{\"name\": ");
    ks_put_name(out, name);
    ks_put(out, ", \"type\": ");
    ks_put_name(out, type);
    ks_put(out, ", \"interpolation\": ");
    ks_put(out, interpolations[keys->style]);
    for (size_t i = 0; i < keys->count; i++)
        put_float(out, i ? "," : ",\n \"times\": [", keys->times[i]);
    for (size_t i = 0; i < keys->count * keys->dimension; i++)
        put_float(out, i ? "," : "],\n \"values\": [", keys->values[i]);
    if (keys->style == SEGMENT_CURVE) {
        put_handles(out, keys, false);
        put_handles(out, keys, true);
    }
    ks_put(out, keys->style == SEGMENT_CURVE ? "]}}" : "]}");
}

static const char *name_of(const EngineClip *clip)
{
    return *clip->name ? clip->name : "clip";
}

static bool is_additive(const EngineClip *clip)
{
    return clip->count > 0 && clip->channels->source.target.is_additive;
}

/* A mixer tells clips apart by their uuids alone. */
static Uuid uuid_of(const EngineClip *clip, const ThreeNames *tracks)
{
    Digest digest = {0};
    ks_digest_text(&digest, name_of(clip));
    ks_digest_number(&digest, is_additive(clip));
    for (size_t i = 0; i < clip->count; i++) {
        const EngineKeys *keys = &clip->channels[i].keys;
        const size_t numbers = keys->count * keys->dimension;
        for (size_t k = 0; k < tracks[i].count; k++)
            ks_digest_text(&digest, tracks[i].names[k]);
        ks_digest_text(&digest, tracks[i].type);
        ks_digest_number(&digest, keys->style);
        ks_digest_floats(&digest, keys->times, keys->count);
        ks_digest_floats(&digest, keys->values, numbers);
        if (keys->style == SEGMENT_CURVE) {
            ks_digest_floats(&digest, keys->in, numbers);
            ks_digest_floats(&digest, keys->out, numbers);
        }
    }
    return ks_uuid(digest);
}

static void put_clip(Output *out, const EngineClip *clip, const ThreeNames *tracks)
{
    float duration = 0;
    for (size_t i = 0; i < clip->count; i++) {
        const EngineKeys *keys = &clip->channels[i].keys;
        duration = fmaxf(duration, keys->times[keys->count - 1]);
    }
    ks_put(out, "{\"name\": ");
    ks_put_name(out, name_of(clip));
    put_float(out, ", \"duration\": ", duration);
    ks_put(out, ", \"uuid\": ");
    ks_put_name(out, uuid_of(clip, tracks).text);
    ks_put(out, is_additive(clip) ? ", \"blendMode\": 2501" : ", \"blendMode\": 2500");
    ks_put(out, ", \"tracks\": [");
    for (size_t i = 0; i < clip->count; i++)
        for (size_t k = 0; k < tracks[i].count; k++) {
            ks_put(out, i + k > 0 ? ",\n" : "\n");
            put_track(out, tracks[i].names[k], tracks[i].type, &clip->channels[i].keys);
        }
    ks_put(out, "]}");
}

/* The tracks of each of a clip's channels. NULL when out of memory. */
static const ThreeNames *name_tracks(Output *out, const EngineClip *clip)
{
    ThreeNames *tracks = ks_alloc(out->pool, clip->count, sizeof *tracks);
    ks_output_clip(out, clip->clip);
    for (size_t i = 0; tracks && i < clip->count; i++)
        if (!ks_three_names(out, &clip->channels[i].source.target, clip->clip->model, &tracks[i]))
            return NULL;
    return tracks;
}

bool ks_write_three(Output *out, ks_clip *const *clips, size_t count)
{
    Bake bake;
    const ThreeNames **tracks = ks_alloc(out->pool, count, sizeof(ThreeNames *));
    if (!tracks || !ks_open_bake(out, clips, count, &bake) || !ks_fill_bake(&bake))
        return false;
    for (size_t i = 0; i < count; i++) {
        tracks[i] = name_tracks(out, &bake.clips[i]);
        if (!tracks[i])
            return false;
    }
    ks_put(out, count > 1 ? "[" : "");
    for (size_t i = 0; i < count; i++) {
        ks_put(out, i ? ",\n" : "");
        put_clip(out, &bake.clips[i], tracks[i]);
    }
    ks_put(out, count > 1 ? "]\n" : "\n");
    return true;
}
