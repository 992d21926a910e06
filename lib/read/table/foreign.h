/* Text that is no table, though some of its lines have numbers. */
#ifndef KS_READ_TABLE_FOREIGN_H
#define KS_READ_TABLE_FOREIGN_H

#include "io/input.h"

/* Fails for XML, SVG, HTML and YAML. */
bool ks_refuse_foreign(const Input *input, ks_report *report);

#endif
