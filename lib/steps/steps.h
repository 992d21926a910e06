/* The steps from a clip's keys to its curves. steps.c has their order, and each has a file. */
#ifndef KS_STEPS_STEPS_H
#define KS_STEPS_STEPS_H

#include "curve/clip.h"
#include "keys/keys.h"

/* One clip on its way from keys to curves. */
typedef struct {
    ks_clip *clip;
    const ClipKeys *all_keys;
    ClipKeys keys; /* those that are picked; they are gone once there are curves */
    const Setting *flags;
    Pool *spent;            /* the keys' pool, if its document will not be used again; or NULL */
    Pool scratch;           /* what the clip does not keep */
    OptionSet taken;        /* the flags that have meant something for some track */
    const char *first_type; /* of the first track as it was fitted, for messages */
    double cut[2];          /* the keys' own times between which --cut has kept the clip */
    ks_report *report;
} Build;

/* Builds a clip's tracks into `clip`, by all the steps. For `spent`, see Build. */
bool ks_build_clip(ks_clip *clip, const ClipKeys *keys, Pool *spent, const Setting *flags,
                   ks_report *report);
/* Fits one track by the flags and its file's options. */
bool ks_build_track(Build *build, const Keys *keys, Track *track);
/* Mixes each --blend into the clip. */
bool ks_blend_clips(Build *build);
/* Replaces a document's one clip by one for each --cut that has a name. They share its keys and its
 * index, and are cut when they are built. */
bool ks_list_cuts(ks_document *document, const Setting *flags, ks_report *report);
/* --cut */
bool ks_cut_clip(Build *build);
/* --in-place */
bool ks_keep_in_place(Build *build);
/* --loop */
bool ks_loop_clip(Build *build);
/* --world */
bool ks_compose_world(Build *build);
/* --constant-speed, and then --ease over each track's whole path. */
bool ks_even_out_speeds(Build *build);
bool ks_ease_paths(Build *build);
/* --orient */
bool ks_orient_paths(Build *build);
/* --reduce */
bool ks_reduce_tracks(Build *build);
/* --speed, --duration and --start.  It does nothing a second time. */
bool ks_retime_clip(Build *build);
/* --rotation-out, for rotations that are keyed as angles. */
bool ks_join_angle_tracks(Build *build);
/* Copies the table's rows into the clip. */
bool ks_keep_table_rows(Build *build);
/* Reads the times of --like into the clip. */
bool ks_read_like(Build *build);

/* Finds the offset of a moment at which the clip is to start. That may give the clip's axis a new
 * origin, and a new spelling. */
bool ks_move_start(Build *build, const Moment *given, double *start);
/* Moves all the tracks in time, and the clip's range with them. */
bool ks_retime_tracks(Build *build, const Retiming *retiming);

/* The node of a scene at whose rest pose a target of another clip can stand; NULL if none. */
const SceneNode *ks_rest_node(const Scene *scene, const Target *target);
/* That pose as one key at t, of the same kind as `like`. */
const ks_curve *ks_rest_curve(Pool *pool, const SceneNode *node, Path path, const ks_curve *like,
                              double t);

/* For each track, whether it is a translation in a scene that moves, below none that does. It is in
 * the scratch pool, as the next is. */
bool *ks_find_travel(Build *build);
/* Each component's value at the clip's end, less that at its start. */
double *ks_find_drift(Build *build, const ks_curve *curve);
/* Takes a drift from a track, evenly over the clip. One that is only rounding changes nothing. */
bool ks_take_drift(Build *build, Track *track, const double *drift);
/* A track's curve from the clip's start to its end. */
const ks_curve *ks_over_clip(Build *build, const Track *track);
/* Gives a track a curve with other values at the same keys. False if that is NULL. */
bool ks_edit_track(Track *track, const ks_curve *curve);

/* Reads the file that an option names: FILE, or FILE#CLIP where no file has that whole name. Flags
 * that mean nothing for it are passed over. */
ks_document *ks_read_named(Pool *scratch, const Setting *option, const Setting *flags,
                           bool wants_only_times, ks_report *report);
/* Copies of the tracks that --track picks, with distinct names, and --angle applied. */
bool ks_pick_tracks(Pool *pool, const ClipKeys *all, const Setting *flags, ClipKeys *picked,
                    ks_report *report);
/* The tracks' names, or for an unnamed one its components'. Tracks that are NULL are left out. */
Listing ks_list_tracks(const ClipKeys *clip);
/* Fails with the list of a document's clips, unless it has just one. */
bool ks_check_one_clip(const ks_document *document, const char *remedy, ks_report *report);

/* ks_clip_new, within a call that has begun. NULL on failure. For `spent`, see Build. */
ks_clip *ks_make_clip(const ks_document *document, Pool *spent, size_t index, const Setting *flags,
                      ks_report *report);

#endif
