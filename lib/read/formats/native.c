/* keyspline's own JSON: tables, and tracks with their options. */
#include <math.h>
#include <string.h>

#include "core/limits.h"
#include "core/number.h"
#include "core/values.h"
#include "read/formats/formats.h"

static const cJSON *time_member(const cJSON *node)
{
    for (const cJSON *member = cJSON_IsObject(node) ? node->child : NULL; member;
         member = member->next)
        if (ks_time_rank(ks_span(member->string)) >= 0)
            return member;
    return NULL;
}

/* {"t": [0, 1], "x": [5, 6]}: a table by columns. */
static bool is_columns(const cJSON *node)
{
    const cJSON *time = time_member(node);
    return time && cJSON_IsArray(time) && time->child && !time->child->child && !ks_key_array(node);
}

/* {"t": 0, "x": 5}: JSON Lines that has one line. */
static bool is_lone_row(const cJSON *node)
{
    bool has_rows = false;
    for (const cJSON *member = node->child; member; member = member->next)
        has_rows |= cJSON_IsArray(member) && member->child && member->child->child;
    return cJSON_IsNumber(time_member(node)) && !has_rows;
}

bool ks_is_native(const cJSON *node)
{
    return cJSON_IsArray(node) || ks_holds_tracks(node) || is_columns(node) || is_lone_row(node);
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
        setting = (Setting){.given = true, .text = ""};
        return ks_json_list(json, object, member->string, &setting.list) &&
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

/* Reads an object's options over those in `like`. In a table by columns, arrays are none. */
static bool read_options(Json *json, const cJSON *object, Keys *like)
{
    static const char *const own[] = {"tracks", "keys",   "keyframes", "times",
                                      "values", "points", "weights",   "name",
                                      "names",  "kind",   "time-name", "keyspline"};
    enum { OWN = sizeof own / sizeof *own };
    const char *known[OWN + OPTION_COUNT] = {0};
    bool is_seen[OWN + OPTION_COUNT] = {0};
    size_t count = OWN;
    memcpy(known, own, sizeof own);
    FOR_EACH_OPTION (id)
        if (ks_option(id)->stage == STAGE_TRACK)
            known[count++] = ks_option(id)->name;
    const bool has_columns = is_columns(object);
    for (const cJSON *member = object->child; member; member = member->next) {
        if (has_columns && cJSON_IsArray(member))
            continue;
        char *name = ks_copy_span(&json->reader->scratch, ks_trim(ks_span(member->string)));
        if (!name)
            return false;
        for (char *mark; (mark = strchr(name, '_')) != NULL;)
            *mark = '-';
        const int index = ks_find_word(ks_span(name), known);
        if (index < 0) {
            ks_note_near_miss(json->reader, ks_json_line(member), name, known);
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
    keys->fields[KEY_LINE] = table.lines;
    return ks_take_times(json->reader, &table, table.columns, clip, keys);
}

static bool apply_names(Json *json, const cJSON *object, Keys *keys)
{
    cJSON *names = ks_json_get(object, "names");
    if (names && !ks_json_load(json, names, false))
        return false;
    const cJSON *name = names && cJSON_IsArray(names) ? names->child : NULL;
    for (size_t c = 0; c < keys->dimension; c++) {
        keys->components[c].order = c;
        if (names && (!name || !cJSON_IsString(name) || (c + 1 == keys->dimension && name->next)))
            return FAIL(json->reader->report, ks_json_line(names),
                        "\"names\" does not name the keys' %zu components; give a string for each",
                        keys->dimension);
        if (names &&
            !(keys->components[c].name = ks_copy_text(json->reader->pool, name->valuestring)))
            return false;
        name = name ? name->next : NULL;
    }
    return true;
}

/* Components named qx, qy, qz and qw are a rotation here too. */
static bool names_a_rotation(const Keys *keys)
{
    static const char *const axes[] = {"qx", "qy", "qz", "qw", NULL};
    unsigned found = 0;
    for (size_t c = 0; c < keys->dimension; c++)
        found |= 1U << (ks_find_word(ks_span(keys->components[c].name), axes) + 1);
    return keys->dimension == 4 && found == 30;
}

static bool add_keys(Json *json, const cJSON *object, ClipKeys *clip, Keys *keys)
{
    if (!keys || !apply_names(json, object, keys))
        return false;
    keys->is_rotation |= !ks_json_get(object, "kind") && names_a_rotation(keys);
    const bool has_knots =
        ks_file_setting(keys, OPT_KNOTS)->given || ks_file_setting(keys, OPT_DEGREE)->given;
    if (!ks_file_setting(keys, OPT_SPLINE)->given && (has_knots || keys->fields[KEY_WEIGHT]) &&
        !ks_keys_set(json->reader->pool, keys, OPT_SPLINE,
                     keys->fields[KEY_WEIGHT] ? "nurbs" : "bspline"))
        return false;
    return ks_add_tracks(json->reader, clip, keys, NULL);
}

static bool read_rows(Json *json, const cJSON *object, const cJSON *array, const Keys *like,
                      ClipKeys *clip)
{
    Table table;
    if (!ks_json_table(json, array, &table))
        return false;
    if (ks_table_has_keys(&table, object != NULL))
        return add_keys(json, object, clip, ks_read_keys(json->reader, &table, like, clip));
    cJSON *names = ks_json_get(object, "names");
    const size_t first = clip->track_count;
    if (!ks_table_tracks(json->reader, &table, like, clip))
        return false;
    if (names && clip->track_count != first + 1)
        return FAIL(json->reader->report, ks_json_line(names),
                    "\"names\" needs keys that make one track; drop it");
    return !names || apply_names(json, object, clip->tracks[first]);
}

static bool read_columns(Json *json, const cJSON *object, const Keys *like, ClipKeys *clip)
{
    Reader *reader = json->reader;
    Table whole = {.has_header = true};
    for (const cJSON *member = object->child; member; member = member->next) {
        Table part;
        if (!cJSON_IsArray(member))
            continue;
        if (!ks_json_table(json, member, &part))
            return false;
        if (whole.rows && part.rows != whole.rows)
            return FAIL(
                reader->report, ks_json_line(member),
                "\"%.60s\" has %zu elements, and the arrays before it %zu; give each as many",
                member->string, part.rows, whole.rows);
        whole.rows = part.rows;
        whole.lines = whole.lines ? whole.lines : part.lines;
        for (size_t c = 0; c < part.count; c++) {
            const char *rest = part.columns[c].name
                                   ? part.columns[c].name
                                   : ks_default_name(&reader->scratch, c, part.count);
            Column *column =
                rest ? ks_table_add_column(reader, &whole, NULL, ks_json_line(member)) : NULL;
            if (!column)
                return false;
            *column = part.columns[c];
            if (!(column->name =
                      ks_column_name(&reader->scratch, member->string, rest, part.count)))
                return false;
        }
    }
    return ks_table_tracks(reader, &whole, like, clip);
}

static bool read_track(Json *json, const cJSON *object, Keys like, ClipKeys *clip)
{
    static const char *const kinds[] = {"rotation", "quaternion", "vector", "value",
                                        "scalar",   "position",   NULL};
    Reader *reader = json->reader;
    const int kind = ks_find_word(ks_span(ks_json_text(object, "kind", "vector")), kinds);
    if (kind < 0)
        return FAIL(reader->report, ks_json_line(object),
                    "\"kind\" cannot be '%.60s'; give rotation or vector",
                    ks_json_text(object, "kind", ""));
    like.is_rotation = kind < 2;
    if (!(like.name = ks_copy_text(reader->pool, ks_json_text(object, "name", ""))) ||
        !read_options(json, object, &like))
        return false;
    const cJSON *rows = ks_key_array(object), *points = ks_json_get(object, "points"),
                *values = ks_json_get(object, "values");
    if (!rows && is_columns(object))
        return read_columns(json, object, &like, clip);
    if ((rows != NULL) + (points != NULL) + (values != NULL) != 1)
        return FAIL(
            reader->report, ks_json_line(object),
            "a track needs exactly one of \"keys\", \"values\" and \"points\"; mend this one");
    if (points && time_member(points->child))
        rows = points;
    if (rows)
        return read_rows(json, object, rows, &like, clip);
    const size_t width =
        like.is_rotation ? 4 : (size_t)cJSON_GetArraySize(ks_json_get(object, "names"));
    Keys *keys = ks_json_points(json, object, points ? "points" : "values", &like, width);
    return keys && take_times(json, object, clip, keys) &&
           ks_take_field(json, object, "weights", keys, KEY_WEIGHT) &&
           add_keys(json, object, clip, keys);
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
    const char *time_name = ks_json_text(node, "time-name", NULL);
    if (time_name && !(clip->time_name = ks_copy_text(reader->pool, time_name)))
        return false;
    clip->not_seconds = time_name && ks_names_other_unit(ks_span(time_name));
    if (cJSON_IsArray(node))
        return ks_holds_tracks(node->child) && !time_member(node->child)
                   ? read_tracks(json, node, &like, clip)
                   : read_rows(json, NULL, node, &like, clip);
    if (tracks && cJSON_IsArray(tracks))
        return read_options(json, node, &like) && read_tracks(json, tracks, &like, clip);
    if (ks_holds_tracks(node) || is_columns(node))
        return read_track(json, node, like, clip);
    cJSON row = *node, array = {.type = cJSON_Array, .child = &row, .valueint = node->valueint};
    row.next = NULL;
    return read_rows(json, NULL, &array, &like, clip);
}
