#include "read/json/curves.h"

#include <math.h>

static bool is_curve(const CurveKind *kind, const cJSON *node)
{
    return cJSON_IsArray(node) && kind->is_key(node->child);
}

size_t ks_count_curves(const CurveKind *kind, const cJSON *node)
{
    if (is_curve(kind, node))
        return 1;
    size_t count = 0;
    for (const cJSON *child = node->child; child; child = child->next)
        count += child->child ? ks_count_curves(kind, child) : 0;
    return count;
}

/* Reads the curves below a node. With `is_named`, each is called by its path, less a last step that
 * is only the usual name for an array of keys. */
static bool read_below(const CurveKind *kind, const Json *json, const cJSON *node, const char *path,
                       bool is_named, ClipKeys *clip)
{
    static const char *const usual[] = {"m_Curve", "keys", "keyframes", NULL};
    size_t index = 0;
    for (const cJSON *child = node->child; child; child = child->next, index++) {
        const Shown number = child->child && !child->string ? ks_show((double)index) : (Shown){""};
        const char *step = child->string ? child->string : number.text;
        const bool adds_step = child->child && is_named &&
                               !(is_curve(kind, child) && ks_find_word(ks_span(step), usual) >= 0);
        const char *dot = *path ? "." : "";
        const char *longer =
            adds_step ? ks_print(json->reader->pool, "%s%s%s", path, dot, step) : path;
        if (!longer)
            return false;
        const bool ok = is_curve(kind, child)
                            ? kind->read(json, child, node, longer, clip)
                            : read_below(kind, json, child, longer, is_named, clip);
        if (!ok)
            return false;
    }
    return true;
}

bool ks_read_curves(const CurveKind *kind, Json *json, cJSON *node)
{
    ClipKeys *clip = ks_open_clip(json->reader, "");
    if (!clip || !ks_json_load(json, node, true))
        return false;
    return is_curve(kind, node)
               ? kind->read(json, node, NULL, "", clip)
               : read_below(kind, json, node, "", ks_count_curves(kind, node) > 1, clip);
}

Keys *ks_blank_curve(Pool *pool, const char *name, size_t count)
{
    static const KeyField fields[] = {KEY_TIME, KEY_IN_TIME, KEY_OUT_TIME};
    static const KeyPart parts[] = {PART_VALUE, PART_IN, PART_OUT, PART_IN_HANDLE, PART_OUT_HANDLE};
    Keys *keys = ks_keys_new(pool, name, count, 1);
    if (!keys || !(keys->indices[KEY_LINE] = ks_indices(pool, count)))
        return NULL;
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        if (!(keys->fields[fields[i]] = ks_blanks(pool, count)))
            return NULL;
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        if (!(keys->components->parts[parts[i]] = ks_blanks(pool, count)))
            return NULL;
    return keys;
}

bool ks_finish_curve(Pool *pool, Keys *keys, Outside before, Outside after)
{
    double **fields = keys->fields;
    bool has_handles = false;
    for (size_t i = 0; i < keys->count; i++)
        has_handles |= !isnan(fields[KEY_IN_TIME][i]) || !isnan(fields[KEY_OUT_TIME][i]);
    if (!has_handles)
        fields[KEY_IN_TIME] = fields[KEY_OUT_TIME] = keys->components->parts[PART_IN_HANDLE] =
            keys->components->parts[PART_OUT_HANDLE] = NULL;
    return ks_state_outside(pool, keys, before, after) && ks_state_type(pool, keys, SPLINE_HERMITE);
}
