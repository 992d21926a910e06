#include "wrap/world.h"

#include <string.h>

#include "wrap/wrap.h"

enum { MOST_DEPTH = 1000 };

static const Path transforms[] = {PATH_TRANSLATION, PATH_ROTATION, PATH_SCALE};

World *ks_world_new(Pool *pool, const ks_clip *clip, ks_report *report)
{
    const Scene *scene = &clip->scene;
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
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++)
        if (track->target.path != PATH_NONE && track->target.path != PATH_OTHER)
            world->nodes[track->target.node].tracks[track->target.path] = track->curve;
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

static const double *rest_of(const WorldNode *node, Path path)
{
    if (path == PATH_ROTATION)
        return node->own->rotation;
    return path == PATH_SCALE ? node->own->scale : node->own->translation;
}

static void local_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                       const WorldNode *node, Path path, Jet out[LANES])
{
    for (size_t c = 0; c < LANES; c++)
        out[c] = (Jet){c < 3 || path == PATH_ROTATION ? rest_of(node, path)[c] : 0};
    if (node->tracks[path])
        ks_part_jets(node->tracks[path], ks_segment_anchor(curve, segment, u),
                     curve->breaks[segment], curve->breaks[segment + 1], u, order, 0, out);
}

/* From the node up, each parent scales the point, turns it and moves it; or it turns the rotation.
 */
static void world_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                       size_t first, Jet out[LANES])
{
    const Composed *composed = curve->state;
    const WorldNode *node = &composed->world->nodes[composed->node];
    (void)first;
    local_jets(curve, segment, u, order, node,
               curve->is_rotation ? PATH_ROTATION : PATH_TRANSLATION, out);
    while (node->own->parent != NOT_FOUND) {
        Jet turn[LANES];
        Jet other[LANES];
        node = &composed->world->nodes[node->own->parent];
        local_jets(curve, segment, u, order, node, PATH_ROTATION, turn);
        if (curve->is_rotation) {
            memcpy(other, out, sizeof other);
            ks_quaternion_product_jets(turn, other, out);
            continue;
        }
        local_jets(curve, segment, u, order, node, PATH_SCALE, other);
        for (size_t c = 0; c < LANES; c++)
            out[c] = ks_jet_multiply(out[c], other[c]);
        ks_quaternion_product_jets(turn, out, other);
        for (size_t c = 0; c < 3; c++)
            turn[c] = ks_jet_scale(turn[c], -1);
        ks_quaternion_product_jets(other, turn, out);
        local_jets(curve, segment, u, order, node, PATH_TRANSLATION, other);
        for (size_t c = 0; c < LANES; c++)
            out[c] = c < 3 ? ks_jet_add(out[c], other[c]) : (Jet){0};
    }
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
    if (!curve)
        return ks_max(ks_max(fabs(rest_of(node, path)[0]), fabs(rest_of(node, path)[1])),
                      fabs(rest_of(node, path)[2]));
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
        ks_max(translation->magnitude + ks_norm(node->own->translation, 3),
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

/* A pose is a translation, a rotation, and the matrix of that rotation with its scales. */
enum { AT_TRANSLATION = 0, AT_ROTATION = 3, AT_MATRIX = 7, AT_SCALE = 7 };

static void compose(const double *parent, const double *own, double *pose)
{
    const double *q = own + AT_ROTATION;
    const double *above = parent + AT_MATRIX;
    const double turn[9] = {1 - 2 * (q[1] * q[1] + q[2] * q[2]), 2 * (q[0] * q[1] - q[2] * q[3]),
                            2 * (q[0] * q[2] + q[1] * q[3]),     2 * (q[0] * q[1] + q[2] * q[3]),
                            1 - 2 * (q[0] * q[0] + q[2] * q[2]), 2 * (q[1] * q[2] - q[0] * q[3]),
                            2 * (q[0] * q[2] - q[1] * q[3]),     2 * (q[1] * q[2] + q[0] * q[3]),
                            1 - 2 * (q[0] * q[0] + q[1] * q[1])};
    ks_quaternion_product(parent + AT_ROTATION, q, pose + AT_ROTATION);
    for (size_t row = 0; row < 3; row++, above += 3) {
        pose[AT_TRANSLATION + row] = parent[AT_TRANSLATION + row] +
                                     (above[0] * own[0] + above[1] * own[1] + above[2] * own[2]);
        for (size_t c = 0; c < 3; c++)
            pose[AT_MATRIX + 3 * row + c] =
                (above[0] * turn[c] + above[1] * turn[3 + c] + above[2] * turn[6 + c]) *
                own[AT_SCALE + c];
    }
}

void ks_world_poses(const World *world, const Rows *rows, double *poses)
{
    static const double origin[POSE_NUMBERS] = {0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 1, 0, 0, 0, 1};
    static const size_t places[] = {AT_TRANSLATION, AT_ROTATION, AT_SCALE};
    const size_t size = rows->count * POSE_NUMBERS;
    double *own = poses + world->count * size;
    for (size_t k = 0; k < world->count; k++) {
        const WorldNode *node = &world->nodes[world->order[k]];
        for (size_t i = 0; i < 3; i++) {
            Rows local = *rows;
            local.out = own + places[i];
            local.stride = POSE_NUMBERS;
            local.columns = NULL;
            if (node->tracks[transforms[i]])
                ks_evaluate(node->tracks[transforms[i]], 0, &local);
            for (size_t row = 0; !node->tracks[transforms[i]] && row < rows->count; row++)
                memcpy(local.out + row * POSE_NUMBERS, rest_of(node, transforms[i]),
                       (i == 1 ? 4 : 3) * sizeof(double));
        }
        const double *parent = node->own->parent == NOT_FOUND
                                   ? NULL
                                   : poses + world->nodes[node->own->parent].place * size;
        for (size_t at = 0; at < size; at += POSE_NUMBERS)
            compose(parent ? parent + at : origin, own + at, poses + k * size + at);
    }
}

void ks_world_take(const World *world, const double *poses, Target target, const Rows *rows)
{
    const bool is_rotation = target.path == PATH_ROTATION;
    const double *pose = poses + world->nodes[target.node].place * rows->count * POSE_NUMBERS +
                         (is_rotation ? AT_ROTATION : AT_TRANSLATION);
    for (size_t row = 0; row < rows->count; row++, pose += POSE_NUMBERS)
        for (size_t c = 0; c < (is_rotation ? 4 : 3); c++)
            rows->out[row * rows->stride + rows->columns[c]] = pose[c];
}
