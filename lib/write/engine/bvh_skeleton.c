#include "write/engine/bvh_skeleton.h"

#include <assert.h>

#include "wrap/world.h"

/* Exporters leave noise in scales and translations that are meant to be constant. These are the
 * shares of a scale, and of the skeleton's size, that are taken for it. */
static const double scale_noise = 1e-4;
static const double translation_noise = 1e-6;

/* The bounds of a vector over all frames. */
typedef struct {
    double axes[3][2];
} Bounds;

/* What is known of a node of the scene. */
typedef struct {
    Bounds translation, scale;
    bool is_driven;                   /* a track drives it, or one below it */
    size_t first_child, next_sibling; /* among those that are written; NOT_FOUND for none */
} NodeFacts;

typedef struct {
    Output *out;
    const Scene *scene;
    bool is_bvh;
    NodeFacts *facts;
    size_t first_root;
    Names names;
    BvhSkeleton *skeleton;
} Builder;

static bool include_vector(Bounds *bounds, const double vector[3], bool is_first)
{
    for (size_t c = 0; c < 3; c++) {
        if (is_first)
            bounds->axes[c][0] = bounds->axes[c][1] = vector[c];
        ks_include(bounds->axes[c], vector[c]);
    }
    return isfinite(vector[0]) && isfinite(vector[1]) && isfinite(vector[2]);
}

/* How far a vector moves along any one axis. */
static double spread_of(const Bounds *bounds)
{
    double spread = 0;
    for (size_t c = 0; c < 3; c++)
        spread = ks_max(spread, bounds->axes[c][1] - bounds->axes[c][0]);
    return spread;
}

static double middle_of(const Bounds *bounds, size_t axis)
{
    return bounds->axes[axis][0] / 2 + bounds->axes[axis][1] / 2;
}

static bool refuse_overflow(const Builder *builder, size_t node)
{
    return FAIL(builder->out->report, 0, "%.60s overflows; scale the values to a smaller range",
                builder->scene->nodes[node].name);
}

static bool survey_frames(const Builder *builder, BvhFrames *frames)
{
    for (size_t frame = 0; frame < frames->grid.count; frame++) {
        const Transform *transforms = ks_bvh_frame(frames, frame);
        for (size_t i = 0; i < builder->scene->count; i++) {
            NodeFacts *facts = &builder->facts[i];
            if (!include_vector(&facts->translation, transforms[i].translation, frame == 0) ||
                !include_vector(&facts->scale, transforms[i].scale, frame == 0) ||
                !isfinite(ks_norm(transforms[i].rotation, 4)))
                return refuse_overflow(builder, i);
        }
    }
    return true;
}

/* Picks the nodes to write, and links them in the scene's order. */
static void link_nodes(Builder *builder, const World *world)
{
    const SceneNode *nodes = builder->scene->nodes;
    NodeFacts *facts = builder->facts;
    for (size_t i = 0; i < builder->scene->count; i++) {
        const ks_curve *const *tracks = world->nodes[i].tracks;
        const bool has_track =
            tracks[PATH_TRANSLATION] || tracks[PATH_ROTATION] || tracks[PATH_SCALE];
        for (size_t node = i; has_track && node != NOT_FOUND; node = nodes[node].parent)
            facts[node].is_driven = true;
        facts[i].first_child = NOT_FOUND;
    }
    builder->first_root = NOT_FOUND;
    for (size_t i = builder->scene->count; i-- > 0;) {
        if (!builder->is_bvh && !facts[i].is_driven && !ks_world_moves(world, i))
            continue;
        const size_t parent = nodes[i].parent;
        size_t *first = parent == NOT_FOUND ? &builder->first_root : &facts[parent].first_child;
        facts[i].next_sibling = *first;
        *first = i;
    }
}

static bool add_joint(const Builder *builder, const BvhJoint *joint)
{
    BvhSkeleton *skeleton = builder->skeleton;
    skeleton->joints = ks_reserve(builder->out->pool, skeleton->joints, &skeleton->capacity,
                                  skeleton->count + 1, sizeof(BvhJoint));
    if (skeleton->joints)
        skeleton->joints[skeleton->count++] = *joint;
    return skeleton->joints != NULL;
}

/* Players end a name at a blank or a brace. NULL when out of memory. */
static const char *claim_name(Builder *builder, const char *name, size_t number)
{
    char *word = ks_copy_text(builder->out->pool, name);
    for (char *at = word; at && *at; at++)
        if ((unsigned char)*at <= ' ' || *at == '{' || *at == '}')
            *at = '_';
    return ks_names_claim(builder->out->pool, &builder->names, word, number);
}

/* The one factor that a driven node's scale must be. */
static bool find_factor(const Builder *builder, size_t node, double *factor)
{
    const Bounds *scale = &builder->facts[node].scale;
    const char *name = builder->scene->nodes[node].name;
    const double x = middle_of(scale, 0);
    const double y = middle_of(scale, 1);
    const double z = middle_of(scale, 2);
    *factor = x + ((y - x) + (z - x)) / 3;
    const double noise = scale_noise * fabs(*factor);
    if (spread_of(scale) > noise)
        return FAIL(builder->out->report, 0,
                    "the scale of %.60s changes, and a BVH has no scales; leave them out with "
                    "--track '*ation', or give -f glb",
                    name);
    if (fabs(y - x) > noise || fabs(z - x) > noise)
        return FAIL(builder->out->report, 0,
                    "%.60s has the uneven scale %s, %s, %s, and a BVH has no scales; export the "
                    "model with its scales applied, or give -f glb",
                    name, ks_show(x).text, ks_show(y).text, ks_show(z).text);
    return true;
}

/* A joint's fold has all the scales above it. With R and S for its node's rotation and scale, that
 * of its children is R^-1 fold R S. Where the scales are even, R drops out, and so it may change.
 * Only in a part that is merely carried, where R is constant, may they be uneven. */
static bool fold_below(const Builder *builder, const BvhJoint *joint, Pose *below)
{
    Transform own = {.rotation = {0, 0, 0, 1}};
    if (builder->facts[joint->node].is_driven) {
        if (!find_factor(builder, joint->node, &own.scale[0]))
            return false;
        own.scale[1] = own.scale[2] = own.scale[0];
    } else {
        const Transform *rest = &builder->scene->nodes[joint->node].rest;
        memcpy(own.rotation, rest->rotation, sizeof own.rotation);
        memcpy(own.scale, rest->scale, sizeof own.scale);
    }
    const double *q = own.rotation;
    const Transform undoing = {{0, 0, 0}, {-q[0], -q[1], -q[2], q[3]}, {1, 1, 1}};
    Pose step;
    Pose scaled;
    ks_pose_of(&own, 0, &step);
    ks_compose(&joint->fold, &step, 0, &scaled);
    ks_pose_of(&undoing, 0, &step);
    ks_compose(&step, &scaled, 0, below);
    return true;
}

/* Widens the skeleton's size to hold a joint's translations. */
static bool measure_joint(const Builder *builder, const BvhJoint *joint)
{
    const Bounds *bounds = &builder->facts[joint->node].translation;
    for (size_t side = 0; side < 2; side++) {
        const double corner[] = {bounds->axes[0][side], bounds->axes[1][side],
                                 bounds->axes[2][side]};
        double placed[3];
        ks_place_point(&joint->fold, corner, placed);
        for (size_t c = 0; c < 3; c++) {
            if (!isfinite(placed[c]))
                return refuse_overflow(builder, joint->node);
            builder->skeleton->size = ks_max(builder->skeleton->size, fabs(placed[c]));
        }
    }
    return true;
}

/* Adds a node and all that are written below it. ks_world_new has bounded the depth. */
static bool add_tree(Builder *builder, size_t index, size_t depth, const Pose *fold)
{
    const SceneNode *node = &builder->scene->nodes[index];
    const size_t first_child = builder->facts[index].first_child;
    BvhJoint joint = {node->is_end_site ? NULL : node->own_name, node->channels, index, depth};
    joint.fold = *fold;
    memcpy(joint.offset, node->rest.translation, sizeof joint.offset);
    if (!builder->is_bvh) {
        joint.name = claim_name(builder, node->name, index);
        if (!joint.name)
            return false;
    }
    Pose below;
    if (!measure_joint(builder, &joint) || !add_joint(builder, &joint) ||
        !fold_below(builder, &joint, &below))
        return false;
    for (size_t child = first_child; child != NOT_FOUND; child = builder->facts[child].next_sibling)
        if (!add_tree(builder, child, depth + 1, &below))
            return false;
    const bool needs_end = !builder->is_bvh && first_child == NOT_FOUND;
    return !needs_end || add_joint(builder, &(BvhJoint){NULL, "", NOT_FOUND, depth + 1});
}

/* Some players add a joint's position channels to its offset, and others let them replace it. They
 * agree if a joint has only one of the two, so it gets the channels only if it needs them. */
static void choose_channels(const Builder *builder, BvhJoint *joint)
{
    const Bounds *bounds = &builder->facts[joint->node].translation;
    const double travel = spread_of(bounds) * ks_norm(joint->fold.matrix, 3);
    const bool has_position =
        joint->depth == 0 || travel > translation_noise * builder->skeleton->size;
    double still[3];
    for (size_t c = 0; c < 3; c++)
        still[c] = has_position ? 0 : middle_of(bounds, c);
    ks_place_point(&joint->fold, still, joint->offset);
    joint->channels = has_position ? "xyzZXY" : "ZXY";
}

bool ks_make_bvh_skeleton(Output *out, BvhFrames *frames, BvhSkeleton *skeleton)
{
    const Scene *scene = frames->scene;
    Builder builder = {out, scene, ks_is_bvh_model(frames->clip->model), .skeleton = skeleton};
    *skeleton = (BvhSkeleton){0};
    builder.facts = ks_alloc(out->pool, scene->count, sizeof(NodeFacts));
    const World *world = ks_world_new(out->pool, frames->clip, out->report);
    if (!builder.facts || !world || !survey_frames(&builder, frames))
        return false;
    link_nodes(&builder, world);
    assert(builder.first_root != NOT_FOUND);

    /* Most players read only one root, so a glTF's several go under a new one. */
    const bool adds_root =
        !builder.is_bvh && builder.facts[builder.first_root].next_sibling != NOT_FOUND;
    if (adds_root && !add_joint(&builder, &(BvhJoint){"", "xyzZXY", NOT_FOUND}))
        return false;
    for (size_t root = builder.first_root; root != NOT_FOUND;
         root = builder.facts[root].next_sibling)
        if (!add_tree(&builder, root, adds_root ? 1 : 0, &ks_identity_pose))
            return false;
    for (size_t i = 0; !builder.is_bvh && i < skeleton->count; i++)
        if (skeleton->joints[i].node != NOT_FOUND)
            choose_channels(&builder, &skeleton->joints[i]);
    /* It is named last, so that it takes no node's name. */
    if (adds_root)
        skeleton->joints->name = claim_name(&builder, "Scene", scene->count);
    return !adds_root || skeleton->joints->name != NULL;
}
