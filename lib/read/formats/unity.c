/* Unity's AnimationCurve, as JsonUtility, Json.NET and the editor's clipboard write it. */
#include <math.h>
#include <string.h>

#include "core/maths.h"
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

static const char *wrap_mode(const cJSON *curve, const char *serialized, const char *property)
{
    static const char *const names[] = {"Default", "Once", "Loop", "", "PingPong", NULL};
    /* A serialized curve has the engine's own numbering, and not WrapMode's. */
    const bool is_serialized = ks_json_get(curve, serialized) != NULL;
    const int mode = enumeration(curve, is_serialized ? serialized : property, names);
    if (mode == (is_serialized ? 0 : 4))
        return "ping-pong";
    const int loop = is_serialized ? 1 : 2;
    return mode == loop ? "cycle" : "hold";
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

/* An infinite tangent makes its segment a step. A weight makes a tangent a handle. */
static void shape_segments(Keys *keys)
{
    double *const *parts = keys->components->parts;
    double *const *fields = keys->fields;
    const double *t = fields[KEY_TIME];
    for (size_t i = 0; i < keys->count; i++)
        for (size_t is_out = 0; is_out < 2; is_out++) {
            double *slope = &parts[is_out ? PART_OUT : PART_IN][i];
            double *time = &fields[is_out ? KEY_OUT_TIME : KEY_IN_TIME][i];
            const size_t other = is_out ? ks_fewer(i + 1, keys->count - 1) : i - (i > 0);
            if (isinf(*slope)) {
                fields[KEY_INTERP][is_out ? i : other] = other == i ? fields[KEY_INTERP][i] : 0;
                *slope = 0;
            }
            const double reach = isnan(*time) ? NAN : ks_clamp(*time, 0, 1) * (t[other] - t[i]);
            *time = t[i] + reach;
            parts[is_out ? PART_OUT_HANDLE : PART_IN_HANDLE][i] =
                parts[PART_VALUE][i] + *slope * reach;
        }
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
        fields[KEY_LINE][i] = (double)ks_json_line(key);
        if (!ks_json_member(json, key, "time", &fields[KEY_TIME][i]) ||
            !key_number(json, key, "value", axis, false, &parts[PART_VALUE][i]) ||
            !read_side(json, key, axis, false, &parts[PART_IN][i], &fields[KEY_IN_TIME][i]) ||
            !read_side(json, key, axis, true, &parts[PART_OUT][i], &fields[KEY_OUT_TIME][i]))
            return NULL;
    }
    shape_segments(keys);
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

static bool is_key(const cJSON *node)
{
    return ks_json_get(node, "time") &&
           (ks_json_get(node, "outSlope") || ks_json_get(node, "outTangent"));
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
