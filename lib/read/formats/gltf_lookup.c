#include "read/formats/gltf_lookup.h"

size_t ks_gltf_index_of(const cJSON *number, size_t count)
{
    if (!cJSON_IsNumber(number) || number->valuedouble < 0)
        return NOT_FOUND;
    return number->valuedouble < (double)count ? (size_t)number->valuedouble : NOT_FOUND;
}

const cJSON *ks_gltf_first_of(const cJSON *object, const char *name)
{
    const cJSON *array = ks_json_get(object, name);
    return cJSON_IsArray(array) ? array->child : NULL;
}

bool ks_gltf_list_array(const Json *json, const cJSON *object, const char *name, GltfArray *array)
{
    *array = (GltfArray){name};
    for (const cJSON *item = ks_gltf_first_of(object, name); item; item = item->next)
        array->count++;
    array->items = ks_alloc(&json->reader->scratch, array->count, sizeof(cJSON *));
    size_t i = 0;
    for (const cJSON *item = ks_gltf_first_of(object, name); array->items && item;
         item = item->next)
        array->items[i++] = item;
    return array->items != NULL;
}

const cJSON *ks_gltf_follow(const cJSON *object, const char *member, const GltfArray *array)
{
    const size_t index = ks_gltf_index_of(ks_json_get(object, member), array->count);
    return index == NOT_FOUND ? NULL : array->items[index];
}
