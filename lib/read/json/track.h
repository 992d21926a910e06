/* An object that holds keys, with what it says of them: the full form's track, or the object around
 * any list. */
#ifndef KS_READ_JSON_TRACK_H
#define KS_READ_JSON_TRACK_H

#include "keys/keys.h"
#include "read/json/json.h"
#include "read/table/context.h"

/* Whether an object has keys of its own: as "keys", "keyframes", "points", "values" or columns. */
bool ks_is_track(const cJSON *node, const ReadOptions *options);
/* Whether a track's "ease" is the option of that name, which warps its type's curve. Otherwise it
 * is the word of every key. */
bool ks_is_ease_option(const cJSON *member, const TableContext *context);
/* Reads the options that an object gives, over those that the context has. */
bool ks_read_track_options(Json *json, const cJSON *object, TableContext *context);
/* Reads a track. The context has what is known from further out; a name there outranks its own. */
bool ks_read_track(Json *json, const cJSON *object, TableContext context, ClipKeys *clip);
/* Reads a list that is not a track's own. `holder` is the object around it, or NULL. */
bool ks_read_list(Json *json, const cJSON *holder, const cJSON *list, TableContext context,
                  ClipKeys *clip);
/* What an array's element is called by its members; "" if it has none that does. With `is_whole`,
 * all of them are joined. NULL when out of memory. */
const char *ks_element_name(Pool *pool, const cJSON *element, bool is_whole);
/* The "fps" or "frameRate" of an object, or of one in it; 0 if there is none. */
double ks_frame_rate(const cJSON *node);

#endif
