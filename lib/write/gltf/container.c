/* Writes an asset: as JSON with its buffer in a data URI, or as a GLB. */
#include <string.h>

#include "write/gltf/asset.h"

/* As a JSON string. */
static Span data_uri(Asset *asset)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    static const char start[] = "\"data:application/octet-stream;base64,";
    const Bytes *bytes = &asset->bytes;
    char *uri = ks_editor_alloc(&asset->editor, sizeof start + (bytes->size + 2) / 3 * 4 + 1, 1);
    if (!uri)
        return (Span){0};
    char *at = stpcpy(uri, start);
    /* Base64 writes three bytes as four digits, with = for each byte that the last group lacks. */
    for (size_t i = 0; i < bytes->size; i += 3) {
        const size_t count = ks_fewer(3, bytes->size - i);
        uint32_t bits = 0;
        for (size_t k = 0; k < count; k++)
            bits |= (uint32_t)(unsigned char)bytes->at[i + k] << (16 - 8 * k);
        for (size_t k = 0; k < 4; k++)
            *at++ = (char)(k <= count ? digits[bits >> (18 - 6 * k) & 63] : '=');
    }
    *at++ = '"';
    return (Span){uri, (size_t)(at - uri)};
}

static void put_word(Output *out, size_t word)
{
    ks_put_bytes(
        out,
        (const unsigned char[]){word & 255, word >> 8 & 255, word >> 16 & 255, word >> 24 & 255},
        4);
}

static bool put_glb(const Asset *asset, const Bytes *text)
{
    enum { HEADERS = 12 + 8 + 8 };
    Output *out = asset->out;
    const Span chunks = asset->model->chunks;
    /* The JSON is padded so that the buffer starts at a multiple of 8 in the file. */
    const size_t text_size = (HEADERS + text->size + 7) / 8 * 8 - HEADERS;
    const size_t buffer_size = (asset->bytes.size + 3) / 4 * 4;
    const size_t size = HEADERS + text_size + buffer_size + chunks.size;
    if (size > UINT32_MAX)
        return FAIL(out->report, 0, "the model is over a GLB's limit of 4 GiB; give it fewer keys");
    ks_put(out, "glTF");
    put_word(out, 2);
    put_word(out, size);
    put_word(out, text_size);
    ks_put(out, "JSON");
    ks_put_bytes(out, text->at, text->size);
    ks_put_bytes(out, "       ", text_size - text->size);
    put_word(out, buffer_size);
    ks_put_bytes(out, "BIN", 4);
    ks_put_bytes(out, asset->bytes.at, asset->bytes.size);
    ks_put_bytes(out, "\0\0", buffer_size - asset->bytes.size);
    if (chunks.size > 0)
        ks_put_bytes(out, chunks.at, chunks.size);
    return true;
}

bool ks_put_asset(Asset *asset, bool is_binary)
{
    Editor *editor = &asset->editor;
    if (asset->bytes.size == 0) /* a buffer may not be empty */
        ks_bytes_add(editor, &asset->bytes, "\0\0\0", 4);
    if (editor->has_failed)
        return false;
    Span *first = &asset->buffers.items->value;
    *first = ks_text_with_index(editor, *first, "byteLength", asset->bytes.size);
    *first = ks_text_with(editor, *first, "uri", is_binary ? (Span){0} : data_uri(asset));
    ks_set_entry(editor, &asset->root, "buffers", ks_text_array(editor, &asset->buffers));
    Bytes text = {0};
    ks_add_compact(editor, &text, ks_text_object(editor, &asset->root));
    if (editor->has_failed)
        return false;
    if (is_binary)
        return put_glb(asset, &text);
    if (asset->model->chunks.size > 0)
        ks_guess(asset->out->report, 0,
                 "the model's further chunks are left out, as only a GLB has a place for them; -f "
                 "glb keeps them");
    ks_put_bytes(asset->out, text.at, text.size);
    ks_put(asset->out, "\n");
    return true;
}
