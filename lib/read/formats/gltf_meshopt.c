/* Unpacks a bufferView that EXT_meshopt_compression or KHR_meshopt_compression packs. */
#include "base/limits.h"
#include "meshopt/meshopt.h"
#include "read/formats/gltf.h"

enum { ATTRIBUTES, INDICES };

/* What a view's extension says. */
typedef struct {
    int mode;
    MeshoptFilter filter;
    size_t count, stride;
    Span stream;
} Packed;

const cJSON *ks_gltf_packing(const GltfRecord *view)
{
    const cJSON *extensions = ks_json_get(view->node, "extensions");
    const cJSON *packing = ks_json_get(extensions, "EXT_meshopt_compression");
    return packing ? packing : ks_json_get(extensions, "KHR_meshopt_compression");
}

static bool read_form(const Json *json, const cJSON *packing, size_t view, Packed *packed)
{
    static const char *const modes[] = {[ATTRIBUTES] = "ATTRIBUTES", [INDICES] = "INDICES", NULL};
    static const char *const filters[] = {[FILTER_NONE] = "NONE",
                                          [FILTER_OCTAHEDRAL] = "OCTAHEDRAL",
                                          [FILTER_QUATERNION] = "QUATERNION",
                                          [FILTER_EXPONENTIAL] = "EXPONENTIAL",
                                          [FILTER_COLOR] = "COLOR",
                                          NULL};
    packed->count = NOT_FOUND;
    packed->stride = NOT_FOUND;
    if (!ks_json_index(json, packing, "count", &packed->count) ||
        !ks_json_index(json, packing, "byteStride", &packed->stride))
        return false;
    const char *mode_name = ks_json_text(packing, "mode", "");
    /* A filter that is no string must not pass for none. */
    const char *filter_name =
        ks_json_get(packing, "filter") ? ks_json_text(packing, "filter", "") : "NONE";
    const int filter = ks_find_word(ks_span(filter_name), filters);
    packed->mode = ks_find_word(ks_span(mode_name), modes);
    packed->filter = filter < 0 ? FILTER_NONE : (MeshoptFilter)filter;

    bool is_valid = false;
    if (packed->mode == ATTRIBUTES && filter >= 0 && ks_meshopt_takes_stride(packed->stride))
        is_valid = ks_meshopt_filter_suits(packed->filter, packed->stride);
    if (packed->mode == INDICES && filter == FILTER_NONE)
        is_valid = packed->stride == 2 || packed->stride == 4;
    return is_valid ||
           FAIL(json->reader->report, ks_node_line(json->reader, packing),
                "bufferView %zu is packed with the mode '%.60s', the filter '%.60s' and a "
                "byteStride of %zu, which cannot hold keys; pack the model again",
                view, mode_name, filter_name, packed->stride);
}

static bool find_stream(Gltf *gltf, const cJSON *packing, size_t view, Span *stream)
{
    const Json *json = gltf->json;
    size_t buffer;
    size_t offset = 0;
    size_t length = NOT_FOUND;
    Span bytes;
    if (!ks_gltf_index(json, &(GltfRecord){packing}, GLTF_BUFFER, gltf->buffers.count, &buffer) ||
        !ks_json_index(json, packing, "byteOffset", &offset) ||
        !ks_json_index(json, packing, "byteLength", &length) ||
        !ks_gltf_buffer(gltf, buffer, &bytes))
        return false;
    if (offset > bytes.size || length > bytes.size - offset)
        return FAIL(json->reader->report, ks_node_line(json->reader, packing),
                    "the packed bytes of bufferView %zu do not fit their buffer of %zu bytes; pack "
                    "the model again",
                    view, bytes.size);
    *stream = (Span){bytes.at + offset, length};
    return true;
}

/* Only checks the stream if `elements` is NULL. */
static bool decode(const Packed *packed, unsigned char *elements)
{
    const unsigned char *stream = (const unsigned char *)packed->stream.at;
    if (packed->mode == INDICES)
        return ks_meshopt_decode_indices(elements, packed->count, packed->stride, stream,
                                         packed->stream.size);
    return ks_meshopt_decode(elements, packed->count, packed->stride, stream, packed->stream.size);
}

static bool unpack(Gltf *gltf, size_t view, size_t length, Unpacked *unpacked)
{
    Reader *reader = gltf->json->reader;
    const cJSON *packing = ks_gltf_packing(&gltf->views.items[view]);
    const size_t line = ks_node_line(reader, packing);
    Packed packed;
    if (!read_form(gltf->json, packing, view, &packed) ||
        !find_stream(gltf, packing, view, &packed.stream))
        return false;
    if ((uint64_t)packed.count * packed.stride != length)
        return FAIL(reader->report, line,
                    "bufferView %zu has %zu bytes, and is packed as %zu elements of %zu; pack the "
                    "model again",
                    view, length, packed.count, packed.stride);
    if (length > MAX_UNPACKED_BYTES - gltf->unpacked_bytes)
        return FAIL(reader->report, line,
                    "the packed keys expand to more than the limit of %zu bytes; split the model, "
                    "or export it unpacked",
                    MAX_UNPACKED_BYTES);
    /* The count is checked against the whole stream before any memory is taken for it. */
    unpacked->is_damaged = unpacked->is_damaged || !decode(&packed, NULL);
    if (unpacked->is_damaged)
        return FAIL(reader->report, line,
                    "the %zu packed bytes of bufferView %zu are damaged, or are not its %zu "
                    "elements; copy or pack the model again",
                    packed.stream.size, view, packed.count);
    unsigned char *elements = ks_resize(&reader->scratch, NULL, length, 1);
    if (!elements || !decode(&packed, elements))
        return false;
    ks_meshopt_unfilter(packed.filter, elements, packed.count, packed.stride);
    gltf->unpacked_bytes += length;
    unpacked->bytes = (const char *)elements;
    return true;
}

bool ks_gltf_unpack(Gltf *gltf, size_t view, size_t length, Span *bytes)
{
    if (!gltf->unpacked)
        gltf->unpacked =
            ks_alloc(&gltf->json->reader->scratch, gltf->views.count, sizeof(Unpacked));
    if (!gltf->unpacked)
        return false;
    Unpacked *unpacked = &gltf->unpacked[view];
    if (!unpacked->bytes && !unpack(gltf, view, length, unpacked))
        return false;
    *bytes = (Span){unpacked->bytes, length};
    return true;
}
