/* As much of YAML as Unity writes, into a JSON tree whose scalars are all strings. */
#ifndef KS_READ_JSON_YAML_H
#define KS_READ_JSON_YAML_H

#include "read/json/json.h"

/* Makes json->root an array of the text's documents. Whatever it returns, the caller deletes
 * that. */
bool ks_yaml_open(Reader *reader, const Input *input, Json *json);

#endif
