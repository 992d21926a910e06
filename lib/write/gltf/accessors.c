/* New keys as accessors. Their bytes wait in lanes, until the old ones have been copied. */
#include <string.h>

#include "write/gltf/asset.h"

static size_t component_size(size_t type)
{
    if (type < TYPE_SHORT)
        return 1;
    return type < TYPE_UNSIGNED_INT ? 2 : 4;
}

static const char *const type_names[] = {"SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4"};
static const size_t type_widths[] = {1, 2, 3, 4, 4, 9, 16};

enum { TYPE_NAME_COUNT = sizeof type_names / sizeof *type_names };

/* An accessor's row in those two. An unknown type counts as the largest. */
static size_t type_of(Span accessor)
{
    const Span name = ks_text_member(accessor, "type");
    size_t type = 0;
    while (type + 1 < TYPE_NAME_COUNT && !ks_text_is(name, type_names[type]))
        type++;
    return type;
}

size_t ks_element_size(Span accessor)
{
    enum { FIRST_MATRIX = 4 };
    const size_t type = type_of(accessor);
    /* A matrix of bytes or shorts has padding, and is then no larger than one of floats. */
    const size_t component =
        type < FIRST_MATRIX ? ks_text_index(accessor, "componentType", TYPE_FLOAT) : TYPE_FLOAT;
    return type_widths[type] * component_size(component);
}

/* The lane for elements of this kind. NULL when out of memory. */
static Lane *lane_for(Asset *asset, MeshoptFilter filter, size_t stride)
{
    if (!asset->out->options->packs_keys || !ks_meshopt_takes_stride(stride))
        stride = 0;
    for (size_t i = 0; i < asset->lane_count; i++)
        if (asset->lanes[i].filter == filter && asset->lanes[i].stride == stride)
            return &asset->lanes[i];
    Lane *lanes = ks_editor_reserve(&asset->editor, asset->lanes, &asset->lane_capacity,
                                    asset->lane_count + 1, sizeof(Lane));
    if (!lanes)
        return NULL;
    asset->lanes = lanes;
    lanes[asset->lane_count] = (Lane){filter, stride, ks_add_slot(asset, &asset->views, (Span){0})};
    return &lanes[asset->lane_count++];
}

/* An accessor that is being made. */
typedef struct {
    Bytes both; /* its filter, its text with no view, and then its elements */
    size_t text_size;
    MeshoptFilter filter;
    size_t stride;
} Draft;

static Draft start_draft(Asset *asset, Span text, MeshoptFilter filter, size_t stride)
{
    /* The filter comes first, since it changes what like bytes mean. */
    Draft draft = {{0}, 1 + text.size, filter, stride};
    ks_bytes_add(&asset->editor, &draft.both, &(char){(char)filter}, 1);
    ks_bytes_add(&asset->editor, &draft.both, text.at, text.size);
    return draft;
}

/* Adds the `size` low bytes of each word, little-endian. */
static void add_words(Asset *asset, Draft *draft, const void *words, size_t count, size_t size)
{
    Bytes *both = &draft->both;
    char *bytes =
        ks_editor_reserve(&asset->editor, both->at, &both->capacity, both->size + count * size, 1);
    for (size_t i = 0; bytes && i < count; i++) {
        uint32_t word;
        memcpy(&word, (const char *)words + i * sizeof word, sizeof word);
        for (size_t k = 0; k < size; k++)
            bytes[both->size++] = (char)(word >> 8 * k & 255);
    }
    if (bytes)
        both->at = bytes;
}

static size_t finish_draft(Asset *asset, const Draft *draft)
{
    Editor *editor = &asset->editor;
    const Span both = {draft->both.at, draft->both.size};
    size_t *index =
        editor->has_failed ? NULL : ks_byte_set_value(editor->pool, &asset->new_accessors, both);
    if (index && *index != NOT_FOUND) {
        ks_release(editor->pool, draft->both.at);
        return *index;
    }
    Lane *lane = index ? lane_for(asset, draft->filter, draft->stride) : NULL;
    if (!lane) {
        editor->has_failed = true;
        return 0;
    }
    ks_align(asset, &lane->bytes, 4, 0);
    Entries members = ks_text_entries(editor, (Span){both.at + 1, draft->text_size - 1});
    ks_set_entry(editor, &members, "bufferView", ks_text_count(editor, lane->view));
    ks_set_entry(editor, &members, "byteOffset",
                 lane->bytes.size > 0 ? ks_text_count(editor, lane->bytes.size) : (Span){0});
    ks_bytes_add(editor, &lane->bytes, both.at + draft->text_size, both.size - draft->text_size);
    *index = ks_add_slot(asset, &asset->accessors, ks_text_object(editor, &members));
    return *index;
}

size_t ks_add_times(Asset *asset, const EngineKeys *keys)
{
    char first[NUMBER_BYTES];
    char last[NUMBER_BYTES];
    *ks_write_float(first, keys->times[0]) = '\0';
    *ks_write_float(last, keys->times[keys->count - 1]) = '\0';
    const Span text = ks_text_print(
        &asset->editor,
        "{\"componentType\":%d,\"count\":%zu,\"type\":\"SCALAR\",\"min\":[%s],\"max\":[%s]}",
        TYPE_FLOAT, keys->count, first, last);
    Draft draft = start_draft(asset, text, FILTER_NONE, sizeof(float));
    add_words(asset, &draft, keys->times, keys->count, sizeof(float));
    return finish_draft(asset, &draft);
}

/* A switch or a count keeps its type. A value beyond that becomes the nearest within it. */
static void add_whole_numbers(Asset *asset, Draft *draft, const EngineKeys *keys, size_t type)
{
    const size_t size = component_size(type);
    const double count = ldexp(1, (int)(8 * size));
    const double least = type == TYPE_BYTE || type == TYPE_SHORT ? -count / 2 : 0;
    for (size_t i = 0; i < keys->count * keys->dimension; i++) {
        const uint32_t word =
            (uint32_t)(int64_t)ks_clamp(keys->values[i], least, least + count - 1);
        add_words(asset, draft, &word, 1, size);
    }
}

/* Under CUBICSPLINE each key is its tangent in, its value and its tangent out. */
static void add_cubics(Asset *asset, Draft *draft, const EngineKeys *keys)
{
    for (size_t at = 0; at < keys->count * keys->dimension; at += keys->dimension) {
        add_words(asset, draft, keys->in + at, keys->dimension, sizeof(float));
        add_words(asset, draft, keys->values + at, keys->dimension, sizeof(float));
        add_words(asset, draft, keys->out + at, keys->dimension, sizeof(float));
    }
}

/* Values that --reduce P% has rounded. */
static size_t add_coded(Asset *asset, const EngineKeys *keys)
{
    const bool is_vector = keys->coding == CODING_EXPONENTIAL;
    const size_t size = is_vector ? sizeof(float) : sizeof(int16_t);
    const Span text =
        ks_text_print(&asset->editor, "{\"componentType\":%d,%s\"count\":%zu,\"type\":\"%s\"}",
                      is_vector ? TYPE_FLOAT : TYPE_SHORT, is_vector ? "" : "\"normalized\":true,",
                      keys->count, type_names[keys->dimension - 1]);
    static const MeshoptFilter filters[] = {[CODING_SHORT] = FILTER_NONE,
                                            [CODING_QUATERNION] = FILTER_QUATERNION,
                                            [CODING_EXPONENTIAL] = FILTER_EXPONENTIAL};
    Draft draft = start_draft(asset, text, filters[keys->coding], keys->dimension * size);
    add_words(asset, &draft, keys->words, keys->count * keys->dimension, size);
    return finish_draft(asset, &draft);
}

size_t ks_add_values(Asset *asset, const EngineChannel *channel, Span old)
{
    const EngineKeys *keys = &channel->keys;
    if (keys->coding != CODING_FLOAT)
        return add_coded(asset, keys);
    const Target *target = &channel->source.target;
    /* Morph weights are scalars. What a pointer drives keeps the type that it had. */
    size_t type = ks_is_transform(target->path) ? keys->dimension - 1 : 0;
    if (target->path == PATH_OTHER && keys->dimension % type_widths[type_of(old)] == 0)
        type = type_of(old);
    const size_t rows = keys->count * (keys->style == SEGMENT_CURVE ? 3 : 1);
    const bool is_whole = target->is_discrete && target->storage != 0;
    const size_t component = is_whole ? (size_t)target->storage : TYPE_FLOAT;
    const Span text =
        ks_text_print(&asset->editor, "{\"componentType\":%zu,\"count\":%zu,\"type\":\"%s\"}",
                      component, rows * keys->dimension / type_widths[type], type_names[type]);
    /* A lone key goes with the times, rather than open a view of its own. */
    const size_t stride =
        keys->count > 1 ? type_widths[type] * component_size(component) : sizeof(float);
    Draft draft = start_draft(asset, text, FILTER_NONE, stride);
    if (component != TYPE_FLOAT)
        add_whole_numbers(asset, &draft, keys, component);
    else if (keys->style == SEGMENT_CURVE)
        add_cubics(asset, &draft, keys);
    else
        add_words(asset, &draft, keys->values, rows * keys->dimension, sizeof(float));
    return finish_draft(asset, &draft);
}

size_t ks_add_copy(Asset *asset, size_t accessor)
{
    Editor *editor = &asset->editor;
    const Span text = ks_slot_text(&asset->accessors, accessor);
    const Span view = ks_slot_text(&asset->views, ks_text_index(text, "bufferView", NOT_FOUND));
    const size_t buffer = ks_text_index(view, "buffer", NOT_FOUND);
    const size_t stride = ks_element_size(text);
    const size_t start =
        ks_text_index(view, "byteOffset", 0) + ks_text_index(text, "byteOffset", 0);
    const size_t size = stride * ks_text_index(text, "count", 0);
    const bool is_plain = !ks_text_member(text, "sparse").at &&
                          !ks_text_member(view, "extensions").at &&
                          ks_text_index(view, "byteStride", stride) == stride;
    if (!is_plain || buffer >= asset->model->buffer_count)
        return NOT_FOUND;
    const Span bytes = asset->model->buffers[buffer];
    if (!bytes.at || start + size > bytes.size)
        return NOT_FOUND;
    Entries members = ks_text_entries(editor, text);
    ks_set_entry(editor, &members, "bufferView", (Span){0});
    ks_set_entry(editor, &members, "byteOffset", (Span){0});
    Draft draft = start_draft(asset, ks_text_object(editor, &members), FILTER_NONE, stride);
    ks_bytes_add(editor, &draft.both, bytes.at + start, size);
    return finish_draft(asset, &draft);
}
