/* Finds options that contradict each other, before any file is read. */
#ifndef KS_FLAGS_CONTRADICTIONS_H
#define KS_FLAGS_CONTRADICTIONS_H

#include "options/settings.h"

/* Find options that contradict each other: those for reading and fitting, or all. */
bool ks_check_curve_flags(const Setting *flags, ks_report *report);
bool ks_check_flags(const Setting *flags, ks_report *report);

/* Finds those that need the whole curve. */
bool ks_check_stream_flags(const Setting *flags, ks_report *report);
/* Only that several cuts have names, each its own. */
bool ks_check_cuts(const Setting *flags, ks_report *report);

#endif
