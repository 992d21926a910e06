/* The input formats. Each is a row of the table in formats.c, and a file. A format calls only the
 * helpers in table/ and json/, and the builder. */
#ifndef KS_READ_FORMATS_FORMATS_H
#define KS_READ_FORMATS_FORMATS_H

#include "read/json/members.h"

/* A sniffer says whether an input is of its format, without reading it. */
typedef bool TextSniffer(const Input *input);
typedef bool JsonSniffer(const cJSON *node);
typedef bool TextReader(Reader *reader, Input *input);
typedef bool JsonReader(Json *json, cJSON *node);

/* A format has a pair of functions for text, or a pair for JSON. */
typedef struct {
    const char *name; /* its word for --input-format */
    TextSniffer *sniff_text;
    TextReader *read_text;
    JsonSniffer *sniff_json;
    JsonReader *read_json;
    /* For a container of its text: how to tell one, and how to replace it by that text. */
    TextSniffer *sniff_container;
    TextReader *unwrap;
    bool is_fallback; /* it is tried after all the others; asking for it rules none of them out */
    bool is_lines;    /* each line is a row; for JSON, even if there is only one */
} InputFormat;

/* NULL past the last. */
const InputFormat *ks_input_format_at(size_t index);

/* The format that takes a text, or a JSON node. Only the second may be NULL. */
const InputFormat *ks_sniff_text(const Input *input);
const InputFormat *ks_sniff_json(const cJSON *node);

/* {"t": 0, "x": 5}: JSON Lines that has one line. */
bool ks_is_lone_row(const cJSON *node);

TextSniffer ks_is_glb, ks_is_vicon, ks_is_trc, ks_is_bvh, ks_is_unity_anim, ks_is_unity_clipboard,
    ks_is_after_effects;
TextReader ks_unwrap_glb, ks_read_vicon, ks_read_trc, ks_read_bvh, ks_read_unity_anim,
    ks_unwrap_unity_clipboard, ks_read_after_effects;
JsonSniffer ks_is_gltf, ks_is_three_clip, ks_is_three_curve, ks_is_geomdl, ks_is_tinyspline,
    ks_is_unity, ks_is_native, ks_is_pandas, ks_is_lottie, ks_is_unreal, ks_is_nerfstudio;
JsonReader ks_read_gltf, ks_read_three_clip, ks_read_three_curve, ks_read_geomdl,
    ks_read_tinyspline, ks_read_unity, ks_read_native, ks_read_pandas, ks_read_lottie,
    ks_read_unreal, ks_read_nerfstudio;

#endif
