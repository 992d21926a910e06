/* Unity's AnimationCurve, as JsonUtility, Json.NET and the editor's clipboard write it. */
#include <math.h>
#include <string.h>

#include "maths/maths.h"
#include "read/formats/unity.h"
#include "read/json/curves.h"

/* One of a key's numbers, by the object that has it and its name there. */
typedef struct {
    const cJSON *object;
    const char *name;
} Field;

/* In a vector curve a key's member is an object, and `axis` names the number in that. */
static Field find_field(const cJSON *key, const char *name, const char *axis)
{
    const cJSON *member = ks_json_get(key, name);
    return axis && cJSON_IsObject(member) ? (Field){member, axis} : (Field){key, name};
}

static bool read_field(const Json *json, Field field, double *value)
{
    return ks_json_member(json, field.object, field.name, value);
}

/* A slope may be infinite, as a number or as a word. */
static bool read_slope(const Json *json, Field field, double *slope)
{
    const cJSON *member = ks_json_get(field.object, field.name);
    double number = member ? member->valuedouble : 0;
    if (member && cJSON_IsString(member) &&
        ks_parse_cell(ks_trim(ks_span(member->valuestring)), &number) != CELL_INFINITE)
        number = 0;
    if (!isinf(number))
        return read_field(json, field, slope);
    *slope = number;
    return true;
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
    /* A serialized curve has the engine's own numbering, and not that of WrapMode. */
    enum { ENGINE_PING_PONG, ENGINE_LOOP };
    enum { WRAP_LOOP = 2, WRAP_PING_PONG = 4 };
    static const char *const names[] = {"Default", "Once", "Loop", "", "PingPong", NULL};
    const bool is_serialized = ks_json_get(curve, serialized) != NULL;
    const int mode = enumeration(curve, is_serialized ? serialized : property, names);
    if (mode == (is_serialized ? ENGINE_PING_PONG : WRAP_PING_PONG))
        return OUTSIDE_PING_PONG;
    if (mode == (is_serialized ? ENGINE_LOOP : WRAP_LOOP))
        return OUTSIDE_CYCLE;
    return OUTSIDE_HOLD;
}

/* What a key calls the numbers of one side. */
typedef struct {
    const char *slope, *tangent; /* the same number: as it is serialized, and as scripts see it */
    const char *weight;
    int mode_bit; /* in weightedMode */
} SideNames;

static const SideNames in_side = {"inSlope", "inTangent", "inWeight", 1};
static const SideNames out_side = {"outSlope", "outTangent", "outWeight", 2};

/* A key's slope and weight on one side; the weight is NaN if that side is not weighted. */
static bool read_side(const Json *json, const cJSON *key, const char *axis, const SideNames *side,
                      double *slope, double *weight)
{
    static const char *const modes[] = {"None", "In", "Out", "Both", NULL};
    const char *slope_name = ks_json_get(key, out_side.slope) ? side->slope : side->tangent;
    const bool is_weighted = (enumeration(key, "weightedMode", modes) & side->mode_bit) != 0;
    *slope = 0;
    *weight = is_weighted ? 1.0 / 3 : NAN;
    if (!read_slope(json, find_field(key, slope_name, axis), slope))
        return false;
    return !is_weighted || read_field(json, find_field(key, side->weight, axis), weight);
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
    /* A weight waits in its handle's time, until the next key's time is known. */
    for (const cJSON *key = array->child; key; key = key->next, i++) {
        keys->indices[KEY_LINE][i] = (uint32_t)ks_node_line(json->reader, key);
        if (!ks_json_member(json, key, "time", &fields[KEY_TIME][i]) ||
            !read_field(json, find_field(key, "value", axis), &parts[PART_VALUE][i]) ||
            !read_side(json, key, axis, &in_side, &parts[PART_IN][i], &fields[KEY_IN_TIME][i]) ||
            !read_side(json, key, axis, &out_side, &parts[PART_OUT][i], &fields[KEY_OUT_TIME][i]))
            return NULL;
    }
    if (!shape_segments(pool, keys))
        return NULL;
    const Outside before = wrap_mode(holder, "m_PreInfinity", "preWrapMode");
    const Outside after = wrap_mode(holder, "m_PostInfinity", "postWrapMode");
    return ks_finish_curve(pool, keys, before, after) ? keys : NULL;
}

static bool add_track(Pool *pool, ClipKeys *clip, Keys *keys, const char *name)
{
    if (!keys || !name)
        return false;
    keys->name = name;
    return ks_clip_keys_add(pool, clip, keys);
}

/* Each component of a vector curve has weights and steps of its own, so it is a track. */
static bool read_curve(const Json *json, const cJSON *array, const cJSON *holder, const char *name,
                       ClipKeys *clip)
{
    Pool *pool = json->reader->pool;
    const cJSON *axes = ks_json_members(ks_json_get(array->child, "value"));
    if (!axes)
        return add_track(pool, clip, ks_unity_keys(json, array, holder, NULL), name);
    for (const cJSON *axis = axes; axis; axis = axis->next)
        if (!add_track(pool, clip, ks_unity_keys(json, array, holder, axis->string),
                       ks_print(pool, "%s%s%s", name, *name ? "." : "", axis->string)))
            return false;
    return true;
}

/* People's own keys have tangents too, but beside other values or an ease. */
static bool is_key(const cJSON *node)
{
    const cJSON *slope = ks_json_get(node, "outSlope");
    const cJSON *value = ks_json_get(node, "value");
    if (!slope)
        slope = ks_json_get(node, "outTangent");
    if (!slope || !value || !ks_json_get(node, "time"))
        return false;
    /* Unity writes a vector as an object, and never gives a plain number a vector's slope. */
    if (cJSON_IsArray(value) || cJSON_IsArray(slope))
        return false;
    if (cJSON_IsObject(slope) && !cJSON_IsObject(value))
        return false;
    return !ks_states_ease(node);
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

/* A byte-order mark or a few blanks may come first. */
bool ks_is_unity_clipboard(const Input *input)
{
    const size_t opening = ks_fewer(input->size, sizeof clipboard_prefix + 8);
    return memmem(input->at, opening, clipboard_prefix, strlen(clipboard_prefix)) != NULL;
}

/* Blanks out the prefix, which leaves JSON. */
bool ks_unwrap_unity_clipboard(Reader *reader, Input *input)
{
    const char *colon = memchr(input->at, ':', input->size);
    (void)reader;
    memset(input->at, ' ', (size_t)(colon + 1 - input->at));
    return true;
}
