/* Lottie animations: a walk over the layers, which finds each keyed property and names it. */
#include "read/formats/lottie.h"

#include <math.h>
#include <string.h>

#include "base/limits.h"

enum { MOST_DEPTH = 32, MOST_NUMBERS = 1 << 24 };

typedef struct {
    const Json *json;
    const cJSON *root;
    ClipKeys *clip;
    Names names;
    bool has_byte_colours; /* from 0 to 255, as before version 4.1.9 */
    size_t work;           /* the nodes that have been visited, as often as they are used */
} Lottie;

bool ks_is_lottie(const cJSON *node)
{
    return cJSON_IsArray(ks_json_get(node, "layers")) && ks_json_get(node, "fr") &&
           ks_json_get(node, "op");
}

/* What a member is called in a name; "" if it adds nothing. `type` is its object's "ty". */
static const char *readable(const char *type, const char *member)
{
    static const char *const words[][3] = {{"tm", "s", "start"},
                                           {"tm", "e", "end"},
                                           {"tm", "o", "offset"},
                                           {"el", "s", "size"},
                                           {"rc", "s", "size"},
                                           {"rc", "r", "radius"},
                                           {"rd", "r", "radius"},
                                           {"gf", "s", "start"},
                                           {"gf", "e", "end"},
                                           {"gs", "s", "start"},
                                           {"gs", "e", "end"},
                                           {"rp", "c", "copies"},
                                           {"rp", "o", "offset"},
                                           {"sh", "ks", "path"},
                                           {"sr", "pt", "points"},
                                           {"sr", "or", "outer-radius"},
                                           {"sr", "ir", "inner-radius"},
                                           {"sr", "os", "outer-roundness"},
                                           {"sr", "is", "inner-roundness"},
                                           {NULL, "p", "position"},
                                           {NULL, "a", "anchor"},
                                           {NULL, "s", "scale"},
                                           {NULL, "r", "rotation"},
                                           {NULL, "o", "opacity"},
                                           {NULL, "c", "color"},
                                           {NULL, "w", "width"},
                                           {NULL, "sk", "skew"},
                                           {NULL, "sa", "skew-axis"},
                                           {NULL, "rx", "rotation-x"},
                                           {NULL, "ry", "rotation-y"},
                                           {NULL, "rz", "rotation-z"},
                                           {NULL, "or", "orientation"},
                                           {NULL, "tm", "time-remap"},
                                           {NULL, "g", "gradient"},
                                           {NULL, "pt", "path"},
                                           {NULL, "t", "text"},
                                           {NULL, "tr", "transform"},
                                           {NULL, "ks", ""},
                                           {NULL, "shapes", ""},
                                           {NULL, "it", ""},
                                           {NULL, "ef", ""},
                                           {NULL, "v", ""},
                                           {NULL, "k", ""},
                                           {NULL, "masksProperties", ""}};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if ((!words[i][0] || strcmp(words[i][0], type) == 0) && strcmp(words[i][1], member) == 0)
            return words[i][2];
    return member;
}

static const char *below(const Lottie *lottie, const char *path, const char *step)
{
    return *step ? ks_print(&lottie->json->reader->scratch, "%s.%.200s", path, step) : path;
}

static const char *claim(Lottie *lottie, const char *name, size_t number)
{
    return ks_names_claim(lottie->json->reader->pool, &lottie->names, name, number);
}

static bool is_keyed(const cJSON *property)
{
    const cJSON *keys = ks_json_get(property, "k");
    return cJSON_IsArray(keys) && cJSON_IsNumber(ks_json_get(keys->child, "t"));
}

static bool read_property(Lottie *lottie, const cJSON *node, const char *type, Property property)
{
    const cJSON *value = ks_json_get(ks_json_get(node, "k")->child, "s");
    property.keys = ks_json_get(node, "k");
    if (cJSON_IsObject(value) || (cJSON_IsArray(value) && cJSON_IsObject(value->child))) {
        if (property.keys->child->next && !lottie->json->reader->options->picks_tracks)
            ks_guess(lottie->json->reader->report, ks_node_line(lottie->json->reader, node),
                     "the keyed shape or text %.100s is not played; --track names those to read",
                     property.name);
        return true;
    }
    property.is_colour = strcmp(node->string ? node->string : "", "c") == 0 &&
                         (strcmp(type, "fl") == 0 || strcmp(type, "st") == 0);
    property.unit = property.is_colour && lottie->has_byte_colours ? 255 : 1;
    lottie->work +=
        (size_t)cJSON_GetArraySize(property.keys) * (size_t)(cJSON_GetArraySize(value) + 1);
    return (property.name = claim(lottie, property.name, lottie->clip->track_count + 1)) &&
           ks_read_lottie_keys(lottie->json, &property, lottie->clip);
}

/* The still half of a split position is a track of one key, so that the position is whole. */
static bool read_still_half(Lottie *lottie, const cJSON *node, const char *name)
{
    Pool *pool = lottie->json->reader->pool;
    double value = NAN;
    if (!ks_json_get(node, "k") || !ks_json_number(ks_json_get(node, "k"), &value))
        return true;
    Keys *keys = ks_keys_new(pool, claim(lottie, name, lottie->clip->track_count + 1), 1, 1);
    return keys && ks_keys_fill(pool, keys, PART_VALUE, &value, 1) &&
           (keys->fields[KEY_TIME] = ks_copy_doubles(pool, lottie->clip->range, 1)) &&
           ks_state_type(pool, keys, SPLINE_LINEAR) && ks_clip_keys_add(pool, lottie->clip, keys);
}

/* Reads every keyed property at or below a node. `at` has its name and its times. */
static bool walk(Lottie *lottie, const cJSON *node, const char *type, Property at)
{
    const cJSON *slot = ks_json_get(
        ks_json_get(ks_json_get(lottie->root, "slots"), ks_json_text(node, "sid", "")), "p");
    if (++lottie->work > MOST_NUMBERS || lottie->clip->track_count > MAX_COLUMNS ||
        strlen(at.name) > 4000)
        return FAIL(lottie->json->reader->report, ks_node_line(lottie->json->reader, node),
                    "the layers expand past the limit of 65,536 tracks or 2^24 values; split the "
                    "animation");
    if (ks_json_get(node, "k") && cJSON_IsString(ks_json_get(node, "x")))
        ks_guess(lottie->json->reader->report, ks_node_line(lottie->json->reader, node),
                 "the expression on %.100s is not played; bake it into keys before the export",
                 at.name);
    if (is_keyed(slot ? slot : node))
        return read_property(lottie, slot ? slot : node, type, at);
    const bool is_split = cJSON_IsTrue(ks_json_get(node, "s")) &&
                          (is_keyed(ks_json_get(node, "x")) || is_keyed(ks_json_get(node, "y")) ||
                           is_keyed(ks_json_get(node, "z")));
    const char *own_type = cJSON_IsObject(node) ? ks_json_text(node, "ty", "") : type;
    size_t number = 0;
    for (const cJSON *child = node->child; child; child = child->next) {
        Property inner = at;
        number++;
        if (!cJSON_IsObject(child) && !(cJSON_IsArray(child) && cJSON_IsObject(child->child)))
            continue;
        if (child->string)
            inner.name = below(lottie, at.name, readable(own_type, child->string));
        else
            inner.name = below(lottie, at.name,
                               *ks_json_text(child, "nm", "") ? ks_json_text(child, "nm", "")
                                                              : ks_show((double)number).text);
        if (!inner.name || !walk(lottie, child, own_type, inner) ||
            (is_split && !is_keyed(child) && !read_still_half(lottie, child, inner.name)))
            return false;
    }
    return true;
}

/* The layers of the asset that a precomposition names; NULL for any other layer. */
static const cJSON *inner_layers(const Lottie *lottie, const cJSON *layer)
{
    const cJSON *assets = ks_json_get(lottie->root, "assets");
    const char *id = ks_json_text(layer, "refId", NULL);
    for (const cJSON *asset = id && cJSON_IsArray(assets) ? assets->child : NULL; asset;
         asset = asset->next)
        if (strcmp(ks_json_text(asset, "id", ""), id) == 0)
            return cJSON_IsArray(ks_json_get(asset, "layers")) ? ks_json_get(asset, "layers")
                                                               : NULL;
    return NULL;
}

static bool read_layers(Lottie *lottie, const cJSON *layers, const Property *outer, size_t depth)
{
    Reader *reader = lottie->json->reader;
    size_t number = 0;
    if (depth > MOST_DEPTH)
        return FAIL(
            reader->report, ks_node_line(reader, layers),
            "precompositions are nested deeper than the limit of %d; check that none holds itself",
            MOST_DEPTH);
    for (const cJSON *layer = layers->child; layer; layer = layer->next) {
        const char *own = ks_json_text(layer, "nm", "");
        const cJSON *inner = inner_layers(lottie, layer);
        Property at = *outer;
        double start = 0;
        double stretch = 1;
        number++;
        at.name = ks_print(&reader->scratch, "%s%s%.200s%s", outer->name, depth ? "/" : "",
                           *own ? own : "layer", *own ? "" : ks_show((double)number).text);
        if (!(at.name = claim(lottie, at.name, number)) || !walk(lottie, layer, "", at) ||
            (inner && (!ks_json_member(lottie->json, layer, "st", &start) ||
                       !ks_json_member(lottie->json, layer, "sr", &stretch))))
            return false;
        at.start += start * at.stretch;
        at.stretch *= stretch != 0 ? stretch : 1;
        const bool is_remapped = inner && (ks_json_get(layer, "tm") || stretch < 0);
        if (is_remapped && !reader->options->picks_tracks)
            ks_guess(reader->report, ks_node_line(reader, layer),
                     "the layers within %.100s are left out, as its time remap is not played; "
                     "--track names those to read",
                     at.name);
        if (inner && !is_remapped && !read_layers(lottie, inner, &at, depth + 1))
            return false;
    }
    return true;
}

static bool is_before_4_1_9(const char *version)
{
    double number = 0;
    size_t count = 0;
    for (Span list = ks_span(version), item; count < 3 && ks_next_item(&list, '.', &item);
         count++) {
        double part = 0;
        (void)ks_span_number(item, &part);
        number = 1000 * number + part;
    }
    return count == 3 && number < 4001009;
}

bool ks_read_lottie(Json *json, cJSON *node)
{
    ClipKeys *clip = ks_open_clip(json->reader, ks_json_text(node, "nm", ""));
    Lottie lottie = {json, node, clip,
                     .has_byte_colours = is_before_4_1_9(ks_json_text(node, "v", ""))};
    Property top = {.name = "", .stretch = 1, .rate = NAN};
    double frames[2] = {0, NAN};
    if (!clip || !ks_json_load(json, node, true) || !ks_json_member(json, node, "fr", &top.rate) ||
        !ks_json_member(json, node, "ip", &frames[0]) ||
        !ks_json_member(json, node, "op", &frames[1]))
        return false;
    if (!(top.rate > 1e-9) || frames[1] < frames[0])
        return FAIL(
            json->reader->report, ks_node_line(json->reader, node),
            "\"fr\" is not above 0, or \"op\" is before \"ip\"; export the animation again");
    clip->in_seconds = clip->has_range = true;
    clip->range[0] = frames[0] / top.rate;
    clip->range[1] = frames[1] / top.rate;
    return read_layers(&lottie, ks_json_get(node, "layers"), &top, 0);
}
