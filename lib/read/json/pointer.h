/* RFC 6901 pointers, which --select takes. */
#ifndef KS_READ_JSON_POINTER_H
#define KS_READ_JSON_POINTER_H

#include "read/json/json.h"

/* Moves *node down along a pointer. */
bool ks_follow_pointer(Json *json, const char *pointer, cJSON **node);
/* Writes a slash, a member's name with its escapes, and a NUL, and returns the place of that NUL.
 * It needs room for 2 * strlen(name) + 2 bytes. */
char *ks_write_pointer_step(char *out, const char *name);

#endif
