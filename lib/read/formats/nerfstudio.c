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

enum { MATRIX_SIZE = 16 };

/* Adds the numbers of a flat or nested array. False if it has anything else, or too many. */
static bool flatten(const cJSON *node, double matrix[MATRIX_SIZE], size_t *count)
{
    for (const cJSON *item = node->child; item; item = item->next) {
        if (cJSON_IsArray(item)) {
            if (!flatten(item, matrix, count))
                return false;
            continue;
        }
        if (*count == MATRIX_SIZE || !ks_json_number(item, &matrix[*count]))
            return false;
        ++*count;
    }
    return true;
}

/* Where a row has its translation, its rotation and its field of view, and its size. */
enum { TRANSLATION = 0, ROTATION = 3, FOV = 7, ROW };

static bool read_entry(const Json *json, const cJSON *entry, bool has_fov, double row[ROW])
{
    const cJSON *pose = ks_json_get(entry, "camera_to_world");
    double matrix[MATRIX_SIZE];
    double turn[9];
    size_t count = 0;
    /* The last of its four rows may be left out. */
    if (!pose || !flatten(pose, matrix, &count) || (count != MATRIX_SIZE && count != 12))
        return FAIL(json->reader->report, ks_node_line(json->reader, entry),
                    "\"camera_to_world\" is not 4 by 4 numbers; export the path again");
    for (size_t i = 0; i < 3; i++) {
        for (size_t j = 0; j < 3; j++)
            turn[3 * i + j] = matrix[4 * i + j];
        row[TRANSLATION + i] = matrix[4 * i + 3];
    }
    if (!(ks_quaternion_of_matrix(turn, row + ROTATION) <= 2e-3))
        return FAIL(json->reader->report, ks_node_line(json->reader, entry),
                    "\"camera_to_world\" scales, shears or mirrors; give a rigid pose");
    row[FOV] = NAN;
    return !has_fov || ks_json_member(json, entry, "fov", &row[FOV]);
}

bool ks_read_nerfstudio(Json *json, cJSON *node)
{
    static const struct {
        const char *name;
        size_t first, dimension;
    } tracks[] = {{"camera.translation", TRANSLATION, 3},
                  {"camera.rotation", ROTATION, 4},
                  {"camera.fov", FOV, 1}};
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
