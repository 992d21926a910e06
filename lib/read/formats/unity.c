/* Unity's AnimationCurve, as JsonUtility (m_Curve) and Json.NET (keys) write it. */
#include <math.h>

#include "core/maths.h"
#include "read/formats/formats.h"

static cJSON *unity_keys(const cJSON *node)
{
    cJSON *keys = ks_json_get(node, "m_Curve");
    keys = keys ? keys : ks_json_get(node, "keys");
    const cJSON *first = cJSON_IsArray(keys) ? keys->child : NULL;
    return ks_json_get(first, "time") &&
                   (ks_json_get(first, "outSlope") || ks_json_get(first, "outTangent"))
               ? keys
               : NULL;
}

static size_t count_curves(const cJSON *node)
{
    if (unity_keys(node))
        return 1;
    size_t count = 0;
    for (const cJSON *child = node->child; child; child = child->next)
        count += child->child ? count_curves(child) : 0;
    return count;
}

bool ks_is_unity(const cJSON *node)
{
    return count_curves(node) > 0;
}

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
    double *const *parts = keys->components->parts, *const *fields = keys->fields;
    const double *t = fields[KEY_TIME];
    for (size_t i = 0; i < keys->count; i++)
        for (size_t is_out = 0; is_out < 2; is_out++) {
            double *slope = &parts[is_out ? PART_OUT : PART_IN][i],
                   *time = &fields[is_out ? KEY_OUT_TIME : KEY_IN_TIME][i];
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

static bool read_curve(const Json *json, const cJSON *curve, const char *name, const char *axis,
                       ClipKeys *clip)
{
    static const char *const words[] = {"step"};
    static const KeyField used[] = {KEY_TIME, KEY_INTERP, KEY_IN_TIME, KEY_OUT_TIME, KEY_LINE};
    Pool *pool = json->reader->pool;
    const cJSON *array = unity_keys(curve);
    Keys *keys = ks_keys_new(pool, name, ks_json_count(json, array), 1);
    if (!keys)
        return false;
    double **parts = keys->components->parts, **fields = keys->fields;
    for (size_t i = 0; i < sizeof used / sizeof *used; i++)
        if (!(parts[i] = ks_blanks(pool, keys->count)) ||
            !(fields[used[i]] = ks_blanks(pool, keys->count)))
            return false;
    keys->words = words;
    size_t i = 0;
    bool is_weighted = false;
    for (const cJSON *key = array->child; key; key = key->next, i++) {
        fields[KEY_LINE][i] = (double)ks_json_line(key);
        if (!ks_json_member(json, key, "time", &fields[KEY_TIME][i]) ||
            !key_number(json, key, "value", axis, false, &parts[PART_VALUE][i]) ||
            !read_side(json, key, axis, false, &parts[PART_IN][i], &fields[KEY_IN_TIME][i]) ||
            !read_side(json, key, axis, true, &parts[PART_OUT][i], &fields[KEY_OUT_TIME][i]))
            return false;
        is_weighted |= !isnan(fields[KEY_IN_TIME][i]) || !isnan(fields[KEY_OUT_TIME][i]);
    }
    shape_segments(keys);
    if (!is_weighted)
        fields[KEY_IN_TIME] = fields[KEY_OUT_TIME] = parts[PART_IN_HANDLE] =
            parts[PART_OUT_HANDLE] = NULL;
    const char *wraps = ks_print(pool, "%s,%s", wrap_mode(curve, "m_PreInfinity", "preWrapMode"),
                                 wrap_mode(curve, "m_PostInfinity", "postWrapMode"));
    return wraps && ks_keys_set(pool, keys, OPT_EXTRAPOLATE, wraps) &&
           ks_keys_set(pool, keys, OPT_SPLINE, "hermite") && ks_clip_keys_add(pool, clip, keys);
}

static const char *below(Pool *pool, const char *path, const char *step)
{
    return ks_print(pool, "%s%s%s", path, *path ? "." : "", step);
}

/* Reads every curve at or below a node. With `is_named`, each is called by its path. */
static bool read_below(const Json *json, const cJSON *node, const char *path, bool is_named,
                       ClipKeys *clip)
{
    Pool *pool = json->reader->pool;
    const cJSON *keys = unity_keys(node), *value = keys ? ks_json_get(keys->child, "value") : NULL;
    if (keys && !cJSON_IsObject(value))
        return read_curve(json, node, path, NULL, clip);
    size_t index = 0;
    /* Each component of a vector curve has weights and steps of its own, so it is a track. */
    for (const cJSON *child = keys ? value->child : node->child; child;
         child = child->next, index++) {
        if (!keys && !child->child)
            continue;
        const Shown number = ks_show((double)index);
        const char *step = child->string ? child->string : number.text;
        const char *longer = keys || is_named ? below(pool, path, step) : path;
        if (!longer || !(keys ? read_curve(json, node, longer, child->string, clip)
                              : read_below(json, child, longer, is_named, clip)))
            return false;
    }
    return true;
}

bool ks_read_unity(Json *json, cJSON *node)
{
    ClipKeys *clip = ks_open_clip(json->reader, "");
    return clip && ks_json_load(json, node, true) &&
           read_below(json, node, "", count_curves(node) > 1, clip);
}
