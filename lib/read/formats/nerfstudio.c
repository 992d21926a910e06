/* nerfstudio's camera paths: a pose for each frame. */
#include <math.h>

#include "read/formats/formats.h"

static cJSON *entries_of(const cJSON *node)
{
    cJSON *path = ks_json_get(node, "camera_path");
    return cJSON_IsArray(path) && ks_json_get(path->child, "camera_to_world") ? path : NULL;
}

bool ks_is_nerfstudio(const cJSON *node)
{
    return entries_of(node) != NULL;
}

/* Adds the numbers of a flat or nested array, while there is room. Returns how many there are. */
static size_t flatten(const cJSON *node, size_t count, double matrix[16])
{
    for (const cJSON *item = node ? node->child : NULL; item; item = item->next)
        if (cJSON_IsArray(item))
            count = flatten(item, count, matrix);
        else
            count += count >= 16 || ks_json_number(item, &matrix[count]) ? 1 : 17;
    return count;
}

/* A translation, a rotation and a field of view. */
enum { ROW = 3 + 4 + 1 };

static bool read_entry(const Json *json, const cJSON *entry, bool has_fov, double row[ROW])
{
    double matrix[16];
    double turn[9];
    const size_t count = flatten(ks_json_get(entry, "camera_to_world"), 0, matrix);
    if (count != 16 && count != 12)
        return FAIL(json->reader->report, ks_node_line(json->reader, entry),
                    "\"camera_to_world\" is not 4 by 4 numbers; export the path again");
    for (size_t k = 0; k < 9; k++)
        turn[k] = matrix[k + k / 3];
    for (size_t c = 0; c < 3; c++)
        row[c] = matrix[4 * c + 3];
    if (!(ks_quaternion_of_matrix(turn, row + 3) <= 2e-3))
        return FAIL(json->reader->report, ks_node_line(json->reader, entry),
                    "\"camera_to_world\" scales, shears or mirrors; give a rigid pose");
    row[7] = NAN;
    return !has_fov || ks_json_member(json, entry, "fov", &row[7]);
}

bool ks_read_nerfstudio(Json *json, cJSON *node)
{
    static const struct {
        const char *name;
        size_t first, dimension;
    } tracks[] = {{"camera.translation", 0, 3}, {"camera.rotation", 3, 4}, {"camera.fov", 7, 1}};
    Reader *reader = json->reader;
    cJSON *entries = entries_of(node);
    ClipKeys *clip = ks_open_clip(reader, "");
    const size_t count = ks_json_count(json, entries);
    const bool has_fov = ks_json_get(entries->child, "fov") != NULL;
    double *rows = ks_alloc(&reader->scratch, count, ROW * sizeof(double));
    double *times = ks_doubles(reader->pool, count);
    double seconds = 0;
    if (!clip || !rows || !times || !ks_json_load(json, entries, true) ||
        !ks_json_member(json, node, "seconds", &seconds))
        return false;
    double fps = seconds > 0 ? (double)count / seconds : NAN;
    if (!ks_json_member(json, node, "fps", &fps))
        return false;
    if (fps <= 0)
        return FAIL(reader->report, ks_node_line(reader, node),
                    "\"fps\" is not above 0; give the path's frame rate");
    size_t i = 0;
    for (const cJSON *entry = entries->child; entry; entry = entry->next, i++) {
        times[i] = (double)i / fps;
        if (!read_entry(json, entry, has_fov, rows + i * ROW))
            return false;
    }
    clip->in_seconds = true;
    for (size_t k = 0; k < (has_fov ? 3 : 2); k++) {
        Keys *keys = ks_keys_new(reader->pool, tracks[k].name, count, tracks[k].dimension);
        if (!ks_clip_keys_add(reader->pool, clip, keys) ||
            !ks_keys_fill(reader->pool, keys, PART_VALUE, rows + tracks[k].first, ROW) ||
            !ks_state_type(reader->pool, keys, SPLINE_LINEAR))
            return false;
        keys->fields[KEY_TIME] = times;
        keys->is_rotation = keys->dimension == 4;
    }
    return true;
}
