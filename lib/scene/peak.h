/* The largest of a distance between curves over a range of time, between their keys too. */
#ifndef KS_SCENE_PEAK_H
#define KS_SCENE_PEAK_H

#include "curve/curve.h"

/* Times that are so close that some curves do nothing unforeseen between them. Ready when zeroed,
 * but for the range. */
typedef struct {
    double range[2];
    List times;
    /* A float32 moves a jump by a hair, so no time is taken between where a jump's zone opens and
     * where it closes. */
    List opens, closes;
    const ks_curve *latest; /* that was added */
} Survey;

/* Adds the times that a curve needs. Its own are `shift` earlier than the survey's. */
bool ks_survey_curve(Pool *pool, Survey *survey, const ks_curve *curve, double shift,
                     ks_report *report);
/* Puts the times in order. Call it after adding any. */
bool ks_close_survey(Pool *pool, Survey *survey);
/* Whether a time is in a jump's zone. */
bool ks_is_in_jump(const Survey *survey, double t);

/* Gives the distance at each of some times, which rise. */
typedef void Gauge(void *context, const double *times, size_t count, double *distances);

typedef struct {
    double precision; /* the share of the distance by which it may be too small */
    double bound;     /* times at which the distance is above this are listed; it may be infinite */
    double distance, t;
    List above;
} Peak;

/* The caller sets the peak's first two fields. */
bool ks_find_peak(Pool *pool, const Survey *survey, Gauge *gauge, void *context, Peak *peak);

#endif
