#include "read/json/track.h"

#include <string.h>

#include "read/json/lists.h"
#include "read/json/members.h"
#include "read/json/part_labels.h"
#include "read/roles/vocabulary.h"
#include "read/table/columns.h"

bool ks_is_track(const cJSON *node, const ReadOptions *options)
{
    const cJSON *keys = ks_key_array(node);
    if (keys)
        return cJSON_IsArray(keys) ? !ks_is_list_of_holders(keys, options) : ks_is_timeline(keys);
    const cJSON *points = ks_json_get(node, "points");
    if (!cJSON_IsArray(points))
        points = ks_json_get(node, "values");
    return cJSON_IsArray(points) ? !ks_is_list_of_holders(points, options) : ks_is_columns(node);
}

/* A member whose name folds to one of some words; NULL if there is none. */
static const cJSON *find_folded(const cJSON *object, const char *const *words)
{
    for (const cJSON *member = ks_json_members(object); member; member = member->next)
        if (ks_find_folded(ks_span(member->string), words) >= 0)
            return member;
    return NULL;
}

#define MEMBER(object, ...) find_folded(object, (const char *const[]){__VA_ARGS__, NULL})

static double positive_number(const cJSON *member)
{
    double number;
    return member && ks_json_number(member, &number) && number > 0 ? number : 0;
}

double ks_frame_rate(const cJSON *node)
{
    double rate = positive_number(MEMBER(node, "fps", "framerate"));
    for (const cJSON *inner = ks_json_members(node); inner && rate == 0; inner = inner->next)
        rate = positive_number(MEMBER(inner, "fps", "framerate"));
    return rate;
}

const char *ks_element_name(Pool *pool, const cJSON *element, bool is_whole)
{
    static const char *const first[] = {"name",   "id",        "property", "channel",
                                        "target", "data_path", NULL};
    static const char *const whole[] = {"target",  "name",      "id",   "property",
                                        "channel", "data_path", "axis", NULL};
    const char *name = "";
    for (const char *const *member = is_whole ? whole : first; name && *member; member++) {
        Shown rooms[2];
        const char *label = ks_label_text(ks_json_get(element, *member), &rooms[0]);
        if (!label)
            continue;
        name = ks_print(pool, "%s%s%s", name, *name ? "." : "", label);
        /* Blender's curves share a data_path, and differ in their array_index. */
        const char *index = ks_label_text(ks_json_get(element, "array_index"), &rooms[1]);
        if (name && index && strcmp(*member, "data_path") == 0)
            name = ks_print(pool, "%s.%s", name, index);
        if (!is_whole)
            break;
    }
    return name;
}

/* An ease beside the keys, as a word. Four numbers become one too. NULL if it is neither. */
static const char *ease_word(Pool *pool, const cJSON *member)
{
    Ease ease;
    double numbers[4];
    size_t count = 0;
    if (cJSON_IsString(member))
        return member->valuestring;
    for (const cJSON *item = cJSON_IsArray(member) ? member->child : NULL; item; item = item->next)
        if (count == 4 || !ks_json_number(item, &numbers[count++]))
            return NULL;
    return count == 4 && ks_ease_of_numbers(numbers, &ease)
               ? ks_copy_text(pool, ks_ease_name(&ease).text)
               : NULL;
}

/* Finds the word that holds for every key. Where there is both an ease and a mode such as "cubic",
 * the mode becomes the type, and the ease warps it. */
static void read_common_ease(Reader *reader, const cJSON *object, TableContext *context)
{
    const char *mode = NULL;
    for (const cJSON *member = object->child; member; member = member->next) {
        RoleName found;
        if (!ks_role_of_name(member->string, &found) || found.role != ROLE_EASE ||
            found.part_size > 0)
            continue;
        const char *word = ease_word(&reader->scratch, member);
        const bool is_option =
            ks_is_word(member->string, "ease") && ks_is_ease_option(member, context);
        if (!word || !*word || (is_option && context->is_in_track))
            continue;
        if (ks_lower(*member->string) == 'i') /* "interp" and its like */
            mode = word;
        else
            context->ease = word;
    }
    if (context->ease && mode && ks_spline_kind(mode) != SPLINE_NONE && !context->type)
        context->type = mode;
    if (!context->ease || ks_is_word(context->ease, "linear"))
        context->ease = mode ? mode : context->ease;
}

/* What people write beside their keys: an ease, a type, a loop, and Blender's extrapolation. */
static void read_facts(Reader *reader, const cJSON *object, TableContext *context)
{
    const cJSON *type = MEMBER(object, "curvetype");
    context->line = ks_node_line(reader, object);
    context->type = cJSON_IsString(type) ? type->valuestring : ks_json_text(object, "type", NULL);
    if (ks_spline_kind(context->type) == SPLINE_NONE)
        context->type = NULL;
    read_common_ease(reader, object, context);
    context->loops =
        cJSON_IsTrue(MEMBER(object, "loop")) || cJSON_IsTrue(MEMBER(object, "isclosed"));
    context->length = positive_number(MEMBER(object, "duration", "length"));
    context->goes_straight_on = ks_is_word(ks_json_text(object, "extrapolation", NULL), "linear");
}

static bool read_names(Json *json, const cJSON *object, TableContext *context)
{
    Pool *pool = json->reader->pool;
    cJSON *names = ks_json_get(object, "names");
    if (!names)
        return true;
    if (!ks_json_load(json, names, false) ||
        !(context->names = ks_alloc(pool, (size_t)cJSON_GetArraySize(names), sizeof(char *))))
        return false;
    for (const cJSON *name = names->child; name; name = name->next) {
        if (!cJSON_IsString(name) || !cJSON_IsArray(names))
            return FAIL(json->reader->report, ks_node_line(json->reader, names),
                        "\"names\" does not name the keys' components; give a string for each");
        if (!(context->names[context->name_count++] = ks_copy_text(pool, name->valuestring)))
            return false;
    }
    return true;
}

/* "kind": "rotation", and its "order", such as wxyz. */
static bool read_kind(const Json *json, const cJSON *object, TableContext *context)
{
    static const char *const rotations[] = {"rotation", "quaternion", NULL};
    static const char *const others[] = {"vector", "value", "scalar", "position", NULL};
    const char *kind = ks_json_text(object, "kind", "vector");
    context->has_kind = ks_json_get(object, "kind") != NULL;
    context->is_rotation = ks_find_word(ks_span(kind), rotations) >= 0;
    const bool is_known = context->is_rotation || ks_find_word(ks_span(kind), others) >= 0;
    if (!is_known && !context->is_found)
        return FAIL(json->reader->report, ks_node_line(json->reader, object),
                    "\"kind\" cannot be '%.60s'; give rotation or vector", kind);
    const char *order = context->order = ks_json_text(object, "order", NULL);
    if (!order || !context->is_rotation)
        return true;
    bool has_each = strlen(order) == 4;
    for (const char *axis = "xyzw"; *axis; axis++)
        has_each &= strchr(order, *axis) != NULL;
    return has_each ||
           FAIL(json->reader->report, ks_node_line(json->reader, object),
                "\"order\" cannot be '%.60s'; give x, y, z and w in some order, as in wxyz", order);
}

/* Times may be clock times, so they are read as a column is. */
static bool take_times(Json *json, const cJSON *object, ClipKeys *clip, Keys *keys)
{
    const cJSON *times = ks_json_get(object, "times");
    Table table;
    if (!times)
        return true;
    if (!ks_json_table(json, times, &table))
        return false;
    if (table.count != 1 || table.rows != keys->count)
        return FAIL(json->reader->report, ks_node_line(json->reader, times),
                    "there are %zu times for %zu values; give one time for each value, and each "
                    "point as an array",
                    table.rows * table.count, keys->count);
    keys->indices[KEY_LINE] = table.lines;
    return ks_take_times(json->reader, &table, table.columns, clip, keys);
}

/* "points" or "values" that are only numbers, with perhaps "times" and "weights". */
static bool read_points(Json *json, const cJSON *object, const char *member,
                        const TableContext *context, ClipKeys *clip)
{
    const Keys like = ks_context_keys(context);
    Keys *keys =
        ks_json_points(json, object, member, &like, like.is_rotation ? 4 : context->name_count);
    return keys && take_times(json, object, clip, keys) &&
           ks_take_field(json, object, "weights", keys, KEY_WEIGHT) &&
           ks_plain_tracks(json->reader, keys, context, clip);
}

static bool read_rows(Json *json, const cJSON *list, TableContext context, ClipKeys *clip)
{
    Table table;
    context.is_keyframes = ks_is_word(list->string, "keyframes");
    return ks_list_table(json, list, &table) &&
           ks_table_tracks(json->reader, &table, &context, clip);
}

bool ks_read_track(Json *json, const cJSON *object, TableContext context, ClipKeys *clip)
{
    Reader *reader = json->reader;
    if (!context.name &&
        !(context.name = ks_copy_text(reader->pool, ks_json_text(object, "name", ""))))
        return false;
    context.is_in_track = true;
    read_facts(reader, object, &context);
    if (!read_kind(json, object, &context) || !ks_read_track_options(json, object, &context))
        return false;
    const cJSON *rows = ks_key_array(object);
    const cJSON *points = ks_json_get(object, "points");
    const cJSON *values = ks_json_get(object, "values");
    Table table;
    if (!rows && ks_is_columns(object))
        return ks_json_columns(json, object, &table) &&
               ks_table_tracks(reader, &table, &context, clip);
    if ((rows != NULL) + (points != NULL) + (values != NULL) != 1)
        return FAIL(
            reader->report, ks_node_line(reader, object),
            "a track needs exactly one of \"keys\", \"values\" and \"points\"; mend this one");
    if (!read_names(json, object, &context))
        return false;
    if (rows)
        return read_rows(json, rows, context, clip);
    /* A list of records is read as a table, so that its members can have roles. That cannot be if
     * "times" or "weights" go with it. */
    const cJSON *list = points ? points : values;
    const bool stands_alone = !ks_json_get(object, "times") && !ks_json_get(object, "weights");
    const bool is_timed = cJSON_IsArray(list) && ks_time_member(list->child);
    const bool has_roles =
        cJSON_IsArray(list) && (cJSON_IsObject(list->child) || reader->options->roles);
    if ((points && is_timed) || (stands_alone && has_roles)) {
        context.is_points = !is_timed;
        return read_rows(json, list, context, clip);
    }
    return read_points(json, object, points ? "points" : "values", &context, clip);
}

bool ks_read_list(Json *json, const cJSON *holder, const cJSON *list, TableContext context,
                  ClipKeys *clip)
{
    Listing unread = {""};
    if (!cJSON_IsObject(holder))
        return read_rows(json, list, context, clip);
    read_facts(json->reader, holder, &context);
    for (const cJSON *member = holder->child; member; member = member->next) {
        RoleName found;
        const bool is_read =
            context.ease && ks_role_of_name(member->string, &found) && found.role == ROLE_EASE;
        const bool is_list =
            member == list || ks_is_timed_list(member, NULL) || ks_holds_timed_lists(member, NULL);
        if (ks_may_shape(member) && !is_read && !is_list &&
            member != MEMBER(holder, "curvetype", "type", "extrapolation"))
            ks_list_unread(&unread, member->string, true, (const char *const[]){NULL});
    }
    ks_note_unread(json->reader, ks_node_line(json->reader, holder), &unread);
    return read_rows(json, list, context, clip);
}
