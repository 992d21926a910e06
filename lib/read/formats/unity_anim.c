/* Unity's .anim files. The editor's lists repeat the curves by component, and are passed over. */
#include <float.h>
#include <math.h>
#include <string.h>

#include "read/formats/unity.h"
#include "read/json/yaml.h"
#include "read/node_targets.h"

/* One of a clip's lists of curves. */
typedef struct {
    const char *list;
    const char *ending; /* of its tracks' names; NULL for each curve's attribute */
    size_t dimension;
    Path path;
} CurveList;

static const CurveList lists[] = {{"m_PositionCurves", "position", 3, PATH_TRANSLATION},
                                  {"m_RotationCurves", "rotation", 4, PATH_ROTATION},
                                  {"m_EulerCurves", "euler", 3, PATH_ROTATION},
                                  {"m_ScaleCurves", "scale", 3, PATH_SCALE},
                                  {"m_FloatCurves", NULL, 1, PATH_NONE}};

enum { LIST_COUNT = sizeof lists / sizeof *lists };

typedef struct {
    const Json *json;
    ClipKeys *clip;
    NodeTargets nodes;
    Outside outside; /* what the clip does past its range */
    double loop[2];  /* the range that it then repeats */
} Anim;

bool ks_is_unity_anim(const Input *input)
{
    return strncmp(input->at, "%YAML", 5) == 0 && strstr(input->at, "\nAnimationClip:");
}

/* Makes key i and the next a segment that holds its value. In a curve of steps it is one more. */
static bool hold_segment(Pool *pool, Keys *keys, size_t i, SegmentMode beside)
{
    double *const *parts = keys->components->parts;
    parts[PART_OUT][i] = parts[PART_IN][i + 1] = 0;
    if (keys->fields[KEY_OUT_TIME]) {
        keys->fields[KEY_OUT_TIME][i] = keys->fields[KEY_IN_TIME][i + 1] = NAN;
        parts[PART_OUT_HANDLE][i] = parts[PART_IN_HANDLE][i + 1] = NAN;
    }
    return ks_set_style(pool, keys, i,
                        &(Style){.mode = beside == MODE_STEP ? MODE_STEP : MODE_LINEAR});
}

/* A copy of a curve that holds its first value from `start`, and its last until `end`. Either may
 * be NaN, which leaves that end as it is. */
static Keys *padded(Reader *reader, const Keys *keys, double start, double end)
{
    size_t *rows = ks_alloc(&reader->scratch, keys->count + 2, sizeof *rows);
    size_t count = 0;
    if (!rows)
        return NULL;
    if (!isnan(start))
        rows[count++] = 0;
    for (size_t i = 0; i < keys->count; i++)
        rows[count++] = i;
    if (!isnan(end))
        rows[count++] = keys->count - 1;
    Keys *longer = ks_keys_select(reader->pool, keys, rows, count);
    if (longer && !isnan(start)) {
        longer->fields[KEY_TIME][0] = start;
        if (!hold_segment(reader->pool, longer, 0, ks_style_after(keys, 0).mode))
            return NULL;
    }
    if (longer && !isnan(end)) {
        longer->fields[KEY_TIME][count - 1] = end;
        if (!hold_segment(reader->pool, longer, count - 2,
                          ks_style_after(keys, keys->count - 2).mode))
            return NULL;
    }
    return longer;
}

/* All of a looping clip's curves repeat with the clip, so a shorter one is padded to its range.
 * Returns the keys that take the place of these. */
static Keys *apply_loop(const Anim *anim, Keys *keys)
{
    Reader *reader = anim->json->reader;
    if (anim->outside == OUTSIDE_HOLD || keys->count < 2)
        return keys;
    const double start = anim->loop[0];
    const double end = anim->loop[1];
    const double late = keys->fields[KEY_TIME][0] - start;
    const double early = end - keys->fields[KEY_TIME][keys->count - 1];
    const double rounding = 4 * FLT_EPSILON * (fabs(start) + fabs(end)); /* Unity has floats */
    if (late < -rounding || early < -rounding) {
        if (!reader->options->given.has[OPT_EXTRAPOLATE])
            ks_guess(reader->report, ks_key_line(keys, 0),
                     "this curve has keys outside its clip, so it does not repeat with the clip; "
                     "--extrapolate says what it does");
        return keys;
    }
    if (late > rounding || early > rounding)
        keys = padded(reader, keys, late > rounding ? start : NAN, early > rounding ? end : NAN);
    return keys && ks_state_outside(reader->pool, keys, anim->outside, anim->outside) ? keys : NULL;
}

/* What of a transform an attribute such as m_LocalPosition.z is. *axis is then 0, 1 or 2. */
static Path find_attribute(const char *attribute, uint32_t *axis)
{
    static const struct {
        const char *name;
        Path path;
    } vectors[] = {{"m_LocalPosition", PATH_TRANSLATION},  {"m_LocalScale", PATH_SCALE},
                   {"localEulerAnglesRaw", PATH_ROTATION}, {"localEulerAnglesBaked", PATH_ROTATION},
                   {"localEulerAngles", PATH_ROTATION},    {"m_LocalEulerAngles", PATH_ROTATION}};
    static const char *const endings[] = {".x", ".y", ".z", NULL};
    const char *dot = strchr(attribute, '.');
    const int ending = dot ? ks_find_word(ks_span(dot), endings) : -1;
    if (ending < 0)
        return PATH_NONE;
    *axis = (uint32_t)ending;
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++)
        if (ks_span_is((Span){attribute, (size_t)(dot - attribute)}, vectors[i].name))
            return vectors[i].path;
    return PATH_NONE;
}

/* Gives a target the order of a curve's angles, and turns a part's axes into their slots. */
static void order_angles(const Json *json, const cJSON *curve, Target *target, NodePart *part)
{
    /* Unity numbers XYZ, XZY, YZX, YXZ, ZXY and ZYX, and the first axis acts first. A product has
     * that one on the right. */
    static const char *const products[] = {"ZYX", "YZX", "XZY", "ZXY", "YXZ", "XYZ"};
    enum { USUAL_ORDER = 4 };
    static const char *const numbers[] = {"0", "1", "2", "3", "4", "5", NULL};
    int order = ks_find_word(ks_span(ks_json_text(curve, "m_RotationOrder", "4")), numbers);
    if (order < 0) {
        ks_guess(json->reader->report, ks_node_line(json->reader, curve),
                 "this m_RotationOrder is not from 0 to 5, so it is taken as 4, the usual one");
        order = USUAL_ORDER;
    }
    const char *product = products[order];
    memcpy(target->order, product, strlen(product) + 1);
    for (size_t i = 0; i < part->count; i++)
        part->slots[i] = (uint32_t)(strchr(product, "XYZ"[part->slots[i]]) - product);
}

/* Says what the tracks of an entry drive. They are the clip's last, from `first_track`. */
static bool state_target(Anim *anim, const cJSON *entry, const CurveList *list, const char *node,
                         size_t first_track)
{
    static const char *const switches[] = {"m_IsActive", "m_Enabled", NULL};
    const char *attribute = ks_json_text(entry, "attribute", "");
    NodePart part = {list->path, list->dimension, {0, 1, 2, 3}};
    if (list->path == PATH_NONE)
        part.path = find_attribute(attribute, &part.slots[0]);
    const bool is_quaternion = list->dimension == 4;
    Target target = {part.path, is_quaternion ? 4 : 3, node};
    if (part.path == PATH_ROTATION && !is_quaternion)
        order_angles(anim->json, ks_json_get(entry, "curve"), &target, &part);
    if (part.path != PATH_NONE && !ks_drive_node(&anim->nodes, first_track, &target, &part))
        return false;

    /* Any other attribute is only numbers, whatever its name may suggest. */
    for (size_t i = first_track; i < anim->clip->track_count; i++) {
        Keys *keys = anim->clip->tracks[i];
        const Target numbers = {PATH_NONE, keys->dimension, keys->name,
                                .is_discrete = ks_find_word(ks_span(attribute), switches) >= 0};
        if (keys->components->drive.target == 0 &&
            !ks_drive_target(anim->json->reader->pool, anim->clip, keys, numbers))
            return false;
    }
    return true;
}

static bool read_curve(Anim *anim, const cJSON *entry, const CurveList *list)
{
    static const char *const axes[] = {"x", "y", "z", "w"};
    Reader *reader = anim->json->reader;
    const cJSON *curve = ks_json_get(entry, "curve");
    const cJSON *array = ks_json_get(curve, "m_Curve");
    const bool is_vector = list->dimension > 1;
    Keys *parts[4];
    if (!cJSON_IsArray(array))
        return true;
    for (size_t c = 0; c < list->dimension; c++) {
        parts[c] = ks_unity_keys(anim->json, array, curve, is_vector ? axes[c] : NULL);
        if (parts[c])
            parts[c] = apply_loop(anim, parts[c]);
        if (!parts[c])
            return false;
        parts[c]->components->name = is_vector ? axes[c] : "value";
    }
    const char *path = ks_json_text(entry, "path", "");
    const char *node = *path ? path : "root";
    const char *ending = list->ending ? list->ending : ks_json_text(entry, "attribute", "value");
    const char *name = ks_print(reader->pool, "%s.%s", node, ending);
    const size_t first_track = anim->clip->track_count;
    return name &&
           ks_add_vector(reader, anim->clip, name, parts, list->dimension, list->dimension == 4) &&
           state_target(anim, entry, list, node, first_track);
}

/* The entries of one of a clip's lists; NULL if it has none. */
static const cJSON *first_entry(const cJSON *node, const char *list)
{
    const cJSON *entries = ks_json_get(node, list);
    return cJSON_IsArray(entries) ? entries->child : NULL;
}

/* The time of a clip's last key. Times that are no numbers are left to the reading of keys. */
static double last_time(const cJSON *node)
{
    double last = 0;
    for (size_t i = 0; i < LIST_COUNT; i++)
        for (const cJSON *entry = first_entry(node, lists[i].list); entry; entry = entry->next)
            for (const cJSON *key = first_entry(ks_json_get(entry, "curve"), "m_Curve"); key;
                 key = key->next) {
                const cJSON *member = ks_json_get(key, "time");
                double time;
                if (member && ks_json_number(member, &time))
                    last = ks_max(last, time);
            }
    return last;
}

/* Reads a clip's range, and whether it repeats. */
static bool read_settings(Anim *anim, const cJSON *node)
{
    enum { WRAP_LOOP = 2, WRAP_PING_PONG = 4 };
    const Json *json = anim->json;
    ClipKeys *clip = anim->clip;
    const cJSON *settings = ks_json_get(node, "m_AnimationClipSettings");
    double loop_time = 0;
    double is_legacy = 0;
    double wrap_mode = 0;
    if (!ks_json_member(json, settings, "m_StartTime", &clip->range[0]) ||
        !ks_json_member(json, settings, "m_StopTime", &clip->range[1]) ||
        !ks_json_member(json, settings, "m_LoopTime", &loop_time))
        return false;
    if (!ks_json_member(json, node, "m_Legacy", &is_legacy) ||
        !ks_json_member(json, node, "m_WrapMode", &wrap_mode))
        return false;
    clip->in_seconds = true;
    clip->has_range = clip->range[1] > clip->range[0];

    /* Only a legacy clip goes by its wrap mode. */
    anim->outside = OUTSIDE_HOLD;
    if (is_legacy != 0 && wrap_mode == WRAP_PING_PONG)
        anim->outside = OUTSIDE_PING_PONG;
    else if (loop_time != 0 || (is_legacy != 0 && wrap_mode == WRAP_LOOP))
        anim->outside = OUTSIDE_CYCLE;
    anim->loop[0] = clip->has_range ? clip->range[0] : 0;
    anim->loop[1] = clip->has_range ? clip->range[1] : last_time(node);
    return true;
}

static bool swaps_sprites(const cJSON *swaps)
{
    for (const cJSON *entry = swaps; entry; entry = entry->next)
        if (ks_is_word(ks_json_text(entry, "attribute", ""), "m_Sprite"))
            return true;
    return false;
}

/* Names the curves that are not read. It is an error if the clip has no others. */
static bool report_unplayed(const Anim *anim, const cJSON *node)
{
    Reader *reader = anim->json->reader;
    const cJSON *swaps = first_entry(node, "m_PPtrCurves");
    const cJSON *packed = first_entry(node, "m_CompressedRotationCurves");
    const char *swapped = swaps_sprites(swaps) ? "sprites" : "objects";
    if (anim->clip->track_count == 0 && swaps && !packed)
        return FAIL(reader->report, ks_node_line(reader, swaps),
                    "this Unity clip only swaps %s, so it has no curves to read; give one that "
                    "keys numbers",
                    swapped);
    if (reader->options->picks_tracks)
        return true;
    if (swaps)
        ks_guess(reader->report, ks_node_line(reader, swaps),
                 "m_PPtrCurves are not played, as they swap %s; --track names those to read",
                 swapped);
    if (packed)
        ks_guess(reader->report, ks_node_line(reader, packed),
                 "m_CompressedRotationCurves are not played, as they are packed; --track names "
                 "those to read");
    return true;
}

static bool read_clip(const Json *json, const cJSON *node, ClipKeys *clip)
{
    Anim anim = {json, clip, {json->reader, clip}};
    if (!read_settings(&anim, node))
        return false;
    for (size_t i = 0; i < LIST_COUNT; i++)
        for (const cJSON *entry = first_entry(node, lists[i].list); entry; entry = entry->next)
            if (!read_curve(&anim, entry, &lists[i]))
                return false;
    return report_unplayed(&anim, node);
}

static bool read_documents(const Json *json)
{
    Reader *reader = json->reader;
    const size_t most = (size_t)cJSON_GetArraySize(json->root);
    const cJSON **nodes = ks_alloc(&reader->scratch, most, sizeof(cJSON *));
    const char **names = ks_alloc(&reader->scratch, most, sizeof *names);
    size_t count = 0;
    size_t first;
    if (!nodes || !names)
        return false;
    for (const cJSON *document = json->root->child; document; document = document->next) {
        const cJSON *node = ks_json_get(document, "AnimationClip");
        if (!node)
            continue;
        nodes[count] = node;
        names[count++] = ks_json_text(node, "m_Name", "");
    }
    if (count == 0)
        return FAIL(reader->report, 0,
                    "there is no AnimationClip here; give a .anim file that Unity saved as text");
    if (!ks_open_clips(reader, names, count, &first))
        return false;
    for (size_t i = 0; i < reader->document->clip_count; i++)
        if (!read_clip(json, nodes[first + i], &reader->document->clips[i]) &&
            !ks_excuse_clip(reader, &reader->document->clips[i]))
            return false;
    return true;
}

bool ks_read_unity_anim(Reader *reader, Input *input)
{
    Json json;
    const bool ok = ks_yaml_open(reader, input, &json) && read_documents(&json);
    cJSON_Delete(json.root);
    return ok;
}
