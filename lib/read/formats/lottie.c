/* Lottie animations: a walk over the layers, which finds each keyed property and names it. */
#include "read/formats/lottie.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"

enum { MOST_STEP_BYTES = 200, MOST_NAME_BYTES = 4000, MOST_BYTES_OF_NAMES = 1 << 25 };

typedef struct {
    const Json *json;
    Reader *reader;
    ClipKeys *clip;
    LottieIndex index;
    NodeTargets nodes;
    Names names;       /* of the layers and the tracks */
    Names group_names; /* of the groups whose transforms have keys */
    size_t bytes_of_names;
    bool has_byte_colours; /* from 0 to 255 */
    /* The name of where the walk is. Most places have no keys, so it is not copied for each. */
    char name[MOST_NAME_BYTES + 1];
} Lottie;

/* A transform that the walk is in. */
typedef struct {
    const cJSON *members;
    size_t name_size;
    const char *node; /* its node's name; for a group, NULL until it proves to have keys */
} Placement;

/* Where the walk is. */
typedef struct {
    size_t name_size; /* how much of Lottie.name is its name */
    const char *type; /* the "ty" of the object that it is in */
    Clock clock;
    Placement *placement; /* NULL outside a transform */
    const NodePart *part; /* of that; NULL if it is none */
} Place;

bool ks_is_lottie(const cJSON *node)
{
    return cJSON_IsArray(ks_json_get(node, "layers")) && ks_json_get(node, "fr") &&
           ks_json_get(node, "op");
}

/* What a member is called in a name; "" if it adds nothing. `type` is its object's "ty". */
static const char *readable(const char *type, const char *member)
{
    static const struct {
        const char *type; /* NULL for any */
        const char *member, *word;
    } words[] = {{"tm", "s", "start"},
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
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        const bool suits_type = !words[i].type || strcmp(words[i].type, type) == 0;
        if (suits_type && strcmp(words[i].member, member) == 0)
            return words[i].word;
    }
    return member;
}

static bool refuse_names(const Lottie *lottie, const cJSON *node)
{
    return FAIL(lottie->reader->report, ks_node_line(lottie->reader, node),
                "the names of the layers expand past the limit of 4,000 bytes each or 32 MiB in "
                "all; shorten them, or split the animation");
}

/* Adds to the name of a place, which is at `node`. */
static bool lengthen_name(Lottie *lottie, const cJSON *node, const char *text, size_t most,
                          Place *at)
{
    const size_t size = strnlen(text, most);
    if (at->name_size + size > MOST_NAME_BYTES)
        return refuse_names(lottie, node);
    memcpy(lottie->name + at->name_size, text, size);
    at->name_size += size;
    lottie->name[at->name_size] = '\0';
    return true;
}

static bool add_step(Lottie *lottie, const cJSON *node, const char *mark, const char *step,
                     Place *at)
{
    return lengthen_name(lottie, node, mark, 1, at) &&
           lengthen_name(lottie, node, step, MOST_STEP_BYTES, at);
}

/* A place's name. It lasts until the walk moves on. */
static const char *name_of(Lottie *lottie, const Place *at)
{
    lottie->name[at->name_size] = '\0';
    return lottie->name;
}

/* A lasting copy of a place's name, with #NUMBER if that is taken. NULL on failure. */
static const char *claim(Lottie *lottie, const cJSON *node, const Place *at, size_t number)
{
    lottie->bytes_of_names += at->name_size;
    if (lottie->bytes_of_names > MOST_BYTES_OF_NAMES) {
        (void)refuse_names(lottie, node);
        return NULL;
    }
    return ks_names_claim(lottie->reader->pool, &lottie->names, name_of(lottie, at), number);
}

/* If a place is part of a transform, says so of the tracks that were read there. */
static bool drive_node(Lottie *lottie, const Place *at, size_t first_track)
{
    Pool *scratch = &lottie->reader->scratch;
    Placement *placement = at->placement;
    if (!at->part)
        return true;
    if (!placement->node) {
        const char *own = ks_copy_span(scratch, (Span){lottie->name, placement->name_size});
        placement->node = ks_names_claim(scratch, &lottie->group_names, own, first_track + 1);
    }
    if (!placement->node)
        return false;
    const Target target =
        ks_lottie_target(&lottie->index, placement->members, at->part->path, placement->node);
    return ks_drive_node(&lottie->nodes, first_track, &target, at->part);
}

static bool is_colour(const cJSON *node, const Place *at)
{
    const bool is_paint = strcmp(at->type, "fl") == 0 || strcmp(at->type, "st") == 0;
    return is_paint && node->string && strcmp(node->string, "c") == 0;
}

/* `node` stands in the layer, and `keyed` is the same or else its slot. */
static bool read_property(Lottie *lottie, const cJSON *node, const cJSON *keyed, const Place *at)
{
    Reader *reader = lottie->reader;
    const size_t first_track = lottie->clip->track_count;
    Property property = {.keys = ks_json_get(keyed, "k"),
                         .clock = at->clock,
                         .is_colour = is_colour(keyed, at),
                         .is_orientation = at->part && strcmp(node->string, "or") == 0,
                         .unit = 1};
    if (ks_lottie_keys_objects(keyed)) {
        if (property.keys->child->next && !reader->options->picks_tracks)
            ks_guess(reader->report, ks_node_line(reader, keyed),
                     "the keyed shape or text %.100s is not played; --track names those to read",
                     name_of(lottie, at));
        return true;
    }
    if (property.is_colour && lottie->has_byte_colours)
        property.unit = 255;
    property.name = claim(lottie, node, at, first_track + 1);
    if (!property.name || !ks_read_lottie_keys(lottie->json, &property, lottie->clip))
        return false;
    /* A property is a track for each axis if they have eases of their own. */
    if (lottie->clip->track_count > MAX_COLUMNS)
        return FAIL(reader->report, ks_node_line(reader, node),
                    "the layers expand past the limit of 65,536 tracks; split the animation");
    return drive_node(lottie, at, first_track);
}

/* The still axis of a split position is a track of one key, so that the position is whole. */
static bool read_still_axis(Lottie *lottie, const cJSON *node, const Place *at)
{
    Pool *pool = lottie->reader->pool;
    const size_t first_track = lottie->clip->track_count;
    const cJSON *number = ks_json_get(ks_lottie_slot(&lottie->index, node), "k");
    double value;
    if (!number || !ks_json_number(number, &value))
        return true;
    Keys *keys = ks_keys_new(pool, claim(lottie, node, at, first_track + 1), 1, 1);
    if (!keys || !ks_keys_fill(pool, keys, PART_VALUE, &value, 1))
        return false;
    keys->fields[KEY_TIME] = ks_copy_doubles(pool, lottie->clip->range, 1);
    return keys->fields[KEY_TIME] && ks_state_type(pool, keys, SPLINE_LINEAR) &&
           ks_clip_keys_add(pool, lottie->clip, keys) && drive_node(lottie, at, first_track);
}

/* Whether a node is a position that is split by axis, and has keys on one. */
static bool is_keyed_by_axis(const Lottie *lottie, const cJSON *node)
{
    static const char *const axes[] = {"x", "y", "z"};
    if (!cJSON_IsTrue(ks_json_get(node, "s")))
        return false;
    for (size_t i = 0; i < 3; i++)
        if (ks_lottie_is_keyed(ks_lottie_slot(&lottie->index, ks_json_get(node, axes[i]))))
            return true;
    return false;
}

/* Moves a place from a node to one in it, which is its `number`th. */
static bool step_into(Lottie *lottie, const cJSON *node, const cJSON *child, size_t number,
                      Place *at)
{
    const bool is_in_position = at->part && at->part->path == PATH_TRANSLATION;
    at->part = NULL;
    if (cJSON_IsObject(node))
        at->type = ks_json_text(node, "ty", "");
    if (!child->string) {
        const char *own = ks_json_text(child, "nm", "");
        return add_step(lottie, child, ".", *own ? own : ks_show((double)number).text, at);
    }
    if (at->placement && at->placement->members == node)
        at->part = ks_lottie_part(node, child->string);
    else if (is_in_position)
        at->part = ks_lottie_split_part(child->string);
    const char *step = readable(at->type, child->string);
    return !*step || add_step(lottie, child, ".", step, at);
}

/* Reads every keyed property at or below a node. */
static bool walk(Lottie *lottie, const cJSON *node, Place at)
{
    Reader *reader = lottie->reader;
    const cJSON *property = ks_lottie_slot(&lottie->index, node);
    if (ks_lottie_has_expression(node))
        ks_guess(reader->report, ks_node_line(reader, node),
                 "the expression on %.100s is not played; bake it into keys before the export",
                 name_of(lottie, &at));
    if (ks_lottie_is_keyed(property))
        return read_property(lottie, node, property, &at);

    Placement group = {node, at.name_size};
    if (strcmp(ks_json_text(node, "ty", ""), "tr") == 0 &&
        !(at.placement && at.placement->members == node))
        at.placement = &group;
    const bool is_split = is_keyed_by_axis(lottie, node);
    size_t number = 1;
    for (const cJSON *child = node->child; child; child = child->next, number++) {
        const bool is_list_of_objects = cJSON_IsArray(child) && cJSON_IsObject(child->child);
        Place inner = at;
        if (!cJSON_IsObject(child) && !is_list_of_objects)
            continue;
        if (!step_into(lottie, node, child, number, &inner) || !walk(lottie, child, inner))
            return false;
        if (is_split && !read_still_axis(lottie, child, &inner))
            return false;
    }
    return true;
}

/* Adds the name of a composition's `number`th layer to a place, and returns the whole, which no
 * other layer has. NULL on failure. */
static const char *name_layer(Lottie *lottie, const cJSON *layer, size_t number, Place *at)
{
    const char *own = ks_json_text(layer, "nm", "");
    char unnamed[32];
    (void)snprintf(unnamed, sizeof unnamed, "layer%zu", number);
    if (!add_step(lottie, layer, at->name_size > 0 ? "/" : "", *own ? own : unnamed, at))
        return NULL;
    const char *name = claim(lottie, layer, at, number);
    if (!name || !lengthen_name(lottie, layer, name + at->name_size, MOST_NAME_BYTES, at))
        return NULL;
    return name;
}

static void note_auto_orient(const Lottie *lottie, const cJSON *layer, const char *name)
{
    Reader *reader = lottie->reader;
    const cJSON *flag = ks_json_get(layer, "ao");
    const cJSON *position =
        ks_lottie_slot(&lottie->index, ks_json_get(ks_json_get(layer, "ks"), "p"));
    const bool moves = ks_lottie_is_keyed(position) || is_keyed_by_axis(lottie, position);
    if (flag && flag->valuedouble == 1 && moves && !reader->options->picks_tracks)
        ks_guess(reader->report, ks_node_line(reader, layer),
                 "%.100s turns along its path, which its rotation does not hold; --track names "
                 "those to read",
                 name);
}

/* A precomposition gives its layers the frame (f - st) / sr. */
static bool enter_precomposition(const Json *json, const cJSON *layer, Clock *clock)
{
    double start = 0;
    double stretch = 1;
    if (!ks_json_member(json, layer, "st", &start) || !ks_json_member(json, layer, "sr", &stretch))
        return false;
    clock->start += start * clock->stretch;
    if (stretch != 0)
        clock->stretch *= stretch;
    return true;
}

/* ks_index_lottie has seen to it that the recursion ends. */
static bool read_layers(Lottie *lottie, const cJSON *layers, const Place *outer)
{
    Reader *reader = lottie->reader;
    size_t number = 1;
    for (const cJSON *layer = layers->child; layer; layer = layer->next, number++) {
        Place at = *outer;
        const char *name = name_layer(lottie, layer, number, &at);
        Placement placement = {ks_json_get(layer, "ks"), at.name_size, name};
        at.placement = &placement;
        if (!name || !walk(lottie, layer, at))
            return false;
        note_auto_orient(lottie, layer, name);

        const Shared *asset = ks_lottie_asset(&lottie->index, layer);
        if (!asset)
            continue;
        if (!enter_precomposition(lottie->json, layer, &at.clock))
            return false;
        if (ks_json_get(layer, "tm")) {
            if (!reader->options->picks_tracks)
                ks_guess(reader->report, ks_node_line(reader, layer),
                         "the layers within %.100s are left out, as its time remap is not played; "
                         "--track names those to read",
                         name);
        } else if (asset->expansion.moves && !read_layers(lottie, asset->node, &at)) {
            return false;
        }
    }
    return true;
}

/* Colours were bytes before version 4.1.9. The first number that differs decides. A version that
 * runs out of numbers first is taken to be newer, as lottie-web takes a missing one. */
static bool has_byte_colours(const char *version)
{
    static const unsigned long first_with_fractions[] = {4, 1, 9};
    for (size_t i = 0; i < 3 && ks_is_digit(*version); i++) {
        char *end;
        const unsigned long number = strtoul(version, &end, 10);
        if (number != first_with_fractions[i])
            return number < first_with_fractions[i];
        version = *end == '.' ? end + 1 : end;
    }
    return false;
}

bool ks_read_lottie(Json *json, cJSON *node)
{
    Reader *reader = json->reader;
    ClipKeys *clip = ks_open_clip(reader, ks_json_text(node, "nm", ""));
    if (!clip || !ks_json_load(json, node, true))
        return false;
    double rate = NAN;
    double first_frame = 0;
    double last_frame = NAN;
    if (!ks_json_member(json, node, "fr", &rate) ||
        !ks_json_member(json, node, "ip", &first_frame) ||
        !ks_json_member(json, node, "op", &last_frame))
        return false;
    if (!(rate > 1e-9) || last_frame < first_frame)
        return FAIL(
            reader->report, ks_node_line(reader, node),
            "\"fr\" is not above 0, or \"op\" is before \"ip\"; export the animation again");
    clip->in_seconds = clip->has_range = true;
    clip->range[0] = first_frame / rate;
    clip->range[1] = last_frame / rate;

    Lottie lottie = {json, reader, clip, .nodes = {reader, clip},
                     .has_byte_colours = has_byte_colours(ks_json_text(node, "v", ""))};
    const Place top = {.type = "", .clock = {0, 1, rate}};
    return ks_index_lottie(json, node, &lottie.index) &&
           read_layers(&lottie, ks_json_get(node, "layers"), &top);
}
