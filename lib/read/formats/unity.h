/* Unity's AnimationCurve, which its JSON and its .anim files hold alike. */
#ifndef KS_READ_FORMATS_UNITY_H
#define KS_READ_FORMATS_UNITY_H

#include "read/formats/formats.h"

/* The keys of one axis, or with a NULL `axis` of a plain curve. `holder` has its wrap modes. */
Keys *ks_unity_keys(const Json *json, const cJSON *array, const cJSON *holder, const char *axis);

#endif
