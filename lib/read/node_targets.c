#include "read/node_targets.h"

#include <assert.h>
#include <string.h>

/* The entry of a target's name and path, which is added if it is new. NULL when out of memory. */
static NodeTarget *find_or_add(NodeTargets *nodes, const Target *target)
{
    Pool *scratch = &nodes->reader->scratch;
    const size_t known = nodes->names.count;
    const char *name = ks_print(scratch, "%s %s", ks_path_names[target->path], target->name);
    const size_t index = name ? ks_names_add(scratch, &nodes->names, ks_span(name)) : NOT_FOUND;
    if (index == NOT_FOUND)
        return NULL;
    if (index < known)
        return &nodes->items[index];

    nodes->items =
        ks_reserve(scratch, nodes->items, &nodes->capacity, known + 1, sizeof(NodeTarget));
    Target own = *target;
    own.name = ks_copy_text(nodes->reader->pool, target->name);
    const uint32_t number = ks_add_target(nodes->reader->pool, &nodes->clip->targets, &own);
    if (!nodes->items || number == 0)
        return NULL;
    nodes->items[index] = (NodeTarget){.number = number};
    return &nodes->items[index];
}

bool ks_drive_node(NodeTargets *nodes, size_t first_track, const Target *target,
                   const NodePart *part)
{
    assert(target->path == part->path);
    const ClipKeys *clip = nodes->clip;
    size_t count = 0;
    for (size_t i = first_track; i < clip->track_count; i++)
        count += clip->tracks[i]->dimension;
    if (count == 0 || count > part->count)
        return true;

    NodeTarget *node = find_or_add(nodes, target);
    if (!node)
        return false;
    /* A quaternion and angles, or angles in two orders, do not make one rotation. */
    if (strcmp(clip->targets.items[node->number - 1].order, target->order) != 0)
        return true;
    for (size_t i = 0; i < count; i++)
        if (node->is_driven[part->slots[i]])
            return true;

    const uint32_t *slot = part->slots;
    for (size_t i = first_track; i < clip->track_count; i++)
        for (size_t c = 0; c < clip->tracks[i]->dimension; c++, slot++) {
            assert(*slot < target->width);
            clip->tracks[i]->components[c].drive = (Drive){node->number, *slot};
            node->is_driven[*slot] = true;
        }
    return true;
}

/* The order of the turns is that of lottie-web's TransformProperty. */
Target ks_layer_target(Path path, const char *name)
{
    if (path == PATH_ROTATION)
        return (Target){path, MAX_ANGLES, name, .order = "XYZXYZ", .has_still = true};
    if (path == PATH_SCALE)
        return (Target){path, 3, name, .unit = 0.01, .has_still = true, .still = {100, 100, 100}};
    return (Target){path, 3, name, .has_still = true};
}
