/* The transforms of a clip's nodes, for formats that key one of them in several tracks. */
#ifndef KS_READ_NODE_TARGETS_H
#define KS_READ_NODE_TARGETS_H

#include "read/builder.h"

/* A node's translation, rotation or scale, and which of its numbers a track drives already. */
typedef struct {
    uint32_t number; /* among the clip's targets */
    bool is_driven[MAX_ANGLES];
} NodeTarget;

/* Ready with a reader and a clip. */
typedef struct {
    Reader *reader;
    ClipKeys *clip;
    Names names;       /* a path and a node's name */
    NodeTarget *items; /* one for each of those */
    size_t capacity;
} NodeTargets;

/* Some numbers of a node's transform. */
typedef struct {
    Path path;
    size_t count;
    uint32_t slots[4];
} NodePart;

/* Says that the components of the clip's tracks, from `first_track` to its last, are in turn the
 * numbers of a part. Targets of one name and path are one target. Components that are too many for
 * the part, or whose numbers another track drives, are left without a target. */
bool ks_drive_node(NodeTargets *nodes, size_t first_track, const Target *target,
                   const NodePart *part);

/* Where a layer of After Effects, and so of Lottie, has its angles. The orientation comes first. */
enum { LAYER_ROTATION_X = 3, LAYER_ROTATION_Y, LAYER_ROTATION_Z };

/* A translation, rotation or scale of such a layer. What has no keys is at rest. */
Target ks_layer_target(Path path, const char *name);

#endif
