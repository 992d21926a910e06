/* Keys from JSON: what several formats spell alike. */
#ifndef KS_READ_JSON_MEMBERS_H
#define KS_READ_JSON_MEMBERS_H

#include "read/json/json.h"
#include "read/table/times.h"

/* An object's "keys" or "keyframes"; NULL if it has neither. */
cJSON *ks_key_array(const cJSON *node);
/* Whether an object is a track of the full form, or has a list of them. */
bool ks_holds_tracks(const cJSON *node);
/* Whether a node is, or has somewhere in it, an array of objects. */
bool ks_holds_records(const cJSON *node);
/* Whether a node is a number, or has one somewhere in it other than `except`, which may be NULL. */
bool ks_holds_number(const cJSON *node, const cJSON *except);
/* Whether a key has a member that is named as an ease is. */
bool ks_states_ease(const cJSON *key);
/* Whether a member might shape a curve, by its name or by the word that it holds. */
bool ks_may_shape(const cJSON *member);
/* The name of an object's member, other than `except`, that shapes a curve; NULL if it has none. */
const char *ks_shaping_member(const cJSON *object, const cJSON *except);
/* Adds a member that is not read to a list for ks_note_unread, if it `matters`, or shapes the
 * curve, or is one slip away from one of the `known`. */
void ks_list_unread(Listing *unread, const char *member, bool matters, const char *const *known);
void ks_note_unread(const Reader *reader, size_t line, const Listing *unread);
/* Takes an array with a number for each key, if the object has it. */
bool ks_take_field(Json *json, const cJSON *object, const char *name, Keys *keys, KeyField field);
/* Makes keys a B-spline, with the object's "degree" and its knots under `knots_name`. */
bool ks_take_bspline(Json *json, const cJSON *object, const char *knots_name, Keys *keys);

#endif
