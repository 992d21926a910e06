/* Some of a track's columns, picked by name. */
#ifndef KS_KEYS_SUBSET_H
#define KS_KEYS_SUBSET_H

#include "keys/keys.h"

/* The `order` of a component that is not picked, but that its curve cannot do without. Tables of
 * samples leave it out. */
#define HIDDEN_ORDER (SIZE_MAX / 2)

/* Whether a name or a glob means `name`. */
bool ks_name_matches(Span pattern, const char *name);
/* The same, where "hip" also means "hip.rotation". */
bool ks_name_matches_or_leads(Span pattern, const char *name);

/* Takes the components whose order is HIDDEN_ORDER out of keys, where the others can do without
 * them. The columns keep their names. At least one must be left. */
bool ks_drop_hidden(Pool *pool, Keys *keys);

/* Columns by their names, and the order that --columns gives them. */
typedef struct {
    const char **names;
    size_t *orders; /* HIDDEN_ORDER until they are picked */
    size_t count;
    size_t picked;
} ColumnChoice;

/* Allocates `count` columns that are not yet named or picked. */
bool ks_start_choice(Pool *pool, size_t count, ColumnChoice *choice);
/* Picks those that a list means. It fails for an item that means none. */
bool ks_choose_columns(ColumnChoice *choice, const char *list, ks_report *report);

#endif
