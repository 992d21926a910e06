/* The labels by which the objects of an array are told apart. */
#ifndef KS_READ_JSON_PART_LABELS_H
#define KS_READ_JSON_PART_LABELS_H

#include "read/json/json.h"

/* The member that names an object among its like, such as its "id"; NULL if it has none. */
const cJSON *ks_part_label(const cJSON *object);
/* A string's text, or a number's in `room`; NULL for anything else. */
const char *ks_label_text(const cJSON *node, Shown *room);

#endif
