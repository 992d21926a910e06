/* Writes an asset: as JSON with its buffer in a data URI, or as a GLB. cJSON's own printing
 * depends on the locale, and does not always give a number back. */
#include <string.h>

#include "write/engine/asset.h"

static void put_node(Output *out, const cJSON *node)
{
    const bool is_object = cJSON_IsObject(node);
    if (is_object || cJSON_IsArray(node)) {
        ks_put(out, is_object ? "{" : "[");
        for (const cJSON *child = node->child; child; child = child->next) {
            if (is_object)
                ks_put_name(out, child->string);
            ks_put(out, is_object ? ":" : "");
            put_node(out, child);
            ks_put(out, child->next ? "," : "");
        }
        ks_put(out, is_object ? "}" : "]");
    } else if (cJSON_IsString(node)) {
        ks_put_name(out, node->valuestring);
    } else if (cJSON_IsNumber(node) && isfinite(node->valuedouble)) {
        const bool is_whole =
            node->valuedouble == floor(node->valuedouble) && fabs(node->valuedouble) < 0x1p53;
        ks_put_number(out, node->valuedouble,
                      (NumberFormat){is_whole ? STYLE_DECIMALS : STYLE_EXACT, 0});
    } else if (cJSON_IsBool(node)) {
        ks_put(out, cJSON_IsTrue(node) ? "true" : "false");
    } else {
        ks_put(out, "null");
    }
}

static const char *data_uri(const Asset *asset)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    static const char start[] = "data:application/octet-stream;base64,";
    char *uri = ks_alloc(asset->pool, sizeof start + (asset->size + 2) / 3 * 4, 1);
    char *at = uri ? stpcpy(uri, start) : NULL;
    for (size_t i = 0; at && i < asset->size; i += 3) {
        uint32_t bits = 0;
        for (size_t k = 0; k < 3; k++)
            bits = bits << 8 | (i + k < asset->size ? (unsigned char)asset->bytes[i + k] : 0U);
        for (size_t k = 0; k < 4; k++)
            *at++ = (char)(i + k <= asset->size ? digits[bits >> (18 - 6 * k) & 63] : '=');
    }
    return uri;
}

static int count_bytes(void *total, const void *bytes, size_t size, double done)
{
    (void)bytes, (void)done;
    *(size_t *)total += size;
    return 0;
}

static void put_word(Output *out, size_t word)
{
    ks_put_bytes(
        out,
        (const unsigned char[]){word & 255, word >> 8 & 255, word >> 16 & 255, word >> 24 & 255},
        4);
}

static bool put_glb(Output *out, const Asset *asset)
{
    enum { HEADERS = 12 + 8 + 8 };
    size_t size = 0;
    Output counter = *out;
    counter.sink = count_bytes;
    counter.user = &size;
    put_node(&counter, asset->root);
    if (!ks_output_flush(&counter))
        return false;
    const size_t text = (size + 3) / 4 * 4;
    const size_t bytes = (asset->size + 3) / 4 * 4;
    if (text + bytes > UINT32_MAX - HEADERS)
        return FAIL(out->report, 0, "the model is over a GLB's limit of 4 GiB; give it fewer keys");
    ks_put(out, "glTF");
    put_word(out, 2);
    put_word(out, HEADERS + text + bytes);
    put_word(out, text);
    ks_put(out, "JSON");
    put_node(out, asset->root);
    ks_put_bytes(out, "   ", text - size);
    put_word(out, bytes);
    ks_put_bytes(out, "BIN", 4);
    ks_put_bytes(out, asset->bytes, asset->size);
    ks_put_bytes(out, "\0\0", bytes - asset->size);
    return true;
}

bool ks_put_asset(Output *out, Asset *asset, bool is_binary)
{
    const cJSON *buffers = ks_member(asset->root, "buffers");
    cJSON *buffer = buffers ? buffers->child : NULL;
    const char *uri = is_binary || asset->has_failed ? NULL : data_uri(asset);
    ks_set_index(asset, buffer, "byteLength", asset->size);
    if (!is_binary)
        (void)ks_attach(asset, buffer, "uri", uri ? cJSON_CreateString(uri) : NULL);
    if (asset->has_failed)
        return false;
    if (is_binary)
        return put_glb(out, asset);
    put_node(out, asset->root);
    ks_put(out, "\n");
    return true;
}
