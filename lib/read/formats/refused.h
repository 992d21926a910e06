/* Formats that are known and not read. They are refused by name, since their numbers would
 * otherwise pass for keys, and give a wrong curve. */
#ifndef KS_READ_FORMATS_REFUSED_H
#define KS_READ_FORMATS_REFUSED_H

#include "read/json/json.h"

/* Fails for such a format's bytes, before they are decoded, and for gzip and zip. */
bool ks_refuse_known_bytes(Reader *reader, const Input *input);
/* Fails for such a format's text. */
bool ks_refuse_known_text(Reader *reader, const Input *input);
/* Fails for such a format's JSON. Under --select it only gives a note. */
bool ks_refuse_known_json(const Json *json);

#endif
