/* Curves with the names and facts that output needs. */
#ifndef KS_CURVE_CLIP_H
#define KS_CURVE_CLIP_H

#include <math.h>
#include <string.h>

#include "base/names.h"
#include "curve/curve.h"
#include "keys/scene.h"
#include "keys/target.h"
#include "keyspline.h"
#include "maths/rotation.h"
#include "options/bounds.h"
#include "time/axis.h"

typedef struct {
    const char *name;         /* "" if it has none */
    const char *label;        /* its name, or else its components' */
    const char *series;       /* see Keys */
    const char *type;         /* of its spline */
    const char *param;        /* of --param, as it was typed; NULL if that is not given */
    const char *const *names; /* of its components */
    size_t *orders;           /* sorts the columns of tracks that were cut from one table */
    const ks_curve *curve;
    const ks_curve *polygon; /* the same curve in fewer segments, for export; NULL if none */
    size_t key_count;
    List key_times;           /* empty where they are the breaks */
    List control_points;      /* the time and components of each, for plots of small curves */
    List raw_keys;            /* likewise, some of its keys before they were smoothed or reduced */
    const RotationForm *form; /* see Component */
    const Drive *drives;      /* one for each component */
    const double *turns;      /* for each component, see Component; NULL if none is an angle */
    bool is_composed;         /* its curve is that of its target in the clip's world */
    bool is_as_read;          /* no flag has made its curve other than its file's */
    bool is_timed;
    bool guesses_w; /* it is a rotation whose names do not say which component is w */
} Track;

/* The note for an output that depends on such a guess. It takes the last component's name. */
#define GUESSED_W "%.60s is taken to be the rotation's w; --quaternion X,Y,Z,W gives the order"

/* An even change of time: from[0] becomes to[0], and from[1] becomes to[1]. `from` may fall. */
typedef struct {
    double from[2], to[2];
} Retiming;

/* The rows of a table, or of one of its series, in the order of their times. */
typedef struct {
    const char *series; /* NULL if the table has only one */
    List times;         /* the keys' own, before any retiming */
    double **cells;     /* for each kept column, indices into the clip's words; NaN where empty */
} RowSet;

/* What a clip has of its table beside the curves, where a flag asked for it. */
typedef struct {
    RowSet *sets;
    size_t count;
    size_t idle;          /* the rows that have no value */
    Names columns, words; /* of --keep */
    bool is_retimed;
    Retiming retiming;
} TableRows;

struct ks_clip {
    Pool pool;
    const char *source, *name;
    size_t index; /* in its file */
    TimeAxis axis;
    bool is_shape;  /* see ClipKeys */
    Names files;    /* see ks_clip_file */
    bool has_range; /* see ClipKeys; `range` then does not follow the tracks */
    Targets targets;
    Model *model;              /* its document's */
    const struct World *world; /* NULL without --world */
    Allowance
        allowance; /* of a --reduce for an engine, whose writer gives one note for all clips */
    Tally tally;   /* of that, if it is done; otherwise the writer does it */
    double bound;  /* the least that --reduce has held a track to; 0 if it has not */
    TableRows rows;
    List like;          /* the times of --like */
    const char *series; /* of the part of a clip that --long writes; otherwise NULL */
    Track *tracks;
    size_t track_count;
    double range[2], magnitude; /* over all tracks; see ks_clip_measure */
};

/* Call it whenever the tracks have changed. */
static inline void ks_clip_measure(ks_clip *clip)
{
    double keyed[2] = {INFINITY, -INFINITY};
    clip->magnitude = 0;
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        ks_include(keyed, ks_start(track->curve));
        ks_include(keyed, ks_end(track->curve));
        clip->magnitude = ks_max(clip->magnitude, track->curve->magnitude);
    }
    for (size_t side = 0; side < 2 && !clip->has_range; side++)
        clip->range[side] = keyed[side];
}

/* Gives a track a curve that is no longer the one through its keys. False if that is NULL. A new
 * `type` is for a curve with a new path, whose keys are its breaks. */
static inline bool ks_replace_curve(Track *track, const ks_curve *curve, const char *type)
{
    track->curve = curve;
    track->polygon = NULL;
    track->is_composed = track->is_as_read = false;
    track->key_times.count = track->raw_keys.count = 0;
    if (curve && type) {
        track->type = type;
        track->key_count = curve->count + 1;
        track->control_points.count = 0;
    }
    return curve != NULL;
}

/* The target of a track's first component, which in a scene is that of all. */
static inline const Target *ks_track_target(const ks_clip *clip, const Track *track)
{
    return ks_target_of(&clip->targets, track->drives[0]);
}

/* Its keys' times in order, perhaps with repeats. */
static inline List ks_key_times(const Track *track)
{
    return track->key_times.count ? track->key_times
                                  : (List){track->curve->breaks, track->curve->count + 1, 0};
}

/* Its source, without the folder. */
static inline const char *ks_file_name(const ks_clip *clip)
{
    const char *slash = strrchr(clip->source, '/');
    return slash ? slash + 1 : clip->source;
}
/* Makes a report's messages be about a clip. */
static inline void ks_report_on(ks_report *report, const ks_clip *clip)
{
    report->source = clip->source;
    report->origin = clip->axis.origin;
    report->in_seconds = clip->axis.in_seconds;
}

#endif
