/* The names that give a column a role. */
#ifndef KS_READ_ROLES_VOCABULARY_H
#define KS_READ_ROLES_VOCABULARY_H

#include "base/text.h"
#include "options/choices.h"

typedef struct {
    Role role;
    size_t part_size; /* of what comes before the role's word, as "arm" in arm.easing */
    size_t stem_size; /* of the name less its axis, as "handle_left" in handle_left_x */
    bool is_bare;     /* the word is only in or out, or hl or hr */
} RoleName;

/* False if a name says no role. */
bool ks_role_of_name(const char *name, RoleName *found);
/* The same for a name that says only how a role's column was made, as handle_left_type does. */
bool ks_describes_role(const char *name, Role *role);
/* A name less the x, y, z or w that it ends in, and that axis; the whole name if it has none. */
Span ks_name_stem(const char *name);
Span ks_name_axis(const char *name);
/* Whether an axis is a handle's time. */
bool ks_is_time_axis(Span axis);
/* Whether a column's name puts it in a part, as arm.x and armX are in "arm". */
bool ks_is_in_part(const char *name, Span part);

#endif
