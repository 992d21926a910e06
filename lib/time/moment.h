/* What the times and durations in flags mean on a clip's axis. */
#ifndef KS_TIME_MOMENT_H
#define KS_TIME_MOMENT_H

#include "keyspline.h"
#include "time/axis.h"

/* Fails unless the axis counts seconds, which `user` needs. */
bool ks_need_seconds(const TimeAxis *axis, const char *user, ks_report *report);

/* The same moment as a plain number on the axis, with its origin in it. A time of day among dates
 * is on the day of the offset `start`. `spelling`, which may be NULL, is set to the moment's own.
 */
bool ks_moment_number(const TimeAxis *axis, double start, Moment *moment, Spelling *spelling,
                      ks_report *report);
/* The same as an offset from the origin. */
bool ks_moment_offset(const TimeAxis *axis, double start, const Moment *moment, double *offset,
                      ks_report *report);
/* A duration in the axis's unit. */
bool ks_moment_duration(const TimeAxis *axis, const Moment *moment, double *duration,
                        ks_report *report);

/* Whether a spelled moment can be read at all: by its text, or by a format that may be NULL. */
bool ks_moment_is_readable(const Moment *moment, const char *format);

#endif
