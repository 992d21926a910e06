/* glTF accessors into doubles. Every index, offset and length is checked before it is used. */
#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "maths/maths.h"
#include "read/formats/gltf.h"

enum { BYTE = 5120, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT, UNSIGNED_INT = 5125, FLOAT };

bool ks_gltf_array(Json *json, const cJSON *object, const char *name, GltfArray *array)
{
    const cJSON *member = ks_json_get(object, name);
    *array =
        (GltfArray){.name = name, .count = cJSON_IsArray(member) ? ks_json_count(json, member) : 0};
    if (!(array->items = ks_alloc(&json->reader->scratch, array->count, sizeof(cJSON *))))
        return false;
    for (size_t i = 0; i < array->count; i++)
        array->items[i] = i ? array->items[i - 1]->next : member->child;
    return true;
}

bool ks_gltf_index(const Json *json, const cJSON *object, const char *member,
                   const GltfArray *array, size_t *index)
{
    *index = NOT_FOUND;
    return ks_json_index(json, object, member, index) &&
           (*index < array->count ||
            FAIL(json->reader->report, ks_node_line(json->reader, object),
                 "\"%s\" is %zu, and there are %zu %s; export the model again", member, *index,
                 array->count, array->name));
}

/* Elements in a buffer. */
typedef struct {
    size_t type, size; /* of a component */
    size_t width, count;
    bool is_normalized;
    const char *bytes;
    size_t stride;
} Elements;

static bool read_type(const Gltf *gltf, const cJSON *object, Elements *elements)
{
    size_t type = NOT_FOUND;
    if (!ks_json_index(gltf->json, object, "componentType", &type))
        return false;
    elements->type = type;
    elements->size = 4;
    if (type == BYTE || type == UNSIGNED_BYTE)
        elements->size = 1;
    if (type == SHORT || type == UNSIGNED_SHORT)
        elements->size = 2;
    return elements->size < 4 || type == UNSIGNED_INT || type == FLOAT ||
           FAIL(gltf->json->reader->report, ks_node_line(gltf->json->reader, object),
                "the componentType %zu is not one of glTF's; export the model again", type);
}

/* The bytes of a bufferView. A packed one is unpacked, unless its buffer has them too. */
static bool read_view(Gltf *gltf, size_t index, Span *bytes)
{
    const Json *json = gltf->json;
    const cJSON *view = gltf->views.items[index];
    size_t buffer;
    size_t offset = 0;
    size_t length = NOT_FOUND;
    if (!ks_gltf_index(json, view, "buffer", &gltf->buffers, &buffer) ||
        !ks_json_index(json, view, "byteOffset", &offset) ||
        !ks_json_index(json, view, "byteLength", &length))
        return false;
    if (!ks_gltf_has_bytes(gltf, buffer)) {
        if (ks_gltf_packing(view))
            return ks_gltf_unpack(gltf, index, length, bytes);
        const cJSON *extension = ks_json_members(ks_json_get(view, "extensions"));
        if (extension)
            return FAIL(json->reader->report, ks_node_line(json->reader, view),
                        "the keys are stored by %.60s, which is not read; export the model "
                        "without it",
                        extension->string);
    }
    Span whole;
    if (!ks_gltf_buffer(gltf, buffer, &whole))
        return false;
    if (offset > whole.size || length > whole.size - offset)
        return FAIL(json->reader->report, ks_node_line(json->reader, view),
                    "bufferView %zu does not fit its buffer of %zu bytes; export the model again",
                    index, whole.size);
    *bytes = (Span){whole.at + offset, length};
    return true;
}

/* Finds the elements in the bufferView that an object names, at its byteOffset. */
static bool locate(Gltf *gltf, const cJSON *object, Elements *elements)
{
    const Json *json = gltf->json;
    ks_report *report = json->reader->report;
    size_t index;
    size_t offset = 0;
    size_t stride = 0;
    Span bytes;
    if (!ks_gltf_index(json, object, "bufferView", &gltf->views, &index) ||
        !ks_json_index(json, object, "byteOffset", &offset) ||
        !ks_json_index(json, gltf->views.items[index], "byteStride", &stride) ||
        !read_view(gltf, index, &bytes))
        return false;
    const size_t length = bytes.size;
    const size_t size = elements->size * elements->width;
    if (stride > 0 && stride < size)
        return FAIL(report, ks_node_line(json->reader, gltf->views.items[index]),
                    "the byteStride of bufferView %zu is under %zu; export the model again", index,
                    size);
    elements->stride = stride ? stride : size;
    if (offset > length || size > length - offset ||
        elements->count - 1 > (length - offset - size) / elements->stride)
        return FAIL(report, ks_node_line(json->reader, object),
                    "an accessor's count of %zu does not fit bufferView %zu, of %zu bytes; export "
                    "the model again",
                    elements->count, index, length);
    elements->bytes = bytes.at + offset;
    return true;
}

/* Component c of element i. A normalized integer is scaled to [0, 1] or [-1, 1]. */
static double component_at(const Elements *elements, size_t i, size_t c)
{
    const uint32_t bits = ks_little_endian(
        elements->bytes + i * elements->stride + c * elements->size, elements->size);
    if (elements->type == FLOAT) {
        float number;
        memcpy(&number, &bits, sizeof number);
        return number;
    }
    const bool is_signed = elements->type == BYTE || elements->type == SHORT;
    const double range = ldexp(1, 8 * (int)elements->size);
    const double number = is_signed && bits >= range / 2 ? bits - range : bits;
    const double largest = (is_signed ? range / 2 : range) - 1;
    return elements->is_normalized ? ks_max(number / largest, -1) : number;
}

/* Replaces the elements that a sparse part lists. `values` has the accessor's type and count. */
static bool apply_sparse(Gltf *gltf, const cJSON *sparse, Elements values, double *numbers)
{
    ks_report *report = gltf->json->reader->report;
    const cJSON *where = ks_json_get(sparse, "indices");
    const cJSON *what = ks_json_get(sparse, "values");
    const size_t total = values.count;
    Elements indices = {.width = 1, .count = NOT_FOUND};
    if (!ks_json_index(gltf->json, sparse, "count", &indices.count))
        return false;
    if (!where || !what || indices.count == 0 || indices.count > total)
        return FAIL(report, ks_node_line(gltf->json->reader, sparse),
                    "a sparse accessor needs indices, values and a count from 1 to %zu; export the "
                    "model again",
                    total);
    values.count = indices.count;
    if (!read_type(gltf, where, &indices) || !locate(gltf, where, &indices) ||
        !locate(gltf, what, &values))
        return false;
    for (size_t i = 0; i < indices.count; i++) {
        const double index = component_at(&indices, i, 0);
        if (!(index >= 0 && index < (double)total))
            return FAIL(
                report, ks_node_line(gltf->json->reader, sparse),
                "a sparse index is %s, and the accessor has %zu elements; export the model again",
                ks_show(index).text, total);
        for (size_t c = 0; c < values.width; c++)
            numbers[(size_t)index * values.width + c] = component_at(&values, i, c);
    }
    return true;
}

bool ks_gltf_accessor(Gltf *gltf, const cJSON *object, const char *member, size_t most_unstored,
                      Accessor *accessor)
{
    static const char *const types[] = {"SCALAR", "VEC2", "VEC3", "VEC4", NULL};
    Reader *reader = gltf->json->reader;
    size_t index;
    if (!ks_gltf_index(gltf->json, object, member, &gltf->accessors, &index))
        return false;
    const cJSON *node = gltf->accessors.items[index];
    const cJSON *sparse = ks_json_get(node, "sparse");
    const size_t line = ks_node_line(reader, node);
    const int type = ks_find_word(ks_span(ks_json_text(node, "type", "")), types);
    Elements elements = {.width = type < 0 ? 0 : (size_t)type + 1,
                         .count = NOT_FOUND,
                         .is_normalized = cJSON_IsTrue(ks_json_get(node, "normalized"))};
    if (!read_type(gltf, node, &elements) ||
        !ks_json_index(gltf->json, node, "count", &elements.count))
        return false;
    if (elements.width == 0 || elements.count == 0)
        return FAIL(
            reader->report, line,
            "accessor %zu is empty, or not of a scalar or vector type; export the model again",
            index);
    const bool is_stored = ks_json_get(node, "bufferView") != NULL;
    if (is_stored && !locate(gltf, node, &elements))
        return false;
    if (!is_stored && elements.count > most_unstored)
        return FAIL(reader->report, line,
                    "accessor %zu has no bufferView, and its count of %zu is over the limit of "
                    "%zu; export the model again",
                    index, elements.count, most_unstored);
    if (elements.count > (MAX_CELLS - gltf->numbers) / elements.width)
        return FAIL(reader->report, line,
                    "the animations hold more numbers than the limit of %zu; pick one with --clip, "
                    "or split the model",
                    MAX_CELLS);
    gltf->numbers += elements.count * elements.width;
    *accessor = (Accessor){ks_doubles(&reader->scratch, elements.count * elements.width),
                           elements.count, elements.width, (int)elements.type,
                           elements.type != FLOAT && !elements.is_normalized};
    for (size_t i = 0; accessor->numbers && is_stored && i < elements.count; i++)
        for (size_t c = 0; c < elements.width; c++)
            accessor->numbers[i * elements.width + c] = component_at(&elements, i, c);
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
