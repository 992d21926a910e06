#include "read/formats/formats.h"

#include "read/formats/refused.h"
#include "read/table/delimited.h"
#include "read/table/foreign.h"

static bool is_any_text(const Input *input)
{
    (void)input;
    return true;
}

static bool read_table(Reader *reader, Input *input)
{
    return ks_read_delimited(reader, input, '\0');
}

static bool read_any_table(Reader *reader, Input *input)
{
    return ks_refuse_known_text(reader, input) && ks_refuse_foreign(input, reader->report) &&
           read_table(reader, input);
}

static bool read_tabs(Reader *reader, Input *input)
{
    return ks_read_delimited(reader, input, '\t');
}

static bool read_spaces(Reader *reader, Input *input)
{
    return ks_read_delimited(reader, input, ' ');
}

static bool is_three(const cJSON *node)
{
    return ks_is_three_clip(node) || ks_is_three_curve(node);
}

static bool read_three(Json *json, cJSON *node)
{
    return ks_is_three_clip(node) ? ks_read_three_clip(json, node)
                                  : ks_read_three_curve(json, node);
}

/* Of two formats that would take an input, the earlier does. */
static const InputFormat formats[] = {
    {"table", is_any_text, read_any_table, .is_fallback = true, .is_lines = true},
    {"csv", .read_text = read_table, .is_lines = true},
    {"tsv", .read_text = read_tabs, .is_lines = true},
    {"plain", .read_text = read_spaces, .is_lines = true},
    {"json", .sniff_json = ks_is_native, ks_read_native, .is_fallback = true},
    {"jsonl", .sniff_json = ks_is_native, ks_read_native, .is_fallback = true, .is_lines = true},
    {"gltf", .sniff_json = ks_is_gltf, ks_read_gltf, ks_is_glb, ks_unwrap_glb},
    {"glb", .sniff_json = ks_is_gltf, ks_read_gltf, ks_is_glb, ks_unwrap_glb},
    {"three", .sniff_json = is_three, read_three},
    {"unity", .sniff_json = ks_is_unity, ks_read_unity, ks_is_unity_clipboard,
     ks_unwrap_unity_clipboard},
    {"geomdl", .sniff_json = ks_is_geomdl, ks_read_geomdl},
    {"tinyspline", .sniff_json = ks_is_tinyspline, ks_read_tinyspline},
    {"pandas", .sniff_json = ks_is_pandas, ks_read_pandas},
    {"vicon", ks_is_vicon, ks_read_vicon},
    {"trc", ks_is_trc, ks_read_trc},
    {"bvh", ks_is_bvh, ks_read_bvh},
    {"lottie", .sniff_json = ks_is_lottie, ks_read_lottie},
    {"anim", ks_is_unity_anim, ks_read_unity_anim},
    {"after-effects", ks_is_after_effects, ks_read_after_effects},
    {"unreal", .sniff_json = ks_is_unreal, ks_read_unreal},
    {"nerfstudio", .sniff_json = ks_is_nerfstudio, ks_read_nerfstudio},
};

const InputFormat *ks_input_format_at(size_t index)
{
    return index < sizeof formats / sizeof *formats ? &formats[index] : NULL;
}

static bool takes_text(const InputFormat *format, const void *input)
{
    return format->sniff_text && format->sniff_text(input);
}

static bool takes_json(const InputFormat *format, const void *node)
{
    return format->sniff_json && format->sniff_json(node);
}

/* The first format that takes something, with the fallbacks last. NULL if none does. */
static const InputFormat *sniff(bool (*takes)(const InputFormat *, const void *), const void *what)
{
    const InputFormat *end = formats + sizeof formats / sizeof *formats;
    for (const InputFormat *format = formats; format < end; format++)
        if (!format->is_fallback && takes(format, what))
            return format;
    for (const InputFormat *format = formats; format < end; format++)
        if (format->is_fallback && takes(format, what))
            return format;
    return NULL;
}

const InputFormat *ks_sniff_text(const Input *input)
{
    return sniff(takes_text, input);
}

const InputFormat *ks_sniff_json(const cJSON *node)
{
    return sniff(takes_json, node);
}
