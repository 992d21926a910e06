/* RFC 6901 pointers, which --select takes. */
#ifndef KS_READ_JSON_POINTER_H
#define KS_READ_JSON_POINTER_H

#include "read/json/json.h"

/* Moves *node down along a pointer. */
bool ks_follow_pointer(Json *json, const char *pointer, cJSON **node);
/* Fails for a node that is of no format, with the pointer that is likeliest to find keys. */
bool ks_refuse_document(const Json *json, const cJSON *node);

#endif
