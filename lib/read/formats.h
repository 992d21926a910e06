/* The JSON formats. Each has a test for whether a node is of it, and a reader. */
#ifndef KS_READ_FORMATS_H
#define KS_READ_FORMATS_H

#include "read/json.h"

typedef bool FormatTest(const cJSON *node);
typedef bool FormatReader(Json *json, cJSON *node);

FormatTest ks_is_gltf, ks_is_three_clip, ks_is_three_curve, ks_is_geomdl, ks_is_tinyspline,
    ks_is_unity, ks_is_native;
FormatReader ks_read_gltf, ks_read_three_clip, ks_read_three_curve, ks_read_geomdl,
    ks_read_tinyspline, ks_read_unity, ks_read_native;

/* Whether an object is a track of the full form, or has a list of them. */
bool ks_holds_tracks(const cJSON *node);
/* Whether a table's rows are keys of the full form, and not any objects. */
bool ks_table_has_keys(const Table *table, bool is_declared);
/* Those keys. `like` gives their name and settings. */
Keys *ks_read_keys(Reader *reader, Table *table, const Keys *like, ClipKeys *clip);
/* Notes a member that is none of the `known`, but one slip away from one. */
void ks_note_near_miss(Reader *reader, size_t line, const char *member, const char *const *known);

/* Makes keys a B-spline, with the object's "degree" and its knots under `knots_name`. */
bool ks_take_bspline(Json *json, const cJSON *object, const char *knots_name, Keys *keys);
/* Takes an array with a number for each key, if the object has it. */
bool ks_take_field(Json *json, const cJSON *object, const char *name, Keys *keys, KeyField field);

#endif
