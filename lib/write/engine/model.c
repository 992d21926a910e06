/* Takes the old keys' bytes out of a model. No accessor or bufferView changes its index, since an
 * extension that we do not know may name any of them. */
#include <string.h>

#include "write/engine/asset.h"

enum { WORD = 4, FLOAT = 5126 };

/* What becomes of a buffer's words. One that is both old and in use stays. */
enum { IS_OLD = 1, IS_IN_USE = 2 };

typedef struct {
    Span bytes;
    unsigned char *marks; /* for each word */
    size_t *places;       /* for each word and then the end, its place among the asset's bytes */
    size_t index;         /* in the new model */
} Buffer;

typedef struct {
    Asset *asset;
    Buffer *buffers;
    size_t count;
} Packing;

static void set_free(const Slots *slots, size_t index, bool is_free)
{
    if (index < slots->count)
        slots->is_free[index] = is_free && cJSON_IsObject(slots->items[index]);
}

void ks_mark_sampler(Asset *asset, const cJSON *sampler, bool is_free)
{
    set_free(&asset->accessors, ks_member_index(sampler, "input", NOT_FOUND), is_free);
    set_free(&asset->accessors, ks_member_index(sampler, "output", NOT_FOUND), is_free);
}

/* Keeps whatever a mesh, a skin, an image or an extension names. */
static void keep_named(Asset *asset, const cJSON *node, bool names_accessors)
{
    static const char *const holders[] = {"attributes",          "targets",  "indices",
                                          "inverseBindMatrices", "accessor", NULL};
    for (const cJSON *child = node->child; child; child = child->next) {
        const bool is_accessor =
            names_accessors ||
            (child->string && ks_find_word(ks_span(child->string), holders) >= 0);
        const bool is_index =
            cJSON_IsNumber(child) && child->valuedouble >= 0 && child->valuedouble <= UINT32_MAX;
        if (is_index && is_accessor)
            set_free(&asset->accessors, (size_t)child->valuedouble, false);
        if (is_index && ks_is_word(child->string, "bufferView"))
            set_free(&asset->views, (size_t)child->valuedouble, false);
        if (child != asset->accessors.array)
            keep_named(asset, child, is_accessor);
    }
}

/* Marks some bytes of a bufferView, or of its compressed form. Only whole words can go. */
static void mark(const Packing *packing, const cJSON *view, size_t offset, size_t size,
                 unsigned char what)
{
    const size_t index = ks_member_index(view, "buffer", NOT_FOUND);
    if (index >= packing->count || !packing->buffers[index].bytes.at)
        return;
    const Buffer *buffer = &packing->buffers[index];
    const size_t start = ks_member_index(view, "byteOffset", 0) + offset;
    const size_t end = ks_fewer(start + size, buffer->bytes.size);
    for (size_t word = start / WORD; word * WORD < end; word++)
        buffer->marks[word] |= what;
}

static void mark_view(const Packing *packing, const cJSON *view, unsigned char what)
{
    const cJSON *extensions = ks_member(view, "extensions");
    mark(packing, view, 0, ks_member_index(view, "byteLength", 0), what);
    for (const cJSON *packed = extensions ? extensions->child : NULL; packed; packed = packed->next)
        mark(packing, packed, 0, ks_member_index(packed, "byteLength", 0), what);
}

/* At least the bytes that an accessor spans. */
static size_t accessor_size(const cJSON *accessor, const cJSON *view)
{
    static const char *const types[] = {"SCALAR", "VEC2", "VEC3", "VEC4", NULL};
    const char *name = cJSON_GetStringValue(ks_member(accessor, "type"));
    const int type = ks_find_word(ks_span(name ? name : ""), types);
    const size_t kind = ks_member_index(accessor, "componentType", FLOAT);
    const size_t short_bytes = kind >= 5122 ? 2 : 1;
    const size_t element = (type < 0 ? 16 : (size_t)type + 1) * (kind < 5124 ? short_bytes : WORD);
    return ks_member_index(accessor, "count", 0) * ks_member_index(view, "byteStride", element);
}

/* An accessor's own place in a bufferView, and those of its sparse parts. */
static void list_places(cJSON *accessor, cJSON *places[3])
{
    places[0] = accessor;
    places[1] = ks_member(ks_member(accessor, "sparse"), "indices");
    places[2] = ks_member(ks_member(accessor, "sparse"), "values");
}

static cJSON *view_of(const Asset *asset, const cJSON *place)
{
    const size_t index = ks_member_index(place, "bufferView", NOT_FOUND);
    return index < asset->views.count ? asset->views.items[index] : NULL;
}

/* A bufferView that has old keys is at first all free and all old. Each accessor that stays in it
 * then keeps its own bytes, or all of them if the view is compressed or its part is sparse. */
static void mark_buffers(const Packing *packing)
{
    Asset *asset = packing->asset;
    cJSON *places[3];
    keep_named(asset, asset->root, false);
    for (size_t i = 0; i < asset->accessors.count; i++) {
        list_places(asset->accessors.items[i], places);
        for (size_t k = 0; k < 3 && asset->accessors.is_free[i]; k++)
            set_free(&asset->views, ks_member_index(places[k], "bufferView", NOT_FOUND), true);
    }
    keep_named(asset, asset->root, false);
    for (size_t i = 0; i < asset->views.count; i++)
        mark_view(packing, asset->views.items[i], asset->views.is_free[i] ? IS_OLD : IS_IN_USE);
    for (size_t i = 0; i < asset->accessors.count; i++) {
        list_places(asset->accessors.items[i], places);
        for (size_t k = 0; k < 3 && !asset->accessors.is_free[i]; k++) {
            const cJSON *view = view_of(asset, places[k]);
            set_free(&asset->views, ks_member_index(places[k], "bufferView", NOT_FOUND), false);
            if (k > 0 || ks_member(view, "extensions"))
                mark_view(packing, view, IS_IN_USE);
            else
                mark(packing, view, ks_member_index(places[k], "byteOffset", 0),
                     accessor_size(places[k], view), IS_IN_USE);
        }
    }
}

static void copy_buffer(Asset *asset, const Buffer *buffer)
{
    const size_t words = (buffer->bytes.size + WORD - 1) / WORD;
    for (size_t word = 0, end; word < words; word = end) {
        const bool is_gone = buffer->marks[word] == IS_OLD;
        for (end = word + 1; end < words && (buffer->marks[end] == IS_OLD) == is_gone;)
            end++;
        const size_t size = is_gone ? 0 : ks_fewer(end * WORD, buffer->bytes.size) - word * WORD;
        const size_t start = ks_add_bytes(asset, buffer->bytes.at + word * WORD, size);
        for (size_t i = word; i <= end; i++)
            buffer->places[i] = start + (is_gone ? 0 : (i - word) * WORD);
    }
}

/* Where a byte of a bufferView is now. A view on a stand-in stays as it is. */
static size_t moved(const Packing *packing, const cJSON *view, size_t offset)
{
    const size_t index = ks_member_index(view, "buffer", NOT_FOUND);
    const size_t old = ks_member_index(view, "byteOffset", 0) + offset;
    if (index >= packing->count || !packing->buffers[index].bytes.at)
        return old;
    const Buffer *buffer = &packing->buffers[index];
    const size_t at = ks_fewer(old, buffer->bytes.size);
    return buffer->places[at / WORD] + (buffer->marks[at / WORD] == IS_OLD ? 0 : at % WORD);
}

static void move_view(const Packing *packing, cJSON *view)
{
    const size_t index = ks_member_index(view, "buffer", NOT_FOUND);
    const size_t start = moved(packing, view, 0);
    const size_t end = moved(packing, view, ks_member_index(view, "byteLength", 0));
    if (index >= packing->count)
        return;
    ks_set_index(packing->asset, view, "buffer", packing->buffers[index].index);
    ks_set_index(packing->asset, view, "byteOffset", start);
    ks_set_index(packing->asset, view, "byteLength", end - start);
}

static void move_all(const Packing *packing)
{
    Asset *asset = packing->asset;
    for (size_t i = 0; i < asset->accessors.count; i++) {
        cJSON *accessor = asset->accessors.items[i];
        const cJSON *view = view_of(asset, accessor);
        if (view && ks_member(accessor, "byteOffset"))
            ks_set_index(asset, accessor, "byteOffset",
                         moved(packing, view, ks_member_index(accessor, "byteOffset", 0)) -
                             moved(packing, view, 0));
    }
    for (size_t i = 0; i < asset->views.count; i++) {
        const cJSON *extensions = ks_member(asset->views.items[i], "extensions");
        move_view(packing, asset->views.items[i]);
        for (cJSON *packed = extensions ? extensions->child : NULL; packed; packed = packed->next)
            move_view(packing, packed);
    }
}

/* An image that was a file goes into the buffer, so that the model is whole wherever it is put. */
static void embed_image(Asset *asset, cJSON *image, Span bytes)
{
    static const char *const kinds[][2] = {{"\x89PNG", "image/png"},
                                           {"\xFF\xD8\xFF", "image/jpeg"},
                                           {"RIFF", "image/webp"},
                                           {"\xABKTX", "image/ktx2"},
                                           {"DDS ", "image/vnd-ms.dds"}};
    const char *type = "application/octet-stream";
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (strncmp(bytes.at, kinds[i][0], strlen(kinds[i][0])) == 0)
            type = kinds[i][1];
    size_t index;
    cJSON *view = ks_take_slot(asset, &asset->views, &index);
    ks_set_index(asset, view, "buffer", 0);
    ks_set_index(asset, view, "byteOffset", ks_add_bytes(asset, bytes.at, bytes.size));
    ks_set_index(asset, view, "byteLength", bytes.size);
    cJSON_DeleteItemFromObjectCaseSensitive(image, "uri");
    ks_set_index(asset, image, "bufferView", index);
    if (!ks_member(image, "mimeType"))
        (void)ks_attach(asset, image, "mimeType", cJSON_CreateString(type));
}

/* All buffers with bytes become the first, and the stand-ins follow it. */
static void list_buffers(const Packing *packing)
{
    Asset *asset = packing->asset;
    cJSON *old = cJSON_DetachItemFromObjectCaseSensitive(asset->root, "buffers");
    cJSON *list = ks_attach(asset, asset->root, "buffers", cJSON_CreateArray());
    const bool keeps_first =
        packing->count > 0 && packing->buffers->bytes.at && old && cJSON_IsObject(old->child);
    cJSON *first = ks_attach(
        asset, list, NULL, keeps_first ? cJSON_Duplicate(old->child, true) : cJSON_CreateObject());
    cJSON_DeleteItemFromObjectCaseSensitive(first, "uri");
    const cJSON *entry = old ? old->child : NULL;
    for (size_t i = 0, count = 1; entry && i < packing->count; i++, entry = entry->next)
        if (!packing->buffers[i].bytes.at) {
            packing->buffers[i].index = count++;
            (void)ks_attach(asset, list, NULL, cJSON_Duplicate(entry, true));
        }
    cJSON_Delete(old);
}

void ks_take_model(Asset *asset, const Model *model)
{
    const Packing packing = {asset, ks_alloc(asset->pool, model->buffer_count, sizeof(Buffer)),
                             model->buffer_count};
    asset->has_failed |= !packing.buffers;
    for (size_t i = 0; !asset->has_failed && i < packing.count; i++) {
        const size_t words = model->buffers[i].size / WORD + 2;
        packing.buffers[i] = (Buffer){model->buffers[i], ks_alloc(asset->pool, words, 1),
                                      ks_alloc(asset->pool, words, sizeof(size_t))};
        asset->has_failed |= !packing.buffers[i].marks || !packing.buffers[i].places;
    }
    if (asset->has_failed)
        return;
    mark_buffers(&packing);
    list_buffers(&packing);
    for (size_t i = 0; i < packing.count; i++)
        copy_buffer(asset, &packing.buffers[i]);
    move_all(&packing);
    const cJSON *images = ks_member(asset->root, "images");
    cJSON *image = images ? images->child : NULL;
    for (size_t i = 0; image && i < model->image_count; i++, image = image->next)
        if (model->images[i].size > 0)
            embed_image(asset, image, model->images[i]);
}

static void drop_last_free(Slots *slots)
{
    while (slots->total == slots->count && slots->count > 0 && slots->is_free[slots->count - 1]) {
        cJSON_Delete(cJSON_DetachItemViaPointer(slots->array, slots->items[--slots->count]));
        slots->total--;
    }
}

static bool has_free(const Slots *slots)
{
    return slots->next_free < slots->count &&
           memchr(slots->is_free + slots->next_free, true, slots->count - slots->next_free);
}

void ks_close_slots(Asset *asset)
{
    size_t index;
    drop_last_free(&asset->accessors);
    drop_last_free(&asset->views);
    while (!asset->has_failed && has_free(&asset->accessors)) {
        cJSON *stub = ks_take_slot(asset, &asset->accessors, &index);
        ks_set_index(asset, stub, "componentType", FLOAT);
        ks_set_index(asset, stub, "count", 1);
        (void)ks_attach(asset, stub, "type", cJSON_CreateString("SCALAR"));
    }
    while (!asset->has_failed && has_free(&asset->views)) {
        cJSON *stub = ks_take_slot(asset, &asset->views, &index);
        ks_set_index(asset, stub, "buffer", 0);
        ks_set_index(asset, stub, "byteLength", 1);
    }
}
