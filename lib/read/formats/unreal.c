/* Unreal's FRichCurve, as asset dumpers write it. */
#include <math.h>

#include "read/formats/formats.h"
#include "read/json/curves.h"

/* An enumeration by its number, or by its name after any prefix. -1 if it is neither. */
static int enumeration(const cJSON *object, const char *member, const char *const *endings,
                       int absent)
{
    const cJSON *node = ks_json_get(object, member);
    for (int i = 0; node && endings[i]; i++)
        if (cJSON_IsNumber(node) ? node->valuedouble == i
                                 : ks_ends_with(ks_json_text(object, member, ""), endings[i]))
            return i;
    return node ? -1 : absent;
}

/* A weight is its handle's length in the plane of time and value. */
static bool read_side(const Json *json, const cJSON *key, bool is_out, size_t i, Keys *keys)
{
    static const char *const modes[] = {"WeightedNone", "WeightedArrive", "WeightedLeave",
                                        "WeightedBoth", NULL};
    double *const *parts = keys->components->parts;
    const int mode = enumeration(key, "TangentWeightMode", modes, 0);
    double slope = 0;
    double weight = 0;
    if (!ks_json_member(json, key, is_out ? "LeaveTangent" : "ArriveTangent", &slope) ||
        !ks_json_member(json, key, is_out ? "LeaveTangentWeight" : "ArriveTangentWeight", &weight))
        return false;
    parts[is_out ? PART_OUT : PART_IN][i] = slope;
    if (mode == 3 || mode == (is_out ? 2 : 1)) {
        const double reach = (is_out ? 1 : -1) * fabs(weight) / ks_hypot(1, slope);
        keys->fields[is_out ? KEY_OUT_TIME : KEY_IN_TIME][i] = keys->fields[KEY_TIME][i] + reach;
        parts[is_out ? PART_OUT_HANDLE : PART_IN_HANDLE][i] = parts[PART_VALUE][i] + slope * reach;
    }
    return true;
}

static bool read_key(const Json *json, const cJSON *key, size_t i, Keys *keys)
{
    static const char *const modes[] = {"Linear", "Constant", "Cubic", "None", NULL};
    static const SegmentMode segment_modes[] = {MODE_LINEAR, MODE_STEP, MODE_UNSAID, MODE_STEP};
    const int mode = enumeration(key, "InterpMode", modes, 0);
    if (mode < 0)
        return FAIL(json->reader->report, ks_node_line(json->reader, key),
                    "this InterpMode is not known; give RCIM_Linear, RCIM_Constant or RCIM_Cubic");
    keys->indices[KEY_LINE][i] = (uint32_t)ks_node_line(json->reader, key);
    if (!ks_set_style(json->reader->pool, keys, i, &(Style){.mode = segment_modes[mode]}))
        return false;
    return ks_json_member(json, key, "Time", &keys->fields[KEY_TIME][i]) &&
           ks_json_member(json, key, "Value", &keys->components->parts[PART_VALUE][i]) &&
           read_side(json, key, false, i, keys) && read_side(json, key, true, i, keys);
}

/* Unreal's line goes on through the two outermost keys, so it gets one more key outside the range.
 */
static bool extend_line(Pool *pool, Keys *keys, size_t outer, size_t end, size_t inner)
{
    double *t = keys->fields[KEY_TIME];
    double *x = keys->components->parts[PART_VALUE];
    t[outer] = 2 * t[end] - t[inner];
    x[outer] = 2 * x[end] - x[inner];
    keys->indices[KEY_LINE][outer] = keys->indices[KEY_LINE][end];
    return ks_set_style(pool, keys, ks_fewer(outer, end), &(Style){.mode = MODE_LINEAR});
}

static bool read_curve(const Json *json, const cJSON *array, const cJSON *holder, const char *name,
                       ClipKeys *clip)
{
    enum { LINEAR = 3, CONSTANT };
    static const char *const modes[] = {
        "Cycle", "CycleWithOffset", "Oscillate", "Linear", "Constant", "None", NULL};
    static const Outside outsides[] = {OUTSIDE_CYCLE,  OUTSIDE_CYCLE_OFFSET, OUTSIDE_PING_PONG,
                                       OUTSIDE_LINEAR, OUTSIDE_HOLD,         OUTSIDE_HOLD};
    Pool *pool = json->reader->pool;
    const size_t count = ks_json_count(json, array);
    const int before = enumeration(holder, "PreInfinityExtrap", modes, CONSTANT);
    const int after = enumeration(holder, "PostInfinityExtrap", modes, CONSTANT);
    if (before < 0 || after < 0)
        return FAIL(json->reader->report, ks_node_line(json->reader, array),
                    "this curve's extrapolation is not known; give one such as RCCE_Constant or "
                    "RCCE_Cycle");
    /* A cycle at the other end would repeat an added key too. */
    const size_t head = before == LINEAR && after >= LINEAR && count > 1;
    const size_t tail = after == LINEAR && before >= LINEAR && count > 1;
    Keys *keys = ks_blank_curve(pool, name, head + count + tail);
    size_t last = head;
    for (const cJSON *key = array->child; keys && key; key = key->next)
        if (!read_key(json, key, last++, keys))
            return false;
    if (!keys)
        return false;
    last--;
    if (head && !extend_line(pool, keys, 0, 1, 2))
        return false;
    if (tail && !extend_line(pool, keys, last + 1, last, last - 1))
        return false;
    if ((before == LINEAR || after == LINEAR) && head + tail == 0 && count > 1)
        ks_note(json->reader->report, ks_node_line(json->reader, array),
                "beside a cycle, this curve's line goes on at its end's tangent, and not through "
                "its keys");
    if (!clip->has_range)
        clip->range[0] = clip->range[1] = keys->fields[KEY_TIME][head];
    clip->has_range = true;
    ks_include(clip->range, keys->fields[KEY_TIME][head]);
    ks_include(clip->range, keys->fields[KEY_TIME][last]);
    return ks_finish_curve(pool, keys, outsides[before], outsides[after]) &&
           ks_clip_keys_add(pool, clip, keys);
}

static bool is_key(const cJSON *node)
{
    return ks_json_get(node, "Time") && ks_json_get(node, "Value") &&
           (ks_json_get(node, "InterpMode") || ks_json_get(node, "LeaveTangent"));
}

static const CurveKind unreal_curves = {is_key, read_curve};

bool ks_is_unreal(const cJSON *node)
{
    return ks_count_curves(&unreal_curves, node) > 0;
}

bool ks_read_unreal(Json *json, cJSON *node)
{
    return ks_read_curves(&unreal_curves, json, node);
}
