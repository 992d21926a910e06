#include "scene/rig.h"

#include <assert.h>

#include "curve/evaluate.h"
#include "curve/measure.h"
#include "curve/segments.h"
#include "wrap/properties.h"

/* How far the points on a node's axes are from it, as a share of the size. */
#define AXIS_SHARE 0.03

void ks_play_bone(const Bone *bone, const double *times, size_t count, Transform *transforms)
{
    _Static_assert(sizeof(Transform) == 10 * sizeof(double), "a transform is a row of numbers");
    for (size_t i = 0; i < count; i++)
        transforms[i] = bone->rest;
    for (Path path = PATH_TRANSLATION; path <= PATH_SCALE; path++) {
        const ks_curve *curve = bone->curves[path];
        if (!curve)
            continue;
        size_t columns[4] = {0, 1, 2, 3};
        for (size_t c = 0; curve->is_rotation && c < 4; c++)
            columns[curve->axes[c]] = c;
        /* Most of a skeleton's curves are one key, which needs evaluating only once. */
        const bool is_one_key = curve->count == 1 && ks_duration(curve, 0) == 0 &&
                                !curve->wrapper && curve->outside[0] == OUTSIDE_HOLD &&
                                curve->outside[1] == OUTSIDE_HOLD && !ks_breaks_differ(curve, 0, 1);
        double *first = ks_transform_part(transforms, path);
        ks_evaluate(curve, 0,
                    &(Rows){times, NULL, is_one_key ? 1 : count, first,
                            sizeof(Transform) / sizeof(double), columns});
        for (size_t i = 1; is_one_key && i < count; i++)
            memcpy(ks_transform_part(&transforms[i], path), first,
                   ks_path_width(path) * sizeof(double));
    }
}

const ks_curve *ks_constant_curve(Pool *pool, const double *value, size_t width, bool is_rotation,
                                  double t)
{
    ks_curve *curve = ks_curve_alloc(pool, width, 1, 1);
    if (!curve)
        return NULL;
    curve->count = 1;
    curve->form = FORM_HOLD;
    curve->breaks[0] = curve->breaks[1] = t;
    curve->is_rotation = is_rotation;
    memcpy(curve->axes, (const uint8_t[]){0, 1, 2, 3}, sizeof curve->axes);
    for (size_t c = 0; c < width; c++)
        ks_points(curve, c)[0] = ks_points(curve, c)[1] = value[c];
    (void)ks_curve_measure(curve);
    return curve;
}

/* Walks the tree without a stack, by each node's first child and next sibling. */
static bool order_bones(Pool *pool, Rig *rig, ks_report *report)
{
    const size_t top = rig->count; /* stands for the scene, above the roots */
    size_t *children = ks_alloc(pool, 2 * (top + 1), sizeof *children);
    if (!children)
        return false;
    size_t *siblings = children + top + 1;
    memset(children, 0xFF, 2 * (top + 1) * sizeof *children); /* all NOT_FOUND */
    for (size_t node = top; node-- > 0;) {
        const size_t parent = ks_fewer(rig->bones[node].parent, top);
        siblings[node] = children[parent];
        children[parent] = node;
    }
    size_t done = 0;
    for (size_t node = children[top]; node != NOT_FOUND;) {
        rig->order[done++] = node;
        if (children[node] != NOT_FOUND) {
            node = children[node];
            continue;
        }
        while (node != NOT_FOUND && siblings[node] == NOT_FOUND)
            node = rig->bones[node].parent;
        if (node != NOT_FOUND)
            node = siblings[node];
    }
    ks_release(pool, children);
    return done == rig->count ||
           FAIL(report, 0, "some nodes are their own ancestors; export the model again");
}

static void set_curves(const Rig *rig, const Driver *drivers, size_t count)
{
    for (Bone *bone = rig->bones; bone < rig->bones + rig->count; bone++) {
        memset(bone->curves, 0, sizeof bone->curves);
        bone->moves = false;
    }
    for (const Driver *driver = drivers; driver < drivers + count; driver++) {
        assert(driver->node < rig->count && ks_is_transform(driver->path));
        rig->bones[driver->node].curves[driver->path] = driver->curve;
        rig->bones[driver->node].moves |= driver->curve != NULL;
    }
    for (size_t i = 0; i < rig->count; i++) {
        Bone *bone = &rig->bones[rig->order[i]];
        bone->moves |= bone->parent != NOT_FOUND && rig->bones[bone->parent].moves;
    }
}

/* How much a pose lengthens one of its axes. */
static double axis_scale(const Pose *pose, size_t axis)
{
    const double *m = pose->matrix + axis;
    return ks_norm((const double[]){m[0], m[3], m[6]}, 3);
}

/* Gives a watched bone its origin and its corners. The points on its axes wait for the size. */
static void watch(Bone *bone, const SceneNode *node)
{
    bone->point_count = node->has_box ? MOST_POINTS : OWN_POINTS;
    for (size_t corner = 0; node->has_box && corner < 8; corner++)
        for (size_t c = 0; c < 3; c++)
            bone->points[OWN_POINTS + corner][c] = node->box[corner >> c & 1][c];
}

static double diagonal_of(double ranges[3][2])
{
    double sides[3];
    for (size_t c = 0; c < 3; c++)
        sides[c] = ks_max(ranges[c][1] - ranges[c][0], 0);
    return ks_norm(sides, 3);
}

static double size_at_rest(const Rig *rig)
{
    double ranges[3][2] = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}, {INFINITY, -INFINITY}};
    for (const Bone *bone = rig->bones; bone < rig->bones + rig->count; bone++)
        for (size_t k = 0; k < bone->point_count; k++) {
            double placed[3];
            ks_place_point(&bone->at_rest, bone->points[k], placed);
            for (size_t c = 0; c < 3; c++)
                ks_include(ranges[c], placed[c]);
        }
    return diagonal_of(ranges);
}

/* A model that is one point, such as a camera, is as large as its longest travel. */
static double size_of_travel(const Rig *rig)
{
    double size = 0;
    for (const Bone *bone = rig->bones; bone < rig->bones + rig->count; bone++) {
        const ks_curve *curve = bone->curves[PATH_TRANSLATION];
        if (!curve)
            continue;
        double ranges[3][2];
        ks_bounds(curve, &(List){curve->breaks, curve->count + 1, 0}, ranges);
        const Pose *above =
            bone->parent == NOT_FOUND ? &ks_identity_pose : &rig->bones[bone->parent].at_rest;
        for (size_t c = 0; c < 3; c++)
            for (size_t end = 0; end < 2; end++)
                ranges[c][end] *= axis_scale(above, c);
        size = ks_max(size, diagonal_of(ranges));
    }
    return size > 0 ? size : 1;
}

static bool place_at_rest(Pool *pool, const Scene *scene, Rig *rig)
{
    bool *is_keyed = ks_alloc(pool, rig->count, sizeof *is_keyed); /* it, or a node above it */
    if (!is_keyed)
        return false;
    for (size_t i = 0; i < rig->count; i++) {
        const size_t node = rig->order[i];
        Bone *bone = &rig->bones[node];
        const Bone *parent = bone->parent == NOT_FOUND ? NULL : &rig->bones[bone->parent];
        bone->depth = parent ? parent->depth + 1 : 0;
        Pose own;
        ks_pose_of(&bone->rest, 0, &own);
        ks_compose(parent ? &parent->at_rest : &ks_identity_pose, &own, 0, &bone->at_rest);
        is_keyed[node] =
            scene->nodes[node].is_keyed || bone->moves || (parent && is_keyed[bone->parent]);
        /* A skinned mesh is placed by its joints, and not by its own node. */
        if (is_keyed[node] && !scene->nodes[node].has_skin)
            watch(bone, &scene->nodes[node]);
    }
    ks_release(pool, is_keyed);
    return true;
}

bool ks_rig_new(Pool *pool, const Scene *scene, const Driver *drivers, size_t count, Rig *rig,
                ks_report *report)
{
    *rig = (Rig){ks_alloc(pool, scene->count, sizeof(Bone)),
                 ks_alloc(pool, scene->count, sizeof(size_t)), scene->count};
    if (!rig->bones || !rig->order)
        return false;
    for (size_t node = 0; node < scene->count; node++) {
        rig->bones[node].parent = scene->nodes[node].parent;
        rig->bones[node].rest = scene->nodes[node].rest;
    }
    if (!order_bones(pool, rig, report))
        return false;
    set_curves(rig, drivers, count);
    if (!place_at_rest(pool, scene, rig))
        return false;
    rig->size = size_at_rest(rig);
    if (rig->size == 0)
        rig->size = size_of_travel(rig);
    for (Bone *bone = rig->bones; bone < rig->bones + rig->count; bone++)
        for (size_t axis = 0; bone->point_count > 0 && axis < 3; axis++) {
            const double scale = axis_scale(&bone->at_rest, axis);
            bone->points[1 + axis][axis] = AXIS_SHARE * rig->size / (scale > 0 ? scale : 1);
        }
    return isfinite(rig->size) ||
           FAIL(report, 0, "the nodes' places at rest overflow; scale the model down");
}

bool ks_rig_with(Pool *pool, const Rig *rig, const Driver *drivers, size_t count, Rig *other)
{
    *other = *rig;
    if (!(other->bones = ks_alloc(pool, rig->count, sizeof(Bone))))
        return false;
    memcpy(other->bones, rig->bones, rig->count * sizeof(Bone));
    set_curves(other, drivers, count);
    return true;
}

bool ks_has_rig(const ks_clip *clip)
{
    return ks_scene_of(clip->model)->count > 0;
}

/* The same nodes as roots, each where it is at rest. */
static bool flatten(Pool *pool, Scene *scene, ks_report *report)
{
    Rig rig;
    SceneNode *nodes = ks_alloc(pool, scene->count, sizeof *nodes);
    if (!nodes || !ks_rig_new(pool, scene, NULL, 0, &rig, report))
        return false;
    for (size_t i = 0; i < scene->count; i++) {
        const Pose *pose = &rig.bones[i].at_rest;
        nodes[i] = scene->nodes[i];
        nodes[i].parent = NOT_FOUND;
        nodes[i].is_keyed = rig.bones[i].point_count > 0;
        nodes[i].has_skin = false; /* a track in the world is wanted for its own sake */
        memcpy(nodes[i].rest.translation, pose->translation, sizeof pose->translation);
        memcpy(nodes[i].rest.rotation, pose->rotation, sizeof pose->rotation);
        for (size_t axis = 0; axis < 3; axis++)
            nodes[i].rest.scale[axis] = axis_scale(pose, axis);
    }
    scene->nodes = nodes;
    return true;
}

bool ks_rig_of_clip(Pool *pool, const ks_clip *clip, Rig *rig, ks_report *report)
{
    Scene scene = *ks_scene_of(clip->model);
    Properties properties = {0};
    if ((clip->world && !flatten(pool, &scene, report)) ||
        !ks_list_properties(pool, clip, &properties))
        return false;
    Driver *drivers = ks_alloc(pool, properties.count, sizeof *drivers);
    size_t count = 0;
    for (size_t i = 0; drivers && i < properties.count; i++) {
        const Property *property = &properties.items[i];
        if (!property->target.is_in_scene || !ks_is_transform(property->target.path))
            continue;
        drivers[count] = (Driver){property->target.node, property->target.path,
                                  ks_property_curve(pool, property, clip->range, report)};
        if (!drivers[count++].curve)
            return false;
    }
    return drivers && ks_rig_new(pool, &scene, drivers, count, rig, report);
}
