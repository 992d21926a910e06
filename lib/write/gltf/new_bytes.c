/* What is added to a model's buffer: the new keys, and the images that were files. */
#include <string.h>

#include "write/gltf/asset.h"

#define MESHOPT "EXT_meshopt_compression"

/* About what a packed view adds to the JSON. */
enum { PACKED_VIEW_PRICE = 140 };

void ks_align(Asset *asset, Bytes *bytes, size_t alignment, size_t offset)
{
    static const char zeros[8];
    ks_bytes_add(&asset->editor, bytes, zeros,
                 (alignment + offset - bytes->size % alignment) % alignment);
}

static Span offset_text(Editor *editor, size_t offset)
{
    return offset > 0 ? ks_text_print(editor, "\"byteOffset\":%zu,", offset) : ks_span("");
}

/* Adds bytes to the buffer, and returns their view. */
static Span add_view(Asset *asset, const void *bytes, size_t size)
{
    ks_align(asset, &asset->bytes, 4, 0);
    const Span offset = offset_text(&asset->editor, asset->bytes.size);
    ks_bytes_add(&asset->editor, &asset->bytes, bytes, size);
    return offset.at ? ks_text_print(&asset->editor, "{\"buffer\":0,%s\"byteLength\":%zu}",
                                     offset.at, size)
                     : offset;
}

/* A lane's stream; absent if the lane is better left plain. */
static Span pack(Asset *asset, const Lane *lane, bool is_largest)
{
    if (lane->stride == 0)
        return (Span){0};
    const size_t count = lane->bytes.size / lane->stride;
    unsigned char *stream =
        ks_editor_alloc(&asset->editor, ks_meshopt_bound(count, lane->stride), 1);
    if (!stream)
        return (Span){0};
    const size_t size =
        ks_meshopt_encode(stream, (const unsigned char *)lane->bytes.at, count, lane->stride);
    /* Only a decoder undoes a filter. And where packing is asked for, something is packed. */
    const bool must_pack = lane->filter != FILTER_NONE || is_largest;
    return must_pack || size + PACKED_VIEW_PRICE < lane->bytes.size ? (Span){(char *)stream, size}
                                                                    : (Span){0};
}

/* A packed view names its stream, and a place in a buffer that stands in for the decoded bytes. */
static Span add_packed_view(Asset *asset, const Lane *lane, Span stream, size_t stand_in_size)
{
    static const char *const filters[] = {[FILTER_NONE] = "",
                                          [FILTER_QUATERNION] = ",\"filter\":\"QUATERNION\"",
                                          [FILTER_EXPONENTIAL] = ",\"filter\":\"EXPONENTIAL\""};
    const Span place = add_view(asset, stream.at, stream.size);
    const Span offset = offset_text(&asset->editor, stand_in_size);
    if (!place.at || !offset.at)
        return (Span){0};
    return ks_text_print(
        &asset->editor,
        "{\"buffer\":%zu,%s\"byteLength\":%zu,\"extensions\":{"
        "\"" MESHOPT "\":%.*s,\"byteStride\":%zu,\"count\":%zu,\"mode\":\"ATTRIBUTES\"%s}}}",
        asset->buffers.count, offset.at, lane->bytes.size, (int)place.size - 1, place.at,
        lane->stride, lane->bytes.size / lane->stride, filters[lane->filter]);
}

/* Puts an extension into one of the root's lists of them, or takes it out. */
static void list_extension(Asset *asset, const char *list, const char *extension, bool is_listed)
{
    Editor *editor = &asset->editor;
    Entries names = ks_text_entries(editor, ks_entry(&asset->root, list));
    bool was_listed = false;
    for (size_t i = 0; i < names.count; i++)
        if (ks_text_is(names.items[i].value, extension)) {
            names.items[i].value = (Span){0};
            was_listed = true;
        }
    if (was_listed == is_listed)
        return;
    if (is_listed)
        ks_add_element(editor, &names, ks_quoted(asset, extension));
    ks_set_entry(editor, &asset->root, list, ks_text_array(editor, &names));
}

/* A model whose packed keys have all been replaced needs no decoder any more. */
static void unlist_if_unused(Asset *asset, const char *extension)
{
    if (!ks_entry(&asset->root, "extensionsUsed").at)
        return;
    const Slots *views = &asset->views;
    bool was_used = false;
    for (size_t i = 0; i < views->old_count; i++) {
        if (!ks_text_member(ks_text_member(ks_slot_text(views, i), "extensions"), extension).at)
            continue;
        if (views->uses[i] != USE_NONE)
            return;
        was_used = true;
    }
    if (was_used) {
        list_extension(asset, "extensionsUsed", extension, false);
        list_extension(asset, "extensionsRequired", extension, false);
    }
}

void ks_add_lanes(Asset *asset)
{
    size_t largest = 0;
    for (size_t i = 0; i < asset->lane_count; i++)
        if (asset->lanes[i].stride > 0 && asset->lanes[i].bytes.size > largest)
            largest = asset->lanes[i].bytes.size;
    size_t stand_in_size = 0;
    for (size_t i = 0; !asset->editor.has_failed && i < asset->lane_count; i++) {
        const Lane *lane = &asset->lanes[i];
        const Span stream = pack(asset, lane, lane->bytes.size == largest);
        Span *view = &asset->views.list.items[lane->view].value;
        if (stream.at) {
            *view = add_packed_view(asset, lane, stream, stand_in_size);
            stand_in_size += lane->bytes.size;
        } else {
            *view = add_view(asset, lane->bytes.at, lane->bytes.size);
        }
    }
    unlist_if_unused(asset, MESHOPT);
    unlist_if_unused(asset, "KHR_meshopt_compression");
    if (stand_in_size == 0)
        return;
    ks_add_element(&asset->editor, &asset->buffers,
                   ks_text_print(&asset->editor,
                                 "{\"byteLength\":%zu,\"extensions\":{\"" MESHOPT
                                 "\":{\"fallback\":true}}}",
                                 stand_in_size));
    list_extension(asset, "extensionsUsed", MESHOPT, true);
    list_extension(asset, "extensionsRequired", MESHOPT, true);
}

size_t ks_embed_images(Asset *asset)
{
    const size_t first = asset->views.list.count;
    for (size_t i = 0; i < asset->model->image_count; i++) {
        const Span bytes = asset->model->images[i];
        if (bytes.size > 0)
            (void)ks_add_slot(asset, &asset->views, add_view(asset, bytes.at, bytes.size));
    }
    return first;
}

/* By its first bytes, as a JSON string. */
static Span media_type(Span image)
{
    static const char *const kinds[][2] = {{"\x89PNG", "\"image/png\""},
                                           {"\xFF\xD8\xFF", "\"image/jpeg\""},
                                           {"RIFF", "\"image/webp\""},
                                           {"\xABKTX", "\"image/ktx2\""},
                                           {"DDS ", "\"image/vnd-ms.dds\""}};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (strncmp(image.at, kinds[i][0], strlen(kinds[i][0])) == 0)
            return ks_span(kinds[i][1]);
    return ks_span("\"application/octet-stream\"");
}

void ks_point_images(Asset *asset, size_t first_view)
{
    Editor *editor = &asset->editor;
    if (first_view == asset->views.list.count)
        return;
    Entries images = ks_text_entries(editor, ks_entry(&asset->root, "images"));
    size_t view = first_view;
    for (size_t i = 0; i < ks_fewer(images.count, asset->model->image_count); i++) {
        const Span bytes = asset->model->images[i];
        if (bytes.size == 0)
            continue;
        Entries image = ks_text_entries(editor, images.items[i].value);
        ks_set_entry(editor, &image, "uri", (Span){0});
        ks_set_entry(editor, &image, "bufferView",
                     ks_text_count(editor, asset->views.places[view++]));
        if (!ks_entry(&image, "mimeType").at)
            ks_set_entry(editor, &image, "mimeType", media_type(bytes));
        images.items[i].value = ks_text_object(editor, &image);
    }
    ks_set_entry(editor, &asset->root, "images", ks_text_array(editor, &images));
}
