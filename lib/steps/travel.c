/* A clip's travel: the topmost translations that move. */
#include "steps/steps.h"

/* A baked track that stands still has the noise of float32 arithmetic, which is below this share of
 * the skeleton's lengths. */
#define STILL_SHARE 1e-5

/* How far a component gets from its first value: at the breaks, and between them. */
static double reach_of(const ks_curve *curve)
{
    double reach = 0;
    for (size_t first = 0; first < curve->dimension; first += LANES) {
        Jet start[LANES];
        ks_shape_jets(curve, 0, 0, 0, first, start);
        for (size_t third = 1; third <= 3 * curve->count; third++) {
            const size_t segment = (third - 1) / 3;
            Jet jets[LANES];
            ks_shape_jets(curve, segment, (double)(third - 3 * segment) / 3, 0, first, jets);
            for (size_t c = 0; c < LANES; c++)
                reach = ks_max(reach, fabs(jets[c].value - start[c].value));
        }
    }
    return reach;
}

/* The same for keys. */
static double reach_of_keys(const Keys *keys)
{
    double reach = 0;
    for (size_t c = 0; c < keys->dimension; c++)
        for (size_t i = 1; i < keys->count; i++)
            reach = ks_max(reach, fabs(ks_values(keys, c)[i] - ks_values(keys, c)[0]));
    return reach;
}

static bool moves_node(const Target *target)
{
    return target->is_in_scene && target->path == PATH_TRANSLATION;
}

/* The longest offset of a node from its parent. */
static double longest_offset(const Scene *scene)
{
    double longest = 0;
    for (size_t node = 0; node < scene->count; node++)
        if (scene->nodes[node].parent != NOT_FOUND)
            longest = ks_max(longest, ks_norm(scene->nodes[node].rest.translation, 3));
    return longest;
}

/* What is known of a node's translation. */
typedef struct {
    const ks_curve *curve; /* NULL if it has no track, or --track left that out */
    const Keys *keys;      /* of a track that was left out */
    bool is_known, moves;
} NodeMotion;

static bool moves(NodeMotion *node, double still)
{
    if (!node->is_known && node->curve)
        node->moves = reach_of(node->curve) > still;
    else if (!node->is_known && node->keys)
        node->moves = reach_of_keys(node->keys) > still;
    node->is_known = true;
    return node->moves;
}

static bool has_moving_ancestor(const Scene *scene, NodeMotion *nodes, size_t node, double still)
{
    /* Counting the steps ends the walk in a file whose node is its own ancestor. */
    for (size_t steps = 0; steps < scene->count && scene->nodes[node].parent != NOT_FOUND;
         steps++) {
        node = scene->nodes[node].parent;
        if (moves(&nodes[node], still))
            return true;
    }
    return false;
}

bool *ks_find_travel(Build *build)
{
    const ks_clip *clip = build->clip;
    const ClipKeys *all = build->all_keys;
    const Scene *scene = ks_scene_of(clip->model);
    bool *is_travel = ks_alloc(&build->scratch, clip->track_count, sizeof *is_travel);
    NodeMotion *nodes = ks_alloc(&build->scratch, scene->count, sizeof *nodes);
    if (!is_travel || !nodes)
        return NULL;
    for (size_t i = 0; i < all->track_count; i++) {
        const Target *target = ks_target_of(&all->targets, all->tracks[i]->components->drive);
        if (moves_node(target))
            nodes[target->node].keys = all->tracks[i];
    }
    for (size_t i = 0; i < clip->track_count; i++) {
        const Target *target = ks_track_target(clip, &clip->tracks[i]);
        if (moves_node(target))
            nodes[target->node].curve = clip->tracks[i].curve;
    }
    const double still = STILL_SHARE * longest_offset(scene);
    for (size_t i = 0; i < clip->track_count; i++) {
        const Target *target = ks_track_target(clip, &clip->tracks[i]);
        is_travel[i] = moves_node(target) &&
                       !has_moving_ancestor(scene, nodes, target->node, still) &&
                       moves(&nodes[target->node], still);
    }
    return is_travel;
}
