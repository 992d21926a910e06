/* Looking things up in a glTF's scene. A bad index is forgiven, since the keys can be read without
 * it. */
#ifndef KS_READ_FORMATS_GLTF_LOOKUP_H
#define KS_READ_FORMATS_GLTF_LOOKUP_H

#include "read/formats/gltf.h"

/* The index that a number is; NOT_FOUND if it is none below `count`. */
size_t ks_gltf_index_of(const cJSON *number, size_t count);
/* A member's first element; NULL if it is no array. */
const cJSON *ks_gltf_first_of(const cJSON *object, const char *name);
/* An object's array, which is empty if it is none. False when out of memory. */
bool ks_gltf_list_array(const Json *json, const cJSON *object, const char *name, GltfArray *array);
/* The element that a member's number names; NULL if there is none. */
const cJSON *ks_gltf_follow(const cJSON *object, const char *member, const GltfArray *array);

#endif
