/* The members of a track that several formats have. */
#include <stdio.h>
#include <string.h>

#include "base/limits.h"
#include "read/json/members.h"
#include "read/roles/vocabulary.h"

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

bool ks_holds_records(const cJSON *node)
{
    if (cJSON_IsArray(node) && cJSON_IsObject(node->child))
        return true;
    /* An array's elements are alike, so its first speaks for them. */
    for (const cJSON *child = node->child; child; child = cJSON_IsArray(node) ? NULL : child->next)
        if (ks_holds_records(child))
            return true;
    return false;
}

bool ks_holds_number(const cJSON *node, const cJSON *except)
{
    double value;
    if (node != except && ks_json_number(node, &value))
        return true;
    for (const cJSON *child = node->child; child; child = child->next)
        if (ks_holds_number(child, except))
            return true;
    return false;
}

bool ks_states_ease(const cJSON *key)
{
    for (const cJSON *member = ks_json_members(key); member; member = member->next) {
        RoleName found;
        if (ks_role_of_name(member->string, &found) && found.role == ROLE_EASE)
            return true;
    }
    return false;
}

bool ks_may_shape(const cJSON *member)
{
    static const char *const repeats[] = {"cycle", "repeat", "pingpong", "oscillate", NULL};
    Style style;
    if (ks_names_shaping(member->string) || ks_is_word(member->string, "degree"))
        return true;
    if (!cJSON_IsString(member) || ks_is_word(member->string, "name") ||
        ks_is_word(member->string, "id"))
        return false;
    const Span word = ks_span(member->valuestring);
    /* Words as short as "in" and "out" mean too many other things. */
    return ks_find_folded(word, repeats) >= 0 || (ks_style_parse(word, &style) && word.size > 3);
}

const char *ks_shaping_member(const cJSON *object, const cJSON *except)
{
    for (const cJSON *member = object->child; member; member = member->next)
        if (member != except && ks_names_shaping(member->string))
            return member->string;
    return NULL;
}

void ks_list_unread(Listing *unread, const char *member, bool matters, const char *const *known)
{
    char entry[sizeof unread->text];
    while (*known && !ks_is_near_miss(member, *known))
        known++;
    if (*known && !ks_is_word(member, *known))
        (void)snprintf(entry, sizeof entry, "\"%s\" (is it \"%s\"?)", member, *known);
    else if (matters || ks_names_shaping(member))
        (void)snprintf(entry, sizeof entry, "\"%s\"", member);
    else
        return;
    if (!strstr(unread->text, entry))
        ks_listing_add(unread, entry);
}

void ks_note_unread(const Reader *reader, size_t line, const Listing *unread)
{
    if (*unread->text)
        ks_guess(reader->report, line,
                 "these members are not read beside the keys: %s; keyspline-formats(5) has those "
                 "that are",
                 unread->text);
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
           FAIL(json->reader->report, ks_node_line(json->reader, ks_json_get(object, name)),
                "there are %zu %s for %zu points; give one for each", list.count, name,
                keys->count);
}

bool ks_take_bspline(Json *json, const cJSON *object, const char *knots_name, Keys *keys)
{
    Reader *reader = json->reader;
    size_t degree = NOT_FOUND;
    Setting knots;
    if (!ks_json_index(json, object, "degree", &degree) ||
        !ks_json_setting(json, object, knots_name, &knots))
        return false;
    if (degree < 1 || degree > MAX_DEGREE)
        return FAIL(reader->report, ks_node_line(reader, object),
                    "the degree is %zu; give one from 1 to the limit of %zu", degree, MAX_DEGREE);
    return ks_keys_put(reader->pool, keys, OPT_KNOTS, &knots) &&
           ks_state_number(reader->pool, keys, OPT_DEGREE, (double)degree) &&
           ks_state_type(reader->pool, keys,
                         keys->fields[KEY_WEIGHT] ? SPLINE_NURBS : SPLINE_BSPLINE);
}
