/* Hints for a person at a terminal, whose flags will give an output that may surprise them. */
#ifndef KS_FLAGS_HINTS_H
#define KS_FLAGS_HINTS_H

#include "keys/keys.h"

void ks_hint_at_output(const ks_document *document, const Setting *flags, ks_report *report);

#endif
