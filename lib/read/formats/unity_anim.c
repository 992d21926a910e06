/* Unity's .anim files. The editor's lists repeat the curves by component, and are passed over. */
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

typedef struct {
    const Json *json;
    ClipKeys *clip;
    NodeTargets nodes;
    bool loops;
} Anim;

bool ks_is_unity_anim(const Input *input)
{
    return strncmp(input->at, "%YAML", 5) == 0 && strstr(input->at, "\nAnimationClip:");
}

/* A clip that loops plays its whole range again, which only a track of that range can say. */
static bool apply_loop(Pool *pool, const ClipKeys *clip, Keys *keys)
{
    const double *t = keys->fields[KEY_TIME];
    return t[0] != clip->range[0] || t[keys->count - 1] != clip->range[1] ||
           ks_state_outside(pool, keys, OUTSIDE_CYCLE, OUTSIDE_CYCLE);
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
        if (!parts[c] || (anim->loops && !apply_loop(reader->pool, anim->clip, parts[c])))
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

static bool read_clip(const Json *json, const cJSON *node, ClipKeys *clip)
{
    static const char *const unplayed[] = {"m_PPtrCurves", "m_CompressedRotationCurves"};
    const cJSON *settings = ks_json_get(node, "m_AnimationClipSettings");
    double loops = 0;
    if (!ks_json_member(json, settings, "m_StartTime", &clip->range[0]) ||
        !ks_json_member(json, settings, "m_StopTime", &clip->range[1]) ||
        !ks_json_member(json, settings, "m_LoopTime", &loops))
        return false;
    clip->in_seconds = true;
    clip->has_range = clip->range[1] > clip->range[0];
    Anim anim = {json, clip, {json->reader, clip}, loops != 0};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        const cJSON *entries = ks_json_get(node, lists[i].list);
        if (!cJSON_IsArray(entries))
            continue;
        for (const cJSON *entry = entries->child; entry; entry = entry->next)
            if (!read_curve(&anim, entry, &lists[i]))
                return false;
    }
    for (size_t i = 0; i < sizeof unplayed / sizeof *unplayed; i++) {
        const cJSON *list = ks_json_get(node, unplayed[i]);
        if (cJSON_IsArray(list) && !json->reader->options->picks_tracks)
            ks_guess(json->reader->report, ks_node_line(json->reader, list),
                     "%s are not played, as they %s; --track names those to read", unplayed[i],
                     i ? "are packed" : "swap objects");
    }
    return true;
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
    for (const cJSON *document = json->root->child; document; document = document->next)
        if ((nodes[count] = ks_json_get(document, "AnimationClip")) != NULL) {
            names[count] = ks_json_text(nodes[count], "m_Name", "");
            count++;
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
