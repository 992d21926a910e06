/* three.js AnimationClip JSON, as each track's own interpolant plays it. */
#include <float.h>
#include <math.h>
#include <string.h>

#include "read/formats/formats.h"

enum { DISCRETE = 2300, LINEAR = 2301, SMOOTH = 2302, BEZIER = 2303 };
enum { ADDITIVE_BLEND = 2501 };
enum { QUATERNION, BOOL, BOOLEAN, STRING };

static int track_type(const cJSON *track)
{
    static const char *const types[] = {[QUATERNION] = "quaternion",
                                        [BOOL] = "bool",
                                        [BOOLEAN] = "boolean",
                                        [STRING] = "string",
                                        "number",
                                        "scalar",
                                        "double",
                                        "float",
                                        "integer",
                                        "vector",
                                        "vector2",
                                        "vector3",
                                        "vector4",
                                        "color",
                                        NULL};
    return ks_find_word(ks_span(ks_json_text(track, "type", "")), types);
}

static bool is_clip(const cJSON *node)
{
    const cJSON *tracks = ks_json_get(node, "tracks");
    if (!cJSON_IsArray(tracks))
        return false;
    const cJSON *track = tracks->child;
    if (!track)
        return ks_json_get(node, "duration") != NULL;
    /* People's own tracks have types too, but three.js has no "keyframes", and no eases. */
    const cJSON *keys = ks_json_get(track, "keys");
    const bool is_other = ks_json_get(track, "spline") || ks_json_get(track, "keyframes") ||
                          (keys && ks_states_ease(keys->child));
    return track_type(track) >= 0 && !is_other;
}

/* The array of clips that a node is, or has; NULL if there is none. */
static const cJSON *clip_array(const cJSON *node)
{
    const cJSON *array = cJSON_IsArray(node) ? node : ks_json_get(node, "animations");
    return cJSON_IsArray(array) && is_clip(array->child) ? array : NULL;
}

bool ks_is_three_clip(const cJSON *node)
{
    return is_clip(node) || clip_array(node);
}

/* The mean of the two secants, and the secant at an end. */
static bool add_smooth_tangents(Pool *pool, Keys *keys)
{
    const double *t = keys->fields[KEY_TIME];
    for (size_t c = 0; c < keys->dimension; c++) {
        const double *x = ks_values(keys, c);
        double *tangents = ks_doubles(pool, keys->count);
        if (!tangents)
            return false;
        for (size_t i = 0; i < keys->count; i++) {
            const bool has_before = i > 0 && t[i] > t[i - 1];
            const bool has_after = i + 1 < keys->count && t[i + 1] > t[i];
            const double before = has_before ? (x[i] - x[i - 1]) / (t[i] - t[i - 1]) : 0;
            const double after = has_after ? (x[i + 1] - x[i]) / (t[i + 1] - t[i]) : 0;
            tangents[i] = (before + after) / (has_before && has_after ? 2 : 1);
        }
        keys->components[c].parts[PART_IN] = keys->components[c].parts[PART_OUT] = tangents;
    }
    return true;
}

/* A handle that is a third of the way to the next key on its side, as nearly as three.js's float32
 * can tell, is exactly there. Its segment is then a cubic in time, however short it is. */
static double handle_time(const Keys *keys, size_t key, bool is_out, double given)
{
    const double *t = keys->fields[KEY_TIME];
    const bool is_outermost = is_out ? key + 1 == keys->count : key == 0;
    if (is_outermost)
        return given;
    const double other = is_out ? t[key + 1] : t[key - 1];
    const double third = t[key] + (other - t[key]) / 3;
    const double rounding = FLT_EPSILON * ks_max(fabs(t[key]), fabs(other));
    return fabs(given - third) <= rounding ? third : given;
}

/* Each component has handles of its own, [t, value] for each key. */
static bool add_bezier_tracks(Json *json, const cJSON *settings, const Keys *keys, double fps,
                              ClipKeys *clip)
{
    Pool *pool = json->reader->pool;
    List handles[2];
    if (!ks_json_list(json, settings, "inTangents", &handles[0]) ||
        !ks_json_list(json, settings, "outTangents", &handles[1]))
        return false;
    const size_t stride = 2 * keys->dimension;
    if (handles[0].count != stride * keys->count || handles[1].count != handles[0].count)
        return FAIL(json->reader->report, ks_node_line(json->reader, settings),
                    "the tangents of %.60s need %zu numbers on each side; export the clip again",
                    keys->name, stride * keys->count);
    Keys **parts = ks_alloc(&json->reader->scratch, keys->dimension, sizeof(Keys *));
    for (size_t c = 0; parts && c < keys->dimension; c++) {
        Keys *own = parts[c] = ks_keys_new(
            pool, ks_column_name(pool, keys->name, keys->components[c].name, keys->dimension),
            keys->count, 1);
        if (!own)
            return false;
        if (keys->is_rotation)
            own->components->name = keys->components[c].name;
        own->fields[KEY_TIME] = keys->fields[KEY_TIME];
        own->components->parts[PART_VALUE] = keys->components[c].parts[PART_VALUE];
        for (size_t side = 0; side < 2; side++) {
            double *times = own->fields[side ? KEY_OUT_TIME : KEY_IN_TIME] =
                ks_doubles(pool, keys->count);
            if (!times || !ks_keys_fill(pool, own, side ? PART_OUT_HANDLE : PART_IN_HANDLE,
                                        handles[side].items + 2 * c + 1, stride))
                return false;
            for (size_t i = 0; i < keys->count; i++)
                times[i] =
                    handle_time(keys, i, side == 1, handles[side].items[i * stride + 2 * c] / fps);
        }
        if (!ks_state_type(pool, own, SPLINE_HERMITE) ||
            (!keys->is_rotation && !ks_clip_keys_add(pool, clip, own)))
            return false;
    }
    return parts &&
           (!keys->is_rotation || ks_add_vector(json->reader, clip, keys->name, parts, 4, true));
}

/* JSON has null where three.js had NaN. */
static bool check_filled(const Reader *reader, const Keys *keys)
{
    for (size_t i = 0; i < keys->count; i++)
        for (size_t c = 0; c < keys->dimension; c++)
            if (isnan(ks_values(keys, c)[i]))
                return FAIL(
                    reader->report, ks_key_line(keys, i),
                    "key %zu of %.60s has null for its %.60s; give it a number, or drop the key",
                    i + 1, keys->name, keys->components[c].name);
    return true;
}

/* The older form: keys that each have a "time" and a "value". */
static Keys *read_old_keys(Json *json, const cJSON *rows, const Keys *like)
{
    Reader *reader = json->reader;
    Table table;
    if (!ks_json_table(json, rows, &table))
        return NULL;
    Column *time = NULL;
    size_t dimension = 0;
    for (Column *column = table.columns; column < table.columns + table.count; column++) {
        dimension += ks_is_value_member(column);
        if (!time && column->name && ks_time_rank(ks_span(column->name)) >= 0)
            time = column;
    }
    if (!time || dimension == 0) {
        ks_error(reader->report, KS_ERROR_DATA, ks_node_line(reader, rows),
                 "the keys of %.60s have no %s; export the clip again", like->name,
                 time ? "values" : "times");
        return NULL;
    }
    Keys *keys = ks_table_keys(reader, &table, like, dimension);
    Component *component = keys ? keys->components : NULL;
    for (Column *column = table.columns; keys && column < table.columns + table.count; column++) {
        if (!ks_is_value_member(column))
            continue;
        if (!ks_check_numbers(reader, &table, column) ||
            (*column->inner_name &&
             !(component->name = ks_copy_text(reader->pool, column->inner_name))))
            return NULL;
        component++->parts[PART_VALUE] = column->cells;
    }
    const bool ok = keys && ks_take_times(reader, &table, time, &(ClipKeys){0}, keys) &&
                    check_filled(reader, keys);
    return ok ? keys : NULL;
}

/* From "times" and flat "values", or from the older "keys". */
static Keys *read_keys(Json *json, const cJSON *track, const Keys *like)
{
    Reader *reader = json->reader;
    const cJSON *rows = ks_json_get(track, "keys");
    if (rows && !ks_json_get(track, "times"))
        return read_old_keys(json, rows, like);
    List times;
    if (!ks_json_list(json, track, "times", &times))
        return NULL;
    const cJSON *values = ks_json_get(track, "values");
    const size_t count = values ? ks_json_count(json, values) : 0;
    Keys *keys =
        ks_json_points(json, track, "values", like, count % times.count ? 0 : count / times.count);
    if (keys && keys->count != times.count) {
        ks_error(reader->report, KS_ERROR_DATA, ks_node_line(reader, track),
                 "%.60s has %zu values for %zu times; export the clip again", like->name, count,
                 times.count);
        return NULL;
    }
    if (keys)
        keys->fields[KEY_TIME] = times.items;
    return keys;
}

/* What a track of so many numbers drives. Its name ends in the property, as in "hip.position". Its
 * texts are NULL when out of memory. */
static Target target_of(Pool *pool, const cJSON *track, const Keys *keys)
{
    static const char *const translations[] = {"position", "translation", NULL};
    const char *dot = strrchr(keys->name, '.');
    const Span property = ks_span(dot ? dot + 1 : keys->name);
    Target target = {PATH_NONE, keys->dimension, keys->name};
    if (keys->is_rotation)
        target.path = PATH_ROTATION;
    else if (keys->dimension == 3 && ks_find_word(property, translations) >= 0)
        target.path = PATH_TRANSLATION;
    else if (keys->dimension == 3 && ks_span_is(property, "scale"))
        target.path = PATH_SCALE;
    if (target.path != PATH_NONE)
        target.name = ks_copy_span(pool, (Span){keys->name, dot ? (size_t)(dot - keys->name) : 0});
    target.own_name = ks_copy_text(pool, ks_json_text(track, "name", ""));
    target.own_type = ks_copy_text(pool, ks_json_text(track, "type", ""));
    return target;
}

/* Says that the components of a clip's tracks, from `first` on, are the numbers of one target. */
static bool drive_target(Pool *pool, ClipKeys *clip, size_t first, const Target *target)
{
    const uint32_t number =
        target->own_name && target->own_type ? ks_add_target(pool, &clip->targets, target) : 0;
    uint32_t slot = 0;
    for (size_t i = first; i < clip->track_count; i++)
        for (size_t c = 0; c < clip->tracks[i]->dimension; c++)
            clip->tracks[i]->components[c].drive = (Drive){number, slot++};
    return number > 0;
}

/* Adds a track's keys as its interpolant plays them. */
static bool add_played(Json *json, const cJSON *track, Keys *keys, double fps, ClipKeys *clip)
{
    Reader *reader = json->reader;
    size_t interpolation = LINEAR;
    if (!ks_json_index(json, track, "interpolation", &interpolation))
        return false;
    if (interpolation < DISCRETE || interpolation > BEZIER)
        return FAIL(reader->report, ks_node_line(reader, track),
                    "%.60s has the unknown interpolation %zu; export it as discrete, linear, "
                    "smooth or Bezier",
                    keys->name, interpolation);
    for (size_t i = 0; i < keys->count; i++)
        keys->fields[KEY_TIME][i] /= fps;
    const cJSON *settings = ks_json_get(track, "settings");
    if (interpolation == BEZIER && ks_json_get(settings, "inTangents"))
        return add_bezier_tracks(json, settings, keys, fps, clip);
    /* three.js has no smooth quaternions, and plays them by slerp. */
    const bool is_smooth = interpolation == SMOOTH && !keys->is_rotation;
    if (is_smooth && !reader->options->has_type)
        ks_note(reader->report, ks_node_line(reader, track),
                "the smooth track %.60s ends as its interpolant does; three.js's mixer flattens or "
                "wraps its first and last segment",
                keys->name);
    const SplineKind rough = interpolation == DISCRETE ? SPLINE_STEP : SPLINE_LINEAR;
    return (!is_smooth || add_smooth_tangents(reader->pool, keys)) &&
           ks_state_type(reader->pool, keys, is_smooth ? SPLINE_HERMITE : rough) &&
           ks_clip_keys_add(reader->pool, clip, keys);
}

static bool read_track(Json *json, const cJSON *track, double fps, ClipKeys *clip)
{
    Reader *reader = json->reader;
    const char *name = ks_json_text(track, "name", "");
    const int type = track_type(track);
    if (type < 0 || type == BOOL || type == BOOLEAN || type == STRING) {
        if (!reader->options->picks_tracks)
            ks_guess(reader->report, ks_node_line(reader, track),
                     "track %.60s is skipped: a %.20s is no number; --track names those to read",
                     name, ks_json_text(track, "type", "value of no type"));
        return true;
    }
    const Keys like = {.name = ks_copy_text(reader->pool, name + (*name == '.')),
                       .is_rotation = type == QUATERNION};
    Keys *keys = like.name ? read_keys(json, track, &like) : NULL;
    if (!keys)
        return false;
    const size_t first = clip->track_count;
    const Target target = target_of(reader->pool, track, keys);
    return add_played(json, track, keys, fps, clip) &&
           drive_target(reader->pool, clip, first, &target);
}

/* A duration that is only the last key's time, rounded, says nothing more. */
static void take_duration(double duration, ClipKeys *clip)
{
    double keyed[2] = {INFINITY, -INFINITY};
    for (size_t i = 0; i < clip->track_count; i++) {
        ks_include(keyed, clip->tracks[i]->fields[KEY_TIME][0]);
        ks_include(keyed, clip->tracks[i]->fields[KEY_TIME][clip->tracks[i]->count - 1]);
    }
    clip->has_range = duration > 0 && fabs(duration - keyed[1]) > 2 * FLT_EPSILON * duration;
    clip->range[0] = keyed[0] < duration ? keyed[0] : 0;
    clip->range[1] = duration;
}

static bool read_clip(Json *json, const cJSON *node, ClipKeys *clip)
{
    cJSON *tracks = ks_json_get(node, "tracks");
    double fps = 1; /* where it is given, the times are frames */
    clip->in_seconds = true;
    double duration = 0;
    if (!ks_json_member(json, node, "fps", &fps) ||
        !ks_json_member(json, node, "duration", &duration))
        return false;
    while (cJSON_IsArray(tracks) && tracks->child)
        if (!read_track(json, tracks->child, fps > 0 ? fps : 1, clip) ||
            !ks_json_advance(json, tracks))
            return false;
    take_duration(duration, clip);
    const cJSON *blend = ks_json_get(node, "blendMode");
    for (size_t i = 0; i < clip->targets.count; i++)
        clip->targets.items[i].is_additive =
            cJSON_IsNumber(blend) && blend->valuedouble == ADDITIVE_BLEND;
    return true;
}

bool ks_read_three_clip(Json *json, cJSON *node)
{
    Reader *reader = json->reader;
    cJSON *array = NULL;
    if (!is_clip(node))
        array = cJSON_IsArray(node) ? node : ks_json_get(node, "animations");
    if (array && !ks_json_load(json, array, false))
        return false;
    const size_t count = array ? ks_json_count(json, array) : 1;
    const char **names = ks_alloc(&reader->scratch, count, sizeof *names);
    const cJSON *clip = array ? array->child : node;
    for (size_t i = 0; names && clip && i < count; i++, clip = clip->next)
        names[i] = ks_json_text(clip, "name", "");
    size_t first;
    if (!names || !ks_open_clips(reader, names, count, &first))
        return false;
    clip = array ? cJSON_GetArrayItem(array, (int)first) : node;
    for (size_t i = 0; clip && i < reader->document->clip_count; i++, clip = clip->next)
        if (!read_clip(json, clip, &reader->document->clips[i]) &&
            !ks_excuse_clip(reader, &reader->document->clips[i]))
            return false;
    return true;
}
