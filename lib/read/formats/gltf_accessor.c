/* glTF accessors into doubles. Every index, offset and length is checked before it is used. */
#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "maths/maths.h"
#include "read/formats/gltf.h"

enum { BYTE = 5120, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT, UNSIGNED_INT = 5125, FLOAT };

/* Elements in a buffer. */
typedef struct {
    size_t type, size; /* of a component */
    size_t width, count;
    bool is_normalized;
    const char *bytes;
    size_t stride;
} Elements;

static bool read_type(const Gltf *gltf, const GltfRecord *object, Elements *elements)
{
    size_t type = NOT_FOUND;
    if (!ks_gltf_number(gltf->json, object, GLTF_COMPONENT_TYPE, &type))
        return false;
    elements->type = type;
    elements->size = 4;
    if (type == BYTE || type == UNSIGNED_BYTE)
        elements->size = 1;
    if (type == SHORT || type == UNSIGNED_SHORT)
        elements->size = 2;
    return elements->size < 4 || type == UNSIGNED_INT || type == FLOAT ||
           FAIL(gltf->json->reader->report, ks_gltf_line(gltf->json, object),
                "the componentType %zu is not one of glTF's; export the model again", type);
}

/* The bytes of a bufferView. A packed one is unpacked, unless its buffer has them too. */
static bool read_view(Gltf *gltf, size_t index, Span *bytes)
{
    const Json *json = gltf->json;
    const GltfRecord *view = &gltf->views.items[index];
    size_t buffer;
    size_t offset = 0;
    size_t length = NOT_FOUND;
    if (!ks_gltf_index(json, view, GLTF_BUFFER, gltf->buffers.count, &buffer) ||
        !ks_gltf_number(json, view, GLTF_BYTE_OFFSET, &offset) ||
        !ks_gltf_number(json, view, GLTF_BYTE_LENGTH, &length))
        return false;
    if (!ks_gltf_has_bytes(gltf, buffer)) {
        if (ks_gltf_packing(view))
            return ks_gltf_unpack(gltf, index, length, bytes);
        const cJSON *extension = ks_json_members(ks_json_get(view->node, "extensions"));
        if (extension)
            return FAIL(json->reader->report, ks_gltf_line(json, view),
                        "the keys are stored by %.60s, which is not read; export the model "
                        "without it",
                        extension->string);
    }
    Span whole;
    if (!ks_gltf_buffer(gltf, buffer, &whole))
        return false;
    if (offset > whole.size || length > whole.size - offset)
        return FAIL(json->reader->report, ks_gltf_line(json, view),
                    "bufferView %zu does not fit its buffer of %zu bytes; export the model again",
                    index, whole.size);
    *bytes = (Span){whole.at + offset, length};
    return true;
}

/* Finds the elements in the bufferView that an object names, at its byteOffset. */
static bool locate(Gltf *gltf, const GltfRecord *object, Elements *elements)
{
    const Json *json = gltf->json;
    ks_report *report = json->reader->report;
    size_t index;
    size_t offset = 0;
    size_t stride = 0;
    Span bytes;
    if (!ks_gltf_index(json, object, GLTF_BUFFER_VIEW, gltf->views.count, &index) ||
        !ks_gltf_number(json, object, GLTF_BYTE_OFFSET, &offset) ||
        !ks_gltf_number(json, &gltf->views.items[index], GLTF_BYTE_STRIDE, &stride) ||
        !read_view(gltf, index, &bytes))
        return false;
    const size_t length = bytes.size;
    const size_t size = elements->size * elements->width;
    if (stride > 0 && stride < size)
        return FAIL(report, ks_gltf_line(json, &gltf->views.items[index]),
                    "the byteStride of bufferView %zu is under %zu; export the model again", index,
                    size);
    elements->stride = stride ? stride : size;
    if (offset > length || size > length - offset ||
        elements->count - 1 > (length - offset - size) / elements->stride)
        return FAIL(report, ks_gltf_line(json, object),
                    "an accessor's count of %zu does not fit bufferView %zu, of %zu bytes; export "
                    "the model again",
                    elements->count, index, length);
    elements->bytes = bytes.at + offset;
    return true;
}

static double float_at(const char *bytes)
{
    const unsigned char *byte = (const unsigned char *)bytes;
    const uint32_t bits =
        byte[0] | (uint32_t)byte[1] << 8 | (uint32_t)byte[2] << 16 | (uint32_t)byte[3] << 24;
    float number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* A normalized integer is scaled to [0, 1] or [-1, 1]. */
static double integer_at(const Elements *elements, const char *bytes)
{
    const uint32_t bits = ks_little_endian(bytes, elements->size);
    const bool is_signed = elements->type == BYTE || elements->type == SHORT;
    const double range = (double)((uint64_t)1 << 8 * elements->size);
    const double number = is_signed && bits >= range / 2 ? bits - range : bits;
    const double largest = (is_signed ? range / 2 : range) - 1;
    return elements->is_normalized ? ks_max(number / largest, -1) : number;
}

/* The components of element i. */
static inline void read_element(const Elements *elements, size_t i, double *numbers)
{
    const char *bytes = elements->bytes + i * elements->stride;
    for (size_t c = 0; c < elements->width; c++, bytes += elements->size)
        numbers[c] = elements->type == FLOAT ? float_at(bytes) : integer_at(elements, bytes);
}

/* Replaces the elements that a sparse part lists. `values` has the accessor's type and count. */
static bool apply_sparse(Gltf *gltf, const cJSON *sparse, Elements values, double *numbers)
{
    ks_report *report = gltf->json->reader->report;
    const GltfRecord where = {ks_json_get(sparse, "indices")};
    const GltfRecord what = {ks_json_get(sparse, "values")};
    const size_t total = values.count;
    Elements indices = {.width = 1, .count = NOT_FOUND};
    if (!ks_json_index(gltf->json, sparse, "count", &indices.count))
        return false;
    if (!where.node || !what.node || indices.count == 0 || indices.count > total)
        return FAIL(report, ks_node_line(gltf->json->reader, sparse),
                    "a sparse accessor needs indices, values and a count from 1 to %zu; export the "
                    "model again",
                    total);
    values.count = indices.count;
    if (!read_type(gltf, &where, &indices) || !locate(gltf, &where, &indices) ||
        !locate(gltf, &what, &values))
        return false;
    for (size_t i = 0; i < indices.count; i++) {
        double index = 0;
        read_element(&indices, i, &index);
        if (!(index >= 0 && index < (double)total))
            return FAIL(
                report, ks_node_line(gltf->json->reader, sparse),
                "a sparse index is %s, and the accessor has %zu elements; export the model again",
                ks_show(index).text, total);
        read_element(&values, i, numbers + (size_t)index * values.width);
    }
    return true;
}

/* The components of each element; 0 unless they are a scalar or a vector. */
static size_t width_of(const GltfRecord *accessor)
{
    static const char *const types[] = {"SCALAR", "VEC2", "VEC3", "VEC4", NULL};
    const int type = ks_find_word(ks_span(ks_gltf_word(accessor, GLTF_TYPE, "")), types);
    return type < 0 ? 0 : (size_t)type + 1;
}

size_t ks_gltf_accessor_size(const Gltf *gltf, const GltfRecord *sampler, GltfMember member)
{
    const size_t index = ks_gltf_peek(sampler, member);
    if (index >= gltf->accessors.count)
        return 0;
    const size_t count = ks_gltf_peek(&gltf->accessors.items[index], GLTF_COUNT);
    const size_t width = width_of(&gltf->accessors.items[index]);
    return width > 0 && count <= MAX_CELLS / width ? count * width : 0;
}

bool ks_gltf_accessor(Gltf *gltf, const GltfRecord *sampler, GltfMember member,
                      size_t most_unstored, Accessor *accessor)
{
    Reader *reader = gltf->json->reader;
    size_t index;
    if (!ks_gltf_index(gltf->json, sampler, member, gltf->accessors.count, &index))
        return false;
    const GltfRecord *record = &gltf->accessors.items[index];
    const cJSON *sparse = ks_json_get(record->node, "sparse");
    const size_t line = ks_gltf_line(gltf->json, record);
    Elements elements = {.width = width_of(record),
                         .count = NOT_FOUND,
                         .is_normalized = ks_gltf_is_true(record, GLTF_NORMALIZED)};
    if (!read_type(gltf, record, &elements) ||
        !ks_gltf_number(gltf->json, record, GLTF_COUNT, &elements.count))
        return false;
    if (elements.width == 0 || elements.count == 0)
        return FAIL(
            reader->report, line,
            "accessor %zu is empty, or not of a scalar or vector type; export the model again",
            index);
    const bool is_stored = ks_gltf_has(record, GLTF_BUFFER_VIEW);
    if (is_stored && !locate(gltf, record, &elements))
        return false;
    if (!is_stored && elements.count > most_unstored)
        return FAIL(reader->report, line,
                    "accessor %zu has no bufferView, and its count of %zu is over the limit of "
                    "%zu; export the model again",
                    index, elements.count, most_unstored);
    if (elements.count > MAX_CELLS / elements.width)
        return FAIL(reader->report, line,
                    "accessor %zu holds more numbers than the limit of %zu; split its animation",
                    index, MAX_CELLS);
    *accessor = (Accessor){ks_doubles(&reader->scratch, elements.count * elements.width),
                           elements.count, elements.width, (int)elements.type,
                           elements.type != FLOAT && !elements.is_normalized};
    for (size_t i = 0; accessor->numbers && is_stored && i < elements.count; i++)
        read_element(&elements, i, accessor->numbers + i * elements.width);
    if (!accessor->numbers || (sparse && !apply_sparse(gltf, sparse, elements, accessor->numbers)))
        return false;
    for (size_t i = 0; i < elements.count * elements.width; i++)
        if (!isfinite(accessor->numbers[i]))
            return FAIL(reader->report, line,
                        "element %zu of accessor %zu is not finite; mend the key, and export the "
                        "model again",
                        i / elements.width, index);
    return true;
}
