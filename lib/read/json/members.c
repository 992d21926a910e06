/* The members of a track that several formats have. */
#include "core/limits.h"
#include "read/json/keys.h"

cJSON *ks_key_array(const cJSON *node)
{
    cJSON *keys = ks_json_get(node, "keys");
    return keys ? keys : ks_json_get(node, "keyframes");
}

bool ks_holds_tracks(const cJSON *node)
{
    return cJSON_IsArray(ks_key_array(node)) || cJSON_IsArray(ks_json_get(node, "tracks")) ||
           cJSON_IsArray(ks_json_get(node, "points")) || cJSON_IsArray(ks_json_get(node, "values"));
}

void ks_note_near_miss(Reader *reader, size_t line, const char *member, const char *const *known)
{
    if (ks_find_word(ks_span(member), known) >= 0)
        return;
    for (; *known; known++)
        if (ks_is_near_miss(member, *known)) {
            ks_note(reader->report, line, "\"%.60s\" is not read; is it \"%s\"?", member, *known);
            return;
        }
}

bool ks_take_field(Json *json, const cJSON *object, const char *name, Keys *keys, KeyField field)
{
    List list;
    if (!ks_json_get(object, name))
        return true;
    if (!ks_json_list(json, object, name, &list))
        return false;
    keys->fields[field] = list.items;
    return list.count == keys->count ||
           FAIL(json->reader->report, ks_json_line(ks_json_get(object, name)),
                "there are %zu %s for %zu points; give one for each", list.count, name,
                keys->count);
}

bool ks_take_bspline(Json *json, const cJSON *object, const char *knots_name, Keys *keys)
{
    Reader *reader = json->reader;
    size_t degree = NOT_FOUND;
    Setting knots = {.given = true};
    if (!ks_json_index(json, object, "degree", &degree) ||
        !ks_json_list(json, object, knots_name, &knots.list))
        return false;
    if (degree < 1 || degree > MAX_DEGREE)
        return FAIL(reader->report, ks_json_line(object),
                    "the degree is %zu; give one from 1 to the limit of %zu", degree, MAX_DEGREE);
    return ks_keys_put(reader->pool, keys, OPT_KNOTS, &knots) &&
           ks_keys_set(reader->pool, keys, OPT_DEGREE, ks_show((double)degree).text) &&
           ks_keys_set(reader->pool, keys, OPT_SPLINE,
                       keys->fields[KEY_WEIGHT] ? "nurbs" : "bspline");
}
