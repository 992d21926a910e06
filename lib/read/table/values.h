/* Which columns of a table are values, and which are their tangents and other fields. */
#ifndef KS_READ_TABLE_VALUES_H
#define KS_READ_TABLE_VALUES_H

#include "read/table/plan.h"

/* Gives the free columns their roles, and sets plan->fields and plan->picked. */
bool ks_find_values(Plan *plan);
/* Fills in the component of plan->picked[k]. */
bool ks_take_component(Plan *plan, size_t k, Component *component);

#endif
