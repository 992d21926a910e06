#include "player.h"

#include <stdlib.h>

static void leave(void *block)
{
    (void)block;
}

const cJSON *parse_json(const char *text, size_t size)
{
    cJSON_InitHooks(&(cJSON_Hooks){keep, leave});
    const cJSON *root = cJSON_ParseWithLength(text, size);
    cJSON_InitHooks(NULL);
    cr_assert(root, "this is no JSON: %.*s", (int)size, text);
    return root;
}

const cJSON *json_member(const cJSON *object, const char *name)
{
    return cJSON_GetObjectItemCaseSensitive(object, name);
}

double json_number(const cJSON *object, const char *name)
{
    cr_assert(cJSON_IsNumber(json_member(object, name)), "no number %s", name);
    return cJSON_GetNumberValue(json_member(object, name));
}

const char *json_string(const cJSON *object, const char *name)
{
    cr_assert(cJSON_IsString(json_member(object, name)), "no string %s", name);
    return cJSON_GetStringValue(json_member(object, name));
}

static bool says(const cJSON *object, const char *name, const char *text)
{
    const char *own = cJSON_GetStringValue(json_member(object, name));
    return own && strcmp(own, text) == 0;
}

const cJSON *json_named(const cJSON *array, const char *name)
{
    const cJSON *item = array ? array->child : NULL;
    while (item && !says(item, "name", name))
        item = item->next;
    cr_assert(item, "nothing is called %s", name);
    return item;
}

static size_t size_or(const cJSON *object, const char *name, size_t absent)
{
    return json_member(object, name) ? (size_t)json_number(object, name) : absent;
}

static Numbers new_numbers(size_t rows, size_t columns)
{
    return (Numbers){rows, columns, keep(rows * columns * sizeof(double))};
}

static uint32_t word_at(Text bytes, size_t at)
{
    uint32_t word = 0;
    cr_assert_leq(at + 4, bytes.size);
    for (size_t k = 0; k < 4; k++)
        word |= (uint32_t)(unsigned char)bytes.text[at + k] << 8 * k;
    return word;
}

static Text decode_uri(const char *uri)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const char *at = strstr(uri, ";base64,");
    Text bytes = {0};
    uint32_t bits = 0;
    for (const char *escape = at ? NULL : strchr(uri, '%'); escape && *escape; escape += 3)
        append_bytes(&bytes, &(unsigned char){strtoul(format("%.2s", escape + 1), NULL, 16)}, 1);
    if (bytes.size > 0)
        return bytes;
    cr_assert(strncmp(uri, "data:application/", 17) == 0 && at && strlen(at + 8) % 4 == 0);
    at += 8;
    for (size_t i = 0; at[i] && at[i] != '='; i++) {
        bits = bits << 6 | (uint32_t)(strchr(digits, at[i]) - digits);
        if (i % 4 > 0)
            append_bytes(&bytes, &(unsigned char){bits >> (6 - 2 * (i % 4)) & 255}, 1);
    }
    return bytes;
}

/* A header of 12 bytes, and then two chunks, each with its length and type, padded to 4 bytes. */
static GltfFile open_glb(Text file)
{
    const size_t text = word_at(file, 12);
    const size_t bytes = word_at(file, 20 + text);
    cr_assert(word_at(file, 4) == 2 && word_at(file, 8) == file.size, "the GLB's header");
    cr_assert(text % 4 == 0 && bytes % 4 == 0 && 28 + text + bytes == file.size,
              "the chunks' sizes");
    cr_assert(memcmp(file.text + 16, "JSON", 4) == 0 &&
              memcmp(file.text + 24 + text, "BIN", 4) == 0);
    cr_assert_null(memchr(file.text + 20, 0, text), "JSON is padded with blanks");
    return (GltfFile){parse_json(file.text + 20, text), {file.text + 28 + text, bytes}};
}

const cJSON *gltf_item(GltfFile file, const char *array, double index)
{
    const cJSON *item = cJSON_GetArrayItem(json_member(file.root, array), (int)index);
    cr_assert(item, "%s has no element %g", array, index);
    return item;
}

Numbers gltf_floats(GltfFile file, double accessor)
{
    const cJSON *own = gltf_item(file, "accessors", accessor);
    const cJSON *view = gltf_item(file, "bufferViews", json_number(own, "bufferView"));
    const size_t width =
        says(own, "type", "SCALAR") ? 1 : (size_t)(json_string(own, "type")[3] - '0');
    const Numbers numbers = new_numbers(size_or(own, "count", 0), width);
    const size_t start = size_or(view, "byteOffset", 0) + size_or(own, "byteOffset", 0);
    const size_t end = size_or(view, "byteOffset", 0) + size_or(view, "byteLength", 0);
    const bool is_short = json_number(own, "componentType") == 5122;
    const size_t size = is_short ? 2 : 4;
    const size_t stride = size_or(view, "byteStride", size * width);
    cr_assert(is_short ? cJSON_IsTrue(json_member(own, "normalized"))
                       : json_number(own, "componentType") == 5126);
    cr_assert(json_number(view, "buffer") == 0);
    cr_assert(numbers.rows > 0 && start % 4 == 0 && end <= file.buffer.size &&
                  start + (numbers.rows - 1) * stride + size * width <= end,
              "accessor %g does not fit its view", accessor);
    for (size_t i = 0; i < numbers.rows; i++)
        for (size_t c = 0; c < width; c++) {
            const uint32_t bits = word_at(file.buffer, start + i * stride + size * c / 4 * 4);
            float number;
            memcpy(&number, &bits, sizeof number);
            numbers.cells[i * width + c] =
                is_short ? (int16_t)(bits >> 16 * (c % 2)) / 32767.0 : number;
        }
    return numbers;
}

static void check_rising(Numbers times)
{
    cr_assert(times.columns == 1 && cell(times, 0, 0) >= 0);
    for (size_t i = 1; i < times.rows; i++)
        cr_assert_gt(cell(times, i, 0), cell(times, i - 1, 0), "the times must rise strictly");
}

static float bound_of(const cJSON *accessor, const char *name)
{
    return (float)cJSON_GetNumberValue(cJSON_GetArrayItem(json_member(accessor, name), 0));
}

/* An input's min and max are required, and players take a clip's length from them. */
static void check_sampler(GltfFile file, const cJSON *sampler)
{
    const cJSON *input = gltf_item(file, "accessors", json_number(sampler, "input"));
    const Numbers times = gltf_floats(file, json_number(sampler, "input"));
    const size_t elements = times.rows * (says(sampler, "interpolation", "CUBICSPLINE") ? 3 : 1);
    check_rising(times);
    cr_assert(bound_of(input, "min") == cell(times, 0, 0), "an input's min");
    cr_assert(bound_of(input, "max") == cell(times, times.rows - 1, 0), "an input's max");
    cr_assert(elements > 0 &&
              gltf_floats(file, json_number(sampler, "output")).rows % elements == 0);
}

GltfFile open_gltf(Text file)
{
    const bool is_binary = strncmp(file.text, "glTF", 4) == 0;
    GltfFile opened = is_binary ? open_glb(file) : (GltfFile){parse_json(file.text, file.size)};
    const cJSON *buffer = gltf_item(opened, "buffers", 0);
    if (!is_binary)
        opened.buffer = decode_uri(json_string(buffer, "uri"));
    const size_t size = size_or(buffer, "byteLength", 0);
    cr_assert(says(json_member(opened.root, "asset"), "version", "2.0"));
    cr_assert(size <= opened.buffer.size && opened.buffer.size < size + 4, "the buffer's length");
    opened.buffer.size = size;
    for (const cJSON *clip = gltf_item(opened, "animations", 0); clip; clip = clip->next)
        for (const cJSON *sampler = cJSON_GetArrayItem(json_member(clip, "samplers"), 0); sampler;
             sampler = sampler->next)
            check_sampler(opened, sampler);
    return opened;
}

const cJSON *gltf_sampler(GltfFile file, const char *node, const char *path)
{
    const cJSON *clip = gltf_item(file, "animations", 0);
    for (const cJSON *channel = cJSON_GetArrayItem(json_member(clip, "channels"), 0); channel;
         channel = channel->next) {
        const cJSON *target = json_member(channel, "target");
        if (says(target, "path", path) &&
            says(gltf_item(file, "nodes", json_number(target, "node")), "name", node))
            return cJSON_GetArrayItem(json_member(clip, "samplers"),
                                      (int)json_number(channel, "sampler"));
    }
    return NULL;
}

/* Where a time lies among keys. Outside them, both keys are the nearer end. */
typedef struct {
    size_t from, to;
    double length, share;
} Between;

static Between find_time(Numbers times, double t)
{
    size_t i = 0;
    while (i + 1 < times.rows && cell(times, i + 1, 0) <= t)
        i++;
    if (i + 1 == times.rows || t < cell(times, 0, 0))
        return (Between){i, i};
    const double length = cell(times, i + 1, 0) - cell(times, i, 0);
    return (Between){i, i + 1, length, (t - cell(times, i, 0)) / length};
}

/* The same numbers, in this many rows. */
static Numbers in_rows(Numbers numbers, size_t rows)
{
    const size_t count = numbers.rows * numbers.columns;
    const size_t columns = rows > 0 ? count / rows : 0;
    cr_assert_eq(rows * columns, count, "%zu numbers do not suit %zu keys", count, rows);
    return (Numbers){rows, columns, numbers.cells};
}

/* A line between two keys, or for a rotation the shorter arc. */
static Numbers mix(Numbers values, Between at, bool is_rotation)
{
    const Numbers row = new_numbers(1, values.columns);
    double cosine = 0;
    for (size_t c = 0; c < values.columns; c++)
        cosine += cell(values, at.from, c) * cell(values, at.to, c);
    const double angle = is_rotation && fabs(cosine) < 1 ? acos(fabs(cosine)) : 0;
    const double first = angle > 0 ? sin((1 - at.share) * angle) / sin(angle) : 1 - at.share;
    const double second = angle > 0 ? sin(at.share * angle) / sin(angle) : at.share;
    const double sign = is_rotation && cosine < 0 ? -1 : 1;
    for (size_t c = 0; c < values.columns; c++)
        row.cells[c] = first * cell(values, at.from, c) + sign * second * cell(values, at.to, c);
    return row;
}

/* By appendix C of the glTF 2.0 specification. */
Numbers play_gltf(GltfFile file, const char *node, const char *path, double t)
{
    const cJSON *sampler = gltf_sampler(file, node, path);
    cr_assert(sampler, "no channel drives the %s of %s", path, node);
    const Numbers times = gltf_floats(file, json_number(sampler, "input"));
    const Numbers stored = gltf_floats(file, json_number(sampler, "output"));
    const bool is_rotation = strcmp(path, "rotation") == 0;
    const size_t width = is_rotation ? 4 : 3;
    cr_assert_eq(stored.columns, strcmp(path, "weights") == 0 ? 1 : width, "the type of %s", path);
    Between at = find_time(times, t);
    if (says(sampler, "interpolation", "STEP"))
        at.share = 0;
    if (!says(sampler, "interpolation", "CUBICSPLINE"))
        return mix(in_rows(stored, times.rows), at, is_rotation);
    const Numbers keys = in_rows(stored, 3 * times.rows);
    const Numbers row = new_numbers(1, keys.columns);
    double size = 0;
    for (size_t c = 0; c < keys.columns; c++) {
        const double a = cell(keys, 3 * at.from + 1, c);
        const double b = cell(keys, 3 * at.to + 1, c);
        row.cells[c] = bezier(a, a + cell(keys, 3 * at.from + 2, c) * at.length / 3,
                              b - cell(keys, 3 * at.to, c) * at.length / 3, b, at.share);
        size = hypot(size, row.cells[c]);
    }
    for (size_t c = 0; is_rotation && c < keys.columns; c++)
        row.cells[c] /= size;
    return row;
}

/* An array as three.js holds it, in a Float32Array. */
static Numbers float_array(const cJSON *object, const char *name)
{
    const cJSON *array = json_member(object, name);
    const Numbers numbers = new_numbers((size_t)cJSON_GetArraySize(array), 1);
    for (size_t i = 0; i < numbers.rows; i++)
        numbers.cells[i] = (float)cJSON_GetNumberValue(cJSON_GetArrayItem(array, (int)i));
    return numbers;
}

/* Each component of each key has a handle on each side, which is a time and a value. */
static Numbers follow_handles(const cJSON *settings, Numbers times, Numbers values, Between at,
                              double t)
{
    const Numbers in = in_rows(float_array(settings, "inTangents"), times.rows);
    const Numbers out = in_rows(float_array(settings, "outTangents"), times.rows);
    const Numbers row = new_numbers(1, values.columns);
    for (size_t c = 0; c < values.columns; c++) {
        double u = 0;
        for (int bit = 1; bit < 50; bit++)
            if (bezier(cell(times, at.from, 0), cell(out, at.from, 2 * c), cell(in, at.to, 2 * c),
                       cell(times, at.to, 0), u + ldexp(1, -bit)) <= t)
                u += ldexp(1, -bit);
        row.cells[c] = bezier(cell(values, at.from, c), cell(out, at.from, 2 * c + 1),
                              cell(in, at.to, 2 * c + 1), cell(values, at.to, c), u);
    }
    return row;
}

Numbers play_three(const cJSON *clip, const char *track, double t)
{
    enum { DISCRETE = 2300, LINEAR = 2301, BEZIER = 2303 };
    const cJSON *own = json_named(json_member(clip, "tracks"), track);
    const Numbers times = float_array(own, "times");
    const Numbers values = in_rows(float_array(own, "values"), times.rows);
    const size_t mode = size_or(own, "interpolation", LINEAR);
    cr_assert(mode == DISCRETE || mode == LINEAR || mode == BEZIER, "the interpolation %zu", mode);
    check_rising(times);
    Between at = find_time(times, t);
    if (mode == BEZIER && at.to > at.from)
        return follow_handles(json_member(own, "settings"), times, values, at, t);
    if (mode == DISCRETE)
        at.share = 0;
    return mix(values, at, says(own, "type", "quaternion"));
}

void expect_played(Numbers row, double tolerance, const double *values, size_t count)
{
    cr_assert_eq(row.columns, count, "%zu numbers are played, and not %zu", row.columns, count);
    for (size_t c = 0; c < count; c++)
        expect_near(cell(row, 0, c), values[c], tolerance, format("component %zu", c));
}
