#include "wrap/world.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "curve/measure.h"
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

/* A node's own pose, with its derivatives by u. */
static void own_pose(const WorldNode *node, const Stretch *at, unsigned order, Pose *pose)
{
    Transform own[3] = {node->own->rest};
    for (size_t i = 0; i < 3; i++) {
        const ks_curve *track = node->tracks[transforms[i]];
        Jet jets[LANES];
        if (!track)
            continue;
        ks_part_jets(track, at->anchor, at->t0, at->t1, at->u, order, 0, jets);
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

/* The jets of a translation or a rotation, from a pose and its derivatives up to `order`. */
static void pose_jets(const Pose *pose, unsigned order, bool is_rotation, Jet out[LANES])
{
    out[3] = (Jet){0};
    for (size_t c = 0; c < (is_rotation ? 4 : 3); c++)
        out[c] = (Jet){part_of(&pose[0], is_rotation)[c],
                       order > 0 ? part_of(&pose[1], is_rotation)[c] : 0,
                       order > 1 ? part_of(&pose[2], is_rotation)[c] : 0};
}

/* From the node up, each parent takes the pose into its own parent's space. */
static void composed_jets(const ks_curve *curve, const Stretch *at, unsigned order, size_t first,
                          Jet out[LANES])
{
    const Composed *composed = curve->state;
    const WorldNode *node = &composed->world->nodes[composed->node];
    Pose pose[3];
    assert(first == 0);
    own_pose(node, at, order, pose);
    while (node->own->parent != NOT_FOUND) {
        Pose parent[3];
        Pose child[3];
        node = &composed->world->nodes[node->own->parent];
        own_pose(node, at, order, parent);
        memcpy(child, pose, (order + 1) * sizeof(Pose));
        ks_compose(parent, child, order, pose);
    }
    pose_jets(pose, order, curve->is_rotation, out);
}

static void world_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                       size_t first, Jet out[LANES])
{
    const Stretch at = ks_segment_stretch(curve, segment, u);
    composed_jets(curve, &at, order, first, out);
}

static const Wrapper world_wrapper = {
    "its parents' motion",
    world_breaks,
    world_jets,
    .parts = world_parts,
    .follows_segments = true,
    .outer_jets = composed_jets,
};

/* Outside the range, the parts go on as each does. Where all do the same, so does the whole. */
static Outside joint_outside(const Composed *composed, size_t side)
{
    const ks_curve *curves[MOST_PARTS];
    const size_t count = list_curves(composed, curves);
    const Outside mode = count ? curves[0]->outside[side] : OUTSIDE_HOLD;
    /* Parts that each go on evenly do not make a whole that does. */
    if (mode == OUTSIDE_LINEAR || mode == OUTSIDE_CYCLE_OFFSET)
        return OUTSIDE_EXTEND;
    for (size_t i = 0; i < count; i++) {
        const bool is_whole = ks_start(curves[i]) == composed->world->range[0] &&
                              ks_end(curves[i]) == composed->world->range[1];
        if (curves[i]->outside[side] != mode || (ks_repeats(curves[i], side) && !is_whole))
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

/* Finds what a node's size in the world follows from, given its parent's. */
static void measure_node(World *world, WorldNode *node)
{
    const size_t parent = node->own->parent;
    const double start = world->range[0];
    Pose own;
    own_pose(node, &(Stretch){start, start, start, 0}, 0, &own);
    ks_compose(parent == NOT_FOUND ? &ks_identity_pose : &world->nodes[parent].start, &own, 0,
               &node->start);
    const double above = parent == NOT_FOUND ? 1 : world->nodes[parent].stretch;
    node->stretch = above * largest(node, PATH_SCALE);
    world->is_safe &= above * largest(node, PATH_TRANSLATION) < 1e33;
}

bool ks_world_need(Pool *pool, World *world, size_t index, ks_report *report)
{
    WorldNode *node = &world->nodes[index];
    if (node->translation)
        return true;
    if (node->own->parent != NOT_FOUND && !ks_world_need(pool, world, node->own->parent, report))
        return false;
    const Composed composed = {world, index};
    const ks_curve like = {.dimension = 3,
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
    measure_node(world, node);
    const double *start = node->start.translation;
    translation->magnitude =
        ks_max(translation->magnitude + ks_norm(node->own->rest.translation, 3),
               fabs(start[0]) + fabs(start[1]) + fabs(start[2]));
    node->translation = translation;
    node->rotation = rotation;
    node->place = world->count;
    world->order[world->count++] = index;
    return true;
}

/* A track alone has the derivatives that it arrives with at its last key. If the world goes on from
 * there, they are those that it leaves with, as at any other key. */
static void leave_last_key(const World *world, const ks_curve *track, unsigned order,
                           const Rows *rows)
{
    const double end = ks_end(track);
    const double noise = ks_time_rounding(world->range[0], world->range[1]);
    for (size_t row = 0; end < world->range[1] && row < rows->count; row++) {
        const double t = rows->times[row];
        if (fabs(t - end) > noise)
            continue;
        Jet jets[LANES];
        ks_curve_jets(track, end + ks_sliver(track, end), end, order, 0, jets);
        for (size_t c = 0; c < track->dimension; c++)
            rows->out[row * rows->stride + c] = ks_jet_part(jets[c], order);
    }
}

/* Fills `own` with a node's transform, and its derivatives up to `order`, for each row. */
static void evaluate_node(const World *world, const WorldNode *node, const Rows *rows,
                          unsigned order, Transform *own)
{
    const size_t depth = order + 1;
    for (size_t row = 0; row < rows->count; row++) {
        own[row * depth] = node->own->rest;
        for (size_t n = 1; n < depth; n++)
            own[row * depth + n] = (Transform){0};
    }
    for (size_t i = 0; i < 3; i++) {
        const ks_curve *track = node->tracks[transforms[i]];
        for (unsigned n = 0; track && n <= order; n++) {
            Rows local = *rows;
            local.out = ks_transform_part(&own[n], transforms[i]);
            local.stride = depth * sizeof(Transform) / sizeof(double);
            local.columns = NULL;
            ks_evaluate(track, n, &local);
            if (n > 0)
                leave_last_key(world, track, n, &local);
        }
    }
}

size_t ks_world_room(const World *world, unsigned order)
{
    return (order + 1) * (world->count * sizeof(Pose) + sizeof(Transform)) / sizeof(double);
}

/* A node's pose in a row, followed by its derivatives. */
static Pose *pose_at(const WorldPoses *poses, size_t node, size_t row)
{
    const size_t place = poses->world->nodes[node].place;
    return poses->items + (place * poses->rows + row) * (poses->order + 1);
}

WorldPoses ks_world_poses(const World *world, const Rows *rows, unsigned order, void *room)
{
    const WorldPoses poses = {world, room, rows->count, order};
    const Pose root[3] = {ks_identity_pose};
    Transform *own = (Transform *)(poses.items + world->count * rows->count * (order + 1));
    for (size_t k = 0; k < world->count; k++) {
        const WorldNode *node = &world->nodes[world->order[k]];
        const size_t parent = node->own->parent;
        evaluate_node(world, node, rows, order, own);
        for (size_t row = 0; row < rows->count; row++) {
            Pose local[3];
            ks_pose_of(own + row * (order + 1), order, local);
            ks_compose(parent == NOT_FOUND ? root : pose_at(&poses, parent, row), local, order,
                       pose_at(&poses, world->order[k], row));
        }
    }
    return poses;
}

void ks_world_take(const WorldPoses *poses, const Target *target, unsigned order, const Rows *rows)
{
    assert(order <= poses->order);
    for (size_t row = 0; row < rows->count; row++) {
        const double *part =
            part_of(pose_at(poses, target->node, row) + order, target->path == PATH_ROTATION);
        for (size_t c = 0; c < target->width; c++)
            rows->out[row * rows->stride + rows->columns[c]] = part[c];
    }
}

void ks_world_jets(const WorldPoses *poses, const Target *target, size_t row, Jet out[LANES])
{
    pose_jets(pose_at(poses, target->node, row), poses->order, target->path == PATH_ROTATION, out);
}
