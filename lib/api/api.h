/* What the public entry points share. */
#ifndef KS_API_API_H
#define KS_API_API_H

#include "curve/clip.h"
#include "io/report.h"
#include "keys/keys.h"

/* ks_document_new, within a call that has begun. NULL on failure. */
ks_document *ks_read_arrays(const double *times, const double *values, size_t count,
                            size_t dimension, const Setting *flags, ks_report *report);
/* A caller's time as an offset on a curve. `hint` is the segment to look in first, and is set. */
double ks_curve_offset(const ks_curve *curve, double t, size_t *hint);

#endif
