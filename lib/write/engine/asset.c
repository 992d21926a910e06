#include "write/engine/asset.h"

#include <string.h>

cJSON *ks_member(const cJSON *object, const char *name)
{
    return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, name) : NULL;
}

size_t ks_member_index(const cJSON *object, const char *name, size_t otherwise)
{
    const cJSON *member = ks_member(object, name);
    return cJSON_IsNumber(member) && member->valuedouble >= 0 && member->valuedouble <= UINT32_MAX
               ? (size_t)member->valuedouble
               : otherwise;
}

cJSON *ks_attach(Asset *asset, cJSON *parent, const char *name, cJSON *node)
{
    while (name && ks_member(parent, name))
        cJSON_DeleteItemFromObjectCaseSensitive(parent, name);
    if (parent && node &&
        (name ? cJSON_AddItemToObject(parent, name, node) : cJSON_AddItemToArray(parent, node)))
        return node;
    cJSON_Delete(node);
    asset->has_failed = true;
    return NULL;
}

void ks_set_index(Asset *asset, cJSON *object, const char *name, size_t index)
{
    (void)ks_attach(asset, object, name, cJSON_CreateNumber((double)index));
}

size_t ks_add_bytes(Asset *asset, const void *bytes, size_t size)
{
    const size_t start = (asset->size + 3) / 4 * 4;
    char *grown = asset->has_failed ? NULL
                                    : ks_reserve(asset->pool, asset->bytes, &asset->capacity,
                                                 start + size + 1, 1);
    if (!grown) {
        asset->has_failed = true;
        return 0;
    }
    memset(grown + asset->size, 0, start - asset->size);
    if (bytes)
        memcpy(grown + start, bytes, size);
    asset->bytes = grown;
    asset->size = start + size;
    return start;
}

void ks_open_slots(Asset *asset, const char *name, Slots *slots)
{
    cJSON *array = ks_member(asset->root, name);
    if (!cJSON_IsArray(array))
        array = ks_attach(asset, asset->root, name, cJSON_CreateArray());
    const size_t count = (size_t)cJSON_GetArraySize(array);
    *slots = (Slots){array, ks_alloc(asset->pool, count, sizeof(cJSON *)),
                     ks_alloc(asset->pool, count, sizeof(bool))};
    asset->has_failed |= !slots->items || !slots->is_free;
    for (cJSON *item = asset->has_failed ? NULL : array->child; item; item = item->next)
        slots->items[slots->count++] = item;
    slots->total = slots->count;
}

cJSON *ks_take_slot(Asset *asset, Slots *slots, size_t *index)
{
    while (slots->next_free < slots->count && !slots->is_free[slots->next_free])
        slots->next_free++;
    if (slots->next_free == slots->count) {
        *index = slots->total++;
        return ks_attach(asset, slots->array, NULL, cJSON_CreateObject());
    }
    cJSON *item = slots->items[ *index = slots->next_free];
    slots->is_free[*index] = false;
    while (item->child)
        cJSON_DeleteItemFromArray(item, 0);
    return item;
}
