/* How far one clip is from another at equal times: track by track, and in the scene. */
#ifndef KS_SCENE_DISTANCE_H
#define KS_SCENE_DISTANCE_H

#include "scene/peak.h"
#include "scene/rig.h"

/* Two curves of one kind and size. */
typedef struct {
    const ks_curve *own, *other;
    const size_t *components; /* the other's for each of its own; NULL if they are in order */
    double shift;             /* the other's times are this much earlier */
} CurvePair;

/* The largest distance over a range; for rotations, the largest angle. */
bool ks_curve_distance(const CurvePair *pair, const double range[2], Peak *peak, ks_report *report);

typedef struct {
    const Rig *own, *other;
    const size_t *twins; /* the other's node for each of its own; NULL if they are in order */
    double shift;
} RigPair;

/* Adds the times that a rig's curves need. */
bool ks_survey_rig(Pool *pool, Survey *survey, const Rig *rig, double shift, ks_report *report);
/* The largest distance of one of the first rig's watched points, over a closed survey. A node whose
 * twin is NOT_FOUND is passed over. */
bool ks_surveyed_distance(Pool *pool, const RigPair *pair, const Survey *survey, Peak *peak);
/* The same over a range. */
bool ks_scene_distance(const RigPair *pair, const double range[2], Peak *peak, ks_report *report);

#endif
