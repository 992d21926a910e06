/* A scene's nodes in the scene's own space: each one's tracks, composed with its parents'. */
#ifndef KS_WRAP_WORLD_H
#define KS_WRAP_WORLD_H

#include "curve/clip.h"
#include "curve/evaluate.h"

typedef struct {
    const SceneNode *own;
    const ks_curve *tracks[PATH_COUNT];     /* NULL for what none drives */
    const ks_curve *translation, *rotation; /* in the world; NULL unless they are needed */
    Pose start;                             /* in the world, at the start of its range */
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

/* The tuned path: all the nodes at once in a block of rows, so that no parent is evaluated twice.
 */
typedef struct {
    const World *world;
    Pose *items;
    size_t rows;
    unsigned order; /* of the highest derivative that they have */
} WorldPoses;

/* The doubles that `room` must have for each row. */
size_t ks_world_room(const World *world, unsigned order);
WorldPoses ks_world_poses(const World *world, const Rows *rows, unsigned order, void *room);
/* Fills the rows with a target's points (order 0), or one of their derivatives. */
void ks_world_take(const WorldPoses *poses, const Target *target, unsigned order, const Rows *rows);
void ks_world_jets(const WorldPoses *poses, const Target *target, size_t row, Jet out[LANES]);

#endif
