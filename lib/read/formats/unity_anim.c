/* Unity's .anim files. The editor's lists repeat the curves by component, and are passed over. */
#include <string.h>

#include "read/formats/unity.h"
#include "read/json/yaml.h"

static const struct {
    const char *list;
    const char *ending; /* of its tracks' names; NULL for each curve's attribute */
    size_t dimension;
} kinds[] = {{"m_PositionCurves", "position", 3},
             {"m_RotationCurves", "rotation", 4},
             {"m_EulerCurves", "euler", 3},
             {"m_ScaleCurves", "scale", 3},
             {"m_FloatCurves", NULL, 1}};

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

static bool read_curve(const Json *json, const cJSON *entry, size_t kind, bool loops,
                       ClipKeys *clip)
{
    static const char *const axes[] = {"x", "y", "z", "w"};
    Pool *pool = json->reader->pool;
    const cJSON *curve = ks_json_get(entry, "curve");
    const cJSON *array = ks_json_get(curve, "m_Curve");
    const char *path = ks_json_text(entry, "path", "");
    const size_t dimension = kinds[kind].dimension;
    Keys *parts[4];
    if (!cJSON_IsArray(array))
        return true;
    for (size_t c = 0; c < dimension; c++) {
        if (!(parts[c] = ks_unity_keys(json, array, curve, dimension > 1 ? axes[c] : NULL)) ||
            (loops && !apply_loop(pool, clip, parts[c])))
            return false;
        parts[c]->components->name = dimension > 1 ? axes[c] : "value";
    }
    const char *name = ks_print(pool, "%s.%s", *path ? path : "root",
                                kinds[kind].ending ? kinds[kind].ending
                                                   : ks_json_text(entry, "attribute", "value"));
    return name && ks_add_vector(json->reader, clip, name, parts, dimension, dimension == 4);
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
    for (size_t kind = 0; kind < sizeof kinds / sizeof *kinds; kind++) {
        const cJSON *list = ks_json_get(node, kinds[kind].list);
        for (const cJSON *entry = cJSON_IsArray(list) ? list->child : NULL; entry;
             entry = entry->next)
            if (!read_curve(json, entry, kind, loops != 0, clip))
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
