/* RFC 6901 pointers, which --select takes. */
#ifndef KS_READ_JSON_POINTER_H
#define KS_READ_JSON_POINTER_H

#include "read/json/json.h"

/* Moves *node down along a pointer. */
bool ks_follow_pointer(Json *json, const char *pointer, cJSON **node);

#endif
