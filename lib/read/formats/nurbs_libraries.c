/* The B-splines that geomdl and tinyspline export. */
#include "read/formats/formats.h"

bool ks_is_geomdl(const cJSON *node)
{
    const cJSON *shape = ks_json_get(node, "shape");
    return ks_json_text(shape, "type", NULL) && cJSON_IsArray(ks_json_get(shape, "data"));
}

bool ks_read_geomdl(Json *json, cJSON *node)
{
    Reader *reader = json->reader;
    const cJSON *shape = ks_json_get(node, "shape");
    cJSON *curves = ks_json_get(shape, "data");
    if (!ks_is_word(ks_json_text(shape, "type", ""), "curve"))
        return FAIL(reader->report, ks_node_line(reader, shape),
                    "this geomdl shape is a %.60s; export curves", ks_json_text(shape, "type", ""));
    ClipKeys *clip = ks_open_clip(reader, "");
    if (!clip || !ks_json_load(json, curves, false))
        return false;
    for (const cJSON *curve = curves->child; curve; curve = curve->next) {
        const cJSON *controls = ks_json_get(curve, "control_points");
        const Keys like = {.name = curves->child->next
                                       ? ks_print(reader->pool, "curve%zu", clip->track_count)
                                       : ""};
        Keys *keys = ks_json_points(json, controls ? controls : curve, "points", &like, 0);
        if (!keys || !ks_take_field(json, controls, "weights", keys, KEY_WEIGHT) ||
            !ks_take_bspline(json, curve, "knotvector", keys) ||
            !ks_clip_keys_add(reader->pool, clip, keys))
            return false;
    }
    return true;
}

bool ks_is_tinyspline(const cJSON *node)
{
    return cJSON_IsArray(ks_json_get(node, "control_points")) && ks_json_get(node, "dimension") &&
           ks_json_get(node, "knots");
}

bool ks_read_tinyspline(Json *json, cJSON *node)
{
    size_t dimension = NOT_FOUND;
    ClipKeys *clip = ks_open_clip(json->reader, "");
    if (!clip || !ks_json_index(json, node, "dimension", &dimension))
        return false;
    Keys *keys = ks_json_points(json, node, "control_points", &(Keys){.name = ""}, dimension);
    return keys && ks_take_bspline(json, node, "knots", keys) &&
           ks_clip_keys_add(json->reader->pool, clip, keys);
}
