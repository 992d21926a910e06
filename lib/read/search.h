/* A JSON document with no keys at its top: finds them lower down. */
#ifndef KS_READ_SEARCH_H
#define KS_READ_SEARCH_H

#include "read/json/json.h"

/* Reads the lists of timed keys below a node, or else its one array of records. Otherwise it fails,
 * with the pointers that would give keys. */
bool ks_read_below(Json *json, cJSON *node);

#endif
