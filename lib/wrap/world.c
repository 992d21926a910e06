#include "wrap/world.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "wrap/wrap.h"

enum { MOST_DEPTH = 1000 };

static const Path transforms[] = {PATH_TRANSLATION, PATH_ROTATION, PATH_SCALE};

World *ks_world_new(Pool *pool, const ks_clip *clip, ks_report *report)
{
    const Scene *scene = ks_scene_of(clip->model);
    World *world = ks_alloc(pool, 1, sizeof *world);
    if (!world || !(world->nodes = ks_alloc(pool, scene->count, sizeof(WorldNode))) ||
        !(world->order = ks_alloc(pool, scene->count, sizeof(size_t))))
        return NULL;
    memcpy(world->range, clip->range, sizeof world->range);
    world->is_safe = true;
    for (size_t i = 0; i < scene->count; i++) {
        size_t depth = 0;
        world->nodes[i].own = &scene->nodes[i];
        for (size_t node = i; node != NOT_FOUND && depth <= MOST_DEPTH;
             node = scene->nodes[node].parent)
            depth++;
        if (depth > MOST_DEPTH) {
            ks_error(report, KS_ERROR_DATA, 0,
                     "%.60s is its own parent, or is deeper than the limit of %d; export the model "
                     "again",
                     scene->nodes[i].name, MOST_DEPTH);
            return NULL;
        }
    }
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        const Target *target = ks_track_target(clip, track);
        if (target->is_in_scene)
            world->nodes[target->node].tracks[target->path] = track->curve;
    }
    return world;
}

bool ks_world_moves(const World *world, size_t node)
{
    for (; node != NOT_FOUND; node = world->nodes[node].own->parent)
        for (size_t i = 0; i < 3; i++)
            if (world->nodes[node].tracks[transforms[i]])
                return true;
    return false;
}

/* A wrapper's state. */
typedef struct {
    const World *world;
    size_t node;
} Composed;

/* A node's own tracks, and its parent's place in the world, which has all the tracks above. */
static size_t list_curves(const Composed *composed, const ks_curve *curves[MOST_PARTS])
{
    const WorldNode *node = &composed->world->nodes[composed->node];
    size_t count = 0;
    for (size_t i = 0; i < 3; i++)
        if (node->tracks[transforms[i]])
            curves[count++] = node->tracks[transforms[i]];
    if (node->own->parent != NOT_FOUND && ks_world_moves(composed->world, node->own->parent))
        curves[count++] = composed->world->nodes[node->own->parent].translation;
    return count;
}

static bool world_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Composed *composed = state;
    const ks_curve *curves[MOST_PARTS];
    return ks_shared_breaks(pool, curves, list_curves(composed, curves), composed->world->range,
                            breaks, report);
}

static size_t world_parts(const ks_curve *curve, double from, double to, Part parts[MOST_PARTS])
{
    const ks_curve *curves[MOST_PARTS];
    const size_t count = list_curves(curve->state, curves);
    for (size_t i = 0; i < count; i++)
        parts[i] = (Part){curves[i], from, to};
    return count;
}

/* A node's own pose in a segment of a world's curve, with its derivatives by u. */
static void own_pose(const ks_curve *curve, size_t segment, double u, unsigned order,
                     const WorldNode *node, Pose pose[3])
{
    Transform own[3] = {node->own->rest};
    for (size_t i = 0; i < 3; i++) {
        const ks_curve *track = node->tracks[transforms[i]];
        Jet jets[LANES];
        if (!track)
            continue;
        ks_part_jets(track, ks_segment_anchor(curve, segment, u), curve->breaks[segment],
                     curve->breaks[segment + 1], u, order, 0, jets);
        for (unsigned n = 0; n <= order; n++)
            for (size_t c = 0; c < track->dimension; c++)
                ks_transform_part(&own[n], transforms[i])[c] = ks_jet_part(jets[c], n);
    }
    ks_pose_of(own, order, pose);
}

static const double *part_of(const Pose *pose, bool is_rotation)
{
    return is_rotation ? pose->rotation : pose->translation;
}

/* From the node up, each parent takes the pose into its own parent's space. */
static void world_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                       size_t first, Jet out[LANES])
{
    const Composed *composed = curve->state;
    const WorldNode *node = &composed->world->nodes[composed->node];
    Pose pose[3] = {{{0}}};
    assert(first == 0);
    own_pose(curve, segment, u, order, node, pose);
    while (node->own->parent != NOT_FOUND) {
        Pose parent[3];
        Pose child[3];
        node = &composed->world->nodes[node->own->parent];
        own_pose(curve, segment, u, order, node, parent);
        memcpy(child, pose, sizeof child);
        ks_compose(parent, child, order, pose);
    }
    const bool is_rotation = curve->is_rotation;
    out[3] = (Jet){0};
    for (size_t c = 0; c < curve->dimension; c++)
        out[c] = (Jet){part_of(&pose[0], is_rotation)[c], part_of(&pose[1], is_rotation)[c],
                       part_of(&pose[2], is_rotation)[c]};
}

static const Wrapper world_wrapper = {"its parents' motion", world_breaks, world_jets,
                                      .parts = world_parts, .follows_segments = true};

/* Outside the range, the parts go on as each does. Where all do the same, so does the whole. */
static Outside joint_outside(const Composed *composed, size_t side)
{
    const ks_curve *curves[MOST_PARTS];
    const size_t count = list_curves(composed, curves);
    const Outside mode = count ? curves[0]->outside[side] : OUTSIDE_HOLD;
    for (size_t i = 0; i < count; i++) {
        const bool is_whole = ks_start(curves[i]) == composed->world->range[0] &&
                              ks_end(curves[i]) == composed->world->range[1];
        if (curves[i]->outside[side] != mode || mode == OUTSIDE_LINEAR ||
            mode == OUTSIDE_CYCLE_OFFSET || (ks_repeats(curves[i], side) && !is_whole))
            return OUTSIDE_EXTEND;
    }
    return mode;
}

/* At least the size of one of a node's own transforms; infinite where that is hard to tell. */
static double largest(const WorldNode *node, Path path)
{
    const ks_curve *curve = node->tracks[path];
    Transform rest = node->own->rest;
    const double *still = ks_transform_part(&rest, path);
    if (!curve)
        return ks_max(ks_max(fabs(still[0]), fabs(still[1])), fabs(still[2]));
    const bool holds = curve->outside[0] == OUTSIDE_HOLD && curve->outside[1] == OUTSIDE_HOLD;
    const double hull = curve->degree > 1 ? 2 : 1; /* inner points are offsets */
    return ks_curve_is_plain(curve) && holds ? hull * curve->magnitude : INFINITY;
}

bool ks_world_need(Pool *pool, World *world, size_t index, ks_report *report)
{
    WorldNode *node = &world->nodes[index];
    if (node->translation)
        return true;
    if (node->own->parent != NOT_FOUND && !ks_world_need(pool, world, node->own->parent, report))
        return false;
    const Composed composed = {world, index};
    ks_curve like = {.dimension = 3,
                     .outside = {joint_outside(&composed, 0), joint_outside(&composed, 1)},
                     .axes = {0, 1, 2, 3}};
    ks_curve *translation =
        ks_wrap(pool, &world_wrapper, &composed, sizeof composed, &like, report);
    ks_curve *rotation = ks_alloc(pool, 1, sizeof *rotation);
    if (!translation || !rotation)
        return false;
    *rotation = *translation;
    rotation->dimension = 4;
    rotation->is_rotation = true;
    rotation->magnitude = 1;
    /* Offsets add up, and a parent's scale may enlarge them. */
    Jet start[LANES];
    ks_shape_jets(translation, 0, 0, 0, 0, start);
    translation->magnitude =
        ks_max(translation->magnitude + ks_norm(node->own->rest.translation, 3),
               fabs(start[0].value) + fabs(start[1].value) + fabs(start[2].value));
    const double above =
        node->own->parent == NOT_FOUND ? 1 : world->nodes[node->own->parent].stretch;
    node->stretch = above * largest(node, PATH_SCALE);
    world->is_safe &= above * largest(node, PATH_TRANSLATION) < 1e33;
    node->translation = translation;
    node->rotation = rotation;
    node->place = world->count;
    world->order[world->count++] = index;
    return true;
}

/* Fills in a node's own transform for each row. They lie a pose apart, in the room of poses. */
static void evaluate_node(const WorldNode *node, const Rows *rows, Pose *room)
{
    static const size_t places[] = {offsetof(Transform, translation), offsetof(Transform, rotation),
                                    offsetof(Transform, scale)};
    for (size_t row = 0; row < rows->count; row++)
        memcpy(&room[row], &node->own->rest, sizeof(Transform));
    for (size_t i = 0; i < 3; i++) {
        Rows local = *rows;
        local.out = (double *)room + places[i] / sizeof(double);
        local.stride = sizeof(Pose) / sizeof(double);
        local.columns = NULL;
        if (node->tracks[transforms[i]])
            ks_evaluate(node->tracks[transforms[i]], 0, &local);
    }
}

void ks_world_poses(const World *world, const Rows *rows, Pose *poses)
{
    Pose *room = poses + world->count * rows->count;
    for (size_t k = 0; k < world->count; k++) {
        const WorldNode *node = &world->nodes[world->order[k]];
        const size_t parent = node->own->parent;
        evaluate_node(node, rows, room);
        for (size_t row = 0; row < rows->count; row++) {
            Transform transform;
            Pose own;
            memcpy(&transform, &room[row], sizeof transform);
            ks_pose_of(&transform, 0, &own);
            const Pose *above = parent == NOT_FOUND
                                    ? &ks_identity_pose
                                    : &poses[world->nodes[parent].place * rows->count + row];
            ks_compose(above, &own, 0, &poses[k * rows->count + row]);
        }
    }
}

void ks_world_take(const World *world, const Pose *poses, const Target *target, const Rows *rows)
{
    const Pose *own = poses + world->nodes[target->node].place * rows->count;
    for (size_t row = 0; row < rows->count; row++)
        for (size_t c = 0; c < target->width; c++)
            rows->out[row * rows->stride + rows->columns[c]] =
                part_of(&own[row], target->path == PATH_ROTATION)[c];
}
