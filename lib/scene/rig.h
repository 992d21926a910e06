/* A scene as a viewer sees it: its nodes in order, what moves them, and the points on them that are
 * watched. keyspline-curves(7) defines those points, and the size. */
#ifndef KS_SCENE_RIG_H
#define KS_SCENE_RIG_H

#include "curve/clip.h"

/* A node's origin, a point on each axis, and the corners of its mesh's box. */
enum { OWN_POINTS = 4, MOST_POINTS = OWN_POINTS + 8 };

/* A curve that drives a node's translation, rotation or scale. */
typedef struct {
    size_t node;
    Path path;
    const ks_curve *curve;
} Driver;

typedef struct {
    size_t parent, depth;
    Transform rest;
    Pose at_rest;                           /* in the scene */
    const ks_curve *curves[PATH_SCALE + 1]; /* by path; NULL for what is at rest */
    bool moves;                             /* it has a curve, or a node above it has */
    size_t point_count;                     /* 0 if it is not watched */
    double points[MOST_POINTS][3];          /* in its own space */
} Bone;

typedef struct {
    Bone *bones;   /* one for each node */
    size_t *order; /* depth first, so each comes before all that are below it */
    size_t count;
    double size;
} Rig;

/* It fails if the nodes' parents form a circle. */
bool ks_rig_new(Pool *pool, const Scene *scene, const Driver *drivers, size_t count, Rig *rig,
                ks_report *report);
/* The same rig and points, with other curves. */
bool ks_rig_with(Pool *pool, const Rig *rig, const Driver *drivers, size_t count, Rig *other);

/* Whether a clip moves a tree of nodes, as those of glTF and BVH do. */
bool ks_has_rig(const ks_clip *clip);
/* The rig of such a clip. Under --world each of its nodes is a root. */
bool ks_rig_of_clip(Pool *pool, const ks_clip *clip, Rig *rig, ks_report *report);

/* A curve of one key, at time t. */
const ks_curve *ks_constant_curve(Pool *pool, const double *value, size_t width, bool is_rotation,
                                  double t);
/* A bone's own transform at each of some times. */
void ks_play_bone(const Bone *bone, const double *times, size_t count, Transform *transforms);
/* Where a node is at rest; for NOT_FOUND, the scene itself. */
static inline Affine ks_rest_of(const Rig *rig, size_t node)
{
    return ks_affine_of(node == NOT_FOUND ? &ks_identity_pose : &rig->bones[node].at_rest);
}

static inline size_t ks_path_width(Path path)
{
    return path == PATH_ROTATION ? 4 : 3;
}

#endif
