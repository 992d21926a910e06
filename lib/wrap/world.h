/* A scene's nodes in the scene's own space: each one's tracks, composed with its parents'. */
#ifndef KS_WRAP_WORLD_H
#define KS_WRAP_WORLD_H

#include "curve/clip.h"
#include "curve/evaluate.h"

typedef struct {
    const SceneNode *own;
    const ks_curve *tracks[PATH_COUNT];     /* NULL for what none drives */
    const ks_curve *translation, *rotation; /* in the world; NULL unless they are needed */
    double stretch;                         /* its scale in the world is at most this */
    size_t place;                           /* in the world's order */
} WorldNode;

typedef struct World {
    WorldNode *nodes; /* in the scene's order */
    size_t *order;    /* of the nodes that are needed, with parents first */
    size_t count;
    double range[2];
    bool is_safe; /* within the range, no needed node can go near a float's overflow */
} World;

/* A world of a clip's tracks, in which no node is needed yet. It fails if parents form a circle. */
World *ks_world_new(Pool *pool, const ks_clip *clip, ks_report *report);
/* Whether a track drives the node or one of its parents. */
bool ks_world_moves(const World *world, size_t node);
/* Makes a node's two curves, and those of its parents. */
bool ks_world_need(Pool *pool, World *world, size_t node, ks_report *report);

/* The tuned path: the points of all the nodes at once, so that no parent is evaluated twice.
 * `poses` has one for each row of each node, and for one more node. */
void ks_world_poses(const World *world, const Rows *rows, Pose *poses);
/* Fills the rows with a target's points from those. */
void ks_world_take(const World *world, const Pose *poses, const Target *target, const Rows *rows);

#endif
