/* keyspline's own JSON: tables, and tracks with their options. */
#include <math.h>
#include <string.h>

#include "core/limits.h"
#include "core/number.h"
#include "core/values.h"
#include "read/formats/formats.h"
#include "read/table/columns.h"

static const cJSON *time_member(const cJSON *node)
{
    for (const cJSON *member = cJSON_IsObject(node) ? node->child : NULL; member;
         member = member->next)
        if (ks_time_rank(ks_span(member->string)) >= 0)
            return member;
    return NULL;
}

/* {"t": [0, 1], "x": [5, 6]}: a table by columns. */
static bool is_flat_array(const cJSON *node)
{
    return cJSON_IsArray(node) && node->child && !node->child->child;
}

/* {"t": [0, 1], "x": [5, 6]}: a table by columns. With no time, nothing else may be there that
 * could be the keys. */
static bool is_columns(const cJSON *node)
{
    if (!cJSON_IsObject(node) || ks_key_array(node))
        return false;
    if (time_member(node) && cJSON_IsArray(time_member(node)))
        return is_flat_array(time_member(node));
    size_t flat = 0;
    size_t members = 0;
    for (const cJSON *member = node->child; member; member = member->next, members++) {
        flat += is_flat_array(member);
        if (cJSON_IsArray(member) && !is_flat_array(member))
            return false;
    }
    return (flat > 1 || (flat == 1 && members == 1)) && !ks_holds_tracks(node) &&
           !ks_holds_records(node);
}

bool ks_is_lone_row(const cJSON *node)
{
    const cJSON *time = time_member(node);
    double value;
    bool has_rows = ks_holds_records(node);
    for (const cJSON *member = node->child; member; member = member->next)
        has_rows |= cJSON_IsArray(member) && member->child && member->child->child;
    return !has_rows && (cJSON_IsNumber(time) ||
                         (cJSON_IsString(time) &&
                          ks_is_numeric(ks_parse_cell(ks_span(time->valuestring), &value))));
}

bool ks_is_native(const cJSON *node)
{
    return cJSON_IsArray(node) || ks_holds_tracks(node) || is_columns(node) || ks_is_lone_row(node);
}

/* A member as it would be typed after its flag. */
static const char *option_text(Pool *pool, const cJSON *member)
{
    if (cJSON_IsString(member))
        return *member->valuestring == '@' ? "?" : member->valuestring; /* a file names no file */
    if (cJSON_IsBool(member))
        return cJSON_IsTrue(member) ? "true" : "false";
    if (cJSON_IsArray(member) && cJSON_GetArraySize(member) == 2 && cJSON_IsString(member->child) &&
        cJSON_IsString(member->child->next))
        return ks_print(pool, "%s,%s", option_text(pool, member->child),
                        option_text(pool, member->child->next));
    char *text = ks_alloc(pool, SHORT_NUMBER_BYTES, 1);
    if (text && cJSON_IsNumber(member) && isfinite(member->valuedouble))
        *ks_write_number(text, member->valuedouble, (NumberFormat){STYLE_EXACT, 0}) = '\0';
    return text;
}

static bool read_option(Json *json, const cJSON *object, const cJSON *member, OptionId id,
                        Keys *like)
{
    Reader *reader = json->reader;
    Setting setting = {0};
    if (cJSON_IsArray(member) && ks_option(id)->kind == &ks_list_value) {
        return ks_json_setting(json, object, member->string, &setting) &&
               ks_keys_put(reader->pool, like, id, &setting);
    }
    const char *text = option_text(&reader->scratch, member);
    if (text && ks_setting_parse(reader->pool, ks_option(id), text, &setting, reader->report))
        return ks_keys_put(reader->pool, like, id, &setting);
    if (reader->report->status != KS_ERROR_USAGE)
        return false;
    /* A bad value in a file is bad data, and the message names no flag. */
    char reason[MESSAGE_BYTES];
    memcpy(reason, reader->report->error, sizeof reason);
    return FAIL(reader->report, ks_json_line(member), "in \"%.60s\": %s", member->string,
                reason + strspn(reason, "-"));
}

/* Whether a member is passed over, because the object has another that holds the same. */
static bool is_overruled(const cJSON *object, const char *name)
{
    static const char *const keys[] = {"keys", "keyframes", "values", "points", NULL};
    static const char *const beside_values[] = {"times", "weights", NULL};
    const bool has_tracks = cJSON_IsArray(ks_json_get(object, "tracks"));
    if (ks_find_word(ks_span(name), beside_values) >= 0)
        return has_tracks || ks_key_array(object);
    return (has_tracks && ks_find_word(ks_span(name), keys) >= 0) ||
           (ks_is_word(name, "keyframes") && ks_json_get(object, "keys"));
}

/* Reads an object's options over those in `like`. In a table by columns, arrays are none. */
static bool read_options(Json *json, const cJSON *object, Keys *like)
{
    static const char *const own[] = {"tracks", "keys",      "keyframes", "times", "values",
                                      "points", "weights",   "name",      "names", "kind",
                                      "order",  "time-name", "keyspline"};
    enum { OWN = sizeof own / sizeof *own };
    const char *known[OWN + OPTION_COUNT] = {0};
    bool is_seen[OWN + OPTION_COUNT] = {0};
    size_t count = OWN;
    memcpy(known, own, sizeof own);
    FOR_EACH_OPTION (id)
        if (ks_option(id)->stage == STAGE_TRACK)
            known[count++] = ks_option(id)->name;
    const bool has_columns = is_columns(object);
    Listing unread = {""};
    for (const cJSON *member = object->child; member; member = member->next) {
        if (has_columns && cJSON_IsArray(member))
            continue;
        char *name = ks_copy_span(&json->reader->scratch, ks_trim(ks_span(member->string)));
        if (!name)
            return false;
        for (char *mark; (mark = strchr(name, '_')) != NULL;)
            *mark = '-';
        const int index = ks_find_word(ks_span(name), known);
        if (index < 0 || is_overruled(object, known[index])) {
            const bool is_settled = json->reader->flags[OPT_SPLINE].given && !member->child;
            if (!is_settled || !ks_names_shaping(name))
                ks_list_unread(&unread, member->string,
                               index >= 0 || (member->child && member->child->child), known);
            continue;
        }
        if (is_seen[index])
            return FAIL(json->reader->report, ks_json_line(member),
                        "\"%s\" is here twice; keep one", known[index]);
        is_seen[index] = true;
        if (index >= OWN && !cJSON_IsNull(member) &&
            !read_option(json, object, member, ks_option_find(ks_span(name)), like))
            return false;
    }
    ks_note_unread(json->reader, ks_json_line(object), &unread);
    return true;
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
        return FAIL(json->reader->report, ks_json_line(times),
                    "there are %zu times for %zu values; give one time for each value, and each "
                    "point as an array",
                    table.rows * table.count, keys->count);
    keys->indices[KEY_LINE] = table.lines;
    return ks_take_times(json->reader, &table, table.columns, clip, keys);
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
            return FAIL(json->reader->report, ks_json_line(names),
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
    if (!context->is_rotation && ks_find_word(ks_span(kind), others) < 0)
        return FAIL(json->reader->report, ks_json_line(object),
                    "\"kind\" cannot be '%.60s'; give rotation or vector", kind);
    const char *order = context->order = ks_json_text(object, "order", NULL);
    if (!order || !context->is_rotation)
        return true;
    bool has_each = strlen(order) == 4;
    for (const char *axis = "xyzw"; *axis; axis++)
        has_each &= strchr(order, *axis) != NULL;
    return has_each ||
           FAIL(json->reader->report, ks_json_line(object),
                "\"order\" cannot be '%.60s'; give x, y, z and w in some order, as in wxyz", order);
}

static bool read_rows(Json *json, const cJSON *array, const TableContext *context, ClipKeys *clip)
{
    Table table;
    return ks_json_table(json, array, &table) &&
           ks_table_tracks(json->reader, &table, context, clip);
}

static bool read_track(Json *json, const cJSON *object, Keys like, ClipKeys *clip)
{
    Reader *reader = json->reader;
    TableContext context = {.line = ks_json_line(object)};
    if (!read_kind(json, object, &context) ||
        !(context.name = ks_copy_text(reader->pool, ks_json_text(object, "name", ""))) ||
        !read_options(json, object, &like))
        return false;
    context.settings = like.settings;
    const cJSON *rows = ks_key_array(object);
    const cJSON *points = ks_json_get(object, "points");
    const cJSON *values = ks_json_get(object, "values");
    Table table;
    if (!rows && is_columns(object))
        return ks_json_columns(json, object, &table) &&
               ks_table_tracks(reader, &table, &context, clip);
    if ((rows != NULL) + (points != NULL) + (values != NULL) != 1)
        return FAIL(
            reader->report, ks_json_line(object),
            "a track needs exactly one of \"keys\", \"values\" and \"points\"; mend this one");
    if (!read_names(json, object, &context))
        return false;
    context.is_in_track = true;
    context.is_keyframes = ks_json_get(object, "keyframes") != NULL;
    if (points && time_member(points->child))
        rows = points;
    if (rows)
        return read_rows(json, rows, &context, clip);
    like = ks_context_keys(&context);
    Keys *keys = ks_json_points(json, object, points ? "points" : "values", &like,
                                like.is_rotation ? 4 : context.name_count);
    return keys && take_times(json, object, clip, keys) &&
           ks_take_field(json, object, "weights", keys, KEY_WEIGHT) &&
           ks_plain_tracks(reader, keys, &context, clip);
}

static bool read_tracks(Json *json, cJSON *tracks, const Keys *like, ClipKeys *clip)
{
    for (const cJSON *track; (track = tracks->child) != NULL;) {
        if (!cJSON_IsObject(track))
            return FAIL(json->reader->report, ks_json_line(track),
                        "this track is not an object; give it \"keys\"");
        if (!read_track(json, track, *like, clip) || !ks_json_advance(json, tracks))
            return false;
    }
    return true;
}

static bool check_version(const Json *json, const cJSON *node)
{
    size_t version = FORMAT_VERSION;
    return ks_json_index(json, node, "keyspline", &version) &&
           (version <= FORMAT_VERSION || FAIL(json->reader->report, ks_json_line(node),
                                              "this file is of format %zu, and this keyspline "
                                              "reads up to %d; install a newer one",
                                              version, FORMAT_VERSION));
}

bool ks_read_native(Json *json, cJSON *node)
{
    Reader *reader = json->reader;
    cJSON *tracks = ks_json_get(node, "tracks");
    Keys like = {.name = ""};
    ClipKeys *clip = ks_open_clip(reader, tracks ? ks_json_text(node, "name", "") : "");
    if (!clip || !check_version(json, node))
        return false;
    reader->is_own_export = ks_json_get(node, "keyspline") != NULL;
    const char *time_name = ks_json_text(node, "time-name", NULL);
    if (time_name && !(clip->axis.name = ks_copy_text(reader->pool, time_name)))
        return false;
    clip->axis.not_seconds = time_name && ks_names_other_unit(ks_span(time_name));
    if (cJSON_IsArray(node))
        return ks_holds_tracks(node->child) && !time_member(node->child)
                   ? read_tracks(json, node, &like, clip)
                   : read_rows(json, node, &(TableContext){0}, clip);
    if (tracks && cJSON_IsArray(tracks))
        return read_options(json, node, &like) && read_tracks(json, tracks, &like, clip);
    if (ks_holds_tracks(node) || is_columns(node))
        return read_track(json, node, like, clip);
    cJSON row = *node;
    cJSON array = {.type = cJSON_Array, .child = &row, .valueint = node->valueint};
    row.next = NULL;
    return read_rows(json, &array, &(TableContext){0}, clip);
}
