/* Tells the lists of keys in a document from its other arrays and objects. */
#ifndef KS_READ_JSON_LISTS_H
#define KS_READ_JSON_LISTS_H

#include "read/json/json.h"

/* The member of an object that is surely its time; NULL if it has none. */
const cJSON *ks_time_member(const cJSON *node);
/* Whether an object is a list of keys at the times that its members' names give. */
bool ks_is_timeline(const cJSON *node);
/* Whether a node is a list of keys with times. `options` may name their time, or be NULL. */
bool ks_is_timed_list(const cJSON *node, const ReadOptions *options);
/* Whether a node has such a list somewhere below it. */
bool ks_holds_timed_lists(const cJSON *node, const ReadOptions *options);
/* Whether an array's records are no keys, but hold lists of them. */
bool ks_is_list_of_holders(const cJSON *array, const ReadOptions *options);
/* Whether a member's name only says that it holds keys, as "keyframes" does. */
bool ks_names_keys(const char *name);
/* Whether an object is a table by columns, as {"t": [0, 1], "x": [5, 6]} is. */
bool ks_is_columns(const cJSON *node);
/* A list of any of these shapes as a table. */
bool ks_list_table(Json *json, const cJSON *list, Table *table);

#endif
