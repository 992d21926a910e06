/* Which options suit a spline type, and each other. The same rules hold for flags and for files. */
#ifndef KS_FLAGS_SPLINE_OPTIONS_H
#define KS_FLAGS_SPLINE_OPTIONS_H

#include "fit/types.h"

/* Whether a track's option, with this value, means something for the type. */
bool ks_spline_takes(const SplineType *type, bool is_rotation, OptionId id, const Setting *setting);
/* Fails with the reason why it does not. */
bool ks_refuse_option(const SplineType *type, OptionId id, const Setting *setting, ks_status status,
                      ks_report *report);
/* Finds track options that contradict each other. */
bool ks_check_track_options(const Setting *settings, ks_status status, ks_report *report);

/* The options that give each end, the start first, a tangent or an acceleration. */
extern const OptionId ks_end_tangents[2], ks_end_accels[2];
/* Fails if a cubic has a tension below 0, or ends that do not suit one. `type` may be NULL. */
bool ks_check_tension(const SplineType *type, const Setting *settings, ks_status status,
                      ks_report *report);

#endif
