/* JSON that is no other program's: tables, lists of keys, and tracks with their options. */
#include "base/limits.h"
#include "read/formats/formats.h"
#include "read/json/lists.h"
#include "read/json/track.h"

bool ks_is_lone_row(const cJSON *node)
{
    const cJSON *time = ks_time_member(node);
    double value;
    bool has_rows = ks_holds_records(node);
    for (const cJSON *member = node->child; member; member = member->next)
        has_rows |= cJSON_IsArray(member) && member->child && member->child->child;
    if (has_rows || ks_key_array(node))
        return false;
    return cJSON_IsNumber(time) ||
           (cJSON_IsString(time) &&
            ks_is_numeric(ks_parse_cell(ks_span(time->valuestring), &value)));
}

/* Whether an array is the full form's list of tracks: it starts with one, and none has its keys
 * in some other way, or has none. */
static bool is_track_list(const cJSON *array)
{
    if (!cJSON_IsArray(array) || !cJSON_IsObject(array->child) || !ks_is_track(array->child, NULL))
        return false;
    for (const cJSON *track = array->child; track; track = track->next) {
        const cJSON *keys = ks_key_array(track);
        if (keys ? !keys->child || !cJSON_IsArray(keys) || !ks_is_track(track, NULL)
                 : !ks_is_track(track, NULL) && ks_holds_timed_lists(track, NULL))
            return false;
    }
    return true;
}

/* A bare array of them has no columns, and no times that would make its elements keys. */
static bool is_bare_track_list(const cJSON *node)
{
    return is_track_list(node) && ks_holds_tracks(node->child) && !ks_time_member(node->child);
}

bool ks_is_native(const cJSON *node)
{
    if (cJSON_IsArray(node)) {
        const bool is_list_of_lists = node->child && cJSON_IsArray(node->child) &&
                                      cJSON_IsObject(node->child->child) &&
                                      ks_is_timed_list(node->child, NULL);
        return is_bare_track_list(node) || !(ks_is_list_of_holders(node, NULL) || is_list_of_lists);
    }
    return is_track_list(ks_json_get(node, "tracks")) || ks_is_timeline(node) ||
           ks_is_track(node, NULL) || ks_is_lone_row(node);
}

static bool read_tracks(Json *json, cJSON *tracks, TableContext context, ClipKeys *clip)
{
    Reader *reader = json->reader;
    context.is_one_of_several = ks_json_count(json, tracks) > 1;
    for (const cJSON *track; (track = tracks->child) != NULL;) {
        if (!cJSON_IsObject(track))
            return FAIL(reader->report, ks_node_line(reader, track),
                        "this track is not an object; give it \"keys\"");
        const char *label =
            ks_json_text(track, "name", NULL) ? "" : ks_element_name(reader->pool, track, true);
        if (!label)
            return false;
        context.name = *label && reader->options->has_full_names ? label : NULL;
        if (*label && !context.name)
            ks_hint(reader->report, "--full-names calls the tracks by their other members");
        if (!ks_read_track(json, track, context, clip) || !ks_json_advance(json, tracks))
            return false;
    }
    return true;
}

/* Arrays of one length under numbers may be keys at those times, or columns with those names. */
static bool read_timeline(Json *json, const cJSON *node, ClipKeys *clip)
{
    Reader *reader = json->reader;
    bool may_be_columns = ks_is_columns(node);
    for (const cJSON *member = node->child; member && may_be_columns; member = member->next)
        may_be_columns = ks_json_count(json, member) == ks_json_count(json, node->child) &&
                         !cJSON_IsString(member->child ? member->child->prev : NULL);
    if (may_be_columns && reader->options->time && !ks_is_word(reader->options->time, "index"))
        return ks_read_track(json, node, (TableContext){0}, clip);
    if (may_be_columns && !reader->options->time)
        ks_guess(
            reader->report, ks_node_line(reader, node),
            "the members are read as keys at the times that name them; --time index keeps this, "
            "and --time none reads them as columns");
    return ks_read_list(json, NULL, node, (TableContext){0}, clip);
}

static bool check_version(const Json *json, const cJSON *node)
{
    size_t version = FORMAT_VERSION;
    if (!ks_json_index(json, node, "keyspline", &version))
        return false;
    return version <= FORMAT_VERSION ||
           FAIL(
               json->reader->report, ks_node_line(json->reader, node),
               "this file is of format %zu, and this keyspline reads up to %d; install a newer one",
               version, FORMAT_VERSION);
}

bool ks_read_native(Json *json, cJSON *node)
{
    Reader *reader = json->reader;
    cJSON *tracks = ks_json_get(node, "tracks");
    const bool has_tracks = is_track_list(tracks);
    TableContext context = {0};
    ClipKeys *clip = ks_open_clip(reader, has_tracks ? ks_json_text(node, "name", "") : "");
    if (!clip || !check_version(json, node))
        return false;
    reader->is_own_export = ks_json_get(node, "keyspline") != NULL;
    const char *time_name = ks_json_text(node, "time-name", NULL);
    if (time_name && !(clip->axis.name = ks_copy_text(reader->pool, time_name)))
        return false;
    clip->axis.not_seconds = time_name && ks_names_other_unit(ks_span(time_name));
    if (cJSON_IsArray(node))
        return is_bare_track_list(node) ? read_tracks(json, node, context, clip)
                                        : ks_read_list(json, NULL, node, context, clip);
    if (has_tracks)
        return ks_read_track_options(json, node, &context) &&
               read_tracks(json, tracks, context, clip);
    if (ks_is_timeline(node))
        return read_timeline(json, node, clip);
    if (ks_is_track(node, NULL))
        return ks_read_track(json, node, context, clip);
    /* A lone row is read as an array of one. */
    cJSON array = {.type = cJSON_Array, .child = node};
    cJSON *next = node->next;
    node->next = NULL;
    const bool ok = ks_read_list(json, NULL, &array, context, clip);
    node->next = next;
    return ok;
}
