/* Unity's AnimationCurve, as JsonUtility, Json.NET and the editor's clipboard write it. */
#include <math.h>
#include <string.h>

#include "maths/maths.h"
#include "read/formats/unity.h"
#include "read/json/curves.h"

/* A number of a key. In a vector curve it is an object, of which `axis` names one member. */
static bool key_number(const Json *json, const cJSON *key, const char *name, const char *axis,
                       bool may_be_infinite, double *value)
{
    const cJSON *member = ks_json_get(key, name);
    if (cJSON_IsObject(member))
        return axis ? key_number(json, member, axis, NULL, may_be_infinite, value)
                    : ks_json_member(json, key, name, value);
    if (may_be_infinite && member) {
        double number = member->valuedouble;
        if (cJSON_IsString(member))
            (void)ks_parse_cell(ks_trim(ks_span(member->valuestring)), &number);
        if (isinf(number)) {
            *value = number;
            return true;
        }
    }
    return ks_json_member(json, key, name, value);
}

/* An enumeration, written as its number or its name. Unknown values are 0. */
static int enumeration(const cJSON *object, const char *name, const char *const *names)
{
    const cJSON *member = ks_json_get(object, name);
    double number = 0;
    if (member && !ks_json_number(member, &number))
        number = ks_find_word(ks_span(ks_json_text(object, name, "?")), names);
    return number >= 0 && number <= 8 ? (int)number : 0;
}

static Outside wrap_mode(const cJSON *curve, const char *serialized, const char *property)
{
    static const char *const names[] = {"Default", "Once", "Loop", "", "PingPong", NULL};
    /* A serialized curve has the engine's own numbering, and not WrapMode's. */
    const bool is_serialized = ks_json_get(curve, serialized) != NULL;
    const int mode = enumeration(curve, is_serialized ? serialized : property, names);
    if (mode == (is_serialized ? 0 : 4))
        return OUTSIDE_PING_PONG;
    const int loop = is_serialized ? 1 : 2;
    return mode == loop ? OUTSIDE_CYCLE : OUTSIDE_HOLD;
}

/* A key's slope and weight on one side; the weight is NaN if that side is not weighted. */
static bool read_side(const Json *json, const cJSON *key, const char *axis, bool is_out,
                      double *slope, double *weight)
{
    static const char *const modes[] = {"None", "In", "Out", "Both", NULL};
    static const char *const names[2][2] = {{"inTangent", "outTangent"}, {"inSlope", "outSlope"}};
    const char *name = names[ks_json_get(key, "outSlope") != NULL][is_out];
    const bool is_weighted = enumeration(key, "weightedMode", modes) & (is_out ? 2 : 1);
    *slope = 0;
    *weight = is_weighted ? 1.0 / 3 : NAN;
    return key_number(json, key, name, axis, true, slope) &&
           (!is_weighted ||
            key_number(json, key, is_out ? "outWeight" : "inWeight", axis, false, weight));
}

/* Turns the weight in a side's time field into a handle. `other` is the key on that side. */
static void place_handle(Keys *keys, size_t key, size_t other, bool is_out)
{
    double *const *parts = keys->components->parts;
    const double *t = keys->fields[KEY_TIME];
    double *time = &keys->fields[is_out ? KEY_OUT_TIME : KEY_IN_TIME][key];
    if (isnan(*time))
        return;
    const double reach = ks_clamp(*time, 0, 1) * (t[other] - t[key]);
    const double slope = parts[is_out ? PART_OUT : PART_IN][key];
    *time = t[key] + reach;
    parts[is_out ? PART_OUT_HANDLE : PART_IN_HANDLE][key] = parts[PART_VALUE][key] + slope * reach;
}

/* An infinite tangent makes its segment a step. A weight makes a tangent a handle. */
static bool shape_segments(Pool *pool, Keys *keys)
{
    double *in = keys->components->parts[PART_IN];
    double *out = keys->components->parts[PART_OUT];
    for (size_t i = 0; i + 1 < keys->count; i++)
        if ((isinf(out[i]) || isinf(in[i + 1])) &&
            !ks_set_style(pool, keys, i, &(Style){.mode = MODE_STEP}))
            return false;
    for (size_t i = 0; i < keys->count; i++) {
        in[i] = isinf(in[i]) ? 0 : in[i];
        out[i] = isinf(out[i]) ? 0 : out[i];
        place_handle(keys, i, i > 0 ? i - 1 : i, false);
        place_handle(keys, i, ks_fewer(i + 1, keys->count - 1), true);
    }
    return true;
}

Keys *ks_unity_keys(const Json *json, const cJSON *array, const cJSON *holder, const char *axis)
{
    Pool *pool = json->reader->pool;
    Keys *keys = ks_blank_curve(pool, "", ks_json_count(json, array));
    if (!keys)
        return NULL;
    double **parts = keys->components->parts;
    double **fields = keys->fields;
    size_t i = 0;
    for (const cJSON *key = array->child; key; key = key->next, i++) {
        keys->indices[KEY_LINE][i] = (uint32_t)ks_node_line(json->reader, key);
        if (!ks_json_member(json, key, "time", &fields[KEY_TIME][i]) ||
            !key_number(json, key, "value", axis, false, &parts[PART_VALUE][i]) ||
            !read_side(json, key, axis, false, &parts[PART_IN][i], &fields[KEY_IN_TIME][i]) ||
            !read_side(json, key, axis, true, &parts[PART_OUT][i], &fields[KEY_OUT_TIME][i]))
            return NULL;
    }
    if (!shape_segments(pool, keys))
        return NULL;
    return ks_finish_curve(pool, keys, wrap_mode(holder, "m_PreInfinity", "preWrapMode"),
                           wrap_mode(holder, "m_PostInfinity", "postWrapMode"))
               ? keys
               : NULL;
}

/* Each component of a vector curve has weights and steps of its own, so it is a track. */
static bool read_curve(const Json *json, const cJSON *array, const cJSON *holder, const char *name,
                       ClipKeys *clip)
{
    Pool *pool = json->reader->pool;
    const cJSON *value = ks_json_get(array->child, "value");
    const cJSON *axis = cJSON_IsObject(value) ? value->child : NULL;
    do {
        Keys *keys = ks_unity_keys(json, array, holder, axis ? axis->string : NULL);
        const char *dot = *name ? "." : "";
        if (!keys ||
            !(keys->name = axis ? ks_print(pool, "%s%s%s", name, dot, axis->string) : name) ||
            !ks_clip_keys_add(pool, clip, keys))
            return false;
    } while (axis && (axis = axis->next));
    return true;
}

/* People's own keys have tangents too, but beside other values or an ease. */
static bool is_key(const cJSON *node)
{
    const cJSON *slope = ks_json_get(node, "outSlope");
    const cJSON *value = ks_json_get(node, "value");
    if (!slope && !(slope = ks_json_get(node, "outTangent")))
        return false;
    const bool is_alike = value && !cJSON_IsArray(value) && !cJSON_IsArray(slope) &&
                          (cJSON_IsObject(value) || !cJSON_IsObject(slope));
    return is_alike && ks_json_get(node, "time") && !ks_states_ease(node);
}

static const CurveKind unity_curves = {is_key, read_curve};

bool ks_is_unity(const cJSON *node)
{
    return ks_count_curves(&unity_curves, node) > 0;
}

bool ks_read_unity(Json *json, cJSON *node)
{
    return ks_read_curves(&unity_curves, json, node);
}

static const char clipboard_prefix[] = "UnityEditor.AnimationCurveWrapperJSON:";

bool ks_is_unity_clipboard(const Input *input)
{
    return memmem(input->at, ks_fewer(input->size, sizeof clipboard_prefix + 8), clipboard_prefix,
                  sizeof clipboard_prefix - 1);
}

bool ks_unwrap_unity_clipboard(Reader *reader, Input *input)
{
    (void)reader;
    memset(input->at, ' ', (size_t)((char *)memchr(input->at, ':', input->size) + 1 - input->at));
    return true;
}
