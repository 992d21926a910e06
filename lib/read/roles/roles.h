/* Roles: what a table's columns say of its keys beside their values. table/columns.c calls these in
 * turn, for delimited text and JSON alike. */
#ifndef KS_READ_ROLES_ROLES_H
#define KS_READ_ROLES_ROLES_H

#include "keys/keys.h"
#include "read/table/plan.h"
#include "read/table/table.h"

/* roles.c: which columns have which role. */

/* Sets plan->is_full_form, and takes the columns that --role names. */
bool ks_find_asked_roles(Plan *plan);
/* Takes those whose names say what they are. */
bool ks_find_named_roles(Plan *plan);
/* Adds a shaper with no columns yet. NULL when out of memory. */
Shaper *ks_add_shaper(Plan *plan, Role role, const char *name);
/* Gives a shaper's columns back, so that they are values or text like any others. */
void ks_release_shaper(Plan *plan, Shaper *shaper);
/* Whether a column may yet be a value, so that it can be shaped. */
bool ks_may_be_value(const Plan *plan, size_t i);
/* The first shaper of a role that has its columns; NULL if there is none. */
Shaper *ks_find_shaper(const Plan *plan, Role role);
/* What a message calls a column, as --role takes it. NULL when out of memory. */
const char *ks_column_spec(const Plan *plan, size_t i);
/* "--role NAME=ROLE", to paste. NULL when out of memory, or if `name` is NULL. */
const char *ks_role_flag(const Plan *plan, const char *name, Role role);
/* Some `flags`, which may be "", with that one after them. NULL likewise. */
const char *ks_add_role_flag(const Plan *plan, const char *flags, const char *name, Role role);

static inline bool ks_is_ease_role(Role role)
{
    return role == ROLE_EASE || role == ROLE_EASE_BEFORE;
}

/* key_times.c: times that are not in a column of their own, or not under a time's name. */

/* Sets plan->time from --role, if that names a time or durations. */
bool ks_find_asked_time(Plan *plan);
/* Sets plan->time from a point, frame numbers, members' names or offsets, if there are any. */
bool ks_find_role_time(Plan *plan);
/* A point that is not the time is a value, less what only repeats the time. */
void ks_settle_point(Plan *plan);

/* doubts.c: notes on values that may be meant as something else. */

/* Fails for rows that are moves and have no times. With times, they get a note. */
bool ks_check_moves(Plan *plan);
bool ks_note_doubtful_values(const Plan *plan);

/* binding.c and handles.c */

/* Whether a role is that of a tangent or a handle. */
bool ks_is_slope_role(Role role);
/* Gives the columns of values their tangents and handles, in plan->shapings. */
bool ks_bind_handles(Plan *plan);

/* ease_columns.c and eases.c */

/* Releases the shapers of eases that hold none, and adds one for text that can only be eases. */
bool ks_settle_eases(Plan *plan);
/* Sets *are_known if all the words of a column of text are modes or eases. */
bool ks_knows_words(const Plan *plan, const Column *column, bool *are_known);
/* The innermost part that has eases of its own and holds a column; empty if there is none. */
Span ks_eased_part(const Plan *plan, const char *column);
/* Gives keys the styles of a part's rows. */
bool ks_take_styles(const Plan *plan, Span part, Keys *keys);

/* parts.c */

/* Adds the tracks of a table's keys. Components that are shaped differently are kept apart. */
bool ks_add_shaped_tracks(const Plan *plan, const Keys *keys, const size_t *rotations,
                          const Labels *groups, ClipKeys *clip);

/* unread.c: notes on what might shape the curve, and is not read. */

/* Drops the columns that only describe what is read. */
void ks_drop_descriptions(const Plan *plan);
/* `left_out` has the columns that are neither values nor anything else. */
bool ks_note_unread_columns(const Plan *plan, const ColumnList *left_out);
/* For --check, says which columns got which roles. */
void ks_hint_roles(const Plan *plan);

#endif
