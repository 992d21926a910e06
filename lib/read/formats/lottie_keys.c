/* The keys of one Lottie property, as lottie-web plays them. */
#include <math.h>

#include "read/formats/lottie.h"

enum { MOST_NUMBERS = 4096 }; /* in one key */

/* A number, or element c of an array, which falls back on its first. NaN if there is none. */
static double number_in(const cJSON *node, size_t c)
{
    if (cJSON_IsArray(node)) {
        const cJSON *item = cJSON_GetArrayItem(node, (int)c);
        node = item ? item : node->child;
    }
    double number;
    return node && ks_json_number(node, &number) ? number : NAN;
}

/* One key that is kept, and the value that it has. */
typedef struct {
    const cJSON *node, *value;
    double frame;
} Key;

typedef struct {
    const Json *json;
    const Property *property;
    Key *keys;
    size_t count, dimension;
} Reading;

/* A last key of older files has only its time, and the one before it says where it ends. */
static bool list_keys(Reading *reading)
{
    Reader *reader = reading->json->reader;
    const cJSON *array = reading->property->keys;
    Key *keys = ks_alloc(&reader->scratch, (size_t)cJSON_GetArraySize(array), sizeof(Key));
    const cJSON *ended = NULL; /* the value at which the segment before ends */
    if (!keys)
        return false;
    for (const cJSON *node = array->child; node; node = node->next) {
        const cJSON *start = ks_json_get(node, "s");
        const cJSON *end = ks_json_get(node, "e");
        Key key = {node, start ? start : ended, NAN};
        if (!ks_json_member(reading->json, node, "t", &key.frame))
            return false;
        if (!key.value)
            return FAIL(reader->report, ks_node_line(reader, node),
                        "a key of %.100s has no value; export the animation again",
                        reading->property->name);
        ended = end ? end : key.value;
        if (reading->count >= 2 && keys[reading->count - 2].frame == key.frame)
            reading->count--; /* of three at one time, the middle one is never seen */
        keys[reading->count++] = key;
    }
    reading->keys = keys;
    reading->dimension = cJSON_IsArray(keys->value) ? (size_t)cJSON_GetArraySize(keys->value) : 1;
    if (reading->dimension == 0 || reading->dimension > MOST_NUMBERS)
        return FAIL(reader->report, ks_node_line(reader, array),
                    "%.100s has %zu numbers in a key; give from 1 to the limit of 4,096",
                    reading->property->name, reading->dimension);
    return true;
}

static bool is_held(const Key *key)
{
    return number_in(ks_json_get(key->node, "h"), 0) == 1 ||
           cJSON_IsTrue(ks_json_get(key->node, "h"));
}

/* The player's test of whether a handle lies off the line of its segment's chord. */
static bool leaves_line(const double chord[3], const double handle[3])
{
    double cross[3];
    for (size_t c = 0; c < 3; c++)
        cross[c] =
            chord[(c + 1) % 3] * handle[(c + 2) % 3] - chord[(c + 2) % 3] * handle[(c + 1) % 3];
    return ks_norm(cross, 3) >= 0.001;
}

/* Whether a segment follows its spatial handles. The player drops two that lie on the chord's line,
 * unless the next key has no value of its own, as an old file's last one has not. */
static bool is_curved(const Reading *reading, size_t i)
{
    const Key *key = &reading->keys[i];
    const cJSON *handles[] = {ks_json_get(key->node, "to"), ks_json_get(key->node, "ti")};
    const bool is_point = reading->dimension == 2 || reading->dimension == 3;
    if (!is_point || reading->property->is_orientation)
        return false;
    if (i + 1 == reading->count || is_held(key))
        return false;
    if (!cJSON_IsArray(handles[0]) || !cJSON_IsArray(handles[1]))
        return false;
    double chord[3] = {0};
    for (size_t c = 0; c < reading->dimension; c++)
        chord[c] = number_in(key[1].value, c) - number_in(key->value, c);
    const bool keeps_any_handle = !ks_json_get(key[1].node, "s") || ks_norm(chord, 3) == 0;
    for (size_t side = 0; side < 2; side++) {
        double handle[3] = {0};
        for (size_t c = 0; c < reading->dimension; c++)
            handle[c] = number_in(handles[side], c);
        if (leaves_line(chord, handle) || (keeps_any_handle && ks_norm(handle, 3) > 0))
            return true;
    }
    return false;
}

/* Both handles of a segment's ease are on its first key. */
static void find_ease(const Reading *reading, const cJSON *key, size_t c, Style *style)
{
    const cJSON *out = ks_json_get(key, "o");
    const cJSON *in = ks_json_get(key, "i");
    const double x1 = number_in(ks_json_get(out, "x"), c), y1 = number_in(ks_json_get(out, "y"), c);
    const double x2 = number_in(ks_json_get(in, "x"), c), y2 = number_in(ks_json_get(in, "y"), c);
    if (isnan(x1 + y1 + x2 + y2) || (x1 == y1 && x2 == y2))
        return;
    if (ks_min(x1, x2) < -1e-3 || ks_max(x1, x2) > 1.001)
        ks_note(reading->json->reader->report, ks_node_line(reading->json->reader, key),
                "an ease of %.100s has handles outside its segment, which are moved to its ends",
                reading->property->name);
    const double numbers[] = {ks_clamp(x1, 0, 1), y1, ks_clamp(x2, 0, 1), y2};
    style->has_ease = ks_ease_of_numbers(numbers, &style->ease);
}

/* Sets key i of component c, and the segment that it starts. A path has one ease for all. */
static bool set_key(Reading *reading, size_t i, size_t c, Keys *keys)
{
    const Property *property = reading->property;
    const Clock *clock = &property->clock;
    const Key *key = &reading->keys[i];
    double *const *parts = keys->components->parts;
    keys->indices[KEY_LINE][i] = (uint32_t)ks_node_line(reading->json->reader, key->node);
    keys->fields[KEY_TIME][i] = (clock->start + key->frame * clock->stretch) / clock->rate;
    parts[PART_VALUE][i] = number_in(key->value, c) / property->unit;
    if (isnan(parts[PART_VALUE][i]))
        return FAIL(reading->json->reader->report, ks_node_line(reading->json->reader, key->node),
                    "a key of %.100s is not of numbers; export the animation again",
                    property->name);
    if (i + 1 == reading->count || key[1].frame == key->frame)
        return true;
    const bool curves = is_curved(reading, i);
    const double third = (key[1].frame - key->frame) * clock->stretch / clock->rate / 3;
    Style style = {0};
    if (curves) {
        parts[PART_OUT][i] = number_in(ks_json_get(key->node, "to"), c) / third;
        parts[PART_IN][i + 1] = -number_in(ks_json_get(key->node, "ti"), c) / third;
    } else {
        style.mode = is_held(key) ? MODE_STEP : MODE_LINEAR;
    }
    if (!is_held(key) && !property->is_orientation)
        find_ease(reading, key->node, keys->goes_by_length ? 0 : c, &style);
    return ks_set_style(reading->json->reader->pool, keys, i, &style);
}

/* The same curve from its other end. */
static Style mirrored(Style style)
{
    const Ease ease = style.ease;
    if (style.has_ease) {
        const double numbers[] = {1 - ease.x2, 1 - ease.y2, 1 - ease.x1, 1 - ease.y1};
        style.has_ease = ks_ease_of_numbers(numbers, &style.ease);
    }
    return style;
}

/* Puts the keys of a precomposition that plays backwards in the order of their times. Played so, a
 * hold has its value from just after its start. It gets one more key, a thousandth of a frame on,
 * so that the frame of its start still shows the key that is there. */
static Keys *reversed(const Reading *reading, const Keys *keys)
{
    Reader *reader = reading->json->reader;
    size_t *rows = ks_alloc(&reader->scratch, 2 * keys->count, sizeof *rows);
    size_t count = 0;
    if (!rows)
        return NULL;
    for (size_t i = keys->count; i-- > 0;) {
        if (i + 1 < keys->count && ks_style_after(keys, i).mode == MODE_STEP)
            rows[count++] = i;
        rows[count++] = i;
    }
    Keys *turned = ks_keys_select(reader->pool, keys, rows, count);
    if (!turned)
        return NULL;

    double **parts = turned->components->parts;
    double *arriving = parts[PART_OUT];
    parts[PART_OUT] = parts[PART_IN];
    parts[PART_IN] = arriving;
    double *t = turned->fields[KEY_TIME];
    const double delay = 0.001 / reading->property->clock.rate;
    for (size_t i = 0; i < count; i++) {
        const bool is_last = i + 1 == count;
        if (!is_last && rows[i] == rows[i + 1])
            t[i] = t[i - 1] + ks_min(delay, (t[i + 1] - t[i - 1]) / 2);
        const Style style = is_last ? (Style){0} : mirrored(ks_style_after(keys, rows[i + 1]));
        if (!ks_set_style(reader->pool, turned, i, &style))
            return NULL;
    }
    return turned;
}

/* Keys of one component, with blank arrays. Only a path has tangents. */
static Keys *blank_keys(Pool *pool, size_t count, bool goes_by_length)
{
    Keys *keys = ks_keys_new(pool, "", count, 1);
    if (!keys)
        return NULL;
    double **parts = keys->components->parts;
    keys->goes_by_length = goes_by_length;
    keys->fields[KEY_TIME] = ks_blanks(pool, count);
    keys->indices[KEY_LINE] = ks_indices(pool, count);
    parts[PART_VALUE] = ks_blanks(pool, count);
    if (!keys->fields[KEY_TIME] || !keys->indices[KEY_LINE] || !parts[PART_VALUE])
        return NULL;
    if (!goes_by_length)
        return keys;
    parts[PART_IN] = ks_blanks(pool, count);
    parts[PART_OUT] = ks_blanks(pool, count);
    return parts[PART_IN] && parts[PART_OUT] ? keys : NULL;
}

static Keys *read_component(Reading *reading, size_t c, bool goes_by_length)
{
    static const char *const channels[] = {"r", "g", "b", "a"};
    Pool *pool = reading->json->reader->pool;
    const bool is_colour = reading->property->is_colour && reading->dimension <= 4;
    const char *name = is_colour ? channels[c] : ks_default_name(pool, c, reading->dimension);
    Keys *keys = blank_keys(pool, reading->count, goes_by_length);
    if (!keys || !name)
        return NULL;
    keys->components->name = name;
    if (reading->property->is_orientation)
        keys->components->turn = 360;
    for (size_t i = 0; i < keys->count; i++)
        if (!set_key(reading, i, c, keys))
            return NULL;
    if (reading->property->clock.stretch < 0 && !(keys = reversed(reading, keys)))
        return NULL;

    const SplineKind type = goes_by_length ? SPLINE_HERMITE : SPLINE_LINEAR;
    return ks_state_type(pool, keys, type) ? keys : NULL;
}

/* The player slerps an orientation, with no ease. About one axis, that is the same as an even turn
 * of its angle the short way. */
static void note_slerp(const Reading *reading)
{
    Reader *reader = reading->json->reader;
    for (const Key *key = reading->keys; key + 1 < reading->keys + reading->count; key++) {
        size_t turning = 0;
        for (size_t c = 0; c < reading->dimension; c++)
            turning += number_in(key->value, c) != number_in(key[1].value, c);
        if (turning > 1 && !is_held(key) && key[1].frame > key->frame) {
            ks_guess(reader->report, ks_node_line(reader, key->node),
                     "%.100s turns about several axes, and is mixed angle by angle where a player "
                     "slerps it; key the layer's rotations instead",
                     reading->property->name);
            return;
        }
    }
}

bool ks_read_lottie_keys(const Json *json, const Property *property, ClipKeys *clip)
{
    Reading reading = {json, property};
    if (!list_keys(&reading))
        return false;
    if (property->is_orientation)
        note_slerp(&reading);
    bool goes_by_length = false;
    for (size_t i = 0; i < reading.count; i++)
        goes_by_length |= is_curved(&reading, i);
    Keys **parts = ks_alloc(&json->reader->scratch, reading.dimension, sizeof(Keys *));
    for (size_t c = 0; parts && c < reading.dimension; c++)
        if (!(parts[c] = read_component(&reading, c, goes_by_length)))
            return false;
    return parts &&
           ks_add_vector(json->reader, clip, property->name, parts, reading.dimension, false);
}
