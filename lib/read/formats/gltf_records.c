#include "read/formats/gltf_records.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "number/number.h"

static const char *const types[] = {"SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4", NULL};
static const char *const interpolations[] = {"LINEAR", "STEP", "CUBICSPLINE", NULL};
static const char *const paths[] = {"translation", "rotation", "scale", "weights", NULL};

/* Members of one kind of record have different slots. */
const GltfMemberKind ks_gltf_members[] = {
    [GLTF_BUFFER_VIEW] = {"bufferView", 0, VALUE_WHOLE, .indexed = "bufferViews"},
    [GLTF_BYTE_OFFSET] = {"byteOffset", 1, VALUE_WHOLE},
    [GLTF_COMPONENT_TYPE] = {"componentType", 2, VALUE_WHOLE},
    [GLTF_COUNT] = {"count", 3, VALUE_WHOLE},
    [GLTF_TYPE] = {"type", 4, VALUE_WORD, types},
    [GLTF_NORMALIZED] = {"normalized", 5, VALUE_SWITCH},
    [GLTF_MIN] = {"min", 6, VALUE_LIST},
    [GLTF_MAX] = {"max", 7, VALUE_LIST},
    [GLTF_NAME] = {"name", UNREAD_SLOT, VALUE_TEXT},
    [GLTF_BUFFER] = {"buffer", 0, VALUE_WHOLE, .indexed = "buffers"},
    [GLTF_BYTE_LENGTH] = {"byteLength", 2, VALUE_WHOLE},
    [GLTF_BYTE_STRIDE] = {"byteStride", 3, VALUE_WHOLE},
    [GLTF_GPU_TARGET] = {"target", UNREAD_SLOT, VALUE_WHOLE},
    [GLTF_INPUT] = {"input", 0, VALUE_WHOLE, .indexed = "accessors"},
    [GLTF_OUTPUT] = {"output", 1, VALUE_WHOLE, .indexed = "accessors"},
    [GLTF_INTERPOLATION] = {"interpolation", 2, VALUE_WORD, interpolations},
    [GLTF_SAMPLER] = {"sampler", 0, VALUE_WHOLE, .indexed = "samplers"},
    [GLTF_TARGET] = {"target", 1, VALUE_TARGET},
    [GLTF_NODE] = {"node", 2, VALUE_WHOLE, .indexed = "nodes"},
    [GLTF_PATH] = {"path", 3, VALUE_WORD, paths}};

/* What a plain record has for a member; NOT_FOUND if it is absent. */
static size_t kept(const GltfRecord *record, GltfMember member)
{
    assert(!record->node && ks_gltf_members[member].slot != UNREAD_SLOT);
    const size_t slot = record->slots[ks_gltf_members[member].slot];
    return slot > 0 ? slot - 1 : NOT_FOUND;
}

static const cJSON *node_of(const GltfRecord *record, GltfMember member)
{
    return ks_json_get(record->node, ks_gltf_members[member].name);
}

size_t ks_gltf_line(const Json *json, const GltfRecord *record)
{
    return record->node ? ks_node_line(json->reader, record->node) : record->line;
}

bool ks_gltf_has(const GltfRecord *record, GltfMember member)
{
    return record->node ? node_of(record, member) != NULL : kept(record, member) != NOT_FOUND;
}

bool ks_gltf_is_true(const GltfRecord *record, GltfMember member)
{
    return record->node ? cJSON_IsTrue(node_of(record, member)) : kept(record, member) == 1;
}

const char *ks_gltf_word(const GltfRecord *record, GltfMember member, const char *otherwise)
{
    if (record->node)
        return ks_json_text(record->node, ks_gltf_members[member].name, otherwise);
    const size_t word = kept(record, member);
    return word == NOT_FOUND ? otherwise : ks_gltf_members[member].words[word];
}

bool ks_gltf_number(const Json *json, const GltfRecord *record, GltfMember member, size_t *number)
{
    if (record->node)
        return ks_json_index(json, record->node, ks_gltf_members[member].name, number);
    const size_t own = kept(record, member);
    if (own != NOT_FOUND)
        *number = own;
    assert(*number != NOT_FOUND); /* a record that lacks what it needs is not plain */
    return true;
}

bool ks_gltf_index(const Json *json, const GltfRecord *record, GltfMember member, size_t count,
                   size_t *index)
{
    *index = NOT_FOUND;
    if (!ks_gltf_number(json, record, member, index))
        return false;
    return *index < count ||
           FAIL(json->reader->report, ks_gltf_line(json, record),
                "\"%s\" is %zu, and there are %zu %s; export the model again",
                ks_gltf_members[member].name, *index, count, ks_gltf_members[member].indexed);
}

size_t ks_gltf_peek(const GltfRecord *record, GltfMember member)
{
    if (!record->node)
        return kept(record, member);
    const cJSON *node = node_of(record, member);
    double number;
    if (!node || !ks_json_number(node, &number))
        return NOT_FOUND;
    const bool is_whole = number >= 0 && number <= UINT32_MAX && number == floor(number);
    return is_whole ? (size_t)number : NOT_FOUND;
}

/* `bracket` starts a list of numbers, which is known to be valid. */
static bool read_plain_corner(const char *bracket, double corner[3])
{
    Span list = {bracket + 1, strcspn(bracket + 1, "]")};
    size_t count = 0;
    for (Span item; ks_next_item(&list, ',', &item); count++)
        if (count == 3 || !ks_span_number(ks_trim(item), &corner[count]) ||
            !isfinite(corner[count]))
            return false;
    return count == 3;
}

bool ks_gltf_corner(const Json *json, const GltfRecord *accessor, GltfMember member,
                    double corner[3])
{
    if (!accessor->node)
        return ks_gltf_has(accessor, member) &&
               read_plain_corner(json->text + kept(accessor, member), corner);
    const cJSON *list = node_of(accessor, member);
    size_t count = 0;
    for (const cJSON *item = cJSON_IsArray(list) ? list->child : NULL; item; item = item->next)
        if (count == 3 || !ks_json_number(item, &corner[count++]))
            return false;
    return count == 3;
}

GltfRecord ks_gltf_target(const GltfRecord *channel)
{
    if (channel->node)
        return (GltfRecord){node_of(channel, GLTF_TARGET)};
    GltfRecord target = *channel;
    target.line = (uint32_t)kept(channel, GLTF_TARGET);
    return target;
}
