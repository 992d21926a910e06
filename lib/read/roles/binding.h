/* Which columns of values a tangent or a handle shapes. */
#ifndef KS_READ_ROLES_BINDING_H
#define KS_READ_ROLES_BINDING_H

#include "read/roles/roles.h"

/* A shaper, matched to the values that it shapes. */
typedef struct {
    Shaper *shaper;
    ColumnList values;
    Column **columns; /* the shaper's own, one for each of those */
    Column *time;     /* of a handle that has one; otherwise NULL */
    bool is_handle, is_out;
} Binding;

/* Matches a shaper to values. If it suits none, binding->values stays empty. */
bool ks_bind_shaper(Plan *plan, Shaper *shaper, Binding *binding);
/* Whether it is our own in_handle or out_handle, which are always positions, with a time. */
bool ks_is_own_handle(const Shaper *shaper);

#endif
