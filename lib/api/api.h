/* What the public entry points share. */
#ifndef KS_API_API_H
#define KS_API_API_H

#include "api/suits.h"
#include "fit/fit.h"

/* The options' settings; all absent for NULL. */
const Setting *ks_flags(const ks_options *options);
/* Find options that contradict each other: those for reading and fitting, or all. */
bool ks_check_curve_flags(const Setting *flags, ks_report *report);
bool ks_check_flags(const Setting *flags, ks_report *report);

/* Fits one track by the flags and its file's options. `taken` gains the flags that it used. What
 * the track keeps is allocated in `pool`, and the rest in `scratch`. */
bool ks_build_track(Pool *pool, Pool *scratch, const Keys *keys, const Setting *flags, Track *track,
                    OptionSet *taken, ks_report *report);
/* Builds a clip's tracks into `clip`, with its blends, retiming and reduction. */
bool ks_build_clip(ks_clip *clip, const ClipKeys *keys, const Setting *flags, ks_report *report);

/* Copies of the tracks that --track picks, with distinct names, and --angle applied. */
bool ks_pick_tracks(Pool *pool, const ClipKeys *all, const Setting *flags, ClipKeys *picked,
                    ks_report *report);
/* The tracks' names, or for an unnamed one its components'. Tracks that are NULL are left out. */
Listing ks_list_tracks(const ClipKeys *clip);
/* Fails with the list of a document's clips, unless it has just one. */
bool ks_check_one_clip(const ks_document *document, const char *remedy, ks_report *report);
/* Mixes one --blend into the clip. `taken` is as for ks_build_track. */
bool ks_blend_clip(ks_clip *clip, Pool *scratch, const Setting *blend, const Setting *flags,
                   OptionSet *taken, ks_report *report);

#endif
