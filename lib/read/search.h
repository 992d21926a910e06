/* A JSON document with no keys at its top: finds them lower down. */
#ifndef KS_READ_SEARCH_H
#define KS_READ_SEARCH_H

#include "read/json/json.h"

/* Reads the one array of records below a node, with a note. Otherwise it fails, with the pointers
 * that would give keys. */
bool ks_read_below(Json *json, cJSON *node);

#endif
