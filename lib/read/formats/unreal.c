/* Unreal's FRichCurve, as asset dumpers write it. The rules are those of FRichCurve::Eval. */
#include <assert.h>
#include <math.h>

#include "read/formats/formats.h"
#include "read/json/curves.h"

/* One side of a key. */
typedef struct {
    double slope;
    double reach; /* how far its handle is from the key in time; NaN if it is not weighted */
} Side;

typedef struct {
    double time, value;
    Side in, out;
    SegmentMode mode; /* of the segment that leaves it; MODE_UNSAID is a cubic */
    size_t line;
} RichKey;

/* Its array has room for the keys that are added, and for one before its first. */
typedef struct {
    RichKey *keys;
    size_t count;
} RichCurve;

/* An enumeration by its number, or by its name after any prefix. -1 if it is neither. */
static int enumeration(const cJSON *object, const char *member, const char *const *endings,
                       int absent)
{
    const cJSON *node = ks_json_get(object, member);
    if (!node)
        return absent;
    for (int i = 0; endings[i]; i++) {
        if (cJSON_IsNumber(node) && node->valuedouble == i)
            return i;
        if (cJSON_IsString(node) && ks_ends_with(node->valuestring, endings[i]))
            return i;
    }
    return -1;
}

/* A weight is its handle's length in the plane of time and value. */
static bool read_side(const Json *json, const cJSON *node, const char *slope_name,
                      const char *weight_name, bool is_weighted, Side *side)
{
    double weight = 0;
    side->slope = 0;
    if (!ks_json_member(json, node, slope_name, &side->slope) ||
        !ks_json_member(json, node, weight_name, &weight))
        return false;
    side->reach = is_weighted ? fabs(weight) / ks_hypot(1, side->slope) : NAN;
    return true;
}

static bool read_key(const Json *json, const cJSON *node, RichKey *key)
{
    /* The engine draws whatever is neither linear nor constant as a cubic. */
    static const char *const modes[] = {"Linear", "Constant", "Cubic", "None", NULL};
    static const SegmentMode segment_modes[] = {MODE_LINEAR, MODE_STEP, MODE_UNSAID, MODE_UNSAID};
    enum { NEITHER, ARRIVE, LEAVE, BOTH };
    static const char *const weightings[] = {"WeightedNone", "WeightedArrive", "WeightedLeave",
                                             "WeightedBoth", NULL};
    const int mode = enumeration(node, "InterpMode", modes, 0);
    const int weighted = enumeration(node, "TangentWeightMode", weightings, NEITHER);
    const size_t line = ks_node_line(json->reader, node);
    if (mode < 0)
        return FAIL(json->reader->report, line,
                    "this InterpMode is not known; give RCIM_Linear, RCIM_Constant or RCIM_Cubic");
    if (weighted < 0)
        return FAIL(json->reader->report, line,
                    "this TangentWeightMode is not known; give one such as RCTWM_WeightedNone or "
                    "RCTWM_WeightedBoth");
    *key = (RichKey){.time = NAN, .value = NAN, .mode = segment_modes[mode], .line = line};
    return ks_json_member(json, node, "Time", &key->time) &&
           ks_json_member(json, node, "Value", &key->value) &&
           read_side(json, node, "ArriveTangent", "ArriveTangentWeight",
                     weighted == ARRIVE || weighted == BOTH, &key->in) &&
           read_side(json, node, "LeaveTangent", "LeaveTangentWeight",
                     weighted == LEAVE || weighted == BOTH, &key->out);
}

/* A cubic Bezier's point at u, and the two beside it in the polygons of its halves (de Casteljau).
 */
typedef struct {
    double before, at, after;
} Cut;

static Cut cut_bezier(const double points[4], double u)
{
    const double middle = ks_lerp(points[1], points[2], u);
    const double before = ks_lerp(ks_lerp(points[0], points[1], u), middle, u);
    const double after = ks_lerp(middle, ks_lerp(points[2], points[3], u), u);
    return (Cut){before, ks_lerp(before, after, u), after};
}

/* The engine lets a handle reach past the other key, where a fit would shorten it. Such a segment
 * is cut where its time runs slowest, and then each half has its handles within it. True if that
 * put a key in *middle. */
static bool cut_long_handles(ks_report *report, RichKey *from, RichKey *to, RichKey *middle)
{
    const double span = to->time - from->time;
    const double out = isnan(from->out.reach) ? span / 3 : from->out.reach;
    const double in = isnan(to->in.reach) ? span / 3 : to->in.reach;
    if (from->mode != MODE_UNSAID || span <= 0 || ks_max(out, in) <= span)
        return false;
    /* The speed of time is a parabola with the control values out, between and in. */
    const double between = span - out - in;
    const double u = (out - between) / (out - 2 * between + in);
    const Cut t = cut_bezier((const double[]){0, out, span - in, span}, u);
    if (!(t.before < t.at && t.at < t.after)) {
        ks_guess(report, from->line,
                 "these handles are so long that the curve runs back in time, so they are "
                 "shortened to their segment; give smaller weights");
        return false;
    }
    const Cut x = cut_bezier((const double[]){from->value, from->value + out * from->out.slope,
                                              to->value - in * to->in.slope, to->value},
                             u);
    const double slope = (x.after - x.before) / (t.after - t.before);
    *middle = (RichKey){.time = from->time + t.at,
                        .value = x.at,
                        .in = {slope, t.at - t.before},
                        .out = {slope, t.after - t.at},
                        .line = from->line};
    from->out.reach = u * out;
    to->in.reach = (1 - u) * in;
    return true;
}

static bool read_keys(const Json *json, const cJSON *array, RichCurve *curve)
{
    for (const cJSON *node = array->child; node; node = node->next) {
        RichKey key;
        RichKey *next = &curve->keys[curve->count];
        if (!read_key(json, node, &key))
            return false;
        if (curve->count > 0 && cut_long_handles(json->reader->report, next - 1, &key, next))
            curve->count++;
        curve->keys[curve->count++] = key;
    }
    return true;
}

/* A key past an end, on the line through that end and the key of the file that is next to it. */
static RichKey key_beyond(const RichKey *end, const RichKey *inner)
{
    return (RichKey){.time = 2 * end->time - inner->time,
                     .value = 2 * end->value - inner->value,
                     .in = {NAN, NAN},
                     .out = {NAN, NAN},
                     .mode = MODE_LINEAR,
                     .line = end->line};
}

/* Unreal's line goes on through the two outermost keys, and not along the end's tangent. One more
 * key outside the range gives the curve that slope. */
static bool extend_lines(const Json *json, const cJSON *array, const Outside outside[2],
                         RichCurve *curve)
{
    const cJSON *before_last = cJSON_GetArrayItem(array, cJSON_GetArraySize(array) - 2);
    RichKey inner;
    if (outside[1] == OUTSIDE_LINEAR) {
        RichKey *end = &curve->keys[curve->count - 1];
        if (!read_key(json, before_last, &inner))
            return false;
        end->mode = MODE_LINEAR;
        curve->keys[curve->count++] = key_beyond(end, &inner);
    }
    if (outside[0] == OUTSIDE_LINEAR) {
        if (!read_key(json, array->child->next, &inner))
            return false;
        curve->keys--;
        curve->count++;
        curve->keys[0] = key_beyond(&curve->keys[1], &inner);
    }
    return true;
}

static Keys *make_keys(Pool *pool, const char *name, const RichCurve *curve)
{
    Keys *keys = ks_blank_curve(pool, name, curve->count);
    if (!keys)
        return NULL;
    double *const *parts = keys->components->parts;
    for (size_t i = 0; i < curve->count; i++) {
        const RichKey *key = &curve->keys[i];
        keys->indices[KEY_LINE][i] = (uint32_t)key->line;
        keys->fields[KEY_TIME][i] = key->time;
        keys->fields[KEY_IN_TIME][i] = key->time - key->in.reach;
        keys->fields[KEY_OUT_TIME][i] = key->time + key->out.reach;
        parts[PART_VALUE][i] = key->value;
        parts[PART_IN][i] = key->in.slope;
        parts[PART_OUT][i] = key->out.slope;
        parts[PART_IN_HANDLE][i] = key->value - key->in.slope * key->in.reach;
        parts[PART_OUT_HANDLE][i] = key->value + key->out.slope * key->out.reach;
        if (!ks_set_style(pool, keys, i, &(Style){.mode = key->mode}))
            return NULL;
    }
    return keys;
}

static bool read_outside(const Json *json, const cJSON *array, const cJSON *holder,
                         const char *member, Outside *outside)
{
    enum { CONSTANT = 4 };
    static const char *const modes[] = {
        "Cycle", "CycleWithOffset", "Oscillate", "Linear", "Constant", "None", NULL};
    static const Outside outsides[] = {OUTSIDE_CYCLE,  OUTSIDE_CYCLE_OFFSET, OUTSIDE_PING_PONG,
                                       OUTSIDE_LINEAR, OUTSIDE_HOLD,         OUTSIDE_HOLD};
    const int mode = enumeration(holder, member, modes, CONSTANT);
    if (mode < 0)
        return FAIL(json->reader->report, ks_node_line(json->reader, array),
                    "this curve's extrapolation is not known; give one such as RCCE_Constant or "
                    "RCCE_Cycle");
    *outside = outsides[mode];
    return true;
}

static bool repeats(Outside outside)
{
    return outside != OUTSIDE_HOLD && outside != OUTSIDE_LINEAR;
}

/* The clip's range is that of the file's keys, without those that extend its lines. */
static void widen_range(ClipKeys *clip, const RichCurve *curve)
{
    assert(curve->count > 0);
    if (!clip->has_range)
        clip->range[0] = clip->range[1] = curve->keys[0].time;
    clip->has_range = true;
    ks_include(clip->range, curve->keys[0].time);
    ks_include(clip->range, curve->keys[curve->count - 1].time);
}

static bool read_curve(const Json *json, const cJSON *array, const cJSON *holder, const char *name,
                       ClipKeys *clip)
{
    Reader *reader = json->reader;
    Outside outside[2];
    if (!read_outside(json, array, holder, "PreInfinityExtrap", &outside[0]) ||
        !read_outside(json, array, holder, "PostInfinityExtrap", &outside[1]))
        return false;
    /* Each segment may gain a key, and so may each end. The first place is for the start's. */
    RichKey *room = ks_alloc(&reader->scratch, 2 * ks_json_count(json, array) + 1, sizeof *room);
    if (!room)
        return false;
    RichCurve curve = {room + 1, 0};
    if (!read_keys(json, array, &curve))
        return false;
    widen_range(clip, &curve);

    const bool has_line =
        curve.count > 1 && (outside[0] == OUTSIDE_LINEAR || outside[1] == OUTSIDE_LINEAR);
    /* A cycle at the other end would repeat an added key too. */
    if (has_line && (repeats(outside[0]) || repeats(outside[1])))
        ks_note(reader->report, ks_node_line(reader, array),
                "beside a cycle, this curve's line goes on at its end's tangent, and not through "
                "its keys");
    else if (has_line && !extend_lines(json, array, outside, &curve))
        return false;

    Keys *keys = make_keys(reader->pool, name, &curve);
    ks_release(&reader->scratch, room);
    return keys && ks_finish_curve(reader->pool, keys, outside[0], outside[1]) &&
           ks_clip_keys_add(reader->pool, clip, keys);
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
