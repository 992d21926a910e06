/* The transform of a Lottie layer or group, as a node's translation, rotation and scale. */
#include <string.h>

#include "read/formats/lottie.h"

/* A layer turns in space if it has "rx". It then has no use for "r". */
typedef enum { ANY_LAYER, FLAT_LAYER, SPATIAL_LAYER } LayerKind;

static const struct {
    const char *member;
    LayerKind kind;
    NodePart part;
} members[] = {{"p", ANY_LAYER, {PATH_TRANSLATION, 3, {0, 1, 2}}},
               {"s", ANY_LAYER, {PATH_SCALE, 3, {0, 1, 2}}},
               {"r", FLAT_LAYER, {PATH_ROTATION, 1, {LAYER_ROTATION_Z}}},
               {"or", SPATIAL_LAYER, {PATH_ROTATION, 3, {0, 1, 2}}},
               {"rx", SPATIAL_LAYER, {PATH_ROTATION, 1, {LAYER_ROTATION_X}}},
               {"ry", SPATIAL_LAYER, {PATH_ROTATION, 1, {LAYER_ROTATION_Y}}},
               {"rz", SPATIAL_LAYER, {PATH_ROTATION, 1, {LAYER_ROTATION_Z}}}};

enum { MEMBER_COUNT = sizeof members / sizeof *members };

const NodePart *ks_lottie_part(const cJSON *transform, const char *member)
{
    for (size_t i = 0; i < MEMBER_COUNT; i++) {
        if (strcmp(members[i].member, member) != 0)
            continue;
        const LayerKind kind = ks_json_get(transform, "rx") ? SPATIAL_LAYER : FLAT_LAYER;
        return members[i].kind == ANY_LAYER || members[i].kind == kind ? &members[i].part : NULL;
    }
    return NULL;
}

const NodePart *ks_lottie_split_part(const char *member)
{
    static const char *const axes[] = {"x", "y", "z", NULL};
    static const NodePart parts[] = {
        {PATH_TRANSLATION, 1, {0}}, {PATH_TRANSLATION, 1, {1}}, {PATH_TRANSLATION, 1, {2}}};
    const int axis = ks_find_word(ks_span(member), axes);
    return axis >= 0 ? &parts[axis] : NULL;
}

/* A property without keys has a number, or an array of them. */
static void take_still(const cJSON *property, const NodePart *part, Target *target)
{
    const cJSON *value = ks_json_get(property, "k");
    const cJSON *item = cJSON_IsArray(value) ? value->child : value;
    for (size_t i = 0; item && i < part->count; i++) {
        double number;
        if (ks_json_number(item, &number))
            target->still[part->slots[i]] = number;
        item = cJSON_IsArray(value) ? item->next : NULL;
    }
}

Target ks_lottie_target(const LottieIndex *index, const cJSON *transform, Path path,
                        const char *name)
{
    Target target = ks_layer_target(path, name);
    for (size_t i = 0; i < MEMBER_COUNT; i++) {
        const NodePart *part = ks_lottie_part(transform, members[i].member);
        if (part && part->path == path)
            take_still(ks_lottie_slot(index, ks_json_get(transform, members[i].member)), part,
                       &target);
    }
    return target;
}
